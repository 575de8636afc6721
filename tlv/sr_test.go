package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestSRCapability(t *testing.T) {
	c := tlv.SRCapability{Flags: tlv.SRCapabilityResolvesNAI | tlv.SRCapabilityAlgorithm | 0x80, MSD: 10}
	pceptest.Codec(t, c, "001a0004 0000 86 0a")
	pceptest.Decodes(t, c, "001a0004 ffff 01 00", tlv.SRCapability{Flags: tlv.SRCapabilityUnlimitedMSD})
	pceptest.Malformed(t, c, "001a0002 010a0000", "SRCapability", 0)
	pceptest.Text(t, c.Flags, "ResolvesNAI|Algorithm|0x80")
}
