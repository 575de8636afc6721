package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/tlv"
)

// S2LS is the Source-to-Leaves object: the status of the leaves in the [P2MPEndPoints] before
// it (RFC 8623 section 7.2). It is in the Extra list of a message.Report.
type S2LS struct {
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// Status is the operational state of the leaves, the RFC's O field.
	Status LSPStatus `json:"status"`
	// Flags are the bits above the three of Status. None is assigned.
	Flags uint32   `json:"flags,omitzero"`
	Extra tlv.List `json:"extra,omitempty"`
}

const s2lsStatusMask = 0x7

const s2lsLen = 8 // without TLVs

// AppendBinary appends the object.
func (o *S2LS) AppendBinary(dst []byte) ([]byte, error) {
	switch {
	case o.Status > s2lsStatusMask:
		return dst, wire.TooWide("S2LS.Status", uint32(o.Status), 3)
	case o.Flags&s2lsStatusMask != 0:
		return dst, wire.Unencodable("S2LS.Flags", "its three lowest bits belong to Status")
	}
	b := begin(dst, ClassS2LS, 1, o.P, o.I, o.Flags|uint32(o.Status))
	return finish("S2LS", dst, b, o.Extra, 0)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *S2LS) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *S2LS) UnmarshalBinary(src []byte) error {
	if len(src) < s2lsLen || !wire.IsObject(src, ClassS2LS, 1) {
		return wire.Fail(o, wire.BadObject("S2LS", src, ClassS2LS, 1, s2lsLen))
	}
	o.P, o.I = headerFlags(src)
	o.Flags, o.Status = wire.U32(src[4:])&^s2lsStatusMask, LSPStatus(src[7]&s2lsStatusMask)
	if err := decodeTLVs("S2LS", src, s2lsLen, &o.Extra); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the TLVs.
func (o *S2LS) Validate() error { return validateExtra("S2LS.Extra", ClassS2LS, o.Extra, 0) }

// String describes the value on one line, leaving out what is absent.
func (o *S2LS) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *S2LS) LogValue() slog.Value { return describe.Value(o) }
