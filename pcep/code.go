package pcep

// Code is an [ErrorCode] as a constant: the Error-Type in the high byte, and the
// Error-value in the low one. It is an error, so that errors.Is can look for one
// and a function of yours can return one.
type Code uint16

// ErrorCode returns c as the pair that a PCEP-ERROR object and an [Error] hold.
func (c Code) ErrorCode() ErrorCode { return ErrorCode{Type: uint8(c >> 8), Value: uint8(c)} }

// Error returns the Error-Type, the Error-value and IANA's name for them.
func (c Code) Error() string { return c.ErrorCode().String() }

// Error-Type 1: PCEP session establishment failure.
const (
	CodeMalformedMessage       Code = 1<<8 | 1 // also an invalid Open, or a first message that is no Open
	CodeOpenWaitExpired        Code = 1<<8 | 2
	CodeOpenNotNegotiable      Code = 1<<8 | 3
	CodeOpenNegotiable         Code = 1<<8 | 4 // goes with an OPEN that proposes other terms
	CodeSecondOpenUnacceptable Code = 1<<8 | 5
	CodeProposalUnacceptable   Code = 1<<8 | 6 // the terms in the peer's PCErr
	CodeKeepWaitExpired        Code = 1<<8 | 7
	CodeVersionNotSupported    Code = 1<<8 | 8
)

// Error-Type 2: Capability not supported.
const (
	CodeCapabilityNotSupported Code = 2 << 8
)

// Error-Type 3: Unknown Object.
const (
	CodeUnknownClass      Code = 3<<8 | 1
	CodeUnknownObjectType Code = 3<<8 | 2
)

// Error-Type 4: Not supported object.
const (
	CodeUnsupportedClass      Code = 4<<8 | 1
	CodeUnsupportedObjectType Code = 4<<8 | 2
	CodeUnsupportedParameter  Code = 4<<8 | 4
	CodeUnsupportedConstraint Code = 4<<8 | 5 // a network performance constraint
)

// Error-Type 5: Policy violation.
const (
	CodeComputedMetricNotAllowed Code = 5<<8 | 1
	CodeStrictPathNotAllowed     Code = 5<<8 | 2 // the RP's O flag is clear
	CodeOFNotAllowed             Code = 5<<8 | 3
	CodeSupplyOFNotAllowed       Code = 5<<8 | 4
	CodeGCONotAllowed            Code = 5<<8 | 5 // GCO is global concurrent optimization
	CodeMonitoringNotAllowed     Code = 5<<8 | 6
	CodeP2MPNotAllowed           Code = 5<<8 | 7
	CodeConstraintNotAllowed     Code = 5<<8 | 8 // a network performance constraint
)

// Error-Type 6: Mandatory Object missing.
const (
	CodeObjectMissing              Code = 6 << 8 // for an object that has no value of its own
	CodeRPMissing                  Code = 6<<8 | 1
	CodeRROMissing                 Code = 6<<8 | 2
	CodeEndPointsMissing           Code = 6<<8 | 3
	CodeMonitoringMissing          Code = 6<<8 | 4
	CodeLSPMissing                 Code = 6<<8 | 8
	CodeEROMissing                 Code = 6<<8 | 9
	CodeSRPMissing                 Code = 6<<8 | 10
	CodeIdentifiersMissing         Code = 6<<8 | 11
	CodeDBVersionMissing           Code = 6<<8 | 12
	CodeS2LSMissing                Code = 6<<8 | 13
	CodeP2MPIdentifiersMissing     Code = 6<<8 | 14
	CodeDisjointnessMissing        Code = 6<<8 | 15
	CodeSRPolicyTLVMissing         Code = 6<<8 | 21
	CodeSRPolicyAssociationMissing Code = 6<<8 | 22
)

// Error-Type 7: Synchronized path computation request missing.
const (
	CodeSyncRequestMissing Code = 7 << 8
)

// Error-Type 8: Unknown request reference.
const (
	CodeUnknownRequest Code = 8 << 8
)

// Error-Type 9: Attempt to establish a second PCEP session.
const (
	CodeSecondSession Code = 9 << 8
)

