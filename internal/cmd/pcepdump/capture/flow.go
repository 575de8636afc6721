package capture

import (
	"fmt"
	"math"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

const (
	// negotiation is more bytes than stand between two Opens of one session (RFC 5440 section 6.2).
	negotiation = 256
	// twoHeaders are enough to tell whether a message starts.
	twoHeaders = 8
)

// A flow is one direction of a connection. Its positions are sequence numbers that do not wrap.
type flow struct {
	*sessions
	history
	stream framing.Stream
	last   Packet  // holds the stream's last bytes
	late   []*part // parts before next that have not been read

	first, next int64 // the first byte seen, and the one awaited
	sent        int64 // how far the sender is known to have come
	witness     Packet
	sentFIN     bool  // a FIN shows that, so it is exact
	acked       int64 // how far the receiver has acknowledged
	ack         uint32
	acks        bool // ack is what this flow last acknowledged

	anchored bool // first is where the session starts, as a SYN or an Open shows
	waiting  bool // nothing has been read, since the start of a message may still come
	answered bool // the handshake is past the SYN, so the peer's acknowledgements are of this connection
	tls      bool // the rest cannot be read
	closed   bool
	closedAt float64
	replaced bool // a newer connection has the same ports

	mayResume bool // it may be the rest of a flow that was dropped at the limit of flows
	overdue   bool // it stands for late parts of another flow, which has read on past their gap

	active, succeeded int // which segment of the capture was its last, and made it replace another
	deadline          *deadline
}

// A deadline is when a flow stops waiting for what it lacked when the deadline was set.
type deadline struct {
	seconds float64
	acked   int64
	active  int
}

func (s *sessions) newFlow(seg segment) *flow {
	at := int64(seg.seq)
	f := &flow{sessions: s, first: at, next: at, sent: at, witness: seg.Packet, acked: math.MinInt64, last: seg.Packet, waiting: true}
	f.history = history{total: &s.bytes}
	f.stream.Emit = func(frame framing.Frame) {
		if !f.tls {
			s.emit(Message{frame, f.last}, nil)
		}
		f.tls = f.tls || frame.TLS
	}
	return f
}

// position unwraps a sequence number (RFC 9293 section 3.4).
func (f *flow) position(seq uint32) int64 { return f.next + int64(int32(seq-uint32(f.next))) }

// outside returns how far a position is from those that the flow has used.
func (f *flow) outside(at int64) int64 { return max(f.first-at, at-f.sent, 0) }

// isProbe recognises a keep-alive, which is one before the next byte and may carry any byte (RFC 9293 section 3.8.4).
func (f *flow) isProbe(at int64, seg segment) bool {
	return seg.length == 1 && (at == f.next-1 || at == f.sent-1)
}

func (f *flow) held() []*part { return f.parts[f.index(f.next):] }

func (f *flow) close() {
	if !f.closed {
		f.closed, f.closedAt = true, f.now
	}
}

// add takes a segment of the sender.
func (f *flow) add(seg segment) {
	at := f.position(seg.seq)
	if f.active = f.segments; seg.has(flagSYN) && f.waiting {
		f.first, f.next, f.anchored, f.waiting = at, at, true, false
	}
	if seg.has(flagACK) {
		f.ack, f.acks, f.answered = seg.ack, true, true
	}
	f.reached(at+int64(seg.length), seg.Packet)
	if seg.has(flagFIN) {
		f.close()
		f.sent, f.witness, f.sentFIN = at+int64(seg.length), seg.Packet, true
	}
	for _, p := range f.record(at, seg) {
		if p.at < f.next && f.waiting { // without a SYN, the first segment seen need not be the first one sent
			f.first, f.next = p.at, p.at
		} else if p.at < f.next {
			f.late = insert(f.late, p)
			f.readLate(len(f.late) > f.limits.Held, f.limits.ofHeld())
		}
	}
	if f.drain(); len(f.held()) > f.limits.Held {
		f.skipGap(f.limits.ofHeld())
	}
	f.watch()
}

// acknowledged takes a segment of the receiver.
func (f *flow) acknowledged(seg segment) {
	at := f.position(seg.ack)
	// A SYN can be answered with the numbers of an older connection (RFC 9293 section 3.5.1).
	if f.answered = f.answered || at == f.first || !f.anchored; f.answered {
		f.acked = max(f.acked, at)
		f.reached(at, Packet{Number: seg.Number, From: seg.To, To: seg.From})
		f.watch()
	}
}

func (f *flow) reached(at int64, witness Packet) {
	if at > f.sent && !f.sentFIN {
		f.sent, f.witness = at, witness
	}
}

// drain reads the parts that no gap holds back.
func (f *flow) drain() {
	if f.waiting && !f.startsReading() {
		return
	}
	for _, p := range f.held() {
		if p.at > f.next && !f.startsSession(p) {
			return
		}
		f.last, f.next = p.Packet, p.end()
		f.stream.Add(p.payload, 0)
		if p.isCut() {
			f.lose(p.Packet, fmt.Sprintf("the capture has %d of the segment's %d bytes: %s", len(p.payload), p.length, noSnapLength))
		}
	}
}

// startsSession reports whether a part after a gap starts the next session, whose
// numbers are only a little higher. The stream then starts again.
func (f *flow) startsSession(p *part) bool {
	if p.at-f.next <= negotiation || !framing.Opens(bytesAt(f.held(), p.at, twoHeaders)) {
		return false
	}
	f.stream.End()
	f.tls = false
	return true
}

// startsReading ends the wait if a message starts at next, or after a keep-alive there.
func (f *flow) startsReading() bool {
	held := f.held()
	head := bytesAt(held, f.next, twoHeaders)
	if !framing.Starts(head) && len(held) > 0 && (held[0].at > f.next || held[0].length == 1) {
		if head = bytesAt(held, f.next+1, twoHeaders); framing.Starts(head) {
			if f.next++; held[0].at < f.next {
				f.late = insert(f.late, held[0])
			}
			f.first = f.next
		}
	}
	f.waiting, f.anchored = !framing.Starts(head), framing.Opens(head) && len(f.late) == 0
	return !f.waiting
}

// skipGap gives up waiting for what comes before the first held part.
func (f *flow) skipGap(why cause) {
	const longest = 1 << 16
	p := f.held()[0]
	switch head := bytesAt(f.held(), f.next, longest); {
	case p.at > f.next && f.startsSession(p):
	case p.at > f.next:
		f.lose(p.Packet, f.lacksBefore(p.at-f.next, why))
		f.next = p.at
	case len(head) == 1 && head[0] != 0x20 && p.length == 1: // a keep-alive
		f.next++
		return
	case !p.isCut() && !framing.Resembles(head) && !framing.Nests(head):
		f.lose(p.Packet, f.lacksStart(why))
	}
	f.waiting = false
	f.drain()
}

// lacksStart says why the flow's bytes start with no message.
func (f *flow) lacksStart(why cause) string {
	const skipped = ": bytes are skipped up to the next message"
	switch {
	case f.overdue:
		return "this segment came after pcepdump had stopped waiting for it" + skipped
	case why != notCaptured || f.mayResume:
		return f.lacks("the start of this message", why) + skipped
	}
	return "the capture lacks the start of this message, or this is not PCEP" + skipped + "; " + joinRotated
}

// readLate reads the late parts, each stretch of them as a flow of its own. Unless
// all are wanted, it leaves a stretch that may still grow at either end.
func (f *flow) readLate(all bool, why cause) {
	var left []*part
	for rest := f.late; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].at == rest[n-1].end() {
			n++
		}
		stretch, end := rest[:n], rest[n-1].end()
		rest = rest[n:]
		after := f.parts[f.index(end):]
		hasGap := len(after) > 0 && after[0].at > end
		if !all && (hasGap || !framing.Starts(bytesAt(stretch, stretch[0].at, twoHeaders))) {
			left = append(left, stretch...)
			continue
		}
		own := f.newFlow(segment{Packet: stretch[0].Packet})
		own.parts, own.next, own.sent, own.tls = stretch, stretch[0].at, end, f.tls && end > f.first
		own.mayResume, own.overdue = f.mayResume, stretch[0].at >= f.first
		own.drain()
		if own.end(why); hasGap && end < f.first {
			f.fail(after[0].Packet, f.lacksBefore(after[0].at-end, why))
		}
		if len(rest) == 0 || rest[0].at >= f.first {
			f.first = min(f.first, f.parts[0].at)
		}
	}
	f.late = left
}

