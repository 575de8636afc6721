package vendorext

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/policy"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Policy is what an entry says about its LSP's SR policy, as [PolicyOf] reads it.
// A field that the entry does not give is absent.
type Policy struct {
	// Color is the policy's colour.
	Color pcep.Optional[uint32] `json:"color,omitzero"`
	// Preference is the candidate path's preference. If it is absent, the caller
	// may apply [tlv.DefaultCandidatePathPreference].
	Preference pcep.Optional[uint32] `json:"preference,omitzero"`
	// BindingLabel is an MPLS label. For an SRv6 binding SID, use package srpolicy.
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
//	BindingLabel  TE-PATH-BINDING TLV, CiscoBinding or CiscoXEBinding
//
// An association or a label marked for removal does not count, nor does a TLV
// of the wrong length. Only the first association of a type counts, and one of
// an SR Policy hides the COLOR TLV (RFC 9863 section 2). A nil lsp is an empty
// one. PolicyOf allocates only on meeting a TLV that overruns its object.
//
// PolicyOf cannot tell the message's type, and so honours the R flags of an
// initiation too, which a receiver is to ignore (RFC 8697 section 6.1, RFC 9604
// section 4). srpolicy.Read does ignore them, and gives the whole candidate path.
func PolicyOf(lsp *object.LSP, extra message.Extras) Policy {
	var lspTLVs tlv.List
	if lsp != nil {
		lspTLVs = lsp.Extra
	}
	var f policy.Fields
	f.Read(lspTLVs, extra, true)
	label, _ := policy.Label(lspTLVs, true)
	return Policy{Color: f.Color, Preference: f.Preference, BindingLabel: label}
}

// String describes the value on one line, leaving out what is absent.
func (p *Policy) String() string { return describe.String(p) }

// LogValue gives slog a group of the fields that are present.
func (p *Policy) LogValue() slog.Value { return describe.Value(p) }
