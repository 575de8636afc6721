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

// keepInExtra copies obj, which p has just taken, to the Extra of f.
func (d *entryDecoder) keepInExtra(p *parser, f *fields, obj []byte) {
	g := p.grammar
	x := add(f.extra, d, p, noField)
	wire.Assign(&x.Object, obj)
	place := p.placeOfExtra(g.ruleFor(obj))
	x.After, x.Index = place, f.lastIndex(g, place)
	if p.filled.hasAny(g.after[place]) {
		d.extraNeedsSort = true
	}
}

// finishExtra puts the Extra of f into the order of encoding, and gives FieldUsual to the
// objects that are in their usual place. The entry starts at begin, and p has taken all of it.
func (d *entryDecoder) finishExtra(p *parser, f *fields, begin int) {
	g, present, extra := p.grammar, p.filled, *f.extra
	if p.sawDisorder && present.hasAny(routeFields) && extra.has(object.ClassPathAttrib) {
		f.moveAttribsToRoutes(g, present, d.src[begin:d.at])
		d.extraNeedsSort = true
	}
	if d.extraNeedsSort {
		slices.SortStableFunc(extra, func(a, b Extra) int {
			return cmp.Or(g.rank(a.After)-g.rank(b.After), int(a.Index)-int(b.Index))
		})
		d.extraNeedsSort = false
	}
	for i := range extra {
		x := &extra[i]
		class := object.Class(x.Object[0])
		if hasUsualPlace(class) && x.After == g.usualField(class, present) && x.Index == f.lastIndex(g, x.After) {
			x.After, x.Index = FieldUsual, 0
		}
	}
}

// moveAttribsToRoutes places each PATH-ATTRIB just ahead of the first route that followed it
// in entry, the bytes that f was decoded from. Its fields came out of RFC order, and putting
// them into that order would otherwise give a PATH-ATTRIB to another route.
func (f *fields) moveAttribsToRoutes(g *grammar, present fieldSet, entry []byte) {
	p, extra, walk := newParser(g), *f.extra, routeWalk{tree: f.isTree()}
	from, to := 0, 0 // extra[from:to] have come since the last route
	for size := wire.NextObject(entry); size != 0; size = wire.NextObject(entry) {
		obj := object.Raw(entry[:size])
		switch field := p.take(entry, size); {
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
		entry = entry[size:]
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
