package autobw

import (
	"cmp"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// pceRecord is what a PCE knows of an LSP. The setting in force at the PCE is the
// reported one, with the unanswered requests and then the unsent change laid over it.
type pceRecord struct {
	reported  setting
	requests  requests
	paths     paths
	bandwidth reportedBandwidth
	returnID  uint32 // the SRP-ID of the update that led to pceReturning
	gaveUp    bool   // that update has overtaken an unsent change, and no verdict has said so

	isSynchronising bool // the last entry, in either direction, was a synchronising report
}

// ReceiveReport follows a report at the PCE. Call it on every report for the LSP,
// whether or not that is delegated, and on removals too. The verdict says whether the
// report is about the LSP's current path. It has a bandwidth if the report asks for an
// adjustment, which is a new bandwidth on the current path of a delegated LSP whose
// feature is on. While the PCC is overwhelmed, the adjustment is held for [Session.Poll].
//
// An overwhelmed PCE ignores an adjustment, and puts new parameters in force only
// later. It takes the whole of a report that synchronises, answers a request or
// switches the feature.
//
// What the PCC has not reported has the RFC's default, whatever l.Policy is.
func (s *Session) ReceiveReport(now time.Time, l *LSP, r *message.Report) (v Verdict) {
	a, notAdvertised := s.Accept(r.AutoBandwidth())
	v.NotAdvertised = notAdvertised
	if r.LSP.Value.PLSPID == 0 {
		return v
	}
	s.followOverwhelm(l)
	record := &l.pce
	record.giveUpNextPath(now)
	synchronises := r.LSP.Value.Flags&object.LSPSync != 0 && !isRemoval(r)
	// An LSP in make-before-break has a synchronising report for each of its paths.
	if synchronises && (!record.isSynchronising || !record.paths.isOfSecondPath(now, r)) {
		l.resynchronise()
	}
	record.isSynchronising = synchronises
	role := record.paths.follow(now, r, record.requests.isAnsweredBy(r.SRP.Value.ID), record.bandwidth.has.Value, record.ordered())
	if role == ofRemovedLSP {
		return v
	}
	v.OtherPath = role.isOther()
	record.followAnswer(now, s.acknowledge(now, l, r, a))
	wasWatching := l.state == pceWatching
	s.followSetting(now, l, r, a, role, &v)

	asked, asks := l.readBandwidth(now, r, role).Get()
	if !asks || !l.enabled || l.state != pceDelegated {
		return v
	}
	if wasWatching && !actualOf(r).Present {
		record.bandwidth.has = pcep.Some(asked) // the PCC may have resized the LSP while it had control
	} else if s.MustIgnore(now) {
		l.adjustment, v.Overwhelmed = heldAdjustment{}, true
		return v
	}
	l.adjustment = reportedAdjustment(now, asked, record.bandwidth.has.Value)
	v.Bandwidth = s.handOut(now, l, record.bandwidth.has.Value)
	return v
}

// followSetting follows the TLV a and the Delegate flag of a report, and fills in what the verdict says of them.
func (s *Session) followSetting(now time.Time, l *LSP, r *message.Report, a *tlv.AutoBandwidthAttributes, role pathRole, v *Verdict) {
	if !s.Negotiated() {
		l.unsent = change{}
	}
	was, wasState := l.pce.reported, l.state
	var ignored tlv.AutoBandwidthSet
	if a != nil || !role.isDead() { // a path that has ended does not switch the feature off
		ignored = l.pce.reported.take(a)
	}
	switched := l.pce.reported.on != was.on
	// The end of an old path does not revoke the delegation either, but a failure may.
	if !isRemoval(r) && (role != ofSupersededPath || r.SRP.Value.ID != 0) {
		v.Dropped = l.followDelegation(r)
	}
	if isUnasked(r) && switched && l.state == pceDelegated && wasState.mayChange() {
		l.repeatCrossedSwitch()
	}
	if r.SRP.Value.ID != 0 && wasState.mayChange() && !l.pce.reported.on && l.pce.requests.length == 0 && l.unsent.startsOff() {
		l.unsent.next(true) // the PCC is off already, as some are after an empty update
	}
	l.trimUnsent()
	if isUnasked(r) && !switched && l.state == wasState && s.MustIgnore(now) {
		// The PCC need not repeat its new parameters, so they stay on record.
		v.Overwhelmed = l.pce.reported != was
		return
	}
	v.Ignored = ignored
	l.enforce(l.expected())
}

func isRemoval(r *message.Report) bool { return r.LSP.Value.Flags&object.LSPRemove != 0 }

// isUnasked reports whether a report neither answers a request nor synchronises.
func isUnasked(r *message.Report) bool {
	return r.SRP.Value.ID == 0 && r.LSP.Value.Flags&object.LSPSync == 0
}

// resynchronise forgets what was reported, and takes what is unanswered for lost.
func (l *LSP) resynchronise() {
	gaveUp := l.pce.gaveUp
	if l.state.mayChange() {
		l.unsent.addBefore(l.pce.requests.changes())
	} else {
		gaveUp = gaveUp || l.pce.hasOpenRequest()
	}
	l.pce = pceRecord{gaveUp: gaveUp, bandwidth: reportedBandwidth{has: l.pce.bandwidth.has}}
	l.adjustment = heldAdjustment{}
}

// acknowledge settles the requests that a report with the TLV a answers. RFC 8733
// has no echo, so an answer means that the PCC took them, unless it shows otherwise.
// The result is the last resize among them, if the PCC may have taken that.
func (s *Session) acknowledge(now time.Time, l *LSP, r *message.Report, a *tlv.AutoBandwidthAttributes) (requested resize) {
	record, srpID := &l.pce, r.SRP.Value.ID
	if record.requests.hasForgotten(srpID) && record.bandwidth.state != signalling {
		record.bandwidth.state = untracked
	}
	var refused request
	if r.LSP.Value.ErrorCode == pcep.Some(tlv.LSPErrorUnacceptableParameters) {
		refused, _ = record.requests.refuse(srpID) // RFC 8231 section 5.8.3
	}
	for {
		answered, ok := record.requests.nextAnswered(srpID)
		if !ok {
			return cmp.Or(refused.resize, requested)
		}
		if !answered.on && a != nil && answered.srpID == srpID {
			return requested // the feature is still on, so the PCC did not take it
		}
		// A PCC that ignored the request has said before this that it is overwhelmed.
		// That state may have run out since, but a complete answer then shows the outcome.
		crossed := answered.overwhelms != l.overwhelms && isComplete(a)
		ignored := answered.on && record.reported.on && (s.peer.lasts(now) || crossed)
		if ignored || isComplete(a) {
			answered.change.values = tlv.AutoBandwidthAttributes{}
		}
		answered.applyTo(&record.reported)
		mayBeTaken := !ignored && r.LSP.Value.Flags&object.LSPDelegate != 0
		if answered.to.Present && (mayBeTaken || isGoingUp(r) || hasError(r)) {
			requested = answered.resize
		}
	}
}

// isComplete reports whether a has every sub-TLV with a default, as it does from a
// PCC that answers with all its parameters.
func isComplete(a *tlv.AutoBandwidthAttributes) bool {
	const withDefault = tlv.SubSampleInterval | tlv.SubAdjustmentInterval | tlv.SubAdjustmentPercentage | tlv.SubMinimumBandwidth
	return subTLVs(a)&withDefault == withDefault
}

// repeatCrossedSwitch makes the switch that the PCC has just reported a change of
// the PCE's own, if a request that was written without knowing of it would undo it.
func (l *LSP) repeatCrossedSwitch() {
	switch reported := &l.pce.reported; {
	case l.expected().on == reported.on:
	case reported.on:
		l.unsent.add(change{switchedOn, reported.params.Attributes()})
	default:
		l.unsent.add(change{state: switchedOff})
	}
}

// afterRequests returns the setting that the PCC will have once it has taken the requests in force.
func (record *pceRecord) afterRequests() setting {
	s := record.reported
	for _, r := range record.requests.inForce() {
		r.applyTo(&s)
	}
	return s
}

// expected returns the setting that the PCC will have once it has taken all that the PCE has to say.
func (l *LSP) expected() setting {
	s := l.pce.afterRequests()
	if l.state.mayChange() {
		l.unsent.applyTo(&s)
	}
	return s
}

// dropConflicts removes the intervals that the PCC would have to ignore from the
// unsent change, and reports whether the rest would alter anything.
func (l *LSP) dropConflicts() (alters bool) {
	if l.unsent.state == unchanged {
		return false
	}
	before := l.pce.afterRequests()
	after := before
	conflicts := l.unsent.applyTo(&after)
	l.unsent.values = modification(&l.unsent.values, conflicts).values
	return after != before
}

// trimUnsent drops what a report or a refusal has made impossible or needless from
// the unsent change. Values that a request repeats stay, since it may be ignored,
// and so do those that a lapsed request may yet overwrite. A change that waits for
// the delegation is judged when that comes.
func (l *LSP) trimUnsent() {
	if !l.state.mayChange() || l.dropConflicts() || l.unsent.state != modified {
		return
	}
	if l.pce.requests.length == 0 || !l.pce.afterRequests().on {
		l.unsent = change{}
	}
}

// Refused tells a PCE's LSP that the PCC answered the request with this SRP-ID by a
// PCErr. What that request switched, changed or resized goes back to what the PCC
// last reported. An SRP-ID of another LSP's request changes nothing.
func (l *LSP) Refused(srpID uint32) {
	if srpID == 0 || !l.state.atPCE() {
		return
	}
	if srpID == l.pce.returnID {
		l.pce.returnID = 0 // the next report says who has the delegation
	}
	if _, ok := l.pce.requests.refuse(srpID); ok {
		l.trimUnsent()
		l.enforce(l.expected())
	}
}
