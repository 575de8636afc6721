package iana_test

import (
	"encoding/xml"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
)

// supportedRFCs are those of docs/support.md.
var supportedRFCs = strings.Fields(`5440 5455 5520 5521 5541 5557 5886 7470 7896 8231 8232 8233 8253 8281 8306 8408 8623
	8664 8697 8733 8741 8745 8800 9005 9059 9357 9488 9603 9604 9752 9753 9862 9863 9933
	RFC-ietf-pce-multipath-29`) // the registry's name for RFC 10066

// TestCodeNames relies on TestErrorNames, which holds every pair's text against the registry.
func TestCodeNames(t *testing.T) {
	for _, c := range codeNames {
		assert.True(t, strings.HasSuffix(c.code.Error(), c.name+")"), "%v is not %q", c.code, c.name)
	}
	source, err := os.ReadFile("../../pcep/code.go")
	require.NoError(t, err)
	assert.Len(t, codeNames, len(regexp.MustCompile(`(?m)^\tCode\w+ +Code =`).FindAll(source, -1)), "every constant has a row")
}

func TestEverySupportedErrorHasOneCode(t *testing.T) {
	text, err := os.ReadFile(pceptest.Shared(t, "specs/iana-pcep.xml"))
	require.NoError(t, err)
	var file struct {
		Registries []struct {
			ID      string `xml:"id,attr"`
			Records []struct {
				Columns []struct {
					Text string `xml:",chardata"`
					Ref  string `xml:"data,attr"`
				} `xml:",any"`
			} `xml:"record"`
		} `xml:"registry"`
	}
	require.NoError(t, xml.Unmarshal(text, &file))
	// RFC 8233 and RFC 9604 borrow an error each, and 6/0 serves objects without a value.
	want := []string{"4/4", "19/16", "6/0"}
	for _, registry := range file.Registries {
		for _, r := range registry.Records {
			var row record
			supported := false
			for _, column := range r.Columns {
				if column.Ref == "" {
					row = append(row, tidy(column.Text))
				}
				supported = supported || slices.Contains(supportedRFCs, strings.TrimPrefix(column.Ref, "rfc"))
			}
			typ, ok := row.assigned(0)
			if registry.ID != "pcep-error-object" || !supported || !ok {
				continue
			}
			if value, ok := row.assigned(2); ok {
				want = append(want, fmt.Sprintf("%d/%d", typ, value))
			} else if row[2] == "0-255" { // a type without values
				want = append(want, strconv.Itoa(typ)+"/0")
			}
		}
	}
	var got []string
	for _, c := range codeNames {
		numbers, _, _ := strings.Cut(c.code.Error(), " ")
		got = append(got, numbers)
	}
	assert.ElementsMatch(t, want, got)
}

