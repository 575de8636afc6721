package autobw

import (
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
)

// delegationState says at which end an LSP is, and who controls it (RFC 8231 section 5.7).
type delegationState uint8

const (
	fresh        delegationState = iota // no entry has passed, so the end is unknown
	pccKept                             // the PCC has not delegated it to this peer
	pccDelegated                        // the PCC has
	pceCreating                         // the PCE has sent an initiation, and awaits the first report
	pceDelegated                        // the PCE has the delegation
	pceReturning                        // the PCE has returned it, and awaits the answer
	pceWatching                         // the PCE has lost it, and only gets the reports
	pceExpecting                        // the same, but the caller has just made a change, as it may on seeing a delegation
	pceClaiming                         // the PCE has asked for it by an initiation, and awaits the answer
	pceWaiting                          // the PCE gets the reports, and has never had it
)

func (s delegationState) atPCE() bool { return s >= pceCreating }

// mayChange reports whether this end's changes of the setting count.
func (s delegationState) mayChange() bool { return s < pceReturning }

// onlyFollows reports whether the last report has told a PCE that it lacks the delegation.
func (s delegationState) onlyFollows() bool { return s >= pceWatching }

// followDelegation follows the Delegate flag of a received report, and reports
// whether a change of the PCE's was dropped for want of the delegation.
func (l *LSP) followDelegation(r *message.Report) (dropped bool) {
	was, delegates := l.state, r.LSP.Value.Flags&object.LSPDelegate != 0
	crossed := l.pce.transferID != 0 && !answers(r.SRP.Value.ID, l.pce.transferID)
	switch {
	case crossed && (was == pceReturning && delegates || was == pceClaiming && !delegates):
		return false
	case delegates:
		l.state = pceDelegated
	case was == fresh || was == pceWaiting:
		l.state = pceWaiting
	default:
		l.state = pceWatching
	}
	l.pce.transferID = 0
	if was.mayChange() && l.state.mayChange() {
		return false
	}
	l.adjustment = heldAdjustment{}
	if l.state != pceWatching && l.keepsChange(was) {
		return false
	}
	dropped = l.hasOpenChange()
	l.pce.requests.lapse()
	l.unsent = change{}
	return dropped
}

// keepsChange reports whether a change from the state was is meant for the coming delegation.
// A switch that follows a lost delegation may be old, since a caller need not poll such an LSP.
func (l *LSP) keepsChange(was delegationState) bool {
	return was == fresh || was == pceWaiting || was == pceClaiming || was == pceExpecting && !l.unsent.switches()
}

// hasOpenChange reports whether a request in force or the unsent change departs from the reported
// setting. It is no matter that a later one undoes it, since the PCC may yet take the first alone.
func (l *LSP) hasOpenChange() bool {
	s := l.pce.reported
	for _, r := range l.pce.requests.inForce() {
		if r.change.applyTo(&s); s != l.pce.reported {
			return true
		}
	}
	l.unsent.applyTo(&s)
	return s != l.pce.reported
}

// returnDelegation follows an update without the Delegate flag. The unsent change
// stops counting at once, and the verdict on the PCC's answer tells of it.
func (l *LSP) returnDelegation(srpID uint32) {
	if !l.state.onlyFollows() {
		l.state, l.pce.transferID = pceReturning, srpID
	}
	l.adjustment = heldAdjustment{}
	l.enforce(l.expected())
}

// takeOver follows an initiation that asks for the delegation (RFC 8281 section 6).
func (l *LSP) takeOver(srpID uint32) {
	if l.state.onlyFollows() {
		l.state, l.pce.transferID = pceClaiming, srpID
	}
}
