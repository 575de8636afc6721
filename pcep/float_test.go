package pcep_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/pcep"
)

// floatJSON maps IEEE 754 bit patterns to their JSON.
var floatJSON = map[uint32]string{
	0x00000000: `0`, 0x80000000: `-0`, 0x3dcccccd: `0.1`, 0xbfc00000: `-1.5`, 0x4b3ebc20: `12500000`,
	0x00000001: `1e-45`, 0x7f7fffff: `3.4028235e+38`, 0x7f800000: `"+Inf"`, 0xff800000: `"-Inf"`,
	0x7fc00000: `"NaN"`, 0x7f800001: `"NaN(0x7f800001)"`, 0xffc00000: `"NaN(0xffc00000)"`,
}

func TestFloatJSON(t *testing.T) {
	for bits, want := range floatJSON {
		f := pcep.Float(math.Float32frombits(bits))
		assert.Equal(t, strings.Trim(want, `"`), f.String())
		text, err := json.Marshal(f)
		require.NoError(t, err)
		assert.Equal(t, want, string(text))
		var got pcep.Float
		require.NoError(t, json.Unmarshal(text, &got))
		assert.Equal(t, bits, math.Float32bits(float32(got)), want)
	}
}

func TestFloatRefusesOtherJSON(t *testing.T) {
	f := pcep.Float(7)
	for _, text := range []string{`"1"`, `"nan"`, `"NaN(0x3f800000)"`, `"NaN(0x7f800001"`, `"7f800001)"`, `"NaN(0x17f800001)"`, `1e39`, `{}`} {
		assert.Error(t, json.Unmarshal([]byte(text), &f), text)
	}
	require.NoError(t, json.Unmarshal([]byte(`null`), &f))
	assert.Equal(t, pcep.Float(7), f)
}
