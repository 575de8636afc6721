package p2mp

import (
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// A grouper gathers END-POINTS, S2LS objects and routes into groups.
type grouper struct {
	closed []Group
	// open is the group of the last END-POINTS, and then the runs that follow it (see roster).
	open []Group

	// The other fields are for a report.
	isReport bool
	roster   roster
	// twins maps the END-POINTS of each closed group with an ERO or a SERO to its index.
	twins map[string]int
	// firstUnrecorded is the index after that of the last closed group with actual routes.
	firstUnrecorded int
}

func newGrouper(t message.Type) grouper {
	return grouper{isReport: t == message.TypePCRpt, roster: newRoster(), twins: map[string]int{}}
}

// take ignores an object that neither starts a group nor belongs to one.
func (r *grouper) take(decoded pcep.Element) {
	switch o := decoded.(type) {
	case *object.P2MPEndPoints:
		r.close()
		r.open = []Group{{Type: o.LeafType, Source: o.Source, Leaves: o.Destinations}}
	case *object.S2LS:
		if g := r.current(); len(r.open[0].Leaves) > 0 && (g.Status.Present || g.hasRoutes()) {
			r.open = append(r.open, Group{})
		}
		r.current().Status = pcep.Some(o.Status)
	case *object.ERO:
		g := r.current()
		g.Intended = append(g.Intended, Route{Hops: o.Hops})
	case *object.SERO:
		g := r.current()
		g.Intended = append(g.Intended, Route{Secondary: true, Hops: o.Hops})
	case *object.RRO:
		g := r.current()
		g.Actual = append(g.Actual, Route{Hops: o.Hops})
	case *object.SRRO:
		g := r.current()
		g.Actual = append(g.Actual, Route{Secondary: true, Hops: o.Hops})
	}
}

// current returns the group that the next route goes to. Ahead of any END-POINTS, it has no leaves.
func (r *grouper) current() *Group {
	if len(r.open) == 0 {
		r.open = []Group{{}}
	}
	return &r.open[len(r.open)-1]
}

// finish returns the groups, once every object has been taken.
func (r *grouper) finish() []Group {
	r.close()
	return r.closed
}

// close ends the open group.
func (r *grouper) close() {
	if r.isReport && len(r.open) > 0 {
		r.open = r.roster.resolve(r.open)
	}
	for _, g := range r.open {
		r.add(g)
	}
	r.open = nil
}

// add appends a closed group. A report names its leaves once for their intended
// routes and again for their actual ones. The two become one group, unless that
// would move a route ahead of one from which it may branch.
func (r *grouper) add(g Group) {
	twin, isRepeat := 0, false
	if r.isReport && g.Source.IsValid() {
		key := g.endPoints()
		twin, isRepeat = r.twins[key]
		isRepeat = isRepeat && len(g.Intended) == 0 && len(g.Actual) > 0 && twin >= r.firstUnrecorded
		if len(g.Intended) > 0 {
			r.twins[key] = len(r.closed)
		}
	}
	g.Intended, g.Actual = withoutPlaceholder(g.Intended), withoutPlaceholder(g.Actual)
	switch {
	case isRepeat:
		r.closed[twin].Actual = g.Actual
		if g.Status.Present { // that of the actual routes counts (RFC 8623 section 6.1)
			r.closed[twin].Status = g.Status
		}
		r.firstUnrecorded = twin + 1
	case len(g.Actual) > 0:
		r.closed = append(r.closed, g)
		r.firstUnrecorded = len(r.closed)
	case g.Source.IsValid() || g.hasRoutes() || g.ExistingBandwidth.Present || len(r.closed) > 0:
		r.closed = append(r.closed, g)
	}
}

// endPoints returns a key that groups share if their END-POINTS say the same.
func (g *Group) endPoints() string {
	// The addresses are from decoded objects, so only their number can fail this, and then no twin exists.
	key, _ := (&object.P2MPEndPoints{LeafType: g.Type, Source: g.Source, Destinations: g.Leaves}).MarshalBinary()
	return string(key)
}

func (g *Group) hasRoutes() bool { return len(g.Intended)+len(g.Actual) > 0 }

func withoutPlaceholder(routes []Route) []Route {
	if len(routes) == 1 && len(routes[0].Hops) == 0 {
		return nil
	}
	return routes
}
