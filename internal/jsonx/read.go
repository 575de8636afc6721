package jsonx

import (
	"bytes"
	"encoding"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/pcepwire/pcepwire/internal/plan"
)

// Read reads the next value into what v points to.
func (r *Reader) Read(v any) error { return r.value(plan.For(v)) }

func (r *Reader) value(p *plan.Plan, v reflect.Value) error {
	switch {
	case p.JSON == plan.ByJSON || p.JSON == plan.ByEncodingJSON:
		return r.delegate(p, v)
	case r.peek() == 'n' && r.Null():
		if p.Kind == plan.List || p.Kind == plan.Optional {
			v.SetZero()
		}
		return nil
	case p.JSON == plan.ByText:
		return r.textual(p, v)
	}
	switch p.Kind {
	case plan.Uint:
		return r.uint(p, v)
	case plan.Bool:
		truth := r.word("true")
		if !truth && !r.word("false") {
			return r.mismatch("true or false")
		}
		v.SetBool(truth)
		return nil
	case plan.Optional:
		v.SetZero()
		v.Field(1).SetBool(true)
		return r.value(p.Elem, v.Field(0))
	case plan.Struct:
		return r.object(p, v)
	default:
		return r.array(p, v)
	}
}

func (r *Reader) delegate(p *plan.Plan, v reflect.Value) error {
	data, err := r.Skip()
	switch {
	case err != nil:
		return err
	case p.JSON == plan.ByJSON:
		return v.Addr().Interface().(json.Unmarshaler).UnmarshalJSON(data)
	default:
		return Unmarshal(data, v.Addr().Interface())
	}
}

func (r *Reader) textual(p *plan.Plan, v reflect.Value) error {
	text, ok := r.text()
	if !ok {
		return r.mismatch("a string")
	}
	if p.Codes != nil {
		if n, ok := p.Codes.Values()[string(text)]; ok {
			v.SetUint(n)
			return nil
		}
	}
	return v.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText(text)
}

func (r *Reader) uint(p *plan.Plan, v reflect.Value) error {
	var n uint64
	data, end, fits := r.data, r.at, true
	for ; end < len(data) && data[end]-'0' <= 9; end++ {
		digit := uint64(data[end] - '0')
		fits = fits && n <= math.MaxUint64/10 && n*10 <= math.MaxUint64-digit
		n = n*10 + digit
	}
	whole := end == len(data) || data[end] != '.' && data[end] != 'e' && data[end] != 'E'
	if end == r.at || data[r.at] == '0' && end > r.at+1 || !whole || !fits || v.OverflowUint(n) {
		return r.mismatch(fmt.Sprint("a whole number from 0 to ", uint64(math.MaxUint64)>>(64-p.Type.Bits())))
	}
	r.at = end
	v.SetUint(n)
	return nil
}

// Int reads the next value into *n, which null leaves as it is.
func (r *Reader) Int(n *int) error {
	if r.Null() {
		return nil
	}
	ahead := *r
	value, _ := ahead.Skip()
	v, err := strconv.Atoi(string(value))
	if err != nil {
		return r.mismatch("a whole number")
	}
	*r, *n = ahead, v
	return nil
}

func (r *Reader) object(p *plan.Plan, v reflect.Value) error {
	for i, at := 0, 0; ; i++ {
		key, ok, err := r.Key(i)
		if !ok {
			return err
		}
		if at = fieldIndex(p, key, at); at < 0 {
			return unknownKey(p, key, "")
		}
		f := &p.Fields[at]
		if err := r.value(f.Plan, f.In(v)); err != nil {
			return inKey(f.Key, err)
		}
	}
}

// fieldIndex finds key in any case, or returns -1. It looks first at the fields
// from the last one found, because keys mostly come in their order.
func fieldIndex(p *plan.Plan, key []byte, last int) int {
	for i := last; i < len(p.Fields); i++ {
		if p.Fields[i].Key == string(key) {
			return i
		}
	}
	for i := range p.Fields {
		if IsKey(key, p.Fields[i].Key) {
			return i
		}
	}
	return -1
}

// IsKey reports whether key is name in any case.
func IsKey(key []byte, name string) bool { return bytes.EqualFold(key, []byte(name)) }

// array reads into the elements that v already has, as encoding/json does when a key is repeated.
func (r *Reader) array(p *plan.Plan, v reflect.Value) error {
	if first := r.peek(); first == '"' && p.Elem.Type.Kind() == reflect.Uint8 {
		return r.delegate(p, v) // encoding/json takes base64 for any list of bytes, even of codes
	} else if first != '[' {
		return r.mismatch("an array")
	}
	for i := 0; ; i++ {
		switch ok, err := r.more(i, ']'); {
		case err != nil:
			return err
		case !ok && i == 0:
			v.Set(reflect.MakeSlice(p.Type, 0, 0))
			return nil
		case !ok:
			return nil
		case i == v.Cap():
			v.Grow(max(1, 3*min(i, 2), i))
		}
		v.SetLen(i + 1)
		if err := r.value(p.Elem, v.Index(i)); err != nil {
			return atIndex(i, err)
		}
	}
}

// mismatch describes the next value, which is not the one wanted.
func (r *Reader) mismatch(want string) error {
	value, err := r.Skip()
	if err != nil {
		return err
	}
	got := strings.ReplaceAll(excerpt(value), `"`, "")
	switch value[0] {
	case '{':
		got = "an object"
	case '[':
		got = "an array"
	case '"':
		got = "the string " + excerpt(value[1:len(value)-1])
	}
	return fmt.Errorf("got %s, want %s", got, want)
}

func unknownKey(p *plan.Plan, key []byte, more string) error {
	keys := make([]string, len(p.Fields))
	for i := range keys {
		keys[i] = p.Fields[i].Key
	}
	return fmt.Errorf("unknown field %s, want one of: %s%s", excerpt(key), strings.Join(keys, ", "), more)
}
