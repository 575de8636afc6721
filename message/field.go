package message

import (
	"github.com/pcepwire/pcepwire/internal/names"
)

// Field names a field of an entry, such as the LSP of a [Report], as a place for an [Extra].
type Field uint8

// The places in an entry.
const (
	// FieldUsual is where the RFCs put the object's class; a class that package object does not
	// know goes last.
	FieldUsual Field = iota
	// FieldStart is before all fields. Only the first entry of a message has this place.
	FieldStart
	FieldOpen
	FieldClose
	FieldSVEC
	FieldRP
	FieldSRP
	FieldLSP
	FieldNoPath
	FieldEndPoints
	FieldERO
	FieldActualBandwidth
	FieldActualMetrics
	FieldRRO
	FieldOF
	FieldLSPA
	FieldBandwidth
	FieldBUs
	FieldMetrics
	FieldExistingBandwidth
	FieldIRO
	FieldLoadBalancing
	FieldNotifications
	FieldErrors
)

var fieldNames = names.Table{
	0: "Usual", 1: "Start", 2: "Open", 3: "Close", 4: "SVEC", 5: "RP", 6: "SRP", 7: "LSP", 8: "NoPath", 9: "EndPoints",
	10: "ERO", 11: "ActualBandwidth", 12: "ActualMetrics", 13: "RRO", 14: "OF", 15: "LSPA", 16: "Bandwidth", 17: "BUs",
	18: "Metrics", 19: "ExistingBandwidth", 20: "IRO", 21: "LoadBalancing", 22: "Notifications", 23: "Errors",
}

// String returns the name, or the number if it has none.
func (f Field) String() string { return fieldNames.Enum(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f Field) MarshalText() ([]byte, error) { return names.MarshalEnum(fieldNames, f) }

// UnmarshalText reads a name or a number.
func (f *Field) UnmarshalText(text []byte) error { return names.ParseEnum(fieldNames, f, text) }
