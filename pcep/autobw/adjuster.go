package autobw

import (
	"math"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Reason says which rule called for an [Adjustment].
type Reason uint8

// The rules of RFC 8733 section 4.2.
const (
	ReasonUp        Reason = iota + 1 // the up interval expired with its threshold crossed
	ReasonDown                        // the down interval expired with its threshold crossed
	ReasonOverflow                    // enough samples in a row were far above the reservation
	ReasonUnderflow                   // enough samples in a row were far below it
)

var reasonNames = names.Table{
	uint32(ReasonUp): "up", uint32(ReasonDown): "down",
	uint32(ReasonOverflow): "overflow", uint32(ReasonUnderflow): "underflow",
}

// String returns the name, or the number if it has none.
func (r Reason) String() string { return reasonNames.Enum(uint32(r)) }

// MarshalText returns the text of String.
func (r Reason) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads a name or a number.
func (r *Reason) UnmarshalText(text []byte) error { return names.ParseEnum(reasonNames, r, text) }

// Adjustment is a bandwidth for the head end to ask for, in a BANDWIDTH object of type 1.
type Adjustment struct {
	// Bandwidth is Demand, kept within the minimum and maximum bandwidth.
	Bandwidth pcep.Bandwidth `json:"bandwidth"`
	// Demand is the highest sample of the window or run, the RFC's MaxAvgBw.
	Demand pcep.Bandwidth `json:"demand"`
	Reason Reason         `json:"reason"`
}

// Adjuster turns the traffic samples of one LSP into adjustments (RFC 8733
// section 4.2). It has a fixed size and no clock: each sample stands for one
// sample interval. The zero Adjuster has the default parameters.
type Adjuster struct {
	params              Params
	up, down            window
	overflow, underflow runs
}

// NewAdjuster returns an Adjuster that has seen no samples.
func NewAdjuster(p Params) *Adjuster { return &Adjuster{params: p} }

// SetParams changes the parameters from the next sample on. The windows keep
// their age and highest sample. A run starts again if its own sub-TLV changed.
func (a *Adjuster) SetParams(p Params) {
	was, now := &a.params.set, &p.set
	a.overflow.absolute.endIf(was.OverflowThreshold != now.OverflowThreshold)
	a.overflow.relative.endIf(was.OverflowPercentage != now.OverflowPercentage)
	a.underflow.absolute.endIf(was.UnderflowThreshold != now.UnderflowThreshold)
	a.underflow.relative.endIf(was.UnderflowPercentage != now.UnderflowPercentage)
	a.params = p
}

// Sample takes the traffic rate over the last sample interval and the bandwidth
// now reserved, and reports whether to adjust. Call it once per sample interval.
//
// If either value is NaN, infinite or negative, the sample is skipped: its time
// passes, the overflow and underflow runs end, and nothing is decided until the
// next sample. So pass a negative rate for a measurement that was missed.
func (a *Adjuster) Sample(rate, reserved pcep.Bandwidth) (Adjustment, bool) {
	p, s := &a.params, &a.params.set
	a.up.wait(p.SampleInterval())
	a.down.wait(p.SampleInterval())
	if !rate.IsValid() || !reserved.IsValid() {
		a.overflow, a.underflow = runs{}, runs{}
		return Adjustment{}, false
	}
	if peak, due := a.overflow.add(rate, rise(rate, reserved), s.OverflowThreshold, s.OverflowPercentage); due {
		if adjustment, ok := a.adjust(ReasonOverflow, peak, reserved); ok {
			return adjustment, true
		}
	}
	if peak, due := a.underflow.add(rate, fall(rate, reserved), s.UnderflowThreshold, s.UnderflowPercentage); due {
		if adjustment, ok := a.adjust(ReasonUnderflow, peak, reserved); ok {
			return adjustment, true
		}
	}
	if peak, due := a.up.add(rate, p.UpInterval()); due && rise(peak, reserved).crosses(s.AdjustmentThreshold, p.upPercentage()) {
		if adjustment, ok := a.adjust(ReasonUp, peak, reserved); ok {
			return adjustment, true
		}
	}
	if peak, due := a.down.add(rate, p.DownInterval()); due && fall(peak, reserved).crosses(p.downThreshold(), p.downPercentage()) {
		return a.adjust(ReasonDown, peak, reserved)
	}
	return Adjustment{}, false
}

// adjust clamps demand and, unless that gives the reservation, restarts every window and run.
func (a *Adjuster) adjust(reason Reason, demand, reserved pcep.Bandwidth) (Adjustment, bool) {
	s := &a.params.set
	bandwidth := min(max(demand, s.MinimumBandwidth.Value), s.MaximumBandwidth.Or(math.MaxFloat32))
	if bandwidth == reserved {
		return Adjustment{}, false
	}
	*a = Adjuster{params: a.params}
	return Adjustment{Bandwidth: bandwidth, Demand: demand, Reason: reason}, true
}

// window is an adjustment interval in progress.
type window struct {
	age  pcep.Seconds
	peak pcep.Bandwidth
}

// wait saturates, so that no number of skipped samples wraps the age.
func (w *window) wait(d pcep.Seconds) { w.age = min(w.age+d, tlv.MaxAutoBandwidthInterval) }

// add records a sample. If the window has expired, it starts the next one.
func (w *window) add(rate pcep.Bandwidth, length pcep.Seconds) (peak pcep.Bandwidth, expired bool) {
	w.peak = max(w.peak, rate)
	peak, expired = w.peak, w.age >= length
	if expired {
		*w = window{}
	}
	return peak, expired
}

// runs has a run for each form of an overflow or underflow threshold.
type runs struct{ absolute, relative run }

// add records a sample. If both runs complete with it, the higher peak counts.
func (r *runs) add(rate pcep.Bandwidth, d deviation, threshold pcep.Optional[tlv.CountedThreshold], percentage pcep.Optional[tlv.CountedPercentage]) (peak pcep.Bandwidth, complete bool) {
	t, p := threshold.Value, percentage.Value
	absolutePeak, absolute := r.absolute.add(rate, threshold.Present && d.reaches(t.Threshold), t.Count)
	relativePeak, relative := r.relative.add(rate, percentage.Present && d.reachesPercent(p.Percent, p.MinimumThreshold), p.Count)
	return max(absolutePeak, relativePeak), absolute || relative
}

// run is a series of consecutive samples that crossed one threshold.
type run struct {
	length uint8
	peak   pcep.Bandwidth
}

func (r *run) add(rate pcep.Bandwidth, crossed bool, count uint8) (peak pcep.Bandwidth, complete bool) {
	r.length, r.peak = r.length+1, max(r.peak, rate)
	if crossed && r.length >= count {
		peak, complete = r.peak, true
	}
	r.endIf(complete || !crossed)
	return peak, complete
}

func (r *run) endIf(condition bool) {
	if condition {
		*r = run{}
	}
}

// deviation is how far a rate lies from the reservation, in one direction.
type deviation struct{ size, reserved float64 }

func rise(rate, reserved pcep.Bandwidth) deviation {
	return deviation{float64(rate) - float64(reserved), float64(reserved)}
}

func fall(rate, reserved pcep.Bandwidth) deviation {
	return deviation{float64(reserved) - float64(rate), float64(reserved)}
}

// reaches is false for a rate equal to the reservation, which has no direction.
func (d deviation) reaches(threshold pcep.Bandwidth) bool {
	return d.size > 0 && d.size >= float64(threshold)
}

// reachesPercent multiplies, which is exact at the boundary and allows a reservation of 0.
func (d deviation) reachesPercent(percent uint8, minimum pcep.Bandwidth) bool {
	return d.reaches(minimum) && d.size*100 >= d.reserved*float64(percent)
}

func (d deviation) crosses(threshold pcep.Optional[pcep.Bandwidth], p tlv.Percentage) bool {
	return threshold.Present && d.reaches(threshold.Value) || d.reachesPercent(p.Percent, p.MinimumThreshold)
}
