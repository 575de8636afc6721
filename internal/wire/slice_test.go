package wire_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/internal/wire"
)

func TestGrowKeepsSpareElements(t *testing.T) {
	grown := wire.Grow([]int{1, 2, 3}[:1], 4)
	assert.Equal(t, []int{1}, grown)
	assert.Equal(t, []int{1, 2, 3, 0, 0}, grown[:cap(grown)])
}

func TestResize(t *testing.T) {
	s := []int{1, 2, 3}[:1]
	pceptest.NoAllocs(t, func() { s = wire.Resize(s, 3) })
	s = wire.Resize(s, 4)
	assert.Equal(t, []int{1, 2, 3, 0}, s[:cap(s)])
	assert.Empty(t, wire.Resize(s, 0))
}
