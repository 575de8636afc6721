package main

import (
	"io"
	"math"
	"net/netip"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// This file is a plain RSVP-TE head end, after RFC 8231 section 6.2 and RFC 8733 section 4.2.
// It does not use package autobw.

// habits are the ways in which head ends differ.
type habits struct {
	oldPath    oldPathHabit
	bandwidths bandwidthHabit
	answer     answerHabit
	twoIDs     bool // it reuses two LSP-IDs in turn; otherwise it counts, and wraps
	fails      bool // every third signalling fails
}

type oldPathHabit string

const (
	neverReported oldPathHabit = "never reported"
	removed       oldPathHabit = "removed"
	goesDown      oldPathHabit = "going down, then removed"
	lingers       oldPathHabit = "up, going down, down, then removed"
)

type bandwidthHabit string

const (
	intendedOnly bandwidthHabit = "intended only"
	withActual   bandwidthHabit = "intended and actual"
	lastOrdered  bandwidthHabit = "actual, and the last order as the intended one of every path"
)

type answerHabit string

const (
	whenDone  answerHabit = "with the result"
	goingUp   answerHabit = "with the new path going up"
	stillDown answerHabit = "with the new path still down"
	onOldPath answerHabit = "with the old path"
)

func everyHabit() (all []habits) {
	for _, oldPath := range []oldPathHabit{neverReported, removed, goesDown, lingers} {
		for _, bandwidths := range []bandwidthHabit{intendedOnly, withActual, lastOrdered} {
			for _, answer := range []answerHabit{whenDone, goingUp, stillDown, onOldPath} {
				for flags := range 4 {
					all = append(all, habits{oldPath, bandwidths, answer, flags&1 != 0, flags&2 != 0})
				}
			}
		}
	}
	return all
}

type rsvpPath struct {
	id        uint16
	via       netip.Addr
	bandwidth pcep.Bandwidth
}

type rsvpTunnel struct {
	plspID     uint32
	path       rsvpPath
	next       pcep.Optional[rsvpPath]
	unanswered uint32
	ordered    pcep.Bandwidth
	waiting    []*message.Update // behind the one that is being signalled
	attempts   int

	samples int
	peak    pcep.Bandwidth
}

type plainHeadEnd struct {
	habits
	conn           io.Writer
	tunnels        []*rsvpTunnel
	busy, peerBusy bool
}

func newPlainHeadEnd(h habits) *plainHeadEnd {
	c := &plainHeadEnd{habits: h}
	for i := range tunnels {
		first := rsvpPath{id: 0xfffd, via: firstRoute, bandwidth: firstBandwidth}
		if h.twoIDs {
			first.id = 1
		}
		c.tunnels = append(c.tunnels, &rsvpTunnel{plspID: uint32(i + 1), path: first, ordered: first.bandwidth})
	}
	return c
}

// entry returns a report of one path.
func (c *plainHeadEnd) entry(t *rsvpTunnel, p rsvpPath, status object.LSPStatus) *message.Report {
	head, tail := netip.MustParseAddr("192.0.2.1"), netip.MustParseAddr("192.0.2.9")
	hops := []object.Hop{object.IPHop(p.via), object.IPHop(tail)}
	r := &message.Report{
		LSP: pcep.Some(object.LSP{
			PLSPID: t.plspID, Flags: object.LSPDelegate | object.LSPAdministrative, Status: status,
			Identifiers: pcep.Some(tlv.LSPIdentifiers{Sender: head, LSPID: p.id, TunnelID: uint16(t.plspID), ExtendedTunnelID: head, Endpoint: tail}),
		}),
		ERO: pcep.Some(object.ERO{Hops: hops}),
	}
	if status != object.LSPStatusDown && status != object.LSPStatusGoingUp {
		r.RRO = pcep.Some(object.RRO{Hops: hops})
		r.ActualBandwidth = pcep.Optional[object.Bandwidth]{Value: object.Bandwidth{Value: p.bandwidth, Existing: true}, Present: c.bandwidths != intendedOnly}
	}
	r.LSPA = pcep.Some(object.LSPA{SetupPriority: 4, HoldingPriority: 4, AutoBandwidth: pcep.Some(tlv.AutoBandwidthAttributes{})})
	r.Bandwidth = pcep.Some(object.Bandwidth{Value: p.bandwidth})
	if c.bandwidths == lastOrdered {
		r.Bandwidth.Value.Value = t.ordered
	}
	return r
}

func (c *plainHeadEnd) send(srpID uint32, r *message.Report) {
	if srpID != 0 {
		r.SRP = pcep.Some(object.SRP{ID: srpID})
	}
	frame, err := (&message.PCRpt{Reports: []message.Report{*r}}).MarshalBinary()
	must(err)
	_, err = c.conn.Write(frame)
	must(err)
}

func (c *plainHeadEnd) sendRemoval(t *rsvpTunnel, p rsvpPath) {
	r := c.entry(t, p, object.LSPStatusDown)
	r.LSP.Value.Flags |= object.LSPRemove
	r.Attributes = message.Attributes{}
	c.send(0, r)
}

func (c *plainHeadEnd) connect(_ time.Time, conn io.Writer) {
	c.conn, c.busy, c.peerBusy = conn, false, false
	for _, t := range c.tunnels {
		r := c.entry(t, t.path, object.LSPStatusActive)
		r.LSP.Value.Flags |= object.LSPSync
		r.LSP.Value.Name = []byte{'t', '0' + byte(t.plspID)}
		r.LSPA.Value.AutoBandwidth.Value = parameters
		c.send(0, r)
	}
}

// sample asks for the peak of each interval. It asks even while it is overwhelmed itself.
func (c *plainHeadEnd) sample(_ time.Time, i int, rate pcep.Bandwidth) {
	t := c.tunnels[i]
	t.samples, t.peak = t.samples+1, max(t.peak, rate)
	if t.samples < samplesInInterval {
		return
	}
	has, peak := t.path.bandwidth, t.peak
	t.samples, t.peak = 0, 0
	wanted := min(max(peak, minimum), maximum)
	if crosses := peak >= has*1.05 || peak <= has*0.75; crosses && wanted != has && !c.peerBusy {
		r := c.entry(t, t.path, object.LSPStatusActive)
		r.Bandwidth.Value.Value = wanted
		c.send(0, r)
	}
}

func (c *plainHeadEnd) receive(_ time.Time, m message.Message) {
	switch m := m.(type) {
	case *message.PCNtf:
		c.peerBusy = m.Notices[0].Notifications[0].Code == object.NotifyOverwhelmed
	case *message.PCUpd:
		t := c.tunnels[m.Updates[0].LSP.Value.PLSPID-1]
		t.waiting = append(t.waiting, &m.Updates[0])
		c.startNext(t)
	}
}

func (c *plainHeadEnd) startNext(t *rsvpTunnel) {
	if t.next.Present || len(t.waiting) == 0 {
		return
	}
	u := t.waiting[0]
	t.waiting = t.waiting[1:]
	next := rsvpPath{id: t.path.id%math.MaxUint16 + 1, via: u.ERO.Value.Hops[0].Addr, bandwidth: u.Bandwidth.Value.Value}
	if c.twoIDs {
		next.id = 3 - t.path.id
	}
	if c.busy {
		next.bandwidth = t.path.bandwidth
	}
	t.next, t.ordered, t.unanswered = pcep.Some(next), next.bandwidth, 0
	switch srpID := u.SRP.Value.ID; c.answer {
	case whenDone:
		t.unanswered = srpID
	case goingUp:
		c.send(srpID, c.entry(t, next, object.LSPStatusGoingUp))
	case stillDown:
		c.send(srpID, c.entry(t, next, object.LSPStatusDown))
	case onOldPath:
		c.send(srpID, c.entry(t, t.path, object.LSPStatusActive))
	}
}

// work finishes the signalling that is under way.
func (c *plainHeadEnd) work(time.Time) {
	for _, t := range c.tunnels {
		next, ok := t.next.Get()
		if !ok {
			continue
		}
		t.next.Present = false
		if t.attempts++; c.fails && t.attempts%3 == 0 {
			c.fail(t, next)
		} else {
			c.switchOver(t, next)
		}
		c.startNext(t)
	}
}

func (c *plainHeadEnd) fail(t *rsvpTunnel, failed rsvpPath) {
	r := c.entry(t, failed, object.LSPStatusDown)
	r.LSP.Value.ErrorCode = pcep.Some(tlv.LSPErrorRSVPSignaling)
	c.send(t.unanswered, r)
	if c.oldPath != neverReported {
		c.sendRemoval(t, failed)
		c.send(0, c.entry(t, t.path, object.LSPStatusActive))
	}
}

func (c *plainHeadEnd) switchOver(t *rsvpTunnel, next rsvpPath) {
	old := t.path
	t.path = next
	c.send(t.unanswered, c.entry(t, next, object.LSPStatusUp))
	c.send(0, c.entry(t, next, object.LSPStatusActive))
	for _, status := range map[oldPathHabit][]object.LSPStatus{
		goesDown: {object.LSPStatusGoingDown},
		lingers:  {object.LSPStatusUp, object.LSPStatusGoingDown, object.LSPStatusDown},
	}[c.oldPath] {
		c.send(0, c.entry(t, old, status))
	}
	if c.oldPath != neverReported {
		c.sendRemoval(t, old)
	}
}

func (c *plainHeadEnd) setBusy(_ time.Time, busy bool) {
	c.busy = busy
	frame := message.AppendOverwhelmCleared(nil)
	if busy {
		frame = message.AppendOverwhelmed(nil, 0)
	}
	_, err := c.conn.Write(frame)
	must(err)
}

func (c *plainHeadEnd) state(i int) (pcep.Bandwidth, netip.Addr) {
	return c.tunnels[i].path.bandwidth, c.tunnels[i].path.via
}

func (c *plainHeadEnd) remove(_ time.Time, i int) { c.sendRemoval(c.tunnels[i], c.tunnels[i].path) }
