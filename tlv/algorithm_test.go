package tlv_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestSRAlgorithm(t *testing.T) {
	want := tlv.SRAlgorithm{Flags: tlv.SRAlgorithmStrict, Algorithm: 128}
	validCodec(t, want, "0042 0004 0000 01 80")
	bothMisfit(t, want, "0042 0000")

	var got tlv.SRAlgorithm
	require.NoError(t, got.UnmarshalBinary(pceptest.Hex(t, "0042 0004 ffff 01 80")))
	assert.Equal(t, want, got, "the reserved field is ignored")
}
