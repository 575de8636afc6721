package tlv

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/wire"
)

// AddRowLike gives t, for the length of a test, the row that the table has for another type.
func AddRowLike(tb testing.TB, t, other Type) {
	tb.Helper()
	elements[t] = elements[other]
	fillRows()
	tb.Cleanup(func() {
		delete(elements, t)
		wire.TLVRow[t] = 0
		fillRows()
	})
}
