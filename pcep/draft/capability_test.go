package draft

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
)

func TestCapability(t *testing.T) {
	pceptest.Codec(t, Capability{Type: 65520, Flags: CapabilityReports}, "fff0 0004 00000001")
	pceptest.Codec(t, Capability{Type: 65524}, "fff4 0004 00000000")
	pceptest.Codec(t, Capability{Type: 900, Flags: 0x80000001}, "0384 0004 80000001")
	pceptest.Unencodable(t, &Capability{}, "Capability.Type")
	rejects(t, Capability{Type: 1, Flags: 1}, "fff0 0000", "fff0 0003 00000100", "fff0 0008 00000001 00000000", "0000 0004 00000001")
	assert.Equal(t, "Reports|0x2", CapabilityFlags(3).String())
}
