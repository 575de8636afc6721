// Command autobw is a PCC and a PCE that resize one RSVP-TE LSP to fit its traffic.
package main

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"net/netip"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

// An lsp is what either end keeps for each LSP.
type lsp struct {
	auto autobw.LSP
	path message.Report // the report of its current path
}

// A pcc is the router's end of one session.
type pcc struct {
	session autobw.Session
	conn    io.Writer
	reports message.PCRptBuilder
	oldPath message.Report
}

func (c *pcc) report(now time.Time, l *lsp, srpID uint32, r message.Report) error {
	r.SRP = pcep.Some(object.SRP{ID: srpID})
	if err := c.session.AddReport(now, &l.auto, &r, &c.reports); err != nil {
		return err
	}
	_, err := c.reports.WriteTo(c.conn)
	return err
}

// poll sends what a sample or a change of parameters has made due.
func (c *pcc) poll(now time.Time, l *lsp) error {
	bandwidth, due := c.session.Poll(now, &l.auto, l.reserved())
	if !due {
		return nil
	}
	wanted := l.path
	wanted.Bandwidth.Value.Value = bandwidth
	if l.auto.Delegated() || bandwidth == l.reserved() {
		return c.report(now, l, 0, wanted) // a new bandwidth asks the PCE for it
	}
	return c.signal(now, l, 0, wanted)
}

func (c *pcc) onUpdate(now time.Time, l *lsp, u *message.Update) error {
	v, srpID := c.session.ReceiveUpdate(now, &l.auto, u, l.reserved()), u.SRP.Value.ID
	if v.NotDelegated {
		refusal, _ := message.AppendError(nil, pcep.CodeNotDelegated, srpID, u.LSP.Value.PLSPID)
		_, err := c.conn.Write(refusal)
		return err
	}
	if !l.auto.Delegated() { // the PCE has returned the delegation
		l.path.LSP.Value.Flags &^= object.LSPDelegate
		return c.report(now, l, srpID, l.path)
	}
	wanted := l.path
	wanted.Bandwidth.Value.Value = v.Bandwidth.Or(l.reserved())
	if len(u.ERO.Value.Hops) > 0 { // without hops, the LSP keeps its route and priorities
		wanted.ERO, wanted.LSPA = u.ERO, pcep.Some(u.LSPA.Or(l.path.LSPA.Value))
	}
	return c.signal(now, l, srpID, wanted)
}

// signal makes a new path, and then breaks the old one (RFC 8231 section 6.2).
func (c *pcc) signal(now time.Time, l *lsp, srpID uint32, wanted message.Report) error {
	ids := &wanted.LSP.Value.Identifiers.Value
	ids.LSPID = ids.LSPID%0xffff + 1
	wanted.ActualBandwidth.Value.Value = wanted.Bandwidth.Value.Value // RSVP-TE gives you this, and the RRO
	c.oldPath, l.path = l.path, c.oldPath
	l.path.CopyFrom(&wanted)
	if err := c.report(now, l, srpID, l.path); err != nil {
		return err
	}
	c.oldPath.LSP.Value.Flags |= object.LSPRemove
	return c.report(now, l, 0, c.oldPath)
}

func (l *lsp) reserved() pcep.Bandwidth { return l.path.ActualBandwidth.Value.Value }

// A pce is the PCE's end of one session.
type pce struct {
	session autobw.Session
	conn    io.Writer
	updates message.PCUpdBuilder
	srpID   uint32
	admit   func(l *lsp, wanted pcep.Bandwidth) (granted pcep.Bandwidth, ok bool) // your policy
}

func (e *pce) onReport(now time.Time, l *lsp, r *message.Report) error {
	v := e.session.ReceiveReport(now, &l.auto, r)
	if v.OtherPath {
		return nil
	}
	if r.LSP.Value.Flags&object.LSPRemove != 0 {
		*l = lsp{} // drop it from your table
		return nil
	}
	l.path.CopyFrom(r)
	if wanted, asks := v.Bandwidth.Get(); asks {
		if granted, ok := e.admit(l, wanted); ok {
			return e.update(now, l, l.path.ERO.Value, granted)
		}
	}
	return nil
}

