package tlv

import (
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// SRv6Capability is the SRv6-PCE-CAPABILITY sub-TLV of a [PathSetupCapability]
// (RFC 9603 section 4.1.1). Cisco IOS XR puts it directly in the OPEN object, where it
// stays in Extra as a TLV of type 27.
type SRv6Capability struct {
	Flags SRv6CapabilityFlags `json:"flags,omitzero"`
	MSDs  []MSD               `json:"msds,omitempty"`
}

// MSD is one maximum SID depth in an [SRv6Capability]: a limit on the length of a SID list.
type MSD struct {
	// Type is from IANA's IGP MSD-Types registry.
	Type  uint8 `json:"type"`
	Value uint8 `json:"value"`
}

// SRv6CapabilityFlags are the flags of an [SRv6Capability].
type SRv6CapabilityFlags uint16

// The flags of an SRv6Capability.
const (
	SRv6CapabilityResolvesNAI SRv6CapabilityFlags = 1 << 1 // N
	SRv6CapabilityAlgorithm   SRv6CapabilityFlags = 1 << 2 // S, RFC 9933
)

var srv6CapabilityNames = names.Table{1 << 1: "ResolvesNAI", 1 << 2: "Algorithm"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f SRv6CapabilityFlags) String() string { return srv6CapabilityNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f SRv6CapabilityFlags) MarshalText() ([]byte, error) {
	return names.MarshalFlags(srv6CapabilityNames, f)
}

// UnmarshalText reads names and numbers joined with "|".
func (f *SRv6CapabilityFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(srv6CapabilityNames, f, text)
}

const subTypeSRv6Capability Type = wire.SRv6CapabilityType

// AppendBinary appends the sub-TLV.
func (c *SRv6Capability) AppendBinary(dst []byte) ([]byte, error) {
	b := wire.AppendU32(wire.BeginTLV(dst, subTypeSRv6Capability), uint32(c.Flags))
	for _, msd := range c.MSDs {
		b = append(b, msd.Type, msd.Value)
	}
	return wire.EndTLV("SRv6Capability.MSDs", dst, b)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (c *SRv6Capability) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary decodes the sub-TLV.
func (c *SRv6Capability) UnmarshalBinary(src []byte) error {
	value, err := wire.TLVValue("SRv6Capability", src, subTypeSRv6Capability)
	if err == nil && !srv6CapabilityFits(value) {
		err = wire.Malformed("SRv6Capability", 0, "length %d is not 4 plus 2 for each MSD", len(value))
	}
	if err != nil {
		return wire.Fail(c, err)
	}
	c.Flags = SRv6CapabilityFlags(wire.U16(value[2:]))
	c.MSDs = wire.Resize(c.MSDs, len(value[4:])/2)
	for i := range c.MSDs {
		c.MSDs[i] = MSD{Type: value[4+2*i], Value: value[5+2*i]}
	}
	return nil
}

func srv6CapabilityFits(value []byte) bool { return len(value) >= 4 && len(value)%2 == 0 }
