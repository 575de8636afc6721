package main

import (
	"errors"
	"fmt"
	"net/netip"
	"slices"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// A policy is an SR-MPLS policy with one candidate path.
type policy struct {
	// name is the LSP's symbolic name. Unlike a PLSP-ID, it outlasts the session.
	name string
	path srpolicy.CandidatePath
	// segmentLists has the most important one first. A router gets as many as it can take.
	segmentLists []multipath.Path
}

// examplePolicies returns the policies that every router is to have. Their labels are
// made up, and their endpoints are addresses for documentation.
func examplePolicies(headend netip.Addr) []policy {
	endpoint := netip.MustParseAddr("192.0.2.9")
	if headend.Is6() {
		endpoint = netip.MustParseAddr("2001:db8::9")
	}
	id := pcep.Some(tlv.CandidatePathID{
		Origin:        tlv.OriginPCEP,
		Originator:    netip.MustParseAddr("192.0.2.100"), // stands for this PCE
		Discriminator: 1,
	})
	gold := policy{
		name: "gold",
		path: srpolicy.CandidatePath{Headend: headend, Color: 100, Endpoint: endpoint, ID: id},
		segmentLists: []multipath.Path{
			{ID: 1, Hops: labels(16005, 16009)},
		},
	}
	silver := policy{
		name: "silver",
		path: srpolicy.CandidatePath{Headend: headend, Color: 200, Endpoint: endpoint, ID: id},
		segmentLists: []multipath.Path{
			{ID: 1, Weight: pcep.Some[uint32](3), Hops: labels(16002, 16009)},
			{ID: 2, Weight: pcep.Some[uint32](1), Hops: labels(16003, 16009)},
		},
	}
	return []policy{gold, silver}
}

func labels(values ...uint32) []object.Hop {
	var hops []object.Hop
	for _, label := range values {
		hops = append(hops, object.SRLabelHop(label))
	}
	return hops
}

// createMissingPolicies leaves alone what the router has kept from an earlier session.
//
// A router may have kept a policy but ended its delegation. RFC 8281 section 6 lets a PCE
// take such an orphan over, with an initiation that has no END-POINTS. This PCE does not,
// because FRR aborts on that, and an Open does not say whether it is from FRR.
func (r *router) createMissingPolicies() {
	for _, p := range r.policies(r.address.Addr()) {
		if err := r.createPolicy(p); err != nil {
			r.log.Printf("policy %q is not created: %v", p.name, err)
		}
	}
}

// createPolicy asks the router to create p. The LSP gets its PLSP-ID when the router reports it.
func (r *router) createPolicy(p policy) error {
	if !r.synchronised {
		return errors.New("the router is still synchronising")
	}
	if r.table.byName[p.name] != nil {
		return errors.New("the router has it already")
	}
	initiation := &message.Initiation{
		SRP: r.nextSRP(tlv.PathSetupSR),
		LSP: pcep.Some(object.LSP{Name: []byte(p.name), Flags: object.LSPDelegate | object.LSPAdministrative}),
	}
	if err := writePolicy(initiation, p, r.peer, &r.session.Agreed); err != nil {
		return err
	}
	if !initiation.EndPoints.Present { // FRR aborts without them
		return errors.New("its headend and its endpoint are of different families")
	}
	l := &lsp{name: p.name}
	if err := r.sendInitiation(l, initiation); err != nil {
		return err
	}
	r.table.byName[p.name] = l
	r.wanted[p.name] = *p.path.Clone()
	r.log.Printf("creating policy %q, colour %d, in the %v form", p.name, p.path.Color, r.peer.Form)
	return nil
}

// updatePolicy asks the router to change the policy of that name to p. The table follows
// when the router reports the change.
func (r *router) updatePolicy(p policy) error {
	l, err := r.findPolicy(p.name)
	if err != nil {
		return err
	}
	if old := r.wanted[p.name]; p.path.Color != old.Color || p.path.Endpoint != old.Endpoint || p.path.ID != old.ID {
		return errors.New("an update cannot change a policy's colour, endpoint or ID")
	}
	update := r.newUpdate(l, l.auto.Bandwidth())
	if err := writePolicy(update, p, r.peer, r.agreedFor(l)); err != nil {
		return err
	}
	return r.sendUpdate(l, update)
}

// removePolicy asks the router to remove a policy. The LSP stays in the table until the
// router reports that it is gone.
func (r *router) removePolicy(name string) error {
	l, err := r.findPolicy(name)
	if err != nil {
		return err
	}
	removal := &message.Initiation{
		SRP: r.nextSRP(tlv.PathSetupSR),
		LSP: pcep.Some(object.LSP{PLSPID: l.id, Flags: object.LSPDelegate}), // FRR needs Delegate here
	}
	removal.SRP.Value.Flags = object.SRPRemove
	if err := r.sendInitiation(l, removal); err != nil {
		return err
	}
	l.removal = removal.SRP.Value.ID
	return nil
}

// findPolicy returns the LSP of one of our policies, if we may change it.
func (r *router) findPolicy(name string) (*lsp, error) {
	l := r.table.byName[name]
	if l == nil || !r.controls(l) {
		return nil, fmt.Errorf("the router has delegated no policy %q to us", name)
	}
	return l, r.mayChange(l)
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
