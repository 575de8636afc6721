package draft

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
)

func seconds(s pcep.Seconds) pcep.Optional[pcep.Seconds] { return pcep.Some(s) }

func TestDelayAttributes(t *testing.T) {
	full := DelayAttributes{
		Type: 65521, Enable: pcep.Some(OneWay | TwoWay), MeasurementInterval: seconds(1), Mode: pcep.Some(ModeDirect),
		ReportThreshold: pcep.Some[Microseconds](1500), ReportInterval: seconds(604800),
	}
	pceptest.Codec(t, full, `fff1 0028  0001 0004 00000003  0002 0004 00000001  0003 0004 00000001
		0004 0004 000005dc  0005 0004 00093a80`)
	pceptest.Codec(t, DelayAttributes{Type: 65521}, "fff1 0000")
	pceptest.Codec(t, DelayAttributes{Type: 65521, Enable: pcep.Some[Directions](0)}, "fff1 0008 0001 0004 00000000")
	rejects(t, full, "fff1 0002 0001 0000", "fff1 0010 0001 0004 00000001 0002 0005 00000001", "0000 0000")
	assert.Contains(t, full.String(), "enable=OneWay|TwoWay measurementInterval=1 s mode=Direct reportThreshold=1.5ms")
	assert.Len(t, full.LogValue().Group(), 6)

	for field, a := range map[string]DelayAttributes{
		"Type":                {},
		"Enable":              {Type: 1, Enable: pcep.Some[Directions](4)},
		"MeasurementInterval": {Type: 1, MeasurementInterval: seconds(0)},
		"Mode":                {Type: 1, Mode: pcep.Some[Mode](2)},
		"ReportInterval":      {Type: 1, ReportInterval: seconds(604801)},
	} {
		pceptest.Unencodable(t, &a, "DelayAttributes."+field)
	}
}

func TestDelayAttributesIgnore(t *testing.T) {
	for literal, want := range map[string]DelayAttributes{
		"fff1 0010 0001 0004 00000001 0001 0004 00000002":           {Enable: pcep.Some(OneWay), Ignored: Ignored{Duplicate: 1 << 1}},
		"fff1 0010 0002 0004 00000000 0002 0004 0000003c":           {Ignored: Ignored{Invalid: 1 << 2, Duplicate: 1 << 2}},
		"fff1 0010 0001 0004 00000004 0003 0004 00000002":           {Ignored: Ignored{Invalid: 1<<1 | 1<<3}},
		"fff1 0010 0005 0004 00093a81 0004 0002 00010000":           {Ignored: Ignored{Invalid: 1<<4 | 1<<5}},
		"fff1 0014 0006 0004 0000003c 0000 0000 0003 0004 00000000": {Mode: pcep.Some(ModeInferred), Ignored: Ignored{Unknown: 2, FirstUnknown: 6}},
		"fff1 0005 0021 0001 ff000000":                              {Ignored: Ignored{Unknown: 1, FirstUnknown: 33}},
	} {
		want.Type = 65521
		decodes(t, want, literal)
	}
}

func TestLossAttributes(t *testing.T) {
	full := LossAttributes{
		Type: 65523, Enable: pcep.Some(true), MeasurementInterval: seconds(60), Mode: pcep.Some(ModeInferred),
		ReportThresholdPackets: pcep.Some[uint32](10), ReportThresholdBytes: pcep.Some[uint32](1<<32 - 1), ReportInterval: seconds(900),
	}
	pceptest.Codec(t, full, `fff3 0030  0001 0004 00000001  0002 0004 0000003c  0003 0004 00000000
		0004 0004 0000000a  0005 0004 ffffffff  0006 0004 00000384`)
	pceptest.Codec(t, LossAttributes{Type: 65523, Enable: pcep.Some(false)}, "fff3 0008 0001 0004 00000000")
	decodes(t, LossAttributes{Type: 65523, Ignored: Ignored{Invalid: 1<<1 | 1<<6, Unknown: 1, FirstUnknown: 7}},
		"fff3 0014 0001 0004 00000002 0006 0004 00000000 0007 0000")
	rejects(t, full, "fff3 0004 0001 0004")
	pceptest.Unencodable(t, &LossAttributes{Type: 1, ReportInterval: seconds(0)}, "LossAttributes.ReportInterval")
	assert.Contains(t, full.String(), "reportThresholdPackets=10")
	assert.Len(t, full.LogValue().Group(), 7)
}

func TestIntervals(t *testing.T) {
	for _, c := range []struct {
		measurement, report pcep.Optional[pcep.Seconds]
		want                [2]pcep.Seconds
	}{
		{want: [2]pcep.Seconds{300, 300}},
		{measurement: seconds(60), want: [2]pcep.Seconds{60, 60}},
		{report: seconds(900), want: [2]pcep.Seconds{300, 900}},
		{seconds(10), seconds(20), [2]pcep.Seconds{10, 20}},
	} {
		m, r := (&DelayAttributes{MeasurementInterval: c.measurement, ReportInterval: c.report}).Intervals()
		assert.Equal(t, c.want, [2]pcep.Seconds{m, r})
		m, r = (&LossAttributes{MeasurementInterval: c.measurement, ReportInterval: c.report}).Intervals()
		assert.Equal(t, c.want, [2]pcep.Seconds{m, r})
	}
}
