package p2mp

import (
	"encoding"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// A writer appends objects until one fails.
type writer struct {
	b   []byte
	err error
}

func (w *writer) put(element string, o encoding.BinaryAppender) {
	if w.err == nil {
		w.b, w.err = o.AppendBinary(w.b)
		w.err = wire.At(w.err, element, 0)
	}
}

type appender[T any] interface {
	*T
	encoding.BinaryAppender
}

func putOptional[T any, P appender[T]](w *writer, element string, o *pcep.Optional[T]) {
	if o.Present {
		w.put(element, P(&o.Value))
	}
}

func putAll[T any, P appender[T]](w *writer, element string, list []T) {
	for i := range list {
		w.put(element, P(&list[i]))
	}
}

// appendMessage appends all of t as one message.
func (t *Tree) appendMessage(dst []byte, compressed, more bool) ([]byte, error) {
	var w writer
	t.putExtra(&w, first)
	t.putHead(&w, compressed, more)
	t.putExtra(&w, afterHead)
	t.putGroups(&w)
	if !t.stateful() {
		putOptional(&w, "Tree.LSP", &t.LSP)
	}
	putOptional(&w, "Tree.NoPath", &t.NoPath)
	if len(t.Unreachable) > 0 {
		w.put("Tree.Unreachable", &object.UnreachDestination{Destinations: t.Unreachable})
	}
	t.putExtra(&w, beforeAttributes)
	putOptional(&w, "Tree.OF", &t.OF)
	putOptional(&w, "Tree.LSPA", &t.LSPA)
	putOptional(&w, "Tree.Bandwidth", &t.Bandwidth)
	putAll(&w, "Tree.BUs", t.BUs)
	putAll(&w, "Tree.Metrics", t.Metrics)
	t.putExtra(&w, afterMetrics)
	putOptional(&w, "Tree.IRO", &t.IRO)
	t.putExtra(&w, last)
	if w.err != nil {
		return dst, w.err
	}
	return message.Append(dst, t.Type, w.b)
}

func (t *Tree) putHead(w *writer, compressed, more bool) {
	if !t.stateful() {
		rp := t.RP.Value
		rp.Flags = rp.Flags&^object.RPFragmentation | object.RPP2MP | flagIf(compressed, object.RPEROCompression) | flagIf(more, object.RPFragmentation)
		w.put("Tree.RP", &rp)
		return
	}
	lsp := t.LSP.Value
	lsp.Flags = lsp.Flags&^object.LSPFragmentation | object.LSPP2MP | flagIf(compressed, object.LSPEROCompression) | flagIf(more, object.LSPFragmentation)
	putOptional(w, "Tree.SRP", &t.SRP)
	w.put("Tree.LSP", &lsp)
}

func flagIf[F object.RPFlags | object.LSPFlags](set bool, flag F) F {
	return F(wire.Bit(set, uint32(flag)))
}

// A place is where an object of Extra goes.
type place int

const (
	first place = iota
	afterHead
	beforeAttributes
	afterMetrics
	last
)

func (t *Tree) placeOf(x *message.Extra) place {
	switch class := x.Object.Class(); {
	case x.After == message.FieldStart:
		return first
	case class == object.ClassBNC:
		return afterMetrics
	case class != object.ClassAssociation:
		return last
	}
	switch t.Type { // RFC 8697 section 6.3
	case message.TypePCRpt, message.TypePCUpd:
		return afterHead
	case message.TypePCReq:
		return afterMetrics
	}
	return beforeAttributes
}

func (t *Tree) putExtra(w *writer, p place) {
	for i := range t.Extra {
		if x := &t.Extra[i]; t.placeOf(x) == p {
			w.put(wire.Index("Tree.Extra", i), x.Object)
		}
	}
}

// putGroups writes each group with its routes. A report has the actual ones in a second round.
func (t *Tree) putGroups(w *writer) {
	for i := range t.Groups {
		g := &t.Groups[i]
		t.putLeaves(w, g)
		if t.Type == message.TypePCReq {
			putRoutes(w, actual, g.Actual)
		} else if len(g.Intended) == 0 && g.Source.IsValid() {
			w.put("Tree.Groups", &object.ERO{})
		}
		putRoutes(w, intended, g.Intended)
		if b, ok := g.ExistingBandwidth.Get(); ok {
			w.put("Tree.Groups", &object.Bandwidth{Existing: true, Value: b})
		}
	}
	if t.Type != message.TypePCRpt {
		return
	}
	putOptional(w, "Tree.ActualBandwidth", &t.ActualBandwidth)
	putAll(w, "Tree.ActualMetrics", t.ActualMetrics)
	recorded := false
	for i := range t.Groups {
		if g := &t.Groups[i]; len(g.Actual) > 0 {
			t.putLeaves(w, g)
			putRoutes(w, actual, g.Actual)
			recorded = true
		}
	}
	// Only an RRO after them makes attributes the actual ones.
	if !recorded && (t.ActualBandwidth.Present || len(t.ActualMetrics) > 0) {
		w.put("Tree.Groups", &object.RRO{})
	}
}

func (t *Tree) putLeaves(w *writer, g *Group) {
	if g.Source.IsValid() {
		w.put("Tree.Groups", &object.P2MPEndPoints{LeafType: g.Type, Source: g.Source, Destinations: g.Leaves})
	}
	if status, ok := g.Status.Get(); ok {
		w.put("Tree.Groups", &object.S2LS{Status: status})
	}
}

func putRoutes(w *writer, kind routeKind, routes []Route) {
	for _, r := range routes {
		switch o := (&object.ERO{Hops: r.Hops}); {
		case kind == intended && !r.Secondary:
			w.put("Tree.Groups", o)
		case kind == intended:
			w.put("Tree.Groups", (*object.SERO)(o))
		case !r.Secondary:
			w.put("Tree.Groups", (*object.RRO)(o))
		default:
			w.put("Tree.Groups", (*object.SRRO)(o))
		}
	}
}
