package jsonx

import (
	"bytes"
	"encoding"
	"encoding/json"
	"net/netip"
	"reflect"
	"strconv"

	"github.com/pcepwire/pcepwire/internal/plan"
)

// Style says how raw elements are written.
type Style bool

const (
	// Plain gives exactly what json.Marshal gives.
	Plain Style = false
	// Expanded writes a raw element as {"NameOfItsCodec": fields}, if the fields
	// encode to exactly its bytes.
	Expanded Style = true
)

// Append appends the JSON of v, which is fast if v points to one of the
// library's types. On an error it returns nil.
func (s Style) Append(dst []byte, v any) ([]byte, error) {
	if pointer := reflect.ValueOf(v); pointer.Kind() != reflect.Pointer || pointer.IsNil() {
		return appendMarshaled(dst, v)
	}
	p, value := plan.For(v)
	return s.value(dst, p, value, reflect.Value{})
}

// value appends v, which is in the struct owner.
func (s Style) value(dst []byte, p *plan.Plan, v, owner reflect.Value) ([]byte, error) {
	if s == Expanded && p.IsRaw() {
		if m := p.Decode(v, owner); m.Codec != nil && !m.TextOnly && encodesTo(m.Codec, v.Bytes()) {
			return s.codec(dst, m.Codec)
		} else if m.StandIn != nil {
			p, v = plan.For(m.StandIn)
		}
	}
	switch p.JSON {
	case plan.ByText:
		return appendText(dst, p, v)
	case plan.ByJSON:
		// The library's own methods write compact JSON, escaped as json.Marshal does it.
		b, err := v.Addr().Interface().(json.Marshaler).MarshalJSON()
		if err != nil {
			return nil, err
		}
		return append(dst, b...), nil
	case plan.ByEncodingJSON:
		return appendMarshaled(dst, v.Addr().Interface())
	}
	switch {
	case p.Kind == plan.Uint:
		return strconv.AppendUint(dst, v.Uint(), 10), nil
	case p.Kind == plan.Bool:
		return strconv.AppendBool(dst, v.Bool()), nil
	case p.Kind == plan.Struct:
		return s.object(dst, p, v)
	case p.Kind == plan.Optional && v.Field(1).Bool():
		return s.value(dst, p.Elem, v.Field(0), owner)
	case p.Kind == plan.List && !v.IsNil():
		return s.array(dst, p, v, owner)
	}
	return append(dst, "null"...), nil
}

func (s Style) object(dst []byte, p *plan.Plan, v reflect.Value) (_ []byte, err error) {
	dst = append(dst, '{')
	empty := len(dst)
	for field, i := p.Next(plan.InJSON, v, 0); i >= 0; field, i = p.Next(plan.InJSON, v, i+1) {
		f := &p.Fields[i]
		if len(dst) > empty {
			dst = append(dst, ',')
		}
		if dst, err = s.value(appendKey(dst, f.Key), f.Plan, field, v); err != nil {
			return nil, inKey(f.Key, err)
		}
	}
	return append(dst, '}'), nil
}

func (s Style) array(dst []byte, p *plan.Plan, v, owner reflect.Value) (_ []byte, err error) {
	dst = append(dst, '[')
	start, n := len(dst), v.Len()
	for i := range n {
		if i > 0 {
			dst = append(plan.Room(dst, start, i, n), ',')
		}
		if dst, err = s.value(dst, p.Elem, v.Index(i), owner); err != nil {
			return nil, atIndex(i, err)
		}
	}
	return append(dst, ']'), nil
}

func encodesTo(codec plan.Element, raw []byte) bool {
	b, err := codec.AppendBinary(make([]byte, 0, len(raw)))
	return err == nil && bytes.Equal(b, raw)
}

func (s Style) codec(dst []byte, codec plan.Element) (_ []byte, err error) {
	p, v := plan.For(codec)
	if p.Kind == plan.List && v.IsNil() {
		v.Set(reflect.MakeSlice(p.Type, 0, 0)) // [], since null is not read here
	}
	if dst, err = s.value(appendKey(append(dst, '{'), p.Name), p, v, reflect.Value{}); err != nil {
		return nil, inKey(p.Name, err)
	}
	return append(dst, '}'), nil
}

// appendKey appends a key that needs no escapes, and its colon.
func appendKey(dst []byte, key string) []byte {
	return append(append(append(dst, '"'), key...), '"', ':')
}

func appendText(dst []byte, p *plan.Plan, v reflect.Value) ([]byte, error) {
	if p.Codes != nil && v.Uint() < plan.SmallCodes {
		return append(dst, p.Codes.JSON()[v.Uint()]...), nil
	}
	pointer := v.Addr().Interface()
	if addr, ok := pointer.(*netip.Addr); ok && addr.Zone() == "" {
		return append(addr.AppendTo(append(dst, '"')), '"'), nil
	}
	text, err := pointer.(encoding.TextMarshaler).MarshalText()
	if err != nil {
		return nil, err
	}
	return AppendString(dst, text), nil
}

func appendMarshaled(dst []byte, v any) ([]byte, error) {
	b, err := json.Marshal(v)
	if err != nil {
		return nil, err
	}
	return append(dst, b...), nil
}

// AppendString appends text as the string that json.Marshal makes of it.
func AppendString[T string | []byte](dst []byte, text T) []byte {
	for i := range len(text) {
		if !verbatim[text[i]] {
			quoted, _ := json.Marshal(string(text)) // every string has a JSON form
			return append(dst, quoted...)
		}
	}
	return append(append(append(dst, '"'), text...), '"')
}

// verbatim has the ASCII bytes that json.Marshal does not escape.
var verbatim = func() (set [256]bool) {
	for c := ' '; c <= '~'; c++ {
		set[c] = c != '"' && c != '\\' && c != '<' && c != '>' && c != '&'
	}
	return set
}()
