package vendorext

import (
	"encoding/binary"
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Policy is what an entry says about its LSP's SR policy. What it does not say is absent.
type Policy struct {
	Color pcep.Optional[uint32] `json:"color,omitzero"`
	// Preference is never filled in by default; [tlv.DefaultCandidatePathPreference] is for the caller to apply.
	Preference pcep.Optional[uint32] `json:"preference,omitzero"`
	// BindingLabel is an MPLS label. For an SRv6 binding SID, decode the [tlv.PathBinding].
	BindingLabel pcep.Optional[uint32] `json:"bindingLabel,omitzero"`
}

// PolicyOf reads the policy from the LSP object and the Extra of a report, an
// update or an initiation:
//
//	policy := vendorext.PolicyOf(&report.LSP.Value, report.Extra)
//
// Each field comes from the first of these that has it:
//
//	Color         SR Policy association, COLOR TLV, Juniper's association, CiscoPolicy
//	Preference    SR Policy association, Juniper's association, CiscoPolicy
//	BindingLabel  TE-PATH-BINDING TLV, CiscoBinding
//
// An association or a label marked for removal does not count, nor does a TLV
// of the wrong length. Only the first association of a type counts, and one of
// an SR Policy hides the COLOR TLV (RFC 9863 section 2). A nil lsp is an empty
// one. PolicyOf allocates only on meeting a TLV that overruns its object.
func PolicyOf(lsp *object.LSP, extra message.Extras) Policy {
	var lspTLVs tlv.List
	if lsp != nil {
		lspTLVs = lsp.Extra
	}
	p := Policy{BindingLabel: bindingLabel(lspTLVs)}
	if a := findAssociation(extra, tlv.AssociationSRPolicy); a != nil {
		p.Color = associationWord(a, tlv.TypeExtendedAssociationID, ipv4PolicyIDLen, ipv6PolicyIDLen)
		p.Preference = associationWord(a, tlv.TypeCandidatePathPreference, 4)
	} else {
		color, _ := lspTLVs.Find(tlv.TypeColor)
		p.Color = firstWord(color, tlv.TypeColor, 4)
	}
	if a := findAssociation(extra, AssociationJuniper); a != nil {
		fill(&p.Color, associationWord(a, TypeJuniperPolicyID, juniperPolicyIDLen))
		fill(&p.Preference, associationWord(a, TypeJuniperPreference, 4))
	}
	cisco := ciscoFields(extra)
	fill(&p.Color, cisco.Color)
	fill(&p.Preference, cisco.Preference)
	return p
}

// String describes the value on one line, leaving out what is absent.
func (p *Policy) String() string { return describe.String(p) }

// LogValue gives slog a group of the fields that are present.
func (p *Policy) LogValue() slog.Value { return describe.Value(p) }

// The lengths of a colour and an endpoint (RFC 9862 section 4.4).
const ipv4PolicyIDLen, ipv6PolicyIDLen = 8, 20

// findAssociation returns the first association of type t that is not being
// left, or nil. It reads the fixed part in place (RFC 8697 section 6.1).
func findAssociation(extra message.Extras, t tlv.AssociationType) object.Raw {
	for i := range extra {
		r := extra[i].Object
		if body := r.Body(); r.Class() == object.ClassAssociation && r.Known() && len(body) >= 8 &&
			object.AssociationFlags(binary.BigEndian.Uint16(body[2:]))&object.AssociationRemove == 0 &&
			tlv.AssociationType(binary.BigEndian.Uint16(body[4:])) == t {
			return r
		}
	}
	return nil
}

// associationWord is firstWord for an association's first TLV of type t.
func associationWord(association object.Raw, t tlv.Type, lengths ...int) pcep.Optional[uint32] {
	for raw, err := range association.TLVs() {
		if err == nil && raw.Type() == t {
			return firstWord(raw, t, lengths...)
		}
	}
	return pcep.Optional[uint32]{}
}

// ciscoFields gathers the first colour and preference from all of Cisco's objects.
func ciscoFields(extra message.Extras) (fields CiscoPolicy) {
	for i := range extra {
		if r := extra[i].Object; isCiscoPolicy(r) {
			for raw, err := range tlv.All(r[ciscoPolicyLen:]) {
				if err != nil {
					break
				}
				fields.take(raw)
			}
		}
	}
	return fields
}

func bindingLabel(list tlv.List) pcep.Optional[uint32] {
	var cisco pcep.Optional[uint32]
	for _, raw := range list {
		if label, removed := standardLabel(raw); label.Present && !removed {
			return label
		}
		fill(&cisco, ciscoLabel(raw))
	}
	// Cisco's form cannot say that a label is being removed, so the standard one speaks for it.
	for _, raw := range list {
		if label, removed := standardLabel(raw); removed && label == cisco {
			return pcep.Optional[uint32]{}
		}
	}
	return cisco
}

// standardLabel returns the label of r, if that is a TE-PATH-BINDING TLV that has one.
func standardLabel(r tlv.Raw) (label pcep.Optional[uint32], removed bool) {
	// These checks keep decoding from allocating an error, or Data for an unknown type.
	if r.Type() != tlv.TypePathBinding || !r.WellFormed() || tlv.BindingType(r.Value()[0]) > tlv.BindingLabelStackEntry {
		return label, false
	}
	var binding tlv.PathBinding
	if binding.UnmarshalBinary(r) == nil {
		label = binding.Label
	}
	return label, binding.Flags&tlv.BindingRemove != 0
}
