package message

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
)

// A parser follows one entry through its grammar, and says of each object where it goes:
// into a field, into Extra, or to the next entry. Decoding does as it says, and encoding
// asks it whether an object in Extra would be read back into Extra.
//
// The method take answers for any object. Nearly all objects are simply the next in RFC
// order, and for those the decoder gets the same answer from expects and advance, which
// are small enough to be inlined.
type parser struct {
	grammar *grammar
	// filled has the fields that have an object so far.
	filled fieldSet
	// expected has the fields that can be filled next without any further question.
	expected fieldSet
	// rro says what is known of a report's RRO. See parser_actual.go.
	rro rroOutlook
	// ownOrder is set in a P2MP or GMPLS entry. Those have orders of their own (RFC 8306,
	// RFC 8623), so an object that is out of the grammar's order stays in Extra, in its place.
	ownOrder bool
	// quotesBrokenID is set once a PCErr has quoted an RP or an SRP that does not decode.
	quotesBrokenID bool
	// sawDisorder is set once a field has been filled after one that the RFCs put behind it.
	sawDisorder bool
}

// endOfEntry is the parser's answer for an object that belongs to the next entry.
const endOfEntry Field = fieldSlots - 1

func newParser(g *grammar) parser {
	return parser{grammar: g, filled: onlyStart, expected: g.expectedAfter[FieldStart]}
}

// skipTo puts p just after field, in an entry that has the fields in present, in RFC order.
func (p *parser) skipTo(field Field, present fieldSet) {
	p.filled, p.expected = present&p.grammar.upTo[field], p.grammar.expectedAfter[field]
	p.rro = rroAbsent
	if present.has(FieldRRO) {
		p.rro = rroFollows
	}
}

// expects reports whether an object of this kind and size is sure to go into the field
// that fieldByKind gives it.
func (p *parser) expects(kind objectKind, size int) bool {
	return p.expected.has(fieldByKind[kind]) && size <= kind.maxLen()
}

// advance takes an object that p expects for field. For an LSP or an RP, call noteTreeFlag too.
// g is the grammar of p, which the decoder has at hand.
func (p *parser) advance(g *grammar, field Field) {
	p.filled |= field.bit()
	p.expected = g.expectedAfter[field]
}

// take returns the field for the object rest[:size]. It returns noField if the object
// goes to Extra, and endOfEntry if it belongs to the next entry.
func (p *parser) take(rest []byte, size int) Field {
	g, kind := p.grammar, kindOf(rest)
	r := g.rules[fieldByKind[kind]]
	field := r.field
	switch {
	case p.endsAt(r):
		return endOfEntry
	case field == noField:
		p.noteEndPoints(rest)
		return noField
	case g.quotes.has(field) && !quoteDecodes(field, rest[:size]):
		// What a PCErr quotes must not hide its error.
		p.noteBrokenQuote(field)
		return noField
	case p.mayBeActual(field) && p.rro == rroUnknown:
		return p.takeLookingAhead(rest, size)
	case p.mayBeActual(field) && p.rro == rroFollows:
		field = actualFieldFor(field)
	}
	isRepeat := (p.filled &^ g.lists).has(field)
	if isRepeat || size > kind.maxLen() || p.ownOrder && p.isOutOfOrder(field) {
		return noField
	}
	p.filled |= field.bit()
	furthest := g.last(p.filled)
	if furthest != field {
		p.sawDisorder = true
	}
	p.expected = g.expectedAfter[furthest]
	if field == g.treeFlag.field {
		p.noteTreeFlag(field, rest[:size])
	}
	return field
}

// endsAt reports whether an object that has rule r belongs to the next entry.
func (p *parser) endsAt(r rule) bool {
	// A broken ID is in Extra, but it sets entries apart as it would in its field.
	return r.endsEntryAfter.hasAny(p.filled) || p.quotesBrokenID && r.endsEntryAfter.hasAny(requestIDs)
}

// isOutOfOrder reports whether an object for field comes after one that the RFCs put behind it.
func (p *parser) isOutOfOrder(field Field) bool {
	return p.filledAsSeenBy(field).hasAny(p.grammar.after[field])
}

// noteTreeFlag looks for the P2MP flag in obj, which has gone into field.
func (p *parser) noteTreeFlag(field Field, obj []byte) {
	const firstWordEnd = wire.HeaderLen + 4
	flag := &p.grammar.treeFlag
	if len(obj) >= firstWordEnd && wire.U32(obj[wire.HeaderLen:firstWordEnd])&flag.mask != 0 && field == flag.field {
		p.ownOrder = true
	}
}

// noteEndPoints looks whether obj, which has no field, is the END-POINTS of a tree or of GMPLS.
func (p *parser) noteEndPoints(obj []byte) {
	if object.Class(obj[0]) == object.ClassEndPoints && !isPointToPoint(obj[1]>>4) && p.grammar.hasTreeForm() {
		p.ownOrder = true
	}
}

// noteBrokenQuote notes a quoted object for field that does not decode.
func (p *parser) noteBrokenQuote(field Field) {
	if requestIDs.has(field) {
		p.quotesBrokenID = true
		p.expected = 0 // only take knows where the entry ends
	}
}

// placeOfExtra returns the field that an object in Extra follows, when it has rule r and
// p has just taken it. That is the furthest field so far, so that a repeat stays behind
// what it repeats when encoding puts the fields in RFC order.
func (p *parser) placeOfExtra(r rule) Field {
	switch g := p.grammar; {
	case r.field == FieldBandwidth && p.amongActual(): // it must stay ahead of the RRO
		return g.lastUpTo(p.filled, FieldRRO)
	case (g.quotes & requestIDs).has(r.field): // it must stay ahead of its errors
		return g.lastUpTo(p.filled, FieldSRP)
	default:
		return g.last(p.filled)
	}
}
