package message

import (
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// noField stands for the field of an object that has none, and so goes to Extra.
const noField = FieldUsual

// An objectKind is a class and type of object that some entry has a field for.
type objectKind struct {
	class object.Class
	typ   uint8
	field Field
	// fallback is its field in an entry that lacks the first.
	fallback Field
	// maxLen is the length above which the field would lose some of its bytes.
	maxLen int
}

// maxKinds is the length of a table that is indexed like objectKinds.
const maxKinds = 32

// objectKinds starts with the row that stands for all other objects.
var objectKinds = [maxKinds]objectKind{
	{field: noField},
	{class: object.ClassOpen, typ: 1, field: FieldOpen, maxLen: wire.MaxLen},
	{class: object.ClassRP, typ: 1, field: FieldRP, maxLen: wire.MaxLen},
	{class: object.ClassNoPath, typ: 1, field: FieldNoPath, maxLen: wire.MaxLen},
	{class: object.ClassEndPoints, typ: 1, field: FieldEndPoints, maxLen: endPointsLen(netip.IPv4Unspecified())},
	{class: object.ClassEndPoints, typ: 2, field: FieldEndPoints, maxLen: endPointsLen(netip.IPv6Unspecified())},
	{class: object.ClassBandwidth, typ: 1, field: FieldBandwidth, maxLen: lengthOf(&object.Bandwidth{})},
	// Only a request has a field of its own for the existing bandwidth.
	{class: object.ClassBandwidth, typ: 2, field: FieldExistingBandwidth, fallback: FieldBandwidth, maxLen: lengthOf(&object.Bandwidth{})},
	{class: object.ClassMetric, typ: 1, field: FieldMetrics, maxLen: lengthOf(&object.Metric{})},
	{class: object.ClassERO, typ: 1, field: FieldERO, maxLen: wire.MaxLen},
	{class: object.ClassRRO, typ: 1, field: FieldRRO, maxLen: wire.MaxLen},
	{class: object.ClassLSPA, typ: 1, field: FieldLSPA, maxLen: wire.MaxLen},
	{class: object.ClassIRO, typ: 1, field: FieldIRO, maxLen: wire.MaxLen},
	{class: object.ClassSVEC, typ: 1, field: FieldSVEC, maxLen: wire.MaxLen},
	{class: object.ClassNotification, typ: 1, field: FieldNotifications, maxLen: wire.MaxLen},
	{class: object.ClassPCEPError, typ: 1, field: FieldErrors, maxLen: wire.MaxLen},
	{class: object.ClassLoadBalancing, typ: 1, field: FieldLoadBalancing, maxLen: lengthOf(&object.LoadBalancing{})},
	{class: object.ClassClose, typ: 1, field: FieldClose, maxLen: wire.MaxLen},
	{class: object.ClassOF, typ: 1, field: FieldOF, maxLen: wire.MaxLen},
	{class: object.ClassLSP, typ: 1, field: FieldLSP, maxLen: wire.MaxLen},
	{class: object.ClassSRP, typ: 1, field: FieldSRP, maxLen: wire.MaxLen},
	{class: object.ClassBU, typ: 1, field: FieldBUs, maxLen: lengthOf(&object.BU{})},
}

// kindByHeader maps the first 12 bits of an object, its class and type, to its row of objectKinds.
var kindByHeader = func() (rows [1 << 12]uint8) {
	for i, kind := range objectKinds {
		if kind.field != noField {
			rows[int(kind.class)<<4|int(kind.typ)] = uint8(i)
		}
	}
	return rows
}()

// kindOf returns the row of objectKinds for the object that has this header.
func kindOf(header uint32) uint8 { return kindByHeader[header>>20] % maxKinds }

// fieldOf returns the field that the object at the start of b has in some entry, or noField.
func fieldOf(b []byte) Field { return objectKinds[kindOf(wire.U32(b))].field }

// fieldsOfClasses returns the fields for the objects whose class matches.
func fieldsOfClasses(matches func(object.Class) bool) (set fieldSet) {
	for _, kind := range objectKinds {
		set |= kind.field.when(matches(kind.class))
	}
	return set
}

// lengthOf returns the length that the codec of obj writes, so that no length stands here again.
func lengthOf(obj pcep.Element) int {
	b, _ := obj.AppendBinary(nil)
	return len(b)
}

func endPointsLen(family netip.Addr) int {
	return lengthOf(&object.EndPoints{Source: family, Destination: family})
}

// isPointToPoint reports whether an END-POINTS object of this type has one source and one
// destination. The higher types are for trees and for GMPLS.
func isPointToPoint(endPointsType uint8) bool { return endPointsType <= 2 }
