package tlv_test

import (
	"encoding"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// validCodec is pceptest.Codec for a valid TLV, which Raw must accept too.
func validCodec[T any, P pceptest.Element[T]](t *testing.T, want T, literal string) {
	t.Helper()
	pceptest.Codec[T, P](t, want, literal)
	raw := tlv.Raw(pceptest.Hex(t, literal))
	var err error
	pceptest.NoAllocs(t, func() { err = raw.Validate() })
	require.NoError(t, err)
	if v, ok := any(&want).(interface{ Validate() error }); ok {
		require.NoError(t, v.Validate())
	}
}

// bothMisfit checks that the codec and Raw both refuse each literal, and
// that nothing of used is left.
func bothMisfit[T any, P pceptest.Element[T]](t *testing.T, used T, literals ...string) {
	t.Helper()
	for _, literal := range literals {
		var empty T
		v, raw := used, tlv.Raw(pceptest.Hex(t, literal))
		require.ErrorIs(t, P(&v).UnmarshalBinary(raw), pcep.ErrMalformed, literal)
		pceptest.Equal(t, empty, v)
		require.False(t, raw.WellFormed(), literal)
		pceptest.Invalid(t, raw.Validate(), 10, 11)
	}
}

// bothInvalid checks that a value and its Raw form fail with the same code.
func bothInvalid(t *testing.T, v interface {
	encoding.BinaryMarshaler
	Validate() error
}, errorType, errorValue uint8) {
	t.Helper()
	pceptest.Invalid(t, v.Validate(), errorType, errorValue)
	raw, err := v.MarshalBinary()
	require.NoError(t, err)
	pceptest.Invalid(t, tlv.Raw(raw).Validate(), errorType, errorValue)
}
