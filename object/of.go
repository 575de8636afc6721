package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// OF is the Objective Function object, which says what a PCE is to optimise (RFC 5541 section
// 3.1).
type OF struct {
	P        bool                   `json:"p,omitzero"`
	I        bool                   `json:"i,omitzero"`
	Function pcep.ObjectiveFunction `json:"function,omitzero"`
	Extra    tlv.List               `json:"extra,omitempty"`
}

const ofLen = 8 // without TLVs

// AppendBinary appends the object.
func (o *OF) AppendBinary(dst []byte) ([]byte, error) {
	return finish("OF", dst, begin(dst, ClassOF, 1, o.P, o.I, uint32(o.Function)<<16), o.Extra, 0)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *OF) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *OF) UnmarshalBinary(src []byte) error {
	if len(src) < ofLen || !wire.IsObject(src, ClassOF, 1) {
		return wire.Fail(o, wire.BadObject("OF", src, ClassOF, 1, ofLen))
	}
	o.P, o.I = headerFlags(src)
	o.Function = pcep.ObjectiveFunction(wire.U16(src[4:]))
	if err := decodeTLVs("OF", src, ofLen, &o.Extra); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the TLVs.
func (o *OF) Validate() error { return validateExtra("OF.Extra", ClassOF, o.Extra, 0) }

// String describes the value on one line, leaving out what is absent.
func (o *OF) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *OF) LogValue() slog.Value { return describe.Value(o) }
