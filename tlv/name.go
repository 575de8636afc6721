package tlv

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/jsonx"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// SymbolicPathName is the SYMBOLIC-PATH-NAME TLV (RFC 8231 section 7.3.2). It
// holds the bytes as they were sent: they need not be UTF-8, and some routers
// count a trailing NUL. The TLV cannot be empty.
type SymbolicPathName []byte

// AppendBinary appends the TLV.
func (n SymbolicPathName) AppendBinary(dst []byte) ([]byte, error) {
	return appendName("SymbolicPathName", dst, TypeSymbolicPathName, n)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (n SymbolicPathName) MarshalBinary() ([]byte, error) { return n.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (n *SymbolicPathName) UnmarshalBinary(src []byte) error {
	return unmarshalName("SymbolicPathName", src, TypeSymbolicPathName, n)
}

// String escapes the name as Go would, so that it is safe on a terminal.
// string(n) gives the bytes themselves.
func (n SymbolicPathName) String() string { return jsonx.Printable(n) }

// LogValue gives slog the text of String.
func (n SymbolicPathName) LogValue() slog.Value { return slog.StringValue(n.String()) }

// MarshalJSON writes a string, or {"hex": "…"} if the name is not UTF-8.
func (n SymbolicPathName) MarshalJSON() ([]byte, error) { return jsonx.MarshalName(n) }

// UnmarshalJSON reads what MarshalJSON writes.
func (n *SymbolicPathName) UnmarshalJSON(data []byte) error { return jsonx.UnmarshalName(data, n) }

// SpeakerEntityID is the SPEAKER-ENTITY-ID TLV (RFC 8232 section 3.3.2). It is
// in the Extra of an OPEN or an LSP object, and cannot be empty.
type SpeakerEntityID []byte

// AppendBinary appends the TLV.
func (n SpeakerEntityID) AppendBinary(dst []byte) ([]byte, error) {
	return appendName("SpeakerEntityID", dst, TypeSpeakerEntityID, n)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (n SpeakerEntityID) MarshalBinary() ([]byte, error) { return n.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (n *SpeakerEntityID) UnmarshalBinary(src []byte) error {
	return unmarshalName("SpeakerEntityID", src, TypeSpeakerEntityID, n)
}

// String escapes the identifier as Go would, so that it is safe on a terminal.
func (n SpeakerEntityID) String() string { return jsonx.Printable(n) }

// LogValue gives slog the text of String.
func (n SpeakerEntityID) LogValue() slog.Value { return slog.StringValue(n.String()) }

// MarshalJSON writes a string, or {"hex": "…"} if the identifier is not UTF-8.
func (n SpeakerEntityID) MarshalJSON() ([]byte, error) { return jsonx.MarshalName(n) }

// UnmarshalJSON reads what MarshalJSON writes.
func (n *SpeakerEntityID) UnmarshalJSON(data []byte) error { return jsonx.UnmarshalName(data, n) }

func appendName(element string, dst []byte, t Type, name []byte) ([]byte, error) {
	if len(name) == 0 {
		return dst, wire.Unencodable(element, "is empty")
	}
	return wire.AppendTLV(element, dst, uint16(t), name)
}

func unmarshalName[T ~[]byte](element string, src []byte, t Type, name *T) error {
	value, err := wire.TLVValue(element, src, t)
	if err == nil && len(value) == 0 {
		err = wire.Malformed(element, 0, "length 0, want at least 1")
	}
	*name = append((*name)[:0], value...)
	return err
}
