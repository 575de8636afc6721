package pcep

import (
	"encoding/hex"
	"fmt"
)

// Bytes is opaque data. It prints, and goes to JSON, as hex.
type Bytes []byte

// String returns the bytes in lower-case hex.
func (b Bytes) String() string { return hex.EncodeToString(b) }

// MarshalText returns the text of String.
func (b Bytes) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, b), nil }

// UnmarshalText reads hex in either case.
func (b *Bytes) UnmarshalText(text []byte) error {
	decoded, err := hex.AppendDecode(nil, text)
	if err != nil {
		return fmt.Errorf("pcep: %w", err)
	}
	*b = decoded
	return nil
}
