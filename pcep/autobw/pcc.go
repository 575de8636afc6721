package autobw

import (
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// pccRecord is what a PCC remembers of its reports. Its own state is the truth.
type pccRecord struct {
	// reportedOn is whether the last report had the TLV.
	reportedOn bool
	// unconfirmed has the values reported since the last report of all parameters.
	// No PCE acknowledges a report, so an overwhelmed one may have ignored them.
	unconfirmed change
	// echoID is the SRP-ID of a request whose answer is to have all parameters, or 0.
	echoID uint32
}

// ReceiveUpdate follows an update at the PCC, where the LSP has the bandwidth
// reserved. Call it on every update for the LSP, in order. The verdict has
// the update's bandwidth as it is, even outside the LSP's minimum and maximum, because
// no update says whether it grants an adjustment or is the PCE's own resize.
//
// An update that returns the delegation changes neither parameters nor bandwidth,
// and nor does one for an LSP that is not delegated. An overwhelmed PCC ignores a
// new bandwidth and new parameters for an LSP whose feature is on and stays on. If
// the feature was not negotiated, the LSP keeps its switch and its parameters.
func (s *Session) ReceiveUpdate(now time.Time, l *LSP, u *message.Update, reserved pcep.Bandwidth) (v Verdict) {
	a, notAdvertised := s.Accept(u.AutoBandwidth())
	v.NotAdvertised = notAdvertised
	s.followOverwhelm(l)
	srpID, flags := u.SRP.Value.ID, u.LSP.Value.Flags
	if subTLVs(a) != 0 {
		l.pcc.echoID = srpID // the answer shows what became of them
	}
	if l.state == fresh {
		l.state = pccDelegated // no report through this package has said otherwise
	}
	asked := usable(u.RequestedBandwidth())
	resizes := asked.Present && asked.Value != reserved
	switch {
	case flags&object.LSPSync != 0:
		l.pcc.echoID = srpID // it only asks for a report (RFC 8232 section 6.2)
	case flags&object.LSPDelegate == 0:
		l.keep()
	case l.state == pccKept:
		v.NotDelegated = true
	case isEmpty(u):
	case !s.Negotiated():
		v.Bandwidth = l.takeBandwidth(asked, reserved)
	case a != nil && l.enabled && s.MustIgnore(now):
		p := l.Params()
		p.Apply(a)
		v.Overwhelmed = resizes || p != l.Params()
		if resizes {
			l.adjustment.holdAgain() // this may have been its grant
			l.pcc.echoID = srpID     // the answer shows that it is final
		}
	default:
		v.Ignored = l.obey(a, srpID)
		v.Bandwidth = l.takeBandwidth(asked, reserved)
	}
	return v
}

// keep ends the delegation at the PCC. What the PCE has not granted is the PCC's to do.
func (l *LSP) keep() {
	if l.state == pccDelegated {
		l.adjustment.holdAgain()
	}
	l.state = pccKept
}

// obey takes the TLV of a PCE's request, or nil.
func (l *LSP) obey(a *tlv.AutoBandwidthAttributes, srpID uint32) (ignored tlv.AutoBandwidthSet) {
	p := l.Params()
	switch on := a != nil; {
	case on == l.enabled:
	case l.unsent.switches():
		return 0 // the PCE cannot know of the PCC's switch yet
	case on:
		l.pcc.echoID = srpID // the PCE cannot know the PCC's policy
	default:
		l.unsent, l.pcc.unconfirmed = change{}, change{}
	}
	ignored = p.Apply(a)
	l.enforce(setting{a != nil, p})
	return ignored
}

// takeBandwidth returns the bandwidth of an update, if that resizes the LSP. Any resize ends
// the adjustment. One that the PCC has asked for also ends if the update has the bandwidth
// reserved, since a PCE that rounds may grant what the LSP has.
func (l *LSP) takeBandwidth(asked pcep.Optional[pcep.Bandwidth], reserved pcep.Bandwidth) pcep.Optional[pcep.Bandwidth] {
	resizes := asked.Present && asked.Value != reserved
	if resizes || asked.Present && l.adjustment.state == handedOut {
		l.adjustment = heldAdjustment{}
	}
	return usable(asked.Value, resizes)
}

// ReceiveInitiation follows an initiation at the PCC. A creation starts l afresh
// as a delegated LSP, even at an overwhelmed PCC, and the verdict has its first
// bandwidth. A removal or a takeover has no attributes, and changes nothing.
func (s *Session) ReceiveInitiation(l *LSP, n *message.Initiation) (v Verdict) {
	a, notAdvertised := s.Accept(n.AutoBandwidth())
	v.NotAdvertised = notAdvertised
	if !creates(n) {
		return v
	}
	v.Bandwidth = usable(n.RequestedBandwidth())
	*l = LSP{Policy: l.Policy, state: pccDelegated}
	v.Ignored = l.obey(a, n.SRP.Value.ID)
	return v
}

// AddReport gives a report its attributes TLV, as [Session.PrepareReport] does,
// and adds it to b. If b refuses the report, nothing is lost: the change and the
// adjustment that it carried are due again at the next [Session.Poll].
func (s *Session) AddReport(now time.Time, l *LSP, r *message.Report, b *message.PCRptBuilder) error {
	before := *l
	s.prepareReport(now, l, r)
	err := b.Add(r)
	if err != nil {
		l.takeBackReport(&before, r)
	}
	return err
}

// PrepareReport sets or removes the attributes TLV of a report, whatever it had,
// and notes whether the report delegates the LSP. Call it on every report for the
// LSP, once at least its SRP, LSP and LSPA are set, and send the reports in that order.
//
// The report then counts as sent, unless it has its ERO and fails Validate. A builder
// has further reasons to refuse it, which lose the change, so prefer [Session.AddReport].
//
// The TLV has all parameters in synchronisation, on enabling, and in answer to a
// request that had some. Otherwise it has this speaker's changes, unless the PCE
// is overwhelmed.
func (s *Session) PrepareReport(now time.Time, l *LSP, r *message.Report) {
	before := *l
	s.prepareReport(now, l, r)
	if canBeJudged(&r.LSP, &r.ERO, r.Extra) && r.Validate() != nil {
		l.takeBackReport(&before, r)
	}
}

// takeBackReport undoes the preparing of a report that will not be sent.
func (l *LSP) takeBackReport(before *LSP, r *message.Report) {
	*l = *before
	switch {
	case l.state == pccKept && l.adjustment.state == handedOut:
		l.unsent.addBefore(change{state: modified}) // the PCC has made it, and still owes the report
	case usable(r.RequestedBandwidth()) == pcep.Some(l.adjustment.Bandwidth):
		l.adjustment.holdAgain()
	}
}

func (s *Session) prepareReport(now time.Time, l *LSP, r *message.Report) {
	r.SetAutoBandwidth(nil)
	switch lsp := &r.LSP.Value; {
	case lsp.PLSPID == 0:
	case lsp.Flags&object.LSPRemove != 0:
		// It may be of the old path alone, after make-before-break, so it carries no news.
		if s.Negotiated() {
			l.repeatSwitch(r)
		}
	default:
		s.followOverwhelm(l)
		l.noteDelegation(r)
		if s.Negotiated() {
			s.fillReport(now, l, r)
		}
	}
}

// noteDelegation follows the Delegate flag of a report that the PCC sends.
func (l *LSP) noteDelegation(r *message.Report) {
	if l.state == pccKept && l.adjustment.state == handedOut {
		l.adjustment = heldAdjustment{} // the PCC has made it
	}
	if r.LSP.Value.Flags&object.LSPDelegate == 0 {
		l.keep()
		return
	}
	l.state = pccDelegated
}

// repeatSwitch gives a report the switch of the last one, and no parameters.
func (l *LSP) repeatSwitch(r *message.Report) {
	if l.pcc.reportedOn {
		r.SetAutoBandwidth(&tlv.AutoBandwidthAttributes{})
	}
}

// fillReport gives a report of the LSP's state its TLV.
func (s *Session) fillReport(now time.Time, l *LSP, r *message.Report) {
	record, srpID := &l.pcc, r.SRP.Value.ID
	if r.LSP.Value.Flags&object.LSPSync != 0 {
		// The PCE starts afresh, and what was on its way may be lost.
		*record, l.unsent = pccRecord{}, change{}
		l.adjustment.holdAgain()
	}
	echoes, answersEcho := record.echoID != 0, answers(srpID, record.echoID)
	if answersEcho || l.state == pccKept { // a refused update has no answer but a PCErr
		record.echoID = 0
	}
	if srpID != 0 && l.unsent.switches() {
		// In an answer the PCE would take the switch for its own, so that follows by itself.
		l.repeatSwitch(r)
		return
	}

	switch carried := l.unsent.next(s.MaySend(now)); {
	case !l.enabled || carried.state == switchedOff:
		record.unconfirmed = change{}
	case answersEcho || !record.reportedOn:
		// No PCE ignores these, so nothing is left to send or to repeat.
		l.unsent, record.unconfirmed = change{}, change{}
		l.putParams(r, everySubTLV)
	case echoes:
		record.unconfirmed.add(carried)
		l.putParams(r, everySubTLV)
	case carried.state == unchanged:
		l.repeatSwitch(r)
	default:
		// It has the values in force, since the PCE may have set some of them meanwhile.
		record.unconfirmed.add(carried)
		l.putParams(r, subTLVs(&carried.values))
	}
	record.reportedOn = r.AutoBandwidth() != nil
}

const everySubTLV = ^tlv.AutoBandwidthSet(0)

// putParams gives a report the TLV, with the values in force of the given sub-TLVs.
func (l *LSP) putParams(r *message.Report, wanted tlv.AutoBandwidthSet) {
	var a tlv.AutoBandwidthAttributes
	all := l.adjuster.params.Attributes()
	overlay(&a, &all, ^wanted)
	r.SetAutoBandwidth(&a)
}
