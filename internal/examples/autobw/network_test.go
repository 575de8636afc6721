package main

import (
	"bytes"
	"io"
	"net/netip"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

// This file joins the program's PCE to a router. Only bytes pass between them.

const (
	tunnels           = 2
	sampleInterval    = 5 * time.Minute
	samplesInInterval = 24

	firstBandwidth, minimum, maximum pcep.Bandwidth = 1000, 500, 8000
)

var (
	firstRoute = netip.MustParseAddr("198.51.100.1")
	// The down threshold is above the headroom that a PCE adds, as an operator would set it.
	parameters = tlv.AutoBandwidthAttributes{
		AdjustmentInterval:       pcep.Some(pcep.SecondsOf(samplesInInterval * sampleInterval)),
		DownAdjustmentPercentage: pcep.Some(tlv.Percentage{Percent: 25}),
		MinimumBandwidth:         pcep.Some(minimum),
		MaximumBandwidth:         pcep.Some(maximum),
	}
)

func must(err error) {
	if err != nil {
		panic(err)
	}
}

func negotiated() autobw.Session {
	open := object.Open{AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{})}
	return autobw.Negotiate(&open, &open)
}

// A router is the plain head end, or the program's PCC. Its LSPs are numbered from 0.
type router interface {
	connect(now time.Time, conn io.Writer)
	receive(now time.Time, m message.Message)
	sample(now time.Time, i int, rate pcep.Bandwidth)
	work(now time.Time)
	setBusy(now time.Time, busy bool)
	remove(now time.Time, i int)
	state(i int) (pcep.Bandwidth, netip.Addr)
}

// ownRouter is the program's PCC, with the manual's recipes.
type ownRouter struct {
	pcc
	lsps []*lsp
}

func newOwnRouter() *ownRouter {
	c := &ownRouter{}
	for i := range tunnels {
		l := &lsp{path: firstPath(uint32(i+1), string(rune('a'+i)), firstBandwidth)}
		l.path.ERO = pcep.Some(routeVia(firstRoute))
		l.auto.Update(&parameters)
		c.lsps = append(c.lsps, l)
	}
	return c
}

func routeVia(hop netip.Addr) object.ERO {
	return object.ERO{Hops: []object.Hop{object.IPHop(hop), object.IPHop(netip.MustParseAddr("192.0.2.9"))}}
}

func (c *ownRouter) connect(now time.Time, conn io.Writer) {
	c.session, c.conn = negotiated(), conn
	must(c.synchronise(now, c.lsps))
}

func (c *ownRouter) receive(now time.Time, m message.Message) {
	switch m := m.(type) {
	case *message.PCNtf:
		c.session.Notified(now, m)
	case *message.PCUpd:
		must(c.onUpdate(now, c.lsps[m.Updates[0].LSP.Value.PLSPID-1], &m.Updates[0]))
	}
}

func (c *ownRouter) sample(_ time.Time, i int, rate pcep.Bandwidth) {
	c.lsps[i].auto.Sample(rate, c.lsps[i].reserved())
}

func (c *ownRouter) work(now time.Time) {
	for _, l := range c.lsps {
		must(c.poll(now, l))
	}
}

func (c *ownRouter) setBusy(now time.Time, busy bool) { setBusy(now, &c.session, c.conn, busy) }

func setBusy(now time.Time, s *autobw.Session, conn io.Writer, busy bool) {
	if busy {
		must(overwhelmed(now, s, conn, 0))
	} else {
		must(recovered(now, s, conn))
	}
}

func (c *ownRouter) remove(now time.Time, i int) {
	must(c.report(now, c.lsps[i], 0, removalOf(c.lsps[i])))
}

func removalOf(l *lsp) message.Report {
	r := l.path
	r.LSP.Value.Flags |= object.LSPRemove
	return r
}

func (c *ownRouter) state(i int) (pcep.Bandwidth, netip.Addr) {
	return c.lsps[i].reserved(), c.lsps[i].path.ERO.Value.Hops[0].Addr
}

type admission func(l *lsp, wanted pcep.Bandwidth) (pcep.Bandwidth, bool)

func exactly(_ *lsp, wanted pcep.Bandwidth) (pcep.Bandwidth, bool) { return wanted, true }

type network struct {
	t            *testing.T
	now          time.Time
	router       router
	server       pce
	views        [tunnels]lsp
	toPCC, toPCE bytes.Buffer

	reports, updates int // how many have been delivered
}

func newNetwork(t *testing.T, r router, admit admission) *network {
	t.Helper()
	n := &network{t: t, now: time.Unix(0, 0), router: r, server: pce{admit: admit}}
	n.connect(false)
	return n
}

// connect starts a session, in which the PCE may still have its LSPs.
func (n *network) connect(keepsLSPs bool) {
	n.server = pce{session: negotiated(), conn: &n.toPCC, admit: n.server.admit}
	if !keepsLSPs {
		n.views = [tunnels]lsp{}
	}
	n.router.connect(n.now, &n.toPCE)
	n.settle()
}

// settle lets both ends work until they fall silent. Each round takes a second.
func (n *network) settle() {
	for round := 0; ; round++ {
		if round == 20 {
			n.t.Fatalf("the ends never fall silent at %v", n.now.Sub(time.Unix(0, 0)))
		}
		n.now = n.now.Add(time.Second)
		n.router.work(n.now)
		heard := n.deliverToPCE()
		for i := range n.views {
			must(n.server.poll(n.now, &n.views[i]))
		}
		if !heard && n.toPCC.Len() == 0 {
			return
		}
		if n.toPCC.Len() > 0 {
			receive(&n.toPCC, n.arriveAtRouter)
		}
	}
}

func (n *network) deliverToPCE() (heard bool) {
	if heard = n.toPCE.Len() > 0; heard {
		receive(&n.toPCE, n.arriveAtPCE)
	}
	return heard
}

func (n *network) arriveAtRouter(m message.Message) {
	require.NoError(n.t, m.Validate())
	if m.Type() == message.TypePCUpd {
		n.updates++
	}
	n.router.receive(n.now, m)
}

func (n *network) arriveAtPCE(m message.Message) {
	require.NoError(n.t, m.Validate())
	switch m := m.(type) {
	case *message.PCNtf:
		n.server.session.Notified(n.now, m)
	case *message.PCRpt:
		if r := &m.Reports[0]; !r.IsEndOfSync() {
			n.reports++
			must(n.server.onReport(n.now, &n.views[r.LSP.Value.PLSPID-1], r))
		}
	}
}
