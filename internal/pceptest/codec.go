package pceptest

import (
	"bytes"
	"encoding"
	"encoding/hex"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/pcep"
)

// Element is a pointer to a TLV, an object or a message.
type Element[T any] interface {
	*T
	encoding.BinaryAppender
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

// Codec checks the whole contract between a value and the bytes worked out for
// it: each gives the other, without allocating, aliasing or disturbing dst;
// JSON keeps the value; and fewer or more bytes are an error.
func Codec[T any, P Element[T]](tb testing.TB, want T, literal string) {
	tb.Helper()
	wire := Hex(tb, literal)

	got, err := P(&want).MarshalBinary()
	require.NoError(tb, err)
	require.Equal(tb, hex.EncodeToString(wire), hex.EncodeToString(got))
	buf := append(make([]byte, 0, 3+len(wire)), 1, 2, 3)
	NoAllocs(tb, func() { got, err = P(&want).AppendBinary(buf) })
	require.NoError(tb, err)
	require.Equal(tb, append([]byte{1, 2, 3}, wire...), got)

	var decoded, fromJSON T
	src := bytes.Clone(wire)
	NoAllocs(tb, func() { err = P(&decoded).UnmarshalBinary(src) })
	require.NoError(tb, err)
	require.Equal(tb, wire, src, "the input was written to")
	clear(src)
	Equal(tb, want, decoded)

	text, err := json.Marshal(&want)
	require.NoError(tb, err)
	require.NoError(tb, json.Unmarshal(text, &fromJSON), "%s", text)
	Equal(tb, want, fromJSON)

	for n := range len(wire) {
		require.ErrorIs(tb, P(&decoded).UnmarshalBinary(wire[:n:n]), pcep.ErrTruncated, "the first %d bytes", n)
	}
	require.ErrorIs(tb, P(&decoded).UnmarshalBinary(append(wire, 0, 0, 0, 0)), pcep.ErrMalformed)
}

// Unencodable checks that v fails to encode, names element, and leaves dst as it was.
func Unencodable(tb testing.TB, v encoding.BinaryAppender, element string) {
	tb.Helper()
	got, err := v.AppendBinary([]byte{1, 2, 3})
	require.Equal(tb, element, Error(tb, err, pcep.ErrUnencodable).Element, "%v", err)
	require.Equal(tb, []byte{1, 2, 3}, got)
}
