package srpolicy

import (
	"cmp"

	"github.com/pcepwire/pcepwire/internal/policy"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Apply brings *p, the state of one LSP, up to date with an entry about that LSP
// from peer. Start from the zero CandidatePath. Apply reads the entry as [Read]
// does, with these differences:
//
//   - The policy stays if the entry has none (RFC 8697 section 6.3.1), and goes if the LSP leaves it.
//   - Headend and Endpoint follow the LSP's own ends, unless an association gave them. With
//     a peer of [FormCisco] or [FormColor], only an association in this entry counts.
//     A sender of 0.0.0.0 does not replace a Headend that is known.
//   - A binding stays until it is withdrawn (RFC 9604 section 5). To change one, an entry
//     may have the old and the new binding in either order.
//   - Cisco's label cannot be withdrawn, so it goes with the first report that lacks it.
//   - Priority, ExplicitNull and Invalidation count only if peer has their capabilities.
//
// So p never has Leaving, or a binding that is empty or being removed. Bindings
// beyond 64 are skipped with an error. Apply writes into p's slices. It does not
// check that the path's identifiers stay the same and are unique, as RFC 9862 requires.
func Apply[E Entry](p *CandidatePath, entry E, peer Peer) error {
	v := viewOf(entry)
	return p.apply(&v, peer)
}

func (p *CandidatePath) apply(v *view, peer Peer) error {
	var f policy.Fields
	switch leaving := v.readFields(&f); {
	case leaving && p.isNamedBy(&f):
		p.setPolicy(&policy.Fields{})
	case leaving:
	case f.Associated:
		p.setPolicy(&f)
	default:
		p.Color, p.Preference = f.Color.Or(p.Color), cmp.Or(f.Preference, p.Preference)
		if len(f.PolicyName) > 0 {
			p.PolicyName = append(p.PolicyName[:0], f.PolicyName...)
		}
	}
	if p.hasEndsOfLSP(&f, peer) {
		p.updateEnds(v.ends())
	}
	p.fillEnds(v.ends())

	p.setSignalling(v, &f)
	p.Priority = ifAgreed(p.Priority, peer, tlv.SRPolicyComputationPriority)
	p.ExplicitNull = ifAgreed(p.ExplicitNull, peer, tlv.SRPolicyExplicitNull)
	p.Invalidation = ifAgreed(p.Invalidation, peer, tlv.SRPolicyInvalidation)

	if !p.applyBindings(v, &f) {
		return wire.Invalid(pcep.CodeBindingUnavailable, "CandidatePath.Bindings", "more than %d are not kept", maxBindings)
	}
	return skipped(&f)
}

// hasEndsOfLSP reports whether p's headend and endpoint are those of its LSP. They
// are not if an association gave them, which may have come in an earlier entry.
func (p *CandidatePath) hasEndsOfLSP(f *policy.Fields, peer Peer) bool {
	switch {
	case f.Associated:
		return false
	case peer.Form == FormCisco || peer.Form == FormColor, p.Color == 0:
		return true
	}
	// A peer of another form may still give this LSP a colour without an association.
	return !p.ID.Present && (f.Color.Present || p.Headend.IsUnspecified())
}

// isNamedBy reports whether the association in f is p's. One without a colour
// and an endpoint stands for any (RFC 8697 section 6.1).
func (p *CandidatePath) isNamedBy(f *policy.Fields) bool {
	return !f.Endpoint.IsValid() || f.Color.Value == p.Color && f.Endpoint == p.Endpoint
}

// ifAgreed drops a TLV that the peer did not announce (RFC 9862 section 5.1).
func ifAgreed[T any](o pcep.Optional[T], peer Peer, flag tlv.SRPolicyCapability) pcep.Optional[T] {
	return someIf(o.Present && peer.Capability&flag != 0, o.Value)
}
