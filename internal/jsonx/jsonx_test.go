package jsonx_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/jsonx"
)

func TestUnmarshalIsStrict(t *testing.T) {
	var v struct{ N int }
	require.NoError(t, jsonx.Unmarshal([]byte(" {\"N\": 1}\n"), &v))
	assert.Equal(t, 1, v.N)
	for _, text := range []string{``, `{"M":1}`, `{"N":1}{}`, `{"N":1}}`, `{"N":`} {
		assert.Error(t, jsonx.Unmarshal([]byte(text), &v), text)
	}
}

func TestNames(t *testing.T) {
	for _, c := range []struct{ name, json, printable string }{
		{"", `""`, ``},
		{"Zürich", `"Zürich"`, `Zürich`},
		{"a\x00", `"a\u0000"`, `a\x00`},
		{"\x1b[2J\"\\", `"\u001b[2J\"\\"`, `\x1b[2J\"\\`},
		{"\u202e\u009b", "\"\u202e\u009b\"", `\u202e\u009b`},
		{"Z\xfcr", `{"hex":"5afc72"}`, `Z\xfcr`},
	} {
		text, err := jsonx.MarshalName([]byte(c.name))
		require.NoError(t, err)
		assert.Equal(t, c.json, string(text))
		name := []byte("old")
		require.NoError(t, jsonx.UnmarshalName(text, &name))
		assert.Equal(t, c.name, string(name))
		assert.Equal(t, c.printable, jsonx.Printable(name))
	}
}

func TestUnmarshalNameKeepsTheOldOnBadInput(t *testing.T) {
	name := []byte("old")
	require.NoError(t, jsonx.UnmarshalName([]byte("null"), &name))
	for _, text := range []string{`{"hex":"5"}`, `{"text":"a"}`, "\"Z\xfcr\"", `12`} {
		assert.Error(t, jsonx.UnmarshalName([]byte(text), &name), text)
	}
	assert.Equal(t, "old", string(name))
}
