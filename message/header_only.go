package message

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Keepalive keeps a session up, and accepts an Open (RFC 5440 section 6.3).
type Keepalive struct {
	Flags uint8 `json:"flags,omitzero"`
	// Objects is empty in a valid message.
	Objects []object.Raw `json:"objects,omitempty"`
}

// Type returns TypeKeepalive.
func (m *Keepalive) Type() Type { return TypeKeepalive }

// AppendBinary appends the message.
func (m *Keepalive) AppendBinary(dst []byte) ([]byte, error) {
	return appendObjects(dst, TypeKeepalive, m.Flags, m.Objects)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *Keepalive) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message.
func (m *Keepalive) UnmarshalBinary(src []byte) error {
	return decodeObjects(src, TypeKeepalive, &m.Flags, &m.Objects)
}

// Validate checks that the message has no objects.
func (m *Keepalive) Validate() error { return validateEmpty("Keepalive.Objects", m.Objects) }

// String describes the value on one line, leaving out what is absent.
func (m *Keepalive) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *Keepalive) LogValue() slog.Value { return describe.Value(m) }

// StartTLS asks to secure the connection before any other message (RFC 8253
// section 3.3). Hand what [Reader.Buffered] holds to the TLS layer.
type StartTLS struct {
	Flags uint8 `json:"flags,omitzero"`
	// Objects is empty in a valid message.
	Objects []object.Raw `json:"objects,omitempty"`
}

// Type returns TypeStartTLS.
func (m *StartTLS) Type() Type { return TypeStartTLS }

// AppendBinary appends the message.
func (m *StartTLS) AppendBinary(dst []byte) ([]byte, error) {
	return appendObjects(dst, TypeStartTLS, m.Flags, m.Objects)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *StartTLS) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message.
func (m *StartTLS) UnmarshalBinary(src []byte) error {
	return decodeObjects(src, TypeStartTLS, &m.Flags, &m.Objects)
}

// Validate checks that the message has no objects.
func (m *StartTLS) Validate() error { return validateEmpty("StartTLS.Objects", m.Objects) }

// String describes the value on one line, leaving out what is absent.
func (m *StartTLS) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *StartTLS) LogValue() slog.Value { return describe.Value(m) }

func validateEmpty(element string, objects []object.Raw) error {
	if len(objects) > 0 {
		return wire.Invalid(pcep.CodeMalformedMessage, element, "has %d objects, want none", len(objects))
	}
	return nil
}

func (m *Keepalive) visit(v *visitor) { v.objects(&m.Objects) }

func (m *StartTLS) visit(v *visitor) { v.objects(&m.Objects) }
