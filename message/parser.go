package message

import (
	"cmp"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
)

// A parser follows one entry through its grammar, and says of each object where
// it goes. Decoding does as it says, and encoding asks it whether an Extra would
// be read back as one.
type parser struct {
	grammar *grammar
	seen    fieldSet // the fields that have an object, and the states below
	last    Field    // the furthest of them in RFC order
	// ownOrder is set in a P2MP or GMPLS entry. Those have orders of their own
	// (RFC 8306, RFC 8623), so what is out of ours stays in Extra, in place.
	ownOrder bool
	// unsettled is set by an Extra that is out of its order, or may be in its usual place.
	unsettled bool
}

const (
	// awaitsRRO is set among a report's actual attributes. Until they end, they
	// hold the places of the intended ones too, against repeats and disorder.
	awaitsRRO fieldSet = 1 << 29
	// pastActual is set once no more actual attributes can come.
	pastActual fieldSet = 1 << 30
	// brokenID is set by a quoted RP or SRP that does not decode.
	brokenID fieldSet = 1 << 28

	// noObject is the answer at the end of the entry, and for broken framing.
	noObject Field = fieldSlots
)

func newParser(g *grammar) parser { return parser{grammar: g, seen: always, last: FieldStart} }

// resume puts p where it is just after field, in an entry that has those in present, in RFC order.
func (p *parser) resume(present fieldSet, field Field) {
	g := p.grammar
	p.seen = always
	for _, f := range g.order[:g.rank[field]] {
		p.seen |= present & f.bit()
	}
	if g.fields.has(FieldActualBandwidth) && (present &^ p.seen).has(FieldRRO) {
		p.seen |= awaitsRRO | FieldBandwidth.when(p.seen.has(FieldActualBandwidth)) | FieldMetrics.when(p.seen.has(FieldActualMetrics))
	} else {
		p.seen |= pastActual
	}
}

// inOrder reports whether an object of this size is simply the next in RFC order.
// Then take would only advance and heed, which a caller can do without a call.
func (p *parser) inOrder(r *rule, size int) bool {
	return (p.seen^pastActual)&r.trouble == 0 && size <= r.maxLen
}

func (p *parser) advance(r *rule, last Field) {
	p.seen |= r.marks
	p.last = last
}

// heed notes the P2MP flag of an RP or an LSP that has taken its field.
func (p *parser) heed(r *rule, obj []byte) {
	if len(obj) >= 8 && wire.U32(obj[4:8])&r.p2mp != 0 {
		p.ownOrder = true
	}
}

// pass notes an object that has no field in this entry.
func (p *parser) pass(obj []byte) {
	if object.Class(obj[0]) == object.ClassEndPoints && obj[1]>>4 > 2 && p.grammar.p2mp {
		p.ownOrder = true
	}
}

// take returns the field for the object that rest starts with, whose rule is r: FieldUsual
// if it goes to Extra, or noObject.
func (p *parser) take(r *rule, rest []byte) Field {
	g, field, size := p.grammar, r.field, wire.NextObject(rest)
	if size == 0 || p.seen&r.ends != 0 {
		return noObject
	}
	if r.actual != FieldUsual && p.amongActual(rest) {
		field = r.actual
	}
	switch {
	case field == FieldUsual:
		p.pass(rest)
		return FieldUsual
	case r.quotedLen != 0 && !decodes(rest[:size], int(r.quotedLen)):
		// What a PCErr quotes must not hide its error.
		p.seen |= fieldSet(wire.Bit(field != FieldOpen, uint32(brokenID)))
		return FieldUsual
	case size > r.maxLen, p.seen&r.field.bit()&^g.lists != 0, p.seen&r.later != 0 && p.ownOrder:
		return FieldUsual
	case p.seen&awaitsRRO != 0 && r.marks&pastActual != 0:
		p.seen &^= awaitsRRO | measures
	}
	furthest := field
	if g.rank[p.last%fieldSlots] > g.rank[field%fieldSlots] {
		furthest = p.last
	}
	p.advance(r, furthest)
	p.heed(r, rest[:size])
	p.seen |= field.bit()
	return field
}

// decodes reports whether an RP, SRP or OPEN whose fixed part has the given length
// decodes, without the cost of an error for each of thousands that do not.
func decodes(obj []byte, fixed int) bool {
	if len(obj) < fixed || kindOf(obj) == FieldOpen && obj[wire.HeaderLen]>>5 != version {
		return false
	}
	rest := obj[fixed:]
	for _, size := wire.NextTLV(rest); size != 0; _, size = wire.NextTLV(rest) {
		rest = rest[size:]
	}
	return len(rest) == 0
}

// amongActual reports whether the BANDWIDTH or METRIC that rest starts with is
// an actual one. Only an RRO further on can tell, so it looks ahead, once in an entry.
func (p *parser) amongActual(rest []byte) bool {
	if p.seen&(awaitsRRO|pastActual) == 0 {
		p.seen |= pastActual
		if p.count(FieldRRO, rest, 1) > 0 {
			p.seen ^= awaitsRRO | pastActual
		}
	}
	return p.seen&pastActual == 0
}

// peek returns what take would, and leaves p as it is.
func (p *parser) peek(rest []byte) Field {
	if len(rest) < wire.HeaderLen {
		return noObject
	}
	ahead := *p
	return ahead.take(p.grammar.ruleFor(rest), rest)
}

// count returns how many of the entry's objects in rest, up to limit, go to field f.
func (p *parser) count(f Field, rest []byte, limit int) (n int) {
	ahead := *p
	for size := wire.NextObject(rest); size != 0 && n < limit; size = wire.NextObject(rest) {
		switch ahead.take(p.grammar.ruleFor(rest), rest) {
		case f:
			n++
		case noObject:
			return n
		}
		rest = rest[size:]
	}
	return n
}

// placeOf returns the field that an Extra of rule r follows: the furthest so far,
// so that a repeat stays behind what it repeats when fields return to RFC order.
// An actual BANDWIDTH must also stay ahead of the RRO, and a quoted ID ahead of its errors.
func (p *parser) placeOf(r *rule) Field {
	switch g := p.grammar; {
	case r.actual == FieldActualBandwidth && p.seen&awaitsRRO != 0:
		return g.lastOf(p.seen, g.rank[FieldRRO])
	case r.quotedLen != 0 && r.field != FieldOpen:
		return g.lastOf(p.seen, g.rank[FieldSRP])
	}
	return p.last
}

// countEntries returns how many entries of g follow one another from the start of b.
func countEntries(g *grammar, b []byte) int {
	count, seen := 1, always
	for size := wire.NextObject(b); size != 0; size = wire.NextObject(b) {
		switch r := g.ruleFor(b); {
		case r.ends == always && !g.nests:
			return count
		case r.ends == always:
			seen = always | anyField
		case seen&r.ends != 0:
			// Of the objects that start an entry, only an ERO or a quote can be a bare header. Decoding
			// fails at any other, and room for what follows would break the limit of 8 MiB.
			if size == wire.HeaderLen && r.field != FieldERO && r.quotedLen == 0 {
				return count + 1
			}
			count, seen = count+1, always|r.marks
		case size <= r.maxLen:
			seen |= r.marks
		}
		b = b[size:]
	}
	return count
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
