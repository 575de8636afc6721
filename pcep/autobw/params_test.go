package autobw_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestDefaults(t *testing.T) {
	p := autobw.Defaults()
	want := attrs{SampleInterval: sec(300), AdjustmentInterval: sec(86400), AdjustmentPercentage: pct(5, 0), MinimumBandwidth: bw(0)}
	assert.Equal(t, want, p.Attributes())
	assert.Equal(t, pcep.Seconds(86400), p.DownInterval())
	assert.Equal(t, autobw.Params{}, p)
	assert.Equal(t, p, params(t, attrs{SampleInterval: sec(9), MinimumBandwidth: bw(9)}, want))
}

func TestApplyMerges(t *testing.T) {
	p, want := params(t, everything(), attrs{}), everything()
	assert.Zero(t, p.Apply(nil))
	assert.Equal(t, want, p.Attributes())

	want.MaximumBandwidth = bw(0)
	absent := pcep.Optional[pcep.Bandwidth]{Value: 7}
	assert.Zero(t, p.Apply(&attrs{MaximumBandwidth: bw(0), MinimumBandwidth: absent}))
	assert.Equal(t, want, p.Attributes())
	pceptest.NoAllocs(t, func() { p.Apply(&want) })
}

func TestApplyKeepsPreviousOfInvalid(t *testing.T) {
	p := params(t, everything())
	assert.Equal(t, allSubs, p.Apply(&attrs{
		SampleInterval: sec(0), AdjustmentInterval: sec(604801), DownAdjustmentInterval: sec(0),
		AdjustmentThreshold: bw(-1), AdjustmentPercentage: pct(0, 0),
		DownAdjustmentThreshold: bw(nan), DownAdjustmentPercentage: pct(101, 0),
		MinimumBandwidth: bw(inf), MaximumBandwidth: bw(nan),
		OverflowThreshold: run(0, 1), OverflowPercentage: runPct(32, 1, 1),
		UnderflowThreshold: run(1, -1), UnderflowPercentage: runPct(1, 1, nan),
	}))
	assert.Equal(t, everything(), p.Attributes())
}

func TestApplyIntervals(t *testing.T) {
	const sample, up, down = tlv.SubSampleInterval, tlv.SubAdjustmentInterval, tlv.SubDownAdjustmentInterval
	type three = [3]pcep.Seconds // sample, up, down; 0 is absent
	build := func(s three) attrs {
		o := func(v pcep.Seconds) pcep.Optional[pcep.Seconds] {
			return pcep.Optional[pcep.Seconds]{Value: v, Present: v != 0}
		}
		return attrs{SampleInterval: o(s[0]), AdjustmentInterval: o(s[1]), DownAdjustmentInterval: o(s[2])}
	}
	for name, c := range map[string]struct {
		before, update, want three
		ignored              tlv.AutoBandwidthSet
	}{
		"down follows up":             {three{0, 900}, three{0, 600}, three{300, 600, 600}, 0},
		"down stops following":        {three{0, 900, 900}, three{0, 600}, three{300, 600, 900}, 0},
		"all equal":                   {three{}, three{7, 7, 7}, three{7, 7, 7}, 0},
		"both below the old sample":   {three{}, three{10, 60}, three{10, 60, 60}, 0},
		"both above the old up":       {three{}, three{90000, 604800}, three{90000, 604800, 604800}, 0},
		"sample above up":             {three{}, three{86401}, three{300, 86400, 86400}, sample},
		"sample above down":           {three{0, 0, 600}, three{601}, three{300, 86400, 600}, sample},
		"up below sample":             {three{}, three{0, 299}, three{300, 86400, 86400}, up},
		"down below sample":           {three{}, three{0, 0, 299}, three{300, 86400, 86400}, down},
		"a new pair in conflict":      {three{}, three{1000, 500}, three{300, 86400, 86400}, sample | up},
		"up survives the down pair":   {three{}, three{1000, 2000, 500}, three{300, 2000, 2000}, sample | down},
		"the up pair is judged first": {three{}, three{1000, 500, 600}, three{300, 86400, 600}, sample | up},
		"down needed the lost sample": {three{}, three{100, 50, 200}, three{300, 86400, 86400}, sample | up | down},
		"up needed the lost sample":   {three{}, three{100, 200, 50}, three{300, 86400, 86400}, sample | up | down},
		"up needed an invalid sample": {three{}, three{604801, 60}, three{300, 86400, 86400}, sample | up},
		"sample needed an invalid up": {three{}, three{90000, 604801}, three{300, 86400, 86400}, sample | up},
	} {
		t.Run(name, func(t *testing.T) {
			p, update := params(t, build(c.before)), build(c.update)
			update.MaximumBandwidth = bw(9)
			assert.Equal(t, c.ignored, p.Apply(&update))
			assert.Equal(t, c.want, three{p.SampleInterval(), p.UpInterval(), p.DownInterval()})
			assert.Equal(t, bw(9), p.Attributes().MaximumBandwidth)
		})
	}
}

