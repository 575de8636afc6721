package pcep_test

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/pcep"
)

func TestSeconds(t *testing.T) {
	assert.Equal(t, 5*time.Minute, pcep.Seconds(300).Duration())
	assert.Equal(t, math.MaxUint32*time.Second, pcep.Seconds(math.MaxUint32).Duration())
	assert.Equal(t, "4294967295 s", pcep.Seconds(math.MaxUint32).String())
}
