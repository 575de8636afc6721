package main

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/pcepwire/pcepwire/internal/plan"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A finding is something wrong with a message.
type finding struct {
	Kind    string             `json:"kind"` // a pcep.ErrorKind, or "ignored"
	Element string             `json:"element"`
	Offset  pcep.Optional[int] `json:"offset,omitzero"`
	Reason  string             `json:"reason"`
	Codes   []pcep.ErrorCode   `json:"codes,omitempty"` // what the receiver answers with
}

func findingOf(e *pcep.Error) finding {
	f := finding{Kind: e.Kind.Error(), Element: e.Element, Reason: e.Reason}
	if e.Offset >= 0 {
		f.Offset = pcep.Some(e.Offset)
	}
	// A cut-off input says nothing about what the peer received.
	if e.Code != (pcep.ErrorCode{}) && e.Kind != pcep.ErrTruncated {
		f.Codes = append([]pcep.ErrorCode{e.Code}, e.MoreCodes...)
	}
	return f
}

// findings returns what is wrong with each entry of a message, and with it as a whole.
func findings(r *record) (list []finding) {
	m := r.message
	whole, invalid := validateMessage(m, r.frame)
	p, v := plan.For(m)
	for field, i := p.Next(plan.InText, v, 0); i >= 0; field, i = p.Next(plan.InText, v, i+1) {
		f := &p.Fields[i]
		if !invalid || !listsParts(p, f.Plan) {
			list = append(list, within(ignored(f.Plan, field, v), m.Type().String(), f.GoName)...)
			continue
		}
		// A message's Validate stops at the first bad entry.
		for j := range field.Len() {
			var found []finding
			if fault, ok := validate(field.Index(j).Addr().Interface()); ok {
				_, path, _ := strings.Cut(fault.Element, ".")
				fault.Element = strings.TrimSuffix("."+path, ".")
				found = append(found, fault)
			}
			found = append(found, ignored(f.Elem, field.Index(j), v)...)
			list = append(list, within(found, m.Type().String(), wire.Index(f.GoName, j))...)
		}
	}
	if invalid && !slices.ContainsFunc(list, func(f finding) bool { return f.Element == whole.Element && f.Reason == whole.Reason }) {
		list = append(list, whole)
	}
	return list
}

// listsParts reports whether a field of the message whose plan is p is a list of
// package message's own structs, such as reports.
func listsParts(p, field *plan.Plan) bool {
	return field.Kind == plan.List && field.Elem.Type.PkgPath() == p.Type.PkgPath()
}

// within puts the names of a parent and its field before the element of each finding.
func within(list []finding, parent, field string) []finding {
	for i := range list {
		list[i].Element = parent + "." + field + list[i].Element
	}
	return list
}

// validateMessage also knows the messages of RFC 5886, which decode as Unknown.
func validateMessage(m message.Message, frame []byte) (finding, bool) {
	switch m.Type() {
	case message.TypePCMonReq:
		m = new(message.PCMonReq)
	case message.TypePCMonRep:
		m = new(message.PCMonRep)
	default:
		return validate(m)
	}
	if err := m.UnmarshalBinary(frame); err != nil {
		f := findingOf(wire.AsError(err))
		f.Kind = pcep.ErrInvalid.Error() // its objects are framed, and so are shown
		return f, true
	}
	return validate(m)
}

// validate judges a message or an entry as a receiver would that supports every option.
func validate(v any) (finding, bool) {
	var err error
	switch v := v.(type) {
	case interface{ ValidateFor(message.Support) error }:
		err = v.ValidateFor(^message.Support(0))
	case interface{ Validate() error }:
		err = v.Validate()
	}
	if err == nil {
		return finding{}, false
	}
	return findingOf(wire.AsError(err)), true
}

// attributesType is in the bytes of every raw element that holds auto-bandwidth attributes.
var attributesType = wire.AppendU32(nil, uint32(tlv.TypeAutoBandwidthAttributes))[2:]

// ignored reports the sub-TLVs in v that RFC 8733 section 5.2 makes a receiver
// ignore. Each finding's element is the way from v to their TLV.
func ignored(p *plan.Plan, v, owner reflect.Value) (list []finding) {
	switch {
	case p.IsRaw() && bytes.Contains(v.Bytes(), attributesType):
		if codec := p.Decode(v, owner).Codec; codec != nil {
			p, v = plan.For(codec)
			return ignored(p, v, owner)
		}
	case p.Leaf:
	case p.Kind == plan.Optional:
		return ignored(p.Elem, v.Field(0), owner)
	case p.Kind == plan.List && (!p.Elem.Leaf || p.Elem.IsRaw()):
		for i := range v.Len() {
			for _, f := range ignored(p.Elem, v.Index(i), owner) {
				f.Element = wire.Index("", i) + f.Element
				list = append(list, f)
			}
		}
	case p.Kind == plan.Struct:
		switch x := v.Addr().Interface().(type) {
		case *tlv.AutoBandwidthAttributes:
			return ignoredIn(x)
		case *message.Extra:
			p, v = rawOf(p, v)
			return ignored(p, v, owner)
		}
		for field, i := p.Next(plan.InText, v, 0); i >= 0; field, i = p.Next(plan.InText, v, i+1) {
			list = append(list, within(ignored(p.Fields[i].Plan, field, v), "", p.Fields[i].GoName)...)
		}
	}
	return list
}

func ignoredIn(a *tlv.AutoBandwidthAttributes) (list []finding) {
	add := func(reason string) { list = append(list, finding{Kind: "ignored", Reason: reason}) }
	if set := a.Ignored.Invalid; set != 0 {
		add("sub-TLVs with an invalid length or value: " + set.String())
	}
	if set := a.Ignored.Duplicate; set != 0 {
		add("repeats of sub-TLVs: " + set.String())
	}
	if n := a.Ignored.Unknown; n != 0 {
		add(fmt.Sprintf("unknown sub-TLVs: %d, the first of type %d", n, a.Ignored.FirstUnknown))
	}
	return list
}
