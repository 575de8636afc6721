package main

import (
	"cmp"
	"slices"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// onInitiations checks each initiation by itself, so that a bad one does not cost the others.
func (r *router) onInitiations(m *message.PCInitiate) error {
	if len(m.Initiations) == 0 {
		return r.session.Refuse(m.Validate())
	}
	for i := range m.Initiations {
		if err := r.onInitiation(&m.Initiations[i]); err != nil {
			return err
		}
	}
	return nil
}

func (r *router) onInitiation(initiation *message.Initiation) error {
	if err := cmp.Or(initiation.Validate(), r.session.Agreed.CheckInitiation(initiation)); err != nil {
		return r.session.Refuse(err)
	}
	srpID := initiation.SRP.Value.ID
	plspID := initiation.LSP.Value.PLSPID
	switch {
	case initiation.IsRemoval() && plspID == 0:
		return r.onRemovalOfAll(srpID)
	case initiation.IsRemoval():
		return r.onRemoval(srpID, plspID)
	case plspID != 0:
		return r.onTakeover(srpID, plspID)
	default:
		return r.onCreation(srpID, initiation)
	}
}

// onCreation follows RFC 8281 section 5.3.
func (r *router) onCreation(srpID uint32, initiation *message.Initiation) error {
	name := string(initiation.LSP.Value.Name)
	if slices.ContainsFunc(r.lsps, func(l *lsp) bool { return l.name == name }) {
		return r.refuse(pcep.CodeNameInUse, srpID, 0)
	}
	if len(r.lsps) >= maxLSPs {
		return r.refuse(pcep.CodeInitiationLimitReached, srpID, 0)
	}
	if asksForBinding(initiation) {
		return r.refuse(pcep.CodeCannotAllocateBinding, srpID, 0)
	}

	l := r.newLSP(name)
	verdict := r.autobw.ReceiveInitiation(&l.auto, initiation)
	if err := r.heed(verdict, l, srpID); err != nil {
		return err
	}
	l.reserved = verdict.Bandwidth.Or(0)
	if err := r.setUp(l, initiation); err != nil {
		r.log.Printf("%q cannot be created: %v", name, err)
		return r.refuse(pcep.CodeInitiationUnacceptable, srpID, 0)
	}
	r.lsps = append(r.lsps, l)
	r.log.Printf("%q is created: colour %d to %v over %s", l.name, l.policy.Color, l.policy.Endpoint, l.segmentLists())
	return r.flushReports()
}

// setUp gives a new LSP what the initiation asks for, and adds the report that says so.
func (r *router) setUp(l *lsp, initiation *message.Initiation) error {
	l.created = true
	l.delegated = true
	l.attributes = initiation.Clone().Attributes // the next message overwrites initiation
	if err := srpolicy.Apply(&l.policy, initiation, r.peer); err != nil {
		return err
	}
	if err := multipath.Read(&l.paths, initiation); err != nil {
		return err
	}
	if l.policy.Headend.IsUnspecified() { // the PCE leaves the choice to us
		l.policy.Headend = r.address
	}
	return r.addReport(l, l.reserved, occasion{srpID: initiation.SRP.Value.ID})
}

// asksForBinding reports whether the PCE leaves the choice of a binding SID to the router
// (RFC 9604 section 5). This router has no labels of its own to choose from.
func asksForBinding[E srpolicy.Entry](entry E) bool {
	var policy srpolicy.CandidatePath
	_ = srpolicy.Read(&policy, entry) // Apply returns the same error later
	return slices.ContainsFunc(policy.Bindings, func(binding tlv.PathBinding) bool {
		return !binding.Label.Present && !binding.SID.IsValid() && len(binding.Data) == 0
	})
}

// onRemoval follows RFC 8281 section 5.4.
func (r *router) onRemoval(srpID, plspID uint32) error {
	l := r.find(plspID)
	switch {
	case l == nil:
		return r.refuse(pcep.CodeUnknownPLSPID, srpID, plspID)
	case !l.delegated:
		return r.refuse(pcep.CodeNotDelegated, srpID, plspID)
	case !l.created:
		return r.refuse(pcep.CodeNotPCEInitiated, srpID, plspID)
	}
	return r.remove(l, srpID)
}

func (r *router) onRemovalOfAll(srpID uint32) error {
	for _, l := range slices.Clone(r.lsps) {
		if !l.created || !l.delegated {
			continue
		}
		if err := r.remove(l, srpID); err != nil {
			return err
		}
	}
	return nil
}

func (r *router) remove(l *lsp, srpID uint32) error {
	r.lsps = slices.DeleteFunc(r.lsps, func(other *lsp) bool { return other == l })
	r.log.Printf("%q is removed", l.name)
	return r.sendReport(l, l.reserved, occasion{srpID: srpID, removed: true})
}

// onTakeover delegates an LSP again that a PCE created and then gave up (RFC 8281 section 6).
func (r *router) onTakeover(srpID, plspID uint32) error {
	l := r.find(plspID)
	switch {
	case l == nil:
		return r.refuse(pcep.CodeUnknownPLSPID, srpID, plspID)
	case !l.created:
		return r.refuse(pcep.CodeNotPCEInitiated, srpID, plspID)
	case l.delegated:
		return r.refuse(pcep.CodeNonZeroPLSPID, srpID, plspID)
	}
	l.delegated = true
	return r.sendReport(l, l.reserved, occasion{srpID: srpID})
}
