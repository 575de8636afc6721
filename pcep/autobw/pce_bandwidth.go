package autobw

import (
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// resizeState says what became of the last bandwidth that a PCE requested and the PCC answered.
// A PCC may answer before it has signalled, and report the result later (RFC 8231 section 6.2).
type resizeState uint8

const (
	settled     resizeState = iota
	signalling              // a report has said that the PCC is at work on it
	unexplained             // the answer had another bandwidth, and gave no reason
	claimed                 // a report has had the new bandwidth, but the path is not up
	untracked               // the answer was to a request that the PCE has forgotten, since so many have followed
)

// A resize is the bandwidth of an update.
type resize struct {
	to     pcep.Optional[pcep.Bandwidth]
	grants pcep.Optional[pcep.Bandwidth] // the adjustment behind it, which the PCE may have rounded
}

// An attempt is a resize that the PCC has answered.
type attempt struct {
	resize
	at time.Time // of the answer, or of the result
}

// isEchoed reports whether a report only repeats the attempt's bandwidth or its adjustment.
// After a sample interval, the same bandwidth may be a new request.
func (a *attempt) isEchoed(now time.Time, reported pcep.Bandwidth, p *Params) bool {
	clamped := pcep.Some(p.clamp(reported))
	isSame := pcep.Some(reported) == a.to || clamped == a.to || clamped == a.grants
	return isSame && now.Sub(a.at) < p.SampleInterval().Duration()
}

// reportedBandwidth is what a PCE knows of an LSP's bandwidth.
type reportedBandwidth struct {
	has    pcep.Optional[pcep.Bandwidth]
	state  resizeState
	last   attempt
	before pcep.Optional[pcep.Bandwidth] // what the LSP had then, until the last attempt can no longer fail
	failed attempt
}

func (b *reportedBandwidth) awaitsResult() bool { return b.state != settled && b.state != untracked }

// fail gives the LSP its old bandwidth.
func (b *reportedBandwidth) fail(now time.Time) {
	if b.before.Present {
		b.has = b.before
	}
	b.state, b.failed, b.before = settled, attempt{b.last.resize, now}, pcep.Optional[pcep.Bandwidth]{}
}

// Bandwidth returns, at a PCE, the bandwidth that the LSP has: that of its current
// path, or else the PCE's own latest request while that awaits its answer or is
// being signalled. Put it into every update that is not meant to resize the LSP.
// It is 0 at a PCC, and before any entry had a bandwidth.
func (l *LSP) Bandwidth() pcep.Bandwidth {
	b := &l.pce.bandwidth
	latest := b.has.Value
	if b.state == signalling {
		latest = b.last.to.Value
	}
	for _, r := range l.pce.requests.inForce() {
		latest = r.to.Or(latest)
	}
	return latest
}

// awaitsAnswers reports whether an adjustment must wait until no request is in force. Its
// report may only have been the result of a forgotten resize, and to grant such results
// while other resizes are on their way would move the LSP to and fro without end.
func (record *pceRecord) awaitsAnswers() bool {
	return record.bandwidth.state == untracked && record.requests.anyInForce()
}

// knowsBandwidth is false if the entries have not shown the PCE what the LSP has or will have.
func (record *pceRecord) knowsBandwidth() bool {
	if unanswered := record.requests.inForce(); len(unanswered) > 0 {
		return unanswered[len(unanswered)-1].to.Present
	}
	return record.bandwidth.has.Present
}

func isGoingUp(r *message.Report) bool { return r.LSP.Value.Status == object.LSPStatusGoingUp }

// followAnswer starts to follow the resize that a report answers, if that has a bandwidth.
func (record *pceRecord) followAnswer(now time.Time, answered resize) {
	b := &record.bandwidth
	switch {
	case answered.to.Present:
		b.state, b.last, b.before = signalling, attempt{answered, now}, b.has
		if b.failed.to == answered.to {
			b.failed = attempt{} // the PCE has tried again
		}
	case b.state == untracked && !record.requests.anyInForce():
		b.state = settled
	}
}

// readBandwidth records what a report says that the LSP has, and returns what it asks for.
func (l *LSP) readBandwidth(now time.Time, r *message.Report, role pathRole) (asked pcep.Optional[pcep.Bandwidth]) {
	b := &l.pce.bandwidth
	switch {
	case role == ofAbandonedPath:
		b.last.to, b.before = b.has, pcep.Some(l.pce.paths.current.bandwidth)
		b.fail(now)
	case role == ofFailedPath:
		// An answer on the old path may have had the new bandwidth already.
		if b.awaitsResult() || b.before.Present && now.Sub(b.last.at) < overlap {
			b.fail(now)
		}
	case role == ofNextPath && b.state == unexplained:
		b.state = signalling
	case role.isOther():
	case role != ofSuccessor && b.awaitsResult() && hasError(r):
		b.fail(now)
	case role == ofDownPath && b.has.Present:
	default:
		asked = l.readCurrentPath(now, r, role != ofCurrentPath)
		l.followResize(now, r, role == ofSuccessor)
	}
	return asked
}

// readCurrentPath is readBandwidth for the current path. RFC 8733 section 5.3 uses the intended
// bandwidth both for what an LSP has and for what it asks for. The first report of a path is the former.
func (l *LSP) readCurrentPath(now time.Time, r *message.Report, isFirst bool) (asked pcep.Optional[pcep.Bandwidth]) {
	b, p := &l.pce.bandwidth, &l.pce.reported.params
	intended, actual := usable(r.RequestedBandwidth()), actualOf(r)
	stated := intended
	switch isAtWork := l.pce.isAtWork(now, r); {
	case !intended.Present:
		stated = usable(b.last.to.Value, b.state == signalling && !isAtWork)
	case intended.Value == actual.Or(b.has.Value):
	case isFirst && (!actual.Present || b.awaitsResult()):
	case !actual.Present && !isAtWork && b.isResult(now, intended.Value, p):
	case l.state == pceDelegated && b.failed.isEchoed(now, intended.Value, p):
		stated = b.has
	case !isUnasked(r):
	case l.state == pceWatching || !l.pce.reported.on:
		if l.pce.paths.next.lasts(now) {
			stated = b.has // the intended bandwidth may be that of the next path
		}
	default:
		// Some PCCs go on reporting what they asked for, or what they are signalling.
		isEcho := (actual.Present || isAtWork) && b.last.isEchoed(now, intended.Value, p)
		isUnderWay := intended.Value == l.Bandwidth() && (isAtWork || l.pce.requests.anyInForce())
		stated, asked = b.has, usable(intended.Value, !isEcho && !isUnderWay)
	}
	if actual.Present {
		stated = actual
	}
	if stated.Present {
		b.has = stated
	}
	return asked
}

// isAtWork reports whether the PCC is signalling a path, going by a report of the current one.
func (record *pceRecord) isAtWork(now time.Time, r *message.Report) bool {
	return isGoingUp(r) || record.paths.next.lasts(now)
}

// isResult reports whether a reported bandwidth is the late result of the last resize. If the
// answer gave no reason for another bandwidth, the result must come within a sample interval.
func (b *reportedBandwidth) isResult(now time.Time, reported pcep.Bandwidth, p *Params) bool {
	isAwaited := b.state == signalling || b.state == unexplained && b.last.isEchoed(now, reported, p)
	return isAwaited && pcep.Some(reported) == b.last.to
}

// followResize moves the last resize on after a report of the current path, which may be a new one.
func (l *LSP) followResize(now time.Time, r *message.Report, isNewPath bool) {
	b, up := &l.pce.bandwidth, isUp(r.LSP.Value.Status)
	if isNewPath && up || actualOf(r) == b.last.to && up {
		b.before = pcep.Optional[pcep.Bandwidth]{}
	}
	intends := usable(r.RequestedBandwidth()) == b.last.to && b.last.isEchoed(now, b.last.to.Value, &l.pce.reported.params)
	switch {
	case !b.awaitsResult():
	case up && (isNewPath || b.has == b.last.to):
		b.state, b.last.at = settled, now
	case b.has == b.last.to:
		b.state = claimed
	case b.state == claimed:
		b.state, b.before = settled, pcep.Optional[pcep.Bandwidth]{} // the LSP has been resized since
	case !intends && !l.pce.isAtWork(now, r):
		b.state = unexplained
	}
}
