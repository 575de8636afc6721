package message

import (
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// noField stands for the field of an object that has none, and so goes to Extra.
const noField = FieldUsual

// An objectKind is the class and the type of an object, which are its first 12 bits.
type objectKind uint32

// kindCount is the length of a table that an objectKind indexes.
const kindCount = 1 << 12

// kindsWithFields lists the kinds of object that some entry has a field for.
var kindsWithFields = []struct {
	class object.Class
	typ   uint8
	field Field
	// maxLen is the length above which the field would lose some of the object's bytes.
	maxLen int
}{
	{object.ClassOpen, 1, FieldOpen, wire.MaxLen},
	{object.ClassRP, 1, FieldRP, wire.MaxLen},
	{object.ClassNoPath, 1, FieldNoPath, wire.MaxLen},
	{object.ClassEndPoints, 1, FieldEndPoints, endPointsLen(netip.IPv4Unspecified())},
	{object.ClassEndPoints, 2, FieldEndPoints, endPointsLen(netip.IPv6Unspecified())},
	{object.ClassBandwidth, 1, FieldBandwidth, lengthOf(&object.Bandwidth{})},
	{object.ClassBandwidth, 2, FieldExistingBandwidth, lengthOf(&object.Bandwidth{})},
	{object.ClassMetric, 1, FieldMetrics, lengthOf(&object.Metric{})},
	{object.ClassERO, 1, FieldERO, wire.MaxLen},
	{object.ClassRRO, 1, FieldRRO, wire.MaxLen},
	{object.ClassLSPA, 1, FieldLSPA, wire.MaxLen},
	{object.ClassIRO, 1, FieldIRO, wire.MaxLen},
	{object.ClassSVEC, 1, FieldSVEC, wire.MaxLen},
	{object.ClassNotification, 1, FieldNotifications, wire.MaxLen},
	{object.ClassPCEPError, 1, FieldErrors, wire.MaxLen},
	{object.ClassLoadBalancing, 1, FieldLoadBalancing, lengthOf(&object.LoadBalancing{})},
	{object.ClassClose, 1, FieldClose, wire.MaxLen},
	{object.ClassOF, 1, FieldOF, wire.MaxLen},
	{object.ClassLSP, 1, FieldLSP, wire.MaxLen},
	{object.ClassSRP, 1, FieldSRP, wire.MaxLen},
	{object.ClassBU, 1, FieldBUs, lengthOf(&object.BU{})},
}

// fieldByKind and maxLenByKind are kindsWithFields as tables. Other kinds have noField and 0.
var fieldByKind, maxLenByKind = func() (fields [kindCount]Field, maxLens [kindCount]uint16) {
	for _, row := range kindsWithFields {
		kind := objectKind(row.class)<<4 | objectKind(row.typ)
		fields[kind], maxLens[kind] = row.field, uint16(row.maxLen)
	}
	return fields, maxLens
}()

// kindOf returns the kind of the object that b starts with.
func kindOf(b []byte) objectKind { return objectKind(wire.U16(b) >> 4) }

// maxLen returns the length of the longest object of kind k that its field can hold.
func (k objectKind) maxLen() int { return int(maxLenByKind[k]) }

// fieldOf returns the field that the object at the start of b has in some entry, or noField.
func fieldOf(b []byte) Field { return fieldByKind[kindOf(b)] }

// fieldsOfClasses returns the fields for the objects whose class matches.
func fieldsOfClasses(matches func(object.Class) bool) (set fieldSet) {
	for _, row := range kindsWithFields {
		set |= row.field.when(matches(row.class))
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
