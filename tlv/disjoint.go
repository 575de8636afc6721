package tlv

import "github.com/pcepwire/pcepwire/internal/names"

// DisjointnessFlags are the flags of a [DisjointnessConfiguration] and of a [DisjointnessStatus].
type DisjointnessFlags uint32

// The kinds of disjointness.
const (
	DisjointLink         DisjointnessFlags = 1 << 0 // L
	DisjointNode         DisjointnessFlags = 1 << 1 // N
	DisjointSRLG         DisjointnessFlags = 1 << 2 // S
	DisjointShortestPath DisjointnessFlags = 1 << 3 // P
	DisjointStrict       DisjointnessFlags = 1 << 4 // T, not for a status
)

var disjointNames = names.Table{1 << 0: "Link", 1 << 1: "Node", 1 << 2: "SRLG", 1 << 3: "ShortestPath", 1 << 4: "Strict"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f DisjointnessFlags) String() string { return disjointNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f DisjointnessFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(disjointNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *DisjointnessFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(disjointNames, f, text)
}

// DisjointnessConfiguration is the DISJOINTNESS-CONFIGURATION TLV: what is asked
// of a disjoint association, which must carry it (RFC 8800 section 5.2).
type DisjointnessConfiguration struct {
	Flags DisjointnessFlags `json:"flags,omitzero"`
}

// AppendBinary appends the TLV.
func (c *DisjointnessConfiguration) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeDisjointnessConfiguration, uint32(c.Flags))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (c *DisjointnessConfiguration) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (c *DisjointnessConfiguration) UnmarshalBinary(src []byte) error {
	word, err := decodeWord("DisjointnessConfiguration", src, TypeDisjointnessConfiguration)
	c.Flags = DisjointnessFlags(word)
	return err
}

// DisjointnessStatus is the DISJOINTNESS-STATUS TLV: what the PCE achieved for
// a disjoint association (RFC 8800 section 5.2).
type DisjointnessStatus struct {
	Flags DisjointnessFlags `json:"flags,omitzero"`
}

// AppendBinary appends the TLV.
func (s *DisjointnessStatus) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeDisjointnessStatus, uint32(s.Flags))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (s *DisjointnessStatus) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (s *DisjointnessStatus) UnmarshalBinary(src []byte) error {
	word, err := decodeWord("DisjointnessStatus", src, TypeDisjointnessStatus)
	s.Flags = DisjointnessFlags(word)
	return err
}
