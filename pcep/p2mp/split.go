package p2mp

import (
	"cmp"
	"math"
	"net/netip"
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
)

// A piece is what one fragment has that the others lack.
type piece struct {
	groups      []Group
	unreachable []netip.Addr
}

// A splitter fills pieces, each with as much as it has room for.
type splitter struct {
	pieces []piece
	// room is what a message has beside the objects that every fragment repeats.
	room, used int
}

// split deals t's leaves and routes out to messages of at most maxLen bytes.
func (t *Tree) split(maxLen int) ([]piece, error) {
	shared := *t
	shared.Groups, shared.Unreachable = nil, nil
	frame, err := shared.appendMessage(nil, false, false)
	if err != nil {
		return nil, err
	}
	s := splitter{pieces: []piece{{}}, room: maxLen - len(frame)}
	if s.room < 0 {
		return nil, wire.Unencodable("Tree", "the %d bytes that each fragment repeats are more than %d", len(frame), maxLen)
	}
	for i := range t.Groups {
		if err := s.addGroup(t, t.Groups[i].inRouteOrder()); err != nil {
			return nil, wire.AtIndex(err, "Tree.Groups", i, 0)
		}
	}
	if err := s.addUnreachable(t.Unreachable); err != nil {
		return nil, err
	}
	// A cut can leave as many routes as leaves, and so pair routes that had no leaf.
	if _, err := t.pair(); err != nil {
		e := wire.AsError(err)
		return nil, wire.Unencodable(e.Element, "%s, so the tree cannot be split", e.Reason)
	}
	return s.pieces, nil
}

// take finds room for size bytes of a list, which costs overhead in each piece
// that it is in. It reports whether the list begins or begins anew.
func (s *splitter) take(element string, size, overhead int, isFirst bool) (begins bool, err error) {
	if !isFirst && s.used+size <= s.room {
		s.used += size
		return false, nil
	}
	if size += overhead; size > s.room {
		return false, wire.Unencodable(element, "one leaf needs %d bytes, but a fragment has room for %d", size, s.room)
	}
	if s.used+size > s.room {
		s.pieces, s.used = append(s.pieces, piece{}), 0
	}
	s.used += size
	return true, nil
}

func (s *splitter) last() *piece { return &s.pieces[len(s.pieces)-1] }

// addGroup cuts g between leaves, or without leaves between routes. The routes go by their index.
func (s *splitter) addGroup(t *Tree, g *Group) error {
	// END-POINTS, S2LS, and an empty ERO or a BANDWIDTH; a report repeats the first two.
	const endPoints, s2ls, other = 8, 8, 8
	addrLen, rounds := wire.AddrLen(g.Source), 1
	if t.Type == message.TypePCRpt && len(g.Actual) > 0 {
		rounds = 2
	}
	overhead := rounds*(endPoints+addrLen+s2ls) + other

	count := len(g.Leaves)
	if count == 0 {
		count = max(len(g.Intended), len(g.Actual), 1)
	}
	var w writer
	for i, from := 0, 0; i < count; i++ {
		one := g.cut(i, i+1, count)
		w.b = w.b[:0]
		putRoutes(&w, intended, one.Intended)
		putRoutes(&w, actual, one.Actual)
		if w.err != nil {
			return wire.Unencodable("Group", "route %d: %s", i, wire.AsError(w.err).Reason)
		}
		begins, err := s.take("Group", len(w.b)+rounds*addrLen*len(one.Leaves), overhead, i == 0)
		if err != nil {
			return err
		}
		p := s.last()
		if begins {
			from, p.groups = i, append(p.groups, Group{})
		}
		p.groups[len(p.groups)-1] = g.cut(from, i+1, count)
	}
	return nil
}

// inRouteOrder returns g with its leaves in the order of their routes, if each route
// ends at one of them. The routes must stay, since a secondary one follows its trunk.
func (g Group) inRouteOrder() *Group {
	index := map[netip.Addr]int{}
	for _, leaf := range g.Leaves {
		index[leaf] = math.MaxInt
	}
	for i, r := range slices.Concat(g.Intended, g.Actual) {
		leaf := end(r.Hops)
		earlier, isLeaf := index[leaf]
		if !isLeaf {
			return &g
		}
		index[leaf] = min(earlier, i)
	}
	g.Leaves = slices.SortedStableFunc(slices.Values(g.Leaves), func(a, b netip.Addr) int { return cmp.Compare(index[a], index[b]) })
	return &g
}

// cut returns the part of g from one index to another. That which ends at count has all the rest.
func (g *Group) cut(from, to, count int) Group {
	part := *g
	part.Leaves = between(g.Leaves, from, to, count)
	part.Intended, part.Actual = between(g.Intended, from, to, count), between(g.Actual, from, to, count)
	return part
}

func between[T any](list []T, from, to, count int) []T {
	if to == count {
		to = len(list)
	}
	return list[min(from, len(list)):min(to, len(list))]
}

func (s *splitter) addUnreachable(leaves []netip.Addr) error {
	for i, addr := range leaves {
		if _, err := s.take("Tree.Unreachable", wire.AddrLen(addr), wire.HeaderLen, i == 0); err != nil {
			return err
		}
		p := s.last()
		p.unreachable = append(p.unreachable, addr)
	}
	return nil
}
