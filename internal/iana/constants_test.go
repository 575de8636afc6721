package iana_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// checkCodes checks that the registry's name for each constant has the given words.
func checkCodes[T code](t *testing.T, id string, want map[T]string) {
	t.Helper()
	all := registered(t, id)
	for c, words := range want {
		assert.Contains(t, all[int(c)], words, "%s %d", id, c)
	}
}

// checkFlags is checkCodes for the bits of a field, which IANA numbers from the
// top.
func checkFlags[T code](t *testing.T, id string, width int, want map[T]string) {
	t.Helper()
	all, found := registered(t, id), 0
	for n := range width {
		flag := T(1) << (width - 1 - n)
		if words, ok := want[flag]; ok {
			assert.Contains(t, all[n], words, "%s bit %d", id, n)
			found++
		}
	}
	assert.Len(t, want, found, id)
}

func TestObjectFlags(t *testing.T) {
	checkFlags(t, "rp-object", 32, map[object.RPFlags]string{
		object.RPReoptimization: "Reoptimization", object.RPBidirectional: "Bi-directional", object.RPLoose: "Loose",
		object.RPSupplyOF: "Supply OF", object.RPPathKey: "Path Key", object.RPP2MP: "P2MP",
		object.RPReportOrder: "order", object.RPMakeBeforeBreak: "Make-before", object.RPEROCompression: "compression", object.RPFragmentation: "Fragmentation",
	})
	checkFlags(t, "no-path-object-flag-field", 16, map[object.NoPathFlags]string{object.NoPathConstraints: "Unsatisfied"})
	checkFlags(t, "metric-object-flag-field", 8, map[object.MetricFlags]string{object.MetricBound: "Bound", object.MetricComputed: "Computed"})
	checkFlags(t, "lspa-object-flag-field", 8, map[object.LSPAFlags]string{
		object.LSPALocalProtection: "Local Protection", object.LSPAProtectionEnforcement: "Enforcement",
	})
	checkFlags(t, "svec-object-flag-field", 24, map[object.SVECFlags]string{
		object.SVECLinkDiverse: "Link Diverse", object.SVECNodeDiverse: "Node Diverse", object.SVECSRLGDiverse: "SRLG Diverse",
		object.SVECLinkDirectionDiverse: "Link Direction", object.SVECPartialPathDiverse: "Partial Path",
	})
	checkFlags(t, "lsp-object-flag-field", 12, map[object.LSPFlags]string{
		object.LSPDelegate: "Delegate", object.LSPSync: "SYNC", object.LSPRemove: "Remove", object.LSPAdministrative: "Administrative",
		object.LSPCreate: "Create", object.LSPP2MP: "P2MP", object.LSPPCEAllocation: "PCE-allocation",
		object.LSPFragmentation: "Fragmentation", object.LSPEROCompression: "compression",
	})
	checkFlags(t, "srp-object-flag-field", 32, map[object.SRPFlags]string{object.SRPRemove: "Remove", object.SRPControlRequest: "Control Request"})
	checkFlags(t, "sr-ero-flag-field", 12, map[object.SRFlags]string{
		object.SRLabel: "(M)", object.SRLabelBits: "(C)", object.SRSIDAbsent: "SID is absent", object.SRNAIAbsent: "NAI is absent",
		object.SRAlgorithm: "Algorithm",
	})
	checkFlags(t, "srv6-ero-flag-field", 12, map[object.SRv6Flags]string{
		object.SRv6SIDAbsent: "SID is absent", object.SRv6NAIAbsent: "NAI is absent", object.SRv6Structure: "Structure",
		object.SRv6Verify: "Verification", object.SRv6Algorithm: "Algorithm",
	})
}