var codeNames = []struct {
	code pcep.Code
	name string
}{
	{pcep.CodeMalformedMessage, ": reception of an invalid Open message or a non Open message"},
	{pcep.CodeOpenWaitExpired, ": no Open message received before the expiration of the OpenWait timer"},
	{pcep.CodeOpenNotNegotiable, ": unacceptable and non negotiable session characteristics"},
	{pcep.CodeOpenNegotiable, ": unacceptable but negotiable session characteristics"},
	{pcep.CodeSecondOpenUnacceptable, ": reception of a second Open message with still unacceptable session characteristics"},
	{pcep.CodeProposalUnacceptable, ": reception of a PCErr message proposing unacceptable session characteristics"},
	{pcep.CodeKeepWaitExpired, ": No Keepalive or PCErr message received before the expiration of the KeepWait timer"},
	{pcep.CodeVersionNotSupported, ": PCEP version not supported"},
	{pcep.CodeCapabilityNotSupported, "Capability not supported"},
	{pcep.CodeUnknownClass, ": Unrecognized object class"},
	{pcep.CodeUnknownObjectType, ": Unrecognized object Type"},
	{pcep.CodeUnsupportedClass, ": Not supported object class"},
	{pcep.CodeUnsupportedObjectType, ": Not supported object Type"},
	{pcep.CodeUnsupportedParameter, ": Unsupported parameter"},
	{pcep.CodeUnsupportedConstraint, ": Unsupported network performance constraint"},
	{pcep.CodeComputedMetricNotAllowed, ": C bit of the METRIC object set (request rejected)"},
	{pcep.CodeStrictPathNotAllowed, ": O bit of the RP object cleared (request rejected)"},
	{pcep.CodeOFNotAllowed, ": objective function not allowed (request rejected)"},
	{pcep.CodeSupplyOFNotAllowed, ": OF bit of the RP object set (request rejected)"},
	{pcep.CodeGCONotAllowed, ": Global concurrent optimization not allowed"},
	{pcep.CodeMonitoringNotAllowed, ": Monitoring message supported but rejected due to policy violation"},
	{pcep.CodeP2MPNotAllowed, ": P2MP Path computation is not allowed"},
	{pcep.CodeConstraintNotAllowed, ": Not allowed network performance constraint"},
	{pcep.CodeObjectMissing, "Mandatory Object missing"},
	{pcep.CodeRPMissing, ": RP object missing"},
	{pcep.CodeRROMissing, ": RRO missing for a reoptimization request (R bit of the RP object set)"},
	{pcep.CodeEndPointsMissing, ": END-POINTS object missing"},
	{pcep.CodeMonitoringMissing, ": MONITORING object missing"},
	{pcep.CodeLSPMissing, ": LSP object missing"},
	{pcep.CodeEROMissing, ": ERO object missing"},
	{pcep.CodeSRPMissing, ": SRP object missing"},
	{pcep.CodeIdentifiersMissing, ": LSP-IDENTIFIERS TLV missing"},
	{pcep.CodeDBVersionMissing, ": LSP-DB-VERSION TLV missing"},
	{pcep.CodeS2LSMissing, ": S2LS object missing"},
	{pcep.CodeP2MPIdentifiersMissing, ": P2MP-LSP-IDENTIFIERS TLV missing"},
	{pcep.CodeDisjointnessMissing, ": DISJOINTNESS-CONFIGURATION TLV missing"},
	{pcep.CodeSRPolicyTLVMissing, ": Missing SR Policy Mandatory TLV"},
	{pcep.CodeSRPolicyAssociationMissing, ": Missing SR Policy Association"},
	{pcep.CodeSyncRequestMissing, "Synchronized path computation request missing"},
	{pcep.CodeUnknownRequest, "Unknown request reference"},
	{pcep.CodeSecondSession, "Attempt to establish a second PCEP session"},
	{pcep.CodeWrongPFlag, ": Reception of an object with P flag not set although the P-flag must be set according to this specification"},
	{pcep.CodeBadLabel, ": Bad label value"},
	{pcep.CodeTooManySRHops, ": Unsupported number of SR-ERO subobjects"},
	{pcep.CodeBadLabelFormat, ": Bad label format"},
	{pcep.CodeEROMixesSR, ": ERO mixes SR-ERO subobjects with other subobject types"},
	{pcep.CodeSREROHopEmpty, ": Both SID and NAI are absent in the SR-ERO subobject"},
	{pcep.CodeSRRROHopEmpty, ": Both SID and NAI are absent in the SR-RRO subobject"},
	{pcep.CodeNameMissing, ": SYMBOLIC-PATH-NAME TLV missing"},
	{pcep.CodeMSDExceeded, ": MSD exceeds the default for the PCEP session"},
	{pcep.CodeRROMixesSR, ": RRO mixes SR-RRO subobjects with other subobject types"},
	{pcep.CodeMalformedObject, ": Malformed object"},
	{pcep.CodeSRCapabilityMissing, ": Missing PCE-SR-CAPABILITY sub-TLV"},
	{pcep.CodeUnsupportedSRNAI, ": Unsupported NAI Type in the SR-ERO/SR-RRO subobject"},
	{pcep.CodeUnknownSID, ": Unknown SID"},
	{pcep.CodeUnresolvedNAI, ": NAI cannot be resolved to a SID"},
	{pcep.CodeSRGBNotFound, ": Could not find SRGB"},
	{pcep.CodeIndexExceedsSRGB, ": SID index exceeds SRGB size"},
	{pcep.CodeSRLBNotFound, ": Could not find SRLB"},
	{pcep.CodeIndexExceedsSRLB, ": SID index exceeds SRLB size"},
	{pcep.CodeInconsistentSIDs, ": Inconsistent SIDs in SR-ERO / SR-RRO subobjects"},
	{pcep.CodeZeroMSD, ": MSD must be nonzero"},
	{pcep.CodeS2LSStatusMismatch, ": Mismatch of O field in S2LS and LSP object"},
	{pcep.CodeIncompatibleOF, ": Incompatible OF code"},
	{pcep.CodeSRv6CapabilityMissing, ": Missing PCE-SRv6-CAPABILITY sub-TLV"},
	{pcep.CodeSRv6RROHopEmpty, ": Both SID and NAI are absent in SRv6-RRO subobject"},
	{pcep.CodeRROMixesSRv6, ": RRO mixes SRv6-RRO subobjects with other subobject types"},
	{pcep.CodeBadSIDStructure, ": Invalid SRv6 SID Structure"},
	{pcep.CodeTooManySRv6Hops, ": Unsupported number of SRv6-ERO subobjects"},
	{pcep.CodeUnsupportedSRv6NAI, ": Unsupported NAI Type in the SRv6-ERO/SRv6-RRO subobject"},
	{pcep.CodeSRv6EROHopEmpty, ": Both SID and NAI are absent in the SRv6-ERO subobject"},
	{pcep.CodeEROMixesSRv6, ": ERO mixes SRv6-ERO subobjects with other subobject types"},
	{pcep.CodeSRPolicyCapabilityMissing, ": Missing SRPOLICY-CAPABILITY TLV"},
	{pcep.CodeUnknownEXRSSubobject, "Unrecognized EXRS subobject"},
	{pcep.CodeUnsupportedClassType, ": Unsupported class-type"},
	{pcep.CodeInvalidClassType, ": Invalid class-type"},
	{pcep.CodeUnknownTEClass, ": Class-Type and setup priority do not form a configured TE-class"},
	{pcep.CodeGCOOutOfMemory, ": Insufficient memory"},
	{pcep.CodeGCONotSupported, ": Global concurrent optimization not supported"},
	{pcep.CodeP2MPOutOfMemory, ": The PCE cannot satisfy the request due to insufficient memory"},
	{pcep.CodeP2MPNotSupported, ": The PCE is not capable of P2MP computation"},
	{pcep.CodeRemovedLeavesMissing, ": The PCE cannot satisfy the request due to no END-POINTS with leaf type 2"},
	{pcep.CodeModifiableLeavesMissing, ": The PCE cannot satisfy the request due to no END-POINTS with leaf type 3"},
	{pcep.CodeUnchangedLeavesMissing, ": The PCE cannot satisfy the request due to no END-POINTS with leaf type 4"},
	{pcep.CodeInconsistentEndPoints, ": The PCE cannot satisfy the request due to inconsistent END-POINTS"},
	{pcep.CodeFragmentedRequestFailed, ": Fragmented request failure"},
	{pcep.CodeFragmentedReportFailed, ": Fragmented Report failure"},
	{pcep.CodeFragmentedUpdateFailed, ": Fragmented Update failure"},
	{pcep.CodeFragmentedInitiationFailed, ": Fragmented Instantiation failure"},
	{pcep.CodeNotDelegated, ": Attempted LSP Update Request for a non-delegated LSP"},
	{pcep.CodeUpdateNotOffered, ": Attempted LSP Update Request if the stateful PCE capability was not advertised"},
	{pcep.CodeUnknownPLSPID, ": Attempted LSP Update Request for an LSP identified by an unknown PLSP-ID"},
	{pcep.CodeReportNotOffered, ": Attempted LSP State Report if active stateful PCE capability was not advertised"},
	{pcep.CodeInitiationLimitReached, ": PCE-initiated LSP limit reached"},
	{pcep.CodeDelegationNotRevocable, ": Delegation for PCE-initiated LSP cannot be revoked"},
	{pcep.CodeNonZeroPLSPID, ": Non-zero PLSP-ID in LSP Initiate Request"},
	{pcep.CodeNotPCEInitiated, ": LSP is not PCE initiated"},
	{pcep.CodeInitiationRateExceeded, ": PCE-initiated operation-frequency limit reached"},
	{pcep.CodeP2MPReportNotOffered, ": Attempted LSP State Report for P2MP if stateful PCE capability for P2MP was not advertised"},
	{pcep.CodeP2MPUpdateNotOffered, ": Attempted LSP Update Request for P2MP if active stateful PCE capability for P2MP was not advertised"},
	{pcep.CodeP2MPInitiationNotOffered, ": Attempted LSP Instantiation Request for P2MP if stateful PCE instantiation capability for P2MP was not advertised"},
	{pcep.CodeAutoBandwidthNotOffered, ": Auto-Bandwidth capability was not advertised"},
	{pcep.CodePCECCNotOffered, ": Attempted PCECC operations when PCECC capability was not advertised"},
	{pcep.CodeSRv6NotOffered, ": Attempted SRv6 when the capability was not advertised"},
	{pcep.CodeInvalidColor, ": Invalid Color"},
	{pcep.CodeInconsistentColor, ": Inconsistent Color"},
	{pcep.CodeSRAlgorithmNotOffered, ": Attempted use of SR-Algorithm without advertised capability"},
	{pcep.CodeUnsupportedCombination, ": Unsupported combination of constraints"},
	{pcep.CodeCannotProcessReport, ": A PCE indicates to a PCC that it cannot process (an otherwise valid) LSP State Report"},
	{pcep.CodeDBVersionMismatch, ": LSP-DB version mismatch"},
	{pcep.CodeSyncBeforeTrigger, ": Attempt to trigger synchronization before PCE trigger"},
	{pcep.CodeTriggeredSyncNotOffered, ": Attempt to trigger a synchronization when the PCE triggered synchronization capability has not been advertised"},
	{pcep.CodeCannotCompleteSync, ": A PCC indicates to a PCE that it cannot complete the State Synchronization"},
	{pcep.CodeBadDBVersion, ": Received an invalid LSP-DB Version Number"},
	{pcep.CodeBadSpeakerEntityID, ": Received an invalid Speaker Entity Identifier"},
	{pcep.CodeUnsupportedSetupType, ": Unsupported path setup type"},
	{pcep.CodeMismatchedSetupType, ": Mismatched path setup type"},
	{pcep.CodeNameInUse, ": SYMBOLIC-PATH-NAME in use"},
	{pcep.CodeSpeakerNotInitiator, ": Speaker identity included for an LSP that is not PCE initiated"},
	{pcep.CodeInitiationUnacceptable, ": Unacceptable instantiation parameters"},
	{pcep.CodeInitiationInternalError, ": Internal error"},
	{pcep.CodeInitiationSignalingError, ": Signaling error"},
	{pcep.CodeLateStartTLS, ": Reception of StartTLS after any PCEP exchange"},
	{pcep.CodeStartTLSExpected, ": Reception of any other message apart from StartTLS, Open, or PCErr"},
	{pcep.CodeTLSFailedAndRequired, ": Failure, connection without TLS is not possible"},
	{pcep.CodeTLSFailedButOptional, ": Failure, connection without TLS is possible"},
	{pcep.CodeStartTLSWaitExpired, ": No StartTLS message (nor PCErr/Open) before StartTLSWait timer expiry"},
	{pcep.CodeUnsupportedAssociationType, ": Association Type is not supported"},
	{pcep.CodeTooManyAssociatedLSPs, ": Too many LSPs in the association group"},
	{pcep.CodeTooManyAssociations, ": Too many association groups"},
	{pcep.CodeUnknownAssociation, ": Association unknown"},
	{pcep.CodeOperatorAssociationMismatch, ": Operator-configured association information mismatch"},
	{pcep.CodeAssociationInfoMismatch, ": Association information mismatch"},
	{pcep.CodeCannotJoinAssociation, ": Cannot join the association group"},
	{pcep.CodeAssociationIDOutOfRange, ": Association ID not in range"},
	{pcep.CodeProtectionTunnelMismatch, ": Tunnel ID or End points mismatch for Path Protection Association"},
	{pcep.CodeTooManyProtectionLSPs, ": Attempt to add another working/protection LSP for Path Protection Association"},
	{pcep.CodeUnsupportedProtectionType, ": Protection type is not supported"},
	{pcep.CodeUnexpectedPolicyParameters, ": Not expecting policy parameters"},
	{pcep.CodeUnacceptablePolicyParameters, ": Unacceptable policy parameters"},
	{pcep.CodeBidirectionalMismatch, ": Association group mismatch"},
	{pcep.CodeAssociationTunnelMismatch, ": Tunnel mismatch in the association group"},
	{pcep.CodeAssociationSetupType, ": Path Setup Type not supported"},
	{pcep.CodeDirectionMismatch, ": Bidirectional LSP direction mismatch"},
	{pcep.CodeCoRoutedMismatch, ": Bidirectional LSP co-routed mismatch"},
	{pcep.CodeAssociationEndpointMismatch, ": Endpoint mismatch in the association group"},
	{pcep.CodeSRPolicyIDMismatch, ": SR Policy Identifiers Mismatch"},
	{pcep.CodeCandidatePathIDMismatch, ": SR Policy Candidate Path Identifier Mismatch"},
	{pcep.CodeInvalidBinding, ": Invalid SID"},
	{pcep.CodeBindingUnavailable, ": Unable to allocate the specified binding value"},
	{pcep.CodeCannotAllocateBinding, ": Unable to allocate a new binding label/SID"},
	{pcep.CodeCannotRemoveBinding, ": Unable to remove the binding value"},
	{pcep.CodeInconsistentBindings, ": Inconsistent binding types"},
	{pcep.CodeConflictingPathID, ": Conflicting Path ID"},
	{pcep.CodeUnexpectedPathAttrib, ": Unexpected PATH-ATTRIB Object"},
	{pcep.CodeNonEmptyPath, ": Non-empty path"},
	{pcep.CodeUnsupportedMultipath, ": Unsupported multipath capability"},
	{pcep.CodeInvalidOppositePath, ": Invalid opposite-direction path mapping"},
	{pcep.CodeLoadBalancingAndMultipath, ": LOAD-BALANCING and MULTIPATH-CAP TLV in the same request"},
}
