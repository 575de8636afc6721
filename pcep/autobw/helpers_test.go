package autobw_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

type attrs = tlv.AutoBandwidthAttributes

var (
	nan = pcep.Bandwidth(math.NaN())
	inf = pcep.Bandwidth(math.Inf(1))
)

func sec(s pcep.Seconds) pcep.Optional[pcep.Seconds]    { return pcep.Some(s) }
func bw(b pcep.Bandwidth) pcep.Optional[pcep.Bandwidth] { return pcep.Some(b) }

func pct(percent uint8, minimum pcep.Bandwidth) pcep.Optional[tlv.Percentage] {
	return pcep.Some(tlv.Percentage{Percent: percent, MinimumThreshold: minimum})
}

func run(count uint8, threshold pcep.Bandwidth) pcep.Optional[tlv.CountedThreshold] {
	return pcep.Some(tlv.CountedThreshold{Count: count, Threshold: threshold})
}

func runPct(count, percent uint8, minimum pcep.Bandwidth) pcep.Optional[tlv.CountedPercentage] {
	return pcep.Some(tlv.CountedPercentage{Count: count, Percent: percent, MinimumThreshold: minimum})
}

// params applies updates that must all be accepted.
func params(tb testing.TB, updates ...attrs) autobw.Params {
	tb.Helper()
	p := autobw.Defaults()
	for _, a := range updates {
		require.Zero(tb, p.Apply(&a))
	}
	return p
}

// everything has each sub-TLV, none at its default.
func everything() attrs {
	return attrs{
		SampleInterval: sec(120), AdjustmentInterval: sec(3600), DownAdjustmentInterval: sec(7200),
		AdjustmentThreshold: bw(100), AdjustmentPercentage: pct(10, 1),
		DownAdjustmentThreshold: bw(200), DownAdjustmentPercentage: pct(20, 2),
		MinimumBandwidth: bw(50), MaximumBandwidth: bw(5000),
		OverflowThreshold: run(3, 300), OverflowPercentage: runPct(4, 30, 3),
		UnderflowThreshold: run(5, 400), UnderflowPercentage: runPct(6, 40, 4),
	}
}

const allSubs tlv.AutoBandwidthSet = 1<<14 - 2

// randomAttrs draws valid sub-TLVs from small sets, so that boundaries are hit often.
func randomAttrs(r *rand.Rand) attrs {
	seconds := func(n int) pcep.Optional[pcep.Seconds] { return maybe(r, sec(pcep.Seconds(1+r.IntN(n)))) }
	rate := func(n int) pcep.Bandwidth { return pcep.Bandwidth(10 * r.IntN(n)) }
	percent := func() uint8 { return uint8(5 + 5*r.IntN(20)) }
	count := func() uint8 { return uint8(1 + r.IntN(4)) }
	return attrs{
		SampleInterval: seconds(8), AdjustmentInterval: seconds(40), DownAdjustmentInterval: seconds(40),
		AdjustmentThreshold: maybe(r, bw(rate(8))), AdjustmentPercentage: maybe(r, pct(percent(), rate(4))),
		DownAdjustmentThreshold: maybe(r, bw(rate(8))), DownAdjustmentPercentage: maybe(r, pct(percent(), rate(4))),
		MinimumBandwidth: maybe(r, bw(rate(10))), MaximumBandwidth: maybe(r, bw(50+rate(20))),
		OverflowThreshold: maybe(r, run(count(), rate(10))), OverflowPercentage: maybe(r, runPct(count(), percent(), rate(4))),
		UnderflowThreshold: maybe(r, run(count(), rate(10))), UnderflowPercentage: maybe(r, runPct(count(), percent(), rate(4))),
	}
}

func maybe[T any](r *rand.Rand, o pcep.Optional[T]) pcep.Optional[T] {
	if r.IntN(2) == 0 {
		return pcep.Optional[T]{}
	}
	return o
}
