package srpolicy

import (
	"log/slog"
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// DefaultPreference is 100, and applies to a [CandidatePath] without a Preference (RFC 9862 section 4.5.4).
const DefaultPreference = uint32(tlv.DefaultCandidatePathPreference)

// CandidatePath describes an LSP as one of the candidate paths of an SR Policy. Headend,
// Color and Endpoint identify the policy. A field that is not known is zero or absent.
type CandidatePath struct {
	// Headend is the router at which the policy starts.
	Headend netip.Addr `json:"headend,omitzero"`
	// Color is the policy's colour. It is 0 if the LSP has no policy.
	Color uint32 `json:"color,omitzero"`
	// Endpoint is where the policy leads. It is 0.0.0.0 or :: for steering by colour alone.
	Endpoint netip.Addr `json:"endpoint,omitzero"`
	// PolicyName is the name of the policy, which all its paths share.
	PolicyName tlv.SRPolicyName `json:"policyName,omitempty"`

	// ID identifies the path within its policy, and must never change. A PCE
	// that creates a path gives it [tlv.OriginPCEP].
	ID pcep.Optional[tlv.CandidatePathID] `json:"id,omitzero"`
	// Name is the name of the path. It is not the LSP's symbolic name, which is in the LSP object.
	Name tlv.CandidatePathName `json:"name,omitempty"`
	// Preference picks among a policy's valid paths: the highest wins.
	Preference pcep.Optional[uint32] `json:"preference,omitzero"`
	// Leaving means that the LSP leaves this policy. It is the association's R flag.
	Leaving bool `json:"leaving,omitzero"`

	// Bindings are the binding labels and SIDs (RFC 9604). An empty one asks the peer for
	// a value. To change one, send the new binding, and the old one with [tlv.BindingRemove].
	Bindings []tlv.PathBinding `json:"bindings,omitempty"`
	// CiscoLabel is set by [Apply] if the binding label came in Cisco's TLV. Every report
	// repeats such a label, so Apply removes it when one does not. Write ignores this field.
	CiscoLabel bool `json:"ciscoLabel,omitzero"`

	// Priority orders the paths that a PCE recomputes, the lowest value first. It needs
	// [tlv.SRPolicyComputationPriority] in the peer's Capability (RFC 9862 section 5).
	Priority pcep.Optional[tlv.ComputationPriority] `json:"priority,omitzero"`
	// ExplicitNull says which unlabelled packets get an Explicit NULL label. It needs
	// [tlv.SRPolicyExplicitNull] in the peer's Capability.
	ExplicitNull pcep.Optional[tlv.ExplicitNullPolicy] `json:"explicitNull,omitzero"`
	// Invalidation says whether the headend drops the traffic of an invalid policy. It
	// needs [tlv.SRPolicyInvalidation] in the peer's Capability.
	Invalidation pcep.Optional[tlv.Invalidation] `json:"invalidation,omitzero"`
}

// BindingLabel returns the first MPLS label in Bindings that is not being removed.
func (p *CandidatePath) BindingLabel() pcep.Optional[uint32] {
	for i := range p.Bindings {
		if b := &p.Bindings[i]; b.Label.Present && !withdrawn(b) {
			return b.Label
		}
	}
	return pcep.Optional[uint32]{}
}

// BindingSID returns the first SRv6 SID in Bindings that is not being removed, or the zero Addr.
func (p *CandidatePath) BindingSID() netip.Addr {
	for i := range p.Bindings {
		if b := &p.Bindings[i]; b.SID.IsValid() && !withdrawn(b) {
			return b.SID
		}
	}
	return netip.Addr{}
}

func withdrawn(b *tlv.PathBinding) bool { return b.Flags&tlv.BindingRemove != 0 }

// Clone returns a copy that shares no memory with p.
func (p *CandidatePath) Clone() *CandidatePath {
	c := *p
	c.PolicyName, c.Name, c.Bindings = copyOf(p.PolicyName), copyOf(p.Name), copyOf(p.Bindings)
	for i := range c.Bindings {
		c.Bindings[i].Data = copyOf(c.Bindings[i].Data)
	}
	return &c
}

// copyOf is slices.Clone, but gives nil for an empty slice.
func copyOf[S ~[]E, E any](s S) S { return append(S(nil), s...) }

// String describes the value on one line, leaving out what is absent.
func (p *CandidatePath) String() string { return describe.String(p) }

// LogValue gives slog a group of the fields that are present.
func (p *CandidatePath) LogValue() slog.Value { return describe.Value(p) }
