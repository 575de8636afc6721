package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/tlv"
)

// Close is the CLOSE object, which says why a session ends (RFC 5440 section 7.17).
type Close struct {
	P      bool        `json:"p,omitzero"`
	I      bool        `json:"i,omitzero"`
	Flags  uint8       `json:"flags,omitzero"`
	Reason CloseReason `json:"reason"`
	Extra  tlv.List    `json:"extra,omitempty"`
}

// CloseReason says why a session is closed.
type CloseReason uint8

// The reasons for closing a session.
const (
	CloseNoExplanation    CloseReason = 1
	CloseDeadTimer        CloseReason = 2
	CloseMalformedMessage CloseReason = 3
	CloseUnknownRequests  CloseReason = 4
	CloseUnknownMessages  CloseReason = 5
)

// String returns the name, or the number if it has none.
func (r CloseReason) String() string { return iana.CloseReasons.Enum(uint32(r)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (r CloseReason) MarshalText() ([]byte, error) { return names.MarshalEnum(iana.CloseReasons, r) }

// UnmarshalText reads a name or a number.
func (r *CloseReason) UnmarshalText(text []byte) error {
	return names.ParseEnum(iana.CloseReasons, r, text)
}

const closeLen = 8 // without TLVs

// AppendBinary appends the object.
func (o *Close) AppendBinary(dst []byte) ([]byte, error) {
	return finish("Close", dst, begin(dst, ClassClose, 1, o.P, o.I, uint32(o.Flags)<<8|uint32(o.Reason)), o.Extra, 0)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *Close) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *Close) UnmarshalBinary(src []byte) error {
	if len(src) < closeLen || !wire.IsObject(src, ClassClose, 1) {
		return wire.Fail(o, wire.BadObject("Close", src, ClassClose, 1, closeLen))
	}
	o.P, o.I = headerFlags(src)
	o.Flags, o.Reason = src[6], CloseReason(src[7])
	if err := decodeTLVs("Close", src, closeLen, &o.Extra); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the TLVs.
func (o *Close) Validate() error { return validateExtra("Close.Extra", ClassClose, o.Extra, 0) }

// String describes the value on one line, leaving out what is absent.
func (o *Close) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *Close) LogValue() slog.Value { return describe.Value(o) }
