package autobw

import (
	"time"

	"github.com/pcepwire/pcepwire/pcep"
)

// adjustmentState says how far an LSP's latest adjustment has come.
type adjustmentState uint8

const (
	noAdjustment adjustmentState = iota
	held                         // the caller has yet to get it
	handedOut                    // the caller has got it; at a PCC, the PCE has not granted it
)

// heldAdjustment is the latest adjustment of an LSP, from a sample or from a report.
type heldAdjustment struct {
	Adjustment
	state    adjustmentState
	from     pcep.Bandwidth           // what the LSP had when the samples or the report called for it
	age      pcep.Seconds             // counted in samples
	reported pcep.Optional[time.Time] // when its report reached the PCE
}

// judgeAgain follows a sample that calls for no new adjustment. The demand rises to the
// highest sample since, and a decrease ends once that no longer crosses its threshold.
func (a *heldAdjustment) judgeAgain(p *Params, rate, reserved pcep.Bandwidth) {
	a.age += p.SampleInterval()
	isResized := reserved.IsValid() && reserved != a.from
	isOld := a.age >= max(p.UpInterval(), p.DownInterval())
	rises := rate.IsValid() && rate > a.Demand
	switch {
	case a.state == noAdjustment || isResized || isOld:
		*a = heldAdjustment{}
	case rises && a.Demand < a.from && !p.callsForDecrease(a.Reason, rate, a.from):
		*a = heldAdjustment{}
	case rises:
		a.Demand = rate
	}
}

// holdAgain takes back an adjustment that was handed out in vain.
func (a *heldAdjustment) holdAgain() {
	if a.state == handedOut {
		a.state = held
	}
}

// reportedAdjustment returns the adjustment that a report asks for, of an LSP with the bandwidth from.
func reportedAdjustment(now time.Time, asked, from pcep.Bandwidth) heldAdjustment {
	return heldAdjustment{Adjustment: Adjustment{Bandwidth: asked, Demand: asked}, state: held, from: from, reported: pcep.Some(now)}
}

// hasLapsed reports whether a PCE has held a reported adjustment for too long. It has no samples
// by which to judge a decrease again, so that lasts only until the PCC has taken its next one.
func (a *heldAdjustment) hasLapsed(now time.Time, p *Params, reserved pcep.Bandwidth) bool {
	life := max(p.UpInterval(), p.DownInterval())
	if a.Demand < reserved {
		life = p.SampleInterval()
	}
	return a.reported.Present && now.Sub(a.reported.Value) >= life.Duration()
}

// handOut returns the LSP's adjustment, within the limits in force, if it can be acted on now.
func (s *Session) handOut(now time.Time, l *LSP, reserved pcep.Bandwidth) (adjusted pcep.Optional[pcep.Bandwidth]) {
	a, p := &l.adjustment, &l.adjuster.params
	if isResized := !l.state.atPCE() && reserved != a.from; isResized || a.hasLapsed(now, p, reserved) {
		*a = heldAdjustment{}
	}
	if a.state != held || !s.mayAdjust(now, l) {
		return adjusted
	}
	bandwidth := p.clamp(a.Demand)
	isCutAnew := bandwidth != a.Demand && bandwidth != a.Bandwidth
	if isCutAnew && !p.isWorthAdjusting(reserved, bandwidth) {
		*a = heldAdjustment{}
		return adjusted
	}
	a.state, a.Bandwidth = handedOut, bandwidth
	return pcep.Some(bandwidth)
}

func (s *Session) mayAdjust(now time.Time, l *LSP) bool {
	switch {
	case s.MustIgnore(now):
		return false
	case l.state == pccKept:
		return true // the PCE has no part in it
	case l.state == pceDelegated:
		return s.MaySend(now) && !l.pce.awaitsAnswers()
	case l.state.atPCE():
		return false
	}
	// The first report of a restart lacks the TLV, so its bandwidth would ask for nothing.
	return s.MaySend(now) && l.unsent.state != restarted
}

// isWorthAdjusting reports whether what the limits have left of an adjustment
// reaches every minimum threshold of its direction (RFC 8733 section 5.2.3.2).
func (p *Params) isWorthAdjusting(from, to pcep.Bandwidth) bool {
	if to > from {
		return to-from >= max(p.upPercentage().MinimumThreshold, p.set.OverflowPercentage.Value.MinimumThreshold)
	}
	return to < from && from-to >= max(p.downPercentage().MinimumThreshold, p.set.UnderflowPercentage.Value.MinimumThreshold)
}