func TestTLVFlags(t *testing.T) {
	checkFlags(t, "no-path-vector-tlv", 32, map[tlv.NoPathVector]string{
		tlv.NoPathPCEUnavailable: "Unavailable", tlv.NoPathUnknownDestination: "Unknown Destination", tlv.NoPathUnknownSource: "Unknown Source",
		tlv.NoPathKeyExpansionFailed: "PKS expansion", tlv.NoPathDisjointNotFound: "Disjoint path not found",
		tlv.NoPathDisjointNotSupported: "disjoint computation not supported",
		tlv.NoPathNoGCOMigration:       "migration", tlv.NoPathNoGCOSolution: "GCO solution", tlv.NoPathP2MPUnreachable: "P2MP",
	})
	checkFlags(t, "stateful-pce-capability-tlv-flag-field", 32, map[tlv.StatefulCapability]string{
		tlv.StatefulUpdate: "LSP-UPDATE", tlv.StatefulIncludeDBVersion: "DB-VERSION", tlv.StatefulInstantiation: "(I)",
		tlv.StatefulTriggeredResync: "RESYNC", tlv.StatefulDeltaSync: "DELTA", tlv.StatefulTriggeredInitialSync: "INITIAL-SYNC",
		tlv.StatefulColor: "COLOR", tlv.StatefulRelax: "RELAX",
		tlv.StatefulP2MP: "P2MP-CAP", tlv.StatefulP2MPUpdate: "P2MP-LSP-UPDATE", tlv.StatefulP2MPInstantiation: "P2MP-LSP-INST",
	})
	checkFlags(t, "sr-capability-flag-field", 8, map[tlv.SRCapabilityFlags]string{
		tlv.SRCapabilityUnlimitedMSD: "(X)", tlv.SRCapabilityResolvesNAI: "(N)", tlv.SRCapabilityAlgorithm: "Algorithm",
	})
	checkFlags(t, "srv6-capability-flag-field", 16, map[tlv.SRv6CapabilityFlags]string{
		tlv.SRv6CapabilityResolvesNAI: "(N)", tlv.SRv6CapabilityAlgorithm: "Algorithm",
	})
	checkFlags(t, "disjointness-configuration-tlv-flag-field", 32, map[tlv.DisjointnessFlags]string{
		tlv.DisjointLink: "Link", tlv.DisjointNode: "Node", tlv.DisjointSRLG: "SRLG", tlv.DisjointShortestPath: "Shortest", tlv.DisjointStrict: "Strict",
	})
}

func TestSubTLVConstants(t *testing.T) {
	all := registered(t, "auto-bandwidth-attributes-sub-tlv")
	subs := []tlv.AutoBandwidthSet{
		tlv.SubSampleInterval, tlv.SubAdjustmentInterval, tlv.SubDownAdjustmentInterval, tlv.SubAdjustmentThreshold,
		tlv.SubAdjustmentPercentage, tlv.SubDownAdjustmentThreshold, tlv.SubDownAdjustmentPercentage, tlv.SubMinimumBandwidth,
		tlv.SubMaximumBandwidth, tlv.SubOverflowThreshold, tlv.SubOverflowPercentage, tlv.SubUnderflowThreshold, tlv.SubUnderflowPercentage,
	}
	require.Len(t, all, len(subs))
	for i, sub := range subs {
		assert.Equal(t, tlv.AutoBandwidthSet(2)<<i, sub)
		assert.Equal(t, strings.NewReplacer("Threshold-", "", "-", "").Replace(all[i+1]), sub.String())
	}
}

