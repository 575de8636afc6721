package message

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
)

// The rules for a route learn here what they need of its hops, whether those are
// decoded in a field or raw in Extra.

// firstHop returns the type of the route's first hop, and false if it has no hops.
// SR and SRv6 hops mix with no others, so the first tells the kind of a valid route.
func (f *fields) firstHop(r routeRef) (object.HopType, bool) {
	if !r.inField() {
		hops := object.RawHop(f.objectAt(r.at).Body())
		return hops.Type(), len(hops) > 0
	}
	if hops := f.routeInField(r).Hops; len(hops) > 0 {
		return hops[0].Type, true
	}
	return 0, false
}

// A hopSummary has the number of a route's hops, and the index of the first hop
// of each kind that some rule refuses. An index is none if there is no such hop.
type hopSummary struct {
	count          int
	srWithoutSID   int
	srv6WithoutSID int
	emptyEXRS      int
}

func (f *fields) summary(r routeRef) hopSummary {
	if r.inField() {
		return summaryOfHops(f.routeInField(r).Hops)
	}
	return summaryOfObject(f.objectAt(r.at))
}

func newHopSummary() hopSummary {
	return hopSummary{srWithoutSID: none, srv6WithoutSID: none, emptyEXRS: none}
}

func summaryOfHops(hops []object.Hop) hopSummary {
	s := newHopSummary()
	for i := range hops {
		if h := &hops[i]; len(h.Raw) > 0 {
			s.addRaw(h.Raw)
		} else {
			s.add(h.Type, h.SRFlags, h.SRv6Flags)
		}
	}
	return s
}

// summaryOfObject stops at broken framing, which is for the object's Validate to report.
func summaryOfObject(obj object.Raw) hopSummary {
	s := newHopSummary()
	for hop, err := range obj.Hops() {
		if err == nil {
			s.addRaw(hop)
		}
	}
	return s
}

func (s *hopSummary) add(t object.HopType, sr object.SRFlags, srv6 object.SRv6Flags) {
	switch {
	case t == object.HopSR && sr&object.SRSIDAbsent != 0 && s.srWithoutSID == none:
		s.srWithoutSID = s.count
	case t == object.HopSRv6 && srv6&object.SRv6SIDAbsent != 0 && s.srv6WithoutSID == none:
		s.srv6WithoutSID = s.count
	}
	s.count++
}

// shortestHop is the length of a header and two more bytes, in which an SR or SRv6 hop has its flags.
const shortestHop = 4

func isEmptyEXRS(hop object.RawHop) bool {
	return len(hop) == shortestHop && hop.Type() == object.HopEXRS
}

// firstEmptyEXRS returns the emptyEXRS of the hops' summary, at a fraction of its cost.
func firstEmptyEXRS(hops []object.Hop) int {
	for i := range hops {
		if isEmptyEXRS(hops[i].Raw) {
			return i
		}
	}
	return none
}

func (s *hopSummary) addRaw(hop object.RawHop) {
	var flags uint16
	if len(hop) >= shortestHop {
		flags = wire.U16(hop.Body())
	}
	if isEmptyEXRS(hop) && s.emptyEXRS == none {
		s.emptyEXRS = s.count
	}
	s.add(hop.Type(), object.SRFlags(flags), object.SRv6Flags(flags))
}
