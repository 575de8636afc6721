package message

import "github.com/pcepwire/pcepwire/internal/wire"

// An entryDecoder walks the entries of one message. Its first error sticks.
type entryDecoder struct {
	layout
	grammar *grammar
	rest    []byte // from the start of the current entry
	size    int    // of the message
	typ     Type
	err     error
}

// begin checks that src is one message of type t, and returns its flags.
func (d *entryDecoder) begin(src []byte, t Type) uint8 {
	if !isFrame(src) || Type(src[1]) != t {
		d.err = frameError(src, t)
		return 0
	}
	d.rest, d.size, d.typ = src[wire.HeaderLen:], len(src), t
	return src[0] & flagsMask
}

// next moves to the following entry, if that is one of g.
func (d *entryDecoder) next(g *grammar) bool {
	d.rest, d.end = d.rest[d.end:], 0
	return len(d.rest) > 0 && d.lay(g) && (d.end > 0 || g.nests)
}

// lay makes the entry that d.rest starts with the current one, even if it is empty.
func (d *entryDecoder) lay(g *grammar) bool {
	if d.err != nil {
		return false
	}
	if d.grammar = g; !d.scan(g, d.rest) {
		d.err = wire.ObjectOverrun(d.typ.element(), d.size-len(d.rest)+d.end, d.rest[d.end:])
		return false
	}
	return true
}

// extend adds an element to list for the entry of g that rest starts with. The
// list grows once, for all that follow.
func extend[T any](list *[]T, g *grammar, rest []byte) *T {
	n := len(*list)
	if n == cap(*list) {
		*list = wire.Grow(*list, countEntries(g, rest))
	}
	*list = (*list)[:n+1]
	return &(*list)[n]
}

// finish returns the outcome of decoding *m, which it empties on an error.
func finish[T any](d *entryDecoder, m *T) error {
	if d.err != nil {
		return wire.Fail(m, d.err)
	}
	return nil
}

// failEntry is finish for an error in the last of the n entries at path.
func failEntry[T any](d *entryDecoder, m *T, path string, n int) error {
	return wire.Fail(m, wire.AtIndex(d.err, path, n-1, 0))
}

// one returns the object of field f.
func (d *entryDecoder) one(f Field) []byte { return d.object(d.rest, f) }

// check records the error from decoding the object of field f.
func (d *entryDecoder) check(f Field, err error) {
	if err != nil {
		d.fail(f.String(), int(d.spans[f].offset), err)
	}
}

func (d *entryDecoder) fail(name string, offset int, err error) {
	if d.err == nil {
		d.err = wire.At(err, "Entry."+name, d.size-len(d.rest)+offset)
	}
}

// count returns the number of objects in the list f.
func (d *entryDecoder) count(f Field) int {
	if !d.has(f) {
		return 0
	}
	return int(d.spans[f].count)
}

// item returns the first object for the list f at or after *offset, and moves past it.
func (d *entryDecoder) item(f Field, offset *int) []byte {
	for {
		obj := objectAt(d.rest, *offset)
		*offset += len(obj)
		if r := d.grammar.ruleFor(obj); r.field == f && len(obj) <= int(r.maxLen) {
			return obj
		}
	}
}

// checkItem records the error from decoding element i of a list, which ends at offset.
func (d *entryDecoder) checkItem(name string, i int, obj []byte, offset int, err error) {
	if err != nil {
		d.fail(wire.Index(name, i), offset-len(obj), err)
	}
}

// extra returns the entry's objects without a field, in the memory of old.
func (d *entryDecoder) extra(old Extras) Extras {
	if d.extras == 0 {
		return old[:0]
	}
	return d.keep(d.grammar, d.rest, old)
}
