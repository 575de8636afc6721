package object_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestRawHop(t *testing.T) {
	b, err := object.AppendHop([]byte{9}, 99, true, []byte{1, 0xab})
	require.NoError(t, err)
	assert.Equal(t, []byte{9, 0xe3, 4, 1, 0xab}, b)
	r := object.RawHop(b[1:])
	assert.Equal(t, object.HopType(99), r.Type())
	assert.True(t, r.Loose())
	assert.Equal(t, []byte{1, 0xab}, r.Body())
	assert.Equal(t, "e30401ab", r.String())

	r = nil
	assert.Zero(t, r.Type())
	assert.False(t, r.Loose())
	assert.Empty(t, r.Body())
}

func TestAppendHopLimits(t *testing.T) {
	b, err := object.AppendHop(nil, 127, false, make([]byte, 250))
	require.NoError(t, err)
	assert.Equal(t, []byte{127, 252}, b[:2])
	for typ, length := range map[object.HopType]int{128: 2, 1: 0, 2: 4, 3: 254} {
		b, err = object.AppendHop([]byte{9}, typ, false, make([]byte, length))
		assert.ErrorIs(t, err, pcep.ErrUnencodable)
		assert.Equal(t, []byte{9}, b)
	}
}
