package message

import (
	"reflect"
	"slices"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// A visitor goes to every slice in a message, either to replace it with a copy
// or to add up its size. Each message and entry has a visit method that lists its slices.
type visitor struct {
	job   visitorJob
	bytes int // the sum so far
}

type visitorJob uint8

const (
	cloning          visitorJob = iota
	addingCapacities            // all that a value holds, also beyond the length of a list
	addingLengths               // what its content needs
)

// slice visits *s, and returns the elements that may have slices of their own.
func slice[S ~[]E, E any](v *visitor, s *S) S {
	switch {
	case cap(*s) == 0:
		return nil
	case v.job == addingCapacities:
		v.bytes += cap(*s) * int(reflect.TypeFor[E]().Size())
		return (*s)[:cap(*s)]
	case v.job == addingLengths:
		v.bytes += len(*s) * int(reflect.TypeFor[E]().Size())
	case len(*s) == 0:
		*s = nil
	default:
		*s = slices.Clone(*s)
	}
	return *s
}

func byteSlices[S ~[]E, E ~[]byte](v *visitor, s *S) {
	list := slice(v, s)
	for i := range list {
		slice(v, &list[i])
	}
}

func (v *visitor) tlvs(l *tlv.List) {
	if cap(*l) > 0 {
		byteSlices(v, l)
	}
}

func (v *visitor) objects(l *[]object.Raw) { byteSlices(v, l) }

func (v *visitor) extras(l *Extras) {
	list := slice(v, l)
	for i := range list {
		slice(v, &list[i].Object)
	}
}

func (v *visitor) hops(l *[]object.Hop) {
	list := slice(v, l)
	for i := range list {
		if cap(list[i].Raw) > 0 {
			slice(v, &list[i].Raw)
		}
	}
}

func (v *visitor) rps(l *[]object.RP) {
	list := slice(v, l)
	for i := range list {
		v.tlvs(&list[i].Extra)
	}
}

func (v *visitor) lsp(o *object.LSP) {
	slice(v, &o.Name)
	v.tlvs(&o.Extra)
}

func (v *visitor) open(o *object.Open) {
	setup := &o.PathSetup.Value
	slice(v, &setup.Types)
	slice(v, &setup.SRv6.Value.MSDs)
	byteSlices(v, &setup.Extra)
	v.tlvs(&o.Extra)
}

// path visits what most entries have.
func (v *visitor) path(hops *[]object.Hop, a *Attributes, extra *Extras) {
	v.hops(hops)
	v.attributes(a)
	v.extras(extra)
}

func (v *visitor) attributes(a *Attributes) {
	v.tlvs(&a.OF.Value.Extra)
	v.tlvs(&a.LSPA.Value.Extra)
	slice(v, &a.BUs)
	slice(v, &a.Metrics)
	v.hops(&a.IRO.Value.Hops)
}

type visitable[T any] interface {
	*T
	visit(*visitor)
}

func entries[T any, P visitable[T]](v *visitor, s *[]T) {
	list := slice(v, s)
	for i := range list {
		P(&list[i]).visit(v)
	}
}
