package tlvcheck

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// JudgeGroup applies the rules of the association whose TLVs c has judged: those for its ID,
// and for the TLVs that its type requires. A removal may name all groups at once.
func (c *Check) JudgeGroup(id uint16, isRemoval bool) error {
	const allGroups = 0xffff
	if c.Association < tlv.AssociationPathProtection || c.Association > tlv.AssociationSRPolicy {
		return nil // no rules are known for this type
	}
	switch srPolicy := c.Association == tlv.AssociationSRPolicy; {
	case srPolicy && id != 1:
		return wire.Invalid(pcep.CodeSRPolicyIDMismatch, "Association.ID", "is %d, but that of an SR Policy is always 1", id)
	case srPolicy && !c.saw(tlv.TypeExtendedAssociationID):
		return missing(pcep.CodeSRPolicyTLVMissing, tlv.TypeExtendedAssociationID)
	case srPolicy && !c.saw(tlv.TypeCandidatePathID):
		return missing(pcep.CodeSRPolicyTLVMissing, tlv.TypeCandidatePathID)
	case id == 0 || id == allGroups && !isRemoval:
		return malformed("Association.ID", "%#x is reserved", id)
	case c.Association == tlv.AssociationDisjoint && !c.saw(tlv.TypeDisjointnessConfiguration):
		return missing(pcep.CodeDisjointnessMissing, tlv.TypeDisjointnessConfiguration)
	}
	return nil
}

// JuniperPolicy is the association type in which Juniper reads only TLVs of its own.
const JuniperPolicy tlv.AssociationType = 65505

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

// judgeExtendedID judges an EXTENDED-ASSOCIATION-ID, which in an SR Policy has the colour and the endpoint.
func (c *Check) judgeExtendedID(raw tlv.Raw, isRepeat bool) error {
	inPolicy := c.Association == tlv.AssociationSRPolicy
	if inPolicy && isRepeat || c.Association == JuniperPolicy && c.sending() {
		return ignored(tlv.TypeExtendedAssociationID)
	}
	if !inPolicy {
		return nil
	}
	var id tlv.SRPolicyID
	if id.UnmarshalBinary(raw) != nil {
		return wire.Invalid(pcep.CodeSRPolicyIDMismatch, "TLV", "%d bytes are not a colour and an endpoint", len(raw.Value()))
	}
	return id.Validate()
}

// judgeDisjointOFs holds the value of the OF-LIST of a disjoint association to RFC 8800 section 5.3.
func judgeDisjointOFs(value []byte) error {
	const msl, msn = 15, 17 // and MSS between them
	if len(value) == 0 || wire.U16(value) < msl || wire.U16(value) > msn {
		return wire.Invalid(pcep.CodeIncompatibleOF, "TLV", "the first objective function is not MSL, MSS or MSN")
	}
	return nil
}
