package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// PCEPError is the PCEP-ERROR object, which tells a peer of one error (RFC 5440 section 7.15).
type PCEPError struct {
	P     bool           `json:"p,omitzero"`
	I     bool           `json:"i,omitzero"`
	Flags uint8          `json:"flags,omitzero"`
	Code  pcep.ErrorCode `json:"code"`
	// RequestMissing goes with Error-Type 7. Further ones are in Extra.
	RequestMissing pcep.Optional[tlv.RequestMissing] `json:"requestMissing,omitzero"`
	Extra          tlv.List                          `json:"extra,omitempty"`
}

const pcepErrorLen = 8 // without TLVs

// AppendBinary appends the object.
func (o *PCEPError) AppendBinary(dst []byte) ([]byte, error) {
	b := begin(dst, ClassPCEPError, 1, o.P, o.I, uint32(o.Flags)<<16|uint32(o.Code.Type)<<8|uint32(o.Code.Value))
	if o.RequestMissing.Present {
		b, _ = o.RequestMissing.Value.AppendBinary(b)
	}
	return finish("PCEPError", dst, b, o.Extra, vacancy(o.RequestMissing.Present, tlv.TypeRequestMissing))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *PCEPError) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *PCEPError) UnmarshalBinary(src []byte) error {
	if len(src) < pcepErrorLen || !wire.IsObject(src, ClassPCEPError, 1) {
		return wire.Fail(o, wire.BadObject("PCEPError", src, ClassPCEPError, 1, pcepErrorLen))
	}
	o.P, o.I = headerFlags(src)
	o.Flags, o.Code = src[5], pcep.ErrorCode{Type: src[6], Value: src[7]}
	if err := decodeWordTLVs("PCEPError", src, pcepErrorLen, tlv.TypeRequestMissing, &o.RequestMissing, &o.Extra); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the TLVs.
func (o *PCEPError) Validate() error {
	return validateExtra("PCEPError.Extra", ClassPCEPError, o.Extra, held(o.RequestMissing.Present, tlv.TypeRequestMissing))
}

// String describes the value on one line, leaving out what is absent.
func (o *PCEPError) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *PCEPError) LogValue() slog.Value { return describe.Value(o) }
