package pcep_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/pcep"
)

func TestOptional(t *testing.T) {
	zero, stale := pcep.Some(pcep.Seconds(0)), pcep.Optional[pcep.Seconds]{Value: 9}
	v, ok := zero.Get()
	assert.True(t, ok)
	assert.Zero(t, v)
	assert.Zero(t, zero.Or(5))
	assert.Equal(t, "0 s", zero.String())

	v, ok = stale.Get()
	assert.False(t, ok)
	assert.Zero(t, v)
	assert.Equal(t, pcep.Seconds(5), stale.Or(5))
	assert.Equal(t, "none", stale.String())
}

func TestOptionalJSON(t *testing.T) {
	type inner struct{ N int }
	type outer struct {
		Omitted pcep.Optional[int] `json:",omitzero"`
		Null    pcep.Optional[int]
		Zero    pcep.Optional[int] `json:",omitzero"`
		Struct  pcep.Optional[inner]
	}
	text, err := json.Marshal(outer{Omitted: pcep.Optional[int]{Value: 1}, Zero: pcep.Some(0), Struct: pcep.Some(inner{2})})
	require.NoError(t, err)
	assert.JSONEq(t, `{"Null":null,"Zero":0,"Struct":{"N":2}}`, string(text))

	got := outer{Null: pcep.Some(3)}
	require.NoError(t, json.Unmarshal(text, &got))
	assert.Equal(t, outer{Zero: pcep.Some(0), Struct: pcep.Some(inner{2})}, got)

	assert.ErrorContains(t, json.Unmarshal([]byte(`{"N":1,"Typo":2}`), &got.Struct), "Typo")
	assert.Zero(t, got.Struct)
}
