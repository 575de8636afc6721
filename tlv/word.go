package tlv

import "github.com/pcepwire/pcepwire/internal/wire"

// appendWord appends a TLV whose value is one 32-bit word.
func appendWord(dst []byte, t Type, word uint32) ([]byte, error) {
	return wire.AppendWords(dst, wire.TLVHeader(t, 4), word), nil
}

// decodeWord returns the value of a TLV that is one 32-bit word, or 0 and an error.
func decodeWord(name string, src []byte, t Type) (uint32, error) {
	value, err := wire.FixedTLVValue(name, src, t, 4)
	if err != nil {
		return 0, err
	}
	return wire.U32(value), nil
}

// unmarshalWord is decodeWord for a type that is the word, or its low bits.
func unmarshalWord[T ~uint8 | ~uint32](name string, src []byte, t Type, dst *T) error {
	word, err := decodeWord(name, src, t)
	*dst = T(word)
	return err
}
