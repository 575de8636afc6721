package message

import (
	"encoding/binary"
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// An entryDecoder decodes the entries of one message in turn, up to the first error.
type entryDecoder struct {
	src []byte
	at  int // where the next entry starts
	err error
}

// begin checks that src is one message of type t, and returns its flags.
func (d *entryDecoder) begin(t Type) uint8 {
	if !isFrame(d.src) || Type(d.src[1]) != t {
		d.err = frameError(d.src, t)
		return 0
	}
	d.at = wire.HeaderLen
	return d.src[0] & flagsMask
}

// more reports whether anything is left to decode.
func (d *entryDecoder) more() bool { return d.at < len(d.src) && d.err == nil }

func (d *entryDecoder) rest() []byte {
	if d.err != nil {
		return nil
	}
	return d.src[d.at:]
}

func entryPath(list string, index int) string {
	if index < 0 {
		return list
	}
	return wire.Index(list, index)
}

// moreOf is more for a list of g's entries that another kind of entry can follow.
func (d *entryDecoder) moreOf(g *grammar) bool {
	return d.more() && g.ruleFor(d.rest()).ends != always
}

// entry decodes the next entry into f in one pass, which puts each object into its
// field or into Extra. For errors, it is element index of the list at path, or
// with a negative index, the message itself.
func (d *entryDecoder) entry(g *grammar, f *fields, path string, index int) {
	p := newParser(g)
	f.emptyLists()
	for d.at < len(d.src) {
		rest := d.src[d.at:len(d.src):len(d.src)]
		if len(rest) < wire.HeaderLen {
			break
		}
		header := binary.BigEndian.Uint32(rest)
		size, r := int(header&wire.MaxLen), p.grammar.ruleOf(header)
		field := r.field
		// The codec of an object that is in order checks its length.
		if size <= len(rest) && p.inOrder(r, size) {
			p.advance(r, field)
		} else if p.seen&r.ends != 0 {
			break
		} else if field = p.take(r, rest); field == noObject {
			break
		}
		obj := rest[:size:size]
		d.at += size
		var err error
		switch field {
		case FieldUsual:
			f.keep(d, &p, r, obj)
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
				p.heed(r, obj)
				err = fill(f.rp).UnmarshalBinary(obj)
			}
		case FieldERO:
			if f.path != nil {
				err = f.path.ERO.UnmarshalBinary(obj)
			} else {
				err = fill(f.ero).UnmarshalBinary(obj)
			}
		case FieldLSP:
			p.heed(r, obj)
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
		}
		if err != nil {
			d.at -= len(obj)
			d.err = named(wire.At(err, p.grammar.element(field, f.count(field)-1), d.at), entryPath(path, index))
			break
		}
	}
	if rest := d.src[d.at:]; len(rest) > 0 && wire.NextObject(rest) == 0 {
		d.err = wire.ObjectOverrun(TypeOf(d.src).element(), d.at, rest)
	}
	f.empty(p.grammar.singles &^ p.seen)
	if p.unsettled {
		f.settleExtra(p.grammar, p.seen)
	}
}

// aheadOfRoute is the Index of a PATH-ATTRIB that came just ahead of the ERO or RRO in
// the field that its After names. It must stay there when the fields return to RFC
// order, and only the end of the entry shows which field it then follows.
const aheadOfRoute = wire.MaxLen

// keep copies obj, whose rule is r, to Extra.
func (f *fields) keep(d *entryDecoder, p *parser, r *rule, obj []byte) {
	x := add(f.extra, d, p, FieldUsual)
	x.After, x.Index = p.placeOf(r), 0
	if p.grammar.lists.has(x.After) {
		x.Index = uint16(f.count(x.After) - 1)
	}
	p.unsettled = p.unsettled || x.After != p.last || hasUsualPlace(object.Class(obj[0]))
	if object.Class(obj[0]) == object.ClassPathAttrib {
		if next := p.peek(d.rest()); next == FieldERO || next == FieldRRO {
			x.After, x.Index = next, aheadOfRoute
			p.unsettled = true
		}
	}
	wire.Assign(&x.Object, obj)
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
		*list = wire.Grow(*list, 1+p.count(field, d.rest(), wire.MaxLen))
	}
	*list = (*list)[:n+1]
	return &(*list)[n]
}

// addEntry is add for the next entry of a message, and also returns its index.
func addEntry[T any](list *[]T, d *entryDecoder, g *grammar) (*T, int) {
	n := len(*list)
	if n == cap(*list) {
		*list = wire.Grow(*list, countEntries(g, d.rest()))
	}
	*list = (*list)[:n+1]
	return &(*list)[n], n
}

