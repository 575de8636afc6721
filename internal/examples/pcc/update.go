package main

import (
	"cmp"
	"errors"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// onUpdates checks each update by itself, so that a bad one does not cost the others.
func (r *router) onUpdates(m *message.PCUpd) error {
	if len(m.Updates) == 0 {
		return r.session.Refuse(m.Validate())
	}
	for i := range m.Updates {
		if err := r.onUpdate(&m.Updates[i]); err != nil {
			return err
		}
	}
	return nil
}

// onUpdate follows RFC 8231 section 5.8.3. It works on a copy of the LSP, so that an
// update which fails half way changes nothing.
func (r *router) onUpdate(update *message.Update) error {
	if err := cmp.Or(update.Validate(), r.session.Agreed.CheckUpdate(update)); err != nil {
		return r.session.Refuse(err)
	}
	srpID := update.SRP.Value.ID
	plspID := update.LSP.Value.PLSPID
	l := r.find(plspID)
	if l == nil {
		return r.refuse(pcep.CodeUnknownPLSPID, srpID, plspID)
	}
	if !l.delegated {
		return r.refuse(pcep.CodeNotDelegated, srpID, plspID)
	}
	if asksForBinding(update) {
		return r.refuse(pcep.CodeCannotAllocateBinding, srpID, plspID)
	}

	next := *l
	verdict := r.autobw.ReceiveUpdate(time.Now(), &next.auto, update, l.reserved)
	if err := r.heed(verdict, l, srpID); err != nil {
		return err
	}
	next.reserved = verdict.Bandwidth.Or(l.reserved)
	if err := r.change(&next, update); err != nil {
		r.log.Printf("%q cannot be updated: %v", l.name, err)
		return r.sendReport(l, l.reserved, occasion{srpID: srpID, failure: pcep.Some(tlv.LSPErrorUnacceptableParameters)})
	}
	r.printChanges(l, &next)
	*l = next
	return r.flushReports()
}

// change gives an LSP what the update asks for, and adds the report that says so.
func (r *router) change(l *lsp, update *message.Update) error {
	l.delegated = update.LSP.Value.Flags&object.LSPDelegate != 0
	if l.delegated { // an update that returns the delegation changes nothing else
		if err := r.changePolicy(l, update); err != nil {
			return err
		}
		if err := changePaths(l, update); err != nil {
			return err
		}
	}
	return r.addReport(l, l.reserved, occasion{srpID: update.SRP.Value.ID})
}

func (r *router) changePolicy(l *lsp, update *message.Update) error {
	policy := l.policy.Clone()
	if err := srpolicy.Apply(policy, update, r.peer); err != nil {
		return err
	}
	if policy.Color != l.policy.Color || policy.Endpoint != l.policy.Endpoint || policy.ID != l.policy.ID {
		return errors.New("an LSP cannot become another candidate path")
	}
	l.policy = *policy
	return nil
}

// changePaths keeps the paths that the LSP has if the update gives none, which
// RFC 8231 section 6.2 leaves to the router. It keeps the LSPA in the same way.
func changePaths(l *lsp, update *message.Update) error {
	var paths multipath.Paths
	if err := multipath.Read(&paths, update); err != nil {
		return err
	}
	if !hasHops(&paths) {
		return nil
	}
	l.paths = paths
	attributes := update.Clone().Attributes // the next message overwrites update
	if !attributes.LSPA.Present {
		attributes.LSPA = l.attributes.LSPA
	}
	l.attributes = attributes
	return nil
}

func (r *router) printChanges(old, next *lsp) {
	if next.reserved != old.reserved {
		r.log.Printf("%q goes from %v to %v, set by the PCE", old.name, old.reserved, next.reserved)
	}
	if next.segmentLists() != old.segmentLists() {
		r.log.Printf("%q is moved to %s", old.name, next.segmentLists())
	}
	if !next.delegated {
		r.log.Printf("%q is returned by the PCE", old.name)
	}
}

// heed does what auto-bandwidth asks for after an initiation or an update.
func (r *router) heed(verdict autobw.Verdict, l *lsp, srpID uint32) error {
	if verdict.Ignored != 0 {
		r.log.Printf("%q: auto-bandwidth ignores %v", l.name, verdict.Ignored)
	}
	if verdict.NotAdvertised {
		return r.session.Send(message.AppendAutoBandwidthNotAdvertised(nil, srpID))
	}
	return nil
}
