package message

import (
	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Support is a set of the optional kinds of request that a PCE computes. Their
// objects are valid with P set only for a caller who says so to [Request.ValidateFor];
// any other would ignore a constraint without knowing.
type Support uint8

// What a PCE may support.
const (
	SupportP2MP              Support = 1 << iota // RFC 8306: END-POINTS with leaves, SERO, SRRO and BNC, if the RP has the P2MP flag
	SupportGlobalConstraints                     // RFC 5557: GLOBAL-CONSTRAINTS, in a SyncGroup
	SupportMultipath                             // RFC 10066: PATH-ATTRIB
)

// supportFor returns what it takes to honour obj, if it is the Known object of an option.
func supportFor(obj object.Raw) Support {
	switch obj.Class() {
	case object.ClassEndPoints, object.ClassUnreachDestination, object.ClassSERO, object.ClassSRRO, object.ClassBNC, object.ClassS2LS:
		return SupportP2MP
	case object.ClassGlobalConstraints:
		return SupportGlobalConstraints
	case object.ClassPathAttrib:
		return SupportMultipath
	}
	return 0
}

// isMonitoring reports whether c is a class of RFC 5886, whose P flag is ignored (section 4).
func isMonitoring(c object.Class) bool {
	return c == object.ClassMonitoring || c == object.ClassPCCIDReq || c == object.ClassPCEID || c == object.ClassProcTime || c == object.ClassOverload
}

// understood reports whether every program that uses this package is taken to
// honour obj. A new codec does not change that: a PCE written before it would
// ignore a constraint without knowing.
func understood(obj object.Raw) bool {
	return obj.Known() && (kindOf(obj) != FieldUsual || hasUsualPlace(obj.Class()))
}

// extra checks the objects without a field.
func (c *checker) extra(g *grammar, f *fields) {
	var sawXRO, sawClassType bool
	for i, list := 0, *f.extra; i < len(list) && c.err == nil; i++ {
		obj := list[i].Object
		switch class := obj.Class(); {
		case class == object.ClassAssociation && obj.Known():
			c.item("Extra", i, c.association(obj))
		// All but the first of these are ignored (RFC 5521 section 2.1.2, RFC 5455 section 3.3).
		case !c.sending && (class == object.ClassXRO && sawXRO || class == object.ClassClassType && sawClassType):
		default:
			sawXRO, sawClassType = sawXRO || class == object.ClassXRO, sawClassType || class == object.ClassClassType
			c.item("Extra", i, c.other(g, f, obj))
		}
	}
}

// processingRule refuses an object with P set that the receiver would not honour. P binds a
// PCE (RFC 5440 sections 7.2 and 7.15). In a stateful message it is ignored, unless the
// Opens agree on RELAX (RFC 9753 section 3.1), which is for an Agreement to check.
func (c *checker) processingRule(obj object.Raw) error {
	if c.t.stateful() || c.t == TypePCRep || c.sending || !obj.Header().P || c.honours(obj) {
		return nil
	}
	return unknownObject(obj.Header())
}

func (c *checker) honours(obj object.Raw) bool {
	return understood(obj) || obj.Known() && (c.supports&supportFor(obj) != 0 || isMonitoring(obj.Class()))
}

// other checks an object in Extra if a receiver acts on it. One that it can ignore
// is refused only for a misplaced binding.
func (c *checker) other(g *grammar, f *fields, obj object.Raw) error {
	known := obj.Known()
	if !known || c.sending || c.actsOn(g, f, obj) {
		if err := obj.Validate(); err != nil {
			return err
		}
	}
	if err := c.processingRule(obj); err != nil {
		return err
	}
	if !known || obj.Class() == object.ClassVendorInformation {
		return nil
	}
	return c.contents(g, obj)
}

// contents checks what matters in a Known object in Extra, even in one that is ignored.
func (c *checker) contents(g *grammar, obj object.Raw) error {
	var bandwidth object.Bandwidth
	switch class := obj.Class(); {
	case class == object.ClassBandwidth && len(obj) == g.ruleFor(obj).maxLen && bandwidth.UnmarshalBinary(obj) == nil:
		return c.rate(&bandwidth)
	case len(obj) == wire.HeaderLen: // it has no TLVs, and looking would cost an error
	case !c.t.stateful() || class != object.ClassLSP && class != object.ClassPCEPError:
		for raw, err := range obj.TLVs() {
			if err == nil && raw.Type() == tlv.TypePathBinding {
				return c.misplacedBinding()
			}
		}
	}
	if c.sending {
		return c.sentObject(obj)
	}
	return nil
}

// actsOn reports whether the Known obj means something in its entry: it does not
// if it repeats a single field, or if such an entry has no use for its class.
func (c *checker) actsOn(g *grammar, f *fields, obj object.Raw) bool {
	switch class, field := obj.Class(), g.ruleFor(obj).field; {
	case isRouteOrAttrib(class): // the rules for routes have checked it
		return false
	case field == FieldBandwidth || g.lists.has(field):
		return true
	case field != FieldUsual:
		return !f.present().has(field)
	case class == object.ClassClassType || class == object.ClassPathKey:
		return c.t == TypePCReq
	default:
		return hasUsualPlace(class) || kindOf(obj) == FieldUsual && c.supports&supportFor(obj) != 0
	}
}

// unknownObject refuses an object that must be processed but is not understood (RFC 5440 section 7.2).
func unknownObject(h object.Header) error {
	code, types := pcep.CodeUnknownObjectType, iana.ObjectTypes[h.Class]
	switch {
	case types == 0:
		code = pcep.CodeUnknownClass
	case h.Type == 0 || h.Type > types:
	case understood(object.Raw{byte(h.Class), 1 << 4, 0, wire.HeaderLen}):
		code = pcep.CodeUnsupportedObjectType
	default:
		code = pcep.CodeUnsupportedClass
	}
	return wire.Invalid(code, "Object", "object %v of type %d has P set, but is not supported", h.Class, h.Type)
}

// classCCI has no codec, but stands in for a mandatory object (RFC 9050).
const classCCI object.Class = 44

// isInstruction reports whether an entry carries a central controller's instruction in place of a path.
func isInstruction(srp *pcep.Optional[object.SRP], extra Extras) bool {
	if len(extra) == 0 || !srp.Present {
		return false
	}
	setup := srp.Value.PathSetupType.Or(tlv.PathSetupRSVP)
	return (setup == tlv.PathSetupPCECC || setup == tlv.PathSetupNativeIP) && extra.has(classCCI)
}

func (l Extras) has(c object.Class) bool {
	_, ok := l.Find(c)
	return ok
}

func hasTLV(list tlv.List, t tlv.Type) bool {
	_, ok := list.Find(t)
	return ok
}

// isTree reports whether lsp is a point-to-multipoint one (RFC 8623 section 7.1).
func isTree(lsp *pcep.Optional[object.LSP]) bool {
	return lsp.Present && lsp.Value.Flags&object.LSPP2MP != 0
}

// hasBranch reports whether the entry of a tree has an intended path in Extra, which does for its ERO.
func hasBranch(lsp *pcep.Optional[object.LSP], extra Extras) bool {
	return isTree(lsp) && (extra.has(object.ClassSERO) || extra.has(object.ClassERO))
}

// leaves checks that the entry of a P2MP RSVP-TE LSP names its leaves (RFC 8623 sections 6.1, 6.2 and 6.5).
func (c *checker) leaves(extra Extras) {
	for obj := range extra.All(object.ClassEndPoints) {
		if obj.Type() > 2 {
			return
		}
	}
	if c.setup == tlv.PathSetupRSVP {
		c.rule(wire.Invalid(pcep.CodeEndPointsMissing, "Entry.Extra", "has no END-POINTS with leaves, although the LSP is P2MP"))
	}
}

// hasOldLeaves reports whether an END-POINTS in extra has leaves that are not being added.
func hasOldLeaves(extra Extras) bool {
	for obj := range extra.All(object.ClassEndPoints) {
		if obj.Type() > 2 && len(obj.Body()) >= 4 && object.LeafType(wire.U32(obj.Body())) != object.LeafAdd {
			return true
		}
	}
	return false
}
