package object

import "github.com/pcepwire/pcepwire/internal/wire"

// Known reports whether this package has a codec for the object's class and type.
func (r Raw) Known() bool {
	_, tail := r.layout()
	return tail != tailUnknown
}

// Validate checks a Known object in place: its length, its TLVs and its hops.
// Whether an unknown object is an error depends on the message, which decides.
func (r Raw) Validate() error {
	fixed, tail := r.layout()
	if !r.framed() || len(r) < fixed || tail == tailNone && len(r) != fixed {
		return wire.Invalid(wire.MalformedObject, "Object", "length %d does not fit the layout of %v type %d", len(r), r.Class(), r.Type())
	}
	i := 0
	for raw, err := range r.TLVs() {
		if err != nil {
			return brokenFraming(err)
		}
		if err := raw.Validate(); err != nil {
			return wire.AtIndex(err, "Object.TLVs", i, 0)
		}
		i++
	}
	if class := r.Class(); tail == tailHops && (class == ClassERO || class == ClassRRO || class == ClassIRO) {
		return validateRawRoute(r)
	}
	return nil
}

// brokenFraming turns a fault in the framing of what was kept raw into a broken rule.
func brokenFraming(err error) error {
	return wire.Invalid(wire.MalformedObject, "Object", "%s", wire.AsError(err).Reason)
}

// validateOtherHop checks a subobject of a type that Hop has no fields for.
func validateOtherHop(raw RawHop) error {
	if len(raw)%4 != 0 {
		return wire.Invalid(wire.MalformedObject, "Hop", "length %d is not a multiple of 4", len(raw))
	}
	return nil
}
