package wire_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/internal/wire"
)

func TestPathSetupEnd(t *testing.T) {
	const unreadable = -1
	for value, want := range map[string]int{
		"00000000":          unreadable,
		"00000001 01":       5,
		"00000001 01000000": unreadable,
		"00000001 03000000 001b0006 00000000 2908":     18,
		"00000001 03000000 001b0006 00000000 29080000": 18,
		"00000001 03000000 001b0006 00000000 29":       unreadable,
		"00000001 01000000 001a0004 0000000a 001a":     unreadable,
	} {
		end, ok := wire.PathSetupEnd(pceptest.Hex(t, value))
		if !ok {
			end = unreadable
		}
		assert.Equal(t, want, end, value)
	}
}
