package vendorext

import (
	"encoding/binary"

	"github.com/pcepwire/pcepwire/internal/policy"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/tlv"
)

// The types of Cisco's binding TLVs.
const (
	// TypeCiscoBinding, 65505, is the type of a [CiscoBinding].
	TypeCiscoBinding tlv.Type = policy.CiscoBinding
	// TypeCiscoXEBinding, 31, is the type of a [CiscoXEBinding]. Outside an LSP
	// object, the number is that of the Extended Association ID.
	TypeCiscoXEBinding tlv.Type = policy.CiscoXEBinding
)

// CiscoBinding is the TLV in which Cisco and FRR send a binding label. It goes into
// the Extra of an LSP object. On the wire it is two zero bytes, and then a word
// with the label in its high 20 bits. The other 12 bits are ignored on receipt.
type CiscoBinding uint32

// AppendBinary appends the TLV.
func (b CiscoBinding) AppendBinary(dst []byte) ([]byte, error) {
	return appendBinding("CiscoBinding", dst, TypeCiscoBinding, uint32(b))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (b CiscoBinding) MarshalBinary() ([]byte, error) { return b.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (b *CiscoBinding) UnmarshalBinary(src []byte) error {
	label, err := decodeBinding("CiscoBinding", src, TypeCiscoBinding)
	*b = CiscoBinding(label)
	return err
}

// CiscoXEBinding is the TLV in which Cisco IOS XE sends a binding label, for the Extra
// of an LSP object. It differs from [CiscoBinding] only in its type.
type CiscoXEBinding uint32

// AppendBinary appends the TLV.
func (b CiscoXEBinding) AppendBinary(dst []byte) ([]byte, error) {
	return appendBinding("CiscoXEBinding", dst, TypeCiscoXEBinding, uint32(b))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (b CiscoXEBinding) MarshalBinary() ([]byte, error) { return b.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (b *CiscoXEBinding) UnmarshalBinary(src []byte) error {
	label, err := decodeBinding("CiscoXEBinding", src, TypeCiscoXEBinding)
	*b = CiscoXEBinding(label)
	return err
}

func appendBinding(element string, dst []byte, t tlv.Type, label uint32) ([]byte, error) {
	if label>>20 != 0 {
		return dst, wire.TooWide(element, label, 20)
	}
	// The value and its two bytes of padding make two words.
	return binary.BigEndian.AppendUint64(appendHeader(dst, t, policy.CiscoBindingLen), uint64(label)<<28), nil
}

func decodeBinding(element string, src []byte, t tlv.Type) (uint32, error) {
	value, err := fixedValue(element, src, t, policy.CiscoBindingLen)
	if err != nil {
		return 0, err
	}
	label, ok := policy.CiscoLabel(src).Get()
	if !ok {
		return 0, wire.Malformed(element, 0, "its value starts with %#04x, want 0", wire.U16(value))
	}
	return label, nil
}
