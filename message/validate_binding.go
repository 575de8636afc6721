package message

import (
	"net/netip"
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// The rules here are those of RFC 9604 section 5 for bindings, which are TE-PATH-BINDING TLVs.

// allowsBindingIn reports whether an object of this class in an entry's Extra may have a binding.
func (c *checker) allowsBindingIn(class object.Class) bool {
	return c.messageType.stateful() && (class == object.ClassLSP || class == object.ClassPCEPError)
}

// hasBinding reports whether a binding is among the TLVs of obj.
func hasBinding(obj object.Raw) bool {
	if len(obj) == wire.HeaderLen { // it has no TLVs, and looking would cost an error
		return false
	}
	for raw, err := range obj.TLVs() {
		if err == nil && raw.Type() == tlv.TypePathBinding {
			return true
		}
	}
	return false
}

// forbidBinding refuses a binding among the TLVs of the object in a field.
func (c *checker) forbidBinding(field Field, tlvs tlv.List) {
	if c.err == nil && hasTLV(tlvs, tlv.TypePathBinding) {
		c.recordIn(field, c.misplacedBinding())
	}
}

// misplacedBinding returns the error for a binding outside the LSP object of a stateful
// message, or nil. A PCE ends the session for it, but a PCC minds only the message's type.
func (c *checker) misplacedBinding() error {
	if c.instructsPCC() && !c.sending() {
		return nil
	}
	return wire.Invalid(pcep.CodeMalformedMessage, "Object", "%v belongs in the LSP object of a report, an update or an initiation", tlv.TypePathBinding)
}

// checkBindings checks the bindings among the TLVs of an LSP that has passed its own checks.
func (c *checker) checkBindings(tlvs tlv.List) {
	count := 0
	for i, raw := range tlvs {
		if raw.Type() == tlv.TypePathBinding && c.err == nil {
			count++
			c.recordAt("LSP.Extra", i, c.checkBinding(raw))
		}
	}
	if count > 1 && c.err == nil {
		c.record(c.checkBindingsAgree(tlvs))
	}
}

// checkBinding checks one binding of an LSP. The RFC gives a PCC codes of its own.
func (c *checker) checkBinding(raw tlv.Raw) error {
	if !c.messageType.stateful() {
		return c.misplacedBinding()
	}
	var b tlv.PathBinding
	if !hasKnownBindingType(raw) || b.UnmarshalBinary(raw) != nil {
		return nil
	}
	if c.messageType == TypePCUpd && b.Flags&tlv.BindingRemove != 0 && b.IsEmpty() {
		return wire.Invalid(pcep.CodeCannotRemoveBinding, "PathBinding", "has no value to remove")
	}
	err := b.Validate()
	if err != nil && b.Label.Present && c.instructsPCC() {
		wire.AsError(err).Code = pcep.CodeInvalidBinding.ErrorCode()
	}
	return err
}

// hasKnownBindingType reports whether the binding raw is of a type that tlv.PathBinding has fields for.
func hasKnownBindingType(raw tlv.Raw) bool {
	return len(raw) > wire.HeaderLen && tlv.BindingType(raw[wire.HeaderLen]) <= tlv.BindingSRv6SIDStructure
}

// checkBindingsAgree refuses a label or a SID that is bound under both of its types: the
// bare one, and the detailed one, which adds the rest of a label stack entry or the SID's
// structure. It sorts on the stack, so that thousands of bindings cost neither an
// allocation nor a comparison of every pair.
func (c *checker) checkBindingsAgree(tlvs tlv.List) error {
	const smallest = 12 // the bytes of a binding with a value
	var room [wire.MaxLen / smallest]int32
	detailed := room[:0] // indexes in tlvs
	for i, raw := range tlvs {
		if value, isDetailed := c.boundValue(raw); value.IsValid() && isDetailed {
			detailed = append(detailed, int32(i))
		}
	}
	valueAt := func(i int32) netip.Addr {
		value, _ := c.boundValue(tlvs[i])
		return value
	}
	compare := func(i int32, value netip.Addr) int { return valueAt(i).Compare(value) }
	slices.SortFunc(detailed, func(i, j int32) int { return compare(i, valueAt(j)) })
	for i, raw := range tlvs {
		if value, isDetailed := c.boundValue(raw); value.IsValid() && !isDetailed {
			if _, found := slices.BinarySearchFunc(detailed, value, compare); found {
				return wire.Invalid(pcep.CodeInconsistentBindings, wire.Index("Entry.LSP.Extra", i), "its value is bound under another type too")
			}
		}
	}
	return nil
}

// boundValue returns the SID that the TLV raw binds, or its label in the form of an IPv4
// address, and whether its type is a detailed one. The value is not valid if raw binds nothing.
func (c *checker) boundValue(raw tlv.Raw) (value netip.Addr, isDetailed bool) {
	var b tlv.PathBinding
	if raw.Type() != tlv.TypePathBinding || !hasKnownBindingType(raw) || b.UnmarshalBinary(raw) != nil {
		return netip.Addr{}, false
	}
	if b.Flags&tlv.BindingRemove != 0 && c.removalCounts() {
		return netip.Addr{}, false
	}
	value = b.SID
	if label, ok := b.Label.Get(); ok {
		value = netip.AddrFrom4([4]byte{0, byte(label >> 16), byte(label >> 8), byte(label)})
	}
	return value, b.Type == tlv.BindingLabelStackEntry || b.Type == tlv.BindingSRv6SIDStructure
}