func TestObjectConstants(t *testing.T) {
	checkCodes(t, "pcep-objects", map[object.Class]string{
		object.ClassOpen: "OPEN", object.ClassRP: "RP", object.ClassNoPath: "NO-PATH", object.ClassEndPoints: "END-POINTS",
		object.ClassBandwidth: "BANDWIDTH", object.ClassMetric: "METRIC", object.ClassERO: "ERO", object.ClassRRO: "RRO",
		object.ClassLSPA: "LSPA", object.ClassIRO: "IRO", object.ClassSVEC: "SVEC", object.ClassNotification: "NOTIFICATION",
		object.ClassPCEPError: "PCEP-ERROR", object.ClassLoadBalancing: "LOAD-BALANCING", object.ClassClose: "CLOSE",
		object.ClassPathKey: "PATH-KEY", object.ClassXRO: "XRO", object.ClassOF: "OF", object.ClassClassType: "CLASSTYPE",
		object.ClassLSP: "LSP", object.ClassSRP: "SRP", object.ClassVendorInformation: "VENDOR", object.ClassBU: "BU",
		object.ClassAssociation: "ASSOCIATION",
	})
	checkCodes(t, "metric-object-t-field", map[object.MetricType]string{
		object.MetricIGP: "IGP metric", object.MetricTE: "TE metric", object.MetricHopCount: "Hop Counts",
		object.MetricAggregateBandwidth: "Aggregate", object.MetricMostLoadedLink: "most loaded", object.MetricCumulativeIGP: "Cumulative IGP",
		object.MetricCumulativeTE: "Cumulative TE", object.MetricSIDDepth: "Depth", object.MetricPathDelay: "Path Delay metric",
		object.MetricPathDelayVariation: "Path Delay Variation", object.MetricPathLoss: "Path Loss",
		object.MetricP2MPPathDelay: "P2MP Path Delay metric", object.MetricP2MPPathDelayVariation: "P2MP Path Delay variation",
		object.MetricP2MPPathLoss: "P2MP Path Loss", object.MetricPathMinDelay: "Path Min Delay", object.MetricP2MPPathMinDelay: "P2MP Path Min Delay",
		object.MetricPathBandwidth: "Path Bandwidth", object.MetricP2MPPathBandwidth: "P2MP Path Bandwidth",
	})
	checkCodes(t, "of", map[pcep.ObjectiveFunction]string{
		pcep.ObjectiveMCP: "MCP", pcep.ObjectiveMLP: "MLP", pcep.ObjectiveMBP: "MBP", pcep.ObjectiveMBC: "MBC", pcep.ObjectiveMLL: "MLL",
		pcep.ObjectiveMCC: "MCC", pcep.ObjectiveMPLP: "MPLP", pcep.ObjectiveMUP: "MUP", pcep.ObjectiveMRUP: "MRUP",
	})
	checkCodes(t, "close-object-reason-field", map[object.CloseReason]string{
		object.CloseNoExplanation: "No explanation", object.CloseDeadTimer: "DeadTimer", object.CloseMalformedMessage: "malformed",
		object.CloseUnknownRequests: "unknown requests", object.CloseUnknownMessages: "unrecognized PCEP messages",
	})
	checkCodes(t, "no-path-object-ni-field", map[object.NoPathNature]string{object.NoPathNotFound: "No path", object.NoPathChainBroken: "chain broken"})
	checkCodes(t, "bu-object-type-field", map[object.BUType]string{object.BULink: "LBU", object.BULinkReserved: "LRBU"})
	checkCodes(t, "pcep-sr-ero-nai-types", map[object.NAIType]string{
		object.NAIAbsent: "absent", object.NAIIPv4Node: "an IPv4 node", object.NAIIPv6Node: "IPv6 node", object.NAIIPv4Adjacency: "IPv4 adjacency",
		object.NAIIPv6Adjacency: "global", object.NAIUnnumbered: "unnumbered", object.NAILinkLocal: "link-local",
	})
	checkCodes(t, "iro-subobject", map[object.HopType]string{
		object.HopIPv4: "IPv4", object.HopIPv6: "IPv6", object.HopUnnumbered: "Unnumbered", object.HopAS: "Autonomous", object.HopEXRS: "EXRS",
	})
	checkCodes(t, "path-key-subobject", map[object.HopType]string{object.HopPathKeyIPv4: "32-bit", object.HopPathKeyIPv6: "128-bit"})
	checkCodes(t, "xro-subobject", map[object.ExclusionType]string{
		object.ExclusionIPv4: "IPv4 prefix", object.ExclusionIPv6: "IPv6 prefix", object.ExclusionUnnumbered: "Unnumbered",
		object.ExclusionAS: "Autonomous", object.ExclusionSRLG: "SRLG", object.ExclusionPathKeyIPv4: "IPv4 Path Key", object.ExclusionPathKeyIPv6: "IPv6 Path Key",
	})
	for c, words := range map[object.NotificationCode]string{
		object.NotifyCanceledByPCC: "PCC cancels", object.NotifyCanceledByPCE: "PCE cancels", object.NotifyOverloaded: "PCE in congested",
		object.NotifyOverloadCleared: "no longer", object.NotifyResourceLimitExceeded: "Entering resource limit",
		object.NotifyOverwhelmed: "Entering Auto-Bandwidth", object.NotifyOverwhelmCleared: "Clearing Auto-Bandwidth",
	} {
		assert.Contains(t, c.String(), words)
	}
}

