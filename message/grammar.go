package message

import (
	"cmp"
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
)

// A grammar is the RBNF of one kind of entry, in the form that layout.scan needs.
type grammar struct {
	// order lists the entry's fields as the RFCs do.
	order []Field
	// lists are the fields that take any number of objects.
	lists fieldSet
	// starts maps a field to those after which its object begins the next entry.
	starts map[Field]fieldSet
	// usual gives the place of the rare classes that do not go last.
	usual map[object.Class]Field
	// p2mp is set if the entry has a point-to-multipoint form, with an order of its own.
	p2mp bool
	// nests is set if entries of another grammar follow this one and belong to it.
	nests bool

	// The rest is derived by compile.
	fields fieldSet
	rank   [fieldSlots]uint8
	rules  [fieldSlots]rule // by the field that fieldOf gives
}

// A rule says what a grammar does with one kind of object.
type rule struct {
	// trouble has the fields whose presence keeps the object from simply taking its own.
	trouble fieldSet
	// ends has the fields after which the object belongs to the next entry.
	ends fieldSet
	// later has the fields that the RFCs put after it.
	later fieldSet
	// maxLen is the length above which the field would lose bytes.
	maxLen uint16
	// field is FieldUsual if the entry has none for the object.
	field Field
}

// fieldSet is a set of fields. That of an entry always has FieldStart.
type fieldSet uint32

const fieldSlots = 32

func (f Field) bit() fieldSet { return 1 << (f % fieldSlots) }

const (
	always       fieldSet = 1 << FieldStart
	anyField              = ^always
	requestIDs   fieldSet = 1<<FieldRP | 1<<FieldSRP
	attributeSet fieldSet = 1<<FieldBUs | 1<<FieldMetrics
)

// fieldOf maps the first 12 bits of an object, its class and type, to a field.
var fieldOf = [1 << 12]Field{
	int(object.ClassOpen)<<4 | 1:          FieldOpen,
	int(object.ClassRP)<<4 | 1:            FieldRP,
	int(object.ClassNoPath)<<4 | 1:        FieldNoPath,
	int(object.ClassEndPoints)<<4 | 1:     FieldEndPoints,
	int(object.ClassEndPoints)<<4 | 2:     ipv6EndPoints,
	int(object.ClassBandwidth)<<4 | 1:     FieldBandwidth,
	int(object.ClassBandwidth)<<4 | 2:     FieldExistingBandwidth,
	int(object.ClassMetric)<<4 | 1:        FieldMetrics,
	int(object.ClassERO)<<4 | 1:           FieldERO,
	int(object.ClassRRO)<<4 | 1:           FieldRRO,
	int(object.ClassLSPA)<<4 | 1:          FieldLSPA,
	int(object.ClassIRO)<<4 | 1:           FieldIRO,
	int(object.ClassSVEC)<<4 | 1:          FieldSVEC,
	int(object.ClassNotification)<<4 | 1:  FieldNotifications,
	int(object.ClassPCEPError)<<4 | 1:     FieldErrors,
	int(object.ClassLoadBalancing)<<4 | 1: FieldLoadBalancing,
	int(object.ClassClose)<<4 | 1:         FieldClose,
	int(object.ClassOF)<<4 | 1:            FieldOF,
	int(object.ClassLSP)<<4 | 1:           FieldLSP,
	int(object.ClassSRP)<<4 | 1:           FieldSRP,
	int(object.ClassBU)<<4 | 1:            FieldBUs,
}

// ipv6EndPoints is FieldEndPoints with another length.
const ipv6EndPoints Field = fieldSlots - 1

func kindOf(obj []byte) Field { return fieldOf[wire.U16(obj)>>4] }

func (g *grammar) ruleFor(obj []byte) *rule { return &g.rules[kindOf(obj)%fieldSlots] }

func compile(g grammar) grammar {
	fixed := map[Field]uint16{
		FieldEndPoints: 12, FieldBandwidth: 8, FieldExistingBandwidth: 8, FieldMetrics: 12, FieldBUs: 12, FieldLoadBalancing: 12,
	}
	for f := range Field(fieldSlots) {
		g.rules[f] = rule{trouble: always, ends: g.starts[f]}
	}
	for i, f := range slices.Backward(g.order) {
		g.rank[f] = uint8(i + 1)
		r := rule{field: f, ends: g.starts[f], later: g.fields, maxLen: cmp.Or(fixed[f], wire.MaxLen)}
		r.trouble = r.ends | r.later | f.bit()
		g.rules[f] = r
		g.fields |= f.bit()
	}
	g.rules[ipv6EndPoints] = g.rules[FieldEndPoints]
	g.rules[ipv6EndPoints].maxLen = 36
	// Only a request tells the two types of BANDWIDTH apart.
	if g.fields&FieldExistingBandwidth.bit() == 0 {
		g.rules[FieldExistingBandwidth] = g.rules[FieldBandwidth]
	}
	return g
}

// withAttributes returns fields and then the attribute-list of RFC 8233 section 5.2.
func withAttributes(fields ...Field) []Field {
	return append(fields, FieldOF, FieldLSPA, FieldBandwidth, FieldBUs, FieldMetrics, FieldIRO)
}

// statefulStarts splits reports, updates and initiations, any of which may lack its SRP.
func statefulStarts() map[Field]fieldSet {
	return map[Field]fieldSet{FieldSRP: anyField, FieldLSP: anyField &^ FieldSRP.bit()}
}

// firstAndLast returns which of the given kinds of object comes first in b, and which last.
func firstAndLast(b []byte, kinds fieldSet) (first, last Field) {
	for size := wire.NextObject(b); size != 0; size = wire.NextObject(b) {
		if kind := kindOf(b); kinds&kind.bit() != 0 {
			first, last = cmp.Or(first, kind), kind
		}
		b = b[size:]
	}
	return first, last
}