func TestAdvisories(t *testing.T) {
	for _, c := range []struct {
		a    attrs
		want tlv.AutoBandwidthSet
	}{
		{attrs{}, 0},
		{everything(), 0},
		{attrs{SampleInterval: sec(61), MinimumBandwidth: bw(9), AdjustmentThreshold: bw(9)}, 0},
		{attrs{SampleInterval: sec(60)}, tlv.SubSampleInterval},
		{attrs{MinimumBandwidth: bw(9), MaximumBandwidth: bw(9)}, 0},
		{attrs{MinimumBandwidth: bw(9), MaximumBandwidth: bw(8)}, tlv.SubMinimumBandwidth},
		{attrs{OverflowThreshold: run(1, 0), UnderflowThreshold: run(1, 0)}, 0},
		{attrs{AdjustmentThreshold: bw(9), OverflowThreshold: run(1, 9), UnderflowThreshold: run(1, 8)}, tlv.SubUnderflowThreshold},
		{attrs{AdjustmentThreshold: bw(9), DownAdjustmentThreshold: bw(8), OverflowThreshold: run(1, 8), UnderflowThreshold: run(1, 8)}, tlv.SubOverflowThreshold},
		{attrs{OverflowPercentage: runPct(1, 5, 0), UnderflowPercentage: runPct(1, 4, 0)}, tlv.SubUnderflowPercentage},
		{attrs{DownAdjustmentPercentage: pct(4, 0), OverflowPercentage: runPct(1, 4, 0), UnderflowPercentage: runPct(1, 4, 0)}, tlv.SubOverflowPercentage},
	} {
		p := params(t, c.a)
		assert.Equal(t, c.want, p.Advisories(), p)
	}
}

func TestParamsJSON(t *testing.T) {
	for _, want := range []autobw.Params{{}, params(t, everything())} {
		data, err := json.Marshal(want)
		require.NoError(t, err)
		got := params(t, attrs{MaximumBandwidth: bw(1)})
		require.NoError(t, json.Unmarshal(data, &got))
		assert.Equal(t, want, got)
	}

	var p autobw.Params
	want := params(t, attrs{SampleInterval: sec(120), MaximumBandwidth: bw(pcep.Gbps)})
	require.NoError(t, json.Unmarshal([]byte(`{"sampleInterval": 120, "maximumBandwidth": "1Gbps"}`), &p))
	require.NoError(t, json.Unmarshal([]byte(`null`), &p))
	assert.ErrorContains(t, json.Unmarshal([]byte(`{"sample": 1}`), &p), `"sample"`)
	err := json.Unmarshal([]byte(`{"adjustmentInterval": 10}`), &p)
	assert.Equal(t, "Params.AdjustmentInterval", pceptest.Error(t, err, pcep.ErrInvalid).Element)
	assert.Equal(t, want, p)
}

func TestParamsString(t *testing.T) {
	assert.Equal(t, "Params[sampleInterval=300 s adjustmentInterval=86400 s "+
		"adjustmentPercentage=[percent=5 minimumThreshold=0 bit/s] minimumBandwidth=0 bit/s]", autobw.Defaults().String())
}
