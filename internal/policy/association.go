package policy

import (
	"slices"

	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// The TLVs of an association, as indexes into layout.tlvs.
const (
	policyID = iota
	pathID
	preference
	policyName
	pathName
	parts
)

// A layout gives the numbers of one form of the association.
type layout struct {
	typ  tlv.AssociationType
	tlvs []tlv.Type
	ipv6 bool // whether the endpoint may be IPv6
}

var (
	standard = layout{tlv.AssociationSRPolicy, []tlv.Type{
		tlv.TypeExtendedAssociationID, tlv.TypeCandidatePathID, tlv.TypeCandidatePathPreference,
		tlv.TypeSRPolicyName, tlv.TypeCandidatePathName,
	}, true}
	juniper = layout{tlvcheck.JuniperPolicy, []tlv.Type{
		tlvcheck.JuniperPolicyID, tlvcheck.JuniperCandidatePathID, tlvcheck.JuniperPreference,
	}, false}
)

// matches reports whether r is an association of l's type that has none of the flags skip.
func (l *layout) matches(r object.Raw, skip object.AssociationFlags) bool {
	if r.Class() != object.ClassAssociation || len(r) < wire.AssociationSource || !r.Known() {
		return false
	}
	flags, typ, _ := wire.AssociationHead(r)
	return tlv.AssociationType(typ) == l.typ && object.AssociationFlags(flags)&skip == 0
}

// readAssociation fills the vacant fields from the first association of a
// layout that has none of the flags skip, and reports whether there is one.
func (f *Fields) readAssociation(extra message.Extras, l *layout, skip object.AssociationFlags) bool {
	for i := range extra {
		if r := extra[i].Object; l.matches(r, skip) {
			f.fillFrom(r, l)
			return true
		}
	}
	return false
}

func (f *Fields) fillFrom(association object.Raw, l *layout) {
	if fixed := wire.AssociationLen(association.Type()); !f.Associated && len(association) >= fixed {
		f.Headend = wire.Addr(association[wire.AssociationSource:fixed])
	}
	f.Associated = true

	// Only the first TLV of a type counts (RFC 9862 section 4.5).
	var seen [parts]bool
	for raw, err := range association.TLVs() {
		if err != nil {
			f.Overrun = true
		} else if part := slices.Index(l.tlvs, raw.Type()); part >= 0 && !seen[part] {
			seen[part] = true
			f.fillPart(part, raw, l)
		}
	}
}

func (f *Fields) fillPart(part int, raw tlv.Raw, l *layout) {
	switch value := raw.Value(); part {
	case policyID:
		if !f.Endpoint.IsValid() && (l.ipv6 && len(value) == 4+16 || f.Fits(raw, 4+4)) {
			f.Color, f.Endpoint = pcep.Some(f.Color.Or(wire.U32(value))), wire.Addr(value[4:])
		}
	case pathID:
		if !f.ID.Present && f.Fits(raw, CandidatePathIDLen) {
			f.ID = pcep.Some(CandidatePathID(value))
		}
	case preference:
		f.word(&f.Preference, raw)
	case policyName:
		f.PolicyName = value
	case pathName:
		f.Name = value
	}
}

// CandidatePathIDLen is the length of a candidate path's ID, in either form.
const CandidatePathIDLen = 28

// CandidatePathID decodes a value of CandidatePathIDLen bytes.
func CandidatePathID(value []byte) (id tlv.CandidatePathID) {
	var buf [wire.HeaderLen + CandidatePathIDLen]byte
	// With this header and length, decoding cannot fail.
	_ = id.UnmarshalBinary(append(wire.AppendU32(buf[:0], wire.TLVHeader(tlv.TypeCandidatePathID, CandidatePathIDLen)), value...))
	return id
}