// settleExtra puts Extra into the order of encoding, and names the usual places.
func (f *fields) settleExtra(g *grammar, present fieldSet) {
	extra := *f.extra
	for i := range extra {
		if x := &extra[i]; x.Index == aheadOfRoute {
			x.After, x.Index = g.lastOf(present, g.rank[x.After]-1), 0
			if g.lists.has(x.After) {
				x.Index = uint16(f.count(x.After) - 1)
			}
		}
	}
	if len(extra) > 1 {
		slices.SortStableFunc(extra, func(a, b Extra) int { return int(g.rank[a.After]) - int(g.rank[b.After]) })
	}
	for i := range extra {
		x := &extra[i]
		if class := object.Class(x.Object[0]); hasUsualPlace(class) && x.After == g.usualField(class, present) &&
			(!g.lists.has(x.After) || int(x.Index) == f.count(x.After)-1) {
			x.After, x.Index = FieldUsual, 0
		}
	}
}

// emptyLists empties the lists, and like empty keeps their memory.
func (f *fields) emptyLists() {
	truncate(f.extra)
	if f.attributes != nil {
		truncate(&f.attributes.BUs)
		truncate(&f.attributes.Metrics)
	}
	switch {
	case f.report != nil:
		truncate(&f.report.ActualMetrics)
	case f.group != nil:
		truncate(&f.group.Metrics)
	case f.notice != nil:
		truncate(f.rps)
		truncate(&f.notice.Notifications)
	case f.fault != nil:
		truncate(f.rps)
		truncate(&f.fault.SRPs)
		truncate(&f.fault.Errors)
	}
}

func truncate[S ~[]T, T any](list *S) { *list = (*list)[:0] }

// empty makes the single fields in absent so, and keeps the memory of their slices.
func (f *fields) empty(absent fieldSet) {
	const usuallyAbsent = 1<<FieldSRP | 1<<FieldActualBandwidth | 1<<FieldRRO | 1<<FieldOF | 1<<FieldLSPA | 1<<FieldBandwidth | 1<<FieldIRO
	if absent.has(FieldSRP) {
		o := &f.srp.Value
		f.srp.Present, *o = false, object.SRP{Extra: o.Extra[:0]}
	}
	if absent.has(FieldActualBandwidth) {
		f.report.ActualBandwidth = pcep.Optional[object.Bandwidth]{}
	}
	if absent.has(FieldRRO) {
		f.rro.Present = false
		emptyRoute((*object.ERO)(&f.rro.Value))
	}
	if absent.has(FieldOF) {
		o := f.of()
		o.Present, o.Value.P, o.Value.I, o.Value.Function = false, false, false, 0
		truncate(&o.Value.Extra)
	}
	if absent.has(FieldLSPA) {
		o := &f.attributes.LSPA
		extra := o.Value.Extra[:0]
		*o = pcep.Optional[object.LSPA]{}
		o.Value.Extra = extra
	}
	if absent.has(FieldBandwidth) {
		f.attributes.Bandwidth = pcep.Optional[object.Bandwidth]{}
	}
	if absent.has(FieldIRO) {
		f.attributes.IRO.Present = false
		emptyRoute((*object.ERO)(&f.attributes.IRO.Value))
	}
	if absent&^usuallyAbsent != 0 {
		f.emptyOthers(absent)
	}
}

func (f *fields) emptyOthers(absent fieldSet) {
	if absent.has(FieldERO) && f.ero != nil {
		f.ero.Present = false
		emptyRoute(&f.ero.Value)
	}
	if absent.has(FieldEndPoints) {
		*f.endPoints = pcep.Optional[object.EndPoints]{}
	}
	if absent.has(FieldLSP) {
		o := &f.lsp.Value
		f.lsp.Present, *o = false, object.LSP{Name: o.Name[:0], Extra: o.Extra[:0]}
	}
	if absent.has(FieldRP) {
		f.rp.Present, f.rp.Value = false, object.RP{Extra: f.rp.Value.Extra[:0]}
	}
	if absent.has(FieldExistingBandwidth) {
		f.request.ExistingBandwidth = pcep.Optional[object.Bandwidth]{}
	}
	if absent.has(FieldLoadBalancing) {
		f.request.LoadBalancing = pcep.Optional[object.LoadBalancing]{}
	}
	if absent.has(FieldNoPath) {
		o := &f.response.NoPath
		o.Present, o.Value = false, object.NoPath{Extra: o.Value.Extra[:0]}
	}
	if absent.has(FieldSVEC) {
		o := &f.group.SVEC
		o.Present, o.Value = false, object.SVEC{RequestIDs: o.Value.RequestIDs[:0]}
	}
	if absent.has(FieldClose) {
		f.close.Present, f.close.Value = false, object.Close{Extra: f.close.Value.Extra[:0]}
	}
	if absent.has(FieldOpen) {
		f.open.Present = false
		emptyOpen(&f.open.Value)
	}
}

func emptyRoute(o *object.ERO) { o.P, o.I, o.Hops = false, false, o.Hops[:0] }

func emptyOpen(o *object.Open) {
	old, setup := o.PathSetup.Value, &o.PathSetup.Value
	*o = object.Open{Extra: o.Extra[:0]}
	setup.Types, setup.SRv6.Value.MSDs, setup.Extra = old.Types[:0], old.SRv6.Value.MSDs[:0], old.Extra[:0]
}
