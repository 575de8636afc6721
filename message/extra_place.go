package message

import (
	"math"

	"github.com/pcepwire/pcepwire/object"
)

// A usualPlace says which field the RFCs put an object of one class after.
type usualPlace struct {
	class object.Class
	after Field
}

// hasUsualPlace reports whether decoding gives FieldUsual for objects of class c.
// Stored JSON depends on the list, so it does not grow.
func hasUsualPlace(c object.Class) bool {
	return c == object.ClassAssociation || c == object.ClassVendorInformation ||
		c == object.ClassXRO || c == object.ClassClassType || c == object.ClassPathKey
}

// usualField returns the field that objects of class c usually follow, in an entry that has
// the fields in present.
func (g *grammar) usualField(c object.Class, present fieldSet) Field {
	for _, u := range g.usual {
		if u.class == c {
			return g.lastUpTo(present, u.after)
		}
	}
	return g.last(present)
}

// placeOf returns where x is sent, in an entry that has the fields in present: after
// which of those, and if that is a list, after which of its objects.
func (g *grammar) placeOf(x *Extra, present fieldSet) (after Field, index uint16) {
	const afterWholeList = math.MaxUint16
	switch {
	case x.After == FieldUsual:
		return g.usualField(x.Object.Class(), present), afterWholeList
	case x.After.exists() && present.has(x.After):
		return x.After, x.Index
	}
	return g.lastUpTo(present, x.After), afterWholeList
}
