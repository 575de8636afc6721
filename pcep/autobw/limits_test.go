package autobw_test

import (
	"log/slog"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
)

func TestPCCObeysThePCEsOwnResize(t *testing.T) {
	for _, resize := range (rates{20000, 0}) {
		p := newReleasedPair()
		p.pcc.auto.Update(&attrs{MinimumBandwidth: bw(500)})
		p.pcc.sample(t, 8000)
		p.settle()
		p.pce.update(&p.toPCC, resize)
		p.pce.auto.Update(&attrs{DownAdjustmentInterval: sec(600)})
		assert.Equal(t, bw(resize), p.pce.due(), "the next update does not undo it")
		p.settle()
		assert.Equal(t, rates{resize, resize}, rates{p.pcc.reserved, p.pce.auto.Bandwidth()})
	}
}

func TestPCCClampsWhatMayBeAGrant(t *testing.T) {
	for granted, want := range map[pcep.Bandwidth]pcep.Bandwidth{8000: 2000, 4000: 2000, 1500: 1500, 8001: 8001} {
		p := newReleasedPair()
		for _, rate := range (rates{8000, 3000}) {
			p.pcc.sample(t, rate)
			p.settle()
		}
		p.pcc.auto.Update(&attrs{MaximumBandwidth: bw(2000)})
		for range 2 { // a reroute that follows the grant repeats its bandwidth
			p.pce.update(&p.toPCC, granted)
			p.deliver()
			assert.Equal(t, want, p.pcc.reserved)
		}
	}

	p := newReleasedPair()
	p.pcc.sample(t, 8000)
	require.Equal(t, bw(8000), p.pcc.due())
	p.pce.update(&p.toPCC, 10000)
	p.deliver()
	assert.EqualValues(t, 9000, p.pcc.reserved, "the PCE has added headroom to an open request")

	p = newReleasedPair()
	p.pcc.sample(t, 200)
	p.settle()
	p.pcc.auto.Update(&attrs{MinimumBandwidth: bw(4000)})
	p.pcc.auto.Update(&attrs{MinimumBandwidth: bw(0), MaximumBandwidth: bw(2000)})
	p.pce.update(&p.toPCC, 4000)
	p.deliver()
	assert.EqualValues(t, 2000, p.pcc.reserved, "the PCE has raised the request to a minimum that has gone")
}

func TestCrossingUpdateBringsBackNoBandwidthOutsideTheLimits(t *testing.T) {
	w := newWorld(delegated)
	w.head.measure(3000)
	require.NoError(t, w.pcc.revoke(w.now, &w.head))
	require.NoError(t, w.pcc.poll(w.now, &w.head))
	require.NoError(t, w.pcc.delegate(w.now, &w.head))
	w.view.auto.Update(&attrs{MinimumBandwidth: bw(1500)})
	w.deliver()
	assert.Equal(t, rates{1500, 1500}, rates{w.head.reserved, w.view.auto.Bandwidth()})
}

func TestLimitsThatCrossAnUnsentSwitchAreRemembered(t *testing.T) {
	s, l := synchronised(t, false)
	l.Update(nil)
	s.ReceiveUpdate(at(0), l, update(1, delegated, 100, nil), 100)
	s.ReceiveUpdate(at(0), l, update(2, delegated, 100, &floor), 100)
	preparedReport(s, l, 0, 0)
	s.ReceiveUpdate(at(0), l, update(3, delegated, 100, &attrs{}), 100)
	assert.Equal(t, params(t, limit, floor), l.Params())
}

func TestLimitsOfARefusedSwitchAreRemembered(t *testing.T) {
	s, l := negotiated(), &autobw.LSP{}
	s.PrepareReport(at(0), l, report(0, 0, 100, nil))
	require.True(t, s.ReceiveUpdate(at(0), l, update(1, delegated, 100, full(t, limit)), 100).NotDelegated)
	preparedReport(&s, l, 0, 0)
	s.ReceiveUpdate(at(0), l, update(2, delegated, 100, &attrs{}), 100)
	assert.Equal(t, params(t, limit), l.Params())
}

func TestCrossedSwitchKeepsTheLimits(t *testing.T) {
	defer slog.SetLogLoggerLevel(slog.SetLogLoggerLevel(slog.LevelError))
	w := newWorld(delegated)
	w.head.auto.Update(nil)
	require.NoError(t, w.pcc.poll(w.now, &w.head))
	require.NoError(t, w.pce.reroute(w.now, &w.view, via(17)))
	require.NoError(t, w.pce.returnDelegation(w.now, &w.view))
	w.deliver()
	want := params(t, attrs{MaximumBandwidth: bw(9000)})
	assert.Equal(t, want, w.head.auto.Params())
	assert.Equal(t, want, w.view.auto.Params())
}

func TestDeliberateSwitchStartsWithoutTheOldLimits(t *testing.T) {
	for name, fromPCE := range map[string][]*attrs{
		"all parameters":        {full(t, floor)},
		"the PCE knows the off": {nil, &floor},
	} {
		s, l := synchronised(t, false)
		l.Update(nil)
		preparedReport(s, l, 0, 0)
		for _, a := range fromPCE {
			s.ReceiveUpdate(at(0), l, update(1, delegated, 100, a), 100)
		}
		assert.Equal(t, params(t, floor), l.Params(), name)
	}
}

// cappedPCC is the library's PCC, in runs where every operator who turns the feature on sets a maximum.
type cappedPCC struct{ libraryPCC }

func (c cappedPCC) after(e event, m message.Message, out *output) end {
	c.libraryPCC = c.libraryPCC.after(e, m, out).(libraryPCC)
	p := c.auto.Params()
	out.require(!c.auto.Enabled() || p.Attributes().MaximumBandwidth.Present, "the PCC has lost its maximum")
	return c
}

func TestNoCrossingLosesTheMaximum(t *testing.T) {
	defer slog.SetLogLoggerLevel(slog.SetLogLoggerLevel(slog.LevelError))
	moves := slices.Concat(atBothEnds(switches, restates, handsOver, isOverwhelmed), freeMoves, atBothEnds(receives, polls))
	for seed := range 10 * *walks {
		x, first := start(cappedPCC{newLibraryPCC(false)}, libraryPCE{})
		w, r := walk{explorer: x, at: first}, newRand(seed)
		for range 60 {
			w.try(moves[r.IntN(len(moves))])
		}
		if w.finish(r); w.failure != "" {
			t.Fatalf("seed %d\n%s%s", seed, x.narrate(first, w.path), w.failure)
		}
	}
}

func TestValueOfAPolicyCannotBeUnset(t *testing.T) {
	for _, end := range []int{pccEnd, pceEnd} {
		w := newWorld(delegated)
		[]*tunnel{&w.head, &w.view}[end].auto.Policy = params(t, limit)
		configure(&w.view.auto, autobw.Defaults())
		w.deliver()
		assert.Equal(t, params(t, limit), w.head.auto.Params())
		assert.Equal(t, params(t, limit), w.view.auto.Params())
	}
}
