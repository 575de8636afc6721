package capture

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

const (
	// near is how far the sequence numbers of one connection can jump, and its acknowledgements too.
	near = 16 << 20
	// patience is how many seconds of the capture a flow waits for a segment that has been acknowledged.
	patience = 10
)

type direction struct{ from, to string }

// sessions gives each segment of a capture to its flow. Addresses and ports do not
// settle that, since both ends of every session may use port 4189 (RFC 5440 section 5).
type sessions struct {
	yield   func(Message, error) bool
	stopped bool
	limits  Limits

	flows        map[direction][]*flow // the newest last
	count, bytes int                   // of the flows, and of their segments in bytes
	watched      []*flow               // those that have a deadline
	droppedFlows bool                  // at their limit

	segments      int     // so far
	now, lastLook float64 // the time of the last segment, and of the last look at the deadlines

	lacksTime, lacksHeaders bool // each is said once
}

func (s *sessions) emit(m Message, err error) { s.stopped = s.stopped || !s.yield(m, err) }

// add takes the next segment of the capture, and reports whether more are wanted.
func (s *sessions) add(seg segment) bool {
	s.tick(seg)
	if seg.headerCut && !s.lacksHeaders {
		s.lacksHeaders = true
		s.emit(Message{}, fmt.Errorf("frame %d is cut before the end of its TCP header, and all such frames are skipped: %s", seg.Number, noSnapLength))
	}
	if seg.has(flagSYN) {
		seg.seq++
	}
	f := s.find(seg)
	switch {
	case seg.has(flagRST): // its text is no part of the stream, and its numbers may be guesses
		for _, f := range []*flow{f, s.peerOf(seg)} {
			if f != nil {
				f.close()
			}
		}
	case seg.has(flagSYN|flagACK) || seg.length > 0:
		if f == nil {
			f = s.open(seg)
		}
		f.add(seg)
		// A flow that has been silent since f took another's place is of the older connection.
		if peer := s.peerOf(seg); peer != nil && peer.active >= f.succeeded {
			peer.acknowledged(seg)
		}
	}
	s.shrink()
	return !s.stopped
}

// tick moves the capture's clock, and lets the flows whose deadline has passed stop waiting.
func (s *sessions) tick(seg segment) {
	if seg.Time == "" && !s.lacksTime {
		s.lacksTime = true
		s.emit(Message{}, Note(fmt.Sprintf("the time of frame %d cannot be read: such frames are shown without one", seg.Number)))
	}
	s.segments, s.now = s.segments+1, seg.seconds
	if math.Abs(s.now-s.lastLook) < 1 {
		return
	}
	watched := s.watched
	s.watched, s.lastLook = nil, s.now
	for _, f := range watched {
		f.checkDeadline()
	}
}

// find returns the flow that a segment fits best, or nil if it starts a connection.
func (s *sessions) find(seg segment) (best *flow) {
	least := int64(near)
	for _, f := range s.flows[direction{seg.From, seg.To}] {
		if f.repeatsBefore(seg) != nil {
			return nil
		}
		if d := f.distance(seg); d < near && d <= least {
			best, least = f, d
		}
	}
	return best
}

// peerOf returns the flow that a segment acknowledges, if there is one.
func (s *sessions) peerOf(seg segment) (best *flow) {
	least := int64(near)
	for _, f := range s.flows[direction{seg.To, seg.From}] {
		if d := f.outside(f.position(seg.ack)); seg.has(flagACK) && d < near && d <= least {
			best, least = f, d
		}
	}
	return best
}

// distance says how badly a segment fits the flow. From near on, it is of another connection.
func (f *flow) distance(seg segment) int64 {
	at := f.position(seg.seq)
	if seg.has(flagSYN) {
		return f.distanceOfSYN(at, seg)
	}
	same, differs := f.compare(at, seg.payload)
	switch {
	case differs && !f.isProbe(at, seg): // other bytes are no retransmission
		return near
	case f.sentFIN && at+int64(seg.length) > f.sent+1: // nothing follows a FIN
		return near
	case same, at == f.next:
		return 0
	case seg.has(flagACK) && f.acks && math.Abs(float64(int32(seg.ack-f.ack))) >= near, f.startsAnother(at, seg):
		return near
	}
	return 1 + f.outside(at)
}

// distanceOfSYN is distance for a SYN, which may be a repeat or be captured after data.
func (f *flow) distanceOfSYN(at int64, seg segment) int64 {
	const window = 1 << 16 // the most that a SYN can offer
	isOver := f.closed && f.next > f.first && seg.seconds > f.closedAt
	if at == f.first && !isOver || f.waiting && len(f.parts) > 0 && at < f.first && f.first-at < window {
		return 0
	}
	return near
}

// startsAnother reports whether bytes that are no known repeat lie where the flow's session has no room for them.
func (f *flow) startsAnother(at int64, seg segment) bool {
	switch {
	case seg.length <= 1, at >= f.next:
		return false
	case at < f.first:
		return f.anchored
	case at == f.first:
		return f.isForgotten(at)
	}
	return framing.Opens(seg.payload)
}

// open starts the flow of a new connection.
func (s *sessions) open(seg segment) *flow {
	key := direction{seg.From, seg.To}
	var kept []*flow
	var earlier []segment
	for i, old := range s.flows[key] {
		if repeats := old.repeatsBefore(seg); repeats != nil {
			earlier = repeats
			old.clearRepeats()
		}
		sameStart := old.position(seg.seq) == old.first
		if sameStart && old.isForgotten(old.first) && !seg.has(flagSYN) {
			old.fail(seg.Packet, "this sequence number was seen too long ago to tell a repeat from a new connection: it is read as new")
		}
		switch {
		case sameStart && seg.has(flagSYN): // it cannot be told from the new one
			s.drop(old, notCaptured)
		case i == 0 && len(s.flows[key]) == s.limits.SamePorts:
			s.drop(old, s.limits.ofSamePorts())
		default:
			old.replaced, kept = true, append(kept, old)
			old.watch()
		}
	}
	f := s.newFlow(append(earlier, seg)[0])
	f.mayResume = s.droppedFlows && !seg.has(flagSYN)
	if len(kept) > 0 {
		f.succeeded = s.segments
	}
	s.flows[key], s.count = append(kept, f), s.count+1
	for _, seg := range earlier {
		f.add(seg)
	}
	return f
}

func (s *sessions) drop(f *flow, why cause) {
	f.end(why)
	f.grow(-f.size)
	f.parts, f.replaced, s.count = nil, false, s.count-1
}

// byAge returns all flows, the longest silent first.
func (s *sessions) byAge() (all []*flow) {
	for _, flows := range s.flows {
		all = append(all, flows...)
	}
	slices.SortFunc(all, func(a, b *flow) int { return cmp.Compare(a.active, b.active) })
	return all
}

func (s *sessions) end() {
	cut := false
	for _, f := range s.byAge() {
		f.stopWaiting(math.MaxInt64, notCaptured)
		cut = cut || f.stream.Missing() > 0 && f.sent == f.next && !f.closed && !f.replaced
		f.end(notCaptured)
	}
	if cut {
		s.emit(Message{}, Note("the capture ends inside a message; "+joinRotated))
	}
}

const (
	joinRotated  = "if it is one file of a rotated capture, join the files with mergecap"
	noSnapLength = "capture again without a snap length (tcpdump -s 0)"
)
