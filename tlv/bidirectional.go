package tlv

import "github.com/pcepwire/pcepwire/internal/names"

// Bidirectional is the Bidirectional LSP Association Group TLV (RFC 9059 section
// 4.2). An LSP whose association lacks it is the forward one, and not co-routed.
type Bidirectional uint32

// The flags of a Bidirectional.
const (
	BidirectionalReverse  Bidirectional = 1 << 0 // R
	BidirectionalCoRouted Bidirectional = 1 << 1 // C
)

var bidirectionalNames = names.Table{1 << 0: "Reverse", 1 << 1: "CoRouted"}

// AppendBinary appends the TLV.
func (b Bidirectional) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeBidirectional, uint32(b))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (b Bidirectional) MarshalBinary() ([]byte, error) { return b.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (b *Bidirectional) UnmarshalBinary(src []byte) error {
	return unmarshalWord("Bidirectional", src, TypeBidirectional, b)
}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (b Bidirectional) String() string { return bidirectionalNames.Flags(uint32(b)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (b Bidirectional) MarshalText() ([]byte, error) {
	return names.MarshalFlags(bidirectionalNames, b)
}

// UnmarshalText reads names and numbers joined with "|".
func (b *Bidirectional) UnmarshalText(text []byte) error {
	return names.ParseFlags(bidirectionalNames, b, text)
}
