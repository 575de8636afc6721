package pathmetric_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/pathmetric"
)

type (
	attributes = message.Attributes
	metricList = []object.Metric
	buList     = []object.BU
)

func bound(t object.MetricType, v pcep.Float) object.Metric {
	return object.Metric{Flags: object.MetricBound, Type: t, Value: v}
}

func limit(t object.BUType, v pcep.Float) object.BU { return object.BU{Type: t, Utilization: v} }

func TestPathMeets(t *testing.T) {
	path := pathmetric.Path{busy, quiet}
	all := attributes{Metrics: metricList{bound(12, 1249), bound(13, 74), bound(14, 27.9)}, BUs: buList{limit(1, 59), limit(2, 74)}}
	notNumbers := attributes{Metrics: metricList{bound(12, nan)}, BUs: buList{limit(1, nan)}}
	for name, c := range map[string]struct{ request, unmet attributes }{
		"no bounds":      {},
		"at every bound": {request: attributes{Metrics: metricList{bound(12, 1250), bound(13, 75), bound(14, 28)}, BUs: buList{limit(1, 60), limit(2, 75)}}},
		"beyond them":    {all, all},
		"NaN":            {notNumbers, notNumbers},
		"other types":    {request: attributes{Metrics: metricList{bound(2, -1), bound(15, -1), bound(255, -1)}, BUs: buList{limit(255, -1)}}},
		"a metric to optimise is no bound": {
			attributes{Metrics: metricList{{Type: 12}, {Type: 13}, bound(12, 1)}}, attributes{Metrics: metricList{bound(12, 1)}}},
		"the first metric counts": {
			attributes{Metrics: metricList{bound(12, 9999), bound(13, 1), bound(12, 1), bound(13, 2)}}, attributes{Metrics: metricList{bound(13, 1)}}},
		"the first BU counts": {
			attributes{BUs: buList{limit(1, 99), limit(2, 1), limit(1, 1), limit(2, 99)}}, attributes{BUs: buList{limit(2, 1)}}},
	} {
		t.Run(name, func(t *testing.T) {
			var unmet attributes
			want := len(c.unmet.Metrics)+len(c.unmet.BUs) == 0
			assert.Equal(t, want, path.Meets(&c.request, &unmet))
			pceptest.Equal(t, c.unmet, unmet)
			assert.Equal(t, want, path.Meets(&c.request, nil))
			pceptest.NoAllocs(t, func() { path.Meets(&c.request, nil) })
		})
	}
}

func TestUnknownFiguresMeetNoBound(t *testing.T) {
	path := pathmetric.Path{{Delay: nan}}
	assert.False(t, path.Meets(&attributes{Metrics: metricList{bound(12, 1e9)}}, nil))
	assert.False(t, path.Meets(&attributes{BUs: buList{limit(1, 100)}}, nil))
	assert.True(t, path.Meets(&attributes{Metrics: metricList{bound(13, 0)}}, nil))
}

func TestPathMeetsItsOwnReportedValue(t *testing.T) {
	// In float64 this LBU is a little above its float32 value.
	path := pathmetric.Path{{Loss: 0.1, Maximum: 3, Utilized: 1}, {Loss: 0.3, Maximum: 1}}
	loss, _ := path.Metric(object.MetricPathLoss)
	lbu, _ := path.Utilization(object.BULink)
	require.Greater(t, path[0].LBU(), float64(lbu))
	assert.True(t, path.Meets(&attributes{Metrics: metricList{bound(14, loss)}, BUs: buList{limit(1, lbu)}}, nil))
}

func TestTreeMeets(t *testing.T) {
	tree := pathmetric.Tree{{busy}, {quiet}}
	request := attributes{Metrics: metricList{bound(12, 1), bound(15, 1000), bound(16, 44), bound(17, 20)}, BUs: buList{limit(1, 1)}}
	var unmet attributes
	assert.False(t, tree.Meets(&request, &unmet))
	assert.Equal(t, attributes{Metrics: metricList{bound(16, 44)}}, unmet)
	assert.True(t, tree[:1].Meets(&request, nil))
}
