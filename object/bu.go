package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// BU is the Bandwidth Utilization object: the most that any link of a path may
// be used (RFC 8233 section 3.2.3).
type BU struct {
	P    bool   `json:"p,omitzero"`
	I    bool   `json:"i,omitzero"`
	Type BUType `json:"type"`
	// Utilization is in percent.
	Utilization pcep.Float `json:"utilization"`
}

// BUType says what a [BU] limits.
type BUType uint8

// The types of BU.
const (
	BULink         BUType = 1 // LBU
	BULinkReserved BUType = 2 // LRBU
)

var buNames = names.Table{1: "LBU", 2: "LRBU"}

// String returns the name, or the number if it has none.
func (t BUType) String() string { return buNames.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t BUType) MarshalText() ([]byte, error) { return names.MarshalEnum(buNames, t) }

// UnmarshalText reads a name or a number.
func (t *BUType) UnmarshalText(text []byte) error { return names.ParseEnum(buNames, t, text) }

// AppendBinary appends the object.
func (o *BU) AppendBinary(dst []byte) ([]byte, error) {
	return appendFloatObject(dst, ClassBU, o.P, o.I, uint32(o.Type), float32(o.Utilization))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *BU) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *BU) UnmarshalBinary(src []byte) error {
	if len(src) != floatObjectLen || !wire.IsObject(src, ClassBU, 1) {
		return wire.Fail(o, wire.BadObject("BU", src, ClassBU, 1, floatObjectLen))
	}
	o.P, o.I = headerFlags(src)
	o.Type = BUType(src[7])
	o.Utilization = pcep.Float(wire.F32(src[8:]))
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (o *BU) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *BU) LogValue() slog.Value { return describe.Value(o) }
