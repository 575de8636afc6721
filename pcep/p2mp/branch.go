package p2mp

import (
	"net/netip"
	"slices"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// maxTrunk is the most hops that a secondary route may inherit, which keeps
// expansion linear. No packet's TTL lasts longer.
const maxTrunk = 255

// A branch is a route, and where it leaves another.
type branch struct {
	Route
	group, index int
	// Its path starts with the first trunk hops of that of parent, and Hops are the rest.
	parent *branch
	trunk  int
}

// connect hangs each secondary route on the latest route before it that passes its
// first hop, or else on the root. That hop only says where the route starts, and goes.
func (t *Tree) connect(branches []*branch, kind routeKind) error {
	type node struct {
		on    *branch
		depth int
	}
	nodes := map[netip.Addr]node{}
	treeRoot := t.root(branches)
	for _, b := range branches {
		if b.Secondary {
			root := t.Groups[b.group].Source
			if !root.IsValid() {
				root = treeRoot
			}
			start := reached(&b.Hops[0])
			switch fork, ok := nodes[start]; {
			case ok && fork.depth <= maxTrunk:
				b.parent, b.trunk = fork.on, fork.depth
			case ok:
				return t.invalid(pcep.CodeMalformedObject, kind.element(b.group, b.index), "branches after %d hops, more than %d", fork.depth, maxTrunk)
			case !start.IsValid() || start != root:
				return t.invalid(pcep.CodeMalformedObject, kind.element(b.group, b.index), "starts at %v, which is on no earlier route", &b.Hops[0])
			}
			b.Hops = b.Hops[1:]
		}
		for i := range b.Hops {
			if addr := reached(&b.Hops[i]); addr.IsValid() {
				nodes[addr] = node{b, b.trunk + i + 1}
			}
		}
	}
	return nil
}

// root returns the root for routes that have no END-POINTS, or the zero Addr.
func (t *Tree) root(branches []*branch) netip.Addr {
	if i := slices.IndexFunc(t.Groups, func(g Group) bool { return g.Source.IsValid() }); i >= 0 {
		return t.Groups[i].Source
	}
	// A response may have no END-POINTS at all, but then has an ERO before its
	// SEROs (RFC 8306 section 3.5). The root is the only node that no route leads to,
	// unless the entry may leave out the routes that earlier messages gave.
	if t.Type == message.TypePCUpd || t.Type == message.TypePCRpt || len(branches) == 0 || branches[0].Secondary {
		return netip.Addr{}
	}
	ledTo := map[netip.Addr]bool{}
	for _, b := range branches {
		ledTo[end(b.Hops)] = true
		for i := range b.Hops {
			if i > 0 || !b.Secondary {
				ledTo[reached(&b.Hops[i])] = true
			}
		}
	}
	for _, b := range branches {
		if start := reached(&b.Hops[0]); b.Secondary && !ledTo[start] {
			return start
		}
	}
	return netip.Addr{}
}

// path returns the hops from the root to the end of b, which may be nil.
func (b *branch) path() []object.Hop {
	switch {
	case b == nil:
		return nil
	case b.parent == nil:
		return b.Hops[:len(b.Hops):len(b.Hops)]
	}
	hops := make([]object.Hop, b.trunk+len(b.Hops))
	for missing := hops; b != nil; b = b.parent {
		copy(missing[b.trunk:], b.Hops)
		missing = missing[:b.trunk]
	}
	return hops
}
