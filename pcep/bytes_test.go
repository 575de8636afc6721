package pcep_test

import (
	"encoding/hex"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/pcep"
)

func TestBytes(t *testing.T) {
	b := pcep.Bytes{0x00, 0xab}
	assert.Equal(t, "00ab", b.String())
	text, err := json.Marshal(b)
	require.NoError(t, err)
	assert.Equal(t, `"00ab"`, string(text))

	require.NoError(t, json.Unmarshal([]byte(`"Cafe01"`), &b))
	assert.ErrorIs(t, b.UnmarshalText([]byte("abc")), hex.ErrLength)
	assert.Error(t, b.UnmarshalText([]byte("00zz")))
	assert.Equal(t, pcep.Bytes{0xca, 0xfe, 0x01}, b)
}
