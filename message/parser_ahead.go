package message

import (
	"cmp"

	"github.com/pcepwire/pcepwire/internal/wire"
)

// The functions here look at objects that are still to come. They read headers, and decode
// nothing. They stop at broken framing, which the decoder reports when it gets there.

// reaches reports whether one of the entry's objects in rest goes into field.
func (p *parser) reaches(field Field, rest []byte) bool {
	ahead := *p
	for size := wire.NextObject(rest); size != 0; size = wire.NextObject(rest) {
		if fieldOf(rest) == field && ahead.expects(kindOf(rest), size) {
			return true
		}
		if taken := ahead.take(rest, size); taken == field || taken == endOfEntry {
			return taken == field
		}
		rest = rest[size:]
	}
	return false
}

// count returns how many of the entry's objects in rest go into field, or with noField, to Extra.
func (p *parser) count(field Field, rest []byte) (n int) {
	ahead := *p
	for size := wire.NextObject(rest); size != 0; size = wire.NextObject(rest) {
		switch ahead.take(rest, size) {
		case field:
			n++
		case endOfEntry:
			return n
		}
		rest = rest[size:]
	}
	return n
}

// countEntries returns how many entries of g follow one another from the start of b, so
// that their list grows once. It is quicker than a parser, and can be wrong about odd
// input, for which the list then grows again.
func countEntries(g *grammar, b []byte) int {
	count, filled := 1, onlyStart
	for size := wire.NextObject(b); size != 0; size = wire.NextObject(b) {
		switch r := g.ruleFor(b); {
		case r.startsOtherKind() && !g.hasParts:
			return count
		case r.startsOtherKind():
			filled = onlyStart | anyField
		case r.endsEntryAfter.hasAny(filled):
			// Of the objects that start an entry, only an ERO or a quote can be a bare header. Decoding
			// fails at any other, and room for what follows would break the limit of 8 MiB.
			if size == wire.HeaderLen && r.field != FieldERO && !g.quotes.has(r.field) {
				return count + 1
			}
			count, filled = count+1, onlyStart|r.field.bit()
		case r.field != noField && size <= kindOf(b).maxLen():
			filled |= r.field.bit()
		}
		b = b[size:]
	}
	return count
}

// firstAndLast returns which of the given fields has the first object in b, and which the last.
func firstAndLast(b []byte, among fieldSet) (first, last Field) {
	for size := wire.NextObject(b); size != 0; size = wire.NextObject(b) {
		if field := fieldOf(b); among.has(field) {
			first, last = cmp.Or(first, field), field
		}
		b = b[size:]
	}
	return first, last
}
