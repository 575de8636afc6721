package p2mp

import (
	"fmt"
	"iter"
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Leaf is all that a tree says about one of its destinations. [Tree.Leaves] yields them.
type Leaf struct {
	// Addr is the leaf's address in END-POINTS. Without END-POINTS it is the address
	// of the route's last hop, and is unset if that hop has none.
	Addr netip.Addr `json:"addr,omitzero"`
	// Type says what is to become of the leaf. It is 0 without END-POINTS.
	Type object.LeafType `json:"type,omitzero"`
	// Status is the leaf's operational status in a report. If several groups name the
	// leaf, one with actual routes counts before one without, and then the last.
	Status pcep.Optional[object.LSPStatus] `json:"status,omitzero"`
	// Intended is the whole path that the EROs and SEROs give from the root to the
	// leaf, or is empty. It may share memory with the tree.
	Intended []object.Hop `json:"intended,omitempty"`
	// Actual is the whole path that the RROs and SRROs give from the root to the
	// leaf, or is empty. It may share memory with the tree.
	Actual []object.Hop `json:"actual,omitempty"`
}

// Leaves returns each leaf once, in the order of the groups, with its paths in
// full. It expands the paths of one leaf at a time, so t must not change meanwhile.
//
// A route belongs to the leaf at whose address it ends, or else, if its group has
// as many routes as leaves, to the leaf at its index. A route or a status without a
// leaf is an error with [pcep.CodeInconsistentEndPoints], and so is a leaf with two
// types, two intended routes or two actual ones.
//
// A secondary route gets the path to its first node from the latest earlier route that
// passes that node. Nodes are matched by address, so an SR hop needs a NAI to be one. It
// is an error with [pcep.CodeMalformedObject] if the route starts neither at the root nor
// within the first 255 hops of an earlier path, counting labels. That limit keeps the time
// linear. For an update that branches off a route of an earlier message, read t.Groups.
//
// The root is the Source of the groups. In a response without END-POINTS that starts with
// an ERO, it is the one node at which secondary routes start although no route leads to
// it. A path begins with the root only if the ERO or RRO that it comes from does.
func (t *Tree) Leaves() (iter.Seq[Leaf], error) {
	s, err := t.pair()
	if err != nil {
		return nil, err
	}
	for kind := range s.branches {
		if err := t.connect(s.branches[kind], routeKind(kind)); err != nil {
			return nil, err
		}
	}
	return func(yield func(Leaf) bool) {
		for i := range s.leaves {
			l := &s.leaves[i]
			if !yield(Leaf{l.addr, l.leafType, l.status, l.branches[intended].path(), l.branches[actual].path()}) {
				return
			}
		}
	}, nil
}

// A routeKind is one of a group's two lists of routes.
type routeKind int

const (
	intended routeKind = iota
	actual
)

func (g *Group) routes(kind routeKind) []Route {
	if kind == actual {
		return g.Actual
	}
	return g.Intended
}

func (kind routeKind) element(group, index int) string {
	return fmt.Sprintf("Tree.Groups[%d].%s[%d]", group, [...]string{"Intended", "Actual"}[kind], index)
}

// A shape is the leaves of a tree, and its routes that have hops.
type shape struct {
	leaves   []leaf
	index    map[netip.Addr]int
	branches [2][]*branch
}

type leaf struct {
	addr         netip.Addr
	leafType     object.LeafType
	status       pcep.Optional[object.LSPStatus]
	actualStatus bool
	branches     [2]*branch
}

// pair finds the leaf of each route.
func (t *Tree) pair() (*shape, error) {
	s := &shape{index: map[netip.Addr]int{}}
	for i := range t.Groups {
		g := &t.Groups[i]
		if i > 0 && g.Status.Present && !g.Source.IsValid() && len(g.Leaves) == 0 {
			return nil, t.invalid(pcep.CodeInconsistentEndPoints, wire.Index("Tree.Groups", i), "has a status, but neither END-POINTS nor its routes say of which leaves")
		}
		for _, addr := range g.Leaves {
			l := s.leaf(addr, g.Type)
			if l.leafType != g.Type {
				return nil, t.invalid(pcep.CodeInconsistentEndPoints, wire.Index("Tree.Groups", i), "leaf %v is both %v and %v", addr, l.leafType, g.Type)
			}
			if isActual := len(g.Actual) > 0; g.Status.Present && (isActual || !l.actualStatus) {
				l.status, l.actualStatus = g.Status, isActual
			}
		}
	}
	for i := range t.Groups {
		for kind := range routeKind(len(s.branches)) {
			for n, route := range t.Groups[i].routes(kind) {
				if fault := s.add(&t.Groups[i], kind, &branch{Route: route, group: i, index: n}); fault != "" {
					return nil, t.invalid(pcep.CodeInconsistentEndPoints, kind.element(i, n), "%s", fault)
				}
			}
		}
	}
	return s, nil
}

// leaf returns the leaf with an address, which it adds if it is new or unset.
func (s *shape) leaf(addr netip.Addr, t object.LeafType) *leaf {
	i, ok := s.index[addr]
	if !ok {
		i, s.leaves = len(s.leaves), append(s.leaves, leaf{addr: addr, leafType: t})
	}
	if addr.IsValid() {
		s.index[addr] = i
	}
	return &s.leaves[i]
}

// add gives b, a route of g, to its leaf, or says why it cannot.
func (s *shape) add(g *Group, kind routeKind, b *branch) (fault string) {
	if len(b.Hops) == 0 {
		return ""
	}
	addr := end(b.Hops)
	if _, isLeaf := s.index[addr]; !isLeaf && len(g.Leaves) > 0 {
		if len(g.routes(kind)) != len(g.Leaves) {
			return "ends at no leaf, and its group has not one route for each"
		}
		addr = g.Leaves[b.index]
	}
	l := s.leaf(addr, g.Type)
	if l.branches[kind] != nil {
		return "is a second route to " + addr.String()
	}
	l.branches[kind] = b
	s.branches[kind] = append(s.branches[kind], b)
	return ""
}

// end returns the address at which hops end, if any. A label follows the hop that it belongs to.
func end(hops []object.Hop) netip.Addr {
	if len(hops) == 0 {
		return netip.Addr{}
	}
	last := len(hops) - 1
	for last > 0 && hops[last].Type == object.HopLabel {
		last--
	}
	return reached(&hops[last])
}

// reached returns the address that h leads to, if it has one.
func reached(h *object.Hop) netip.Addr {
	switch {
	case h.Type == object.HopPathKeyIPv4 || h.Type == object.HopPathKeyIPv6: // its address is a PCE's
		return netip.Addr{}
	case h.RemoteAddr.IsValid():
		return h.RemoteAddr
	}
	return h.Addr
}
