package main

import (
	"errors"
	"net/netip"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/pcep/vendorext"
	"github.com/pcepwire/pcepwire/tlv"
)

// This file sends initiations and updates, and follows each until the router answers it.

// maxUnanswered limits the requests that one router has yet to answer. Each LSP has at most one.
const maxUnanswered = 32

// A request is an initiation or an update that the router has yet to answer.
type request struct {
	lsp    *lsp
	action action
	policy *policy // what was wanted when it was sent
	sentAt time.Time
}

// checkEndpoint refuses a path that would crash FRR, which announces no form of policy.
func (r *router) checkEndpoint(endpoint netip.Addr) error {
	mayBeFRR := r.peer.Form == srpolicy.FormCisco && vendorext.Detect(&r.session.PeerOpen) == 0
	if mayBeFRR && endpoint.Unmap().Is6() {
		return errors.New("the router may be FRR, which aborts on a path to an IPv6 endpoint")
	}
	return nil
}

func (r *router) nextSRP(setup tlv.PathSetupType) pcep.Optional[object.SRP] {
	r.lastSRPID = r.lastSRPID%0xfffffffe + 1 // 0 and 0xffffffff are reserved
	srp := object.SRP{ID: r.lastSRPID}
	if setup != tlv.PathSetupRSVP { // no TLV means RSVP-TE, also to a router from before RFC 8408
		srp.PathSetupType = pcep.Some(setup)
	}
	return pcep.Some(srp)
}

func (r *router) sendInitiation(l *lsp, a action, initiation *message.Initiation) error {
	if err := r.session.Agreed.CheckInitiation(initiation); err != nil {
		return err
	}
	if err := r.initiations.Add(initiation); err != nil {
		return err
	}
	r.awaitAnswer(l, a, initiation.SRP.Value.ID)
	_, err := r.initiations.WriteTo(r.session)
	return err
}

func (r *router) sendUpdate(l *lsp, a action, update *message.Update) error {
	if err := r.agreedFor(l).CheckUpdate(update); err != nil {
		return err
	}
	// Every update goes this way, because one without the TLV switches auto-bandwidth off.
	if err := r.autobw.AddUpdate(time.Now(), &l.auto, update, &r.updates); err != nil {
		return err
	}
	r.awaitAnswer(l, a, update.SRP.Value.ID)
	_, err := r.updates.WriteTo(r.session)
	return err
}

// newUpdate returns an update for l without a route. An update states all that the LSP
// is to have, so this one repeats the attributes of the latest report.
func (r *router) newUpdate(l *lsp, bandwidth pcep.Bandwidth) *message.Update {
	latest := l.report.Clone()
	update := &message.Update{
		SRP: r.nextSRP(setupTypeOf(latest)),
		LSP: pcep.Some(object.LSP{
			PLSPID: l.id,
			// Without Delegate, an update returns the delegation.
			Flags: object.LSPDelegate | latest.LSP.Value.Flags&object.LSPAdministrative,
		}),
		Attributes: latest.Attributes,
	}
	if update.Bandwidth.Present || bandwidth != 0 {
		update.Bandwidth = pcep.Some(object.Bandwidth{Value: bandwidth})
	}
	return update
}

// agreedFor returns the session's agreement, with the router's multipath limits for this LSP.
func (r *router) agreedFor(l *lsp) *message.Agreement {
	agreed := r.session.Agreed.ForLSP(&l.report.LSP.Value)
	return &agreed
}

func (r *router) awaitAnswer(l *lsp, a action, srpID uint32) {
	now := time.Now()
	r.unanswered[srpID] = request{l, a, l.wanted, now}
	if l.tried == nil {
		l.tried = map[action]time.Time{}
	}
	l.pending, l.tried[a], l.retryAt = srpID, now, time.Time{}
	l.inLine = l.inLine && a == resizing
}

// finish ends the unanswered request of l, and returns it.
func (r *router) finish(l *lsp) request {
	q := r.unanswered[l.pending]
	delete(r.unanswered, l.pending)
	l.pending = 0
	r.review(l)
	return q
}

// answered follows a report of l, which may answer its request.
func (r *router) answered(l *lsp, report *message.Report) {
	if l.pending == 0 || report.SRP.Value.ID != l.pending {
		return
	}
	q := r.finish(l)
	code, failed := report.LSP.Value.ErrorCode.Get()
	if failed {
		r.log.Printf("the %s of %q has failed: %v", q.action, l.name, code)
	}
	if q.action == creating || q.action == updating && !failed {
		l.given = q.policy
	}
}

// refused undoes a request that the router has answered with a PCErr.
func (r *router) refused(srpID uint32) {
	if q, ok := r.unanswered[srpID]; ok {
		r.giveUp(q.lsp, "is refused")
		q.lsp.isLeaving = false
	}
}

// giveUpUnanswered ends the requests that the router has left unanswered for too long.
// FRR gives no answer to a second policy with the same colour and endpoint.
func (r *router) giveUpUnanswered() {
	for _, q := range r.unanswered {
		if time.Since(q.sentAt) >= r.answerTimeout {
			r.giveUp(q.lsp, "has had no answer for "+r.answerTimeout.String())
		}
	}
}

func (r *router) giveUp(l *lsp, why string) {
	l.auto.Refused(l.pending)
	r.log.Printf("the %s of %q %s", r.finish(l).action, l.name, why)
}
