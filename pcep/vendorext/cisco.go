package vendorext

import (
	"encoding/binary"
	"fmt"
	"log/slog"
	"math"
	"slices"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Cisco's numbers.
const (
	// TypeCiscoBinding is the type of a [CiscoBinding].
	TypeCiscoBinding tlv.Type = 65505
	// EnterpriseCisco is the enterprise number of a [CiscoPolicy].
	EnterpriseCisco uint32 = 9
	// AssociationCisco, among the association types of an Open, marks a peer that expects Cisco's forms.
	AssociationCisco tlv.AssociationType = 20
)

// CiscoBinding is the binding label as Cisco and FRR send it, for the Extra of
// an LSP object: two zero bytes, then a word with the label in its high 20 bits.
// The other 12 are ignored on receipt.
type CiscoBinding uint32

const ciscoBindingLen = 6

// AppendBinary appends the TLV.
func (b CiscoBinding) AppendBinary(dst []byte) ([]byte, error) {
	if b>>20 != 0 {
		return dst, unencodable("CiscoBinding", "%d needs more than 20 bits", b)
	}
	// The value and its two bytes of padding make two words.
	return binary.BigEndian.AppendUint64(appendHeader(dst, TypeCiscoBinding, ciscoBindingLen), uint64(b)<<28), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (b CiscoBinding) MarshalBinary() ([]byte, error) { return b.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (b *CiscoBinding) UnmarshalBinary(src []byte) error {
	*b = 0
	value, err := fixedValue("CiscoBinding", src, TypeCiscoBinding, ciscoBindingLen)
	if err != nil {
		return err
	}
	label, ok := ciscoLabel(src).Get()
	if !ok {
		return malformed("CiscoBinding", "its value starts with %#04x, want 0", binary.BigEndian.Uint16(value))
	}
	*b = CiscoBinding(label)
	return nil
}

// ciscoLabel returns the label of r, if that is a CiscoBinding.
func ciscoLabel(r tlv.Raw) pcep.Optional[uint32] {
	value := r.Value()
	if r.Type() != TypeCiscoBinding || len(value) != ciscoBindingLen || value[0]|value[1] != 0 {
		return pcep.Optional[uint32]{}
	}
	return pcep.Some(binary.BigEndian.Uint32(value[2:]) >> 12)
}

// CiscoPolicy is the VENDOR-INFORMATION object in which Cisco takes an SR
// policy's colour and preference, for the Extra of an entry. FRR 8.4 reads only the colour.
type CiscoPolicy struct {
	P          bool                  `json:"p,omitzero"`
	I          bool                  `json:"i,omitzero"`
	Color      pcep.Optional[uint32] `json:"color,omitzero"`
	Preference pcep.Optional[uint32] `json:"preference,omitzero"`
	// Extra has the other TLVs, whose types are Cisco's own, repeats, and a
	// colour or preference of an unexpected length.
	Extra tlv.List `json:"extra,omitempty"`
}

// The TLVs within a CiscoPolicy.
const (
	ciscoColor      tlv.Type = 1
	ciscoPreference tlv.Type = 3
)

// ciscoPolicyLen is the size of the header and the enterprise number.
const ciscoPolicyLen = 8

// AppendBinary appends the object.
func (o *CiscoPolicy) AppendBinary(dst []byte) ([]byte, error) {
	// Without a body this cannot fail.
	b, _ := object.Append(dst, object.Header{Class: object.ClassVendorInformation, Type: 1, P: o.P, I: o.I}, nil)
	b = binary.BigEndian.AppendUint32(b, EnterpriseCisco)
	if o.Color.Present {
		b = appendWord(b, ciscoColor, o.Color.Value)
	}
	if o.Preference.Present {
		b = appendWord(b, ciscoPreference, o.Preference.Value)
	}
	fields := CiscoPolicy{Color: o.Color, Preference: o.Preference}
	for i, raw := range o.Extra {
		var err error
		if fields.take(raw) {
			return dst, unencodable(extraAt(i), "this TLV of type %d belongs in its field", uint16(raw.Type()))
		}
		if b, err = raw.AppendBinary(b); err != nil {
			return dst, renamed(err, extraAt(i), 0)
		}
	}
	length := len(b) - len(dst)
	if length > math.MaxUint16 {
		return dst, unencodable("CiscoPolicy.Extra", "%d bytes are more than an object can hold", length)
	}
	binary.BigEndian.PutUint16(b[len(dst)+2:], uint16(length))
	return b, nil
}

func extraAt(i int) string { return fmt.Sprintf("CiscoPolicy.Extra[%d]", i) }

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *CiscoPolicy) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *CiscoPolicy) UnmarshalBinary(src []byte) error {
	*o = CiscoPolicy{Extra: o.Extra[:0]}
	if !isCiscoPolicy(src) {
		var other object.VendorInformation
		if err := other.UnmarshalBinary(src); err != nil {
			return renamed(err, "CiscoPolicy", 0)
		}
		return malformed("CiscoPolicy", "enterprise %d, want %d", other.Enterprise, EnterpriseCisco)
	}
	h := object.Raw(src).Header()
	o.P, o.I = h.P, h.I
	for raw, err := range tlv.All(src[ciscoPolicyLen:]) {
		if err != nil {
			*o = CiscoPolicy{}
			return renamed(err, "CiscoPolicy", ciscoPolicyLen)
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
	return fill(&o.Color, firstWord(r, ciscoColor, 4)) || fill(&o.Preference, firstWord(r, ciscoPreference, 4))
}

// isCiscoPolicy reports whether r is exactly one VENDOR-INFORMATION object of Cisco's.
func isCiscoPolicy(r object.Raw) bool {
	return r.Class() == object.ClassVendorInformation && r.Type() == 1 &&
		len(r) >= ciscoPolicyLen && len(r)%4 == 0 && int(binary.BigEndian.Uint16(r[2:])) == len(r) &&
		binary.BigEndian.Uint32(r.Body()) == EnterpriseCisco
}