// Error-Type 10: Reception of an invalid object.
const (
	CodeWrongPFlag                Code = 10<<8 | 1
	CodeBadLabel                  Code = 10<<8 | 2
	CodeTooManySRHops             Code = 10<<8 | 3
	CodeBadLabelFormat            Code = 10<<8 | 4
	CodeEROMixesSR                Code = 10<<8 | 5
	CodeSREROHopEmpty             Code = 10<<8 | 6 // a hop has neither SID nor NAI
	CodeSRRROHopEmpty             Code = 10<<8 | 7 // a hop has neither SID nor NAI
	CodeNameMissing               Code = 10<<8 | 8
	CodeMSDExceeded               Code = 10<<8 | 9 // a request's SID depth bound is above the session's MSD
	CodeRROMixesSR                Code = 10<<8 | 10
	CodeMalformedObject           Code = 10<<8 | 11 // also where an RFC has a rule but no code
	CodeSRCapabilityMissing       Code = 10<<8 | 12
	CodeUnsupportedSRNAI          Code = 10<<8 | 13
	CodeUnknownSID                Code = 10<<8 | 14
	CodeUnresolvedNAI             Code = 10<<8 | 15
	CodeSRGBNotFound              Code = 10<<8 | 16
	CodeIndexExceedsSRGB          Code = 10<<8 | 17
	CodeSRLBNotFound              Code = 10<<8 | 18
	CodeIndexExceedsSRLB          Code = 10<<8 | 19
	CodeInconsistentSIDs          Code = 10<<8 | 20
	CodeZeroMSD                   Code = 10<<8 | 21
	CodeS2LSStatusMismatch        Code = 10<<8 | 22
	CodeIncompatibleOF            Code = 10<<8 | 32
	CodeSRv6CapabilityMissing     Code = 10<<8 | 34
	CodeSRv6RROHopEmpty           Code = 10<<8 | 35 // a hop has neither SID nor NAI
	CodeRROMixesSRv6              Code = 10<<8 | 36
	CodeBadSIDStructure           Code = 10<<8 | 37
	CodeConflictingPathID         Code = 10<<8 | 38
	CodeTooManySRv6Hops           Code = 10<<8 | 40
	CodeUnsupportedSRv6NAI        Code = 10<<8 | 41
	CodeSRv6EROHopEmpty           Code = 10<<8 | 42 // a hop has neither SID nor NAI
	CodeEROMixesSRv6              Code = 10<<8 | 43
	CodeSRPolicyCapabilityMissing Code = 10<<8 | 44
	CodeUnexpectedPathAttrib      Code = 10<<8 | 45 // not both Opens offer multipath
)

// Error-Type 11: Unrecognized EXRS subobject.
const (
	CodeUnknownEXRSSubobject Code = 11 << 8 // is sent with the subobject's type as its value; Is matches any
)

// Error-Type 12: Diffserv-aware TE error.
const (
	CodeUnsupportedClassType Code = 12<<8 | 1
	CodeInvalidClassType     Code = 12<<8 | 2
	CodeUnknownTEClass       Code = 12<<8 | 3
)

// Error-Type 15: Global Concurrent Optimization Error.
const (
	CodeGCOOutOfMemory  Code = 15<<8 | 1
	CodeGCONotSupported Code = 15<<8 | 2
)

// Error-Type 16: P2MP Capability Error.
const (
	CodeP2MPOutOfMemory  Code = 16<<8 | 1
	CodeP2MPNotSupported Code = 16<<8 | 2
)

// Error-Type 17: P2MP END-POINTS Error.
const (
	CodeRemovedLeavesMissing    Code = 17<<8 | 1 // leaf type 2
	CodeModifiableLeavesMissing Code = 17<<8 | 2 // leaf type 3
	CodeUnchangedLeavesMissing  Code = 17<<8 | 3 // leaf type 4
	CodeInconsistentEndPoints   Code = 17<<8 | 4
)

// Error-Type 18: P2MP Fragmentation Error.
const (
	CodeFragmentedRequestFailed    Code = 18<<8 | 1
	CodeFragmentedReportFailed     Code = 18<<8 | 2
	CodeFragmentedUpdateFailed     Code = 18<<8 | 3
	CodeFragmentedInitiationFailed Code = 18<<8 | 4
)

