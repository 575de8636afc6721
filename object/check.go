package object

import (
	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Validate checks an object in place, without allocating. If the object is [Raw.Known], it
// checks the length, the TLVs and the hops, and for a class that messages keep raw, such as
// ASSOCIATION, the rules of that class. Of any other object it checks only the framing, since
// it depends on the message whether an unknown object is an error.
func (r Raw) Validate() error {
	e := r.element()
	if !r.framed() || len(r) < int(e.fixed) || e.tail == tailNone && len(r) != int(e.fixed) {
		return wire.Invalid(pcep.CodeMalformedObject, "Object", "length %d does not fit the layout of %v type %d", len(r), r.Class(), r.Type())
	}
	if e.validate == nil {
		return nil
	}
	return e.validate(r)
}

// brokenFraming turns a fault in the framing of what was kept raw into a broken rule.
func brokenFraming(err error) error {
	return wire.Invalid(pcep.CodeMalformedObject, "Object", "%s", wire.AsError(err).Reason)
}

// validateOtherHop checks a subobject of a type that Hop has no fields for.
func validateOtherHop(class Class, raw RawHop) error {
	if len(raw)%4 != 0 {
		return wire.Invalid(pcep.CodeMalformedObject, "Hop", "length %d is not a multiple of 4", len(raw))
	}
	if class == ClassIRO && raw.Type() == HopEXRS { // RFC 5521 section 2.2
		return validateRawExclusions(raw[minHopLen:], inEXRS)
	}
	return nil
}

// validateExtra judges the TLVs in the Extra of an object whose fields hold those in held.
// Where a binding may stand depends on the message, which decides.
func validateExtra(path string, class Class, extra tlv.List, held tlvSet) error {
	c := tlvcheck.Check{Class: uint8(class)}
	c.NoteFields(uint64(held))
	return c.JudgeList(path, extra)
}

// validateRawTLVs checks an object that has no rules but those of its TLVs.
func validateRawTLVs(r Raw) error {
	c := tlvcheck.Check{Class: uint8(r.Class())}
	return c.JudgeBytes(r[r.element().fixed:])
}
