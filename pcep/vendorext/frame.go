package vendorext

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/tlv"
)

// fixedValue checks that src is exactly one padded TLV of the given type and length, and returns its value.
func fixedValue(element string, src []byte, t tlv.Type, length int) ([]byte, error) {
	r := tlv.Raw(src)
	if r.Type() == t && len(r.Value()) == length && len(src) == wire.HeaderLen+wire.Pad(length) {
		return r.Value(), nil
	}
	if err := wire.CheckTLV(element, src); err != nil {
		return nil, err
	}
	return nil, wire.Malformed(element, 0, "type %d and length %d, want %d and %d", uint16(r.Type()), len(r.Value()), uint16(t), length)
}

func appendHeader(dst []byte, t tlv.Type, length int) []byte {
	return wire.AppendU32(dst, wire.TLVHeader(t, length))
}

// appendWord appends a TLV whose value is one 32-bit word.
func appendWord(dst []byte, t tlv.Type, word uint32) []byte {
	return wire.AppendU32(appendHeader(dst, t, 4), word)
}