// Error-Type 19: Invalid Operation.
const (
	CodeNotDelegated              Code = 19<<8 | 1
	CodeUpdateNotOffered          Code = 19<<8 | 2
	CodeUnknownPLSPID             Code = 19<<8 | 3
	CodeReportNotOffered          Code = 19<<8 | 5
	CodeInitiationLimitReached    Code = 19<<8 | 6
	CodeDelegationNotRevocable    Code = 19<<8 | 7
	CodeNonZeroPLSPID             Code = 19<<8 | 8
	CodeNotPCEInitiated           Code = 19<<8 | 9
	CodeInitiationRateExceeded    Code = 19<<8 | 10
	CodeP2MPReportNotOffered      Code = 19<<8 | 11
	CodeP2MPUpdateNotOffered      Code = 19<<8 | 12
	CodeP2MPInitiationNotOffered  Code = 19<<8 | 13
	CodeAutoBandwidthNotOffered   Code = 19<<8 | 14
	CodePCECCNotOffered           Code = 19<<8 | 16
	CodeSRv6NotOffered            Code = 19<<8 | 19
	CodeNonEmptyPath              Code = 19<<8 | 21 // a path of a composite candidate path has hops
	CodeInvalidColor              Code = 19<<8 | 31
	CodeInconsistentColor         Code = 19<<8 | 32
	CodeSRAlgorithmNotOffered     Code = 19<<8 | 33
	CodeUnsupportedCombination    Code = 19<<8 | 34 // of constraints
	CodeUnsupportedMultipath      Code = 19<<8 | 36 // too many paths, or a TLV whose flag is not agreed
	CodeInvalidOppositePath       Code = 19<<8 | 37
	CodeLoadBalancingAndMultipath Code = 19<<8 | 38
)

// Error-Type 20: LSP State Synchronization Error.
const (
	CodeCannotProcessReport     Code = 20<<8 | 1
	CodeDBVersionMismatch       Code = 20<<8 | 2
	CodeSyncBeforeTrigger       Code = 20<<8 | 3
	CodeTriggeredSyncNotOffered Code = 20<<8 | 4
	CodeCannotCompleteSync      Code = 20<<8 | 5
	CodeBadDBVersion            Code = 20<<8 | 6
	CodeBadSpeakerEntityID      Code = 20<<8 | 7
)

// Error-Type 21: Invalid traffic engineering path setup type.
const (
	CodeUnsupportedSetupType Code = 21<<8 | 1
	CodeMismatchedSetupType  Code = 21<<8 | 2
)

// Error-Type 23: Bad parameter value.
const (
	CodeNameInUse           Code = 23<<8 | 1
	CodeSpeakerNotInitiator Code = 23<<8 | 2
)

// Error-Type 24: LSP instantiation error.
const (
	CodeInitiationUnacceptable   Code = 24<<8 | 1
	CodeInitiationInternalError  Code = 24<<8 | 2
	CodeInitiationSignalingError Code = 24<<8 | 3
)

// Error-Type 25: PCEP StartTLS failure.
const (
	CodeLateStartTLS         Code = 25<<8 | 1
	CodeStartTLSExpected     Code = 25<<8 | 2
	CodeTLSFailedAndRequired Code = 25<<8 | 3
	CodeTLSFailedButOptional Code = 25<<8 | 4
	CodeStartTLSWaitExpired  Code = 25<<8 | 5
)

// Error-Type 26: Association Error.
const (
	CodeUnsupportedAssociationType   Code = 26<<8 | 1
	CodeTooManyAssociatedLSPs        Code = 26<<8 | 2
	CodeTooManyAssociations          Code = 26<<8 | 3
	CodeUnknownAssociation           Code = 26<<8 | 4
	CodeOperatorAssociationMismatch  Code = 26<<8 | 5
	CodeAssociationInfoMismatch      Code = 26<<8 | 6
	CodeCannotJoinAssociation        Code = 26<<8 | 7
	CodeAssociationIDOutOfRange      Code = 26<<8 | 8
	CodeProtectionTunnelMismatch     Code = 26<<8 | 9
	CodeTooManyProtectionLSPs        Code = 26<<8 | 10
	CodeUnsupportedProtectionType    Code = 26<<8 | 11
	CodeUnexpectedPolicyParameters   Code = 26<<8 | 12
	CodeUnacceptablePolicyParameters Code = 26<<8 | 13
	CodeBidirectionalMismatch        Code = 26<<8 | 14 // an LSP is in two bidirectional associations
	CodeAssociationTunnelMismatch    Code = 26<<8 | 15
	CodeAssociationSetupType         Code = 26<<8 | 16
	CodeDirectionMismatch            Code = 26<<8 | 17
	CodeCoRoutedMismatch             Code = 26<<8 | 18
	CodeAssociationEndpointMismatch  Code = 26<<8 | 19
	CodeSRPolicyIDMismatch           Code = 26<<8 | 20
	CodeCandidatePathIDMismatch      Code = 26<<8 | 21
)

// Error-Type 32: Binding label/SID failure.
const (
	CodeInvalidBinding        Code = 32<<8 | 1
	CodeBindingUnavailable    Code = 32<<8 | 2 // the value that was asked for
	CodeCannotAllocateBinding Code = 32<<8 | 3 // any value
	CodeCannotRemoveBinding   Code = 32<<8 | 4
	CodeInconsistentBindings  Code = 32<<8 | 5
)
