package main

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"net/netip"
	"reflect"
	"strconv"

	"github.com/pcepwire/pcepwire/internal/plan"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// A tree appends the elements of a message to b. It follows their plans, so a
// new field or element shows up unaided, under the name that errors use for it.
type tree struct {
	b           []byte
	messageType message.Type
	spread      bool // every field has a line of its own
	marks       routeMarks
}

func appendTree(b []byte, m message.Message) []byte {
	t := tree{b: b, messageType: m.Type()}
	p, v := plan.For(m)
	t.fields(1, p, v)
	return t.b
}

func (t *tree) add(text string)  { t.b = append(t.b, text...) }
func (t *tree) number(n uint64)  { t.b = strconv.AppendUint(t.b, n, 10) }
func (t *tree) indent(depth int) { t.b = appendIndent(t.b, depth) }

// fields gives each field of the struct v its lines, and reports whether all are plain values.
func (t *tree) fields(depth int, p *plan.Plan, v reflect.Value) (flat bool) {
	flat = true
	for field, i := p.Next(plan.InText, v, 0); i >= 0; field, i = p.Next(plan.InText, v, i+1) {
		name, fp := p.Fields[i].GoName, p.Fields[i].Plan
		if fp.Kind == plan.Optional {
			fp, field = fp.Elem, field.Field(0)
		}
		switch {
		case name == "P", name == "I", name == "FlipP":
		case isPlain(fp):
			t.indent(depth)
			t.add(name)
			t.add(": ")
			t.measure(name, fp, field, v)
			t.add("\n")
		case fp.Kind == plan.List && !fp.IsRaw():
			t.items(depth, name, fp.Elem, field, v)
			flat = false
		default:
			t.indent(depth)
			t.add(name)
			t.element(depth, fp, field, v)
			flat = false
		}
	}
	return flat
}

// isPlain reports whether a value is one piece of text, as a list of numbers is.
func isPlain(p *plan.Plan) bool {
	if p.Kind == plan.List && !p.Leaf {
		kind := p.Elem.Type.Kind()
		return kind != reflect.Struct && kind != reflect.Slice
	}
	return !p.IsRaw() && (p.Leaf || p.Kind != plan.Struct)
}

func (t *tree) items(depth int, name string, p *plan.Plan, list, owner reflect.Value) {
	for i := range list.Len() {
		t.indent(depth)
		t.add(name)
		t.add("[")
		t.number(uint64(i))
		t.add("]")
		if depth == 1 { // the depth of entries
			t.marks.add(list.Index(i))
		}
		t.element(depth, p, list.Index(i), owner)
	}
}

// element appends all that follows the name of v, which is in the struct owner.
func (t *tree) element(depth int, p *plan.Plan, v, owner reflect.Value) {
	if p, v = rawOf(p, v); p.IsRaw() {
		t.raw(depth, p, v, owner)
		return
	}
	if hop, ok := v.Addr().Interface().(*object.Hop); ok && len(hop.Raw) > 0 {
		t.rawHop(depth, hop, owner)
		return
	}
	t.flags(t.headerFlags(p, v))
	t.content(depth, p, v)
}

// headerFlags returns P and I, if v is an object.
func (t *tree) headerFlags(p *plan.Plan, v reflect.Value) (flagP, flagI bool) {
	for i := range p.Fields {
		switch f := &p.Fields[i]; f.GoName {
		case "P":
			flagP = f.In(v).Bool()
		case "I":
			flagI = f.In(v).Bool()
		case "FlipP": // the RFCs prescribe P, but for an RP that a PCNtf or a PCErr quotes
			_, isRP := v.Addr().Interface().(*object.RP)
			flagP = f.In(v).Bool() == (isRP && (t.messageType == message.TypePCNtf || t.messageType == message.TypePCErr))
		}
	}
	return flagP, flagI
}

func (t *tree) flags(p, i bool) {
	switch {
	case p && i:
		t.add(" (PI)")
	case p:
		t.add(" (P)")
	case i:
		t.add(" (I)")
	}
}

// content ends the line that has the label of v, and appends what v holds.
func (t *tree) content(depth int, p *plan.Plan, v reflect.Value) {
	if isPlain(p) {
		t.add(": ")
		t.value(p, v)
		t.add("\n")
		return
	}
	label, flat := len(t.b), false
	if t.add("\n"); p.Kind == plan.List {
		t.items(depth+1, "", p.Elem, v, reflect.Value{})
	} else {
		flat = t.fields(depth+1, p, v)
	}
	if len(t.b) == label+1 {
		t.b = append(append(append(t.b[:label], ": "...), withoutFields(v)...), '\n')
	} else if flat && !t.spread {
		t.join(label, depth+1)
	}
}

// join moves the lines of fields into that of their label, which ends at index label, if they fit.
func (t *tree) join(label, depth int) {
	margin, lines := depth*len(indent), t.b[label+1:]
	width := label - bytes.LastIndexByte(t.b[:label], '\n') - 1
	if width+len(lines)-margin*bytes.Count(lines, newline) > lineWidth {
		return
	}
	// Each field gives up more than it gains, so this never overtakes what it reads.
	t.b = t.b[:label]
	for separator := ": "; len(lines) > 0; separator = ", " {
		colon, end := bytes.IndexByte(lines, ':'), bytes.IndexByte(lines, '\n')
		t.add(separator)
		t.b = append(append(t.b, lines[margin:colon]...), lines[colon+1:end]...)
		lines = lines[end+1:]
	}
	t.add("\n")
}

// value appends a plain value.
func (t *tree) value(p *plan.Plan, v reflect.Value) {
	start := len(t.b)
	switch {
	case p.Leaf && p.Codes != nil && v.Uint() < plan.SmallCodes:
		t.add(p.Codes.Strings()[v.Uint()])
	case p.Leaf:
		t.leaf(p, v)
	case p.Kind == plan.Uint:
		t.number(v.Uint())
	case p.Kind == plan.List:
		for i := range v.Len() {
			if i > 0 {
				t.add(listSeparator(p.Elem))
			}
			t.value(p.Elem, v.Index(i))
		}
	default:
		t.b = fmt.Append(t.b, v)
	}
	if len(t.b) == start {
		t.add("empty")
	}
}

func (t *tree) leaf(p *plan.Plan, v reflect.Value) {
	switch x := v.Addr().Interface().(type) {
	case *netip.Addr:
		t.b = x.AppendTo(t.b)
	case *pcep.Bytes:
		t.b = hex.AppendEncode(t.b, *x)
	case fmt.Stringer:
		if p.Kind == plan.List { // a name
			t.b = append(appendPrintable(append(t.b, '"'), x.String()), '"')
		} else {
			t.b = appendPrintable(t.b, x.String())
		}
	}
}
