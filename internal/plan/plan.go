// Package plan studies each type once by reflection, so that text, log values
// and JSON are made without looking at tags or method sets again.
package plan

import (
	"encoding"
	"encoding/json"
	"fmt"
	"log/slog"
	"net/netip"
	"reflect"
	"strings"
	"sync"
)

// Kind is the shape of a type.
type Kind uint8

// The shapes. Other is left to packages fmt and encoding/json.
const (
	Other Kind = iota
	Bool
	Uint
	Addr     // a netip.Addr
	Optional // a pcep.Optional: field 0 is its value, and field 1 says if that is present
	Struct
	List
)

// A Plan describes a type. It never changes once [Of] has returned it. Values
// that are passed to it must be addressable.
type Plan struct {
	Type reflect.Type
	// Name is that of the type, without its package.
	Name string
	Kind Kind
	// Fields are those of a Struct, with embedded structs opened.
	Fields []Field
	// Elem is what a List or an Optional holds.
	Elem *Plan
	// Leaf is set if the String method stands for the value, which is then not opened.
	Leaf bool
	// JSON says how encoding/json treats the type.
	JSON Form
	// Codes is set for the library's numbers that have names.
	Codes *Codes

	meaning func(raw []byte, owner any) Meaning
}

// Form says what gives a type its JSON.
type Form uint8

// The forms.
const (
	ByKind Form = iota
	ByText      // MarshalText and UnmarshalText
	ByJSON      // MarshalJSON and UnmarshalJSON
	// ByEncodingJSON leaves it all to encoding/json: for the caller's types, and
	// for shapes that the library's types do not have.
	ByEncodingJSON
)

// plans maps a reflect.Type to its finished *Plan.
var plans sync.Map

// Of returns the plan of t.
func Of(t reflect.Type) *Plan {
	if p, ok := plans.Load(t); ok {
		return p.(*Plan)
	}
	// The plans of a recursive type refer to each other, so none is shared before all are finished.
	b := builder{}
	p := b.plan(t)
	for t, p := range b {
		plans.LoadOrStore(t, p)
	}
	return p
}

// For returns the plan of what the pointer v points to, and that value.
func For(v any) (*Plan, reflect.Value) {
	value := reflect.ValueOf(v).Elem()
	return Of(value.Type()), value
}

type builder map[reflect.Type]*Plan

func (b builder) plan(t reflect.Type) *Plan {
	if p, ok := plans.Load(t); ok {
		return p.(*Plan)
	}
	if p, ok := b[t]; ok {
		return p
	}
	p := &Plan{Type: t, Name: t.Name(), Kind: kindOf(t), meaning: meanings[t]}
	b[t] = p
	// A struct with String and LogValue on its pointer gets both from its plan, and so must be opened.
	p.Leaf = p.Kind != Optional && has[fmt.Stringer](t) && (t.Implements(reflect.TypeFor[fmt.Stringer]()) || !has[slog.LogValuer](t))
	p.JSON = formOf(t, p.Kind)
	switch p.Kind {
	case Uint:
		if isOurs(t) && (p.Leaf || p.JSON == ByText) {
			p.Codes = newCodes(t)
		}
	case Optional:
		p.Elem = b.plan(t.Field(0).Type)
	case List:
		p.Elem = b.plan(t.Elem())
	case Struct:
		p.Fields = b.fields(t, nil)
	}
	return p
}

func kindOf(t reflect.Type) Kind {
	switch k := t.Kind(); {
	case t == reflect.TypeFor[netip.Addr]():
		return Addr
	case k == reflect.Struct && isOurs(t) && strings.HasPrefix(t.Name(), "Optional["): // by name, because package pcep imports this one
		return Optional
	case k == reflect.Struct:
		return Struct
	case k == reflect.Slice:
		return List
	case !isOurs(t) && t.PkgPath() != "", has[error](t): // fmt and slog may know more of these
		return Other
	case k == reflect.Bool:
		return Bool
	case k >= reflect.Uint && k <= reflect.Uint64:
		return Uint
	}
	return Other
}

func formOf(t reflect.Type, k Kind) Form {
	switch {
	case k == Addr:
		return ByText
	case !isOurs(t) && (t.PkgPath() != "" || k == Struct):
		return ByEncodingJSON
	case k == Optional:
		return ByKind
	case has[json.Marshaler](t) && has[json.Unmarshaler](t):
		return ByJSON
	case has[json.Marshaler](t) || has[json.Unmarshaler](t) || has[encoding.TextMarshaler](t) != has[encoding.TextUnmarshaler](t):
		return ByEncodingJSON
	case has[encoding.TextMarshaler](t):
		return ByText
	case k == Other, k == List && t.Elem().Kind() == reflect.Uint8 && formOf(t.Elem(), Uint) == ByKind: // base64
		return ByEncodingJSON
	}
	return ByKind
}

// has reports whether a pointer to t has the methods of I.
func has[I any](t reflect.Type) bool { return reflect.PointerTo(t).Implements(reflect.TypeFor[I]()) }

// isOurs reports whether this module declares t. Only then is it known that
// its methods take any value, and always give the same result for it.
func isOurs(t reflect.Type) bool {
	return strings.HasPrefix(t.PkgPath(), strings.TrimSuffix(reflect.TypeFor[Plan]().PkgPath(), "internal/plan"))
}
