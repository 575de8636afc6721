package autobw_test

import (
	"bytes"
	"io"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// These tests check what the recipes do beside auto-bandwidth: routes, priorities, removal and lost sessions.

var (
	goldRoute = via(16005, 16009, 16002)
	goldLSPA  = object.LSPA{SetupPriority: 3, HoldingPriority: 2, ExcludeAny: 0x10}
)

// newGoldWorld is newWorld with a route and priorities that the PCE has only from a report.
func newGoldWorld() *world {
	w := newWorld(delegated)
	w.head.take(goldRoute, pcep.Some(goldLSPA))
	check(w.pcc.synchronise(w.now))
	w.deliver()
	return w
}

func assertPath(t *testing.T, hops []object.Hop, gotHops []object.Hop, got pcep.Optional[object.LSPA]) {
	t.Helper()
	got.Value.AutoBandwidth = goldLSPA.AutoBandwidth
	pceptest.Equal(t, hops, gotHops)
	pceptest.Equal(t, pcep.Some(goldLSPA), got)
}

func TestGrantKeepsTheRouteAndThePriorities(t *testing.T) {
	w, grants := newGoldWorld(), 0
	w.tap = func(_ string, frame []byte) {
		if m, ok := decode[message.Message](frame).(*message.PCUpd); ok {
			grants++
			assertPath(t, goldRoute, m.Updates[0].ERO.Value.Hops, m.Updates[0].LSPA)
		}
	}
	w.head.measure(8000)
	w.deliver()
	assert.Equal(t, 1, grants)
	assert.EqualValues(t, 8000, w.head.reserved)
	assertPath(t, goldRoute, w.head.hops, w.head.lspa)
	assertPath(t, goldRoute, w.view.hops, w.view.lspa)
}

func TestGrantKeepsARerouteThatTheRequestHasCrossed(t *testing.T) {
	w := newGoldWorld()
	w.head.measure(8000)
	require.NoError(t, w.pce.reroute(w.now, &w.view, via(17, 18)))
	w.deliver()
	assert.EqualValues(t, 8000, w.head.reserved)
	assertPath(t, via(17, 18), w.head.hops, w.head.lspa)
}

func TestGrantForgetsARefusedReroute(t *testing.T) {
	w := newGoldWorld()
	w.pce.tunnels[2] = new(tunnel)
	w.view.auto.Update(&floor)
	require.NoError(t, w.pce.reroute(w.now, &w.view, via(17, 18)))
	w.toPCC.Reset()
	require.NoError(t, w.pcc.refuse(pcep.CodeMalformedObject, w.pce.srpID, 0))
	w.head.measure(8000)
	w.deliver()
	assertPath(t, goldRoute, w.head.hops, w.head.lspa)
	assert.Equal(t, params(t, firstValues), w.view.auto.Params())
}

func TestAcknowledgementKeepsTheRouteAndThePriorities(t *testing.T) {
	w := newGoldWorld()
	ack := message.Update{SRP: w.pce.nextSRP(), LSP: pcep.Some(object.LSP{PLSPID: 1, Flags: delegated}), ERO: pcep.Some(object.ERO{})}
	require.NoError(t, w.pce.send(w.now, &w.view, &ack))
	w.deliver()
	assertPath(t, goldRoute, w.head.hops, w.head.lspa)
}

func TestTunnelSharesNothingWithTheEntry(t *testing.T) {
	var kept tunnel
	hops := []object.Hop{{Type: 99, Raw: object.RawHop{99, 4, 1, 2}}}
	kept.take(hops, pcep.Optional[object.LSPA]{})
	hops[0].Type, hops[0].Raw[2] = 0, 0
	assert.Equal(t, []object.Hop{{Type: 99, Raw: object.RawHop{99, 4, 1, 2}}}, kept.hops)
}

func TestUpdateRepeatsWhatFRRHasReported(t *testing.T) {
	var wire bytes.Buffer
	e := pce{speaker: speaker{session: negotiated(), conn: &wire, tunnels: map[uint32]*tunnel{}}}
	exchange := pceptest.Testdata(t, "frr-exchange.tsv")
	receive := func(name string) *message.Report {
		r := &decode[*message.PCRpt](pceptest.Named(t, exchange, name)).Reports[0]
		require.NoError(t, e.receiveReport(at(0), r))
		return r
	}
	receive("06-frr-pcrpt-sync")
	receive("16-frr-pcrpt-create")
	r := receive("12-frr-pcrpt-update")
	e.tunnels[2].limit()
	require.NoError(t, e.poll(at(0), e.tunnels[2]))
	u := &decode[*message.PCUpd](nextFrame(&wire)).Updates[0]
	u.SetAutoBandwidth(nil)
	pceptest.Equal(t, r.ERO.Value.Hops, u.ERO.Value.Hops)
	pceptest.Equal(t, r.LSPA, u.LSPA)

	require.Len(t, e.tunnels, 2)
	receive("24-frr-pcrpt-remove")
	assert.NotContains(t, e.tunnels, uint32(3))
}

func TestNewSessionStartsWithTheSynchronisation(t *testing.T) {
	w := newWorld(delegated)
	w.pcc.conn = brokenConn{}
	require.Error(t, w.pcc.revoke(w.now, &w.head))
	w.pcc.conn = &w.toPCE
	require.NoError(t, w.pcc.synchronise(w.now))
	assert.Equal(t, object.LSPSync, reportOf(decode[message.Message](nextFrame(&w.toPCE))).LSP.Value.Flags)
}

type brokenConn struct{}

func (brokenConn) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestPCCOutlivesItsSession(t *testing.T) {
	for _, revokes := range []bool{false, true} {
		w := newWorld(delegated)
		w.pcc.conn = brokenConn{}
		w.head.measure(8000)
		require.Error(t, w.pcc.poll(w.now, &w.head))
		w.pcc.onClose()
		want := pcep.Bandwidth(1000)
		if revokes {
			require.NoError(t, w.pcc.revoke(w.now, &w.head))
			want = 8000
		}
		require.NoError(t, w.pcc.poll(w.now, &w.head))
		assert.Equal(t, want, w.head.reserved)

		w.pcc.session, w.pcc.conn = negotiated(), &w.toPCE
		require.NoError(t, w.pcc.synchronise(w.now))
		w.deliver()
		assert.Equal(t, rates{8000, 8000}, rates{w.head.reserved, w.view.auto.Bandwidth()})
	}
}

func TestNothingIsDueForARemovedLSP(t *testing.T) {
	w := newWorld(delegated)
	w.view.auto.Update(&floor)
	require.NoError(t, w.pcc.remove(w.now, &w.head, 0))
	w.receive("PCC", &w.pce.speaker, nextFrame(&w.toPCE))
	require.NoError(t, w.pce.poll(w.now, &w.view))
	assert.Zero(t, w.toPCC.Len())
	assert.Empty(t, w.pcc.tunnels)
	assert.Empty(t, w.pce.tunnels)
}

func TestLSPOutlivesItsOldPath(t *testing.T) {
	w, router := newWorld(delegated), netip.MustParseAddr("192.0.2.1")
	receive := func(lspID uint16, flags object.LSPFlags) {
		r := report(0, delegated|flags, 1000, &attrs{})
		r.LSP.Value.Identifiers = pcep.Some(tlv.LSPIdentifiers{Sender: router, LSPID: lspID, ExtendedTunnelID: router, Endpoint: router})
		r.ERO = pcep.Some(object.ERO{Hops: via(16000 + uint32(lspID))})
		require.NoError(t, w.pce.receiveReport(w.now, r))
	}
	receive(1, 0)
	receive(2, 0)
	receive(1, object.LSPRemove)
	assert.Equal(t, via(16002), w.view.route())
	assert.Equal(t, params(t, firstValues), w.view.auto.Params())
	receive(2, object.LSPRemove)
	assert.Empty(t, w.pce.tunnels)
}

func TestUpdateOfAnUnknownLSPGetsAnError(t *testing.T) {
	w, u := newWorld(delegated), update(7, delegated, 3000, nil)
	u.LSP.Value.PLSPID = 9
	require.NoError(t, w.pcc.receiveUpdate(w.now, u))
	assert.Equal(t, pceptest.Hex(t, "20060018 2110000c 00000000 00000007 0d100008 00001303"), w.toPCE.Bytes())
}
