package plan

import (
	"encoding"
	"reflect"
)

// Element is pcep.Element, whose package imports this one.
type Element interface {
	encoding.BinaryAppender
	encoding.BinaryUnmarshaler
}

// Meaning says how to show a raw TLV or object. The zero Meaning leaves it as it is.
type Meaning struct {
	// Codec points to the element's fields.
	Codec Element
	// TextOnly keeps the Codec out of expanded JSON, because no release reads it there.
	TextOnly bool
	// StandIn points to a value to show instead of an element whose own text would mislead.
	StandIn any
}

// meanings is written only while packages are initialised.
var meanings = map[reflect.Type]func(raw []byte, owner any) Meaning{}

// DefineRaw declares R a raw element, from an init function: the tables of
// codecs are in packages that import this one. The function gets a pointer to
// the struct that holds the element, or nil, and gives an empty Codec.
func DefineRaw[R ~[]byte](meaning func(raw R, owner any) Meaning) {
	meanings[reflect.TypeFor[R]()] = func(raw []byte, owner any) Meaning { return meaning(raw, owner) }
}

// IsRaw reports whether the type is a raw element.
func (p *Plan) IsRaw() bool { return p.meaning != nil }

// Decode returns the meaning of the raw element v, with the Codec filled in if
// v decodes and nil if not. The struct that holds v is owner, which may be the zero Value.
func (p *Plan) Decode(v, owner reflect.Value) Meaning {
	var pointer any
	if owner.IsValid() {
		pointer = owner.Addr().Interface()
	}
	m := p.meaning(v.Bytes(), pointer)
	if m.Codec != nil && m.Codec.UnmarshalBinary(v.Bytes()) != nil {
		m.Codec = nil
	}
	return m
}
