package autobw

import (
	"cmp"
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

// isRecent reports whether the PCC cannot have had a whole sample interval since the attempt.
func (a *attempt) isRecent(now time.Time, p *Params) bool {
	return now.Sub(a.at) < p.SampleInterval().Duration()
}

// isEchoed reports whether a report only repeats the recent attempt's bandwidth or its adjustment.
func (a *attempt) isEchoed(now time.Time, reported pcep.Bandwidth, p *Params) bool {
	clamped := pcep.Some(p.clamp(reported))
	return a.isRecent(now, p) && (pcep.Some(reported) == a.to || clamped == a.to || clamped == a.grants)
}

// bandwidths are the two that a report may have.
type bandwidths struct{ intended, actual pcep.Optional[pcep.Bandwidth] }

func bandwidthsOf(r *message.Report) bandwidths {
	return bandwidths{usable(r.RequestedBandwidth()), actualOf(r)}
}

// reportedBandwidth is what a PCE knows of an LSP's bandwidth.
type reportedBandwidth struct {
	has    pcep.Optional[pcep.Bandwidth]
	state  resizeState
	last   attempt
	before pcep.Optional[pcep.Bandwidth] // what the LSP had then, until the last attempt can no longer fail
	failed attempt
	result bandwidths // in the report that ended the last resize with success
}

func (b *reportedBandwidth) awaitsResult() bool { return b.state != settled && b.state != untracked }

// mayFail reports whether a failure is that of the last resize. An answer on the old
// path may have had the new bandwidth before the PCC had signalled it.
func (b *reportedBandwidth) mayFail(now time.Time) bool {
	return b.awaitsResult() || b.before.Present && now.Sub(b.last.at) < overlap
}

// fail gives the LSP its old bandwidth. One that has never had any keeps that of its creation.
func (b *reportedBandwidth) fail(now time.Time) {
	b.has = cmp.Or(b.before, b.has, b.last.to)
	b.state, b.failed, b.before = settled, attempt{b.last.resize, now}, pcep.Optional[pcep.Bandwidth]{}
}

// giveUpNextPath takes a new path for failed if it has stayed down, without a cause, for too long.
func (record *pceRecord) giveUpNextPath(now time.Time) {
	next := &record.paths.next
	if !next.id.Present || next.lasts(now) {
		return
	}
	if next.status == object.LSPStatusDown && record.bandwidth.awaitsResult() {
		record.bandwidth.fail(next.at)
	}
	*next = path{}
}

// Bandwidth returns, at a PCE, the bandwidth that the LSP has: that of its current
// path, or else the PCE's own latest request while that awaits its answer or is
// being signalled. Put it into every update that is not meant to resize the LSP.
// It is 0 at a PCC, and before any entry had a bandwidth.
func (l *LSP) Bandwidth() pcep.Bandwidth {
	b := &l.pce.bandwidth
	if b.state == signalling {
		return l.pce.ordered()
	}
	return l.pce.requests.lastBandwidth().Or(b.has.Value)
}

// ordered returns the bandwidth of the PCE's last update.
func (record *pceRecord) ordered() pcep.Bandwidth {
	return record.requests.lastBandwidth().Or(record.bandwidth.last.to.Value)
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
		b.state, b.last, b.before, b.result = signalling, attempt{answered, now}, b.has, bandwidths{}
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
	case b.mayFail(now) && (role == ofFailedPath || hasError(r) && (role == ofCurrentPath || role == ofDownPath)):
		b.fail(now)
	case role == ofNextPath && b.state == unexplained:
		b.state = signalling
	case role.isOther():
	case role == ofDownPath && b.has.Present:
	default:
		if role == ofSuccessor && b.has.Present && isUnasked(r) {
			b.last.at = now // the PCC may have moved the LSP by itself, and its reports may echo again
		}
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
		stated, asked = b.has, usable(intended.Value, !l.isNoRequest(now, r))
	}
	if actual.Present {
		stated = actual
	}
	if stated.Present {
		b.has = stated
	}
	return asked
}

// isNoRequest reports whether an intended bandwidth that the LSP lacks asks for nothing all the same.
func (l *LSP) isNoRequest(now time.Time, r *message.Report) bool {
	b, p := &l.pce.bandwidth, &l.pce.reported.params
	reported, isAtWork := bandwidthsOf(r), l.pce.isAtWork(now, r)
	switch intended := reported.intended.Value; {
	case intended == l.Bandwidth() && (isAtWork || l.pce.requests.anyInForce()):
		return true // it is under way
	case reported == b.result && reported.actual.Present && reported.intended == b.last.to:
		return true // the PCC has rounded what the PCE ordered
	case reported == b.result && reported.actual.Present && b.last.isRecent(now, p):
		return true // the PCC goes on reporting an old request
	default:
		return (reported.actual.Present || isAtWork) && b.last.isEchoed(now, intended, p)
	}
}

// isAtWork reports whether the PCC is signalling a path, going by a report of the current one.
func (record *pceRecord) isAtWork(now time.Time, r *message.Report) bool {
	return isGoingUp(r) || record.paths.next.lasts(now)
}

// isResult reports whether a reported bandwidth is the late result of the last resize. If the
// answer gave no reason for another bandwidth, the result must come within a sample interval.
func (b *reportedBandwidth) isResult(now time.Time, reported pcep.Bandwidth, p *Params) bool {
	isAwaited := b.state == signalling || b.state == unexplained && b.last.isRecent(now, p)
	return isAwaited && pcep.Some(reported) == b.last.to
}

// followResize moves the last resize on after a report of the current path, which may be a new one.
func (l *LSP) followResize(now time.Time, r *message.Report, isNewPath bool) {
	b, up := &l.pce.bandwidth, isUp(r.LSP.Value.Status)
	if isNewPath && up || actualOf(r) == b.last.to && up {
		b.before = pcep.Optional[pcep.Bandwidth]{}
	}
	intends := usable(r.RequestedBandwidth()) == b.last.to && b.last.isRecent(now, &l.pce.reported.params)
	switch {
	case !b.awaitsResult():
	case up && (isNewPath || b.has == b.last.to || b.has != b.before):
		b.state, b.last.at, b.result = settled, now, bandwidthsOf(r)
	case b.has == b.last.to:
		b.state = claimed
	case b.state == claimed:
		b.state, b.before = settled, pcep.Optional[pcep.Bandwidth]{} // the LSP has been resized since
	case !intends && !l.pce.isAtWork(now, r):
		b.state = unexplained
	}
}
