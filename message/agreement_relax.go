package message

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// P flags count in a report, an update or an initiation only if both Opens have RELAX
// (RFC 9753). This file checks them on receipt, and agreement_relax_set.go sets them for a sender.

// checkPFlags applies RFC 9753 sections 3.2 and 3.4.
func (a *Agreement) checkPFlags(g *grammar, f *fields) error {
	if !a.hasAny(tlv.StatefulRelax) {
		return nil
	}
	const reason = "must be set in a mandatory object when both Opens have Relax; a sender calls SetPFlags"
	switch {
	case f.srp.Present && !f.srp.Value.P && f.report == nil: // a report's SRP is optional
		return wire.Invalid(pcep.CodeWrongPFlag, "Entry.SRP.P", reason)
	case f.lsp.Present && !f.lsp.Value.P:
		return wire.Invalid(pcep.CodeWrongPFlag, "Entry.LSP.P", reason)
	}
	for r := range f.routes(g) {
		if f.isMandatory(g, r) && !f.hasP(r) {
			return wire.Invalid(pcep.CodeWrongPFlag, r.element()+".P", reason)
		}
	}
	for i, x := range *f.extra {
		if h := x.Object.Header(); h.P && !canProcess(x.Object, f.isTree()) {
			return wire.AtIndex(unknownObject(h), "Entry.Extra", i, 0)
		}
	}
	return nil
}

// isMandatory reports whether r is an intended path of the entry, which has grammar g. A
// repeated ERO is none, and a removal has none.
func (f *fields) isMandatory(g *grammar, r routeRef) bool {
	if g == initiationGrammar && isRemoval(f.srp) {
		return false
	}
	return r.isExplicit() && (r.inField() || r.hasAttrib() || f.isTree())
}

func (f *fields) hasP(r routeRef) bool {
	if r.inField() {
		return f.routeInField(r).P
	}
	return f.objectAt(r.at).Header().P
}

// canProcess reports whether obj may have P set in a stateful entry. The objects of a
// tree and a PATH-ATTRIB may, since the entry is refused unless both Opens offer those.
func canProcess(obj object.Raw, tree bool) bool {
	if understood(obj) {
		return true
	}
	support := supportFor(obj)
	return obj.Known() && (support == SupportMultipath || support == SupportP2MP && tree)
}
