package tlv

import "github.com/pcepwire/pcepwire/internal/names"

// SRCapability is SR-PCE-CAPABILITY, which has a speaker's limits for Segment Routing over MPLS
// (RFC 8664 section 4.1.2). The standard makes it a sub-TLV of a [PathSetupCapability]; older
// routers put it directly in OPEN.
type SRCapability struct {
	Flags SRCapabilityFlags `json:"flags,omitzero"`
	// MSD is the maximum SID depth, unless Flags has SRCapabilityUnlimitedMSD.
	MSD uint8 `json:"msd"`
}

// SRCapabilityFlags are the flags of an [SRCapability].
type SRCapabilityFlags uint8

// The flags of an SRCapability.
const (
	SRCapabilityUnlimitedMSD SRCapabilityFlags = 1 << 0 // X
	SRCapabilityResolvesNAI  SRCapabilityFlags = 1 << 1 // N
	SRCapabilityAlgorithm    SRCapabilityFlags = 1 << 2 // S, RFC 9933
)

var srCapabilityNames = names.Table{1 << 0: "UnlimitedMSD", 1 << 1: "ResolvesNAI", 1 << 2: "Algorithm"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f SRCapabilityFlags) String() string { return srCapabilityNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f SRCapabilityFlags) MarshalText() ([]byte, error) {
	return names.MarshalFlags(srCapabilityNames, f)
}

// UnmarshalText reads names and numbers joined with "|".
func (f *SRCapabilityFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(srCapabilityNames, f, text)
}

// AppendBinary appends the TLV.
func (c *SRCapability) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeSRCapability, uint32(c.Flags)<<8|uint32(c.MSD))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (c *SRCapability) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (c *SRCapability) UnmarshalBinary(src []byte) error {
	word, err := decodeWord("SRCapability", src, TypeSRCapability)
	c.Flags, c.MSD = SRCapabilityFlags(word>>8), uint8(word)
	return err
}
