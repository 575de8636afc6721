package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/tlv"
)

// Monitoring is the MONITORING object, which asks PCEs about their state and
// identifies the answer (RFC 5886 section 4.1). The P and I flags of this and the
// other monitoring objects are ignored on receipt.
type Monitoring struct {
	P     bool            `json:"p,omitzero"`
	I     bool            `json:"i,omitzero"`
	Flags MonitoringFlags `json:"flags,omitzero"`
	// ID is the Monitoring-id-number, which may wrap to 0.
	ID    uint32   `json:"id"`
	Extra tlv.List `json:"extra,omitempty"`
}

// MonitoringFlags are the 24 flag bits of a [Monitoring].
type MonitoringFlags uint32

// The flags of a Monitoring. The last counts only in a reply, the others only in a request.
const (
	MonitoringLiveness       MonitoringFlags = 1 << 0 // L
	MonitoringGeneral        MonitoringFlags = 1 << 1 // G: not about one path computation
	MonitoringProcessingTime MonitoringFlags = 1 << 2 // P
	MonitoringOverload       MonitoringFlags = 1 << 3 // C
	MonitoringIncomplete     MonitoringFlags = 1 << 4 // I
)

var monitoringNames = names.Table{
	1 << 0: "Liveness", 1 << 1: "General", 1 << 2: "ProcessingTime", 1 << 3: "Overload", 1 << 4: "Incomplete",
}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f MonitoringFlags) String() string { return monitoringNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f MonitoringFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(monitoringNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *MonitoringFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(monitoringNames, f, text)
}

const monitoringFlagsMask = 1<<24 - 1

const monitoringLen = 12 // without TLVs

// AppendBinary appends the object.
func (o *Monitoring) AppendBinary(dst []byte) ([]byte, error) {
	if o.Flags > monitoringFlagsMask {
		return dst, wire.TooWide("Monitoring.Flags", uint32(o.Flags), 24)
	}
	b := wire.AppendU32(begin(dst, ClassMonitoring, 1, o.P, o.I, uint32(o.Flags)), o.ID)
	return finish("Monitoring", dst, b, o.Extra, 0)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *Monitoring) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *Monitoring) UnmarshalBinary(src []byte) error {
	if len(src) < monitoringLen || !wire.IsObject(src, ClassMonitoring, 1) {
		return wire.Fail(o, wire.BadObject("Monitoring", src, ClassMonitoring, 1, monitoringLen))
	}
	o.P, o.I = headerFlags(src)
	o.Flags = MonitoringFlags(wire.U32(src[4:]) & monitoringFlagsMask)
	o.ID = wire.U32(src[8:])
	if err := decodeTLVs("Monitoring", src, monitoringLen, &o.Extra); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the TLVs.
func (o *Monitoring) Validate() error {
	return validateExtra("Monitoring.Extra", ClassMonitoring, o.Extra, 0)
}

// String describes the value on one line, leaving out what is absent.
func (o *Monitoring) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *Monitoring) LogValue() slog.Value { return describe.Value(o) }
