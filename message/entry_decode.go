package message

import (
	"encoding/binary"
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// An entryDecoder decodes the entries of one message in turn, up to the first error.
type entryDecoder struct {
	src   []byte
	at    int // where the next object starts
	err   error
	notes extraNotes
}

// newEntryDecoder returns a decoder for the objects of src, which is exactly one message.
func newEntryDecoder(src []byte) entryDecoder { return entryDecoder{src: src, at: wire.HeaderLen} }

// more reports whether anything is left to decode.
func (d *entryDecoder) more() bool { return d.at < len(d.src) && d.err == nil }

// rest returns what is left to decode.
func (d *entryDecoder) rest() []byte {
	if d.err != nil {
		return nil
	}
	return d.src[d.at:]
}

// moreOf reports whether another entry of g is left, where entries of another kind can follow.
func (d *entryDecoder) moreOf(g *grammar) bool {
	return d.more() && !g.ruleFor(d.rest()).startsOtherKind()
}

// wholeMessage is the index of an entry that is in no list, because it is the message itself.
const wholeMessage = -1

// entryPath returns the name in errors of element index of a list.
func entryPath(list string, index int) string {
	if index == wholeMessage {
		return list
	}
	return wire.Index(list, index)
}

// entry decodes the next entry into f in one pass, which puts each object into its
// field or into Extra. Errors name the entry as element index of the list at path.
func (d *entryDecoder) entry(g *grammar, f *fields, path string, index int) {
	p := newParser(g)
	f.emptyAhead()
	// The loop reads headers as wire.NextObject does, but by offset. Every offset in a message
	// fits into 16 bits. Once the compiler knows that, and that src has no room beyond its
	// length, the tests of lengths serve as the bounds checks too.
	src := slices.Clip(d.src)
	for int(uint16(d.at))+wire.HeaderLen <= len(src) {
		start := int(uint16(d.at))
		header := binary.BigEndian.Uint32(src[start : start+wire.HeaderLen : start+wire.HeaderLen])
		size := int(header & wire.MaxLen)
		end := start + size
		if size == 0 || size%4 != 0 || end > len(src) {
			d.failFraming()
			return
		}
		kind := objectKind(header >> 20)
		field := fieldByKind[kind]
		if p.expects(kind, size) {
			p.advance(g, field)
		} else if field = p.take(src[start:], size); field == endOfEntry {
			break
		}
		obj := src[start:end:end]
		d.at = end

		var err error
		switch field {
		case noField:
			d.keepInExtra(&p, f, obj)
		case FieldSRP:
			if f.srp != nil {
				err = fill(f.srp).UnmarshalBinary(obj)
			} else {
				err = add(&f.fault.SRPs, d, &p, field).UnmarshalBinary(obj)
			}
		case FieldRP:
			if f.rps != nil { // in a PCNtf or a PCErr, where P should be clear
				rp := add(f.rps, d, &p, field)
				err = rp.UnmarshalBinary(obj)
				rp.FlipP = !rp.FlipP
			} else {
				p.noteTreeFlag(field, obj)
				err = fill(f.rp).UnmarshalBinary(obj)
			}
		case FieldERO:
			if f.ero != nil {
				err = fill(f.ero).UnmarshalBinary(obj)
			} else {
				err = f.path.ERO.UnmarshalBinary(obj)
			}
		case FieldLSP:
			p.noteTreeFlag(field, obj)
			err = fill(f.lsp).UnmarshalBinary(obj)
		case FieldEndPoints:
			err = fill(f.endPoints).UnmarshalBinary(obj)
		case FieldActualBandwidth:
			err = fill(&f.report.ActualBandwidth).UnmarshalBinary(obj)
		case FieldActualMetrics:
			err = add(&f.report.ActualMetrics, d, &p, field).UnmarshalBinary(obj)
		case FieldRRO:
			err = fill(f.rro).UnmarshalBinary(obj)
		case FieldOF:
			err = fill(f.of()).UnmarshalBinary(obj)
		case FieldLSPA:
			err = fill(&f.attributes.LSPA).UnmarshalBinary(obj)
		case FieldBandwidth:
			err = fill(&f.attributes.Bandwidth).UnmarshalBinary(obj)
		case FieldBUs:
			err = add(&f.attributes.BUs, d, &p, field).UnmarshalBinary(obj)
		case FieldMetrics:
			err = add(f.metrics(), d, &p, field).UnmarshalBinary(obj)
		case FieldIRO:
			err = fill(&f.attributes.IRO).UnmarshalBinary(obj)
		case FieldExistingBandwidth:
			err = fill(&f.request.ExistingBandwidth).UnmarshalBinary(obj)
		case FieldLoadBalancing:
			err = fill(&f.request.LoadBalancing).UnmarshalBinary(obj)
		case FieldNoPath:
			err = fill(&f.response.NoPath).UnmarshalBinary(obj)
		case FieldSVEC:
			err = fill(&f.group.SVEC).UnmarshalBinary(obj)
		case FieldNotifications:
			err = add(&f.notice.Notifications, d, &p, field).UnmarshalBinary(obj)
		case FieldErrors:
			err = add(&f.fault.Errors, d, &p, field).UnmarshalBinary(obj)
		case FieldOpen:
			err = fill(f.open).UnmarshalBinary(obj)
		default: // FieldClose
			err = fill(f.close).UnmarshalBinary(obj)
		}
		if err != nil {
			err = wire.At(err, g.element(field, f.count(field)-1), d.at-size)
			d.err = named(err, entryPath(path, index))
			return
		}
	}
	if left := len(src) - d.at; left > 0 && left < wire.HeaderLen {
		d.failFraming()
		return
	}
	if absent := g.emptiedIfAbsent &^ p.filled; absent != 0 {
		f.emptyAbsent(absent)
	}
	if len(*f.extra) > 0 {
		d.finishExtra(g, f, &p)
	}
}

// failFraming ends decoding, because what is left does not start with a whole object.
func (d *entryDecoder) failFraming() {
	d.err = wire.ObjectOverrun(TypeOf(d.src).element(), d.at, d.rest())
}

// finish returns the outcome of decoding *m, which it empties on an error.
func finish[T any](d *entryDecoder, m *T) error {
	if d.err != nil {
		return wire.Fail(m, d.err)
	}
	return nil
}

// fill makes o present, and returns its value to decode into.
func fill[T any](o *pcep.Optional[T]) *T {
	o.Present = true
	return &o.Value
}

// add returns a further element of list, for the object that p has just taken.
// The list grows once, for all that follow.
func add[S ~[]T, T any](list *S, d *entryDecoder, p *parser, field Field) *T {
	return extend(list, func() { *list = wire.Grow(*list, 1+p.count(field, d.rest())) })
}

// addEntry returns a further element of list, for the next entry of g, and its index.
// The list grows once, for all that follow.
func addEntry[T any](list *[]T, d *entryDecoder, g *grammar) (*T, int) {
	index := len(*list)
	return extend(list, func() { *list = wire.Grow(*list, countEntries(g, d.rest())) }), index
}

// extend lengthens list by one element, and returns that with its old content. If the list
// is full, it first calls grow. Callers that pass the rare work of growing as a function
// literal are small enough to be inlined.
func extend[S ~[]T, T any](list *S, grow func()) *T {
	n := len(*list)
	if n == cap(*list) {
		grow()
	}
	*list = (*list)[:n+1]
	return &(*list)[n]
}
