package message

import (
	"cmp"
	"math"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
)

// A place is the gap after one object of a field.
type place struct {
	field Field
	index uint16
}

// resolve returns the gap that an Extra falls into, given the fields that l has.
func (l *layout) resolve(g *grammar, class object.Class, p place) place {
	if p.field == FieldUsual {
		p = place{field: cmp.Or(g.usual[class], g.last()), index: math.MaxUint16}
	}
	for p.field != FieldStart && !l.has(p.field) {
		p = place{field: g.before(p.field), index: math.MaxUint16}
	}
	if p.field == FieldStart {
		return place{field: FieldStart}
	}
	return place{field: p.field, index: min(p.index, l.spans[p.field].count-1)}
}

func (g *grammar) last() Field {
	if len(g.order) == 0 {
		return FieldStart
	}
	return g.order[len(g.order)-1]
}

func (g *grammar) before(f Field) Field {
	if g.rank[f] < 2 {
		return FieldStart
	}
	return g.order[g.rank[f]-2]
}

// hasUsualPlace reports whether objects of class c travel in Extras by design.
func hasUsualPlace(c object.Class) bool {
	return c == object.ClassAssociation || c == object.ClassVendorInformation ||
		c == object.ClassXRO || c == object.ClassClassType || c == object.ClassPathKey
}

// keep copies the objects without a field from the entry b into extra.
//
// Each follows the furthest field before it, so that a repeat stays behind the
// object it repeats when fields return to RFC order. A BANDWIDTH must also stay
// ahead of a report's RRO; such objects are collected first, which keeps extra
// in the order of encoding.
func (l *layout) keep(g *grammar, b []byte, extra Extras) Extras {
	extra = wire.Resize(extra, l.extras)
	rro, rroRank := 0, uint8(math.MaxUint8)
	if g.fields&FieldActualBandwidth.bit() != 0 && l.has(FieldRRO) {
		rro, rroRank = int(l.spans[FieldRRO].offset), g.rank[FieldRRO]
	}
	for n, wantEarly := 0, true; n < len(extra); wantEarly = false {
		var taken [fieldSlots]uint16
		furthest, furthestEarly := place{field: FieldStart}, place{field: FieldStart}
		for offset := 0; offset < l.end; {
			obj := objectAt(b, offset)
			r := g.ruleFor(obj)
			f := r.field
			if offset < rro && (f == FieldBandwidth || f == FieldMetrics) {
				f = actualField(f)
			}
			// In a P2MP report, one that was out of order can precede the one in the field.
			inField := l.has(f) && offset >= int(l.spans[f].offset) && len(obj) <= int(r.maxLen) && taken[f] < l.spans[f].count
			offset += len(obj)
			if inField {
				p := place{field: f, index: taken[f]}
				taken[f]++
				if g.rank[f] >= g.rank[furthest.field] {
					furthest = p
				}
				if g.rank[f] >= g.rank[furthestEarly.field] && g.rank[f] < rroRank {
					furthestEarly = p
				}
				continue
			}
			p := furthest
			if f == FieldActualBandwidth {
				p = furthestEarly
			}
			if (g.rank[p.field] < rroRank) != wantEarly {
				continue
			}
			if class := object.Class(obj[0]); hasUsualPlace(class) && p == l.resolve(g, class, place{}) {
				p = place{}
			}
			extra[n] = Extra{Object: append(extra[n].Object[:0], obj...), After: p.field, Index: p.index}
			n++
		}
	}
	return extra
}

func actualField(intended Field) Field {
	if intended == FieldBandwidth {
		return FieldActualBandwidth
	}
	return FieldActualMetrics
}

// merge puts extra among the objects of the entry at b[start:].
func (g *grammar) merge(b []byte, start int, extra Extras) ([]byte, error) {
	if len(extra) == 0 {
		return b, nil
	}
	return g.mergeSome(b, start, extra)
}

