package pathmetric_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/pathmetric"
)

// metrics lists the value of every type that metric knows.
func metrics(metric func(object.MetricType) (pcep.Float, bool)) string {
	var all []string
	for t := range 256 {
		if v, ok := metric(object.MetricType(t)); ok {
			all = append(all, fmt.Sprintf("%d=%v", t, v))
		}
	}
	return strings.Join(all, " ")
}

func TestPathMetric(t *testing.T) {
	for want, p := range map[string]pathmetric.Path{
		"12=0 13=0 14=0":        nil,
		"12=1000 13=30 14=10":   {busy},
		"12=1250 13=75 14=28":   {busy, quiet}, // 1 − 0.9 × 0.8
		"12=0 13=0 14=87.5":     {{Loss: 50}, {Loss: 50}, {Loss: 50}},
		"12=250 13=45 14=100":   {{Loss: 100}, quiet},
		"12=0 13=0 14=2e-20":    {{Loss: 1e-20}, {Loss: 1e-20}},
		"12=16777218 13=0 14=0": {{Delay: 1 << 24}, {Delay: 1}, {Delay: 1}},
		"12=NaN 13=30 14=NaN":   {busy, {Delay: -1, Loss: 101}},
		"12=1000 13=NaN 14=NaN": {{DelayVariation: nan, Loss: -1}, busy},
	} {
		assert.Equal(t, want, metrics(p.Metric))
	}
}

func TestTreeMetric(t *testing.T) {
	for want, tree := range map[string]pathmetric.Tree{
		"15=0 16=0 17=0":      nil,
		"15=1000 16=45 17=20": {{busy}, {quiet}},
		"15=2000 16=75 17=28": {{busy, busy}, {busy, quiet}, {busy}},
		"15=NaN 16=45 17=20":  {{busy}, {{Delay: nan}}, {quiet}},
	} {
		assert.Equal(t, want, metrics(tree.Metric))
	}
}

func TestUtilizationIsThatOfTheFullestLink(t *testing.T) {
	for typ, want := range []pcep.Float{0, 60, 75, 0} {
		got, ok := pathmetric.Path{busy, quiet}.Utilization(object.BUType(typ))
		assert.Equal(t, want, got)
		assert.Equal(t, want != 0, ok)
	}
}

func TestScore(t *testing.T) {
	for _, c := range []struct {
		path     pathmetric.Path
		function pcep.ObjectiveFunction
		want     float64
	}{
		{pathmetric.Path{busy, quiet}, 9, 28},
		{pathmetric.Path{busy, quiet}, 10, (1000 - 600) / 1000.0},
		{pathmetric.Path{quiet}, 10, (400 - 100) / 400.0},
		{pathmetric.Path{busy, quiet}, 11, (120 - 90) / 120.0},
		{pathmetric.Path{busy}, 11, (800 - 400) / 800.0},
		{pathmetric.Path{{Maximum: 2, Utilized: 3}}, 10, -0.5},
		{pathmetric.Path{{}, busy}, 10, math.NaN()},
		{nil, 11, 1},
	} {
		got, ok := c.path.Score(c.function)
		assert.True(t, ok)
		assert.InDelta(t, c.want, got, 1e-12, c.function)
	}
	_, ok := pathmetric.Path{busy}.Score(pcep.ObjectiveMCP)
	assert.False(t, ok)
}
