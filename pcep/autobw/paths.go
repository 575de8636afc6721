package autobw

import (
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// overlap is how long a PCE remembers a path that is not the current one. Two paths coexist
// only briefly (RFC 8231 section 6.2), but some PCCs never report the end of the old one.
const overlap = 5 * time.Minute

// A path is one RSVP incarnation of an LSP (RFC 8231 section 7.3.1). LSP-IDs wrap and are
// reused, so a PCE only ever tests them for equality. The zero path is none.
type path struct {
	id     pcep.Optional[uint16]
	status object.LSPStatus
	wasUp  bool
	at     time.Time // when it took its place among the paths

	// These are kept only for the old path.
	bandwidth pcep.Bandwidth
	isFree    bool // an update has been answered since, whose new path may have its LSP-ID
}

func (p *path) lasts(now time.Time) bool { return p.id.Present && now.Sub(p.at) < overlap }

func (p *path) is(now time.Time, id uint16) bool { return p.lasts(now) && p.id.Value == id }

// carries reports whether the path has come up and not gone down. It may be going up
// again, as when the PCC answers an update before it has a new path.
func (p *path) carries() bool {
	return isUp(p.status) || p.wasUp && p.status == object.LSPStatusGoingUp
}

// paths is what a PCE knows of an LSP's paths during make-before-break.
type paths struct {
	current path
	next    path // is being signalled
	old     path // was current before
}

// A pathRole says which path a report is about.
type pathRole uint8

const (
	ofCurrentPath    pathRole = iota
	ofSuccessor               // a path that has just become the current one
	ofDownPath                // the current path, which has failed or is going down
	ofNextPath                // another path, which is being signalled
	ofFailedPath              // another path, which did not come up
	ofSupersededPath          // another path, which was the current one
	ofAbandonedPath           // the current path until its removal, which has left the old one
	ofRemovedLSP              // the last path, or all of them
)

func (role pathRole) isOther() bool { return role >= ofNextPath && role != ofRemovedLSP }

// isDead reports whether the path is no longer one of the LSP's.
func (role pathRole) isDead() bool { return role > ofNextPath }

// isOfSecondPath reports whether a report is about another path than the current one, which is itself new.
func (p *paths) isOfSecondPath(now time.Time, r *message.Report) bool {
	id, named := pathID(r)
	return named && p.current.lasts(now) && p.current.id.Value != id
}

// follow returns the role of a report's path, for an LSP that has the bandwidth has and whose last
// update had the bandwidth ordered. The report may be the first answer to an update.
func (p *paths) follow(now time.Time, r *message.Report, isAnswer bool, has, ordered pcep.Bandwidth) pathRole {
	lsp := &r.LSP.Value
	id, named := pathID(r)
	if !named {
		id = p.current.id.Value
	}
	p.old.isFree = p.old.isFree || isAnswer
	if isRemoval(r) {
		return p.remove(now, r, isAnswer)
	}
	reported := path{id: pcep.Some(id), status: lsp.Status, wasUp: isUp(lsp.Status), at: now}
	// Some PCCs report a path as down while they signal it. A failure has its cause (RFC 8231 section 5.8.3).
	wasGoingUp := p.next.is(now, id) && p.next.status == object.LSPStatusGoingUp
	isSignalled := !hasError(r) && (isGoingUp(r) || lsp.Status == object.LSPStatusDown && !wasGoingUp)
	switch {
	case p.current.id == reported.id:
		return p.followCurrent(r, isAnswer)
	case p.old.is(now, id) && p.old.fits(r, has, ordered):
		p.old.status = lsp.Status
		return ofSupersededPath
	case !p.current.id.Present || reported.wasUp || !p.current.carries() && lsp.Status != object.LSPStatusGoingDown:
		p.supersede(reported, has)
		if p.followCurrent(r, isAnswer) == ofDownPath {
			return ofDownPath
		}
		return ofSuccessor
	case isSignalled:
		p.next = reported
		return ofNextPath
	}
	return p.end(now, id, isAnswer || hasError(r))
}

func (p *paths) followCurrent(r *message.Report, isAnswer bool) pathRole {
	c := &p.current
	c.status = r.LSP.Value.Status
	c.wasUp = c.wasUp || isUp(c.status)
	wasSignalled := c.wasUp && c.id.Value != 0
	hasGoneDown := c.status == object.LSPStatusDown && (hasError(r) || wasSignalled && !isAnswer)
	if hasGoneDown || c.status == object.LSPStatusGoingDown {
		return ofDownPath
	}
	return ofCurrentPath
}

// fits reports whether a report with the old path's LSP-ID is of that path, and not of a new one.
// Its intended bandwidth may be the path's own or the LSP's.
func (p *path) fits(r *message.Report, has, ordered pcep.Bandwidth) bool {
	status := r.LSP.Value.Status
	if !isUp(status) {
		return !p.isFree && status != object.LSPStatusGoingUp
	}
	bandwidth := actualOf(r).Or(usable(r.RequestedBandwidth()).Or(has))
	if p.isFree {
		return p.carries() && bandwidth == p.bandwidth && bandwidth != ordered
	}
	return p.carries() && (bandwidth == p.bandwidth || bandwidth == has)
}

// supersede makes a path the current one, in place of one that has the bandwidth has.
func (p *paths) supersede(successor path, has pcep.Bandwidth) {
	p.old, p.current, p.next = p.current, successor, path{}
	p.old.at, p.old.bandwidth = successor.at, has
	if p.old.id.Value == 0 && !p.old.wasUp {
		p.old = path{} // LSP-ID 0 only said that the LSP was not signalled yet
	}
}

// remove follows a report with the Remove flag (RFC 8231 section 7.3).
func (p *paths) remove(now time.Time, r *message.Report, isAnswer bool) pathRole {
	id, _ := pathID(r)
	isOfAll := id == 0 && !p.old.is(now, 0) && !p.next.is(now, 0) || r.SRP.Value.Flags&object.SRPRemove != 0
	switch {
	case isOfAll:
	case p.old.is(now, id) && !p.old.isFree:
		p.old = path{}
		return ofSupersededPath
	case p.current.id.Present && p.current.id.Value != id:
		if p.old.is(now, id) {
			p.old = path{}
		}
		return p.end(now, id, isAnswer || hasError(r))
	case p.next.lasts(now) && p.next.id.Value != id:
		p.current = path{} // the next report brings its successor
		return ofSupersededPath
	case p.old.lasts(now) && !p.old.isFree && p.old.status != object.LSPStatusGoingDown:
		p.current, p.old = p.old, path{}
		return ofAbandonedPath
	}
	*p = paths{}
	return ofRemovedLSP
}

// end follows the last report of a path that is neither the current nor the old one.
func (p *paths) end(now time.Time, id uint16, hasFailed bool) pathRole {
	if p.next.is(now, id) {
		p.next, hasFailed = path{}, true
	}
	if hasFailed {
		return ofFailedPath
	}
	return ofSupersededPath
}

// pathID returns the LSP-ID of a report, unless that has no identifiers or they are all zero.
func pathID(r *message.Report) (id uint16, named bool) {
	ids := r.LSP.Value.Identifiers.Value
	hasEndpoint := ids.Endpoint.IsValid() && !ids.Endpoint.IsUnspecified()
	return ids.LSPID, ids.LSPID != 0 || hasEndpoint
}

func isUp(s object.LSPStatus) bool { return s == object.LSPStatusUp || s == object.LSPStatusActive }

// hasError reports whether the LSP object has the cause of a failure. The code 0 is reserved.
func hasError(r *message.Report) bool {
	_, hasRSVPError := r.LSP.Value.Extra.Find(tlv.TypeRSVPErrorSpec)
	return hasRSVPError || r.LSP.Value.ErrorCode.Or(0) != 0
}

// actualOf returns the actual bandwidth of a report. Without an RRO, that can be told
// only by its type. A path that is not up may have 0 for none.
func actualOf(r *message.Report) pcep.Optional[pcep.Bandwidth] {
	actual := r.ActualBandwidth
	if !actual.Present && r.Bandwidth.Value.Existing {
		actual = r.Bandwidth
	}
	return usable(actual.Value.Value, actual.Present && (actual.Value.Value != 0 || isUp(r.LSP.Value.Status)))
}
