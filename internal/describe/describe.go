// Package describe renders the library's structs for logs, leaving out what is absent.
package describe

import (
	"fmt"
	"log/slog"
	"reflect"
	"strconv"
	"strings"
)

// Value returns *v as a slog value: a struct is a group of its fields under
// their JSON keys, a list a group keyed by index, and a code or unit its text.
func Value[T any](v *T) slog.Value {
	if v == nil {
		return slog.StringValue("<nil>")
	}
	return value(reflect.ValueOf(v).Elem())
}

// String returns the name of v's type and its Value on one line.
func String[T any](v *T) string { return reflect.TypeFor[T]().Name() + Value(v).String() }

func value(v reflect.Value) slog.Value {
	if isOptional(v.Type()) {
		return value(v.Field(0))
	}
	// A struct with a LogValue of its own gets it from here, and so must be opened.
	_, opens := v.Addr().Interface().(slog.LogValuer)
	_, isLeaf := v.Interface().(fmt.Stringer)
	if text, ok := v.Addr().Interface().(fmt.Stringer); ok && (isLeaf || !opens) {
		return slog.StringValue(text.String())
	}
	switch v.Kind() {
	case reflect.Struct:
		attrs := fields(nil, v)
		if len(attrs) == 0 {
			// slog drops an empty group, and an empty ERO is not an absent one.
			return slog.StringValue("{}")
		}
		return slog.GroupValue(attrs...)
	case reflect.Slice:
		attrs := make([]slog.Attr, v.Len())
		for i := range attrs {
			attrs[i] = slog.Attr{Key: strconv.Itoa(i), Value: value(v.Index(i))}
		}
		return slog.GroupValue(attrs...)
	default:
		return slog.AnyValue(v.Interface())
	}
}

func fields(attrs []slog.Attr, v reflect.Value) []slog.Attr {
	for i := range v.NumField() {
		info, field := v.Type().Field(i), v.Field(i)
		key, option, _ := strings.Cut(info.Tag.Get("json"), ",")
		switch {
		case !info.IsExported() || isAbsent(field, option != ""):
		case info.Anonymous && field.Kind() == reflect.Struct:
			attrs = fields(attrs, field)
		case key == "":
			attrs = append(attrs, slog.Attr{Key: info.Name, Value: value(field)})
		default:
			attrs = append(attrs, slog.Attr{Key: key, Value: value(field)})
		}
	}
	return attrs
}

func isAbsent(v reflect.Value, omitZero bool) bool {
	switch {
	case isOptional(v.Type()):
		return !v.Field(1).Bool()
	case v.Kind() == reflect.Slice:
		return v.Len() == 0
	default:
		return omitZero && v.IsZero()
	}
}

// isOptional goes by shape, because package pcep imports this one.
func isOptional(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t.NumField() == 2 && t.Field(0).Name == "Value" &&
		t.Field(1).Name == "Present" && t.Field(1).Type.Kind() == reflect.Bool
}
