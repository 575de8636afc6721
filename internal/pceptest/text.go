package pceptest

import (
	"encoding"
	"fmt"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/pcep"
)

// textual is a pointer to a value that has a text form.
type textual[T any] interface {
	*T
	fmt.Stringer
	encoding.TextMarshaler
	encoding.TextUnmarshaler
}

// Text checks that a code or a set of flags prints as want and parses back,
// and that nonsense is refused and changes nothing.
func Text[T comparable, P textual[T]](tb testing.TB, v T, want string) {
	tb.Helper()
	require.Equal(tb, want, P(&v).String())
	text, err := P(&v).MarshalText()
	require.NoError(tb, err)
	require.Equal(tb, want, string(text))
	var parsed T
	require.NoError(tb, P(&parsed).UnmarshalText(text))
	require.Equal(tb, v, parsed)
	require.Error(tb, P(&parsed).UnmarshalText([]byte("no such name")))
	require.Equal(tb, v, parsed)
}

// Malformed checks that decoding literal into v, a used value, fails at offset
// within element and leaves v empty.
func Malformed[T any, P Element[T]](tb testing.TB, v T, literal, element string, offset int) {
	tb.Helper()
	e := Error(tb, P(&v).UnmarshalBinary(Hex(tb, literal)), pcep.ErrMalformed)
	require.Equal(tb, element, e.Element, "%v", e)
	require.Equal(tb, offset, e.Offset, "%v", e)
	var empty T
	Equal(tb, empty, v)
}

// Decodes checks that decoding literal into v, a used value, gives want.
func Decodes[T any, P Element[T]](tb testing.TB, v T, literal string, want T) {
	tb.Helper()
	require.NoError(tb, P(&v).UnmarshalBinary(Hex(tb, literal)))
	Equal(tb, want, v)
}

var index = regexp.MustCompile(`([\[ ])\d+=`)

// SameText checks that the text of a String method is that of a log value, apart from
// the indexes of lists: a log value has one for every element.
func SameText(tb testing.TB, text, logged string) {
	tb.Helper()
	require.Equal(tb, index.ReplaceAllString(text, "$1"), index.ReplaceAllString(logged, "$1"))
}
