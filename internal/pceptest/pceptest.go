// Package pceptest supports the tests: hex literals, the files of cases, and comparisons.
package pceptest

import (
	"encoding/hex"
	"math"
	"net/netip"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/pcep"
)

// Hex decodes a hex literal, which may be laid out with white space.
func Hex(tb testing.TB, literal string) []byte {
	tb.Helper()
	b, err := hex.DecodeString(strings.Join(strings.Fields(literal), ""))
	require.NoError(tb, err)
	return b
}

// Options make go-cmp compare addresses by value and floats by their bits, and
// treat an empty slice, which a reused value has, as nil.
func Options() cmp.Options {
	return cmp.Options{
		cmpopts.EquateEmpty(),
		cmpopts.EquateComparable(netip.Addr{}, netip.Prefix{}),
		cmp.Comparer(sameBits[pcep.Bandwidth]),
		cmp.Comparer(sameBits[pcep.Float]),
	}
}

func sameBits[F ~float32](a, b F) bool {
	return math.Float32bits(float32(a)) == math.Float32bits(float32(b))
}

// Equal fails the test with a diff unless want and got are equal under Options.
func Equal[T any](tb testing.TB, want, got T, more ...cmp.Option) {
	tb.Helper()
	if options := append(Options(), more...); !cmp.Equal(want, got, options) {
		tb.Fatalf("mismatch (-want +got):\n%s", cmp.Diff(want, got, options))
	}
}

// NoAllocs fails the test if f allocates, after one call to warm it up.
func NoAllocs(tb testing.TB, f func()) {
	tb.Helper()
	require.Zero(tb, testing.AllocsPerRun(10, f), "allocations")
}

// Error returns the *pcep.Error of the given kind that err must be.
func Error(tb testing.TB, err error, kind pcep.ErrorKind) *pcep.Error {
	tb.Helper()
	var e *pcep.Error
	require.ErrorAs(tb, err, &e)
	require.ErrorIs(tb, err, kind)
	return e
}

// Invalid fails the test unless err comes from Validate with the given code.
func Invalid(tb testing.TB, err error, errorType, errorValue uint8) {
	tb.Helper()
	require.Equal(tb, pcep.ErrorCode{Type: errorType, Value: errorValue}, Error(tb, err, pcep.ErrInvalid).Code, "%v", err)
}

// Unavailable skips a test that lacks something from outside the repository,
// or fails it when CI is "true".
func Unavailable(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("CI") == "true" {
		tb.Fatalf("CI needs %s", what)
	}
	tb.Skipf("skipped, since it needs %s", what) // .ci/run looks for these words
}
