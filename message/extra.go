package message

import (
	"encoding"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
)

// Extras holds the objects that an entry has no field for: unknown and rare
// ones, repeats, and known ones that are too long.
//
//	if raw, ok := report.Extra.Find(object.ClassAssociation); ok {
//		var a object.Association
//		err = a.UnmarshalBinary(raw)
//	}
type Extras []Extra

// Extra is an object without a field, and its place among those that have one.
// Objects in one place, or in one list field, are sent in the order of the
// [Extras]. A place can be named in several ways; decoding gives FieldUsual for
// an object with a codec that is in its usual place, and otherwise the nearest
// field that is present.
type Extra struct {
	Object object.Raw `json:"object,omitzero"`
	// After is the field that the object follows, or would if that were present.
	After Field `json:"after,omitzero"`
	// Index says which object it follows, if the field is a list.
	Index uint16 `json:"index,omitzero"`
}

// Find returns the first object of class c. Range over the list for them all.
func (l Extras) Find(c object.Class) (object.Raw, bool) {
	for i := range l {
		if l[i].Object.Class() == c {
			return l[i].Object, true
		}
	}
	return nil, false
}

// Add encodes an object, of package object or your own, into new memory and
// appends it, to be sent in the usual place for its class.
func (l *Extras) Add(v encoding.BinaryAppender) error {
	b, err := v.AppendBinary(nil)
	if err != nil {
		return err
	}
	if len(b) == 0 || wire.NextObject(b) != len(b) {
		return wire.Unencodable("Object", "its %d bytes are not exactly one object", len(b))
	}
	*l = append(*l, Extra{Object: b})
	return nil
}

// Field names a field of an entry, as a place for an [Extra].
type Field uint8

// The places in an entry.
const (
	// FieldUsual is where the RFCs put the object's class; for a class without a codec, last.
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

// MarshalText returns the text of String.
func (f Field) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText reads a name or a number.
func (f *Field) UnmarshalText(text []byte) error { return names.ParseEnum(fieldNames, f, text) }
