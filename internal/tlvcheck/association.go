package tlvcheck

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Group applies the rules of the association whose TLVs c has seen. remove is its R flag.
func (c *Check) Group(id uint16, remove bool) error {
	const all = 0xffff
	switch srPolicy := c.Association == tlv.AssociationSRPolicy; {
	case c.Association < tlv.AssociationPathProtection || c.Association > tlv.AssociationSRPolicy:
	case srPolicy && id != 1:
		return wire.Invalid(pcep.CodeSRPolicyIDMismatch, "Association.ID", "is %d, but that of an SR Policy is always 1", id)
	case srPolicy && !c.has(tlv.TypeExtendedAssociationID):
		return missing(pcep.CodeSRPolicyTLVMissing, tlv.TypeExtendedAssociationID)
	case srPolicy && !c.has(tlv.TypeCandidatePathID):
		return missing(pcep.CodeSRPolicyTLVMissing, tlv.TypeCandidatePathID)
	case id == 0 || id == all && !remove:
		return malformed("Association.ID", "%#x is reserved", id)
	case c.Association == tlv.AssociationDisjoint && !c.has(tlv.TypeDisjointnessConfiguration):
		return missing(pcep.CodeDisjointnessMissing, tlv.TypeDisjointnessConfiguration)
	}
	return nil
}

// The TLVs of a JuniperPolicy association, which package vendorext exports and explains.
const (
	JuniperPolicyID        tlv.Type = 65507
	JuniperCandidatePathID tlv.Type = 65508
	JuniperPreference      tlv.Type = 65509
)

// JuniperRepeats refuses a second of one of Juniper's own TLVs in b, since a receiver reads only the first.
func JuniperRepeats(b []byte) error {
	const first, last = JuniperPolicyID, JuniperPreference
	var seen [last - first + 1]bool
	for raw, err := range tlv.All(b) {
		if t := raw.Type(); err == nil && t >= first && t <= last {
			if seen[t-first] {
				return ignored(t)
			}
			seen[t-first] = true
		}
	}
	return nil
}

func missing(code pcep.Code, t tlv.Type) error {
	return wire.Invalid(code, "Association.Extra", "lacks the %v TLV", t)
}

func policyID(raw tlv.Raw) error {
	var id tlv.SRPolicyID
	if id.UnmarshalBinary(raw) != nil {
		return wire.Invalid(pcep.CodeSRPolicyIDMismatch, "TLV", "%d bytes are not a colour and an endpoint", len(raw.Value()))
	}
	return id.Validate()
}

func disjointOF(value []byte) error {
	const msl, msn = 15, 17 // and MSS between them (RFC 8800 section 5.3)
	if len(value) == 0 || wire.U16(value) < msl || wire.U16(value) > msn {
		return wire.Invalid(pcep.CodeIncompatibleOF, "TLV", "the first objective function is not MSL, MSS or MSN")
	}
	return nil
}
