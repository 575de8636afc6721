package autobw

import (
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// resizeState says what became of the last bandwidth that a PCE requested and the PCC answered.
// A PCC may answer before it has signalled, and report the result later (RFC 8231 section 6.2).
type resizeState uint8

const (
	settled     resizeState = iota
	signalling              // the answer had another bandwidth, and said that the LSP is going up
	unexplained             // the answer had another bandwidth, and gave no reason
	untracked               // the answer was to a request that the PCE has forgotten, since so many have followed
)

// reportedBandwidth is what a PCE knows of an LSP's bandwidth.
type reportedBandwidth struct {
	has       pcep.Optional[pcep.Bandwidth]
	resize    resizeState
	requested pcep.Bandwidth // unless the resize is settled
}

// A reading is what the bandwidth of a report means. RFC 8733 section 5.3 uses one
// object both for what an LSP has and for the adjustment that it asks for.
type reading uint8

const (
	statesBandwidth reading = iota
	asksForBandwidth
	statesOrAsks  // an update with that bandwidth is right in both cases
	showsProgress // the PCC is still signalling it
)

// Bandwidth returns, at a PCE, the bandwidth that the LSP has: what the PCC last
// reported other than as an adjustment, or else the PCE's own latest request while
// that awaits its answer or is being signalled. Put it into every update that is not
// meant to resize the LSP. It is 0 at a PCC, and before any entry had a bandwidth.
func (l *LSP) Bandwidth() pcep.Bandwidth {
	b := &l.pce.bandwidth
	latest := b.has.Value
	if b.resize == signalling {
		latest = b.requested
	}
	for _, r := range l.pce.requests.inForce() {
		latest = r.bandwidth.Or(latest)
	}
	return latest
}

// awaitsAnswers reports whether an adjustment in the given state must wait until no request is in
// force. Its report may only have been the result of an earlier resize, and to grant such
// results while other resizes are on their way would move the LSP to and fro without end.
func (record *pceRecord) awaitsAnswers(adjustment adjustmentState) bool {
	return (adjustment == unsure || record.bandwidth.resize == untracked) && record.requests.anyInForce()
}

// knowsBandwidth is false if the entries have not shown the PCE what the LSP has or will have.
func (record *pceRecord) knowsBandwidth() bool {
	if unanswered := record.requests.inForce(); len(unanswered) > 0 {
		return unanswered[len(unanswered)-1].bandwidth.Present
	}
	return record.bandwidth.has.Present
}

func isGoingUp(r *message.Report) bool { return r.LSP.Value.Status == object.LSPStatusGoingUp }

// readBandwidth returns the bandwidth of a report and what it means, and records it
// if the LSP may have it. The report answers a request for the bandwidth requested, if
// that is present, and found the LSP in the state was.
func (l *LSP) readBandwidth(r *message.Report, requested pcep.Optional[pcep.Bandwidth], was delegationState) (pcep.Bandwidth, reading) {
	b := &l.pce.bandwidth
	if r.SRP.Value.ID != 0 && l.adjustment.state == unsure {
		l.adjustment = heldAdjustment{} // the answer says what the LSP has
	}
	if requested.Present {
		b.resize, b.requested = signalling, requested.Value
	} else if b.resize == untracked && !l.pce.requests.anyInForce() {
		b.resize = settled
	}
	intended, actual := usable(r.RequestedBandwidth()), usable(r.ActualBandwidth.Value.Value, r.ActualBandwidth.Present)
	meaning := statesBandwidth
	switch {
	case intended.Present:
		if intended != actual {
			meaning = l.meaning(r, intended.Value, was)
		}
		if meaning == statesBandwidth || meaning == statesOrAsks {
			b.has = intended
		}
	case actual.Present:
		b.has = actual // RFC 8231 section 6.1
	case b.resize == signalling && !r.LSP.Value.ErrorCode.Present && !isGoingUp(r):
		b.has = pcep.Some(b.requested)
	}
	b.followResize(r)
	return intended.Value, meaning
}

func (l *LSP) meaning(r *message.Report, bandwidth pcep.Bandwidth, was delegationState) reading {
	b := &l.pce.bandwidth
	isFirst := was == fresh || was == pceCreating
	switch {
	case bandwidth == b.has.Value || isFirst || !isUnasked(r):
		return statesBandwidth
	case b.resize == signalling && bandwidth == b.requested && isGoingUp(r):
		return showsProgress
	case b.resize == signalling && bandwidth == b.requested:
		return statesBandwidth
	case l.state == pceWatching || !l.pce.reported.on:
		return statesBandwidth
	case b.resize == unexplained && bandwidth == b.requested, was == pceWatching:
		return statesOrAsks
	}
	return asksForBandwidth
}

// followResize moves the resize on after a report.
func (b *reportedBandwidth) followResize(r *message.Report) {
	switch {
	case b.resize == settled || b.resize == untracked:
	case b.has == pcep.Some(b.requested) || r.LSP.Value.ErrorCode.Present:
		*b = reportedBandwidth{has: b.has}
	case isGoingUp(r):
	default:
		b.resize = unexplained
	}
}
