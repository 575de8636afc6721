package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// SVEC is the Synchronization Vector object, which lists requests to compute
// together (RFC 5440 section 7.13).
type SVEC struct {
	P          bool      `json:"p,omitzero"`
	I          bool      `json:"i,omitzero"`
	Flags      SVECFlags `json:"flags,omitzero"`
	RequestIDs []uint32  `json:"requestIDs,omitempty"`
}

// SVECFlags are the 24 flag bits of an [SVEC].
type SVECFlags uint32

// The flags of an SVEC.
const (
	SVECLinkDiverse          SVECFlags = 1 << 0 // L
	SVECNodeDiverse          SVECFlags = 1 << 1 // N
	SVECSRLGDiverse          SVECFlags = 1 << 2 // S
	SVECLinkDirectionDiverse SVECFlags = 1 << 3 // D, RFC 8306
	SVECPartialPathDiverse   SVECFlags = 1 << 4 // P, RFC 8306
)

var svecNames = names.Table{
	1 << 0: "LinkDiverse", 1 << 1: "NodeDiverse", 1 << 2: "SRLGDiverse", 1 << 3: "LinkDirectionDiverse",
	1 << 4: "PartialPathDiverse", 1 << 5: "DomainDiverse",
}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f SVECFlags) String() string { return svecNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f SVECFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(svecNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *SVECFlags) UnmarshalText(text []byte) error { return names.ParseFlags(svecNames, f, text) }

const svecFlagsMask = 1<<24 - 1

const svecLen = 8 // without request IDs

// AppendBinary appends the object.
func (o *SVEC) AppendBinary(dst []byte) ([]byte, error) {
	if o.Flags > svecFlagsMask {
		return dst, wire.TooWide("SVEC.Flags", uint32(o.Flags), 24)
	}
	b := begin(dst, ClassSVEC, 1, o.P, o.I, uint32(o.Flags))
	for _, id := range o.RequestIDs {
		b = wire.AppendU32(b, id)
	}
	return wire.End("SVEC.RequestIDs", dst, b)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *SVEC) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *SVEC) UnmarshalBinary(src []byte) error {
	if len(src) < svecLen || !wire.IsObject(src, ClassSVEC, 1) {
		return wire.Fail(o, wire.BadObject("SVEC", src, ClassSVEC, 1, svecLen))
	}
	o.P, o.I = headerFlags(src)
	o.Flags = SVECFlags(wire.U32(src[4:]) & svecFlagsMask)
	o.RequestIDs = wire.Resize(o.RequestIDs, len(src[svecLen:])/4)
	for i := range o.RequestIDs {
		o.RequestIDs[i] = wire.U32(src[svecLen+4*i:])
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (o *SVEC) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *SVEC) LogValue() slog.Value { return describe.Value(o) }
