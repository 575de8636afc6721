package message

import (
	"math"

	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// An extraEncoder writes the Extras of an entry among its fields. Its parser
// tells whether each will be read back as one.
type extraEncoder struct {
	parser
	extra    Extras
	present  fieldSet
	followed fieldSet // the fields that an Extra follows
	next     int      // the first Extra that may still belong to the field being written
}

// begin checks the Extras' places, and appends those that precede all fields.
func (x *extraEncoder) begin(b []byte, f *fields) ([]byte, error) {
	for i := range x.extra {
		if after := x.extra[i].After; after > FieldStart && (!after.exists() || !x.grammar.fields.has(after)) {
			return nil, wire.Unencodable(wire.Index("Entry.Extra", i)+".After", "this entry has no field %v", after)
		}
		field, _ := x.grammar.placeOf(&x.extra[i], x.present)
		x.followed |= field.bit()
	}
	// The LSP's flag counts in a request too, where decoding ignores it: stored JSON may have kept such an order.
	x.ownOrder = x.grammar.hasTreeForm() && (entryrule.LSPIsTree(f.lsp) || f.rp != nil && entryrule.RPIsTree(f.rp))
	if !x.followed.has(FieldStart) {
		return b, nil
	}
	return x.appendAfter(b, FieldStart)
}

// appendAfter appends the Extras that are left for field, whose last object has been written.
func (x *extraEncoder) appendAfter(b []byte, field Field) ([]byte, error) {
	b, err := x.appendWithin(b, field, math.MaxUint16)
	x.next = 0
	return b, err
}

// appendWithin appends the Extras for field, in their order, up to the first that follows a
// later object of its list than the one at index i.
func (x *extraEncoder) appendWithin(b []byte, field Field, i int) (_ []byte, err error) {
	for ; x.next < len(x.extra); x.next++ {
		e := &x.extra[x.next]
		switch after, index := x.grammar.placeOf(e, x.present); {
		case after != field:
			continue
		case int(index) > i:
			return b, nil
		}
		if b, err = e.Object.AppendBinary(b); err != nil {
			return nil, wire.At(err, wire.Index("Entry.Extra", x.next)+".Object", 0)
		}
		r := x.grammar.ruleFor(e.Object)
		if r.field == noField && r.endsEntryAfter == 0 { // it goes to Extra wherever it is
			x.noteEndPoints(e.Object)
			continue
		}
		x.skipTo(field, x.present)
		if x.take(e.Object, len(e.Object)) != noField {
			return nil, wire.Unencodable("Entry.Extra", "holds an object that would be decoded into a field, or into another entry")
		}
	}
	return b, nil
}
