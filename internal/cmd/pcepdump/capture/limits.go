package capture

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// Limits bound the memory that a capture takes.
type Limits struct {
	Bytes     int // of the segments that are kept, read or not
	Held      int // segments of one flow that wait for an earlier one
	Flows     int
	SamePorts int // flows that are told apart in one direction
}

// usualLimits are those that docs/pcepdump.md states.
var usualLimits = Limits{Bytes: 32 << 20, Held: 4096, Flows: 1 << 15, SamePorts: 8}

// A cause says why a flow stops waiting for bytes: because they will not come, or else at which limit.
type cause string

const notCaptured cause = ""

func (l Limits) ofBytes() cause {
	return cause(fmt.Sprintf("%.3g MiB of segments", float64(l.Bytes)/(1<<20)))
}

func (l Limits) ofHeld() cause  { return cause(fmt.Sprint(l.Held, " waiting segments in a flow")) }
func (l Limits) ofFlows() cause { return cause(fmt.Sprint(l.Flows, " flows")) }

func (l Limits) ofSamePorts() cause {
	return cause(fmt.Sprint(l.SamePorts, " connections on the same ports"))
}

// lacks says why the flow goes without the bytes that are described.
func (f *flow) lacks(bytes string, why cause) string {
	switch {
	case why != notCaptured:
		return fmt.Sprintf("at its limit of %s, pcepdump stopped waiting for %s", why, bytes)
	case f.mayResume:
		return fmt.Sprintf("at its limit of %s, pcepdump may have dropped %s", f.limits.ofFlows(), bytes)
	}
	return "the capture lacks " + bytes
}

func (f *flow) lacksBefore(n int64, why cause) string {
	return f.lacks(fmt.Sprintf("the %d bytes before this segment", n), why)
}

// shrink keeps the sessions within their limits.
func (s *sessions) shrink() {
	if s.count > s.limits.Flows {
		s.dropFlows()
	}
	if len(s.watched) > 2*s.limits.Flows { // the capture's clock stands still
		s.watched = slices.DeleteFunc(s.watched, func(f *flow) bool {
			if len(f.parts) == 0 {
				f.deadline = nil
			}
			return f.deadline == nil
		})
	}
	if s.bytes > s.limits.Bytes {
		s.dropBytes()
	}
}

// dropFlows makes room for more flows. The longest silent go first, and those that wait for bytes go last.
func (s *sessions) dropFlows() {
	var finished, unfinished []*flow
	for _, f := range s.byAge() {
		if f.isUnfinished() {
			unfinished = append(unfinished, f)
		} else {
			finished = append(finished, f)
		}
	}
	n := max(min(len(finished), s.count/2), s.count/8, 1) // enough that this is seldom done
	s.droppedFlows = true
	for _, f := range append(finished, unfinished...)[:n] {
		s.drop(f, s.limits.ofFlows())
		key := direction{f.last.From, f.last.To}
		if s.flows[key] = slices.DeleteFunc(s.flows[key], func(g *flow) bool { return g == f }); len(s.flows[key]) == 0 {
			delete(s.flows, key)
		}
	}
}

// dropBytes makes room for more segments. It takes a step only as far as the harmless ones before it are not enough.
func (s *sessions) dropBytes() {
	flows, goal := s.byAge(), s.limits.Bytes/8*7
	slices.SortStableFunc(flows, func(a, b *flow) int { return cmp.Compare(b.size, a.size) })
	for _, step := range []func(*flow){
		func(f *flow) { f.forget(s.limits.Bytes / 2 / s.count) },
		func(f *flow) { f.forget(0) },
		func(f *flow) { f.abandon(f.acked) }, // what has been acknowledged is not sent again
		func(f *flow) { f.abandon(math.MaxInt64) },
	} {
		for _, f := range flows {
			if s.bytes <= goal {
				return
			}
			step(f)
		}
	}
}

// abandon frees the parts that wait, up to a position.
func (f *flow) abandon(upTo int64) {
	f.stopWaiting(upTo, f.limits.ofBytes())
	f.forget(0)
}