func (e *pce) update(now time.Time, l *lsp, route object.ERO, bandwidth pcep.Bandwidth) error {
	e.srpID = e.srpID%0xfffffffe + 1
	u := message.Update{
		SRP:        pcep.Some(object.SRP{ID: e.srpID}),
		LSP:        pcep.Some(object.LSP{PLSPID: l.path.LSP.Value.PLSPID, Flags: object.LSPDelegate | object.LSPAdministrative}),
		ERO:        pcep.Some(route),
		Attributes: l.path.Attributes, // an update states all that the LSP is to have
	}
	u.Bandwidth = pcep.Some(object.Bandwidth{Value: bandwidth})
	if err := e.session.AddUpdate(now, &l.auto, &u, &e.updates); err != nil {
		return err
	}
	_, err := e.updates.WriteTo(e.conn)
	return err
}

// firstPath returns the report of a delegated LSP that is up.
func firstPath(plspID uint32, name string, bandwidth pcep.Bandwidth) message.Report {
	head, tail := netip.MustParseAddr("192.0.2.1"), netip.MustParseAddr("192.0.2.9")
	ids := tlv.LSPIdentifiers{Sender: head, LSPID: 1, TunnelID: uint16(plspID), ExtendedTunnelID: head, Endpoint: tail}
	r := message.Report{
		LSP: pcep.Some(object.LSP{
			PLSPID: plspID, Name: []byte(name), Identifiers: pcep.Some(ids),
			Flags: object.LSPDelegate | object.LSPAdministrative, Status: object.LSPStatusUp,
		}),
		ERO:             pcep.Some(object.ERO{Hops: []object.Hop{object.IPHop(tail)}}),
		ActualBandwidth: pcep.Some(object.Bandwidth{Value: bandwidth, Existing: true}),
		RRO:             pcep.Some(object.RRO{Hops: []object.Hop{object.IPHop(tail)}}),
	}
	r.LSPA = pcep.Some(object.LSPA{SetupPriority: 4, HoldingPriority: 4})
	r.Bandwidth = pcep.Some(object.Bandwidth{Value: bandwidth})
	return r
}

func main() {
	// Two buffers stand for the connection. Each end has offered the capability in its Open.
	var toPCC, toPCE bytes.Buffer
	open := object.Open{Stateful: pcep.Some(tlv.StatefulUpdate), AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{})}
	router := pcc{session: autobw.Negotiate(&open, &open), conn: &toPCE}
	server := pce{session: autobw.Negotiate(&open, &open), conn: &toPCC}
	server.admit = func(_ *lsp, wanted pcep.Bandwidth) (pcep.Bandwidth, bool) { return wanted, true }

	atPCC, atPCE := &lsp{path: firstPath(1, "ams-fra", 100*pcep.Mbps)}, &lsp{}
	atPCC.auto.Update(&tlv.AutoBandwidthAttributes{
		AdjustmentInterval: pcep.Some[pcep.Seconds](900), // three samples
		MaximumBandwidth:   pcep.Some(400 * pcep.Mbps),
	})
	now := time.Now()
	check(router.report(now, atPCC, 0, atPCC.path))

	for i, mbps := range []pcep.Bandwidth{120, 150, 130, 300, 900, 700, 80, 60, 70} {
		now = now.Add(5 * time.Minute)
		atPCC.auto.Sample(mbps*pcep.Mbps, atPCC.reserved())
		check(router.poll(now, atPCC))
		for toPCE.Len() > 0 {
			receive(&toPCE, func(m *message.PCRpt) { check(server.onReport(now, atPCE, &m.Reports[0])) })
			receive(&toPCC, func(m *message.PCUpd) { check(router.onUpdate(now, atPCC, &m.Updates[0])) })
		}
		if i%3 == 2 {
			fmt.Println("path", atPCE.path.LSP.Value.Identifiers.Value.LSPID, "has", atPCE.auto.Bandwidth())
		}
	}
	// Output:
	// path 2 has 150 Mbit/s
	// path 3 has 400 Mbit/s
	// path 4 has 80 Mbit/s
}

// receive stands for your receive loop, which validates each entry and finds its LSP by the PLSP-ID.
func receive[M message.Message](wire *bytes.Buffer, handle func(M)) {
	for reader := message.NewReader(wire); ; {
		frame, err := reader.Next()
		if err != nil {
			return // the buffer is empty
		}
		m, err := message.Decode(frame)
		check(err)
		handle(m.(M))
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
