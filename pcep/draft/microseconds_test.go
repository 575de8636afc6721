package draft

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestSaturatedDelay(t *testing.T) {
	for d, want := range map[time.Duration]Microseconds{
		-time.Second: 0, 999: 0, 1500 * time.Microsecond: 1500,
		16777214 * time.Microsecond: 16777214, 16777216 * time.Microsecond: 16777215, math.MaxInt64: 16777215,
	} {
		assert.Equal(t, want, SaturatedDelay(d), d)
	}
	assert.Equal(t, "16.777215s", MaxDelay.String())
}
