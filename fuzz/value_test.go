package fuzz_test

import (
	"math"
	"net/netip"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
)

var (
	addrType   = reflect.TypeFor[netip.Addr]()
	extrasType = reflect.TypeFor[message.Extras]()
)

// walk visits v, and then every field and slice element in it.
func walk(v reflect.Value, visit func(reflect.Value)) {
	visit(v)
	switch {
	case v.Kind() == reflect.Struct && v.Type() != addrType:
		for i := range v.NumField() {
			walk(v.Field(i), visit)
		}
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			walk(v.Index(i), visit)
		}
	}
}

func valueOf(v element) reflect.Value { return reflect.ValueOf(v).Elem() }

func isOptional(v reflect.Value) bool {
	return v.Kind() == reflect.Struct && strings.HasPrefix(v.Type().Name(), "Optional[")
}

// requireEqual is pceptest.Equal, with a shortcut that makes fuzzing many times faster.
func requireEqual(t *testing.T, want, got element, when string) {
	t.Helper()
	if !identical(valueOf(want), valueOf(got)) {
		t.Log(when)
		pceptest.Equal(t, want, got)
	}
}

func identical(a, b reflect.Value) bool {
	switch {
	case a.Kind() == reflect.Struct && a.Type() != addrType:
		for i := range a.NumField() {
			if !identical(a.Field(i), b.Field(i)) {
				return false
			}
		}
		return true
	case a.Kind() == reflect.Slice:
		same := a.Len() == b.Len()
		for i := 0; same && i < a.Len(); i++ {
			same = identical(a.Index(i), b.Index(i))
		}
		return same
	case a.CanFloat():
		return floatBits(a) == floatBits(b)
	}
	return a.Equal(b)
}

// floatBits avoids Value.Float, whose conversion would change a signalling NaN.
func floatBits(v reflect.Value) uint32 {
	return math.Float32bits(v.Convert(reflect.TypeFor[float32]()).Interface().(float32))
}

// forgetIgnored empties the records of ignored sub-TLVs, which are never sent.
func forgetIgnored(v element) {
	walk(valueOf(v), func(v reflect.Value) {
		if v.Kind() == reflect.Struct && strings.HasSuffix(v.Type().Name(), "Ignored") {
			v.SetZero()
		}
	})
}

// forgetAbsent empties the Value of each absent Optional, which is never sent.
func forgetAbsent(v element) {
	walk(valueOf(v), func(v reflect.Value) {
		if isOptional(v) && !v.FieldByName("Present").Bool() {
			v.SetZero()
		}
	})
}

// scribble changes every number that can be reached from v.
func scribble(v element) {
	walk(valueOf(v), func(v reflect.Value) {
		if v.CanUint() {
			v.SetUint(^v.Uint())
		}
	})
}

// fieldAt reports whether the path in an error, such as
// "PCRpt.Reports[2].LSP.PLSPID", leads to something in v.
func fieldAt(v reflect.Value, path string) bool {
	steps := strings.FieldsFunc(path, func(r rune) bool { return strings.ContainsRune(".[]", r) })
	if len(steps) == 0 {
		return false
	}
	for _, step := range steps[1:] {
		if isOptional(v) {
			v = v.FieldByName("Value")
		}
		switch i, err := strconv.Atoi(step); {
		case err == nil && v.Kind() == reflect.Slice && i < v.Len():
			v = v.Index(i)
		case v.Kind() == reflect.Struct:
			v = v.FieldByName(step)
		default:
			return false
		}
	}
	return v.IsValid() && (len(steps) > 1 || v.Kind() != reflect.Struct)
}
