package message

import (
	"cmp"

	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// The rules here hold an entry's routes against the two Opens.

// routesFromPCC checks the routes of a report or a request. A PCE installs none of them, so
// they may be of any number and any depth.
func (a *Agreement) routesFromPCC(g *grammar, f *fields) error {
	multipath := a.multipathIn(f.lsp, &a.pcc, &a.pce)
	for r := range f.routes(g) {
		if err := attribIsAgreed(multipath, f, r); err != nil {
			return err
		}
		// A request's routes are the LSP's old ones, which may be of a type that the session lacks.
		if f.request != nil || r.isMissing() {
			continue
		}
		if first, _ := f.firstHop(r); first == object.HopSRv6 && !allowsSetupType(&a.pcc, &a.pce, tlv.PathSetupSRv6) {
			return srv6NotOffered(r)
		}
	}
	return nil
}

// routesToPCC checks the routes of an update, an initiation or a response, whose path setup
// type is declared.
func (a *Agreement) routesToPCC(g *grammar, f *fields, declared tlv.PathSetupType) error {
	multipath := a.multipathIn(f.lsp, &a.pce, &a.pcc)
	forwardPaths := 0
	for r := range f.routes(g) {
		if err := attribIsAgreed(multipath, f, r); err != nil {
			return err
		}
		if !r.isExplicit() {
			continue
		}
		if err := cmp.Or(a.segmentsAreOffered(declared, f, r), a.pccCanFollow(declared, f, r)); err != nil {
			return err
		}
		// A route without a PATH-ATTRIB is a lone path, a repeat, a tree's branch or a response's alternative.
		if _, reverse := pathIdentity(f.objectAt(r.attrib)); r.hasAttrib() && !reverse {
			forwardPaths++
		}
	}
	if multipath.Present && a.MaxPaths != 0 && forwardPaths > int(a.MaxPaths) { // RFC 10066 section 4.1.1
		return wire.Invalid(pcep.CodeUnsupportedMultipath, "Entry", "has %d forward paths, but the PCC installs at most %d", forwardPaths, a.MaxPaths)
	}
	return nil
}

// multipathIn returns the multipath flags that hold for an entry with this LSP object.
func (a *Agreement) multipathIn(lsp *pcep.Optional[object.LSP], from, to *offer) pcep.Optional[tlv.MultipathFlags] {
	if !a.Multipath.Present || !lsp.Present {
		return a.Multipath
	}
	if own, ok := tlvcheck.MultipathOffer(lsp.Value.Extra); ok {
		return pcep.Some(from.multipathForLSP(own) & to.multipath)
	}
	return a.Multipath
}

// multipathForLSP returns the sender's flags for an LSP that has its own MULTIPATH-CAP. Those
// replace the Open's, except that in an LSP the O flag asks for opposite paths, and a clear one
// does not withdraw the support for them (RFC 10066 section 4.1.1).
func (o *offer) multipathForLSP(own tlv.MultipathCapability) tlv.MultipathFlags {
	return own.Flags | o.multipath&tlv.MultipathOppositePaths
}

// attribIsAgreed applies RFC 10066 section 4.1.1 to the route's PATH-ATTRIB, if it has one.
func attribIsAgreed(agreed pcep.Optional[tlv.MultipathFlags], f *fields, r routeRef) error {
	if !r.hasAttrib() {
		return nil
	}
	if !agreed.Present {
		return wire.Invalid(pcep.CodeUnexpectedPathAttrib, r.attrib.element(), "is a PATH-ATTRIB, but not both Opens offer multipath")
	}
	for raw := range f.attribTLVs(r) {
		if flag := multipathFlagFor(raw.Type()); flag&^agreed.Value != 0 {
			return wire.Invalid(pcep.CodeUnsupportedMultipath, r.attrib.element(), "has a %v TLV, but not both ends offer the multipath flag %v", raw.Type(), flag)
		}
	}
	return nil
}

// multipathFlagFor returns the capability that a TLV of a PATH-ATTRIB needs, or 0.
func multipathFlagFor(t tlv.Type) tlv.MultipathFlags {
	switch t {
	case tlv.TypeMultipathWeight:
		return tlv.MultipathWeights
	case tlv.TypeMultipathOppositePath:
		return tlv.MultipathOppositePaths
	case tlv.TypeMultipathForwardClass:
		return tlv.MultipathForwardClasses
	case tlv.TypeColor:
		return tlv.MultipathComposite
	}
	return 0
}

// segmentsAreOffered refuses a route for the PCC with SR or SRv6 hops that the session does not
// have, whatever path setup type the entry declares. pccCanFollow checks the declared one.
func (a *Agreement) segmentsAreOffered(declared tlv.PathSetupType, f *fields, r routeRef) error {
	switch first, _ := f.firstHop(r); {
	case first == object.HopSRv6 && !allowsSetupType(&a.pce, &a.pcc, tlv.PathSetupSRv6):
		return srv6NotOffered(r)
	case first == object.HopSR && declared != tlv.PathSetupSR && !allowsSetupType(&a.pce, &a.pcc, tlv.PathSetupSR):
		return wire.Invalid(pcep.CodeUnsupportedSetupType, r.element(), "has SR hops, but not both Opens offer SR")
	}
	return nil
}

// srv6NotOffered returns the error of RFC 9603 section 5.2.1, which binds both ends.
func srv6NotOffered(r routeRef) error {
	return wire.Invalid(pcep.CodeSRv6NotOffered, r.element(), "has SRv6 hops, but not both Opens offer SRv6")
}

// pccCanFollow checks an explicit route against what the PCC has said that it can do.
func (a *Agreement) pccCanFollow(declared tlv.PathSetupType, f *fields, r routeRef) error {
	hops := f.summary(r)
	// The empty ERO of an update sets up no path, and so needs no path setup type.
	if hops.count > 0 || f.response != nil {
		if err := checkSetupType(&a.pce, &a.pcc, declared); err != nil {
			return wire.At(err, r.at.owner(), 0)
		}
	}
	// RFC 8664 and RFC 9603, section 5.2.1.
	const unresolved = "has no SID, and the PCC does not resolve NAIs"
	switch {
	case hops.srWithoutSID != none && !a.ResolvesNAI:
		return wire.Invalid(pcep.CodeUnsupportedParameter, wire.Index(r.element()+".Hops", hops.srWithoutSID), unresolved)
	case hops.srv6WithoutSID != none && !a.SRv6ResolvesNAI:
		return wire.Invalid(pcep.CodeUnsupportedParameter, wire.Index(r.element()+".Hops", hops.srv6WithoutSID), unresolved)
	}
	first, _ := f.firstHop(r)
	if limit, code := a.depthLimit(first, declared); limit != 0 && hops.count > int(limit) {
		return wire.Invalid(code, r.element(), "has %d segments, but the PCC's MSD is %d", hops.count, limit)
	}
	return nil
}

// depthLimit returns the MSD for a route, or 0. SR and SRv6 hops have theirs under any
// path setup type. For others the declared type decides, so that pre-standard segments count.
func (a *Agreement) depthLimit(first object.HopType, declared tlv.PathSetupType) (uint8, pcep.Code) {
	switch {
	case first == object.HopSRv6, first != object.HopSR && declared == tlv.PathSetupSRv6:
		return a.SRv6MSD, pcep.CodeTooManySRv6Hops
	case first == object.HopSR, declared == tlv.PathSetupSR:
		return a.MSD, pcep.CodeTooManySRHops
	}
	return 0, 0
}

// allowsSetupType applies RFC 8408 section 5, which lets a receiver infer the types of a
// sender that lists none. SRv6 always needs both capabilities (RFC 9603 section 5.2.1).
func allowsSetupType(from, to *offer, t tlv.PathSetupType) bool {
	return to.hasSetupType(t) && (from.hasSetupType(t) || !from.listsSetupTypes && t != tlv.PathSetupSRv6)
}

func checkSetupType(from, to *offer, t tlv.PathSetupType) error {
	if allowsSetupType(from, to, t) {
		return nil
	}
	return wire.Invalid(pcep.CodeUnsupportedSetupType, "Entry", "has path setup type %v, which not both Opens offer", t)
}
