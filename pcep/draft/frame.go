package draft

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// The code for broken framing, as in the standard codecs.
const malformedType, malformedValue = 1, 1

const headerLen = 4

func malformed(element, format string, args ...any) error {
	return &pcep.Error{
		Kind: pcep.ErrMalformed, Element: element, Reason: fmt.Sprintf(format, args...),
		Code: pcep.ErrorCode{Type: malformedType, Value: malformedValue},
	}
}

func unencodable(element, format string, args ...any) error {
	return &pcep.Error{Kind: pcep.ErrUnencodable, Element: element, Offset: -1, Reason: fmt.Sprintf(format, args...)}
}

// within names element in an error from a raw codec.
func within(element string, offset int, err error) error {
	var e *pcep.Error
	if errors.As(err, &e) {
		e.Element = element
		e.Offset += offset
	}
	return err
}

// tlvValue checks that src is exactly one padded TLV, and returns its type and value.
func tlvValue(element string, src []byte) (tlv.Type, []byte, error) {
	r := tlv.Raw(src)
	if len(src) != headerLen+(len(r.Value())+3)&^3 || r.Value() == nil {
		return 0, nil, within(element, 0, new(tlv.Raw).UnmarshalBinary(src))
	}
	if r.Type() == 0 {
		return 0, nil, malformed(element, "type 0 is reserved")
	}
	return r.Type(), r.Value(), nil
}

// fixedTLVValue is tlvValue for a value of one length.
func fixedTLVValue(element string, src []byte, length int) (tlv.Type, []byte, error) {
	t, value, err := tlvValue(element, src)
	if err == nil && len(value) != length {
		return 0, nil, malformed(element, "length %d, want %d", len(value), length)
	}
	return t, value, err
}

// appendTLV appends a TLV whose value is the given words.
func appendTLV(element string, dst []byte, t tlv.Type, words ...uint32) ([]byte, error) {
	if t == 0 {
		return dst, unencodable(element+".Type", "not set: want the TLV type agreed with the peer")
	}
	return appendWords(binary.BigEndian.AppendUint32(dst, uint32(t)<<16|uint32(4*len(words))), words), nil
}

func appendWords(dst []byte, words []uint32) []byte {
	for _, word := range words {
		dst = binary.BigEndian.AppendUint32(dst, word)
	}
	return dst
}

// word returns the 32-bit word of b with index i.
func word(b []byte, i int) uint32 { return binary.BigEndian.Uint32(b[4*i:]) }

func toBandwidth(word uint32) pcep.Bandwidth { return pcep.Bandwidth(math.Float32frombits(word)) }

func fromBandwidth(b pcep.Bandwidth) uint32 { return math.Float32bits(float32(b)) }
