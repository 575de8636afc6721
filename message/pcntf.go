package message

import (
	"log/slog"
	"slices"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// PCNtf tells a peer of events (RFC 5440 section 6.6).
type PCNtf struct {
	Flags   uint8    `json:"flags,omitzero"`
	Notices []Notice `json:"notices,omitempty"`
}

// Notice is one entry of a [PCNtf]: one or more notifications, and the requests that they are
// about, if any.
type Notice struct {
	RPs           []object.RP           `json:"rps,omitempty"`
	Notifications []object.Notification `json:"notifications,omitempty"`
	Extra         Extras                `json:"extra,omitempty"`
}

var noticeGrammars = compileBothWays(FieldNotifications, grammar{
	order:      []Field{FieldRP, FieldNotifications},
	lists:      FieldRP.bit() | FieldNotifications.bit(),
	startsNext: map[Field]fieldSet{FieldRP: FieldNotifications.bit()},
})

func (n *Notice) fields() *fields {
	return &fields{notice: n, rps: &n.RPs, extra: &n.Extra}
}

// Type returns TypePCNtf.
func (m *PCNtf) Type() Type { return TypePCNtf }

// AppendBinary appends the message.
func (m *PCNtf) AppendBinary(dst []byte) (_ []byte, err error) {
	b, s := beginMessage(dst, TypePCNtf), seam{}
	for i := range m.Notices {
		if b, err = s.append(b, noticeGrammars.standard, m.Notices[i].fields()); err != nil {
			return dst, wire.AtIndex(err, "PCNtf.Notices", i, 0)
		}
	}
	return noticeGrammars.endMessage(dst, b, TypePCNtf, m.Flags, "PCNtf.Notices")
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *PCNtf) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message. RPs that follow their notifications, as
// FRR sends them, are paired with those.
func (m *PCNtf) UnmarshalBinary(src []byte) error {
	if !isMessage(src, TypePCNtf) {
		return wire.Fail(m, frameError(src, TypePCNtf))
	}
	m.Flags, m.Notices = headerFlags(src), m.Notices[:0]
	d := newEntryDecoder(src)
	for g := noticeGrammars.forBody(d.rest()); d.more(); {
		e, i := addEntry(&m.Notices, &d, g)
		d.entry(g, e.fields(), "PCNtf.Notices", i)
	}
	return finish(&d, m)
}

// Validate checks that there is a notice, and validates each.
func (m *PCNtf) Validate() error {
	if len(m.Notices) == 0 {
		return noEntries(pcep.CodeObjectMissing, "PCNtf.Notices")
	}
	for i := range m.Notices {
		if err := m.Notices[i].Validate(); err != nil {
			return wire.AtIndex(err, "PCNtf.Notices", i, 0)
		}
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (m *PCNtf) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *PCNtf) LogValue() slog.Value { return describe.Value(m) }

// Validate checks one notice against the rules for a receiver. Use it to refuse a bad notice
// and keep the others in its message.
func (n *Notice) Validate() error { return n.check(asReceiver) }

func (n *Notice) check(as role) error {
	c := checker{messageType: TypePCNtf, role: as}
	c.require(len(n.Notifications) > 0, FieldNotifications, pcep.CodeObjectMissing)
	for i := range n.Notifications {
		code := n.Notifications[i].Code
		if cancels := code == object.NotifyCanceledByPCC || code == object.NotifyCanceledByPCE; cancels && c.err == nil {
			c.require(len(n.RPs) > 0, FieldRP, pcep.CodeRPMissing)
		}
		c.recordAt("Notifications", i, n.Notifications[i].Validate())
		c.checkTLVsAt("Notifications", i, object.ClassNotification, n.Notifications[i].Extra)
	}
	for i := range n.RPs {
		c.recordAt("RPs", i, n.RPs[i].Validate())
		c.checkTLVsAt("RPs", i, object.ClassRP, n.RPs[i].Extra)
	}
	c.checkObjects(noticeGrammars.standard, n.fields())
	if c.err != nil && len(n.RPs) > 0 {
		// The PCErr quotes the first RP that is wrong in itself, or else the first.
		offender := max(0, slices.IndexFunc(n.RPs, func(rp object.RP) bool { return rp.FlipP || rp.RequestID == 0 }))
		wire.AsError(c.err).RequestID = pcep.Some(n.RPs[offender].RequestID)
	}
	return c.result("Notice")
}

// String describes the value on one line, leaving out what is absent.
func (n *Notice) String() string { return describe.String(n) }

// LogValue gives slog a group of the fields that are present.
func (n *Notice) LogValue() slog.Value { return describe.Value(n) }

func (m *PCNtf) visit(v *visitor) { entries(v, &m.Notices) }

func (n *Notice) visit(v *visitor) {
	v.rps(&n.RPs)
	list := slice(v, &n.Notifications)
	for i := range list {
		v.tlvs(&list[i].Extra)
	}
	v.extras(&n.Extra)
}
