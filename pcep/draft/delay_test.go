package draft

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestDelayMeasurement(t *testing.T) {
	for literal, m := range map[string]DelayMeasurement{
		"f8 10 0008 000005dc":          {Type: OneWayAverage, Value: 1500},
		"f8 22 000c 00000001 00ffffff": {Type: OneWayMinMax, P: true, Min: 1, Max: MaxDelay},
		"f8 31 0008 00000014":          {Type: OneWayVariation, I: true, Value: 20},
		"f8 40 0008 00ffffff":          {Type: TwoWayAverage, Value: MaxDelay},
		"f8 50 000c 00000bb8 00000fa0": {Type: TwoWayMinMax, Min: 3000, Max: 4000},
		"f8 60 0008 00000000":          {Type: TwoWayVariation},
	} {
		m.Class = 248
		pceptest.Codec(t, m, literal)
	}
	m := DelayMeasurement{Class: 248, Type: OneWayMinMax, Min: 1, Max: 2}
	decodes(t, m, "f8 2c 000c 80000001 ff000002")
	rejects(t, m, "f8 00 0008 00000001", "f8 70 0008 00000001", "f8 20 0008 00000001", "f8 10 000c 00000001 00000002",
		"f8 10 0004", "f8 10 0006 0000", "f8 10 0000", "00 10 0008 00000001", "05 10 0008 00000001", "20 10 0008 00000001")
	assert.Equal(t, "DelayMeasurement[class=248 type=OneWayMinMax min=1µs max=2µs]", m.String())
	assert.Len(t, m.LogValue().Group(), 4)

	for _, c := range []struct {
		field string
		m     DelayMeasurement
	}{
		{"Class", DelayMeasurement{Type: OneWayAverage}},
		{"Type", DelayMeasurement{Class: 248}},
		{"Type", DelayMeasurement{Class: 248, Type: 7}},
		{"Value", DelayMeasurement{Class: 248, Type: OneWayAverage, Value: MaxDelay + 1}},
		{"Value", DelayMeasurement{Class: 248, Type: TwoWayMinMax, Value: 1}},
		{"Min", DelayMeasurement{Class: 248, Type: OneWayVariation, Min: 1}},
		{"Max", DelayMeasurement{Class: 248, Type: OneWayMinMax, Max: MaxDelay + 1}},
	} {
		pceptest.Unencodable(t, &c.m, "DelayMeasurement."+c.field)
	}
}

func TestDelayShouldReport(t *testing.T) {
	for typ, direction := range []Directions{0, OneWay, OneWay, OneWay, TwoWay, TwoWay, TwoWay, 0} {
		m := DelayMeasurement{Type: DelayType(typ)}
		assert.False(t, new(DelayAttributes).ShouldReport(&m))
		for enable := range Directions(4) {
			a := DelayAttributes{Enable: pcep.Some(enable)}
			assert.Equal(t, enable&direction != 0, a.ShouldReport(&m), "%v with %v", m.Type, enable)
		}
	}
	a := DelayAttributes{Enable: pcep.Some(OneWay), ReportThreshold: pcep.Some[Microseconds](100)}
	assert.False(t, a.ShouldReport(&DelayMeasurement{Type: OneWayAverage, Value: 100}))
	assert.True(t, a.ShouldReport(&DelayMeasurement{Type: OneWayAverage, Value: 101}))
	assert.True(t, a.ShouldReport(&DelayMeasurement{Type: OneWayMinMax, Min: 1, Max: 101}))
}
