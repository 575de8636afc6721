package message

import (
	"bytes"
	"math"
	"net/netip"
	"reflect"
)

// Equal reports whether a and b say the same thing, which is whether they encode to the same
// bytes. So a nil slice equals an empty one, and a NaN equals itself. The order of an Extra
// list counts, but these do not:
//   - the Value of an absent Optional;
//   - the Ignored field of auto-bandwidth attributes;
//   - which of several equivalent After and Index values gives the place of an [Extra].
//
// Two messages that do not encode are compared field by field. The same holds there, except
// that After and Index must be equal. A nil pointer equals only nil and other nil pointers.
func Equal(a, b Message) bool {
	if isNilMessage(a) || isNilMessage(b) {
		return isNilMessage(a) && isNilMessage(b)
	}
	x, errX := a.AppendBinary(nil)
	y, errY := b.AppendBinary(nil)
	if errX == nil || errY == nil {
		return errX == nil && errY == nil && bytes.Equal(x, y)
	}
	t := reflect.TypeOf(a)
	switch a.(type) {
	case *Unknown, *PCMonReq, *PCMonRep:
	default:
		if t != reflect.TypeOf(newMessage(a.Type())) { // the caller's own type
			return reflect.DeepEqual(a, b)
		}
	}
	return t == reflect.TypeOf(b) && sameFields(reflect.ValueOf(a).Elem(), reflect.ValueOf(b).Elem())
}

func isNilMessage(m Message) bool {
	v := reflect.ValueOf(m)
	return m == nil || v.Kind() == reflect.Pointer && v.IsNil()
}

// sameFields compares two values of one of this module's types.
func sameFields(a, b reflect.Value) bool {
	switch t := a.Type(); {
	case t.Kind() == reflect.Float32:
		return math.Float64bits(a.Float()) == math.Float64bits(b.Float())
	case t.Kind() == reflect.Slice:
		same := a.Len() == b.Len()
		for i := 0; same && i < a.Len(); i++ {
			same = sameFields(a.Index(i), b.Index(i))
		}
		return same
	case t.Kind() != reflect.Struct || t == reflect.TypeFor[netip.Addr]():
		return a.Equal(b)
	}
	if present := a.FieldByName("Present"); present.IsValid() && !present.Bool() {
		return !b.FieldByName("Present").Bool()
	}
	for i := range a.NumField() {
		if a.Type().Field(i).Name != "Ignored" && !sameFields(a.Field(i), b.Field(i)) {
			return false
		}
	}
	return true
}
