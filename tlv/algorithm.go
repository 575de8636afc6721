package tlv

import "github.com/pcepwire/pcepwire/internal/names"

// SRAlgorithm is the SR-Algorithm TLV: the algorithm that a path's SIDs have to
// belong to (RFC 9933 section 4.4). It is in the Extra of an LSPA object.
type SRAlgorithm struct {
	Flags SRAlgorithmFlags `json:"flags,omitzero"`
	// Algorithm is from IANA's IGP Algorithm Types; 128 to 255 are the flexible ones.
	Algorithm uint8 `json:"algorithm"`
}

// SRAlgorithmFlags are the flags of an [SRAlgorithm].
type SRAlgorithmFlags uint8

// SRAlgorithmStrict (S) forbids the PCE to fall back on another algorithm.
const SRAlgorithmStrict SRAlgorithmFlags = 1 << 0

var srAlgorithmNames = names.Table{1 << 0: "Strict"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f SRAlgorithmFlags) String() string { return srAlgorithmNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f SRAlgorithmFlags) MarshalText() ([]byte, error) {
	return names.MarshalFlags(srAlgorithmNames, f)
}

// UnmarshalText reads names and numbers joined with "|".
func (f *SRAlgorithmFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(srAlgorithmNames, f, text)
}

// AppendBinary appends the TLV.
func (a *SRAlgorithm) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeSRAlgorithm, uint32(a.Flags)<<8|uint32(a.Algorithm))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (a *SRAlgorithm) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (a *SRAlgorithm) UnmarshalBinary(src []byte) error {
	word, err := decodeWord("SRAlgorithm", src, TypeSRAlgorithm)
	a.Flags, a.Algorithm = SRAlgorithmFlags(word>>8), uint8(word)
	return err
}
