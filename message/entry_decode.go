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

// begin checks that src is one message of type t, and returns its flags.
func (d *entryDecoder) begin(t Type) uint8 {
	src := d.src
	if !isFrame(src) || Type(src[1]) != t {
		d.err = frameError(src, t)
		return 0
	}
	flags := src[0] & flagsMask
	d.at = wire.HeaderLen
	return flags
}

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
	f.emptyLists()
	// The loop reads headers as wire.NextObject does, but with offsets in a clipped slice.
	// Its tests of lengths then serve as the bounds checks too.
	src := slices.Clip(d.src)
	for start := uint(d.at); start+wire.HeaderLen <= uint(len(src)); {
		header := binary.BigEndian.Uint32(src[start : start+wire.HeaderLen : start+wire.HeaderLen])
		size := int(header & wire.MaxLen)
		end := start + uint(size)
		if size < wire.HeaderLen || size%4 != 0 || end > uint(len(src)) {
			break // broken framing, which is reported below
		}
		r := p.grammar.ruleForHeader(header)
		field := r.field
		if p.expects(r, size) {
			p.advance(r)
		} else if field = p.take(r, src[start:], size); field == endOfEntry {
			break
		}
		obj := src[start:end:end]
		start, d.at = end, int(end)

		var err error
		switch field {
		case FieldSRP:
			if f.fault != nil {
				err = add(&f.fault.SRPs, d, &p, field).UnmarshalBinary(obj)
			} else {
				err = fill(f.srp).UnmarshalBinary(obj)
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
			if f.path != nil {
				err = f.path.ERO.UnmarshalBinary(obj)
			} else {
				err = fill(f.ero).UnmarshalBinary(obj)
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
		case FieldClose:
			err = fill(f.close).UnmarshalBinary(obj)
		default: // noField
			d.keepInExtra(&p, f, r, obj)
		}
		if err != nil {
			err = wire.At(err, g.element(field, f.count(field)-1), d.at-size)
			d.err = named(err, entryPath(path, index))
			return
		}
	}
	if d.at < len(d.src) && wire.NextObject(d.rest()) == 0 {
		d.err = wire.ObjectOverrun(TypeOf(d.src).element(), d.at, d.rest())
		return
	}
	f.emptySingles(g.fields &^ g.lists &^ p.filled)
	if len(*f.extra) > 0 {
		d.finishExtra(g, f, p.filled)
	}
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
	n := len(*list)
	if n == cap(*list) {
		*list = wire.Grow(*list, 1+p.count(field, d.rest()))
	}
	*list = (*list)[:n+1]
	return &(*list)[n]
}

// addEntry returns a further element of list, for the next entry of g, and its index.
// The list grows once, for all that follow.
func addEntry[T any](list *[]T, d *entryDecoder, g *grammar) (*T, int) {
	n := len(*list)
	if n == cap(*list) {
		*list = wire.Grow(*list, countEntries(g, d.rest()))
	}
	*list = (*list)[:n+1]
	return &(*list)[n], n
}
