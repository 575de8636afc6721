package object

import (
	"log/slog"
	"math"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// Bandwidth is the BANDWIDTH object of type 1 or 2 (RFC 5440 section 7.7).
type Bandwidth struct {
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// Existing selects type 2, the bandwidth that an LSP has, over type 1, the one requested.
	Existing bool           `json:"existing,omitzero"`
	Value    pcep.Bandwidth `json:"value"`
}

const bandwidthLen = 8

// AppendBinary appends the object.
func (o *Bandwidth) AppendBinary(dst []byte) ([]byte, error) {
	header := wire.ObjectHeader(ClassBandwidth, 1+uint8(wire.Bit(o.Existing, 1)), o.P, o.I, bandwidthLen)
	return wire.AppendWords(dst, header, math.Float32bits(float32(o.Value))), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *Bandwidth) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *Bandwidth) UnmarshalBinary(src []byte) error {
	if len(src) != bandwidthLen || !wire.IsObject(src, ClassBandwidth, 1) && !wire.IsObject(src, ClassBandwidth, 2) {
		return wire.Fail(o, wire.BadObject("Bandwidth", src, ClassBandwidth, typeOneOrTwo(src), bandwidthLen))
	}
	o.P, o.I = headerFlags(src)
	o.Existing = src[1]>>4 == 2
	o.Value = pcep.Bandwidth(wire.F32(src[4:]))
	return nil
}

// Validate refuses a bandwidth that is NaN, infinite or negative.
func (o *Bandwidth) Validate() error { return validateBandwidth("Bandwidth.Value", o.Value) }

func validateBandwidth(element string, b pcep.Bandwidth) error {
	if !b.IsValid() {
		return wire.Invalid(pcep.CodeMalformedObject, element, "%v is not a rate", b)
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (o *Bandwidth) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *Bandwidth) LogValue() slog.Value { return describe.Value(o) }
