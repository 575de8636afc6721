package message

import (
	"cmp"
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
)

// An object goes to Extra in two steps. When it comes, keepInExtra copies it and notes the
// field that it follows. When the entry has ended, and all its fields are known,
// finishExtra gives it the place and the position that users see.

// extraNotes are what the first step leaves for the second.
type extraNotes struct {
	// needsSort is set if Extra may not be in the order in which it will be encoded.
	needsSort bool
	// hasAttrib is set if Extra has a PATH-ATTRIB. The rest tells where decoding stood just
	// after the first: the offset in the message, the length of Extra, and the parser.
	hasAttrib  bool
	at, extras uint16
	parser     parser
}

// keepInExtra copies obj, which p has just taken, to the Extra of f.
func (d *entryDecoder) keepInExtra(p *parser, f *fields, obj []byte) {
	g := p.grammar
	x := add(f.extra, d, p, noField)
	wire.Assign(&x.Object, obj)
	place := p.placeOfExtra(g.ruleFor(obj))
	x.After, x.Index = place, f.lastIndex(g, place)
	if p.filled.hasAny(g.after[place]) {
		d.notes.needsSort = true
	}
	if notes := &d.notes; object.Class(obj[0]) == object.ClassPathAttrib && !notes.hasAttrib {
		notes.hasAttrib, notes.at, notes.extras, notes.parser = true, uint16(d.at), uint16(len(*f.extra)), *p
	}
}

// finishExtra puts the Extra of f into the order of encoding, and gives FieldUsual to the
// objects that are in their usual place. The parser p has taken the whole entry.
func (d *entryDecoder) finishExtra(g *grammar, f *fields, p *parser) {
	if d.notes.needsSort || d.notes.hasAttrib {
		d.sortExtra(g, f, p)
	}
	extra := *f.extra
	for i := range extra {
		x := &extra[i]
		class := object.Class(x.Object[0])
		if hasUsualPlace(class) && x.After == g.usualField(class, p.filled) && x.Index == f.lastIndex(g, x.After) {
			x.After, x.Index = FieldUsual, 0
		}
	}
}

// sortExtra is the first half of finishExtra, which most entries do not need.
func (d *entryDecoder) sortExtra(g *grammar, f *fields, p *parser) {
	if d.notes.hasAttrib && p.sawDisorder && p.filled.hasAny(routeFields) {
		d.moveAttribsToRoutes(g, f, p.filled)
		d.notes.needsSort = true
	}
	if d.notes.needsSort {
		slices.SortStableFunc(*f.extra, func(a, b Extra) int {
			return cmp.Or(g.rank(a.After)-g.rank(b.After), int(a.Index)-int(b.Index))
		})
	}
	d.notes = extraNotes{}
}

// moveAttribsToRoutes goes through the entry again from its first PATH-ATTRIB, and places each
// just ahead of the next route. The entry's fields came out of RFC order, and putting them into
// that order would otherwise give a PATH-ATTRIB to another route.
func (d *entryDecoder) moveAttribsToRoutes(g *grammar, f *fields, present fieldSet) {
	p, rest := d.notes.parser, d.src[d.notes.at:d.at]
	extra, walk := *f.extra, routeWalk{tree: f.isTree()}
	from, to := d.notes.extras-1, d.notes.extras // extra[from:to] have come since the last route
	for size := wire.NextObject(rest); size != 0; size = wire.NextObject(rest) {
		obj := object.Raw(rest[:size])
		switch field := p.take(rest, size); {
		case routeFields.has(field):
			after := g.last(present & g.before[field])
			extra[from:to].placeAttribs(after, f.lastIndex(g, after))
			from = to
		case field != noField:
		case walk.heeds(obj) && obj.Class() != object.ClassPathAttrib:
			extra[from:to].placeAttribs(extra[to].After, extra[to].Index)
			from, to = to+1, to+1
		default:
			to++
		}
		rest = rest[size:]
	}
}

// placeAttribs gives every PATH-ATTRIB in l the same place.
func (l Extras) placeAttribs(after Field, index uint16) {
	for i := range l {
		if x := &l[i]; x.Object.Class() == object.ClassPathAttrib {
			x.After, x.Index = after, index
		}
	}
}

// lastIndex returns the Index of an Extra that follows all the objects that field has so far.
func (f *fields) lastIndex(g *grammar, field Field) uint16 {
	if !g.lists.has(field) {
		return 0
	}
	return uint16(f.count(field) - 1)
}
