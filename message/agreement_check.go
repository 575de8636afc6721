package message

import (
	"cmp"
	"slices"

	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// CheckReport checks that the session is stateful and allows the report's delegation, path
// setup type, routes and associations. If both Opens have [tlv.StatefulRelax], it checks the P
// flags too. It accepts an RSVP-TE LSP on any stateful session (RFC 8231 section 7.1.1), and
// any number of paths of any depth.
func (a *Agreement) CheckReport(r *Report) error {
	return identifyBySRP(a.checkReport(r), "Report", &r.SRP)
}

func (a *Agreement) checkReport(r *Report) error {
	flags := flagsOf(&r.LSP)
	switch {
	case !a.Stateful.Present:
		return notStateful(pcep.CodeReportNotOffered)
	case entryrule.LSPIsTree(&r.LSP) && !a.hasAny(tlv.StatefulP2MP):
		return a.lacks(tlv.StatefulP2MP, pcep.CodeP2MPReportNotOffered)
	case flags&object.LSPDelegate != 0 && !a.hasAny(tlv.StatefulUpdate):
		return a.lacks(tlv.StatefulUpdate, pcep.CodeNotDelegated)
	}
	f, setup := r.fields(), setupOfSRP(&r.SRP).Or(tlv.PathSetupRSVP)
	if err := a.routesFromPCC(reportGrammar, f); err != nil {
		return err
	}
	if setup != tlv.PathSetupRSVP {
		if err := checkSetupType(&a.pcc, &a.pce, setup); err != nil {
			return err
		}
	}
	return cmp.Or(a.associations(&a.pcc, &a.pce, r.Extra), a.checkPFlags(reportGrammar, f))
}

// CheckUpdate checks that the session allows updates, and that it allows this one's path setup
// type, routes and associations, and any synchronisation that it triggers. If both Opens have
// [tlv.StatefulRelax], it checks the P flags too.
func (a *Agreement) CheckUpdate(u *Update) error {
	return identifyBySRP(a.checkUpdate(u), "Update", &u.SRP)
}

func (a *Agreement) checkUpdate(u *Update) error {
	flags := flagsOf(&u.LSP)
	// F lets a PCE ask for all LSPs, and T for one or all (RFC 8232 sections 5.2 and 6.2).
	triggers := tlv.StatefulTriggeredResync
	if u.LSP.Value.PLSPID == 0 {
		triggers |= tlv.StatefulTriggeredInitialSync
	}
	switch {
	case !a.Stateful.Present:
		return notStateful(pcep.CodeUpdateNotOffered)
	case !a.hasAny(tlv.StatefulUpdate): // RFC 8231 section 5.4
		return a.lacks(tlv.StatefulUpdate, pcep.CodeNotDelegated)
	case entryrule.LSPIsTree(&u.LSP) && !a.hasAny(tlv.StatefulP2MPUpdate):
		return a.lacks(tlv.StatefulP2MPUpdate, pcep.CodeP2MPUpdateNotOffered)
	case flags&object.LSPSync != 0 && !a.hasAny(triggers):
		return a.lacks(triggers, pcep.CodeTriggeredSyncNotOffered)
	}
	f := u.fields()
	ignoresRoutes := flags&object.LSPSync != 0 // RFC 8232 section 6.2
	return cmp.Or(a.toPCC(updateGrammar, f, setupOfSRP(&u.SRP), ignoresRoutes), a.checkPFlags(updateGrammar, f))
}

// CheckInitiation checks that the session lets a PCE create LSPs, and that it allows this
// initiation's path setup type, routes and associations. If both Opens have
// [tlv.StatefulRelax], it checks the P flags too.
//
// RFC 8281 has no code for a session without the capability, so the error has
// [pcep.CodeCapabilityNotSupported]. If both Opens offer SR Policies, a new SR or SRv6 LSP
// needs an SR Policy association (RFC 9862 section 4).
func (a *Agreement) CheckInitiation(n *Initiation) error {
	return identifyBySRP(a.checkInitiation(n), "Initiation", &n.SRP)
}

func (a *Agreement) checkInitiation(n *Initiation) error {
	switch {
	case !a.hasAny(tlv.StatefulInstantiation):
		return a.lacks(tlv.StatefulInstantiation, pcep.CodeCapabilityNotSupported)
	case entryrule.LSPIsTree(&n.LSP) && !a.hasAny(tlv.StatefulP2MPInstantiation):
		return a.lacks(tlv.StatefulP2MPInstantiation, pcep.CodeP2MPInitiationNotOffered)
	}
	f, setup := n.fields(), setupOfSRP(&n.SRP)
	creates := n.LSP.Or(object.LSP{}).PLSPID == 0 && !n.IsRemoval()
	if creates && !setup.Present {
		setup = pcep.Some(tlv.PathSetupRSVP)
	}
	if err := a.toPCC(initiationGrammar, f, setup, n.IsRemoval()); err != nil {
		return err
	}
	segmentRouted := setup.Value == tlv.PathSetupSR || setup.Value == tlv.PathSetupSRv6
	if creates && segmentRouted && a.SRPolicy.Present && !joinsSRPolicy(n.Extra) && a.HasAssociationType(tlv.AssociationSRPolicy) {
		return wire.Invalid(pcep.CodeSRPolicyAssociationMissing, "Entry.Extra", "has no SR Policy association, although both Opens offer SR Policies")
	}
	return a.checkPFlags(initiationGrammar, f)
}

// CheckRequest checks that the session allows a request's path setup type, routes and
// associations, and that it asks for no SR path deeper than MSD (RFC 8664 section 4.5).
func (a *Agreement) CheckRequest(r *Request) error {
	return identifyByRP(a.checkRequest(r), "Request", &r.RP)
}

func (a *Agreement) checkRequest(r *Request) error {
	setup := setupOfRP(&r.RP).Or(tlv.PathSetupRSVP)
	err := cmp.Or(
		checkSetupType(&a.pcc, &a.pce, setup),
		a.routesFromPCC(requestGrammar, r.fields()),
		a.associations(&a.pcc, &a.pce, r.Extra),
	)
	if err != nil {
		return err
	}
	if policy := a.pce.srPolicy; policy.Present && policy.Value&tlv.SRPolicyStateless == 0 && joinsSRPolicy(r.Extra) {
		// RFC 9862 section 5.3, which gives no code.
		return wire.Invalid(pcep.CodeCapabilityNotSupported, "Entry.Extra", "has an SR Policy association, but the PCE takes no requests for SR Policies")
	}
	for i, m := range r.Metrics {
		if setup == tlv.PathSetupSR && m.Type == object.MetricSIDDepth && a.MSD != 0 && m.Value > pcep.Float(a.MSD) {
			return wire.Invalid(pcep.CodeMSDExceeded, wire.Index("Entry.Metrics", i), "asks for %v SIDs, but the session's MSD is %d", m.Value, a.MSD)
		}
	}
	return nil
}

// CheckResponse checks that the session allows a response's path setup type, routes and
// associations.
func (a *Agreement) CheckResponse(r *Response) error {
	return identifyByRP(a.checkResponse(r), "Response", &r.RP)
}

func (a *Agreement) checkResponse(r *Response) error {
	if err := a.toPCC(responseGrammar, r.fields(), setupOfRP(&r.RP), false); err != nil {
		return err
	}
	for i := range r.Paths {
		if err := a.associations(&a.pce, &a.pcc, r.Paths[i].Extra); err != nil {
			return wire.AtIndex(err, "Entry.Paths", i, 0)
		}
	}
	return nil
}

// hasAny reports whether the session is stateful, and both Opens have one of these flags.
func (a *Agreement) hasAny(flags tlv.StatefulCapability) bool { return a.Stateful.Or(0)&flags != 0 }

// lacks returns the error for an entry that needs one of these flags.
func (a *Agreement) lacks(flags tlv.StatefulCapability, code pcep.Code) error {
	if !a.Stateful.Present {
		return notStateful(code)
	}
	return wire.Invalid(code, "Entry", "needs the stateful capability %v in both Opens", flags)
}

func notStateful(code pcep.Code) error {
	return wire.Invalid(code, "Entry", "needs the stateful capability in both Opens")
}

// toPCC checks what a PCE sends. Without a path setup type, only an entry that sets up a path
// is taken for RSVP-TE: a removal or a returned delegation then passes between SR-only peers.
func (a *Agreement) toPCC(g *grammar, f *fields, setup pcep.Optional[tlv.PathSetupType], ignoresRoutes bool) error {
	if !ignoresRoutes {
		if err := a.routesToPCC(g, f, setup.Or(tlv.PathSetupRSVP)); err != nil {
			return err
		}
	}
	if setup.Present {
		if err := checkSetupType(&a.pce, &a.pcc, setup.Value); err != nil {
			return err
		}
	}
	return a.associations(&a.pce, &a.pcc, *f.extra)
}

// associations refuses the types that must be advertised (RFC 8697 section 4.1.1; RFC 8800,
// 9005, 9059, 9862) if the receiver's list lacks them. A speaker without a list may be older
// than the list, and is taken to lack only SR Policies. Other types need no advertising.
func (a *Agreement) associations(from, to *offer, extra Extras) error {
	for i := range extra {
		t := associationTypeOf(extra[i].Object)
		if t < tlv.AssociationDisjoint || t > tlv.AssociationSRPolicy {
			continue
		}
		policy := t == tlv.AssociationSRPolicy
		if !to.hasAssociationType(t) && (policy || to.associations != "") {
			return wire.Invalid(pcep.CodeUnsupportedAssociationType, wire.Index("Entry.Extra", i), "is an association of type %v, which the receiver's Open does not list", t)
		}
		// RFC 9862 section 5.1. A router that follows its drafts lists the type, but has no such TLV.
		if policy && !a.SRPolicy.Present && (a.pcc.srPolicy.Present || !from.hasAssociationType(t)) {
			return wire.Invalid(pcep.CodeSRPolicyCapabilityMissing, wire.Index("Entry.Extra", i), "is an SR Policy association, but not both Opens have SRPOLICY-CAPABILITY")
		}
	}
	return nil
}

// associationTypeOf returns 0 for an object that is no ASSOCIATION.
func associationTypeOf(obj object.Raw) tlv.AssociationType {
	if obj.Class() != object.ClassAssociation || !obj.Known() || len(obj) < wire.AssociationSource {
		return 0
	}
	_, t, _ := wire.AssociationHead(obj)
	return tlv.AssociationType(t)
}

func joinsSRPolicy(extra Extras) bool {
	return slices.ContainsFunc(extra, func(x Extra) bool { return associationTypeOf(x.Object) == tlv.AssociationSRPolicy })
}

func flagsOf(lsp *pcep.Optional[object.LSP]) object.LSPFlags {
	if !lsp.Present {
		return 0
	}
	return lsp.Value.Flags
}

func setupOfSRP(srp *pcep.Optional[object.SRP]) pcep.Optional[tlv.PathSetupType] {
	return srp.Or(object.SRP{}).PathSetupType
}

func setupOfRP(rp *pcep.Optional[object.RP]) pcep.Optional[tlv.PathSetupType] {
	return rp.Or(object.RP{}).PathSetupType
}
