package message

import (
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// An object goes to Extra in two steps. When it comes, keepInExtra copies it and notes the
// field that it follows. When the entry has ended, and all its fields are known,
// finishExtra gives it the place and the position that users see.

// extraNotes are what the first step leaves for the second.
type extraNotes struct {
	// needsSort is set if Extra may not be in the order in which it will be encoded.
	needsSort bool
	// eroAttrib and rroAttrib are the indexes in Extra of the PATH-ATTRIBs that came just
	// ahead of the routes in the fields ERO and RRO. Each must stay just ahead of its route,
	// and only the end of the entry shows which field it then follows.
	eroAttrib, rroAttrib pcep.Optional[uint16]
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
	if object.Class(obj[0]) == object.ClassPathAttrib {
		index := pcep.Some(uint16(len(*f.extra) - 1))
		switch p.routeAhead(d.rest()) {
		case FieldERO:
			d.notes.eroAttrib, d.notes.needsSort = index, true
		case FieldRRO:
			d.notes.rroAttrib, d.notes.needsSort = index, true
		}
	}
}

// finishExtra puts the Extra of f into the order of encoding, and gives FieldUsual to the
// objects that are in their usual place. The entry has the fields in present.
func (d *entryDecoder) finishExtra(g *grammar, f *fields, present fieldSet) {
	extra := *f.extra
	if d.notes.needsSort {
		f.placeAheadOf(FieldERO, d.notes.eroAttrib, g, present)
		f.placeAheadOf(FieldRRO, d.notes.rroAttrib, g, present)
		slices.SortStableFunc(extra, func(a, b Extra) int { return g.rank(a.After) - g.rank(b.After) })
		d.notes = extraNotes{}
	}
	for i := range extra {
		x := &extra[i]
		class := object.Class(x.Object[0])
		if hasUsualPlace(class) && x.After == g.usualField(class, present) && x.Index == f.lastIndex(g, x.After) {
			x.After, x.Index = FieldUsual, 0
		}
	}
}

// placeAheadOf places the object at the given index of Extra, if any, just ahead of field.
func (f *fields) placeAheadOf(field Field, index pcep.Optional[uint16], g *grammar, present fieldSet) {
	if i, ok := index.Get(); ok {
		x := &(*f.extra)[i]
		x.After = g.last(present & g.before[field])
		x.Index = f.lastIndex(g, x.After)
	}
}

// lastIndex returns the Index of an Extra that follows all the objects that field has so far.
func (f *fields) lastIndex(g *grammar, field Field) uint16 {
	if !g.lists.has(field) {
		return 0
	}
	return uint16(f.count(field) - 1)
}
