package draft

import (
	"slices"

	"github.com/pcepwire/pcepwire/pcep"
)

// DelayReporter says when to report which delays of one LSP
// (draft-gandhi-pce-pm-02 section 3.2). It has a fixed size and no clock: each
// call of Measure stands for one measurement interval. The zero DelayReporter is
// disabled.
type DelayReporter struct {
	attributes DelayAttributes
	age        reportAge
	// worst is indexed by type, less 1. A Type of 0 there means nothing measured.
	worst, due [TwoWayVariation]DelayMeasurement
}

// SetAttributes replaces all the attributes, because the draft takes an absent sub-TLV as
// its default. The report interval in progress keeps its age, and its measurements of the
// directions that stay enabled.
//
// Nil, or attributes that enable nothing, stop the reporter and forget that interval. An
// update without the TLV changes nothing, so do not call SetAttributes for one, or pass
// the attributes that are in force.
func (r *DelayReporter) SetAttributes(a *DelayAttributes) {
	if a == nil || a.Enable.Or(0)&(OneWay|TwoWay) == 0 {
		*r = DelayReporter{}
		return
	}
	r.attributes = *a
	for i := range r.worst {
		if !a.measures(r.worst[i].Type) {
			r.worst[i] = DelayMeasurement{}
		}
	}
}

// Measure takes all that was measured in the last measurement interval, which may be
// nothing, and returns the objects to report now. They are valid until the next call of a
// method. A type that is not enabled is skipped, and a delay above [MaxDelay] counts as
// that.
//
// Objects are due only when the report interval expires, at the first call that reaches
// it. Each has the highest Value, or the lowest Min and highest Max, of its type in that
// interval, and is left out unless that exceeds the threshold (draft-gandhi-pce-pm-02
// sections 3.2.4 and 3.2.5). Its class and flags are the latest measurement's.
func (r *DelayReporter) Measure(measured ...DelayMeasurement) []DelayMeasurement {
	if !r.attributes.Enable.Present {
		return nil
	}
	for _, m := range measured {
		if r.attributes.measures(m.Type) {
			r.worst[m.Type-1].include(m)
		}
	}
	if !r.age.expires(r.attributes.Intervals()) {
		return nil
	}
	r.due = r.worst
	clear(r.worst[:])
	return slices.DeleteFunc(r.due[:], func(m DelayMeasurement) bool { return !r.attributes.ShouldReport(&m) })
}

// include widens m to cover next, and keeps only the fields that its type sends.
func (m *DelayMeasurement) include(next DelayMeasurement) {
	if m.Type == 0 {
		m.Min = MaxDelay
	}
	if next.Type.isMinMax() {
		next.Value, next.Min, next.Max = 0, min(m.Min, next.Min), min(max(m.Max, next.Max), MaxDelay)
	} else {
		next.Value, next.Min, next.Max = min(max(m.Value, next.Value), MaxDelay), 0, 0
	}
	*m = next
}

// LossReporter says when to report which losses of one LSP (draft-gandhi-pce-pm-02 section
// 4.2). It has a fixed size and no clock: each call of Measure stands for one measurement
// interval. The zero LossReporter is disabled.
type LossReporter struct {
	attributes LossAttributes
	age        reportAge
	// worst is indexed by type, less 1. A Type of 0 there means nothing measured.
	worst, due [BytesLost]LossMeasurement
}

// SetAttributes replaces all the attributes, because the draft takes an absent sub-TLV as
// its default. The report interval in progress keeps its age and its measurements.
//
// Nil, or attributes that do not enable measurement, stop the reporter and forget that
// interval. An update without the TLV changes nothing, so do not call SetAttributes for
// one, or pass the attributes that are in force.
func (r *LossReporter) SetAttributes(a *LossAttributes) {
	if a == nil || !a.Enable.Or(false) {
		*r = LossReporter{}
		return
	}
	r.attributes = *a
}

// Measure takes all that was measured in the last measurement interval, which may be
// nothing, and returns the objects to report now. They are valid until the next call of a
// method. Lost counts what was lost in that interval alone, not since the LSP came up.
//
// Objects are due only when the report interval expires, at the first call that reaches
// it. Each has the highest count of its type, not the sum, and is left out unless that
// exceeds the threshold (draft-gandhi-pce-pm-02 sections 4.2.4 to 4.2.6).
func (r *LossReporter) Measure(measured ...LossMeasurement) []LossMeasurement {
	if !r.attributes.Enable.Present {
		return nil
	}
	for _, m := range measured {
		if m.Type == PacketsLost || m.Type == BytesLost {
			m.Lost = max(m.Lost, r.worst[m.Type-1].Lost)
			r.worst[m.Type-1] = m
		}
	}
	if !r.age.expires(r.attributes.Intervals()) {
		return nil
	}
	r.due = r.worst
	clear(r.worst[:])
	return slices.DeleteFunc(r.due[:], func(m LossMeasurement) bool { return !r.attributes.ShouldReport(&m) })
}

// reportAge is how much of the report interval has passed.
type reportAge pcep.Seconds

// expires lets one measurement interval pass. If that ends the report interval,
// it starts the next.
func (a *reportAge) expires(measurement, report pcep.Seconds) bool {
	*a += reportAge(measurement)
	if *a < reportAge(report) {
		return false
	}
	*a = 0
	return true
}
