package message

import (
	"cmp"
	"math"
	"math/bits"
	"net/netip"
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// A grammar is the RBNF of one kind of entry, in the form that a parser needs.
type grammar struct {
	// order lists the entry's fields as the RFCs do.
	order []Field
	// lists are the fields that take any number of objects.
	lists fieldSet
	// starts maps a field to those after which its object begins the next entry.
	starts map[Field]fieldSet
	// usual gives the place of the rare classes that do not go last.
	usual []usualPlace
	// p2mp is set if the entry has a point-to-multipoint form, with an order of its own.
	p2mp bool
	// nests is set if entries of another grammar follow this one and belong to it.
	nests bool

	// The rest is derived by compile.
	fields  fieldSet
	singles fieldSet // those that are no lists
	rank    [fieldSlots]uint8
	earlier [fieldSlots]fieldSet
	rules   [fieldSlots]*rule // by the field that fieldOf gives
}

type usualPlace struct {
	class object.Class
	after Field
}

// A rule says what a grammar does with one kind of object.
type rule struct {
	// trouble has all that keeps the object from simply being the next in RFC order.
	trouble fieldSet
	// marks is what the object adds to a parser's set by taking its field.
	marks fieldSet
	// ends has the fields after which the object belongs to the next entry.
	ends fieldSet
	// later has the fields that the RFCs put after it.
	later fieldSet
	// p2mp is the flag in its first word that gives the entry an order of its own.
	p2mp uint32
	// maxLen is the length above which the field would lose bytes.
	maxLen int
	// quotedLen is the length of its fixed part, if a PCErr quotes it.
	quotedLen uint8
	// field is FieldUsual if the entry has none for the object.
	field Field
	// actual is its field ahead of a report's RRO, if that is another.
	actual Field
}

// fieldSet is a set of fields. That of an entry always has FieldStart.
type fieldSet uint32

const fieldSlots = 32

func (f Field) bit() fieldSet { return 1 << (f % fieldSlots) }

func (s fieldSet) has(f Field) bool { return s&f.bit() != 0 }

// when returns the set of f alone if condition holds, and otherwise the empty one.
func (f Field) when(condition bool) fieldSet { return fieldSet(wire.Bit(condition, uint32(f.bit()))) }

const (
	always       fieldSet = 1 << FieldStart
	anyField     fieldSet = 1<<(FieldErrors+1) - 1<<FieldOpen
	requestIDs   fieldSet = 1<<FieldRP | 1<<FieldSRP
	attributeSet fieldSet = 1<<FieldBUs | 1<<FieldMetrics
	measures     fieldSet = 1<<FieldBandwidth | 1<<FieldMetrics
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

func (g *grammar) ruleFor(obj []byte) *rule { return g.ruleOf(wire.U32(obj)) }

func (g *grammar) ruleOf(header uint32) *rule { return g.rules[fieldOf[header>>20]%fieldSlots] }

// fixedLen has the lengths of the objects that have only one, as their codecs write them.
var fixedLen = map[Field]int{
	FieldEndPoints:         lengthOf(&object.EndPoints{Source: netip.IPv4Unspecified(), Destination: netip.IPv4Unspecified()}),
	ipv6EndPoints:          lengthOf(&object.EndPoints{Source: netip.IPv6Unspecified(), Destination: netip.IPv6Unspecified()}),
	FieldBandwidth:         lengthOf(&object.Bandwidth{}),
	FieldExistingBandwidth: lengthOf(&object.Bandwidth{Existing: true}),
	FieldMetrics:           lengthOf(&object.Metric{}),
	FieldBUs:               lengthOf(&object.BU{}),
	FieldLoadBalancing:     lengthOf(&object.LoadBalancing{}),
}

func lengthOf(obj pcep.Element) int {
	b, _ := obj.AppendBinary(nil)
	return len(b)
}

func compile(g grammar) *grammar {
	for f := range Field(fieldSlots) {
		g.rules[f] = &rule{trouble: always, ends: g.starts[f]}
	}
	for i, f := range slices.Backward(g.order) {
		g.rank[f] = uint8(i + 1)
		r := &rule{field: f, marks: f.bit(), ends: g.starts[f], later: g.fields, maxLen: cmp.Or(fixedLen[f], wire.MaxLen)}
		r.trouble = r.ends | r.later | f.bit()&^g.lists
		g.rules[f] = r
		g.fields |= f.bit()
	}
	g.singles = g.fields &^ g.lists
	for _, f := range g.order {
		g.earlier[f] = g.fields &^ g.rules[f].later &^ f.bit()
	}
	switch {
	case g.p2mp && g.fields.has(FieldRP): // the LSP's flag means nothing here (RFC 8623 section 7.1)
		g.rules[FieldRP].p2mp = uint32(object.RPP2MP)
	case g.p2mp:
		g.rules[FieldLSP].p2mp = uint32(object.LSPP2MP)
	case g.fields.has(FieldErrors):
		for f, empty := range map[Field]pcep.Element{FieldRP: &object.RP{}, FieldSRP: &object.SRP{}, FieldOpen: &object.Open{}} {
			g.rules[f].quotedLen = uint8(lengthOf(empty))
			g.rules[f].trouble = always
		}
	}
	if g.fields.has(FieldActualBandwidth) {
		g.splitActual()
	}
	wide := *g.rules[FieldEndPoints]
	wide.maxLen, g.rules[ipv6EndPoints] = fixedLen[ipv6EndPoints], &wide
	// Only a request tells the two types of BANDWIDTH apart.
	if !g.fields.has(FieldExistingBandwidth) {
		g.rules[FieldExistingBandwidth] = g.rules[FieldBandwidth]
	}
	return &g
}

// splitActual makes BANDWIDTH and METRIC the actual ones ahead of an RRO (RFC 8231
// section 6.1), but not after an LSPA, OF or BU: the actual attributes have none
// of these, and routers that follow the drafts send all attributes before the RRO.
func (g *grammar) splitActual() {
	for intended, actual := range map[Field]Field{FieldBandwidth: FieldActualBandwidth, FieldMetrics: FieldActualMetrics} {
		g.rules[intended].actual = actual
		g.rules[intended].trouble |= pastActual
	}
	for _, f := range []Field{FieldRRO, FieldOF, FieldLSPA, FieldBUs} {
		g.rules[f].marks |= pastActual
		g.rules[f].trouble |= awaitsRRO
	}
	g.rules[FieldRRO].later &^= measures
}

// withAttributes returns fields and then the attribute-list of RFC 8233 section 5.2.
func withAttributes(fields ...Field) []Field {
	return append(fields, FieldOF, FieldLSPA, FieldBandwidth, FieldBUs, FieldMetrics, FieldIRO)
}

// statefulStarts splits reports, updates and initiations, any of which may lack its SRP.
func statefulStarts() map[Field]fieldSet {
	return map[Field]fieldSet{FieldSRP: anyField, FieldLSP: anyField &^ FieldSRP.bit()}
}

// hasUsualPlace reports whether decoding gives FieldUsual for objects of class c.
// Stored JSON depends on the list, so it does not grow.
func hasUsualPlace(c object.Class) bool {
	return c == object.ClassAssociation || c == object.ClassVendorInformation ||
		c == object.ClassXRO || c == object.ClassClassType || c == object.ClassPathKey
}

// placeOf returns the field that x follows, of those present, and which of its objects.
func (g *grammar) placeOf(x *Extra, present fieldSet) (Field, uint16) {
	switch {
	case x.After == FieldUsual:
		return g.usualField(x.Object.Class(), present), math.MaxUint16
	case present.has(x.After):
		return x.After, x.Index
	}
	return g.lastOf(present, g.rank[x.After%fieldSlots]), math.MaxUint16
}

// usualField returns the field that objects of class c follow, in an entry that has those in present.
func (g *grammar) usualField(c object.Class, present fieldSet) Field {
	for _, u := range g.usual {
		if u.class == c {
			return g.lastOf(present, g.rank[u.after])
		}
	}
	return g.lastOf(present, uint8(len(g.order)))
}

// lastOf returns the last field in set of at most the given rank, or FieldStart.
func (g *grammar) lastOf(set fieldSet, rank uint8) Field {
	for ; rank > 0; rank-- {
		if f := g.order[rank-1]; set.has(f) {
			return f
		}
	}
	return FieldStart
}

// firstOf returns the first field in a set that has one.
func (g *grammar) firstOf(set fieldSet) Field {
	f := Field(bits.TrailingZeros32(uint32(set)))
	// Most grammars have their fields in the order of their numbers.
	for ; set&g.earlier[f%fieldSlots] != 0; f = Field(bits.TrailingZeros32(uint32(set))) {
		set &= g.earlier[f%fieldSlots]
	}
	return f
}
