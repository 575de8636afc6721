package tlv_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestStatefulCapability(t *testing.T) {
	c := tlv.StatefulUpdate | tlv.StatefulInstantiation | tlv.StatefulColor | 1<<31
	pceptest.Codec(t, c, "00100004 80000805")
	pceptest.Text(t, c, "Update|Instantiation|Color|0x80000000")
	pceptest.LaterName(t, tlv.StatefulCapability(0x3601), "Update|Scheduling|PeriodicScheduling|PathModification|StrictPath", "Update|0x3600")
}

func TestLSPDBVersion(t *testing.T) {
	pceptest.Codec(t, tlv.LSPDBVersion(0xf102030405060708), "00170008 f1020304 05060708")
	pceptest.Malformed(t, tlv.LSPDBVersion(1), "00170004 00000001", "LSPDBVersion", 0)
	assert.NoError(t, tlv.LSPDBVersion(1).Validate())
	assert.NoError(t, tlv.LSPDBVersion(math.MaxUint64-1).Validate())
	pceptest.Invalid(t, tlv.LSPDBVersion(0).Validate(), 20, 6)
	pceptest.Invalid(t, tlv.LSPDBVersion(math.MaxUint64).Validate(), 20, 6)
}
