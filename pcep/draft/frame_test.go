package draft

import (
	"bytes"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
)

// rejects checks that each literal is malformed, and empties a used value.
func rejects[T any, P pceptest.Element[T]](t *testing.T, used T, literals ...string) {
	t.Helper()
	for _, literal := range literals {
		var empty T
		v := used
		e := pceptest.Error(t, P(&v).UnmarshalBinary(pceptest.Hex(t, literal)), pcep.ErrMalformed)
		assert.Equal(t, reflect.TypeFor[T]().Name(), e.Element, literal)
		pceptest.Equal(t, empty, v)
	}
}

// decodes checks bytes that encoding would not give back.
func decodes[T any, P pceptest.Element[T]](t *testing.T, want T, literal string) {
	t.Helper()
	var got T
	var err error
	src := pceptest.Hex(t, literal)
	pceptest.NoAllocs(t, func() { err = P(&got).UnmarshalBinary(src) })
	require.NoError(t, err)
	pceptest.Equal(t, want, got)
	_, err = P(&got).MarshalBinary()
	require.NoError(t, err)
}

func TestSubTLVOverrunHasItsOffset(t *testing.T) {
	err := new(DelayAttributes).UnmarshalBinary(pceptest.Hex(t, "fff1 0010 0001 0004 00000001 0002 0008 0000012c"))
	assert.Equal(t, 12, pceptest.Error(t, err, pcep.ErrMalformed).Offset)
}

func TestFreshValuesStayOnTheStack(t *testing.T) {
	src := pceptest.Hex(t, "fff5 0008 0001 0004 0000012c")
	pceptest.NoAllocs(t, func() {
		var a IETFAutoBandwidth
		var buf [16]byte
		if a.UnmarshalBinary(src) != nil {
			t.Fail()
		}
		std, _ := a.ToRFC8733()
		a.FromRFC8733(&std)
		if b, err := a.AppendBinary(buf[:0]); err != nil || !bytes.Equal(b, src) {
			t.Fail()
		}
	})
}
