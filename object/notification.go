package object

import (
	"encoding/json"
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/jsonx"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Notification is the NOTIFICATION object, which tells a peer of an event (RFC 5440 section
// 7.14).
type Notification struct {
	P     bool             `json:"p,omitzero"`
	I     bool             `json:"i,omitzero"`
	Flags uint8            `json:"flags,omitzero"`
	Code  NotificationCode `json:"code"`
	// Duration may go with entering an overloaded or overwhelmed state.
	Duration pcep.Optional[tlv.OverloadedDuration] `json:"duration,omitzero"`
	Extra    tlv.List                              `json:"extra,omitempty"`
}

// NotificationCode is a Notification-type in the high byte and a
// Notification-value in the low one. Every pair in IANA's registry prints by name.
type NotificationCode uint16

// The notifications of RFC 5440, RFC 8231 and RFC 8733.
const (
	NotifyCanceledByPCC         NotificationCode = 1<<8 | 1
	NotifyCanceledByPCE         NotificationCode = 1<<8 | 2
	NotifyOverloaded            NotificationCode = 2<<8 | 1
	NotifyOverloadCleared       NotificationCode = 2<<8 | 2
	NotifyResourceLimitExceeded NotificationCode = 4<<8 | 1
	NotifyOverwhelmed           NotificationCode = 5<<8 | 1
	NotifyOverwhelmCleared      NotificationCode = 5<<8 | 2
)

// Type returns the Notification-type.
func (c NotificationCode) Type() uint8 { return uint8(c >> 8) }

// Value returns the Notification-value.
func (c NotificationCode) Value() uint8 { return uint8(c) }

// String returns "type/value" and IANA's name.
func (c NotificationCode) String() string { return iana.Notifications.String(c.Type(), c.Value()) }

// LogValue gives slog the text of String.
func (c NotificationCode) LogValue() slog.Value { return slog.StringValue(c.String()) }

// MarshalJSON writes the type and the value, as for a pcep.ErrorCode.
func (c NotificationCode) MarshalJSON() ([]byte, error) {
	return json.Marshal(pcep.ErrorCode{Type: c.Type(), Value: c.Value()})
}

// UnmarshalJSON reads what MarshalJSON writes.
func (c *NotificationCode) UnmarshalJSON(data []byte) error {
	pair := pcep.ErrorCode{Type: c.Type(), Value: c.Value()}
	if err := jsonx.Unmarshal(data, &pair); err != nil {
		return err
	}
	*c = NotificationCode(pair.Type)<<8 | NotificationCode(pair.Value)
	return nil
}

const notificationLen = 8 // without TLVs

// AppendBinary appends the object.
func (o *Notification) AppendBinary(dst []byte) ([]byte, error) {
	b := begin(dst, ClassNotification, 1, o.P, o.I, uint32(o.Flags)<<16|uint32(o.Code))
	if o.Duration.Present {
		b, _ = o.Duration.Value.AppendBinary(b)
	}
	return finish("Notification", dst, b, o.Extra, vacancy(o.Duration.Present, tlv.TypeOverloadedDuration))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *Notification) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *Notification) UnmarshalBinary(src []byte) error {
	if len(src) < notificationLen || !wire.IsObject(src, ClassNotification, 1) {
		return wire.Fail(o, wire.BadObject("Notification", src, ClassNotification, 1, notificationLen))
	}
	o.P, o.I = headerFlags(src)
	o.Flags, o.Code = src[5], NotificationCode(wire.U16(src[6:]))
	if err := decodeWordTLVs("Notification", src, notificationLen, tlv.TypeOverloadedDuration, &o.Duration, &o.Extra); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the TLVs.
func (o *Notification) Validate() error {
	return validateExtra("Notification.Extra", ClassNotification, o.Extra, held(o.Duration.Present, tlv.TypeOverloadedDuration))
}

// String describes the value on one line, leaving out what is absent.
func (o *Notification) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *Notification) LogValue() slog.Value { return describe.Value(o) }