func (g *grammar) mergeSome(b []byte, start int, extra Extras) ([]byte, error) {
	typedLen := len(b) - start
	for i := range extra {
		var err error
		if b, err = extra[i].Object.AppendBinary(b); err != nil {
			return nil, wire.At(err, wire.Index("Entry.Extra", i)+".Object", 0)
		}
		if f := extra[i].After; f > FieldStart && (f >= fieldSlots || g.fields&f.bit() == 0) {
			return nil, wire.Unencodable(wire.Index("Entry.Extra", i)+".After", "this entry has no field %v", f)
		}
	}
	entry := b[start:]
	if len(entry) > wire.MaxLen {
		return nil, wire.TooLong("Entry", len(entry))
	}
	// The fields' objects move to the end, from where they are dealt out again.
	typed := entry[len(entry)-typedLen:]
	copy(typed, entry[:typedLen])
	var want, got layout
	want.scan(g, typed)
	n, _ := want.deal(g, entry, extra, place{field: FieldStart})
	for _, f := range g.order {
		if !want.has(f) {
			continue
		}
		want.spans[f].offset = uint16(n)
		waiting := extra
		for i := range want.spans[f].count {
			size := copy(entry[n:], objectAt(typed, 0))
			typed, n = typed[size:], n+size
			size, waiting = want.deal(g, entry[n:], waiting, place{field: f, index: i})
			n += size
		}
	}
	got.scan(g, entry)
	if got.end != len(entry) || got.seen != want.seen || !got.sameSpans(g, &want) {
		return nil, wire.Unencodable("Entry.Extra", "holds an object that would be decoded into a field, or into another entry")
	}
	return b, nil
}

// deal copies to dst the objects that belong in gap p or an earlier one of its
// field. It returns their size, and extra from the first that belongs in a later one.
func (l *layout) deal(g *grammar, dst []byte, extra Extras, p place) (size int, waiting Extras) {
	for i := range extra {
		x := &extra[i]
		switch q := l.resolve(g, x.Object.Class(), place{field: x.After, index: x.Index}); {
		case q.field != p.field:
		case q.index > p.index:
			return size, extra[i:]
		default:
			size += copy(dst[size:], x.Object)
		}
	}
	return size, nil
}

func (l *layout) sameSpans(g *grammar, other *layout) bool {
	for _, f := range g.order {
		if l.has(f) && l.spans[f] != other.spans[f] {
			return false
		}
	}
	return true
}

// A seam follows the entries of a message as they are encoded, and refuses one
// that decoding would not tell apart from the one before.
type seam struct {
	grammar *grammar // of the previous entry
	start   int
	plain   bool
}

// join adds the entry at b[start:]. A plain entry has its leading object and no Extra.
func (s *seam) join(g *grammar, b []byte, start int, plain bool) error {
	if !plain || !s.plain && s.grammar != nil {
		if err := s.check(g, b, start); err != nil {
			return err
		}
	}
	*s = seam{grammar: g, start: start, plain: plain}
	return nil
}

func (s *seam) check(g *grammar, b []byte, start int) error {
	switch {
	case start == len(b) && !g.nests:
		return wire.Unencodable("Entry", "has no objects")
	case s.grammar != nil && !s.separate(b, start):
		return wire.Unencodable("Entry", "would be decoded as a part of the entry before it")
	case s.grammar != nil && s.grammar != g && s.continues(b[start:]):
		return wire.Unencodable("Entry.Extra", "starts with an object that would be decoded as another entry like the one before")
	}
	return nil
}

// continues reports whether b starts with another entry of the previous kind.
func (s *seam) continues(b []byte) bool {
	var l layout
	l.scan(s.grammar, b)
	return l.end > 0
}

// separate reports whether decoding ends the previous entry at start.
func (s *seam) separate(b []byte, start int) bool {
	var l layout
	l.scan(s.grammar, b[s.start:])
	return s.start+l.end == start
}
