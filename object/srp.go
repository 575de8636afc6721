package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// SRP is the Stateful PCE Request Parameters object, which ties a report or an
// error to the request that caused it (RFC 8231 section 7.2).
type SRP struct {
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// PathSetupType must be present unless it is RSVP-TE.
	PathSetupType pcep.Optional[tlv.PathSetupType] `json:"pathSetupType,omitzero"`
	Flags         SRPFlags                         `json:"flags,omitzero"`
	// ID is the SRP-ID-number. 0 marks a report that no request caused.
	ID    uint32   `json:"id"`
	Extra tlv.List `json:"extra,omitempty"`
}

// SRPFlags are the flags of an [SRP].
type SRPFlags uint32

// The flags of an SRP.
const (
	SRPRemove         SRPFlags = 1 << 0 // R, RFC 8281
	SRPControlRequest SRPFlags = 1 << 1 // C, RFC 8741
)

var srpNames = names.Table{1 << 0: "Remove", 1 << 1: "ControlRequest"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f SRPFlags) String() string { return srpNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f SRPFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(srpNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *SRPFlags) UnmarshalText(text []byte) error { return names.ParseFlags(srpNames, f, text) }

const srpLen = 12 // without TLVs

// AppendBinary appends the object.
func (o *SRP) AppendBinary(dst []byte) ([]byte, error) {
	b := wire.AppendU32(begin(dst, ClassSRP, 1, o.P, o.I, uint32(o.Flags)), o.ID)
	if o.PathSetupType.Present {
		b, _ = o.PathSetupType.Value.AppendBinary(b)
	}
	if len(o.Extra) == 0 {
		return wire.SetLength(b, len(dst)), nil
	}
	return finish("SRP", dst, b, o.Extra, vacancy(o.PathSetupType.Present, tlv.TypePathSetupType))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *SRP) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *SRP) UnmarshalBinary(src []byte) error {
	if len(src) < srpLen || !wire.IsObject(src, ClassSRP, 1) {
		return wire.Fail(o, wire.BadObject("SRP", src, ClassSRP, 1, srpLen))
	}
	o.P, o.I = headerFlags(src)
	o.Flags = SRPFlags(wire.U32(src[4:]))
	o.ID = wire.U32(src[8:])
	if len(src) == srpLen {
		o.PathSetupType, o.Extra = pcep.Optional[tlv.PathSetupType]{}, o.Extra[:0]
		return nil
	}
	if len(src) == 20 && wire.U32(src[12:]) == wire.TLVHeader(tlv.TypePathSetupType, 4) { // the only TLV of nearly all others
		o.PathSetupType.Value, o.PathSetupType.Present, o.Extra = tlv.PathSetupType(src[19]), true, o.Extra[:0]
		return nil
	}
	if err := decodeWordTLVs("SRP", src, srpLen, tlv.TypePathSetupType, &o.PathSetupType, &o.Extra); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the TLVs.
func (o *SRP) Validate() error {
	if len(o.Extra) == 0 {
		return nil
	}
	return validateExtra("SRP.Extra", ClassSRP, o.Extra, held(o.PathSetupType.Present, tlv.TypePathSetupType))
}

// String describes the value on one line, leaving out what is absent.
func (o *SRP) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *SRP) LogValue() slog.Value { return describe.Value(o) }
