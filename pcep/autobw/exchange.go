package autobw

import (
	"slices"
	"time"

	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A Verdict says what to do about a received entry. Unless NotDelegated or OtherPath
// is set, also act on the rest of the entry: record a report's state, or take an update's
// route and answer it.
type Verdict struct {
	// Bandwidth is present if the LSP is to have a new bandwidth. A PCC signals
	// it; a PCE finds a path for it and sends an update. Use it in place of the
	// entry's own. At a PCE it lies within the LSP's minimum and maximum, and a PCE
	// that rounds it or adds headroom must keep within them too, since the PCC will obey.
	Bandwidth pcep.Optional[pcep.Bandwidth]
	// NotAdvertised says that the entry has the attributes TLV although this speaker
	// did not advertise the capability. Answer with [message.AppendAutoBandwidthNotAdvertised].
	NotAdvertised bool
	// Overwhelmed says that an adjustment or a change of parameters was ignored
	// because this speaker is overwhelmed (RFC 8733 section 5.7).
	Overwhelmed bool
	// Ignored has the sub-TLVs that [Params.Apply] ignored, which should be logged.
	Ignored tlv.AutoBandwidthSet
	// OtherPath tells a PCE that the report is not about the LSP's current path. Its path is
	// being signalled, has failed or is superseded, as in make-before-break. Keep the route
	// that you have, and keep the LSP even if the report has the Remove flag.
	// A report with that flag and without OtherPath removes the LSP.
	OtherPath bool
	// NotDelegated tells a PCC that the update is for an LSP that it has not delegated.
	// Take nothing from it, and answer with [pcep.CodeNotDelegated] in place of a report.
	NotDelegated bool
	// Dropped tells a PCE that it lost the delegation before the PCC had answered a
	// change, which is given up. That is a change made with [LSP.Update], or a switch of the
	// PCC's that an update had crossed, and that the PCE had to repeat. The LSP has what the
	// PCC reports. An update that is on its way still counts if the PCC delegates again in time.
	Dropped bool
}

// Poll reports whether to send an entry for the LSP now, and with what bandwidth.
// An entry may be due after [LSP.Update] and [LSP.Sample], after a received entry,
// and when an overwhelmed state ends, by a notification or by its duration.
//
// At a PCC, reserved is the bandwidth that the LSP has, and the result is that or
// an adjustment. For a delegated LSP, the report asks the PCE for the adjustment.
// For any other, the PCC signals the adjustment itself and then reports it.
//
// At a PCE, nothing is due without the delegation. The result is an adjustment
// or [LSP.Bandwidth]; reserved counts only where the entries had no bandwidth,
// since it may be stale. To resize the LSP, put the new bandwidth into an update.
//
// An adjustment lies within the minimum and maximum that are in force at the call.
// Poll gives it once, so a PCE that finds no path need send nothing. A PCC gets it
// again if no update has answered it, and either an overwhelmed speaker may have
// ignored it or the delegation or the session has ended.
func (s *Session) Poll(now time.Time, l *LSP, reserved pcep.Bandwidth) (bandwidth pcep.Bandwidth, due bool) {
	s.followOverwhelm(l)
	if l.state.atPCE() {
		return s.pollPCE(now, l, reserved)
	}
	if adjusted, ok := s.handOut(now, l, reserved).Get(); ok {
		return adjusted, true
	}
	return reserved, s.changeIsDue(now, l)
}

func (s *Session) changeIsDue(now time.Time, l *LSP) bool {
	return s.Negotiated() && l.unsent.isDue(s.MaySend(now))
}

// followOverwhelm brings an LSP up to date with the peer's announcements that it is
// overwhelmed. What was sent before one may have crossed it and been ignored.
func (s *Session) followOverwhelm(l *LSP) {
	if l.overwhelms == s.peer.announcements {
		return
	}
	l.overwhelms = s.peer.announcements
	if l.state.atPCE() {
		if unanswered := l.pce.requests.changes(); l.state.mayChange() {
			l.unsent.addBefore(modification(&unanswered.values, 0))
		}
		return
	}
	l.unsent.addBefore(l.pcc.unconfirmed)
	if l.state == pccDelegated {
		l.adjustment.holdAgain()
	}
}

// answers reports whether an SRP-ID acknowledges a request, as it does all
// earlier ones for the LSP. The numbers wrap (RFC 8231 section 7.2).
func answers(srpID, request uint32) bool {
	return srpID != 0 && request != 0 && int32(srpID-request) >= 0
}

// usable makes a requested bandwidth absent if no path could have it.
func usable(b pcep.Bandwidth, present bool) pcep.Optional[pcep.Bandwidth] {
	if !present || !b.IsValid() {
		return pcep.Optional[pcep.Bandwidth]{}
	}
	return pcep.Some(b)
}

// isEmpty reports whether u is the empty update that confirms or returns a
// delegation (RFC 8231 sections 5.7.1 and 5.7.3): it has no hop and no attribute.
func isEmpty(u *message.Update) bool {
	hasAttributes := u.OF.Present || u.LSPA.Present || u.Bandwidth.Present || u.IRO.Present || len(u.BUs)+len(u.Metrics) > 0
	return u.ERO.Present && len(u.ERO.Value.Hops) == 0 && !hasAttributes && len(u.Extra) == 0
}

// canBeJudged reports whether a builder will refuse an entry that fails Validate. A caller may
// add the ERO, or the leaves of a tree, after preparing the entry. And a sender may set
// the P flag of an object that a receiver of this library would not take.
func canBeJudged(lsp *pcep.Optional[object.LSP], ero *pcep.Optional[object.ERO], extra message.Extras) bool {
	hasP := func(e message.Extra) bool { return e.Object.Header().P }
	return ero.Present && !entryrule.LSPIsTree(lsp) && !slices.ContainsFunc(extra, hasP)
}

func creates(n *message.Initiation) bool { return !n.IsRemoval() && n.LSP.Value.PLSPID == 0 }
