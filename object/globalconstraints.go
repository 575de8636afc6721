package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/tlv"
)

// GlobalConstraints is the GLOBAL-CONSTRAINTS object, which binds every path of a concurrent
// optimisation (RFC 5557 section 5.5). It is in the Extra list of the message.SyncGroup that an
// [SVEC] starts.
type GlobalConstraints struct {
	P       bool  `json:"p,omitzero"`
	I       bool  `json:"i,omitzero"`
	MaxHops uint8 `json:"maxHops"`
	// MaxUtilization and MinUtilization bound that of every link, in percent.
	MaxUtilization uint8 `json:"maxUtilization"`
	MinUtilization uint8 `json:"minUtilization"`
	// Overbooking is the percentage by which reservations may exceed a link's capacity.
	Overbooking uint8    `json:"overbooking"`
	Extra       tlv.List `json:"extra,omitempty"`
}

const globalConstraintsLen = 8 // without TLVs

// AppendBinary appends the object.
func (o *GlobalConstraints) AppendBinary(dst []byte) ([]byte, error) {
	word := wire.U32([]byte{o.MaxHops, o.MaxUtilization, o.MinUtilization, o.Overbooking})
	b := begin(dst, ClassGlobalConstraints, 1, o.P, o.I, word)
	return finish("GlobalConstraints", dst, b, o.Extra, 0)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *GlobalConstraints) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *GlobalConstraints) UnmarshalBinary(src []byte) error {
	if len(src) < globalConstraintsLen || !wire.IsObject(src, ClassGlobalConstraints, 1) {
		return wire.Fail(o, wire.BadObject("GlobalConstraints", src, ClassGlobalConstraints, 1, globalConstraintsLen))
	}
	o.P, o.I = headerFlags(src)
	o.MaxHops, o.MaxUtilization, o.MinUtilization, o.Overbooking = src[4], src[5], src[6], src[7]
	if err := decodeTLVs("GlobalConstraints", src, globalConstraintsLen, &o.Extra); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the TLVs.
func (o *GlobalConstraints) Validate() error {
	return validateExtra("GlobalConstraints.Extra", ClassGlobalConstraints, o.Extra, 0)
}

// String describes the value on one line, leaving out what is absent.
func (o *GlobalConstraints) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *GlobalConstraints) LogValue() slog.Value { return describe.Value(o) }
