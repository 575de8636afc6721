package pathmetric

import (
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Meets reports whether the path stays within a request's bounds on delay, delay
// variation, loss, LBU and LRBU. Other metrics are the caller's to check. Only
// the first bound of each type counts, and a path exactly at a bound meets it.
//
// Unless unmet is nil, the METRIC and BU objects that the path breaks are
// appended to it, for a reply with a NO-PATH object.
func (p Path) Meets(request, unmet *message.Attributes) bool {
	ok := meetsMetrics(p.Metric, request, unmet)
	var seen typeSet
	for _, bu := range request.BUs {
		if !seen.firstBU(bu) {
			continue
		}
		if v, known := p.Utilization(bu.Type); known && !within(v, bu.Utilization) {
			if ok = false; unmet != nil {
				unmet.BUs = append(unmet.BUs, bu)
			}
		}
	}
	return ok
}

// Meets is [Path.Meets] for the P2MP metrics. RFC 8233 gives BU objects no
// meaning for a tree, so they are not checked.
func (t Tree) Meets(request, unmet *message.Attributes) bool {
	return meetsMetrics(t.Metric, request, unmet)
}

func meetsMetrics(metric func(object.MetricType) (pcep.Float, bool), request, unmet *message.Attributes) bool {
	ok := true
	var seen typeSet
	for _, m := range request.Metrics {
		if m.Flags&object.MetricBound == 0 || !seen.firstMetric(m) {
			continue
		}
		if v, known := metric(m.Type); known && !within(v, m.Value) {
			if ok = false; unmet != nil {
				unmet.Metrics = append(unmet.Metrics, m)
			}
		}
	}
	return ok
}

// within is false if either is NaN. It compares in the wire's precision, so that
// a path meets the bound that was made from its own reported value.
func within(v, bound pcep.Float) bool { return v <= bound }

// typeSet remembers the objects of one list, because only the first of a kind counts.
type typeSet [8]uint64

// firstMetric tells kinds apart by type and B flag (RFC 5440 section 7.8).
func (s *typeSet) firstMetric(m object.Metric) bool {
	return s.add(uint(m.Type)<<1 | uint(m.Flags&object.MetricBound))
}

// firstBU tells kinds apart by type (RFC 8233 section 3.2.3.1).
func (s *typeSet) firstBU(bu object.BU) bool { return s.add(uint(bu.Type)) }

func (s *typeSet) add(kind uint) (isNew bool) {
	word, bit := &s[kind/64], uint64(1)<<(kind%64)
	isNew = *word&bit == 0
	*word |= bit
	return isNew
}
