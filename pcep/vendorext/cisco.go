package vendorext

import (
	"log/slog"
	"slices"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/policy"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// The numbers that mark Cisco's form of an SR policy.
const (
	// EnterpriseCisco, 9, is the enterprise number of a [CiscoPolicy].
	EnterpriseCisco uint32 = policy.EnterpriseCisco
	// AssociationCisco, among the association types of an Open, marks a peer that expects Cisco's forms.
	AssociationCisco tlv.AssociationType = 20
)

// CiscoPolicy is the VENDOR-INFORMATION object in which Cisco takes and reports an SR
// policy's colour and preference. It goes into the Extra of an entry. FRR 8.4 reads only the colour.
type CiscoPolicy struct {
	// P and I are the flags of the object's header.
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// Color is the policy's colour, in TLV 1 of the object.
	Color pcep.Optional[uint32] `json:"color,omitzero"`
	// Preference is the candidate path's preference, in TLV 3 of the object.
	Preference pcep.Optional[uint32] `json:"preference,omitzero"`
	// Extra has the other TLVs, whose types are Cisco's own. Among them are the
	// policy's name, repeats, and a colour or preference of an unexpected length.
	Extra tlv.List `json:"extra,omitempty"`
}

// PolicyName returns the name that a Cisco router reports in TLV 2 of the object,
// without its trailing NUL, or nil if there is none. The name points into Extra.
func (o *CiscoPolicy) PolicyName() tlv.SRPolicyName {
	for _, raw := range o.Extra {
		if name := policy.CiscoName(raw); len(name) > 0 {
			return name
		}
	}
	return nil
}

// AppendBinary appends the object.
func (o *CiscoPolicy) AppendBinary(dst []byte) ([]byte, error) {
	// Without a body this cannot fail.
	b, _ := object.Append(dst, object.Header{Class: object.ClassVendorInformation, Type: 1, P: o.P, I: o.I}, nil)
	b = wire.AppendU32(b, EnterpriseCisco)
	if o.Color.Present {
		b = appendWord(b, policy.CiscoColor, o.Color.Value)
	}
	if o.Preference.Present {
		b = appendWord(b, policy.CiscoPreference, o.Preference.Value)
	}
	fields := CiscoPolicy{Color: o.Color, Preference: o.Preference}
	for i, raw := range o.Extra {
		var err error
		if fields.take(raw) {
			return dst, wire.Unencodable(wire.Index("CiscoPolicy.Extra", i), "this TLV of type %d belongs in its field", uint16(raw.Type()))
		}
		if b, err = raw.AppendBinary(b); err != nil {
			return dst, wire.AtIndex(err, "CiscoPolicy.Extra", i, 0)
		}
	}
	length := len(b) - len(dst)
	if length > wire.MaxLen {
		return dst, wire.Unencodable("CiscoPolicy.Extra", "%d bytes are more than an object can hold", length)
	}
	return wire.SetLength(b, len(dst)), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *CiscoPolicy) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *CiscoPolicy) UnmarshalBinary(src []byte) error {
	*o = CiscoPolicy{Extra: o.Extra[:0]}
	if !policy.IsCisco(src) {
		var other object.VendorInformation
		if err := other.UnmarshalBinary(src); err != nil {
			return wire.At(err, "CiscoPolicy", 0)
		}
		return wire.Malformed("CiscoPolicy", 0, "enterprise %d, want %d", other.Enterprise, EnterpriseCisco)
	}
	h := object.Raw(src).Header()
	o.P, o.I = h.P, h.I
	for raw, err := range tlv.All(src[policy.CiscoLen:]) {
		if err != nil {
			*o = CiscoPolicy{}
			return wire.At(err, "CiscoPolicy", policy.CiscoLen)
		}
		if !o.take(raw) {
			// Growing by reslicing finds the buffer that an earlier decode left.
			n := len(o.Extra)
			o.Extra = slices.Grow(o.Extra, 1)[:n+1]
			o.Extra[n] = append(o.Extra[n][:0], raw...)
		}
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (o *CiscoPolicy) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *CiscoPolicy) LogValue() slog.Value { return describe.Value(o) }

// take sets the field that r belongs in, and reports whether there was a vacant one.
func (o *CiscoPolicy) take(r tlv.Raw) bool {
	field := &o.Color
	if r.Type() == policy.CiscoPreference {
		field = &o.Preference
	} else if r.Type() != policy.CiscoColor {
		return false
	}
	if field.Present || len(r.Value()) != 4 {
		return false
	}
	*field = pcep.Some(wire.U32(r.Value()))
	return true
}
