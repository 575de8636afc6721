package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestSRv6Capability(t *testing.T) {
	c := tlv.SRv6Capability{
		Flags: tlv.SRv6CapabilityResolvesNAI | tlv.SRv6CapabilityAlgorithm | 0x8000,
		MSDs:  []tlv.MSD{{Type: 41, Value: 8}, {Type: 42, Value: 3}, {Type: 44, Value: 6}},
	}
	pceptest.Codec(t, c, "001b000a 0000 8006 2908 2a03 2c06 0000")
	pceptest.Codec(t, tlv.SRv6Capability{}, "001b0004 00000000")
	pceptest.Text(t, c.Flags, "ResolvesNAI|Algorithm|0x8000")
	pceptest.Decodes(t, c, "001b0004 ffff0000", tlv.SRv6Capability{})
	pceptest.Malformed(t, c, "001b0002 00000000", "SRv6Capability", 0)
	pceptest.Malformed(t, c, "001b0005 00000000 29000000", "SRv6Capability", 0)
}
