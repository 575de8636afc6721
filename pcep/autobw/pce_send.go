package autobw

import (
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func (s *Session) pollPCE(now time.Time, l *LSP, reserved pcep.Bandwidth) (bandwidth pcep.Bandwidth, due bool) {
	l.pce.giveUpNextPath(now)
	if !s.MustIgnore(now) {
		l.enforce(l.expected()) // with the parameters that came while it was overwhelmed
	}
	if adjusted, ok := s.handOut(now, l, l.pce.bandwidth.has.Or(reserved)).Get(); ok {
		return adjusted, true
	}
	if l.pce.knowsBandwidth() {
		reserved = l.Bandwidth()
	}
	return reserved, l.state == pceDelegated && s.changeIsDue(now, l)
}

// AddUpdate gives an update its attributes TLV, as [Session.PrepareUpdate] does,
// and adds it to b. If b refuses the update, nothing is lost: the change and the
// adjustment that it carried are due again at the next [Session.Poll].
func (s *Session) AddUpdate(now time.Time, l *LSP, u *message.Update, b *message.PCUpdBuilder) error {
	before := *l
	s.prepareUpdate(now, l, u)
	err := b.Add(u)
	if err != nil {
		l.takeBackUpdate(&before, u)
	}
	return err
}

// PrepareUpdate sets or removes the attributes TLV of an update, whatever it had.
// Call it on every update for the LSP, once at least its SRP, LSP and LSPA are set, and
// send the updates in that order. The TLV has all parameters on enabling. Otherwise it
// has this speaker's changes, unless the PCC is overwhelmed.
//
// The update then counts as sent, unless it has its ERO and fails Validate. A builder
// has further reasons to refuse it, which lose the change, so prefer [Session.AddUpdate].
//
// An update without the Delegate flag returns the delegation. It carries no change
// and gets no LSPA, and the PCE's unsent changes end with it. An update that has
// neither a hop nor an attribute cannot disable the feature, so that change stays due.
// Give any other update the LSP's own LSPA, since one that has to be added gets the lowest priorities.
func (s *Session) PrepareUpdate(now time.Time, l *LSP, u *message.Update) {
	before := *l
	s.prepareUpdate(now, l, u)
	if canBeJudged(&u.LSP, &u.ERO, u.Extra) && u.Validate() != nil {
		l.takeBackUpdate(&before, u)
	}
}

// takeBackUpdate undoes the preparing of an update that will not be sent.
func (l *LSP) takeBackUpdate(before *LSP, u *message.Update) {
	*l = *before
	// A grant need not have the adjustment's own bandwidth, since a PCE may round or add headroom.
	if b := usable(u.RequestedBandwidth()); l.isResizedBy(b) || b == pcep.Some(l.adjustment.Bandwidth) {
		l.adjustment.holdAgain()
	}
}

func (s *Session) prepareUpdate(now time.Time, l *LSP, u *message.Update) {
	u.SetAutoBandwidth(nil)
	srpID, flags := u.SRP.Value.ID, u.LSP.Value.Flags
	if flags&object.LSPSync != 0 {
		return // it only asks for a report, and has no attributes (RFC 8232 section 6.2)
	}
	s.followOverwhelm(l)
	l.pce.isSynchronising = false
	if flags&object.LSPDelegate == 0 {
		l.returnDelegation(srpID)
		if u.LSPA.Present && l.enabled && s.Negotiated() {
			u.SetAutoBandwidth(&tlv.AutoBandwidthAttributes{}) // an LSPA without it would disable
		}
		return
	}
	if !l.state.atPCE() {
		l.state = pceDelegated
	}
	if isEmpty(u) && l.unsent.startsOff() && l.state.mayChange() {
		// It may only confirm the delegation. The answer shows whether the PCC has disabled the feature.
		l.pce.requests.add(request{srpID: srpID, overwhelms: l.overwhelms})
		return
	}
	s.prepareRequest(now, l, request{srpID: srpID, resize: l.resizeTo(usable(u.RequestedBandwidth()))}, &u.Attributes)
}

// PrepareInitiation sets or removes the attributes TLV of an initiation, whatever
// it had. A creation starts the LSP's exchange with the PCC afresh, and gets all
// parameters if the feature is on. So if a builder refuses it, nothing is lost: prepare
// the mended one. Give l the report that has the creation's SRP-ID, and all later ones.
// A removal or a takeover gets no TLV.
func (s *Session) PrepareInitiation(now time.Time, l *LSP, n *message.Initiation) {
	n.SetAutoBandwidth(nil)
	if !creates(n) {
		return
	}
	wanted := l.wanted()
	*l = LSP{Policy: l.Policy, state: pceCreating, overwhelms: s.peer.announcements}
	l.enforce(wanted)
	if wanted.on {
		l.unsent = change{switchedOn, wanted.params.Attributes()}
	}
	s.prepareRequest(now, l, request{srpID: n.SRP.Value.ID, resize: l.resizeTo(usable(n.RequestedBandwidth()))}, &n.Attributes)
}

// prepareRequest gives a request its TLV, and records it.
func (s *Session) prepareRequest(now time.Time, l *LSP, r request, a *message.Attributes) {
	if s.Negotiated() && l.state.mayChange() {
		if l.enabled && l.pce.requests.anyLapsedOff() {
			// If the PCC takes that request after all, this one enables the feature again.
			l.unsent.add(change{switchedOn, l.adjuster.params.Attributes()})
		}
		l.dropConflicts()
		r.change = l.unsent.next(s.MaySend(now))
	}
	if r.change.state == switchedOn && !s.MaySend(now) {
		// An overwhelmed PCC ignores the values if it has just switched the feature on itself.
		l.unsent = modification(&r.change.values, 0)
	}
	r.on = s.Negotiated() && l.enabled && r.change.state != switchedOff
	if r.on {
		a.SetAutoBandwidth(&r.change.values)
	}
	r.overwhelms = l.overwhelms
	l.pce.requests.add(r)
	if !l.state.mayChange() {
		l.pce.requests.lapse()
	}
}

// resizeTo notes the bandwidth of a request. That grants an adjustment which the
// caller has, and a new bandwidth also takes the place of one that is held.
func (l *LSP) resizeTo(bandwidth pcep.Optional[pcep.Bandwidth]) resize {
	grants := usable(l.adjustment.Bandwidth, l.adjustment.state == handedOut)
	if grants.Present || l.isResizedBy(bandwidth) {
		l.adjustment = heldAdjustment{}
	}
	return resize{bandwidth, grants}
}

func (l *LSP) isResizedBy(bandwidth pcep.Optional[pcep.Bandwidth]) bool {
	return bandwidth.Present && bandwidth.Value != l.Bandwidth()
}
