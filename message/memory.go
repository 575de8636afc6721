package message

import (
	"reflect"
	"slices"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// A visitor goes to every slice in a message, either to replace it with a copy
// or to add up its size.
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

func (m *Open) visit(v *visitor) {
	v.open(&m.Open.Value)
	v.extras(&m.Extra)
}

func (m *Close) visit(v *visitor) {
	v.tlvs(&m.Close.Value.Extra)
	v.extras(&m.Extra)
}

func (m *PCReq) visit(v *visitor) {
	entries(v, &m.SyncGroups)
	entries(v, &m.Requests)
}

func (m *PCRep) visit(v *visitor) {
	entries(v, &m.SyncGroups)
	entries(v, &m.Responses)
}

func (m *Keepalive) visit(v *visitor)  { v.objects(&m.Objects) }
func (m *StartTLS) visit(v *visitor)   { v.objects(&m.Objects) }
func (m *Unknown) visit(v *visitor)    { v.objects(&m.Objects) }
func (m *PCNtf) visit(v *visitor)      { entries(v, &m.Notices) }
func (m *PCErr) visit(v *visitor)      { entries(v, &m.Faults) }
func (m *PCRpt) visit(v *visitor)      { entries(v, &m.Reports) }
func (m *PCUpd) visit(v *visitor)      { entries(v, &m.Updates) }
func (m *PCInitiate) visit(v *visitor) { entries(v, &m.Initiations) }

func (g *SyncGroup) visit(v *visitor) {
	slice(v, &g.SVEC.Value.RequestIDs)
	v.tlvs(&g.OF.Value.Extra)
	slice(v, &g.Metrics)
	v.extras(&g.Extra)
}

func (r *Request) visit(v *visitor) {
	v.tlvs(&r.RP.Value.Extra)
	v.lsp(&r.LSP.Value)
	v.path(&r.RRO.Value.Hops, &r.Attributes, &r.Extra)
}

func (r *Response) visit(v *visitor) {
	v.tlvs(&r.RP.Value.Extra)
	v.lsp(&r.LSP.Value)
	v.tlvs(&r.NoPath.Value.Extra)
	v.attributes(&r.Attributes)
	v.extras(&r.Extra)
	entries(v, &r.Paths)
}

func (p *Path) visit(v *visitor) { v.path(&p.ERO.Hops, &p.Attributes, &p.Extra) }

func (n *Notice) visit(v *visitor) {
	v.rps(&n.RPs)
	list := slice(v, &n.Notifications)
	for i := range list {
		v.tlvs(&list[i].Extra)
	}
	v.extras(&n.Extra)
}

func (f *Fault) visit(v *visitor) {
	v.rps(&f.RPs)
	srps, errs := slice(v, &f.SRPs), slice(v, &f.Errors)
	for i := range srps {
		v.tlvs(&srps[i].Extra)
	}
	for i := range errs {
		v.tlvs(&errs[i].Extra)
	}
	v.open(&f.Open.Value)
	v.extras(&f.Extra)
}

// visit must go to the same slices as CopyFrom.
func (r *Report) visit(v *visitor) {
	v.tlvs(&r.SRP.Value.Extra)
	v.lsp(&r.LSP.Value)
	slice(v, &r.ActualMetrics)
	v.hops(&r.RRO.Value.Hops)
	v.path(&r.ERO.Value.Hops, &r.Attributes, &r.Extra)
}

func (u *Update) visit(v *visitor) {
	v.tlvs(&u.SRP.Value.Extra)
	v.lsp(&u.LSP.Value)
	v.path(&u.ERO.Value.Hops, &u.Attributes, &u.Extra)
}

func (n *Initiation) visit(v *visitor) {
	v.tlvs(&n.SRP.Value.Extra)
	v.lsp(&n.LSP.Value)
	v.path(&n.ERO.Value.Hops, &n.Attributes, &n.Extra)
}
