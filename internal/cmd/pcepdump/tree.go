package main

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A node is one element of a message. The tree is made by reflection, so a new
// field shows up unaided, under the name that errors use for it.
type node struct {
	name     string // a field, perhaps with an index
	kind     string // what an element of Extra is
	flags    string // of an object's header
	text     string
	children []node
	value    any // a pointer to the element, if it is a struct
}

// A builder makes the nodes of one message.
type builder struct{ messageType message.Type }

func buildTree(m message.Message) node {
	return builder{m.Type()}.node(m.Type().String(), reflect.ValueOf(m).Elem())
}

func (b builder) node(name string, v reflect.Value) node {
	n := node{name: name}
	switch x := v.Interface().(type) {
	case message.Extra:
		return b.rawObject(name, x.Object)
	case object.Raw:
		return b.rawObject(name, x)
	case tlv.Raw:
		return b.rawTLV(name, x, false)
	case object.Hop:
		if exrs := new(object.EXRS); x.Type == object.HopEXRS && exrs.UnmarshalBinary(x.Raw) == nil {
			n = b.decoded(name, exrs)
			n.kind = x.Type.String()
			return n
		}
	}
	if text, ok := leafText(v); ok {
		n.text = text
		return n
	}
	n.value = v.Addr().Interface()
	if v.Kind() == reflect.Slice {
		n.children = b.items("", v)
	} else {
		b.addFields(&n, v)
	}
	switch n.value.(type) {
	case *tlv.AutoBandwidthCapability, *tlv.AutoBandwidthAttributes:
		n.text = "present" // which says all, if there are no fields to show
	}
	return n
}

// leafText returns the text of anything but a struct that is to be opened, or a list of those.
func leafText(v reflect.Value) (string, bool) {
	switch x := v.Interface().(type) {
	case pcep.Bytes:
		return x.String(), true
	case fmt.Stringer:
		if v.Kind() == reflect.Slice {
			return `"` + x.String() + `"`, true // a name, which String has escaped
		}
		return x.String(), true
	}
	switch {
	case v.Kind() == reflect.Struct, v.Kind() == reflect.Slice && isBranch(v.Type().Elem()):
		return "", false
	case v.Kind() == reflect.Slice:
		items := make([]string, v.Len())
		for i := range items {
			items[i], _ = leafText(v.Index(i))
		}
		return strings.Join(items, " "), true
	}
	return fmt.Sprint(v), true
}

func isBranch(t reflect.Type) bool { return t.Kind() == reflect.Struct || t.Kind() == reflect.Slice }

func (b builder) items(name string, list reflect.Value) []node {
	items := make([]node, list.Len())
	for i := range items {
		items[i] = b.node(fmt.Sprintf("%s[%d]", name, i), list.Index(i))
	}
	return items
}

// addFields leaves out what JSON leaves out.
func (b builder) addFields(n *node, v reflect.Value) {
	for i := range v.NumField() {
		info, field := v.Type().Field(i), v.Field(i)
		omitZero := strings.Contains(info.Tag.Get("json"), ",omit")
		if isOptional(field.Type()) && field.Field(1).Bool() {
			field, omitZero = field.Field(0), false
		} else if isOptional(field.Type()) {
			continue
		}
		_, isLeaf := leafText(field)
		switch {
		case info.Anonymous:
			b.addFields(n, field)
		case info.Name == "P", info.Name == "I", info.Name == "FlipP":
			if field.Bool() != (info.Name == "FlipP" && b.needsP(n.value)) {
				n.flags += strings.TrimPrefix(info.Name, "Flip")
			}
		case omitZero && (field.IsZero() || (field.Kind() == reflect.Slice && field.Len() == 0)):
		case field.Kind() == reflect.Slice && !isLeaf:
			n.children = append(n.children, b.listItems(n.value, info.Name, field)...)
		default:
			child := b.node(info.Name, field)
			if text, ok := withUnit(n.value, info.Name); ok {
				child.text = text
			}
			n.children = append(n.children, child)
		}
	}
}

func (b builder) listItems(owner any, name string, list reflect.Value) []node {
	items := b.items(name, list)
	// The Extended Association ID means what the association's type says (RFC 8697 section 6.1.2).
	if a, ok := owner.(*object.Association); ok && a.Type == tlv.AssociationSRPolicy {
		for i, raw := range a.Extra {
			items[i] = b.rawTLV(items[i].name, raw, true)
		}
	}
	return items
}

// needsP reports whether the RFCs prescribe P for an object that has FlipP.
func (b builder) needsP(obj any) bool {
	_, isRP := obj.(*object.RP)
	return !isRP || (b.messageType != message.TypePCNtf && b.messageType != message.TypePCErr)
}

func isOptional(t reflect.Type) bool {
	return t.PkgPath() == reflect.TypeFor[pcep.Bandwidth]().PkgPath() && strings.HasPrefix(t.Name(), "Optional[")
}

// withUnit formats the fields whose type does not say what they measure.
func withUnit(owner any, field string) (string, bool) {
	var units map[string]string
	switch o := owner.(type) {
	case *object.Open:
		units = map[string]string{"Keepalive": fmt.Sprint(o.Keepalive, " s"), "DeadTimer": fmt.Sprint(o.DeadTimer, " s")}
	case *object.LSPA:
		units = map[string]string{"ExcludeAny": mask(o.ExcludeAny), "IncludeAny": mask(o.IncludeAny), "IncludeAll": mask(o.IncludeAll)}
	case *object.Metric:
		return metricText(o), field == "Value"
	case *object.BU:
		return fmt.Sprint(o.Utilization, " %"), field == "Utilization"
	case *tlv.Percentage:
		return fmt.Sprint(o.Percent, " %"), field == "Percent"
	case *tlv.CountedPercentage:
		return fmt.Sprint(o.Percent, " %"), field == "Percent"
	}
	text, ok := units[field]
	return text, ok
}

func mask(bits uint32) string { return fmt.Sprintf("%#08x", bits) }

// metricText gives the units of RFC 8233 section 3.1 and RFC 9933 section 4.5.
func metricText(m *object.Metric) string {
	switch m.Type {
	case object.MetricPathDelay, object.MetricPathDelayVariation, object.MetricPathMinDelay,
		object.MetricP2MPPathDelay, object.MetricP2MPPathDelayVariation, object.MetricP2MPPathMinDelay:
		return m.Value.String() + " µs"
	case object.MetricPathLoss, object.MetricP2MPPathLoss:
		return m.Value.String() + " %"
	}
	return m.Value.String()
}
