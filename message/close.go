package message

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Close ends a session (RFC 5440 section 6.8). Its CLOSE object is mandatory.
type Close struct {
	Flags uint8                       `json:"flags,omitzero"`
	Close pcep.Optional[object.Close] `json:"close,omitzero"`
	Extra Extras                      `json:"extra,omitempty"`
}

var closeGrammar = compile(grammar{order: []Field{FieldClose}})

func (m *Close) fields() *fields { return &fields{close: &m.Close, extra: &m.Extra} }

// Type returns TypeClose.
func (m *Close) Type() Type { return TypeClose }

// AppendBinary appends the message.
func (m *Close) AppendBinary(dst []byte) ([]byte, error) {
	return appendSingle(dst, TypeClose, m.Flags, closeGrammar, m.fields())
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *Close) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message.
func (m *Close) UnmarshalBinary(src []byte) error {
	if !isMessage(src, TypeClose) {
		return wire.Fail(m, frameError(src, TypeClose))
	}
	m.Flags = headerFlags(src)
	d := newEntryDecoder(src)
	d.entry(closeGrammar, m.fields(), "Close", wholeMessage)
	return finish(&d, m)
}

// Validate checks the CLOSE object. Further ones are ignored.
func (m *Close) Validate() error {
	c := checker{messageType: TypeClose}
	c.require(m.Close.Present, FieldClose, pcep.CodeObjectMissing)
	c.recordIn(FieldClose, m.Close.Value.Validate())
	c.checkObjects(closeGrammar, m.fields())
	return c.result("Close")
}

// String describes the value on one line, leaving out what is absent.
func (m *Close) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *Close) LogValue() slog.Value { return describe.Value(m) }

func (m *Close) visit(v *visitor) {
	v.tlvs(&m.Close.Value.Extra)
	v.extras(&m.Extra)
}
