package tlv_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/tlv"
)

func TestNamesOfCodePointsAndFlags(t *testing.T) {
	for want, v := range map[string]fmt.Stringer{
		"SRPolicy":             tlv.AssociationSRPolicy,
		"65505":                tlv.AssociationType(65505),
		"OneToN":               tlv.ProtectionOneToN,
		"Protecting|Secondary": tlv.PathProtectionProtecting | tlv.PathProtectionSecondary,
		"Link|Node|SRLG|ShortestPath|Strict|0x20": tlv.DisjointnessFlags(0x3f),
		"Reverse|CoRouted":                        tlv.Bidirectional(3),
		"Strict":                                  tlv.SRAlgorithmStrict,
		"PCEP":                                    tlv.OriginPCEP,
		"ComputationPriority|ExplicitNull|Invalidation|Stateless|0x8": tlv.SRPolicyCapability(0x1f),
		"Both":        tlv.ExplicitNullBoth,
		"Drop":        tlv.InvalidationDrop,
		"SRv6SID":     tlv.BindingSRv6SID,
		"Remove|0x20": tlv.BindingFlags(0xa0),
	} {
		assert.Equal(t, want, v.String())
	}
}
