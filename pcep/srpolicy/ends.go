package srpolicy

import (
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/policy"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// ends returns the LSP's own ends, from END-POINTS or its identifiers. They are zero if the entry has neither.
func (v *view) ends() (source, destination netip.Addr) {
	if v.endPoints != nil && v.endPoints.Present {
		return v.endPoints.Value.Source, v.endPoints.Value.Destination
	}
	// All zeros would stand for every path of the LSP (RFC 8231 section 7.3.1).
	if id, ok := v.lsp.Value.Identifiers.Get(); ok && v.lsp.Present && (!id.Sender.IsUnspecified() || !id.Endpoint.IsUnspecified()) {
		return id.Sender, id.Endpoint
	}
	return netip.Addr{}, netip.Addr{}
}

// fillEnds takes the LSP's ends for a headend or an endpoint that is not known.
// Those of an association come first, since a path may stop short of its
// policy's endpoint (RFC 9862 section 4.4).
func (p *CandidatePath) fillEnds(source, destination netip.Addr) {
	if !p.Headend.IsValid() {
		p.Headend = source
	}
	if !p.Endpoint.IsValid() {
		p.Endpoint = destination
	}
}

// updateEnds takes the LSP's ends in place of p's. A source of zeros says that
// the router does not know it, whereas a destination of zeros steers by colour alone.
func (p *CandidatePath) updateEnds(source, destination netip.Addr) {
	if source.IsValid() && !source.IsUnspecified() {
		p.Headend = source
	}
	if destination.IsValid() {
		p.Endpoint = destination
	}
}

// setEnds gives an initiation its END-POINTS, and a report its identifiers in any
// form but the standard one. The entry must still have its old policy.
func (v *view) setEnds(ends *object.EndPoints, form Form) {
	switch {
	case v.endPoints != nil:
		*v.endPoints = someIf(ends.Source.Is4() == ends.Destination.Is4(), *ends)
	case v.typ != message.TypePCRpt, form == FormStandard, !ends.Source.IsValid(), !ends.Destination.IsValid():
	case form == FormJuniper && v.hasCallersIdentifiers():
	default:
		id, _ := v.lsp.Value.Identifiers.Get()
		sender := senderFor(ends.Source, ends.Destination)
		if id.Sender != sender {
			id.ExtendedTunnelID = sender
		}
		id.Sender, id.Endpoint = sender, ends.Destination
		v.lsp.Value.Identifiers = pcep.Some(id)
	}
}

// senderFor returns the headend for an LSP's identifiers, which have one family.
// If that is not the headend's, the sender is unspecified.
func senderFor(headend, endpoint netip.Addr) netip.Addr {
	switch {
	case headend.Is4() == endpoint.Is4():
		return headend
	case endpoint.Is4():
		return netip.IPv4Unspecified()
	}
	return netip.IPv6Unspecified()
}

// hasCallersIdentifiers reports whether the LSP's identifiers are the caller's own, as for
// a path that stops short of the endpoint. Those that an earlier Write left in a reused
// entry are not: they have nothing but the ends, or have the ends of the entry's old policy.
func (v *view) hasCallersIdentifiers() bool {
	id, ok := v.lsp.Value.Identifiers.Get()
	onlyEnds := tlv.LSPIdentifiers{Sender: id.Sender, ExtendedTunnelID: id.Sender, Endpoint: id.Endpoint}
	if !ok || !id.Endpoint.IsValid() || id == onlyEnds {
		return false
	}
	var old policy.Fields
	v.readFields(&old)
	return id.Endpoint != old.Endpoint || id.Sender != senderFor(old.Headend, old.Endpoint)
}
