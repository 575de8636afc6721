package message

import (
	"bytes"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// The limit on what a report holds after CopyFrom. The slack is what lets a
// route of an ordinary length go and come back without an allocation.
const (
	keptFactor = 4
	keptSlack  = 8 << 10
)

// CopyFrom makes r a deep copy of src, in the memory that r already has. Use it
// to keep each LSP's latest report in a table. Afterwards r has none of its old
// content and shares no memory with src; an empty slice may differ from src's in
// being nil or not. r.CopyFrom(r) does nothing.
//
// It allocates only where src needs more room than r has. A list or an object
// that goes leaves its memory in r for when it comes back. That memory is limited:
// all the slices of r, with their spare capacity and the buffers beyond a list's
// length, take at most four times the bytes that src's content needs plus 8 KiB,
// which is room for about 60 hops. Rather than exceed that, CopyFrom drops them all
// and allocates as Clone does.
//
// r may be zero, decoded, a Clone or a literal, even one that has the same slice
// in two fields. But CopyFrom writes into r's slices, so nothing else may still
// need them: a shallow copy, such as old := *r, is overwritten, whereas a Clone is
// not. The exception is src itself. If r and src are shallow copies of each other,
// src stays as it is and r gets new memory, provided that each slice that they share
// is in only one field or element, the same in both.
func (r *Report) CopyFrom(src *Report) {
	if r == src {
		return
	}
	old := *r
	*r = *src
	var c copier
	c.hops(&r.ERO.Value.Hops, old.ERO.Value.Hops)
	c.hops(&r.RRO.Value.Hops, old.RRO.Value.Hops)
	c.hops(&r.IRO.Value.Hops, old.IRO.Value.Hops)
	c.tlvs(&r.SRP.Value.Extra, old.SRP.Value.Extra)
	c.tlvs(&r.LSP.Value.Extra, old.LSP.Value.Extra)
	c.tlvs(&r.OF.Value.Extra, old.OF.Value.Extra)
	c.tlvs(&r.LSPA.Value.Extra, old.LSPA.Value.Extra)
	c.extras(&r.Extra, old.Extra)
	copyFlat(&c, &r.LSP.Value.Name, old.LSP.Value.Name)
	copyFlat(&c, &r.ActualMetrics, old.ActualMetrics)
	copyFlat(&c, &r.Metrics, old.Metrics)
	copyFlat(&c, &r.BUs, old.BUs)

	spoilt := r.listsOverlap() || !r.sameBytes(src) || c.rawHops && !r.sameRawHops(src)
	if spoilt || c.spare && r.holdsTooMuch() {
		*r = *src
		r.visit(&visitor{job: cloning})
	}
}

// A copier moves the slices of a shallow copy into memory that is already there.
// Each of its functions takes the slice to replace, and the old one to reuse.
type copier struct {
	spare   bool // a slice has more capacity than it needs
	rawHops bool // a hop has a buffer
}

// roomFor returns a slice as long as src, in the memory of old if that serves.
// Its elements still have their old content, and so their buffers.
func roomFor[S ~[]E, E any](c *copier, src, old S) S {
	if sameArray(src, old) {
		old = nil
	}
	if cap(old) > len(src) {
		c.spare = true
	}
	return wire.Resize(old, len(src))
}

// copyFlat is for elements that have no slices of their own.
func copyFlat[S ~[]E, E any](c *copier, s *S, old S) {
	if src := *s; cap(src) > 0 || cap(old) > 0 {
		*s = roomFor(c, src, old)
		copy(*s, src)
	}
}

func (c *copier) hops(s *[]object.Hop, old []object.Hop) {
	src := *s
	if cap(src) == 0 && cap(old) == 0 {
		return
	}
	list := roomFor(c, src, old)
	for i := range list {
		hop := &list[i]
		buffer := hop.Raw
		*hop = src[i]
		if cap(src[i].Raw) > 0 || cap(buffer) > 0 {
			c.rawHops = true
			copyFlat(c, &hop.Raw, buffer)
		}
	}
	*s = list
}

func (c *copier) tlvs(s *tlv.List, old tlv.List) {
	src := *s
	if cap(src) == 0 && cap(old) == 0 {
		return
	}
	list := roomFor(c, src, old)
	for i, buffer := range list {
		list[i] = src[i]
		copyFlat(c, &list[i], buffer)
	}
	*s = list
}

func (c *copier) extras(s *Extras, old Extras) {
	src := *s
	if cap(src) == 0 && cap(old) == 0 {
		return
	}
	list := roomFor(c, src, old)
	for i := range list {
		buffer := list[i].Object
		list[i] = src[i]
		copyFlat(c, &list[i].Object, buffer)
	}
	*s = list
}

// holdsTooMuch reports whether r is over the limit that CopyFrom states.
func (r *Report) holdsTooMuch() bool {
	held := visitor{job: addingCapacities}
	r.visit(&held)
	if held.bytes <= keptSlack {
		return false
	}
	needed := visitor{job: addingLengths}
	r.visit(&needed)
	return held.bytes > keptFactor*needed.bytes+keptSlack
}

// sameArray reports whether a and b start or end at the same element, as a slice
// and its shallow copy do, even if one of them has been shortened.
func sameArray[S ~[]E, E any](a, b S) bool {
	if cap(a) == 0 || cap(b) == 0 {
		return false
	}
	a, b = a[:cap(a)], b[:cap(b)]
	return &a[0] == &b[0] || &a[len(a)-1] == &b[len(b)-1]
}

// A literal can have the same memory in two places, such as one route as its ERO
// and its RRO. Copying into one place then spoils the other. The functions below
// notice that: by address for hops and metrics, and by content for bytes, whose
// buffers can be too many to compare in pairs.

func (r *Report) listsOverlap() bool {
	ero, rro, iro := r.ERO.Value.Hops, r.RRO.Value.Hops, r.IRO.Value.Hops
	return overlap(ero, rro) || overlap(ero, iro) || overlap(rro, iro) || overlap(r.Metrics, r.ActualMetrics)
}

func overlap[E any](a, b []E) bool {
	return len(a) > 0 && len(b) > 0 && (hasElement(a, &b[0]) || hasElement(b, &a[0]))
}

func hasElement[E any](list []E, element *E) bool {
	for i := range list {
		if &list[i] == element {
			return true
		}
	}
	return false
}

// sameBytes compares all the buffers of r with those of src, except the hops'.
// The lists must be of the same lengths.
func (r *Report) sameBytes(src *Report) bool {
	for i := range r.Extra {
		if !bytes.Equal(r.Extra[i].Object, src.Extra[i].Object) {
			return false
		}
	}
	return bytes.Equal(r.LSP.Value.Name, src.LSP.Value.Name) &&
		sameTLVs(r.SRP.Value.Extra, src.SRP.Value.Extra) &&
		sameTLVs(r.LSP.Value.Extra, src.LSP.Value.Extra) &&
		sameTLVs(r.OF.Value.Extra, src.OF.Value.Extra) &&
		sameTLVs(r.LSPA.Value.Extra, src.LSPA.Value.Extra)
}

func sameTLVs(a, b tlv.List) bool {
	for i := range a {
		if !bytes.Equal(a[i], b[i]) {
			return false
		}
	}
	return true
}

// sameRawHops is sameBytes for the hops.
func (r *Report) sameRawHops(src *Report) bool {
	return sameRaws(r.ERO.Value.Hops, src.ERO.Value.Hops) &&
		sameRaws(r.RRO.Value.Hops, src.RRO.Value.Hops) &&
		sameRaws(r.IRO.Value.Hops, src.IRO.Value.Hops)
}

func sameRaws(a, b []object.Hop) bool {
	for i := range a {
		if !bytes.Equal(a[i].Raw, b[i].Raw) {
			return false
		}
	}
	return true
}
