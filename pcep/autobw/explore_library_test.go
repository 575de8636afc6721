package autobw_test

import (
	"bytes"
	"hash/maphash"
	"math/bits"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
)

// These ends of the exploration run the recipes of two releases,
// and check the rules that hold at all times.

// unbuildable is a label of more than 20 bits, which makes a builder refuse the entry.
const unbuildable = 1 << 20

// firstValues make every sample the end of an adjustment interval.
var firstValues = attrs{AdjustmentInterval: sec(300), MaximumBandwidth: bw(9000)}

// newValues returns what an operator's event sets. The two ends choose different limits.
func newValues(e event, at int) *attrs {
	switch e {
	case lowersMaximum:
		return &attrs{MaximumBandwidth: bw([]pcep.Bandwidth{2000, 4000}[at])}
	case raisesMinimum:
		return &attrs{MinimumBandwidth: bw([]pcep.Bandwidth{500, 1500}[at])}
	}
	return &attrs{AdjustmentInterval: sec(300)}
}

func isWithin(p autobw.Params, b pcep.Bandwidth) bool {
	a := p.Attributes()
	return b >= a.MinimumBandwidth.Value && b <= a.MaximumBandwidth.Or(b)
}

// entries returns the messages that have been sent.
func (o *output) entries() (sent []message.Message) {
	for wire := bytes.NewBuffer(o.Bytes()); wire.Len() > 0; {
		sent = append(sent, decode[message.Message](nextFrame(wire)))
	}
	return sent
}

// either does what is the same at both ends.
func either(e event, m message.Message, at int, s *speaker, l *autobw.LSP) {
	switch e {
	case lowersMaximum, raisesMinimum:
		l.Update(newValues(e, at))
	case unsetsLimits:
		var want autobw.Params
		want.Apply(newValues(e, at))
		configure(l, want)
	case switches:
		if l.Enabled() {
			l.Update(nil)
		} else {
			l.Update(&firstValues)
		}
	case isOverwhelmed:
		check(s.overwhelmed(releasedTime, 0))
	case recovers:
		check(s.recovered(releasedTime))
	case reconnects, reconnectsAnew:
		s.session = negotiated()
	case receives:
		if m, ok := m.(*message.PCNtf); ok {
			s.session.Notified(releasedTime, m)
		}
	}
}

type libraryPCC struct {
	releasedEnd
	released bool
	wants    bool // a sample has called for an adjustment, and the LSP has not been resized since
}

func newLibraryPCC(released bool) (c libraryPCC) {
	c.released, c.flags, c.reserved = released, delegated, 1000
	c.auto.Update(&firstValues)
	return c
}

func (c libraryPCC) hash() uint64 { return maphash.Comparable(hashSeed, c) }

func (c libraryPCC) belief() belief {
	return belief{c.auto.Enabled(), c.flags&delegated != 0, c.auto.Params(), c.reserved}
}

func (c libraryPCC) after(e event, m message.Message, out *output) end {
	was := c
	u, isUpdate := m.(*message.PCUpd)
	switch {
	case c.released && e == receives && isUpdate:
		c.onUpdate(out, &u.Updates[0])
	case c.released && e == polls && c.flags&delegated != 0:
		c.pollPCC(out)
	case c.released && e == failsToBuild: // the released calls are not told of it
	default:
		c.follow(e, m, out)
	}

	if isUpdate && c.reserved != was.reserved {
		out.require(c.reserved == u.Updates[0].Bandwidth.Value.Value, "the PCC has changed the PCE's order")
	}
	if isUpdate && was.flags&delegated == 0 {
		out.require(c.belief() == was.belief(), "the PCC has obeyed without the delegation")
	}
	if e == polls && out.Len() > 0 {
		if b := out.entries()[0].(*message.PCRpt).Reports[0].Bandwidth.Value.Value; b != was.reserved {
			out.require(isWithin(c.auto.Params(), b), "the PCC adjusts to a bandwidth outside its limits")
			out.require(c.wants, "a request has outlived a resize")
		}
	}
	c.wants = c.wants && c.reserved == was.reserved
	return c
}

