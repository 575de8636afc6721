package autobw

import (
	"cmp"
	"slices"

	"github.com/pcepwire/pcepwire/pcep"
)

// request is an update or a creation that the PCC has not answered.
type request struct {
	resize
	srpID      uint32
	on         bool // it has the TLV
	change     change
	overwhelms uint32 // how often the PCC had announced that state
}

// applyTo does to s what the request does at a PCC that takes it.
func (r *request) applyTo(s *setting) {
	if !r.on {
		s.take(nil)
		return
	}
	s.on = true
	r.change.applyTo(s)
}

// maxRequests is how many unanswered requests for one LSP a PCE tells apart.
const maxRequests = 4

// requests is a PCE's unanswered requests for one LSP, oldest first.
//
// Those from before the end of a delegation have lapsed, and the rest are in force.
// The PCC will refuse or discard a lapsed one, unless it has delegated the LSP again
// by then. So it counts only if a report has its very SRP-ID.
type requests struct {
	list           [maxRequests]request
	length, lapsed int
}

func (q *requests) inForce() []request { return q.list[q.lapsed:q.length] }
func (q *requests) anyInForce() bool   { return q.length > q.lapsed }
func (q *requests) anyLapsed() bool    { return q.lapsed > 0 }
func (q *requests) lapse()             { q.lapsed = q.length }

// anyLapsedOff reports whether a lapsed request lacks the TLV.
func (q *requests) anyLapsedOff() bool {
	return slices.ContainsFunc(q.list[:q.lapsed], func(r request) bool { return !r.on })
}

func (q *requests) add(r request) {
	if q.length == maxRequests {
		q.makeRoom()
	}
	q.list[q.length] = r
	q.length++
}

// makeRoom forgets the oldest request that does nothing to the setting that the
// next does not. If there is none, the two oldest become one, unless the first has lapsed.
func (q *requests) makeRoom() {
	for i := range q.length {
		nextIsOff := i+1 < q.length && !q.list[i+1].on
		if r := &q.list[i]; r.change.state == unchanged && (r.on || nextIsOff) {
			q.remove(i)
			return
		}
	}
	if first, second := &q.list[0], &q.list[1]; q.lapsed == 0 {
		second.change.addBefore(first.change)
		if !first.on && second.on {
			second.change.state = restarted
		}
	}
	q.remove(0)
}

func (q *requests) remove(i int) {
	q.length = len(slices.Delete(q.list[:q.length], i, i+1))
	if i < q.lapsed {
		q.lapsed--
	}
}

// refuse removes and returns the request that has the SRP-ID.
func (q *requests) refuse(srpID uint32) (r request, ok bool) {
	for i, r := range q.list[:q.length] {
		if r.srpID == srpID {
			q.remove(i)
			return r, true
		}
	}
	return r, false
}

// isAnsweredBy reports whether a report with the SRP-ID acknowledges any request.
func (q *requests) isAnsweredBy(srpID uint32) bool {
	return q.length > 0 && answers(srpID, q.list[0].srpID)
}

// hasForgotten reports whether an SRP-ID is older than a request in the list, and is not in it.
func (q *requests) hasForgotten(srpID uint32) (older bool) {
	for i := range q.length {
		if q.list[i].srpID == srpID {
			return false
		}
		older = answers(q.list[i].srpID, srpID)
	}
	return older
}

// nextAnswered removes and returns the oldest request that a report with the SRP-ID acknowledges.
func (q *requests) nextAnswered(srpID uint32) (r request, ok bool) {
	for !ok && q.isAnsweredBy(srpID) {
		r, ok = q.list[0], q.lapsed == 0 || q.list[0].srpID == srpID
		q.remove(0)
	}
	return r, ok
}

// lastBandwidth returns that of the last request in force that has one.
func (q *requests) lastBandwidth() (last pcep.Optional[pcep.Bandwidth]) {
	for _, r := range q.inForce() {
		last = cmp.Or(r.to, last)
	}
	return last
}

// changes returns what the requests in force change together.
func (q *requests) changes() (all change) {
	for _, r := range q.inForce() {
		all.add(r.change)
	}
	return all
}