func TestTLVConstants(t *testing.T) {
	checkCodes(t, "pcep-tlv-type-indicators", map[tlv.Type]string{
		tlv.TypeNoPathVector: "NO-PATH-VECTOR", tlv.TypeOverloadedDuration: "OVERLOADED", tlv.TypeRequestMissing: "REQ-MISSING",
		tlv.TypeOFList: "OF-List", tlv.TypeVendorInformation: "VENDOR", tlv.TypeStatefulCapability: "STATEFUL", tlv.TypeSymbolicPathName: "SYMBOLIC",
		tlv.TypeIPv4LSPIdentifiers: "IPV4-LSP", tlv.TypeIPv6LSPIdentifiers: "IPV6-LSP", tlv.TypeLSPErrorCode: "LSP-ERROR",
		tlv.TypeRSVPErrorSpec: "RSVP-ERROR", tlv.TypeLSPDBVersion: "DB-VERSION", tlv.TypeSpeakerEntityID: "SPEAKER", tlv.TypeSRCapability: "SR-PCE",
		tlv.TypePathSetupType: "PATH-SETUP-TYPE", tlv.TypePathSetupCapability: "SETUP-TYPE-CAPABILITY",
		tlv.TypeAutoBandwidthCapability: "BANDWIDTH-CAPABILITY", tlv.TypeAutoBandwidthAttributes: "BANDWIDTH-ATTRIBUTES",
		tlv.TypeAssociationRanges: "Association Range", tlv.TypeGlobalAssociationSource: "Global Association",
		tlv.TypeExtendedAssociationID: "Extended Association", tlv.TypeAssociationTypeList: "ASSOC-Type", tlv.TypePathProtection: "Path Protection",
		tlv.TypeDisjointnessConfiguration: "DISJOINTNESS-CONF", tlv.TypeDisjointnessStatus: "DISJOINTNESS-STATUS",
		tlv.TypePolicyParameters: "POLICY-PARAM", tlv.TypeBidirectional: "Bidirectional", tlv.TypePathBinding: "BINDING",
		tlv.TypeSRPolicyName: "POL-NAME", tlv.TypeCandidatePathID: "CPATH-ID", tlv.TypeCandidatePathName: "CPATH-NAME",
		tlv.TypeCandidatePathPreference: "CPATH-PREF", tlv.TypeLSPExtendedFlags: "EXTENDED-FLAG", tlv.TypeSRAlgorithm: "SR-Algorithm",
		tlv.TypeColor: "Color", tlv.TypeComputationPriority: "PRIORITY", tlv.TypeExplicitNullPolicy: "EXPLICIT-NULL",
		tlv.TypeInvalidation: "INVALIDATION", tlv.TypeSRPolicyCapability: "SRPOLICY-CAPABILITY",
	})
	checkCodes(t, "lsp-error-code-tlv-error-code-field", map[tlv.LSPErrorCode]string{
		tlv.LSPErrorUnknown: "Unknown", tlv.LSPErrorLimitReached: "Limit", tlv.LSPErrorTooManyUpdates: "Too many",
		tlv.LSPErrorUnacceptableParameters: "Unacceptable", tlv.LSPErrorInternal: "Internal", tlv.LSPErrorAdministrativelyDown: "administratively",
		tlv.LSPErrorPreempted: "preempted", tlv.LSPErrorRSVPSignaling: "RSVP", tlv.LSPErrorSIDVerification: "SID",
	})
	checkCodes(t, "pcep-path-setup-types", map[tlv.PathSetupType]string{
		tlv.PathSetupRSVP: "RSVP-TE", tlv.PathSetupSR: "Segment Routing", tlv.PathSetupPCECC: "PCECC", tlv.PathSetupSRv6: "SRv6", tlv.PathSetupNativeIP: "Native IP",
	})
	checkCodes(t, "association-type-field", map[tlv.AssociationType]string{
		tlv.AssociationPathProtection: "Path Protection", tlv.AssociationDisjoint: "Disjoint", tlv.AssociationPolicy: "Policy",
		tlv.AssociationSingleSidedBidirectional: "Single-Sided", tlv.AssociationDoubleSidedBidirectional: "Double-Sided", tlv.AssociationSRPolicy: "SR Policy",
	})
	checkCodes(t, "te-path-binding-tlv-bt", map[tlv.BindingType]string{
		tlv.BindingLabel: "MPLS Label", tlv.BindingLabelStackEntry: "Stack Entry", tlv.BindingSRv6SID: "SRv6 SID", tlv.BindingSRv6SIDStructure: "Structure",
	})
}

func TestMessageConstants(t *testing.T) {
	checkCodes(t, "pcep-messages", map[message.Type]string{
		message.TypeOpen: "Open", message.TypeKeepalive: "Keepalive", message.TypePCReq: "Computation Request",
		message.TypePCRep: "Computation Reply", message.TypePCNtf: "Notification", message.TypePCErr: "Error", message.TypeClose: "Close",
		message.TypePCRpt: "Report", message.TypePCUpd: "Update", message.TypePCInitiate: "Initiate", message.TypeStartTLS: "StartTLS",
	})
}

func TestMultipathConstants(t *testing.T) {
	checkCodes(t, "pcep-objects", map[object.Class]string{object.ClassPathAttrib: "PATH-ATTRIB"})
	checkCodes(t, "pcep-tlv-type-indicators", map[tlv.Type]string{
		tlv.TypeMultipathCapability: "MULTIPATH-CAP", tlv.TypeMultipathWeight: "MULTIPATH-WEIGHT",
		tlv.TypeMultipathOppositePath: "MULTIPATH-OPPDIR-PATH", tlv.TypeMultipathForwardClass: "MULTIPATH-FORWARD-CLASS",
	})
	checkFlags(t, "flags-multipath-cap-tlv", 16, map[tlv.MultipathFlags]string{
		tlv.MultipathWeights: "W-flag", tlv.MultipathOppositePaths: "O-flag", tlv.MultipathForwardClasses: "F-flag", tlv.MultipathComposite: "C-flag",
	})
	checkFlags(t, "flags-path-attrib-object", 32, map[object.PathFlags]string{object.PathReverse: "Reverse"})
	checkFlags(t, "flags-multipath-oppdir-path-tlv", 16, map[tlv.OppositePathFlags]string{tlv.OppositeSameNodes: "Node", tlv.OppositeSameLinks: "Link"})
	checkFlags(t, "flags-multipath-forward-class-tlv", 32, map[tlv.ForwardClassFlags]string{tlv.ForwardClassMPLS: "T-flag"})
}
