package message

import (
	"math/bits"

	"github.com/pcepwire/pcepwire/internal/wire"
)

// A fieldSet is a set of fields. The set of the fields that an entry has always includes
// FieldStart, the place ahead of all its objects.
type fieldSet uint32

// fieldSlots is the length of a table that a Field indexes. It has a slot for every value
// of the type, which spares the bounds check.
const fieldSlots = 1 << 8

const (
	// onlyStart is the set of an entry that has no object in any field.
	onlyStart fieldSet = 1 << FieldStart
	// anyField has every field that can hold an object.
	anyField fieldSet = 1<<(FieldErrors+1) - 1<<FieldOpen
	// requestIDs are the fields whose objects identify a request.
	requestIDs fieldSet = 1<<FieldRP | 1<<FieldSRP
	// routeFields are the fields that hold a path.
	routeFields fieldSet = 1<<FieldERO | 1<<FieldRRO
	// attributeLists are the lists among the fields of Attributes.
	attributeLists fieldSet = 1<<FieldBUs | 1<<FieldMetrics
)

// exists reports whether f is one of the constants. A user can put any number into Extra.After.
func (f Field) exists() bool { return f <= FieldErrors }

// bit returns the set of f alone. Every field that exists is below 32, and the modulo tells
// the compiler so.
func (f Field) bit() fieldSet { return 1 << (f % 32) }

// when returns the set of f alone if condition holds, and otherwise the empty one.
func (f Field) when(condition bool) fieldSet { return fieldSet(wire.Bit(condition, uint32(f.bit()))) }

func (s fieldSet) has(f Field) bool { return s&f.bit() != 0 }

func (s fieldSet) hasAny(other fieldSet) bool { return s&other != 0 }

func (s fieldSet) size() int { return bits.OnesCount32(uint32(s)) }

// lowest and highest go by the fields' numbers, and need a set that is not empty.
func (s fieldSet) lowest() Field  { return Field(bits.TrailingZeros32(uint32(s))) }
func (s fieldSet) highest() Field { return Field(bits.Len32(uint32(s)) - 1) }
