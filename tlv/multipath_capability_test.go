package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

// RFC 10066 figure 5.
func TestMultipathCapability(t *testing.T) {
	for literal, flags := range map[string]tlv.MultipathFlags{
		"003c 0004 0080 0001": tlv.MultipathWeights,
		"003c 0004 0080 0004": tlv.MultipathOppositePaths,
		"003c 0004 0080 0008": tlv.MultipathForwardClasses,
		"003c 0004 0080 0010": tlv.MultipathComposite,
		"003c 0004 0080 8002": 0x8002, // with the drafts' B flag
	} {
		validCodec(t, tlv.MultipathCapability{MaxPaths: 128, Flags: flags}, literal)
	}
	bothMisfit(t, tlv.MultipathCapability{MaxPaths: 1, Flags: 1}, "003c 0000", "003c 0006 0000f438 10000000")
	pceptest.Text(t, tlv.MultipathFlags(0x1f), "Weights|OppositePaths|ForwardClasses|Composite|0x2")
}
