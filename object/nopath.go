package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// NoPath is the NO-PATH object, a negative reply (RFC 5440 section 7.5).
type NoPath struct {
	P      bool                            `json:"p,omitzero"`
	I      bool                            `json:"i,omitzero"`
	Nature NoPathNature                    `json:"nature"`
	Flags  NoPathFlags                     `json:"flags,omitzero"`
	Vector pcep.Optional[tlv.NoPathVector] `json:"vector,omitzero"`
	Extra  tlv.List                        `json:"extra,omitempty"`
}

// NoPathNature is the Nature of Issue of a [NoPath].
type NoPathNature uint8

// The natures of issue.
const (
	NoPathNotFound    NoPathNature = 0
	NoPathChainBroken NoPathNature = 1
)

var natureNames = names.Table{0: "NotFound", 1: "ChainBroken"}

// String returns the name, or the number if it has none.
func (n NoPathNature) String() string { return natureNames.Enum(uint32(n)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (n NoPathNature) MarshalText() ([]byte, error) { return names.MarshalEnum(natureNames, n) }

// UnmarshalText reads a name or a number.
func (n *NoPathNature) UnmarshalText(text []byte) error { return names.ParseEnum(natureNames, n, text) }

// NoPathFlags are the flags of a [NoPath].
type NoPathFlags uint16

// NoPathConstraints is the C flag. It says that the reply holds the constraints that could not be met.
const NoPathConstraints NoPathFlags = 1 << 15

var noPathNames = names.Table{1 << 15: "Constraints"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f NoPathFlags) String() string { return noPathNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f NoPathFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(noPathNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *NoPathFlags) UnmarshalText(text []byte) error { return names.ParseFlags(noPathNames, f, text) }

const noPathLen = 8 // without TLVs

// AppendBinary appends the object.
func (o *NoPath) AppendBinary(dst []byte) ([]byte, error) {
	b := begin(dst, ClassNoPath, 1, o.P, o.I, uint32(o.Nature)<<24|uint32(o.Flags)<<8)
	if o.Vector.Present {
		b, _ = o.Vector.Value.AppendBinary(b)
	}
	return finish("NoPath", dst, b, o.Extra, vacancy(o.Vector.Present, tlv.TypeNoPathVector))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *NoPath) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *NoPath) UnmarshalBinary(src []byte) error {
	if len(src) < noPathLen || !wire.IsObject(src, ClassNoPath, 1) {
		return wire.Fail(o, wire.BadObject("NoPath", src, ClassNoPath, 1, noPathLen))
	}
	o.P, o.I = headerFlags(src)
	o.Nature, o.Flags = NoPathNature(src[4]), NoPathFlags(wire.U16(src[5:]))
	if err := decodeWordTLVs("NoPath", src, noPathLen, tlv.TypeNoPathVector, &o.Vector, &o.Extra); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the TLVs.
func (o *NoPath) Validate() error {
	return validateExtra("NoPath.Extra", ClassNoPath, o.Extra, held(o.Vector.Present, tlv.TypeNoPathVector))
}

// String describes the value on one line, leaving out what is absent.
func (o *NoPath) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *NoPath) LogValue() slog.Value { return describe.Value(o) }
