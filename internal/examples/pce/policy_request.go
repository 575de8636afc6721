package main

import (
	"errors"
	"slices"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// This file writes the three requests of bringInLine. The table follows when the router reports.

func (r *router) createPolicy(l *lsp) error {
	if err := r.checkEndpoint(l.wanted.path.Endpoint); err != nil {
		return err
	}
	initiation := &message.Initiation{
		SRP: r.nextSRP(tlv.PathSetupSR),
		LSP: pcep.Some(object.LSP{Name: []byte(l.name), Flags: object.LSPDelegate | object.LSPAdministrative}),
	}
	if err := writePolicy(initiation, *l.wanted, r.peer, &r.session.Agreed); err != nil {
		return err
	}
	if !initiation.EndPoints.Present { // FRR aborts without them
		return errors.New("its headend and its endpoint are of different families")
	}
	if err := r.sendInitiation(l, creating, initiation); err != nil {
		return err
	}
	r.log.Printf("creating policy %q, colour %d, in the %v form", l.name, l.wanted.path.Color, r.peer.Form)
	return nil
}

func (r *router) updatePolicy(l *lsp) error {
	p := *l.wanted
	if err := r.checkEndpoint(p.path.Endpoint); err != nil {
		return err
	}
	if l.hasOtherLabel() && !l.policy.CiscoLabel { // a standard binding stays until it is withdrawn
		old := tlv.PathBinding{Flags: tlv.BindingRemove, Label: l.policy.BindingLabel()}
		p.path.Bindings = append(slices.Clone(p.path.Bindings), old)
	}
	u := r.newUpdate(l, l.auto.Bandwidth())
	if err := writePolicy(u, p, r.peer, r.agreedFor(l)); err != nil {
		return err
	}
	if err := r.sendUpdate(l, updating, u); err != nil {
		return err
	}
	r.log.Printf("updating policy %q", l.name)
	return nil
}

func (r *router) removePolicy(l *lsp) error {
	removal := &message.Initiation{
		SRP: r.nextSRP(tlv.PathSetupSR),
		LSP: pcep.Some(object.LSP{PLSPID: l.id, Flags: object.LSPDelegate}), // FRR needs Delegate here
	}
	removal.SRP.Value.Flags = object.SRPRemove
	if err := r.sendInitiation(l, removing, removal); err != nil {
		return err
	}
	l.isLeaving = true
	r.log.Printf("removing policy %q", l.name)
	return nil
}

// writePolicy puts p into an initiation or an update, in the router's form.
func writePolicy[E *message.Initiation | *message.Update](entry E, p policy, peer srpolicy.Peer, agreed *message.Agreement) error {
	isEmpty := func(list multipath.Path) bool { return len(list.Hops) == 0 }
	if len(p.segmentLists) == 0 || slices.ContainsFunc(p.segmentLists, isEmpty) {
		return errors.New("a policy needs segments")
	}
	if _, err := srpolicy.Write(entry, &p.path, peer); err != nil {
		return err
	}
	paths := multipath.Paths{Intended: fitSegmentLists(p.segmentLists, agreed)}
	return multipath.Write(entry, &paths, agreed)
}

// fitSegmentLists returns as many of the lists as the router can share traffic among.
func fitSegmentLists(lists []multipath.Path, agreed *message.Agreement) []multipath.Path {
	if agreed.Multipath.Or(0)&tlv.MultipathWeights == 0 {
		return lists[:1]
	}
	if agreed.MaxPaths == 0 { // no limit
		return lists
	}
	return lists[:min(len(lists), int(agreed.MaxPaths))]
}
