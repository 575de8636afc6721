package fuzz_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
)

func FuzzMessage(f *testing.F) {
	addSeeds(f, append(loadVectors(f).messages, extensionSeeds()...), messageCodecs, 2)
	f.Fuzz(func(t *testing.T, in []byte) {
		if whole := withLength(in); !checkMessage(t, in) && !bytes.Equal(in, whole) {
			checkMessage(t, whole)
		}
	})
}

// checkMessage is check for the type in the header. Decode and a Decoder must agree with that.
func checkMessage(t *testing.T, in []byte) bool {
	t.Helper()
	c := codecFor(new(message.Unknown))
	for _, other := range messageCodecs {
		if other.new().(message.Message).Type() == message.TypeOf(in) {
			c = other
		}
	}
	ok := check(t, c, in)

	want, wantErr := decodeCopy(t, c.new(), in)
	var d message.Decoder
	_, err := d.Decode(fullest()[c.typ].bytes)
	require.NoError(t, err)
	for _, decode := range []func([]byte) (message.Message, error){message.Decode, d.Decode} {
		got, err := decode(in)
		require.Equal(t, wantErr, err)
		if ok {
			requireEqual(t, want, got, "from Decode")
		} else {
			require.Nil(t, got)
		}
	}
	return ok
}

// FuzzJSON reads a message as ToJSON writes it, or elements under the names of
// their types. What it gets can be any value, not only one that decoding gives.
func FuzzJSON(f *testing.F) {
	for _, frame := range loadVectors(f).messages {
		m, err := message.Decode(frame)
		require.NoError(f, err)
		text, err := message.ToJSON(m)
		require.NoError(f, err)
		f.Add(text)
	}
	for _, c := range allCodecs {
		v := c.new()
		require.NoError(f, v.UnmarshalBinary(slices.MinFunc(generated(c, 3), func(a, b []byte) int { return len(a) - len(b) })))
		text, err := toJSON(v)
		require.NoError(f, err)
		if c.model != nil {
			text = fmt.Appendf(nil, "{%q:%s}", c.name(), text)
		}
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		kept := bytes.Clone(text)
		m, err := message.FromJSON(text)
		require.True(t, bytes.Equal(kept, text), "the input was written to")
		if err == nil {
			checkParsed(t, m)
		}
		var elements map[string]json.RawMessage
		_ = json.Unmarshal(text, &elements)
		for _, c := range allCodecs {
			if text, ok := elements[c.name()]; ok {
				if v := c.new(); json.Unmarshal(text, v) == nil {
					checkParsed(t, v)
				}
			}
		}
	})
}

func checkParsed(t *testing.T, v element) {
	t.Helper()
	wire, _ := v.AppendBinary(nil)
	if c := codecFor(v); checkValue(t, c, v) {
		require.True(t, check(t, c, wire))
	}
}
