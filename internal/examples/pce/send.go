package main

import (
	"errors"
	"slices"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// This file sends initiations and updates, and follows each until the router answers it.

// maxUnanswered limits the requests for one LSP that a router may leave unanswered.
const maxUnanswered = 16

// mayChange returns the reason why the router must get no update or removal for l, or nil.
func (r *router) mayChange(l *lsp) error {
	switch {
	case !r.synchronised:
		return errors.New("the router is still synchronising")
	case !hasFlag(&l.report, object.LSPDelegate):
		return errors.New("the LSP is not delegated to us")
	case l.removal != 0:
		// FRR aborts on an update for an LSP that it has just removed.
		return errors.New("the LSP is being removed")
	case len(l.unanswered) >= maxUnanswered:
		return errors.New("the router has not answered our earlier requests")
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

func (r *router) sendInitiation(l *lsp, initiation *message.Initiation) error {
	if err := r.session.Agreed.CheckInitiation(initiation); err != nil {
		return err
	}
	if err := r.initiations.Add(initiation); err != nil {
		return err
	}
	r.awaitAnswer(l, initiation.SRP.Value.ID)
	_, err := r.initiations.WriteTo(r.session)
	return err
}

func (r *router) sendUpdate(l *lsp, update *message.Update) error {
	if err := r.mayChange(l); err != nil {
		return err
	}
	if err := r.agreedFor(l).CheckUpdate(update); err != nil {
		return err
	}
	// Every update goes this way, because one without the TLV switches auto-bandwidth off.
	if err := r.autobw.AddUpdate(time.Now(), &l.auto, update, &r.updates); err != nil {
		return err
	}
	r.awaitAnswer(l, update.SRP.Value.ID)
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

func (r *router) awaitAnswer(l *lsp, srpID uint32) {
	r.unanswered[srpID] = l
	l.unanswered = append(l.unanswered, srpID)
}

// answered ends a request, and all earlier ones for the same LSP (RFC 8231 section 7.2).
func (r *router) answered(l *lsp, srpID uint32) {
	count := slices.Index(l.unanswered, srpID) + 1
	for _, id := range l.unanswered[:count] {
		delete(r.unanswered, id)
	}
	l.unanswered = slices.Delete(l.unanswered, 0, count)
}

// refused undoes a request that the router has answered with a PCErr.
func (r *router) refused(srpID uint32) {
	l := r.unanswered[srpID]
	if l == nil {
		return
	}
	r.log.Printf("our request for LSP %q has failed", l.name)
	r.answered(l, srpID)
	l.auto.Refused(srpID)
	if l.removal == srpID {
		l.removal = 0
	}
	if l.id == 0 { // it was never created
		r.forget(l)
	}
}

// forget drops an LSP, and our requests for it.
func (r *router) forget(l *lsp) {
	for _, id := range l.unanswered {
		delete(r.unanswered, id)
	}
	r.table.remove(l)
}
