package autobw_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// These tests follow an adjustment that a PCC holds or repeats.

// newHourlyPair returns a pair whose LSP has 1000, and whose samples have just called for demand.
func newHourlyPair(t *testing.T, demand pcep.Bandwidth) *releasedPair {
	t.Helper()
	p := newReleasedPair()
	p.pcc.auto.Update(&attrs{AdjustmentInterval: sec(3600)})
	p.reportWith(delegated | object.LSPSync)
	p.pcc.flags = delegated
	p.deliver()
	for range 11 {
		p.pcc.auto.Sample(demand, p.pcc.reserved)
	}
	p.pcc.sample(t, demand)
	return p
}

// repetitions are the events after which a PCC hands an open request out again.
var repetitions = map[string]func(*releasedPair){
	"a new session": func(p *releasedPair) { p.reportWith(delegated | object.LSPSync) },
	"an overwhelm":  func(p *releasedPair) { p.pcc.peerIsOverwhelmed(); p.pcc.peerHasRecovered() },
	"a return":      func(p *releasedPair) { p.pce.returnDelegation(&p.toPCC); p.pcc.flags = 0; p.deliver() },
}

func TestAnyGrantEndsTheRequest(t *testing.T) {
	for event, repeat := range repetitions {
		for name, c := range map[string]struct{ demand, grant pcep.Bandwidth }{
			"rounded":                  {1234, 1300},
			"a part":                   {5000, 3000},
			"rounded to what it has":   {901, 1000},
			"the PCE's own resize":     {1234, 9000},
			"the PCE's own, and lower": {1234, 0},
		} {
			p := newHourlyPair(t, c.demand)
			require.Equal(t, bw(c.demand), p.pcc.due())
			p.pce.update(&p.toPCC, c.grant)
			p.deliver()
			repeat(p)
			assert.Zero(t, p.pcc.due(), "%s, then %s", name, event)
		}
	}
}

func TestLocalResizeEndsTheRequest(t *testing.T) {
	for event, repeat := range repetitions {
		p := newHourlyPair(t, 1234)
		require.Equal(t, bw(1234), p.pcc.due())
		p.pcc.reserved = 9000
		repeat(p)
		assert.Zero(t, p.pcc.due(), event)
	}
}

func TestRepeatedAdjustmentIsJudgedBySamplesSince(t *testing.T) {
	var ended pcep.Optional[pcep.Bandwidth]
	for event, repeat := range repetitions {
		for name, c := range map[string]struct {
			demand pcep.Bandwidth
			since  rates
			want   pcep.Optional[pcep.Bandwidth]
		}{
			"the traffic stays low":        {200, rates{100, 150}, bw(200)},
			"it comes back in part":        {200, rates{600, 100}, bw(600)},
			"it is within the threshold":   {200, rates{960, 100}, ended},
			"it is above the reservation":  {200, rates{5000, 100}, ended},
			"a measurement is missed":      {200, rates{-1, nan, inf}, bw(200)},
			"an increase outlasts a lull":  {5000, rates{100}, bw(5000)},
			"an increase follows the peak": {5000, rates{7000, 100}, bw(7000)},
			"but not beyond the maximum":   {5000, rates{20000}, bw(9000)},
		} {
			p := newHourlyPair(t, c.demand)
			require.Equal(t, bw(c.demand), p.pcc.due())
			require.Empty(t, play(p.pcc.auto.Sample, 1000, c.since...))
			repeat(p)
			assert.Equal(t, c.want, p.pcc.due(), "%s, then %s", name, event)
		}
	}
}

func TestHeldUnderflowIsJudgedByItsOwnThreshold(t *testing.T) {
	for _, underflow := range []attrs{{UnderflowThreshold: run(2, 500)}, {UnderflowPercentage: runPct(2, 50, 0)}} {
		for since, want := range map[pcep.Bandwidth]pcep.Optional[pcep.Bandwidth]{500: bw(500), 501: {}} {
			p := newReleasedPair()
			underflow.AdjustmentInterval = sec(3600)
			p.pcc.auto.Update(&underflow)
			p.settle()
			require.Equal(t, "2:underflow:200", play(p.pcc.auto.Sample, 1000, 200, 200))
			p.pcc.auto.Sample(since, 1000)
			assert.Equal(t, want, p.pcc.due())
		}
	}
}

func TestOnlyTheMaximumInForceShrinksAnLSPBelowItsTraffic(t *testing.T) {
	for maximum, want := range map[pcep.Bandwidth]pcep.Bandwidth{500: 500, 9000: 800} {
		p := newReleasedPair()
		p.pcc.auto.Update(&attrs{MaximumBandwidth: bw(500)})
		require.Equal(t, "1:down:500", play(p.pcc.auto.Sample, 1000, 800))
		p.pcc.auto.Update(&attrs{MaximumBandwidth: bw(maximum)})
		assert.Equal(t, bw(want), p.pcc.due())
	}
}
