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
	pceWatching                         // the PCE lacks it, and only gets the reports
)

func (s delegationState) atPCE() bool { return s >= pceCreating }

// mayChange reports whether this end's changes of the setting count.
func (s delegationState) mayChange() bool { return s < pceReturning }

// followDelegation follows the Delegate flag of a received report, and reports whether
// a change of the PCE's is given up. The loss of the delegation may have overtaken it, or
// the PCC may have switched the feature off while new values waited for the delegation.
func (l *LSP) followDelegation(r *message.Report) (dropped bool) {
	was, delegates := l.state, r.LSP.Value.Flags&object.LSPDelegate != 0
	if was == pceReturning && delegates && l.pce.returnID != 0 && !answers(r.SRP.Value.ID, l.pce.returnID) {
		return false // the report has crossed the return
	}
	l.state, l.pce.returnID = pceWatching, 0
	if delegates {
		l.state = pceDelegated
	}
	switch {
	case was == fresh || was == pceWatching:
		return delegates && l.unsent.state == modified && !l.pce.reported.on
	case was.mayChange() && delegates:
		return false
	case was.mayChange():
		l.giveUpUnsent()
	}
	dropped, l.pce.gaveUp = l.pce.gaveUp || l.pce.hasOpenRequest(), false
	l.pce.requests.lapse()
	return dropped
}

// giveUpUnsent ends what the PCE has yet to send, as the end of its delegation does.
func (l *LSP) giveUpUnsent() {
	l.pce.gaveUp = l.dropConflicts()
	l.unsent, l.adjustment = change{}, heldAdjustment{}
}

// hasOpenRequest reports whether a request in force departs from the reported setting.
// It is no matter that a later one undoes it, since the PCC may yet take the first alone.
func (record *pceRecord) hasOpenRequest() bool {
	s := record.reported
	for _, r := range record.requests.inForce() {
		if r.change.applyTo(&s); s != record.reported {
			return true
		}
	}
	return false
}

// returnDelegation follows an update without the Delegate flag. The unsent change
// stops counting at once, and the verdict on the PCC's answer tells of it.
func (l *LSP) returnDelegation(srpID uint32) {
	if l.state.mayChange() {
		l.giveUpUnsent()
	}
	if l.state != pceWatching {
		l.state, l.pce.returnID = pceReturning, srpID
	}
	l.enforce(l.expected())
}
