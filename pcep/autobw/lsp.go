package autobw

import (
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// LSP is the auto-bandwidth state of one LSP, at a PCC or a PCE. The zero LSP
// is disabled, and starts from the RFC's defaults when it is enabled. It keeps
// one peer up to date, through one [Session] at a time, so a PCC with several
// PCEs keeps an LSP for each. A copy of an LSP shares nothing with the original.
type LSP struct {
	// Policy is what the parameters start from each time the feature is enabled,
	// except by a report that [Session.ReceiveReport] takes. So a value that
	// it sets can be changed, but neither end can unset it.
	Policy Params

	enabled  bool
	adjuster Adjuster // has the parameters in force

	state      delegationState
	unsent     change
	adjustment heldAdjustment

	overwhelms uint32 // how many of the peer's announcements the LSP has followed

	pcc pccRecord
	pce pceRecord
}

// Update enables the feature and changes the parameters that a has, and returns
// what [Params.Apply] ignored. Nil disables the feature and forgets the
// parameters and samples (RFC 8733 section 5.2).
//
// The change goes to the peer with the next entry that a [Session] prepares;
// [Session.Poll] says when to send one. Without those calls, give Update the
// attributes TLV of every message for the LSP, sent or received.
//
// At a PCE that lacks the delegation, the LSP goes on showing what the PCC reports.
// The change waits for the next delegation, and is due as soon as that comes. If the PCC
// has turned the feature off by then, new values are dropped, and the [Verdict] says so.
func (l *LSP) Update(a *tlv.AutoBandwidthAttributes) (ignored tlv.AutoBandwidthSet) {
	was, p := l.wanted(), l.Policy
	if was.on {
		p = was.params
	}
	ignored = p.Apply(a)
	switch {
	case a == nil && !was.on && !l.pce.requests.anyLapsed():
	case a == nil:
		l.unsent.add(change{state: switchedOff})
	case was.on:
		l.unsent.add(modification(a, ignored))
	case l.pcc.reportedOn:
		// The PCE has yet to hear that the old parameters are gone.
		l.unsent.add(change{restarted, p.Attributes()})
	default:
		l.unsent.add(change{switchedOn, p.Attributes()})
	}
	if l.state.mayChange() {
		l.enforce(setting{a != nil, p})
	}
	return ignored
}

// wanted returns the setting in force, with the change that a PCE has made without the delegation.
func (l *LSP) wanted() setting {
	s := setting{l.enabled, l.adjuster.params}
	if !l.state.mayChange() {
		l.unsent.applyTo(&s)
	}
	return s
}

// enforce puts a setting in force.
func (l *LSP) enforce(s setting) {
	l.enabled = s.on
	if s.on {
		l.adjuster.SetParams(s.params)
		return
	}
	l.adjuster, l.adjustment = Adjuster{}, heldAdjustment{}
}

// Enabled reports whether the feature is on. While it is, every message for the
// LSP must carry the attributes TLV, even if it is empty.
func (l *LSP) Enabled() bool { return l.enabled }

// Delegated reports whether the LSP is delegated to the session's PCE, going by
// the Delegate flags of the entries that a [Session] has received and prepared.
// A PCE may update the LSP only while it is. A PCC adjusts the LSP itself while it is not.
func (l *LSP) Delegated() bool { return l.state == pccDelegated || l.state == pceDelegated }

// Params returns the parameters in force, or Policy while the feature is
// disabled. At a PCE they include its own changes that await the PCC's answer.
func (l *LSP) Params() Params {
	if !l.enabled {
		return l.Policy
	}
	return l.adjuster.params
}

// Sample takes the traffic rate over the last sample interval and the bandwidth
// that the LSP has, and reports whether they call for an adjustment, as
// [Adjuster.Sample] does. Both are in bytes per second, so 100 Mbit/s is 12.5e6, or
// 100 * [pcep.Mbps]. It does nothing while the feature is disabled.
//
// The result is for the caller's log. The LSP holds the latest adjustment for
// [Session.Poll], and judges it again by each further sample. The adjustment ends
// when the LSP is resized, or when both adjustment intervals have passed.
func (l *LSP) Sample(rate, reserved pcep.Bandwidth) (Adjustment, bool) {
	if !l.enabled {
		return Adjustment{}, false
	}
	a, ok := l.adjuster.Sample(rate, reserved)
	if ok {
		l.adjustment = heldAdjustment{Adjustment: a, state: held, from: reserved}
	} else {
		l.adjustment.judgeAgain(&l.adjuster.params, rate, reserved)
	}
	return a, ok
}