// watch sets a deadline if the flow lacks something that will not be sent again.
// The deadline leaves time for a segment that is captured after its acknowledgement.
func (f *flow) watch() {
	held := f.held()
	if f.deadline == nil && (f.replaced || len(f.late) > 0 || len(held) > 0 && held[0].at <= f.acked) {
		f.deadline = &deadline{f.now + patience, f.acked, f.active}
		f.watched = append(f.watched, f)
	}
}

func (f *flow) checkDeadline() {
	d := f.deadline
	if f.now < d.seconds {
		f.watched = append(f.watched, f)
		return
	}
	if f.deadline = nil; f.replaced && f.active == d.active {
		f.end(notCaptured)
		return
	}
	f.stopWaiting(d.acked, notCaptured)
	f.watch()
}

// stopWaiting reads the late parts, and those that are held up to a position.
func (f *flow) stopWaiting(upTo int64, why cause) {
	f.readLate(true, why)
	for held := f.held(); len(held) > 0 && held[0].at <= upTo; held = f.held() {
		f.skipGap(why)
	}
}

// end shows all that the flow still has, and says what it lacks.
func (f *flow) end(why cause) {
	f.stopWaiting(math.MaxInt64, why)
	// One more may be a FIN, or the step from a keep-alive. If it is a byte, its message shows as truncated.
	switch n := f.sent - f.next; {
	case f.sentFIN && (n > 1 || n == 1 && !f.waiting):
		f.lose(f.witness, f.lacksBefore(n, why))
	case n > 1:
		f.lose(f.witness, f.lacks(fmt.Sprintf("the last %d bytes, which this frame shows were sent", n), why))
	}
	f.stream.End()
	f.stream, f.sent = framing.Stream{Emit: f.stream.Emit}, f.next
}