// follow takes an event as the recipes do.
func (c *libraryPCC) follow(e event, m message.Message, out *output) {
	now, p := releasedTime, pcc{speaker: speaker{session: c.session, conn: out}}
	t := tunnel{auto: c.auto, id: 1, name: []byte("gold"), hops: via(16), flags: c.flags, reserved: c.reserved}
	p.tunnels = only(&t)
	either(e, m, pccEnd, &p.speaker, &t.auto)
	u, isUpdate := m.(*message.PCUpd)
	switch isDelegated := t.flags&delegated != 0; {
	case e == receives && isUpdate:
		check(p.onUpdate(now, &t, &u.Updates[0]))
	case e == refuses && isUpdate:
		refuse(&u.Updates[0], out)
	case e == polls:
		check(p.poll(now, &t))
	case e == failsToBuild:
		t.hops = via(unbuildable)
		if p.poll(now, &t) != nil {
			session, l := p.session, t.auto
			_, due := session.Poll(now, &l, t.reserved)
			out.require(due || !session.MaySend(now) && t.reserved != c.reserved, "what a refused report carried is lost")
		}
	case e == samplesHigh || e == samplesLow:
		for range 288 { // the default adjustment interval
			if _, c.wants = t.measure(map[event]pcep.Bandwidth{samplesHigh: 8000, samplesLow: 200}[e]); c.wants {
				break
			}
		}
	case e == resizes && !isDelegated:
		t.reserved = 5000
		check(p.report(now, &t, 0, t.reserved))
	case e == restates:
		check(p.report(now, &t, 0, t.reserved))
	case e == handsOver && isDelegated:
		check(p.revoke(now, &t))
	case e == handsOver:
		check(p.delegate(now, &t))
	case e == reconnects || e == reconnectsAnew:
		check(p.synchronise(now))
	}
	c.session, c.auto, c.flags, c.reserved = p.session, t.auto, t.flags, t.reserved
}

// refuse answers an update with a PCErr. No PCC may refuse the return of a delegation.
func refuse(u *message.Update, out *output) {
	if u.LSP.Value.Flags&delegated != 0 {
		frame, err := message.AppendError(nil, pcep.CodeMalformedObject, u.SRP.Value.ID, 0)
		check(err)
		out.Write(frame)
	}
}

// delegation is a PCE's right to update, worked out from the wire alone (RFC 8231 section 5.7).
type delegation struct {
	held     bool
	returnID uint32 // of a return that the PCC has not seen
}

func (d *delegation) follow(r *message.Report) {
	offered := r.LSP.Value.Flags&delegated != 0
	if !offered || d.returnID == 0 || r.SRP.Value.ID == d.returnID {
		*d = delegation{held: offered}
	}
}

// reportOf returns the LSP's report in a message, or nil.
func reportOf(m message.Message) *message.Report {
	if m, ok := m.(*message.PCRpt); ok && !m.Reports[0].IsEndOfSync() {
		return &m.Reports[0]
	}
	return nil
}

type libraryPCE struct {
	releasedEnd
	released   bool
	delegation delegation
	waits      bool   // its operator has made a change since the delegation ended
	changes    uint64 // has a bit for the SRP-ID of each unanswered update that has sub-TLVs or no TLV
	overrun    bool   // it has sent an update behind four such, and the manual promises less
}

func (c libraryPCE) hash() uint64 { return maphash.Comparable(hashSeed, c) }

func (c libraryPCE) belief() belief {
	b := belief{c.auto.Enabled(), c.auto.Delegated(), c.auto.Params(), c.auto.Bandwidth()}
	if c.released {
		b.bandwidth, _ = c.session.Poll(releasedTime, &c.auto, c.reserved)
	}
	return b
}

