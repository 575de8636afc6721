package wire_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/internal/wire"
)

func TestPathAttribHead(t *testing.T) {
	flags, status, id := wire.PathAttribHead(pceptest.Hex(t, "2d10000c 8000000a 01020304"))
	assert.EqualValues(t, uint32(0x80000008), flags)
	assert.EqualValues(t, 2, status)
	assert.EqualValues(t, 0x01020304, id)
}
