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

// String returns the reason's name, such as "overflow", or its number if it has none.
func (r Reason) String() string { return reasonNames.Enum(uint32(r)) }

// MarshalText returns the reason's name, or its number if it has none.
func (r Reason) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads a reason's name or number.
func (r *Reason) UnmarshalText(text []byte) error { return names.ParseEnum(reasonNames, r, text) }

// Adjustment is a bandwidth for the head end to ask for, in a BANDWIDTH object of type 1.
type Adjustment struct {
	// Bandwidth is Demand, kept within the minimum and maximum bandwidth.
	Bandwidth pcep.Bandwidth `json:"bandwidth"`
	// Demand is the RFC's MaxAvgBw: the highest sample of the adjustment interval,
	// or of the consecutive samples that made an overflow or underflow.
	Demand pcep.Bandwidth `json:"demand"`
	// Reason is the rule that called for the adjustment.
	Reason Reason `json:"reason"`
}

// Adjuster turns the traffic samples of one LSP into adjustments (RFC 8733
// section 4.2). It has a fixed size and no clock: each sample stands for one
// sample interval. The zero Adjuster has the default parameters.
type Adjuster struct {
	params              Params
	up, down            window
	overflow, underflow runs
}

// NewAdjuster returns an Adjuster that has the parameters p and has seen no samples.
func NewAdjuster(p Params) *Adjuster { return &Adjuster{params: p} }

// SetParams changes the parameters from the next sample on. The adjustment intervals
// in progress keep their age and their highest sample. A count of consecutive
// overflow or underflow samples starts again if its own sub-TLV changed.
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
// passes, the overflow and underflow counts start again, and nothing is decided until the
// next sample. So pass a negative rate for a measurement that was missed.
func (a *Adjuster) Sample(rate, reserved pcep.Bandwidth) (Adjustment, bool) {
	p, s := &a.params, &a.params.set
	a.up.wait(p.SampleInterval())
	a.down.wait(p.SampleInterval())
	if !rate.IsValid() || !reserved.IsValid() {
		a.overflow, a.underflow = runs{}, runs{}
		return Adjustment{}, false
	}
	rise, fall := gauge{+1, reserved, p}, gauge{-1, reserved, p}
	if peak, due := a.overflow.add(rate, rise, s.OverflowThreshold, s.OverflowPercentage); due {
		if adjustment, ok := a.adjust(ReasonOverflow, peak, rise); ok {
			return adjustment, true
		}
	}
	if peak, due := a.underflow.add(rate, fall, s.UnderflowThreshold, s.UnderflowPercentage); due {
		if adjustment, ok := a.adjust(ReasonUnderflow, peak, fall); ok {
			return adjustment, true
		}
	}
	if peak, due := a.up.add(rate, p.UpInterval()); due && rise.crosses(peak, s.AdjustmentThreshold, p.upPercentage()) {
		if adjustment, ok := a.adjust(ReasonUp, peak, rise); ok {
			return adjustment, true
		}
	}
	if peak, due := a.down.add(rate, p.DownInterval()); due && fall.crosses(peak, p.downThreshold(), p.downPercentage()) {
		return a.adjust(ReasonDown, peak, fall)
	}
	return Adjustment{}, false
}

// adjust clamps demand and, unless that gives the reservation, restarts every window and run.
func (a *Adjuster) adjust(reason Reason, demand pcep.Bandwidth, g gauge) (Adjustment, bool) {
	bandwidth := g.params.clamp(demand)
	if bandwidth == g.reserved {
		return Adjustment{}, false
	}
	*a = Adjuster{params: a.params}
	return Adjustment{Bandwidth: bandwidth, Demand: demand, Reason: reason}, true
}

// clamp keeps a bandwidth within the minimum and the maximum (RFC 8733 section 5.2.4).
func (p *Params) clamp(b pcep.Bandwidth) pcep.Bandwidth {
	return min(max(b, p.set.MinimumBandwidth.Value), p.set.MaximumBandwidth.Or(math.MaxFloat32))
}

// callsForDecrease reports whether demand is far enough below the reservation for the given rule.
func (p *Params) callsForDecrease(rule Reason, demand, reserved pcep.Bandwidth) bool {
	fall := gauge{-1, reserved, p}
	if rule != ReasonUnderflow {
		return fall.crosses(demand, p.downThreshold(), p.downPercentage())
	}
	absolute, relative := p.set.UnderflowThreshold, p.set.UnderflowPercentage
	return absolute.Present && fall.reaches(demand, absolute.Value.Threshold) ||
		relative.Present && fall.reachesPercent(demand, relative.Value.Percent, relative.Value.MinimumThreshold)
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
func (r *runs) add(rate pcep.Bandwidth, g gauge, threshold pcep.Optional[tlv.CountedThreshold], percentage pcep.Optional[tlv.CountedPercentage]) (peak pcep.Bandwidth, complete bool) {
	t, p := threshold.Value, percentage.Value
	absolutePeak, absolute := r.absolute.add(rate, threshold.Present && g.reaches(rate, t.Threshold), t.Count)
	relativePeak, relative := r.relative.add(rate, percentage.Present && g.reachesPercent(rate, p.Percent, p.MinimumThreshold), p.Count)
	// The reservation may have moved since the run's highest sample.
	if !relative || !g.changesBy(relativePeak, p.MinimumThreshold) {
		return absolutePeak, absolute
	}
	return max(absolutePeak, relativePeak), true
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

// gauge measures rates against the reservation, in one direction.
type gauge struct {
	sign     float64
	reserved pcep.Bandwidth
	params   *Params
}

func (g gauge) deviation(rate pcep.Bandwidth) float64 {
	return g.sign * (float64(rate) - float64(g.reserved))
}

// reaches is false for a rate equal to the reservation, which has no direction.
func (g gauge) reaches(rate, threshold pcep.Bandwidth) bool {
	d := g.deviation(rate)
	return d > 0 && d >= float64(threshold)
}

// changesBy applies a Minimum-Threshold, which binds the change to the LSP's
// bandwidth (RFC 8733 sections 5.2.3.2, 5.2.3.4, 5.2.5.2 and 5.2.5.4).
func (g gauge) changesBy(rate, minimum pcep.Bandwidth) bool {
	return math.Abs(g.deviation(g.params.clamp(rate))) >= float64(minimum)
}

// reachesPercent multiplies, which is exact at the boundary and allows a reservation of 0.
func (g gauge) reachesPercent(rate pcep.Bandwidth, percent uint8, minimum pcep.Bandwidth) bool {
	return g.reaches(rate, minimum) && g.deviation(rate)*100 >= float64(g.reserved)*float64(percent) && g.changesBy(rate, minimum)
}

func (g gauge) crosses(rate pcep.Bandwidth, threshold pcep.Optional[pcep.Bandwidth], p tlv.Percentage) bool {
	return threshold.Present && g.reaches(rate, threshold.Value) || g.reachesPercent(rate, p.Percent, p.MinimumThreshold)
}