// isUnfinished reports whether the flow waits for bytes.
func (f *flow) isUnfinished() bool {
	return len(f.held())+len(f.late)+f.stream.Missing() > 0 || f.sent > f.next+1
}

// forget keeps no more than size bytes of the parts that have been read.
func (f *flow) forget(size int) { f.forgetBefore(f.next, f.late, size) }

// repeatsBefore returns the segments that lead from the flow's start to seg, if they were taken for
// repeats and seg differs. They were then the start of a connection that uses the same numbers.
func (f *flow) repeatsBefore(seg segment) (repeats []segment) {
	const most = 64
	at, next := f.position(seg.seq), f.first
	if _, differs := f.compare(at, seg.payload); !differs || f.isProbe(at, seg) {
		return nil
	}
	for _, p := range f.parts[:min(len(f.parts), most)] {
		if next >= at || p.at != next || p.again == nil || p.forgotten {
			break
		}
		repeat := p.slice(p.at, min(p.end(), at))
		repeats, next = append(repeats, repeat.segment(*p.again)), repeat.end()
	}
	if next != at {
		return nil
	}
	return repeats
}

// lose shows what there is of the current message, and looks for the next.
func (f *flow) lose(p Packet, reason string) {
	if f.stream.End(); !f.tls {
		f.fail(p, reason)
	}
	f.stream.Lose()
}

func (f *flow) fail(p Packet, reason string) {
	f.emit(Message{}, fmt.Errorf("frame %d, %s > %s: %s", p.Number, p.From, p.To, reason))
}
