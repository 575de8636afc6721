package multipath

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pcepwire/pcepwire/internal/hopcheck"
	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// checkFields refuses what has no place in the entry, or in the session.
func (v *view) checkFields(p *Paths, agreed *message.Agreement) error {
	switch {
	case len(p.Intended) > 0 && v.request != nil:
		return v.misplaced("Paths.Intended")
	case len(p.Actual) > 0 && !v.fromPCC():
		return v.misplaced("Paths.Actual")
	case p.Alternatives && v.response == nil:
		return v.misplaced("Paths.Alternatives")
	}
	if _, offers := tlvcheck.MultipathOffer(v.lspTLVs()); offers && v.fromPCC() && !agreed.Multipath.Present { // RFC 10066 section 4.1.1
		return wire.Invalid(pcep.CodeUnsupportedMultipath, "Paths", "the LSP object has a MULTIPATH-CAP, but not both Opens have one")
	}
	err := cmp.Or(v.refuseTree(), v.checkEach("Paths.Intended", p.Intended), v.checkEach("Paths.Actual", p.Actual))
	switch {
	case err != nil:
		return err
	case p.Alternatives:
		return needNoAttrib("Paths.Intended", p.Intended, "alternatives have none")
	case !agreed.Multipath.Present:
		return cmp.Or(checkWithoutMultipath("Paths.Intended", p.Intended), checkWithoutMultipath("Paths.Actual", p.Actual))
	}
	return v.checkComputed(p.Intended, agreed)
}

func (v *view) misplaced(element string) error {
	return wire.Unencodable(element, "has no place in a %v", v.typ)
}

// checkEach holds each path to what the entry can carry.
func (v *view) checkEach(name string, paths []Path) error {
	setup := v.setupType().Or(tlv.PathSetupRSVP)
	for i := range paths {
		// The paths of a request are the LSP's old ones, which may be of another type.
		if hops := paths[i].Hops; len(hops) > 0 && v.request == nil && !hopcheck.Suits(hops[0].Type, setup) {
			return hopcheck.Mismatch(wire.Index(name, i), hops[0].Type, setup)
		}
		switch bandwidth := paths[i].ExistingBandwidth; {
		case !bandwidth.Present:
		case v.request == nil:
			return v.misplaced(wire.Index(name, i) + ".ExistingBandwidth")
		case !bandwidth.Value.IsValid():
			return wire.Invalid(pcep.CodeMalformedObject, wire.Index(name, i)+".ExistingBandwidth", "%v cannot be reserved", bandwidth.Value)
		}
	}
	return nil
}

func checkWithoutMultipath(name string, paths []Path) error {
	const reason = "not both Opens offer multipath"
	if len(paths) > 1 {
		return wire.Invalid(pcep.CodeUnexpectedPathAttrib, name, "has %d paths, but %s", len(paths), reason)
	}
	return needNoAttrib(name, paths, reason)
}

// needNoAttrib refuses a path that would change its meaning without a PATH-ATTRIB.
func needNoAttrib(name string, paths []Path, reason string) error {
	for i := range paths {
		if field := paths[i].fieldThatNeedsAttrib(); field != "" {
			return wire.Invalid(pcep.CodeUnexpectedPathAttrib, wire.Index(name, i)+"."+field, "needs a PATH-ATTRIB, but %s", reason)
		}
	}
	return nil
}

// checkComputed holds a PCE to its own limit (RFC 10066 section 4.1.1). The PCC has no
// error for that, so an Agreement checks only the PCC's.
func (v *view) checkComputed(paths []Path, agreed *message.Agreement) error {
	if v.fromPCC() {
		return nil
	}
	limit := agreed.MaxComputedPaths
	if own, ok := tlvcheck.MultipathOffer(v.lspTLVs()); ok {
		limit = own.MaxPaths
	}
	forward := 0
	for i := range paths {
		if !paths[i].isReverse() {
			forward++
		}
	}
	if limit != 0 && forward > int(limit) {
		return wire.Invalid(pcep.CodeUnsupportedMultipath, "Paths.Intended", "has %d forward paths, but the PCE has offered to compute at most %d", forward, limit)
	}
	return nil
}

// checkDraft applies package message's own rules to the paths. The caller's entry may be
// unfinished, so the rules get stand-ins, which are valid apart from the draft in their Extra.
func (v *view) checkDraft(objects message.Extras, p *Paths, agreed *message.Agreement) error {
	setup := v.setupType()
	// Of all entries, only a response is valid without a route in a field and may have any in Extra.
	response := message.Response{RP: pcep.Some(object.RP{RequestID: 1, PathSetupType: setup}), NoPath: pcep.Some(object.NoPath{}), Extra: objects}
	if err := response.Validate(); err != nil {
		return aboutPath(err, objects, p)
	}

	session := *agreed
	session.Stateful = pcep.Some(tlv.StatefulUpdate) // whatever the entry needs of this is not about its paths
	srp := pcep.Some(object.SRP{PathSetupType: setup})
	lsp := pcep.Some(object.LSP{Extra: v.lspTLVs()})
	if v.fromPCC() {
		return aboutPath(session.CheckReport(&message.Report{SRP: srp, LSP: lsp, Extra: objects}), objects, p)
	}
	return aboutPath(session.CheckUpdate(&message.Update{SRP: srp, LSP: lsp, Extra: objects}), objects, p)
}

// aboutPath turns an error about a stand-in into one about the caller's paths. Nil stays nil.
func aboutPath(err error, objects message.Extras, p *Paths) error {
	e := wire.AsError(err)
	if e == nil {
		return nil
	}
	_, within, _ := strings.Cut(e.Element, ".")
	e.Element, e.SRPID, e.RequestID = "Paths", pcep.Optional[uint32]{}, pcep.Optional[uint32]{}
	var index int
	if _, err := fmt.Sscanf(within, "Extra[%d]", &index); err != nil {
		return e
	}
	path := 0
	for _, x := range objects[:index] {
		if class := x.Object.Class(); class == object.ClassERO || class == object.ClassRRO {
			path++
		}
	}
	if path < len(p.Intended) {
		e.Element = wire.Index("Paths.Intended", path)
	} else {
		e.Element = wire.Index("Paths.Actual", path-len(p.Intended))
	}
	if hop := strings.Index(within, ".Hops"); hop >= 0 {
		e.Element += within[hop:]
	}
	return e
}
