package main

import (
	"bytes"
	"io"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

func Example() {
	main()
	// Output:
	// path 2 has 150 Mbit/s
	// path 3 has 400 Mbit/s
	// path 4 has 80 Mbit/s
}

func TestRequestHasTheBytesOfTheRFCs(t *testing.T) {
	var wire bytes.Buffer
	c, l := pcc{session: negotiated(), conn: io.Discard}, &lsp{path: firstPath(1, "gold", 100*pcep.Mbps)}
	l.auto.Update(&tlv.AutoBandwidthAttributes{AdjustmentInterval: pcep.Some[pcep.Seconds](300)})
	require.NoError(t, c.synchronise(time.Now(), []*lsp{l}))
	c.conn = &wire
	l.auto.Sample(150*pcep.Mbps, l.reserved())
	require.NoError(t, c.poll(time.Now(), l))
	assert.Equal(t, pceptest.Hex(t, `200a0074
		2110000c 00000000 00000000
		20100024 00001019 00110004 676f6c64 00120010 c0000201 00010001 c0000201 c0000209
		0710000c 0108c000 02092000
		05200008 4b3ebc20
		0810000c 0108c000 02092000
		09100018 00000000 00000000 00000000 04040000 00250000
		05100008 4b8f0d18`), wire.Bytes())
}

// demand plays one adjustment interval of traffic on the first LSP.
func (n *network) demand(rate pcep.Bandwidth) {
	for range samplesInInterval {
		n.now = n.now.Add(sampleInterval)
		n.router.sample(n.now, 0, rate)
	}
	n.settle()
}

func refuses(*lsp, pcep.Bandwidth) (pcep.Bandwidth, bool) { return 0, false }

func TestPCCAdjustsAnLSPItselfAfterAReturn(t *testing.T) {
	c := newOwnRouter()
	n := newNetwork(t, c, refuses)
	n.demand(5000)
	giveBack := message.Update{SRP: pcep.Some(object.SRP{ID: 7}), LSP: pcep.Some(object.LSP{PLSPID: 1}), ERO: pcep.Some(object.ERO{})}
	require.NoError(t, n.server.session.AddUpdate(n.now, &n.views[0].auto, &giveBack, &n.server.updates))
	_, err := n.server.updates.WriteTo(&n.toPCC)
	require.NoError(t, err)
	n.settle()
	assert.EqualValues(t, 5000, c.lsps[0].reserved())
	assert.EqualValues(t, 5000, n.views[0].auto.Bandwidth())

	require.NoError(t, n.server.update(n.now, &n.views[0], routeVia(firstRoute), 3000))
	receive(&n.toPCC, n.arriveAtRouter)
	assert.Equal(t, pceptest.Hex(t, "20060020 2110000c 00000000 00000001 0d100008 00001301 20100008 00001000"), n.toPCE.Bytes())
	assert.EqualValues(t, 5000, c.lsps[0].reserved())
}

func TestPCEConfiguresTheLSP(t *testing.T) {
	c := newOwnRouter()
	n := newNetwork(t, c, exactly)
	want := autobw.Defaults() // without the maximum, which takes two updates
	want.Apply(&tlv.AutoBandwidthAttributes{MinimumBandwidth: pcep.Some[pcep.Bandwidth](50)})
	configure(&n.views[0].auto, want)
	n.settle()
	assert.Equal(t, want, c.lsps[0].auto.Params())
	assert.Equal(t, object.LSPA{SetupPriority: 4, HoldingPriority: 4}, withoutTLV(c.lsps[0].path.LSPA.Value))
	assert.Equal(t, firstBandwidth, c.lsps[0].reserved())
}

func withoutTLV(lspa object.LSPA) object.LSPA {
	lspa.AutoBandwidth, lspa.Extra = pcep.Optional[tlv.AutoBandwidthAttributes]{}, nil
	return lspa
}

// mirrored passes each report that a PCC writes on to the other PCE, as the manual says.
type mirrored struct {
	io.Writer
	from, to *network
	active   bool
}

func (w *mirrored) Write(frame []byte) (int, error) {
	if m, err := message.Decode(frame); err == nil && w.active {
		l, standby := w.from.router.(*ownRouter).lsps[0], w.to.router.(*ownRouter)
		must(standby.mirror(w.from.now, standby.lsps[0], l, m.(*message.PCRpt).Reports[0]))
	}
	return w.Writer.Write(frame)
}

func newStandby(t *testing.T, admit admission) (first, second *network, mirror *mirrored) {
	t.Helper()
	active, shadows := newOwnRouter(), newOwnRouter()
	shadows.lsps[0].path.LSP.Value.Flags &^= object.LSPDelegate
	first, second = newNetwork(t, active, admit), newNetwork(t, shadows, exactly)
	mirror = &mirrored{Writer: active.conn, from: first, to: second, active: true}
	active.conn = mirror
	return first, second, mirror
}

func TestStandbyPCEFollowsEveryChange(t *testing.T) {
	first, second, _ := newStandby(t, exactly)
	l, view := first.router.(*ownRouter).lsps[0], &second.views[0]
	for _, change := range []func(){
		func() { first.demand(5000) },
		func() { l.auto.Update(&tlv.AutoBandwidthAttributes{MinimumBandwidth: pcep.Some[pcep.Bandwidth](50)}) },
		func() { configure(&first.views[0].auto, autobw.Defaults()) },
		func() { l.auto.Update(nil) },
		func() { l.auto.Update(&parameters) },
	} {
		change()
		first.settle()
		second.settle()
		assert.Equal(t, l.auto.Enabled(), view.auto.Enabled())
		assert.Equal(t, l.auto.Params(), view.auto.Params())
		assert.EqualValues(t, 5000, view.auto.Bandwidth())
		assert.Equal(t, l.path.LSP.Value.Identifiers, view.path.LSP.Value.Identifiers)
	}
	assert.Zero(t, second.updates)

	require.NoError(t, second.router.(*ownRouter).mirror(first.now, second.router.(*ownRouter).lsps[0], l, syncOf(l)))
	receive(&second.toPCE, func(m *message.PCRpt) { assert.Zero(t, m.Reports[0].LSP.Value.Flags&object.LSPSync) })

	first.router.remove(first.now, 0)
	second.settle()
	assert.False(t, view.path.LSP.Present, "the standby PCE still has a removed LSP")
}

func syncOf(l *lsp) message.Report {
	r := l.path
	r.LSP.Value.Flags |= object.LSPSync
	return r
}

func TestMovedDelegationLeavesNoRequestBehind(t *testing.T) {
	first, second, mirror := newStandby(t, refuses)
	from, to := first.router.(*ownRouter), second.router.(*ownRouter)
	first.demand(5000)
	second.settle()
	assert.Equal(t, firstBandwidth, second.views[0].auto.Bandwidth(), "the standby PCE takes the request for a resize")

	mirror.active = false
	require.NoError(t, moveDelegation(first.now, &from.pcc, &to.pcc, from.lsps[0], to.lsps[0]))
	first.settle()
	second.settle()
	for _, n := range []*network{first, second} {
		has, _ := n.router.state(0)
		assert.Equal(t, firstBandwidth, has)
		assert.Equal(t, firstBandwidth, n.views[0].auto.Bandwidth())
		assert.Equal(t, to.lsps[0].auto.Params(), n.views[0].auto.Params())
		assert.Equal(t, n == second, n.views[0].auto.Delegated())
	}
	second.demand(3000)
	assert.EqualValues(t, 3000, to.lsps[0].reserved())
}

func TestAnAdjustmentAllocatesNothing(t *testing.T) {
	c := newOwnRouter()
	n := newNetwork(t, c, exactly)
	var decoder message.Decoder
	next := func(wire *bytes.Buffer) message.Message {
		header := wire.Bytes()
		m, err := decoder.Decode(wire.Next(int(header[2])<<8 | int(header[3])))
		must(err)
		return m
	}
	l, view, rate := c.lsps[0], &n.views[0], pcep.Bandwidth(2000)
	adjust := func() {
		rate = 7000 - rate
		for range samplesInInterval {
			n.now = n.now.Add(sampleInterval)
			l.auto.Sample(rate, l.reserved())
		}
		must(c.poll(n.now, l))
		must(n.server.onReport(n.now, view, &next(&n.toPCE).(*message.PCRpt).Reports[0]))
		must(c.onUpdate(n.now, l, &next(&n.toPCC).(*message.PCUpd).Updates[0]))
		for n.toPCE.Len() > 0 {
			must(n.server.onReport(n.now, view, &next(&n.toPCE).(*message.PCRpt).Reports[0]))
		}
		must(n.server.poll(n.now, view))
	}
	adjust() // the two paths take turns with their memory
	pceptest.NoAllocs(t, adjust)
	assert.Equal(t, rate, view.auto.Bandwidth())
}
