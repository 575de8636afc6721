package autobw_test

import (
	"bytes"
	"io"
	"log/slog"
	"slices"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

// These recipes are from the manual of release e2b15da, and must stay as they are: users have
// copied them. The story, the exploration and the seeded tests run them.

// tunnel is one LSP, at either end.
type tunnel struct {
	auto autobw.LSP
	id   uint32                     // the PLSP-ID
	hops []object.Hop               // the route
	lspa pcep.Optional[object.LSPA] // the priorities and affinities

	// Only a PCC keeps these.
	name     []byte
	flags    object.LSPFlags
	reserved pcep.Bandwidth

	// Only a PCE keeps these.
	sentID   uint32       // the SRP-ID of the last update while that is unanswered, or 0
	sentHops []object.Hop // the route in that update
	lspIDs   []uint16     // the paths that the PCC has reported
}

// take copies a route and an LSPA, since a Decoder reuses their memory.
func (t *tunnel) take(hops []object.Hop, lspa pcep.Optional[object.LSPA]) {
	t.hops = append(t.hops[:0], hops...)
	for i := range t.hops {
		t.hops[i].Raw = bytes.Clone(t.hops[i].Raw)
	}
	if lspa.Present {
		t.lspa = lspa
		t.lspa.Value.Extra = nil // copy any further TLV that you need
	}
}

// speaker is what the two ends have in common.
type speaker struct {
	session autobw.Session
	tunnels map[uint32]*tunnel // by PLSP-ID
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

type pcc struct {
	speaker
	reports message.PCRptBuilder
}

func (c *pcc) report(now time.Time, t *tunnel, srpID uint32, bandwidth pcep.Bandwidth) error {
	r := message.Report{
		SRP: pcep.Some(object.SRP{ID: srpID, PathSetupType: pcep.Some(tlv.PathSetupSR)}),
		LSP: pcep.Some(object.LSP{PLSPID: t.id, Name: t.name, Flags: t.flags, Status: object.LSPStatusUp}),
		ERO: pcep.Some(object.ERO{Hops: t.hops}),
	}
	r.LSPA = t.lspa
	r.Bandwidth = pcep.Some(object.Bandwidth{Value: bandwidth})
	if t.flags&object.LSPRemove != 0 && srpID != 0 {
		r.SRP.Value.Flags = object.SRPRemove // it answers a removal
	}
	if err := c.session.AddReport(now, &t.auto, &r, &c.reports); err != nil {
		return err
	}
	_, err := c.reports.WriteTo(c.conn)
	return err
}

func (c *pcc) synchronise(now time.Time) error {
	c.reports.Reset() // drop what the last session failed to write
	for _, t := range c.tunnels {
		t.flags |= object.LSPSync
		err := c.report(now, t, 0, t.reserved)
		t.flags &^= object.LSPSync
		if err != nil {
			return err
		}
	}
	return c.write(message.AppendEndOfSync(c.buf[:0]))
}

func (t *tunnel) sampleInterval() time.Duration {
	params := t.auto.Params()
	return params.SampleInterval().Duration()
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

func (c *pcc) receiveUpdate(now time.Time, u *message.Update) error {
	t := c.tunnels[u.LSP.Value.PLSPID]
	if t == nil {
		return c.refuse(pcep.CodeUnknownPLSPID, u.SRP.Value.ID, 0)
	}
	return c.onUpdate(now, t, u)
}

func (c *pcc) onUpdate(now time.Time, t *tunnel, u *message.Update) error {
	srpID := u.SRP.Value.ID
	v := c.session.ReceiveUpdate(now, &t.auto, u, t.reserved)
	if err := c.heed(v, srpID); err != nil {
		return err
	}
	switch {
	case v.NotDelegated:
		return c.refuse(pcep.CodeNotDelegated, srpID, t.id)
	case t.auto.Delegated():
		t.reserved = v.Bandwidth.Or(t.reserved)
		if hops := u.ERO.Value.Hops; len(hops) > 0 {
			t.take(hops, u.LSPA)
		}
		// Signal the LSP here.
	default:
		t.flags &^= object.LSPDelegate // the PCE has returned the delegation
	}
	return c.report(now, t, srpID, t.reserved)
}

func (c *pcc) refuse(code pcep.Code, srpID, plspID uint32) error {
	frame, err := message.AppendError(c.buf[:0], code, srpID, plspID)
	if err != nil {
		return err
	}
	return c.write(frame)
}

func (c *pcc) onClose() {
	c.session, c.conn = autobw.Session{}, io.Discard
}

func (c *pcc) delegate(now time.Time, t *tunnel) error {
	t.flags |= object.LSPDelegate
	return c.report(now, t, 0, t.reserved)
}

func (c *pcc) revoke(now time.Time, t *tunnel) error {
	t.flags &^= object.LSPDelegate
	return c.report(now, t, 0, t.reserved)
}

type pce struct {
	speaker
	updates message.PCUpdBuilder
	srpID   uint32
}

func (e *pce) receiveReport(now time.Time, r *message.Report) error {
	if r.IsEndOfSync() {
		return nil
	}
	id := r.LSP.Value.PLSPID
	if e.tunnels[id] == nil {
		e.tunnels[id] = new(tunnel)
	}
	return e.onReport(now, e.tunnels[id], r)
}

func (e *pce) onReport(now time.Time, t *tunnel, r *message.Report) error {
	t.id = r.LSP.Value.PLSPID
	if !t.followPaths(&r.LSP.Value) {
		delete(e.tunnels, t.id)
		t.auto = autobw.LSP{} // nothing is due any more
		return nil
	}
	t.followRoute(r)
	v := e.session.ReceiveReport(now, &t.auto, r)
	if err := e.heed(v, r.SRP.Value.ID); err != nil {
		return err
	}
	if bandwidth, ok := v.Bandwidth.Get(); ok {
		return e.update(now, t, t.route(), bandwidth) // or another route, if this one has no room
	}
	return nil
}

func (t *tunnel) followRoute(r *message.Report) {
	flags := r.LSP.Value.Flags
	if flags&object.LSPRemove != 0 {
		return // it has the old path
	}
	t.take(r.ERO.Value.Hops, r.LSPA)
	if r.SRP.Value.ID == t.sentID || flags&object.LSPDelegate == 0 || flags&object.LSPSync != 0 {
		t.sentID = 0
	}
}

func (t *tunnel) route() []object.Hop {
	if t.sentID != 0 {
		return t.sentHops
	}
	return t.hops
}

// followPaths notes the path that a report is about, and reports whether the LSP still exists.
func (t *tunnel) followPaths(lsp *object.LSP) bool {
	path := lsp.Identifiers.Value.LSPID // 0 stands for all paths
	t.lspIDs = slices.DeleteFunc(t.lspIDs, func(id uint16) bool { return id == path })
	if lsp.Flags&object.LSPRemove != 0 {
		return path != 0 && len(t.lspIDs) > 0
	}
	if path != 0 {
		t.lspIDs = append(t.lspIDs, path)
	}
	return true
}

func (e *pce) update(now time.Time, t *tunnel, hops []object.Hop, bandwidth pcep.Bandwidth) error {
	u := message.Update{
		SRP: e.nextSRP(),
		LSP: pcep.Some(object.LSP{PLSPID: t.id, Flags: object.LSPDelegate | object.LSPAdministrative}),
		ERO: pcep.Some(object.ERO{Hops: hops}),
	}
	u.LSPA = t.lspa
	u.Bandwidth = pcep.Some(object.Bandwidth{Value: bandwidth})
	if err := e.send(now, t, &u); err != nil {
		return err
	}
	t.sentID, t.sentHops = u.SRP.Value.ID, append(t.sentHops[:0], hops...)
	return nil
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
		return e.update(now, t, t.route(), bandwidth)
	}
	return nil
}

func (e *pce) reroute(now time.Time, t *tunnel, hops []object.Hop) error {
	if !t.auto.Delegated() {
		return nil
	}
	return e.update(now, t, hops, t.auto.Bandwidth())
}

func (e *pce) returnDelegation(now time.Time, t *tunnel) error {
	return e.send(now, t, &message.Update{
		SRP: e.nextSRP(),
		LSP: pcep.Some(object.LSP{PLSPID: t.id, Flags: object.LSPAdministrative}),
		ERO: pcep.Some(object.ERO{}),
	})
}

func (e *pce) onError(m *message.PCErr) {
	for _, fault := range m.Faults {
		for _, srp := range fault.SRPs {
			e.refused(srp.ID)
		}
	}
}

func (e *pce) refused(srpID uint32) {
	for _, t := range e.tunnels {
		t.auto.Refused(srpID)
		if t.sentID == srpID {
			t.sentID = 0
		}
	}
}

func (c *pcc) remove(now time.Time, t *tunnel, srpID uint32) error {
	delete(c.tunnels, t.id)
	t.flags |= object.LSPRemove
	return c.report(now, t, srpID, t.reserved)
}

func (c *pcc) onCreation(now time.Time, t *tunnel, n *message.Initiation) error {
	v := c.session.ReceiveInitiation(&t.auto, n)
	if err := c.heed(v, n.SRP.Value.ID); err != nil {
		return err
	}
	t.flags |= object.LSPCreate | object.LSPDelegate
	t.reserved = v.Bandwidth.Or(t.reserved)
	t.take(n.ERO.Value.Hops, n.LSPA)
	return c.report(now, t, n.SRP.Value.ID, t.reserved)
}
