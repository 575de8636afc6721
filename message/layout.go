package message

import (
	"encoding/binary"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
)

// A layout says where one entry ends, and which of its objects go into which
// fields. Decoding follows it, and encoding checks against it that an entry
// will be read back as it was meant.
type layout struct {
	seen   fieldSet
	extras int // the number of objects without a field
	end    int
	// otherEndPoints is set by END-POINTS of a type without a codec.
	otherEndPoints bool
	spans          [fieldSlots]span // valid for the fields in seen
}

// A span is the offset of a field's first object, and how many objects it takes.
type span struct{ offset, count uint16 }

func (l *layout) has(f Field) bool { return l.seen&f.bit() != 0 }

// scan lays out the entry that b starts with. It returns false if it meets
// broken framing, which is then at l.end. b has at most 65,535 bytes.
func (l *layout) scan(g *grammar, b []byte) bool {
	l.extras, l.otherEndPoints = 0, false
	seen, offset := always, 0
	for offset < len(b) {
		rest := b[offset:]
		size := wire.NextObject(rest)
		if size == 0 {
			l.seen, l.end = seen, offset
			return false
		}
		if r := g.ruleFor(rest); seen&r.trouble == 0 && size <= int(r.maxLen) {
			seen |= r.field.bit()
			l.spans[r.field%fieldSlots] = span{offset: uint16(offset), count: 1}
		} else if seen&r.ends != 0 {
			break
		} else {
			l.seen = seen
			l.place(g, r, b, offset, size)
			seen = l.seen
		}
		offset += size
	}
	l.seen, l.end = seen, offset
	return true
}

// place deals with an object that is not the next of its entry in RFC order.
func (l *layout) place(g *grammar, r *rule, b []byte, offset, size int) {
	f, ahead := r.field, l.seen&r.later
	splitsActual := f == FieldRRO && g.fields&FieldActualBandwidth.bit() != 0
	if splitsActual {
		ahead &^= FieldBandwidth.bit() | FieldMetrics.bit()
	}
	switch {
	case f == FieldUsual || size > int(r.maxLen):
		l.extras++
		l.otherEndPoints = l.otherEndPoints || object.Class(b[offset]) == object.ClassEndPoints && b[offset+1]>>4 > 2
	case ahead != 0 && g.p2mp && l.keepsOrder(b), l.has(f) && g.lists&f.bit() == 0:
		l.extras++
	case l.has(f):
		l.spans[f].count++
	default:
		if splitsActual {
			l.move(FieldBandwidth, FieldActualBandwidth)
			l.move(FieldMetrics, FieldActualMetrics)
		}
		l.seen |= f.bit()
		l.spans[f] = span{offset: uint16(offset), count: 1}
	}
}

func (l *layout) move(from, to Field) {
	if l.has(from) {
		l.seen ^= from.bit() | to.bit()
		l.spans[to] = l.spans[from]
	}
}

// keepsOrder reports whether the entry is a P2MP or GMPLS one. Those have orders
// of their own (RFC 8306, RFC 8623), so what is out of ours stays in Extra, in place.
func (l *layout) keepsOrder(b []byte) bool {
	return l.otherEndPoints || l.flagged(b, FieldRP, uint32(object.RPP2MP)) || l.flagged(b, FieldLSP, uint32(object.LSPP2MP))
}

// flagged reports whether the first word of the object in field f has flag.
func (l *layout) flagged(b []byte, f Field, flag uint32) bool {
	if !l.has(f) {
		return false
	}
	obj := l.object(b, f)
	return len(obj) >= 8 && wire.U32(obj[4:])&flag != 0
}

// object returns the first object of field f, which the entry b has.
func (l *layout) object(b []byte, f Field) []byte { return objectAt(b, int(l.spans[f].offset)) }

func objectAt(b []byte, offset int) []byte {
	return b[offset : offset+int(binary.BigEndian.Uint16(b[offset+2:]))]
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
			// Of the objects that start an entry, only an ERO can be a bare header. Decoding
			// fails at any other, and room for what follows would break the limit of 8 MiB.
			if size == wire.HeaderLen && r.field != FieldERO {
				return count + 1
			}
			count, seen = count+1, always|r.field.bit()
		case size <= int(r.maxLen) && r.field != FieldUsual:
			seen |= r.field.bit()
		}
		b = b[size:]
	}
	return count
}
