package tlv

import (
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// PathProtection is the Path Protection Association TLV (RFC 8745 section 3.2).
// An LSP whose path protection association lacks it is a working LSP.
type PathProtection struct {
	Type  ProtectionType      `json:"type"`
	Flags PathProtectionFlags `json:"flags,omitzero"`
}

// ProtectionType is the 6-bit protection type of a [PathProtection], as in
// RSVP-TE's PROTECTION object.
type ProtectionType uint8

// The protection types that RFC 8745 section 4.5 has rules for.
const (
	ProtectionOneToN                   ProtectionType = 0x04
	ProtectionOnePlusOneUnidirectional ProtectionType = 0x08
	ProtectionOnePlusOneBidirectional  ProtectionType = 0x10
)

var protectionTypeNames = names.Table{0x04: "OneToN", 0x08: "OnePlusOneUnidirectional", 0x10: "OnePlusOneBidirectional"}

// String returns the name, or the number if it has none.
func (t ProtectionType) String() string { return protectionTypeNames.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t ProtectionType) MarshalText() ([]byte, error) {
	return names.MarshalEnum(protectionTypeNames, t)
}

// UnmarshalText reads a name or a number.
func (t *ProtectionType) UnmarshalText(text []byte) error {
	return names.ParseEnum(protectionTypeNames, t, text)
}

// PathProtectionFlags are the 26 flags of a [PathProtection].
type PathProtectionFlags uint32

// The flags of a PathProtection.
const (
	PathProtectionProtecting PathProtectionFlags = 1 << 0 // P
	PathProtectionSecondary  PathProtectionFlags = 1 << 1 // S, ignored without P
)

var pathProtectionNames = names.Table{1 << 0: "Protecting", 1 << 1: "Secondary"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f PathProtectionFlags) String() string { return pathProtectionNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f PathProtectionFlags) MarshalText() ([]byte, error) {
	return names.MarshalFlags(pathProtectionNames, f)
}

// UnmarshalText reads names and numbers joined with "|".
func (f *PathProtectionFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(pathProtectionNames, f, text)
}

const protectionFlagBits = 26

// AppendBinary appends the TLV.
func (p *PathProtection) AppendBinary(dst []byte) ([]byte, error) {
	switch {
	case p.Type>>6 != 0:
		return dst, wire.TooWide("PathProtection.Type", uint32(p.Type), 6)
	case p.Flags>>protectionFlagBits != 0:
		return dst, wire.TooWide("PathProtection.Flags", uint32(p.Flags), protectionFlagBits)
	}
	return appendWord(dst, TypePathProtection, uint32(p.Type)<<protectionFlagBits|uint32(p.Flags))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (p *PathProtection) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (p *PathProtection) UnmarshalBinary(src []byte) error {
	word, err := decodeWord("PathProtection", src, TypePathProtection)
	p.Type, p.Flags = ProtectionType(word>>protectionFlagBits), PathProtectionFlags(word&(1<<protectionFlagBits-1))
	return err
}
