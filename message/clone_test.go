package message_test

import (
	"reflect"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
)

// everyValue calls f with v and with all that it holds, parts before wholes.
func everyValue(v reflect.Value, f func(reflect.Value)) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		everyValue(v.Elem(), f)
	case reflect.Slice:
		for i := range v.Len() {
			everyValue(v.Index(i), f)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Type().Field(i).IsExported() {
				everyValue(v.Field(i), f)
			}
		}
	}
	f(v)
}

// fillSlices gives every slice in v length elements and room for one more.
func fillSlices(v reflect.Value, length int) {
	switch v.Kind() {
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), length, length+1))
		for i := range length {
			fillSlices(v.Index(i), length)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Type().Field(i).IsExported() {
				fillSlices(v.Field(i), length)
			}
		}
	case reflect.Uint8, reflect.Uint16, reflect.Uint32:
		v.SetUint(1)
	}
}

type cloneable[T any] interface {
	*T
	Clone() *T
}

// checkClone finds the slices by reflection, so that it fails for one that Clone does not know.
func checkClone[T any, P cloneable[T]](t *testing.T) {
	t.Helper()
	for _, length := range []int{0, 2} {
		original, want := P(new(T)), new(T)
		fillSlices(reflect.ValueOf(original).Elem(), length)
		fillSlices(reflect.ValueOf(want).Elem(), length)
		clone := original.Clone()
		pceptest.Equal(t, want, clone)
		pceptest.Equal(t, want, original)

		owned := map[uintptr]bool{}
		for _, value := range []*T{original, clone} {
			everyValue(reflect.ValueOf(value), func(v reflect.Value) {
				if v.Kind() == reflect.Pointer || v.Kind() == reflect.Slice && v.Cap() > 0 {
					assert.False(t, owned[v.Pointer()], "%T shares a %v", clone, v.Type())
					owned[v.Pointer()] = true
				}
			})
		}
		runtime.KeepAlive(original)
	}
}

func TestCloneSharesNothing(t *testing.T) {
	for _, check := range []func(*testing.T){
		checkClone[message.Open], checkClone[message.Keepalive], checkClone[message.PCReq], checkClone[message.PCRep],
		checkClone[message.PCNtf], checkClone[message.PCErr], checkClone[message.Close], checkClone[message.PCRpt],
		checkClone[message.PCUpd], checkClone[message.PCInitiate], checkClone[message.StartTLS], checkClone[message.Unknown],
		checkClone[message.SyncGroup], checkClone[message.Request], checkClone[message.Response], checkClone[message.Path],
		checkClone[message.Notice], checkClone[message.Fault], checkClone[message.Report], checkClone[message.Update],
		checkClone[message.Initiation],
	} {
		check(t)
	}
}

func TestCloneOutlivesTheNextDecode(t *testing.T) {
	var d message.Decoder
	m, err := d.Decode(framed(message.TypePCRpt, xNewLSP, xERO, xTE))
	require.NoError(t, err)
	kept := m.(*message.PCRpt).Reports[0].Clone()
	_, err = d.Decode(framed(message.TypePCRpt, "20100010 00002001 00110004 626c7565", xERO2, xDelay))
	require.NoError(t, err)
	encodesTo(t, oneReport(*kept), framed(message.TypePCRpt, xNewLSP, xERO, xTE))
}
