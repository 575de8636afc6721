package message

import (
	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// checkExtra checks the objects without a field.
func (c *checker) checkExtra(g *grammar, f *fields) {
	if c.messageType.stateful() && entryrule.LSPIsTree(f.lsp) {
		c.supports |= SupportP2MP
	}
	// A receiver ignores all but the first XRO (RFC 5521 section 2.1.2) and CLASSTYPE (RFC 5455 section 3.3).
	var sawXRO, sawClassType bool
	for i := 0; i < len(*f.extra) && c.err == nil; i++ {
		var err error
		switch obj := (*f.extra)[i].Object; obj.Class() {
		case object.ClassAssociation:
			if obj.Known() {
				err = c.checkAssociation(obj)
			} else {
				err = c.checkOther(g, f, obj)
			}
		case object.ClassXRO:
			err = c.checkFirst(g, f, obj, &sawXRO)
		case object.ClassClassType:
			err = c.checkFirst(g, f, obj, &sawClassType)
		default:
			err = c.checkOther(g, f, obj)
		}
		if err != nil {
			c.recordAt("Extra", i, err)
		}
	}
}

// checkFirst is checkOther for a class of which a receiver reads only the first object.
func (c *checker) checkFirst(g *grammar, f *fields, obj object.Raw, saw *bool) error {
	if *saw && !c.sending() {
		return nil
	}
	*saw = true
	return c.checkOther(g, f, obj)
}

// checkOther checks an object in Extra that is no association. A receiver holds a Known
// object to the rules of its class only if it acts on it. Of an unknown object, Validate
// checks only the framing.
func (c *checker) checkOther(g *grammar, f *fields, obj object.Raw) error {
	known := obj.Known()
	if !known || c.sending() || c.actsOn(g, f, obj) {
		if err := obj.Validate(); err != nil {
			return err
		}
	}
	if c.heedsPFlag() {
		if err := c.checkPFlag(obj); err != nil {
			return err
		}
	}
	if !known || obj.Class() == object.ClassVendorInformation {
		return nil
	}
	return c.checkContents(g, obj)
}

// checkContents checks what matters in a Known object in Extra, even in one that a receiver ignores.
func (c *checker) checkContents(g *grammar, obj object.Raw) error {
	var bandwidth object.Bandwidth
	isBandwidth := obj.Class() == object.ClassBandwidth && g.ruleFor(obj).field != noField
	if isBandwidth && len(obj) == kindOf(obj).maxLen() && bandwidth.UnmarshalBinary(obj) == nil {
		return c.checkBandwidth(&bandwidth)
	}
	if !c.allowsBindingIn(obj.Class()) && hasBinding(obj) {
		return c.misplacedBinding()
	}
	if c.sending() {
		return c.checkSentObject(obj)
	}
	return nil
}

// actsOn reports whether the Known obj means something in its entry. It does not
// if it repeats a single field, or if such an entry has no use for its class.
func (c *checker) actsOn(g *grammar, f *fields, obj object.Raw) bool {
	switch class, field := obj.Class(), g.ruleFor(obj).field; {
	case isRouteOrAttrib(class): // the rules for routes have checked it
		return false
	case field == FieldBandwidth || g.lists.has(field):
		return true
	case field != noField:
		return !f.present().has(field)
	case class == object.ClassClassType || class == object.ClassPathKey:
		return c.messageType == TypePCReq
	default:
		return hasUsualPlace(class) || fieldOf(obj) == noField && c.supports&supportFor(obj) != 0
	}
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
	for i := range l {
		if l[i].Object.Class() == c {
			return true
		}
	}
	return false
}

func hasTLV(list tlv.List, t tlv.Type) bool {
	_, ok := list.Find(t)
	return ok
}
