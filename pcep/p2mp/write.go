package p2mp

import (
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
)

// Append appends t to dst as a message, in the order of RFC 8623 section 6. If the
// message would have more than maxLen bytes, Append writes fragments instead. Each has
// some of the leaves, their routes, and all the other objects. A maxLen of 0 stands for 65,535.
// For that, the routes of each leaf must fit into a message, and a report's actual routes
// must be in the order of its intended ones. Append makes no route secondary by itself.
//
// Append sets the P2MP and Fragmentation flags, the EROCompression flag if a route is
// secondary, and the P flag of END-POINTS. It refuses what t's type of message cannot
// carry, but does not validate. On an error it returns dst as it was.
func (t *Tree) Append(dst []byte, maxLen int) ([]byte, error) {
	if maxLen == 0 || maxLen > wire.MaxLen {
		maxLen = wire.MaxLen
	}
	if err := t.check(); err != nil {
		return dst, err
	}
	compressed := slices.ContainsFunc(t.Groups, func(g Group) bool {
		isSecondary := func(r Route) bool { return r.Secondary }
		return slices.ContainsFunc(g.Intended, isSecondary) || slices.ContainsFunc(g.Actual, isSecondary)
	})
	if b, err := t.appendMessage(dst, compressed, false); err == nil && len(b)-len(dst) <= maxLen {
		return b, nil
	}
	pieces, err := t.split(maxLen)
	b := dst
	for i := 0; i < len(pieces) && err == nil; i++ {
		fragment := *t
		fragment.Groups, fragment.Unreachable = pieces[i].groups, pieces[i].unreachable
		b, err = fragment.appendMessage(b, compressed, i < len(pieces)-1)
	}
	if err != nil {
		return dst, err
	}
	return b, nil
}

// check refuses what would be lost, or be read back as something else.
func (t *Tree) check() error {
	request, response, report := t.Type == message.TypePCReq, t.Type == message.TypePCRep, t.Type == message.TypePCRpt
	switch {
	case t.stateful() && !report && t.Type != message.TypePCUpd && t.Type != message.TypePCInitiate:
		return wire.Unencodable("Tree.Type", "a %v holds no tree", t.Type)
	case t.stateful() && !t.LSP.Present:
		return wire.Unencodable("Tree.LSP", "is absent")
	case !t.stateful() && !t.RP.Present:
		return wire.Unencodable("Tree.RP", "is absent")
	case t.stateful() && t.RP.Present:
		return t.misplaced("Tree.RP")
	case !t.stateful() && t.SRP.Present:
		return t.misplaced("Tree.SRP")
	case !response && t.NoPath.Present:
		return t.misplaced("Tree.NoPath")
	case !response && len(t.Unreachable) > 0:
		return t.misplaced("Tree.Unreachable")
	case !report && t.ActualBandwidth.Present:
		return t.misplaced("Tree.ActualBandwidth")
	case !report && len(t.ActualMetrics) > 0:
		return t.misplaced("Tree.ActualMetrics")
	case request && t.Bandwidth.Present && t.Bandwidth.Value.Existing:
		return wire.Unencodable("Tree.Bandwidth.Existing", "belongs in a group's ExistingBandwidth")
	}
	for i := range t.Groups {
		if err := t.checkGroup(i); err != nil {
			return wire.AtIndex(err, "Tree.Groups", i, 0)
		}
	}
	for i, x := range t.Extra {
		if t.hasField(x.Object) {
			return wire.Unencodable(wire.Index("Tree.Extra", i), "%v belongs in a field", x.Object.Class())
		}
	}
	return nil
}

func (t *Tree) checkGroup(i int) error {
	request, report := t.Type == message.TypePCReq, t.Type == message.TypePCRpt
	g := &t.Groups[i]
	size := wire.AddrLen(g.Source)
	switch {
	case !report && g.Status.Present:
		return t.misplaced("Group.Status")
	case request && len(g.Intended) > 0:
		return t.misplaced("Group.Intended")
	case !request && !report && len(g.Actual) > 0:
		return t.misplaced("Group.Actual")
	case !request && g.ExistingBandwidth.Present:
		return t.misplaced("Group.ExistingBandwidth")
	// Routes without END-POINTS are read as those of the group before them.
	case size == 0 && (g.Source.IsValid() || i > 0 || g.Type != 0 || len(g.Leaves) > 0 || report && len(g.Actual) > 0 && len(t.Groups) > 1):
		return wire.BadAddr("Group.Source", 0)
	}
	for n, leaf := range g.Leaves {
		if wire.AddrLen(leaf) != size {
			return wire.BadAddr(wire.Index("Group.Leaves", n), size)
		}
	}
	return nil
}

func (t *Tree) misplaced(element string) error {
	return wire.Unencodable(element, "has no place in a %v", t.Type)
}
