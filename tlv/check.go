package tlv

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// WellFormed reports whether r is one padded TLV whose value has the length and the structure
// that its type prescribes. For a type that this package does not know, any value will do.
func (r Raw) WellFormed() bool { return r.framed() && r.Type().element().layout.takes(r.Value()) }

// Validate refuses a TLV that is not [Raw.WellFormed]. It also applies the rules for the value,
// if the TLV is of a type that objects keep in their Extra field. It decodes in place, without
// allocating.
//
// It judges the TLV alone, as a sender must. On receipt, an object's Validate asks
// it only about the TLVs that the object depends on.
//
// The value of a [PathBinding] is left to the Validate methods of package message, because a
// PCEP-ERROR object may quote an invalid one (RFC 9604 section 5).
func (r Raw) Validate() error {
	if len(r) < wire.HeaderLen {
		return r.misfit()
	}
	header := wire.U32(r)
	e, length := Type(header>>16).element(), int(header&wire.MaxLen)
	switch {
	case wire.HeaderLen+wire.Pad(length) != len(r) || !e.layout.takesLength(length):
		return r.misfit()
	case e.layout.inner != 0 && !e.layout.inner.takes(r.Value()):
		return r.misfit()
	case e.validate != nil:
		return e.validate(r[wire.HeaderLen : wire.HeaderLen+length])
	}
	return nil
}

func (r Raw) misfit() error {
	return wire.Invalid(pcep.CodeMalformedObject, "TLV", "a value of %d bytes does not fit the layout of %v", len(r.Value()), r.Type())
}
