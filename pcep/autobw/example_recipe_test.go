package autobw_test

import (
	"io"
	"log/slog"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

// This file has the recipes of docs/auto-bandwidth.md. The story, the exploration and the seeded tests run them.

// tunnel is one LSP, at either end.
type tunnel struct {
	auto     autobw.LSP
	id       uint32 // the PLSP-ID
	name     []byte
	label    uint32          // stands for the route
	flags    object.LSPFlags // only a PCC keeps these
	reserved pcep.Bandwidth  // only a PCC keeps this; a PCE asks auto.Bandwidth()
}

// speaker is what the two ends have in common.
type speaker struct {
	session autobw.Session
	conn    io.Writer
	buf     []byte
}

func (s *speaker) write(frame []byte) error {
	s.buf = frame
	_, err := s.conn.Write(frame)
	return err
}

var (
	setupTypes = []tlv.PathSetupType{tlv.PathSetupSR}
	asPCC      = tlv.SRCapability{MSD: 10} // the most labels that it can push
	asPCE      = tlv.SRCapability{Flags: tlv.SRCapabilityUnlimitedMSD}
)

func offer(sr tlv.SRCapability) object.Open {
	return object.Open{
		Keepalive: 30, DeadTimer: 120,
		Stateful:      pcep.Some(tlv.StatefulUpdate | tlv.StatefulInstantiation),
		PathSetup:     pcep.Some(tlv.PathSetupCapability{Types: setupTypes, SR: pcep.Some(sr)}),
		AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{}),
	}
}

func (s *speaker) onOpen(sent, received *object.Open) {
	s.session = autobw.Negotiate(sent, received)
}

func (s *speaker) heed(v autobw.Verdict, srpID uint32) error {
	if v.Ignored != 0 {
		slog.Warn("auto-bandwidth values ignored", "subTLVs", v.Ignored)
	}
	if v.Dropped {
		slog.Warn("auto-bandwidth change dropped, since the LSP is not delegated")
	}
	if v.NotAdvertised {
		return s.write(message.AppendAutoBandwidthNotAdvertised(s.buf[:0], srpID))
	}
	return nil
}

func (s *speaker) overwhelmed(now time.Time, duration pcep.Seconds) error {
	if s.session.EnterOverwhelm(now, duration) {
		return s.write(message.AppendOverwhelmed(s.buf[:0], duration))
	}
	return nil
}

func (s *speaker) recovered(now time.Time) error {
	if s.session.ClearOverwhelm(now) {
		return s.write(message.AppendOverwhelmCleared(s.buf[:0]))
	}
	return nil
}

func (t *tunnel) limit() {
	t.auto.Update(&tlv.AutoBandwidthAttributes{MaximumBandwidth: pcep.Some(10 * pcep.Gbps)})
}

func configure(l *autobw.LSP, want autobw.Params) {
	change, stuck := autobw.Diff(l.Params(), want)
	if stuck != 0 {
		l.Update(nil)
		change = want.Attributes()
	}
	l.Update(&change)
}

// take stands for signalling a route.
func (t *tunnel) take(route *object.ERO) {
	if len(route.Hops) > 0 {
		t.label, _ = route.Hops[0].Label()
	}
}

type pcc struct {
	speaker
	reports message.PCRptBuilder
}

func (c *pcc) report(now time.Time, t *tunnel, srpID uint32, bandwidth pcep.Bandwidth) error {
	r := message.Report{
		SRP: pcep.Some(object.SRP{ID: srpID, PathSetupType: pcep.Some(tlv.PathSetupSR)}),
		LSP: pcep.Some(object.LSP{PLSPID: t.id, Name: t.name, Flags: t.flags, Status: object.LSPStatusUp}),
		ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(t.label)}}),
	}
	r.LSPA = pcep.Some(object.LSPA{SetupPriority: 7, HoldingPriority: 7})
	r.Bandwidth = pcep.Some(object.Bandwidth{Value: bandwidth})
	if err := c.session.AddReport(now, &t.auto, &r, &c.reports); err != nil {
		return err
	}
	_, err := c.reports.WriteTo(c.conn)
	return err
}

func (c *pcc) synchronise(now time.Time, tunnels ...*tunnel) error {
	for _, t := range tunnels {
		t.flags |= object.LSPSync
		err := c.report(now, t, 0, t.reserved)
		t.flags &^= object.LSPSync
		if err != nil {
			return err
		}
	}
	return c.write(message.AppendEndOfSync(c.buf[:0]))
}

func (t *tunnel) measure(rate pcep.Bandwidth) (autobw.Adjustment, bool) {
	return t.auto.Sample(rate, t.reserved)
}

func (c *pcc) poll(now time.Time, t *tunnel) error {
	bandwidth, due := c.session.Poll(now, &t.auto, t.reserved)
	if !due {
		return nil
	}
	if !t.auto.Delegated() {
		t.reserved = bandwidth // no PCE will grant it, so signal it here
	}
	return c.report(now, t, 0, bandwidth)
}

