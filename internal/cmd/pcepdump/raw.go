package main

import (
	"reflect"

	"github.com/pcepwire/pcepwire/internal/plan"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/vendorext"
	"github.com/pcepwire/pcepwire/tlv"
)

// rawOf returns the object of a message.Extra, whose place is not shown, and anything else as it is.
func rawOf(p *plan.Plan, v reflect.Value) (*plan.Plan, reflect.Value) {
	if extra, ok := v.Addr().Interface().(*message.Extra); ok {
		return plan.For(&extra.Object)
	}
	return p, v
}

// raw appends what a raw TLV or object is, and its fields or else its content in hex.
// Only the tree shows vendors' forms (vendor.go): JSON keeps them in hex.
func (t *tree) raw(depth int, p *plan.Plan, v, owner reflect.Value) {
	m := p.Decode(v, owner)
	var holder any
	if owner.IsValid() {
		holder = owner.Addr().Interface()
	}
	var (
		form    vendorForm
		header  object.Header
		content []byte
	)
	switch raw := v.Addr().Interface().(type) {
	case *tlv.Raw:
		form, content = vendorTLV(*raw, holder), raw.Value()
		t.add(" TLV ")
		if _, ciscos := holder.(*vendorext.CiscoPolicy); ciscos || m.StandIn != nil { // IANA's name does not apply
			t.number(uint64(raw.Type()))
			m.Codec = nil
		} else {
			t.add(raw.Type().String())
		}
	case *object.Raw:
		form, header, content = vendorObject(*raw, m.Codec), raw.Header(), raw.Body()
		t.add(" object ")
		if t.add(header.Class.String()); m.Codec == nil {
			t.add(" type ")
			t.number(uint64(header.Type))
		}
		t.add(t.marks[&(*raw)[0]])
	}
	var shown any = m.Codec
	if form.codec != nil {
		t.vendor(form.name)
		shown = form.codec
	} else if m.Codec == nil {
		t.add(" (raw)")
		shown = pointerTo(pcep.Bytes(content))
	}
	t.flags(header.P, header.I)
	p, v = plan.For(shown)
	t.content(depth, p, v)
}

// rawHop appends a hop that has no fields of its own.
func (t *tree) rawHop(depth int, hop *object.Hop, owner reflect.Value) {
	var shown any = hop
	if exrs := new(object.EXRS); hop.Type == object.HopEXRS && exrs.UnmarshalBinary(hop.Raw) == nil {
		t.add(" " + hop.Type.String())
		shown = exrs
	} else if sr, ok := vendorHop(hop, owner); ok {
		t.vendor("pre-standard type 5")
		shown = sr
	}
	p, v := plan.For(shown)
	t.content(depth, p, v)
}

func (t *tree) vendor(form string) {
	t.add(" (vendor: ")
	t.add(form)
	t.add(")")
}

func pointerTo[T any](v T) *T { return &v }
