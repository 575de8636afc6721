package draft

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestDhodyAutoBandwidth(t *testing.T) {
	full := DhodyAutoBandwidth{
		Type: 65526, SampleInterval: 5, AdjustmentInterval: 24, ReportPercentage: 10, AdjustmentPercentage: 200,
		MinimumBandwidth: 1, MaximumBandwidth: 10 * pcep.Mbps, Flags: DhodyLiveTraffic | 0x8000,
	}
	pceptest.Codec(t, full, "fff6 0010 05 18 0a c8 3f800000 49989680 0000 8001")
	decodes(t, DhodyAutoBandwidth{Type: 65526}, "fff6 0010 00000000 00000000 00000000 ffff 0000")
	rejects(t, full, "fff6 000c 05180ac8 3f800000 49989680")
	pceptest.Unencodable(t, &DhodyAutoBandwidth{}, "DhodyAutoBandwidth.Type")
	assert.Contains(t, full.String(), "flags=LiveTraffic|0x8000")
	assert.Len(t, full.LogValue().Group(), 8)
}

func TestDhodyShouldReport(t *testing.T) {
	nan := pcep.Bandwidth(math.NaN())
	for _, c := range []struct {
		percent      uint8
		last, sample pcep.Bandwidth
		want         bool
	}{
		{10, 1000, 1100, true}, {10, 1000, 1099, false}, {10, 1000, 900, true}, {10, 1000, 901, false},
		{10, 0, 1, true}, {10, 0, 0, false}, {0, 5, 5, true}, {0, 5, nan, false}, {10, 5, -1, false}, {10, nan, 5, true},
	} {
		a := DhodyAutoBandwidth{ReportPercentage: c.percent}
		assert.False(t, a.ShouldReport(c.last, c.sample), "without L: %v", c)
		a.Flags = DhodyLiveTraffic
		assert.Equal(t, c.want, a.ShouldReport(c.last, c.sample), "%v", c)
	}
}
