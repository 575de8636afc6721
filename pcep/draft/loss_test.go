package draft

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestLossMeasurement(t *testing.T) {
	m := LossMeasurement{Class: 249, Type: PacketsLost, Lost: 7}
	pceptest.Codec(t, m, "f9 10 0008 00000007")
	pceptest.Codec(t, LossMeasurement{Class: 200, Type: BytesLost, P: true, I: true, Lost: 1<<32 - 1}, "c8 23 0008 ffffffff")
	rejects(t, m, "f9 30 0008 00000007", "f9 10 000c 00000000 00000007")
	pceptest.Unencodable(t, &LossMeasurement{Class: object.ClassSRP, Type: BytesLost}, "LossMeasurement.Class")
	pceptest.Unencodable(t, &LossMeasurement{Class: 249, Type: 3}, "LossMeasurement.Type")
	assert.Equal(t, "LossMeasurement[class=249 type=PacketsLost lost=7]", m.String())
	assert.Len(t, m.LogValue().Group(), 3)
}

func TestLossShouldReport(t *testing.T) {
	on := pcep.Some(true)
	limited := LossAttributes{Enable: on, ReportThresholdPackets: pcep.Some[uint32](10), ReportThresholdBytes: pcep.Some[uint32](1000)}
	for _, c := range []struct {
		a    LossAttributes
		typ  LossType
		lost uint32
		want bool
	}{
		{LossAttributes{}, PacketsLost, 1, false},
		{LossAttributes{Enable: pcep.Some(false)}, PacketsLost, 1, false},
		{LossAttributes{Enable: on}, BytesLost, 0, true},
		{LossAttributes{Enable: on}, 3, 1, false},
		{limited, PacketsLost, 10, false}, {limited, PacketsLost, 11, true},
		{limited, BytesLost, 1000, false}, {limited, BytesLost, 1001, true},
	} {
		assert.Equal(t, c.want, c.a.ShouldReport(&LossMeasurement{Type: c.typ, Lost: c.lost}), "%+v", c)
	}
}
