package iana_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// checkFlagNames checks that the bits which a registry assigns, and no others, print by name.
// A range of bits is a number with a field of its own, except for the routing granularity.
func checkFlagNames[T code](t *testing.T, id string, width int) {
	t.Helper()
	assigned := registered(t, id)
	for _, r := range records(t, id) {
		var first, last int
		if n, _ := fmt.Sscanf(r[0], "%d-%d", &first, &last); n == 2 && strings.HasPrefix(r[1], "Routing Granularity") {
			assigned[first], assigned[last] = r[1], r[1]
		}
	}
	for n := range width {
		flag := T(1) << (width - 1 - n)
		assert.Equal(t, assigned[n] != "", !strings.HasPrefix(flag.String(), "0x"), "%s bit %d prints as %v", id, n, flag)
	}
}

// extendedFlags is the first word of an LSP-EXTENDED-FLAG TLV.
type extendedFlags uint32

func (f extendedFlags) String() string {
	return (&tlv.LSPExtendedFlags{Bits: binary.BigEndian.AppendUint32(nil, uint32(f))}).String()
}

// The other registries of flags have no flag yet, or are for elements without a codec.
func TestEveryAssignedFlagHasAName(t *testing.T) {
	checkFlagNames[object.RPFlags](t, "rp-object", 32)
	checkFlagNames[object.NoPathFlags](t, "no-path-object-flag-field", 16)
	checkFlagNames[object.MetricFlags](t, "metric-object-flag-field", 8)
	checkFlagNames[object.LSPAFlags](t, "lspa-object-flag-field", 8)
	checkFlagNames[object.SVECFlags](t, "svec-object-flag-field", 24)
	checkFlagNames[object.XROFlags](t, "xro-flag-field", 16)
	checkFlagNames[object.MonitoringFlags](t, "monitoring-object", 24)
	checkFlagNames[object.ProcTimeFlags](t, "proc-time-object", 16)
	checkFlagNames[object.LSPFlags](t, "lsp-object-flag-field", 12)
	checkFlagNames[object.SRPFlags](t, "srp-object-flag-field", 32)
	checkFlagNames[object.SRFlags](t, "sr-ero-flag-field", 12)
	checkFlagNames[object.SRv6Flags](t, "srv6-ero-flag-field", 12)
	checkFlagNames[object.AssociationFlags](t, "association-flag-field", 16)
	checkFlagNames[object.PathFlags](t, "flags-path-attrib-object", 32)

	checkFlagNames[tlv.NoPathVector](t, "no-path-vector-tlv", 32)
	checkFlagNames[tlv.StatefulCapability](t, "stateful-pce-capability-tlv-flag-field", 32)
	checkFlagNames[tlv.SRCapabilityFlags](t, "sr-capability-flag-field", 8)
	checkFlagNames[tlv.SRv6CapabilityFlags](t, "srv6-capability-flag-field", 16)
	checkFlagNames[tlv.PathProtectionFlags](t, "path-protection-association-group-tlv-flag-field", 32)
	checkFlagNames[tlv.DisjointnessFlags](t, "disjointness-configuration-tlv-flag-field", 32)
	checkFlagNames[tlv.Bidirectional](t, "bidirectional-lsp-association-group", 32)
	checkFlagNames[tlv.BindingFlags](t, "te-path-binding-tlv-flags", 8)
	checkFlagNames[extendedFlags](t, "lsp-extended-flag-tlv-flags", 32)
	checkFlagNames[tlv.InvalidationFlags](t, "sr-policy-invalidation-operational-flags", 8)
	checkFlagNames[tlv.InvalidationFlags](t, "sr-policy-invalidation-configuration-flags", 8)
	checkFlagNames[tlv.SRPolicyCapability](t, "sr-policy-capability-tlv-flag-field", 32)
	checkFlagNames[tlv.MultipathFlags](t, "flags-multipath-cap-tlv", 16)
	checkFlagNames[tlv.OppositePathFlags](t, "flags-multipath-oppdir-path-tlv", 16)
	checkFlagNames[tlv.ForwardClassFlags](t, "flags-multipath-forward-class-tlv", 32)
}

// These flags have names but no constants.
func TestFlagNamesAreOnTheirBits(t *testing.T) {
	bit := func(id, words string) (mask uint32) {
		for n, name := range registered(t, id) {
			if strings.HasSuffix(name, words) {
				mask |= 1 << (31 - n)
			}
		}
		return mask
	}
	for words, want := range map[string]string{
		"chain unavailable": "BRPCChainUnavailable", "RWA constraints met": "NoRWAConstraintsMet", "domain unknown": "UnknownDestinationDomain",
		"child PCE(s)": "UnresponsiveChildPCE", "one or more domains": "NoDomainResource", "indicated domain": "DestinationNotInDomain",
		"Protection Mismatch": "ProtectionMismatch", "No Resource": "NoResource", "Granularity not supported": "GranularityNotSupported",
		"endpoint label resource": "NoEndpointLabel", "endpoint label resource in range": "NoEndpointLabelInRange",
		"No label resource in range": "NoLabelInRange", "bandwidth constraints": "LoadBalancingFailed",
	} {
		assert.Equal(t, want, tlv.NoPathVector(bit("no-path-vector-tlv", words)).String())
	}
	for words, want := range map[string]string{
		"(B-bit)": "Scheduling", "(PD-bit)": "PeriodicScheduling", "MODIFICATION-CAPABILITY": "PathModification", "STRICT-PATH-CAPABILITY": "StrictPath",
	} {
		assert.Equal(t, want, tlv.StatefulCapability(bit("stateful-pce-capability-tlv-flag-field", words)).String())
	}
	for words, want := range map[string]string{"VSPT": "VSPT", "(C-bit)": "CoreTree"} {
		assert.Equal(t, want, object.RPFlags(bit("rp-object", words)).String())
	}
	for words, want := range map[string]string{"(G)": "GMPLS", "(B)": "BidirectionalCoRouted", "(O)": "StrictPath"} {
		assert.Equal(t, want, extendedFlags(bit("lsp-extended-flag-tlv-flags", words)).String())
	}
}
