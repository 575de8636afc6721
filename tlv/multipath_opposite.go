package tlv

import (
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// MultipathOppositePath is the MULTIPATH-OPPDIR-PATH TLV, which names a path of the
// same LSP that goes the other way (RFC 10066 section 3.4). Any number may be in the
// Extra of a PATH-ATTRIB object. The path that it names must name this one in turn.
type MultipathOppositePath struct {
	Flags OppositePathFlags `json:"flags,omitzero"`
	// ID is the Path ID of the opposite path. It must not be 0.
	ID uint32 `json:"id"`
}

// OppositePathFlags are the flags of a [MultipathOppositePath].
type OppositePathFlags uint16

// The flags of a MultipathOppositePath.
const (
	OppositeSameNodes OppositePathFlags = 1 << 0 // N: the two paths are node co-routed
	OppositeSameLinks OppositePathFlags = 1 << 1 // L: they are link co-routed, which implies N
)

var oppositePathNames = names.Table{1 << 0: "SameNodes", 1 << 1: "SameLinks"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f OppositePathFlags) String() string { return oppositePathNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f OppositePathFlags) MarshalText() ([]byte, error) {
	return names.MarshalFlags(oppositePathNames, f)
}

// UnmarshalText reads names and numbers joined with "|".
func (f *OppositePathFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(oppositePathNames, f, text)
}

const oppositePathLen = 8

// AppendBinary appends the TLV.
func (o MultipathOppositePath) AppendBinary(dst []byte) ([]byte, error) {
	dst = wire.AppendU32(dst, wire.TLVHeader(TypeMultipathOppositePath, oppositePathLen))
	return wire.AppendWords(dst, uint32(o.Flags), o.ID), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o MultipathOppositePath) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (o *MultipathOppositePath) UnmarshalBinary(src []byte) error {
	value, err := wire.FixedTLVValue("MultipathOppositePath", src, TypeMultipathOppositePath, oppositePathLen)
	if err != nil {
		return wire.Fail(o, err)
	}
	*o = readOppositePath(value)
	return nil
}

func readOppositePath(value []byte) MultipathOppositePath {
	return MultipathOppositePath{
		Flags: OppositePathFlags(wire.U16(value[2:])),
		ID:    wire.U32(value[4:]),
	}
}

// Validate checks that the ID is not the reserved 0.
func (o MultipathOppositePath) Validate() error {
	if o.ID == 0 {
		return wire.Invalid(pcep.CodeInvalidOppositePath, "MultipathOppositePath.ID", "0 is reserved")
	}
	return nil
}

func validateRawOppositePath(value []byte) error { return readOppositePath(value).Validate() }
