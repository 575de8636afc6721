package wire_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestCodePair(t *testing.T) {
	assert.Equal(t, pcep.ErrorCode{Type: 19, Value: 14}, wire.AutoBandwidthNotOffered.Pair())
	assert.Equal(t, pcep.ErrorCode{Type: 2}, wire.CapabilityNotSupported.Pair())
}
