package tlv

import "github.com/pcepwire/pcepwire/internal/wire"

// WellFormed reports whether r is one padded TLV that fits the layout of its
// type. A type without a codec here has no layout to break.
func (r Raw) WellFormed() bool {
	if !r.framed() {
		return false
	}
	value := r.Value()
	switch r.Type() {
	case TypeNoPathVector, TypeOverloadedDuration, TypeRequestMissing, TypeStatefulCapability,
		TypeLSPErrorCode, TypeSRCapability, TypePathSetupType, TypeAutoBandwidthCapability,
		TypeGlobalAssociationSource, TypePathProtection, TypeDisjointnessConfiguration, TypeDisjointnessStatus,
		TypeBidirectional, TypeCandidatePathPreference, TypeSRAlgorithm, TypeColor, TypeComputationPriority,
		TypeExplicitNullPolicy, TypeInvalidation, TypeSRPolicyCapability:
		return len(value) == 4
	case TypeLSPDBVersion:
		return len(value) == 8
	case TypeIPv4LSPIdentifiers:
		return len(value) == ipv4IdentifiersLen
	case TypeIPv6LSPIdentifiers:
		return len(value) == ipv6IdentifiersLen
	case TypeSymbolicPathName, TypeSpeakerEntityID, TypeSRPolicyName, TypeCandidatePathName:
		return len(value) > 0
	case TypeOFList, TypeAssociationTypeList:
		return len(value)%2 == 0
	case TypeVendorInformation:
		return len(value) >= 4
	case TypePathSetupCapability:
		return pathSetupFits(value)
	case TypeAutoBandwidthAttributes:
		_, ok := lastValueEnd(value)
		return ok
	case TypeAssociationRanges:
		return len(value)%associationRangeLen == 0
	case TypePathBinding:
		return bindingFits(value)
	case TypeCandidatePathID:
		return len(value) == candidatePathIDLen
	case TypeLSPExtendedFlags:
		return extendedFlagsFit(value)
	default:
		return true
	}
}

// Validate reports a TLV that is not WellFormed, and applies the rules of the
// TLVs that are read from Extra. It decodes in place, without allocating.
//
// The value of a [PathBinding] is left to the entry that carries it, because a
// PCEP-ERROR object may quote an invalid one (RFC 9604 section 5).
func (r Raw) Validate() error {
	if !r.WellFormed() {
		return wire.Invalid(wire.MalformedObject, "TLV", "a value of %d bytes does not fit the layout of %v", len(r.Value()), r.Type())
	}
	switch value := r.Value(); r.Type() {
	case TypeAssociationRanges:
		return validateRanges(len(value)/associationRangeLen, func(i int) AssociationRange { return rangeAt(value, i) })
	case TypeSRPolicyName:
		return SRPolicyName(value).Validate()
	case TypeCandidatePathName:
		return CandidatePathName(value).Validate()
	default:
		return nil
	}
}

// lastValueEnd returns where the value of the last TLV in b ends, and whether all of them nest.
func lastValueEnd(b []byte) (end int, ok bool) {
	for offset := 0; offset < len(b); offset = wire.Pad(end) {
		if !holdsValue(b[offset:]) {
			return 0, false
		}
		end = offset + wire.HeaderLen + int(wire.U16(b[offset+2:]))
	}
	return end, true
}
