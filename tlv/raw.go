package tlv

import (
	"iter"

	"github.com/pcepwire/pcepwire/internal/wire"
)

// Raw is one TLV as it is on the wire: header, value and padding (RFC 5440 section 7.1). Pass
// it to the UnmarshalBinary of its type, such as [Color], or append it to forward it. Its
// methods are safe on any bytes.
type Raw []byte

// NewRaw returns a TLV that holds a copy of value. If value has more than
// 65,535 bytes, the result fails to encode.
func NewRaw(t Type, value []byte) Raw {
	r := make([]byte, 0, wire.HeaderLen+wire.Pad(len(value)))
	r = wire.AppendU32(r, wire.TLVHeader(t, len(value)&wire.MaxLen))
	return wire.AppendPadding(append(r, value...), len(value))
}

// Append appends a TLV with the given value, and pads it.
func Append(dst []byte, t Type, value []byte) ([]byte, error) {
	return wire.AppendTLV("TLV", dst, uint16(t), value)
}

// All iterates over the TLVs in b, which point into b. The last may lack its padding. Broken
// framing ends the sequence with an error.
func All(b []byte) iter.Seq2[Raw, error] {
	return func(yield func(Raw, error) bool) { walk(b, 0, len(b), yield) }
}

// walk yields the TLVs in b[offset:end]. Padding may lie beyond end.
func walk(b []byte, offset, end int, yield func(Raw, error) bool) {
	for offset < end {
		rest := b[offset:end]
		if !wire.HoldsValue(rest) {
			yield(nil, wire.TLVOverrun("TLV", offset, rest))
			return
		}
		next := min(offset+wire.HeaderLen+wire.Pad(int(wire.U16(rest[2:]))), len(b))
		if !yield(b[offset:next:next], nil) {
			return
		}
		offset = next
	}
}

// Type returns the TLV's type.
func (r Raw) Type() Type {
	if len(r) < wire.HeaderLen {
		return 0
	}
	return Type(wire.U16(r))
}

// Value returns the TLV's value, without header or padding. The result points into r.
func (r Raw) Value() []byte {
	if !wire.HoldsValue(r) {
		return nil
	}
	end := wire.HeaderLen + int(wire.U16(r[2:]))
	return r[wire.HeaderLen:end:end]
}

// SubTLVs iterates over the sub-TLVs of an AUTO-BANDWIDTH-ATTRIBUTES or a
// PATH-SETUP-TYPE-CAPABILITY TLV, whose types are numbers of the parent's own
// and so print under the wrong names.
// Other TLVs have none; for one of your own, pass its Value to [All].
func (r Raw) SubTLVs() iter.Seq2[Raw, error] {
	return func(yield func(Raw, error) bool) {
		if t := r.Type(); t == TypeAutoBandwidthAttributes || t == TypePathSetupCapability || !wire.HoldsValue(r) {
			r.walkSubTLVs(yield)
		}
	}
}

func (r Raw) walkSubTLVs(yield func(Raw, error) bool) {
	if !wire.HoldsValue(r) {
		yield(nil, wire.CheckTLV("TLV", r))
		return
	}
	value := r.Value()
	end := wire.HeaderLen + len(value)
	switch {
	case r.Type() == TypeAutoBandwidthAttributes:
		walk(r, wire.HeaderLen, end, yield)
	case len(value) < 4 || 4+int(value[3]) > len(value):
		yield(nil, wire.Malformed("TLV", 0, "length %d is too short for its path setup types", len(value)))
	default:
		walk(r, wire.HeaderLen+4+wire.Pad(int(value[3])), end, yield)
	}
}

// AppendBinary appends r, which must be exactly one padded TLV.
func (r Raw) AppendBinary(dst []byte) ([]byte, error) {
	if !r.framed() {
		return dst, r.unframed()
	}
	return append(dst, r...), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (r Raw) MarshalBinary() ([]byte, error) { return r.AppendBinary(nil) }

// UnmarshalBinary copies one TLV of any type.
func (r *Raw) UnmarshalBinary(src []byte) error {
	if err := wire.CheckTLV("TLV", src); err != nil {
		return wire.Fail(r, err)
	}
	*r = append((*r)[:0], src...)
	return nil
}

func (r Raw) framed() bool {
	_, size := wire.NextTLV(r)
	return size != 0 && size == len(r)
}

func (r Raw) unframed() error {
	return wire.Unencodable("TLV", "its %d bytes are not exactly one padded TLV", len(r))
}