func (c libraryPCE) after(e event, m message.Message, out *output) end {
	was, r := c, reportOf(m)
	if r != nil {
		c.delegation.follow(r)
		c.changes &^= 1 << (r.SRP.Value.ID % 64)
	} else if m, ok := m.(*message.PCErr); ok {
		c.changes &^= 1 << (m.Faults[0].SRPs[0].ID % 64)
	}
	switch {
	case e == reconnects:
		c.session, c.known, c.srpID, c.delegation = negotiated(), false, 0, delegation{}
		c.changes, c.overrun = 0, false
	case e == reconnectsAnew:
		c = libraryPCE{released: c.released, releasedEnd: releasedEnd{session: negotiated()}}
	case !c.known && r == nil && m == nil && e != isOverwhelmed && e != recovers: // it waits for the synchronisation
	case (e == resizes || e == restates || e == handsOver) && !c.delegation.held:
	case c.released && r != nil:
		c.onReport(out, r)
	case c.released && e == polls:
		c.pollPCE(out)
	case c.released && e == restates:
		c.update(out, c.reserved)
	case c.released && e == resizes:
		c.update(out, 3000)
	case c.released && e == handsOver:
		c.returnDelegation(out)
	case c.released && e == failsToBuild: // the released calls are not told of it
	default:
		c.follow(e, m, out)
	}

	for _, sent := range out.entries() {
		if m, ok := sent.(*message.PCUpd); ok {
			c.checkUpdate(e, &m.Updates[0], &was, out)
		}
	}
	if c.known {
		out.require(c.auto.Delegated() == c.delegation.held, "the PCE is wrong about the delegation")
	}
	operates := e == switches || e == unsetsLimits || e == lowersMaximum || e == raisesMinimum
	c.waits = !c.delegation.held && (was.waits || operates)
	if r != nil && !was.delegation.held && was.known && !was.waits && c.delegation.returnID == 0 {
		out.require(c.auto.Enabled() == (r.AutoBandwidth() != nil), "a switch has outlived its delegation")
	}
	return c
}

func (c *libraryPCE) checkUpdate(e event, u *message.Update, was *libraryPCE, out *output) {
	out.require(c.delegation.held, "the PCE updates without the delegation")
	c.overrun = c.overrun || bits.OnesCount64(c.changes) >= 4
	if a := u.AutoBandwidth(); a == nil || *a != (attrs{}) {
		c.changes |= 1 << (u.SRP.Value.ID % 64)
	}
	b := u.Bandwidth.Value.Value
	switch e {
	case handsOver:
		out.require(!u.LSPA.Present, "the return of the delegation is not empty")
		c.delegation = delegation{returnID: u.SRP.Value.ID}
	case receives, polls:
		keeps := e == polls && b == was.auto.Bandwidth()
		out.require(keeps || isWithin(c.auto.Params(), b), "the PCE grants a bandwidth outside its limits")
	}
}

// follow takes an event as the recipes do.
func (c *libraryPCE) follow(e event, m message.Message, out *output) {
	now, p := releasedTime, pce{speaker: speaker{session: c.session, conn: out}, srpID: c.srpID}
	t := tunnel{auto: c.auto, id: 1, hops: via(16), lspIDs: []uint16{1, 2}}
	p.tunnels = only(&t)
	either(e, m, pceEnd, &p.speaker, &t.auto)
	switch e {
	case receives:
		if r := reportOf(m); r != nil {
			c.known = true
			check(p.onReport(now, &t, r))
		} else if m, ok := m.(*message.PCErr); ok {
			p.onError(m)
		}
	case polls:
		check(p.poll(now, &t))
	case failsToBuild:
		t.hops = via(unbuildable)
		if p.poll(now, &t) != nil {
			session, l := p.session, t.auto
			_, due := session.Poll(now, &l, 0)
			out.require(due, "what a refused update carried is lost")
		}
	case resizes:
		check(p.update(now, &t, t.route(), 3000))
	case restates:
		check(p.reroute(now, &t, via(16)))
	case handsOver:
		check(p.returnDelegation(now, &t))
	}
	c.session, c.auto, c.srpID = p.session, t.auto, p.srpID
}

func route() pcep.Optional[object.ERO] {
	return pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16)}})
}
