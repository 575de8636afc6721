package message

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Unknown carries a message of any type that this package has no struct for, as raw objects. It
// also carries a [PCMonReq] or a [PCMonRep].
type Unknown struct {
	MessageType Type         `json:"messageType"`
	Flags       uint8        `json:"flags,omitzero"`
	Objects     []object.Raw `json:"objects,omitempty"`
}

// Type returns MessageType.
func (m *Unknown) Type() Type { return m.MessageType }

// AppendBinary appends the message. To write raw objects under a type that has a struct of its
// own, use [Append].
func (m *Unknown) AppendBinary(dst []byte) ([]byte, error) {
	if m.MessageType.known() {
		return dst, wire.Unencodable("Message.MessageType", "%v has a type of its own", m.MessageType)
	}
	return appendObjects(dst, m.MessageType, m.Flags, m.Objects)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *Unknown) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes a message of a type that has no struct of its own.
func (m *Unknown) UnmarshalBinary(src []byte) error {
	m.MessageType = TypeOf(src)
	if m.MessageType.known() {
		return wire.Fail(m, wire.Malformed("Message", 0, "%v has a type of its own", m.MessageType))
	}
	if err := decodeObjects(src, m.MessageType, &m.Flags, &m.Objects); err != nil {
		return wire.Fail(m, err)
	}
	return nil
}

// Validate always fails, with the Error-Type 2 that RFC 5440 section 6.9
// prescribes. A program that knows the message has no need to call it.
func (m *Unknown) Validate() error {
	return wire.Invalid(pcep.CodeCapabilityNotSupported, "Message", "type %v is not supported", m.MessageType)
}

// String describes the value on one line, leaving out what is absent.
func (m *Unknown) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *Unknown) LogValue() slog.Value { return describe.Value(m) }

func appendObjects(dst []byte, t Type, flags uint8, objects []object.Raw) (_ []byte, err error) {
	b := beginMessage(dst, t)
	for i, obj := range objects {
		if b, err = obj.AppendBinary(b); err != nil {
			return dst, wire.AtIndex(err, t.element()+".Objects", i, 0)
		}
	}
	return endMessage(dst, b, t, flags)
}

func decodeObjects(src []byte, t Type, flags *uint8, objects *[]object.Raw) error {
	count, err := countObjects(src, t)
	if err != nil {
		*flags, *objects = 0, nil
		return err
	}
	*flags, *objects = headerFlags(src), wire.Resize(*objects, count)
	for i, rest := 0, src[wire.HeaderLen:]; i < count; i++ {
		size := wire.NextObject(rest)
		(*objects)[i], rest = append((*objects)[i][:0], rest[:size]...), rest[size:]
	}
	return nil
}

// countObjects checks that src is one message of type t, and returns how many objects it has.
func countObjects(src []byte, t Type) (count int, _ error) {
	if !isMessage(src, t) {
		return 0, frameError(src, t)
	}
	for _, err := range Objects(src) {
		if err != nil {
			return 0, err
		}
		count++
	}
	return count, nil
}

func (m *Unknown) visit(v *visitor) { v.objects(&m.Objects) }
