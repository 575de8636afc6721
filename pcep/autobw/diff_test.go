package autobw_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestDiff(t *testing.T) {
	defaults := attrs{SampleInterval: sec(300), AdjustmentInterval: sec(86400), AdjustmentPercentage: pct(5, 0), MinimumBandwidth: bw(0)}
	always := tlv.SubSampleInterval | tlv.SubAdjustmentInterval | tlv.SubAdjustmentPercentage | tlv.SubMinimumBandwidth
	pinned := defaults
	pinned.DownAdjustmentInterval, pinned.DownAdjustmentPercentage = sec(86400), pct(5, 0)
	for name, c := range map[string]struct {
		from, to, want attrs
		stuck          tlv.AutoBandwidthSet
	}{
		"no change":           {everything(), everything(), attrs{}, 0},
		"defaults spelt out":  {attrs{}, defaults, attrs{}, 0},
		"everything":          {attrs{}, everything(), everything(), 0},
		"back to the default": {attrs{SampleInterval: sec(9)}, attrs{}, attrs{SampleInterval: sec(300)}, 0},
		"down stops following": {
			attrs{}, attrs{DownAdjustmentInterval: sec(86400)}, attrs{DownAdjustmentInterval: sec(86400)}, 0},
		"down cannot follow again": {
			attrs{DownAdjustmentThreshold: bw(1)}, attrs{AdjustmentThreshold: bw(2)},
			attrs{AdjustmentThreshold: bw(2), DownAdjustmentThreshold: bw(2)}, tlv.SubDownAdjustmentThreshold},
		"nothing can be unset": {everything(), attrs{}, pinned, allSubs &^ always},
	} {
		change, stuck := autobw.Diff(params(t, c.from), params(t, c.to))
		assert.Equal(t, c.want, change, name)
		assert.Equal(t, c.stuck, stuck, name)
	}
}

func TestDiffIsSufficientAndSmallest(t *testing.T) {
	r := rand.New(rand.NewPCG(8733, 1))
	for i := range 2000 {
		var from, to autobw.Params
		first, second := randomAttrs(r), randomAttrs(r)
		from.Apply(&first)
		if i%2 == 0 {
			to = from
		}
		to.Apply(&second)

		change, stuck := autobw.Diff(from, to)
		got := params(t, from.Attributes(), change)
		require.Equal(t, stuck == 0, got == to)
		require.Equal(t, to.DownInterval(), got.DownInterval())
		for field := range 13 {
			of := func(p autobw.Params) any { return reflect.ValueOf(p.Attributes()).Field(field).Interface() }
			require.Equal(t, stuck&(2<<field) == 0, of(got) == of(to))
			require.Equal(t, reflect.ValueOf(change).Field(field).IsZero(), of(got) == of(from))
		}
	}
}
