package tlv_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestWellFormedLengths(t *testing.T) {
	word := []int{4}
	for typ, fits := range map[tlv.Type][]int{
		1: word, 2: word, 3: word, 16: word, 20: word, 26: word, 28: word, 36: word,
		4: {0, 2, 4, 8, 16, 52}, 7: {4, 5, 8, 16, 52}, 17: {1, 2, 3, 4, 5, 8, 16, 52}, 24: {1, 2, 3, 4, 5, 8, 16, 52},
		18: {16}, 19: {52}, 23: {8}, 34: {}, 37: {0, 4, 8, 16, 52}, 65504: {0, 1, 2, 3, 4, 5, 8, 16, 52},
	} {
		for _, length := range []int{0, 1, 2, 3, 4, 5, 8, 16, 52} {
			r := tlv.NewRaw(typ, make([]byte, length))
			require.Equal(t, slices.Contains(fits, length), r.WellFormed(), "%v", r)
			if r.WellFormed() {
				assert.NoError(t, r.Validate())
			} else {
				pceptest.Invalid(t, r.Validate(), 10, 11)
			}
		}
	}
}