func (c *pcc) onUpdate(now time.Time, t *tunnel, u *message.Update) error {
	srpID := u.SRP.Value.ID
	v := c.session.ReceiveUpdate(now, &t.auto, u, t.reserved)
	if err := c.heed(v, srpID); err != nil {
		return err
	}
	switch {
	case v.NotDelegated:
		frame, err := message.AppendError(c.buf[:0], pcep.CodeNotDelegated, srpID, t.id)
		if err != nil {
			return err
		}
		return c.write(frame)
	case t.auto.Delegated():
		t.reserved = v.Bandwidth.Or(t.reserved) // signal this bandwidth
		t.take(&u.ERO.Value)                    // on this route
	default:
		t.flags &^= object.LSPDelegate // the PCE has returned the delegation
	}
	return c.report(now, t, srpID, t.reserved)
}

func (c *pcc) onInitiation(now time.Time, t *tunnel, n *message.Initiation) error {
	v := c.session.ReceiveInitiation(&t.auto, n)
	if err := c.heed(v, n.SRP.Value.ID); err != nil {
		return err
	}
	t.flags |= object.LSPCreate | object.LSPDelegate
	t.reserved = v.Bandwidth.Or(t.reserved)
	t.take(&n.ERO.Value)
	return c.report(now, t, n.SRP.Value.ID, t.reserved)
}

func (c *pcc) delegate(now time.Time, t *tunnel) error {
	t.flags |= object.LSPDelegate
	return c.report(now, t, 0, t.reserved)
}

func (c *pcc) revoke(now time.Time, t *tunnel) error {
	t.flags &^= object.LSPDelegate
	return c.report(now, t, 0, t.reserved)
}

// mirror tells a standby PCE, which is the peer of c, what has become of t.
// The tunnel shadow is the same LSP as that PCE knows it.
func (c *pcc) mirror(now time.Time, shadow, t *tunnel) error {
	if t.auto.Enabled() {
		configure(&shadow.auto, t.auto.Params())
	} else {
		shadow.auto.Update(nil)
	}
	shadow.label, shadow.reserved = t.label, t.reserved
	return c.report(now, shadow, 0, shadow.reserved)
}

type pce struct {
	speaker
	updates message.PCUpdBuilder
	srpID   uint32
}

func (e *pce) onReport(now time.Time, t *tunnel, r *message.Report) error {
	t.id = r.LSP.Value.PLSPID
	v := e.session.ReceiveReport(now, &t.auto, r)
	if err := e.heed(v, r.SRP.Value.ID); err != nil {
		return err
	}
	if bandwidth, ok := v.Bandwidth.Get(); ok {
		return e.update(now, t, bandwidth) // on a route that has room for it
	}
	return nil
}

func (e *pce) update(now time.Time, t *tunnel, bandwidth pcep.Bandwidth) error {
	u := message.Update{
		SRP: e.nextSRP(),
		LSP: pcep.Some(object.LSP{PLSPID: t.id, Flags: object.LSPDelegate | object.LSPAdministrative}),
		ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(t.label)}}),
	}
	u.LSPA = pcep.Some(object.LSPA{SetupPriority: 7, HoldingPriority: 7})
	u.Bandwidth = pcep.Some(object.Bandwidth{Value: bandwidth})
	return e.send(now, t, &u)
}

func (e *pce) send(now time.Time, t *tunnel, u *message.Update) error {
	if err := e.session.AddUpdate(now, &t.auto, u, &e.updates); err != nil {
		return err
	}
	_, err := e.updates.WriteTo(e.conn)
	return err
}

func (e *pce) nextSRP() pcep.Optional[object.SRP] {
	e.srpID = e.srpID%0xfffffffe + 1 // 0 and 0xffffffff are reserved
	return pcep.Some(object.SRP{ID: e.srpID, PathSetupType: pcep.Some(tlv.PathSetupSR)})
}

func (e *pce) poll(now time.Time, t *tunnel) error {
	if bandwidth, due := e.session.Poll(now, &t.auto, t.auto.Bandwidth()); due {
		return e.update(now, t, bandwidth)
	}
	return nil
}

func (e *pce) reroute(now time.Time, t *tunnel, label uint32) error {
	if !t.auto.Delegated() {
		return nil
	}
	t.label = label
	return e.update(now, t, t.auto.Bandwidth())
}

func (e *pce) returnDelegation(now time.Time, t *tunnel) error {
	return e.send(now, t, &message.Update{
		SRP: e.nextSRP(),
		LSP: pcep.Some(object.LSP{PLSPID: t.id, Flags: object.LSPAdministrative}),
		ERO: pcep.Some(object.ERO{}),
	})
}

// onError takes a PCErr about a request for t. The SRP-IDs of other LSPs' requests do no harm.
func (e *pce) onError(t *tunnel, m *message.PCErr) {
	for _, subject := range m.Codes() {
		t.auto.Refused(subject.SRPID.Value)
	}
}
