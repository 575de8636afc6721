package autobw_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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

func TestPCCObeysAnUpdateWhateverItHasAskedFor(t *testing.T) {
	for _, order := range (rates{8000, 4000, 0}) {
		for _, hasOpenRequest := range []bool{false, true} {
			p := newReleasedPair()
			for _, rate := range (rates{8000, 200, 1000}) {
				p.pcc.sample(t, rate)
				p.settle()
			}
			p.pcc.auto.Update(&attrs{MinimumBandwidth: bw(500), MaximumBandwidth: bw(2000)})
			if hasOpenRequest {
				p.pcc.sample(t, 1500)
				require.Equal(t, bw(1500), p.pcc.due())
			}
			p.pce.update(&p.toPCC, order)
			p.settle()
			assert.Equal(t, rates{order, order}, rates{p.pcc.reserved, p.pce.auto.Bandwidth()})
		}
	}
}

func TestDeliberateSwitchStartsWithoutTheOldLimits(t *testing.T) {
	for name, fromPCE := range map[string][]*attrs{
		"all parameters":        {full(t, floor)},
		"the PCE knows the off": {nil, &floor},
		"one parameter":         {&floor},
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
