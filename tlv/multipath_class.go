package tlv

import (
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// MultipathForwardClass is the MULTIPATH-FORWARD-CLASS TLV, which steers one class of
// traffic into a path (RFC 10066 section 3.5.1). It is in the Extra of a PATH-ATTRIB object.
type MultipathForwardClass struct {
	// Flags should have ForwardClassMPLS. Without it, the RFC gives Class no meaning yet.
	Flags ForwardClassFlags `json:"flags,omitzero"`
	// Class is the forwarding class, from 0 to 7. The headend's own policy defines it.
	Class uint8 `json:"class"`
}

// ForwardClassFlags are the flag bits of a [MultipathForwardClass], without the three of its class.
type ForwardClassFlags uint32

// ForwardClassMPLS (T) says that the class is derived from the MPLS Traffic Class bits.
const ForwardClassMPLS ForwardClassFlags = 1 << 31

var forwardClassNames = names.Table{1 << 31: "MPLS"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f ForwardClassFlags) String() string { return forwardClassNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f ForwardClassFlags) MarshalText() ([]byte, error) {
	return names.MarshalFlags(forwardClassNames, f)
}

// UnmarshalText reads names and numbers joined with "|".
func (f *ForwardClassFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(forwardClassNames, f, text)
}

const forwardClassMask = 0x7

// AppendBinary appends the TLV.
func (c MultipathForwardClass) AppendBinary(dst []byte) ([]byte, error) {
	switch {
	case c.Class > forwardClassMask:
		return dst, wire.TooWide("MultipathForwardClass.Class", uint32(c.Class), 3)
	case c.Flags&forwardClassMask != 0:
		return dst, wire.Unencodable("MultipathForwardClass.Flags", "its three lowest bits belong to Class")
	}
	return appendWord(dst, TypeMultipathForwardClass, uint32(c.Flags)|uint32(c.Class))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (c MultipathForwardClass) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (c *MultipathForwardClass) UnmarshalBinary(src []byte) error {
	word, err := decodeWord("MultipathForwardClass", src, TypeMultipathForwardClass)
	c.Flags = ForwardClassFlags(word &^ forwardClassMask)
	c.Class = uint8(word & forwardClassMask)
	return err
}
