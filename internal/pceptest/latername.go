package pceptest

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// LaterName is Text for a value that has a name in String but not in JSON. Both forms must parse.
func LaterName[T comparable, P textual[T]](tb testing.TB, v T, named, inJSON string) {
	tb.Helper()
	require.Equal(tb, named, P(&v).String())
	text, err := P(&v).MarshalText()
	require.NoError(tb, err)
	require.Equal(tb, inJSON, string(text))
	for _, form := range []string{named, inJSON} {
		var parsed T
		require.NoError(tb, P(&parsed).UnmarshalText([]byte(form)))
		require.Equal(tb, v, parsed)
	}
}
