// Package describe renders the library's structs for logs, leaving out what is
// absent and decoding the raw elements that have a codec.
package describe

import (
	"fmt"
	"log/slog"
	"net/netip"
	"reflect"
	"strconv"
	"strings"

	"github.com/pcepwire/pcepwire/internal/plan"
)

// String returns the name of v's type and its Text.
func String[T any](v *T) string {
	p := plan.Of(reflect.TypeFor[T]())
	return text(p.Name, p, reflect.ValueOf(v))
}

// Text returns what Value(v).String() does, without making the groups. It differs in that a
// list of plain values has no indexes, which would read as the numbers of those values.
func Text[T any](v *T) string { return text("", plan.Of(reflect.TypeFor[T]()), reflect.ValueOf(v)) }

func text(prefix string, p *plan.Plan, pointer reflect.Value) string {
	if pointer.IsNil() {
		return prefix + "<nil>"
	}
	return string(appendValue(append(make([]byte, 0, 512), prefix...), p, pointer.Elem(), reflect.Value{}))
}

// appendValue appends v, which is in the struct owner.
func appendValue(dst []byte, p *plan.Plan, v, owner reflect.Value) []byte {
	if p.IsRaw() {
		if m := p.Decode(v, owner); m.Codec != nil {
			return appendCodec(dst, m.Codec)
		} else if m.StandIn != nil {
			p, v = plan.For(m.StandIn)
		}
	}
	if p.Kind == plan.Addr {
		if addr := v.Addr().Interface().(*netip.Addr); addr.IsValid() {
			return addr.AppendTo(dst)
		}
	}
	if p.Leaf {
		return append(dst, leaf(p, v)...)
	}
	switch p.Kind {
	case plan.Bool:
		return strconv.AppendBool(dst, v.Bool())
	case plan.Uint:
		return strconv.AppendUint(dst, v.Uint(), 10)
	case plan.Optional:
		return appendValue(dst, p.Elem, v.Field(0), owner)
	case plan.Struct:
		return appendStruct(dst, p, v)
	case plan.List:
		return appendList(dst, p, v, owner)
	default:
		return append(dst, slog.AnyValue(v.Interface()).String()...)
	}
}

func leaf(p *plan.Plan, v reflect.Value) string {
	if p.Codes != nil && v.Uint() < plan.SmallCodes {
		return p.Codes.Strings()[v.Uint()]
	}
	return v.Addr().Interface().(fmt.Stringer).String()
}

func appendStruct(dst []byte, p *plan.Plan, v reflect.Value) []byte {
	separator := byte('[')
	for field, i := p.Next(plan.InText, v, 0); i >= 0; field, i = p.Next(plan.InText, v, i+1) {
		f := &p.Fields[i]
		dst = append(append(append(dst, separator), f.Key...), '=')
		dst, separator = appendValue(dst, f.Plan, field, v), ' '
	}
	if separator == '[' {
		return append(dst, noFields...)
	}
	return append(dst, ']')
}

// noFields shows that a struct is there: an empty ERO is not an absent one.
const noFields = "{}"

func appendList(dst []byte, p *plan.Plan, v, owner reflect.Value) []byte {
	dst = append(dst, '[')
	start, n := len(dst), v.Len()
	indexed := p.Elem.Kind == plan.Struct || p.Elem.Kind == plan.List
	for i := range n {
		if i > 0 {
			dst = append(plan.Room(dst, start, i, n), ' ')
		}
		if indexed {
			dst = append(strconv.AppendInt(dst, int64(i), 10), '=')
		}
		dst = appendValue(dst, p.Elem, v.Index(i), owner)
	}
	return append(dst, ']')
}

// appendCodec appends a decoded element as [NameOfItsType=value].
func appendCodec(dst []byte, codec plan.Element) []byte {
	p, v := plan.For(codec)
	dst = append(append(append(dst, '['), p.Name...), '=')
	if own, ok := codec.(fmt.Stringer); ok && !p.Leaf {
		return append(append(dst, strings.TrimPrefix(own.String(), p.Name)...), ']')
	}
	return append(appendValue(dst, p, v, reflect.Value{}), ']')
}
