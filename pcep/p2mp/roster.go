package p2mp

import (
	"net/netip"
	"slices"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// In a report, an S2LS and its routes need no END-POINTS of their own (RFC 8623
// section 6.1). They are then a run, which is held as a Group without leaves. Its
// status is that of the leaves to which its routes lead, in whichever group those are.

// A roster has the leaves that a report has named so far, and finds those of each run.
type roster struct {
	// groupOf gives the last group that named a leaf.
	groupOf map[netip.Addr]*Group
	// unrecorded has the leaves for which no actual route has come.
	unrecorded map[netip.Addr]bool
}

func newRoster() roster {
	return roster{groupOf: map[netip.Addr]*Group{}, unrecorded: map[netip.Addr]bool{}}
}

// A leafRoute is a route that has hops, and the leaf that it leads to.
type leafRoute struct {
	leaf  netip.Addr
	route Route
}

// statuses has the status of each leaf that an S2LS is about.
type statuses map[netip.Addr]pcep.Optional[object.LSPStatus]

// resolve takes a group and the runs after it, and returns the groups that the report
// would have with END-POINTS before every S2LS. If the leaves of a run cannot be
// told it returns open, whose runs Tree.Leaves and Tree.Append then refuse.
func (r *roster) resolve(open []Group) []Group {
	g := &open[0]
	if last := &open[len(open)-1]; len(open) == 2 && !g.Status.Present && !last.hasRoutes() {
		g.Status, open = last.Status, open[:1] // the group's own S2LS, after its routes
	}
	for i := 1; i < len(open); i++ {
		if !open[i].hasRoutes() { // an S2LS alone says what it would before an empty RRO
			open[i].Actual = []Route{{}}
		}
	}
	r.enter(open)
	if len(open) == 1 {
		return open
	}

	status := statuses{}
	for _, leaf := range g.Leaves {
		status[leaf] = g.Status
	}
	// The status of the actual routes counts, so they go last.
	planned, ok := r.follow(open, intended, status)
	if !ok {
		return open
	}
	recorded, ok := r.follow(open, actual, status)
	if !ok {
		return open
	}
	return r.regroup(open, planned, recorded, status)
}

// enter notes the leaves of the open group, and those to which actual routes lead.
func (r *roster) enter(open []Group) {
	g := &open[0]
	hasActual := slices.ContainsFunc(open, func(run Group) bool { return len(run.Actual) > 0 })
	for _, leaf := range g.Leaves {
		if hasActual {
			delete(r.unrecorded, leaf)
		} else if r.groupOf[leaf] == nil {
			r.unrecorded[leaf] = true
		}
		r.groupOf[leaf] = g
	}
	for _, route := range allRoutes(open, actual) {
		delete(r.unrecorded, end(route.Hops))
	}
}

// follow finds the leaf of each route of one kind, and gives it the status of the
// route's run. It reports whether that could be done.
func (r *roster) follow(open []Group, kind routeKind, status statuses) (found []leafRoute, ok bool) {
	g := &open[0]
	oneForEach := len(allRoutes(open, kind)) == len(g.Leaves)
	// An empty route stands for those of the group's leaves that have none.
	var ofTheRest pcep.Optional[object.LSPStatus]
	index := -1
	for i := range open {
		run := &open[i]
		// An S2LS is about the routes that directly follow it.
		applies := run.Status.Present && (kind == intended || len(run.Intended) == 0)
		// A route that ends at no leaf is taken for the open group's. If it could as well
		// be the actual route of an earlier group, that guess must not change a status.
		doubtful := kind == actual && len(g.Intended) > 0 && len(r.unrecorded) > 0 && applies && run.Status != g.Status
		for _, route := range run.routes(kind) {
			index++
			leaf := end(route.Hops)
			switch {
			case r.groupOf[leaf] != nil:
			case doubtful:
				return nil, false
			case len(route.Hops) > 0 && oneForEach:
				leaf = g.Leaves[index]
			case len(route.Hops) > 0, applies && ofTheRest.Present && ofTheRest != run.Status:
				return nil, false
			default:
				if applies {
					ofTheRest = run.Status
				}
				continue
			}
			// The group's own S2LS is about its own leaves alone.
			if applies && (i > 0 || r.groupOf[leaf] == g) {
				status[leaf] = run.Status
			}
			found = append(found, leafRoute{leaf, route})
		}
	}
	if ofTheRest.Present {
		status.setOthers(g.Leaves, found, ofTheRest)
	}
	return found, true
}

// setOthers sets the status of those leaves to which none of routes leads.
func (s statuses) setOthers(leaves []netip.Addr, routes []leafRoute, status pcep.Optional[object.LSPStatus]) {
	hasRoute := map[netip.Addr]bool{}
	for _, r := range routes {
		hasRoute[r.leaf] = true
	}
	for _, leaf := range leaves {
		if !hasRoute[leaf] {
			s[leaf] = status
		}
	}
}

// regroup returns the open group with all the intended routes, then groups for the
// leaves with actual routes, and then groups for other leaves whose status differs.
func (r *roster) regroup(open []Group, planned, recorded []leafRoute, status statuses) []Group {
	g := &open[0]
	groups := []Group{{Type: g.Type, Source: g.Source, Leaves: g.Leaves, Status: g.Status, Intended: allRoutes(open, intended)}}

	var previous *Group // the one that named the leaf before
	add := func(leaf netip.Addr) *Group {
		if from := r.groupOf[leaf]; from != previous || groups[len(groups)-1].Status != status[leaf] {
			groups = append(groups, Group{Type: from.Type, Source: from.Source, Status: status[leaf]})
			previous = from
		}
		last := &groups[len(groups)-1]
		last.Leaves = append(last.Leaves, leaf)
		delete(status, leaf)
		return last
	}
	for _, found := range recorded {
		last := add(found.leaf)
		last.Actual = append(last.Actual, found.route)
	}

	previous = nil
	others := slices.Clone(g.Leaves)
	for _, found := range planned {
		others = append(others, found.leaf)
	}
	for _, leaf := range others {
		if s := status[leaf]; s.Present && s != r.groupOf[leaf].Status {
			add(leaf)
		}
	}
	return groups
}

func allRoutes(groups []Group, kind routeKind) (routes []Route) {
	for i := range groups {
		routes = append(routes, groups[i].routes(kind)...)
	}
	return routes
}
