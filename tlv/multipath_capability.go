package tlv

import "github.com/pcepwire/pcepwire/internal/names"

// MultipathCapability is the MULTIPATH-CAP TLV, which offers several paths in one
// LSP (RFC 10066 section 4.1.1). It is in the Extra of an OPEN object. In the Extra
// of an LSP object, it replaces the sender's offer for that LSP.
//
// In an LSP object, a TLV of this type with a value of 6 bytes is a vendor's own.
// It does not decode as a MultipathCapability, and is no reason to refuse the LSP.
type MultipathCapability struct {
	// MaxPaths is the most forward paths that a PCC can install, or a PCE can
	// compute, for one LSP. 0 means no limit.
	MaxPaths uint16         `json:"maxPaths"`
	Flags    MultipathFlags `json:"flags,omitzero"`
}

// MultipathFlags say which TLVs a speaker supports in a PATH-ATTRIB object.
type MultipathFlags uint16

// The flags of a MultipathCapability.
const (
	MultipathWeights        MultipathFlags = 1 << 0 // W: MultipathWeight
	MultipathOppositePaths  MultipathFlags = 1 << 2 // O: MultipathOppositePath; in an LSP object, it asks for reverse paths
	MultipathForwardClasses MultipathFlags = 1 << 3 // F: MultipathForwardClass
	MultipathComposite      MultipathFlags = 1 << 4 // C: Color
)

var multipathNames = names.Table{1 << 0: "Weights", 1 << 2: "OppositePaths", 1 << 3: "ForwardClasses", 1 << 4: "Composite"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f MultipathFlags) String() string { return multipathNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f MultipathFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(multipathNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *MultipathFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(multipathNames, f, text)
}

// AppendBinary appends the TLV.
func (c MultipathCapability) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeMultipathCapability, uint32(c.MaxPaths)<<16|uint32(c.Flags))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (c MultipathCapability) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (c *MultipathCapability) UnmarshalBinary(src []byte) error {
	word, err := decodeWord("MultipathCapability", src, TypeMultipathCapability)
	c.MaxPaths = uint16(word >> 16)
	c.Flags = MultipathFlags(word)
	return err
}
