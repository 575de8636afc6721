package main

import (
	"errors"
	"reflect"
	"time"

	"github.com/pcepwire/pcepwire/object"
)

// This file brings a router in line with the policies that are wanted.

// An action is what one request does to an LSP.
type action string

const (
	noAction action = ""
	creating action = "creation"
	updating action = "update"
	removing action = "removal"
	resizing action = "resize"
)

// loadWanted notes the wanted policy in each row of the table, and has the rows reviewed.
func (r *router) loadWanted() {
	if !r.synchronised { // until then, we do not know what the router has
		return
	}
	policies := r.server.wantedOn(r.address.Addr())
	isWanted := map[*lsp]bool{}
	for _, p := range policies {
		l := r.table.named(p.name)
		isWanted[l] = true
		if !reflect.DeepEqual(l.wanted, &p) {
			l.want(&p)
		}
	}
	// Removals go first, since a router takes only one policy with a given colour and endpoint.
	for _, l := range r.table.byName {
		if !isWanted[l] && l.wanted != nil {
			l.want(nil)
			r.review(l)
		}
	}
	for _, p := range policies {
		r.review(r.table.byName[p.name])
	}
}

// review puts an LSP into the queue of reconcile.
func (r *router) review(l *lsp) {
	if !l.queued {
		l.queued = true
		r.queue = append(r.queue, l)
	}
}

// reconcile sends the requests that the LSPs in the queue need. It runs after each
// message from the router, when the wanted policies change, and once a second.
//
// Only a few requests are unanswered at a time. The session does not read while it
// writes, so more could fill TCP's buffers in both directions, and block both ends.
func (r *router) reconcile() {
	for r.synchronised && len(r.queue) > 0 && len(r.unanswered) < maxUnanswered {
		l := r.queue[0]
		r.queue, l.queued = r.queue[1:], false
		if l.pending != 0 || r.grant(l) {
			continue // the answer puts it back into the queue
		}
		if err := r.bringInLine(l); err != nil {
			r.log.Printf("policy %q is not as wanted: %v", l.name, err)
		}
	}
}

// bringInLine creates what is missing, updates what differs, and removes what is ours and not wanted.
func (r *router) bringInLine(l *lsp) error {
	needed, err := r.needs(l)
	if err != nil {
		return err
	}
	if needed == noAction {
		r.noteInLine(l)
		return nil
	}
	// A router that refuses a request, or takes it to no effect, would do so again at once.
	if next := l.tried[needed].Add(r.retryDelay); time.Now().Before(next) {
		if l.retryAt.IsZero() {
			r.log.Printf("policy %q is not as wanted: its next %s waits for %v", l.name, needed, time.Until(next).Round(time.Second))
		}
		l.retryAt = next
		return nil
	}
	switch needed {
	case creating:
		return r.createPolicy(l)
	case updating:
		return r.updatePolicy(l)
	default:
		return r.removePolicy(l)
	}
}

// needs compares a row's wanted policy with what the router has reported.
//
// A router may have kept a policy but ended its delegation. RFC 8281 section 6 lets a PCE
// take such an orphan over, with an initiation that has no END-POINTS. This PCE does not,
// because FRR aborts on that, and an Open does not say whether it is from FRR.
func (r *router) needs(l *lsp) (action, error) {
	switch {
	case l.wanted == nil && (l.id == 0 || !r.controls(l)):
		return noAction, nil
	case l.id == 0:
		return creating, nil
	case !r.controls(l):
		return noAction, errors.New("the router has an LSP of that name, which is not ours or not delegated to us")
	case l.wanted == nil || l.isLeaving:
		return removing, nil
	case l.given != nil && isOtherPath(&l.given.path, &l.wanted.path), l.given == nil && isOtherPath(&l.policy, &l.wanted.path):
		return removing, nil // an update cannot change a colour, an endpoint or an ID
	case isOtherPath(&l.policy, &l.wanted.path):
		return noAction, errors.New("the router has created it with another colour, endpoint or ID")
	case r.differs(l):
		return updating, nil
	}
	return noAction, nil
}

// controls reports whether l is one of our policies, and delegated to us. The Create flag does not
// say which PCE made an LSP, and FRR also sets it on a configured one that has its path from a PCE.
func (r *router) controls(l *lsp) bool {
	switch {
	case !hasFlag(&l.report, object.LSPDelegate):
		return false
	case l.given != nil: // FRR leaves the flag out while a policy has no path
		return true
	}
	return hasFlag(&l.report, object.LSPCreate) && (l.policy.ID.Value.Originator == originator || r.server.hasWanted(l.name))
}

func (r *router) noteInLine(l *lsp) {
	switch {
	case l.wanted == nil && l.id == 0: // it was never created
		r.table.remove(l)
	case l.wanted == nil || l.inLine:
	case l.policy.Color == 0:
		r.log.Printf("policy %q has the wanted path; the router does not report its colour", l.name)
	default:
		r.log.Printf("policy %q is as wanted", l.name)
	}
	l.given, l.inLine, l.retryAt = l.wanted, true, time.Time{}
}
