package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// ProcTime is the PROC-TIME object: how long a PCE takes to compute paths (RFC 5886 section
// 4.4). The answer to a request about one computation has only the current time. The answer to
// a general request has all the others.
type ProcTime struct {
	P              bool          `json:"p,omitzero"`
	I              bool          `json:"i,omitzero"`
	Flags          ProcTimeFlags `json:"flags,omitzero"`
	CurrentMillis  uint32        `json:"currentMillis"`
	MinMillis      uint32        `json:"minMillis"`
	MaxMillis      uint32        `json:"maxMillis"`
	AverageMillis  uint32        `json:"averageMillis"`
	VarianceMillis uint32        `json:"varianceMillis"`
}

// ProcTimeFlags are the flags of a [ProcTime].
type ProcTimeFlags uint16

// ProcTimeEstimated is the E flag: no path was computed to find the time.
const ProcTimeEstimated ProcTimeFlags = 1 << 0

var procTimeNames = names.Table{1 << 0: "Estimated"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f ProcTimeFlags) String() string { return procTimeNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f ProcTimeFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(procTimeNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *ProcTimeFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(procTimeNames, f, text)
}

const procTimeLen = 28

// AppendBinary appends the object.
func (o *ProcTime) AppendBinary(dst []byte) ([]byte, error) {
	dst = wire.AppendWords(dst, wire.ObjectHeader(ClassProcTime, 1, o.P, o.I, procTimeLen), uint32(o.Flags))
	dst = wire.AppendU32(dst, o.CurrentMillis)
	dst = wire.AppendWords(dst, o.MinMillis, o.MaxMillis)
	return wire.AppendWords(dst, o.AverageMillis, o.VarianceMillis), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *ProcTime) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *ProcTime) UnmarshalBinary(src []byte) error {
	if len(src) != procTimeLen || !wire.IsObject(src, ClassProcTime, 1) {
		return wire.Fail(o, wire.BadObject("ProcTime", src, ClassProcTime, 1, procTimeLen))
	}
	o.P, o.I = headerFlags(src)
	o.Flags = ProcTimeFlags(wire.U16(src[6:]))
	o.CurrentMillis = wire.U32(src[8:])
	o.MinMillis, o.MaxMillis = wire.U32(src[12:]), wire.U32(src[16:])
	o.AverageMillis, o.VarianceMillis = wire.U32(src[20:]), wire.U32(src[24:])
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (o *ProcTime) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *ProcTime) LogValue() slog.Value { return describe.Value(o) }
