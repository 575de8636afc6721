package object_test

import (
	"encoding"
	"errors"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

var (
	someV4 = netip.MustParseAddr("192.0.2.1")
	someV6 = netip.MustParseAddr("2001:db8::1")
)

const someV6Hex = " 20010db8 00000000 00000000 00000001 "

// validatedObject is an object that is read from Extra.
type validatedObject interface {
	encoding.BinaryMarshaler
	Validate() error
}

// bothValid checks that o and its Raw form validate, without allocating.
func bothValid(t *testing.T, o validatedObject) {
	t.Helper()
	raw, err := o.MarshalBinary()
	require.NoError(t, err)
	pceptest.NoAllocs(t, func() { err = errors.Join(o.Validate(), object.Raw(raw).Validate()) })
	require.NoError(t, err)
}

// bothInvalid checks that o and its Raw form fail with the same code.
func bothInvalid(t *testing.T, o validatedObject, errorType, errorValue uint8) {
	t.Helper()
	raw, err := o.MarshalBinary()
	require.NoError(t, err)
	pceptest.Invalid(t, o.Validate(), errorType, errorValue)
	pceptest.Invalid(t, object.Raw(raw).Validate(), errorType, errorValue)
}

// bothBroken checks that the codec and Raw refuse each literal, and that nothing of used is left.
func bothBroken[T any, P pceptest.Element[T]](t *testing.T, used T, literals ...string) {
	t.Helper()
	for _, literal := range literals {
		var empty T
		v, raw := used, object.Raw(pceptest.Hex(t, literal))
		require.ErrorIs(t, P(&v).UnmarshalBinary(raw), pcep.ErrMalformed, literal)
		pceptest.Equal(t, empty, v)
		pceptest.Invalid(t, raw.Validate(), 10, 11)
	}
}
