package names_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/names"
)

var table = names.Table{1: "One", 4: "Four", 1 << 31: "Top"}

func TestEnumAndFlags(t *testing.T) {
	assert.Equal(t, "Four", table.Enum(4))
	assert.Equal(t, "4294967295", table.Enum(math.MaxUint32))
	for v, want := range map[uint32]string{0: "0", 4: "Four", 5: "One|Four", 0x0a: "0xa", 0x80000013: "One|Top|0x12"} {
		assert.Equal(t, want, table.Flags(v))
		var parsed uint32
		require.NoError(t, names.ParseFlags(table, &parsed, []byte(want)))
		assert.Equal(t, v, parsed)
	}
}

func TestParseEnum(t *testing.T) {
	var v uint8
	for text, want := range map[string]uint8{"One": 1, "fOUR": 4, "255": 255, "0xfE": 254, "010": 10} {
		require.NoError(t, names.ParseEnum(table, &v, []byte(text)))
		assert.Equal(t, want, v, text)
	}
	v = 7
	for _, text := range []string{"", "Two", "256", "0x100", "0x", "-1", "1.0", "One|Four", "4294967297"} {
		assert.ErrorContains(t, names.ParseEnum(table, &v, []byte(text)), "from 0 to 255", text)
	}
	assert.EqualValues(t, 7, v)
}

func TestParseFlags(t *testing.T) {
	v := uint8(0x80)
	require.NoError(t, names.ParseFlags(table, &v, []byte("four | 2|0x10")))
	for _, text := range []string{"", "One|", "One|Two", "One|256"} {
		assert.Error(t, names.ParseFlags(table, &v, []byte(text)), text)
	}
	assert.EqualValues(t, 0x16, v)
}

func TestPairs(t *testing.T) {
	pairs := names.Pairs{1: {Name: "Group", Values: table}}
	assert.Equal(t, "1/4 (Group: Four)", pairs.String(1, 4))
	assert.Equal(t, "1/2 (Group)", pairs.String(1, 2))
	assert.Equal(t, "2/4", pairs.String(2, 4))
}
