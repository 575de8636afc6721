package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/tlv"
)

// RFC 10066 figure 2.
func TestMultipathWeight(t *testing.T) {
	validCodec(t, tlv.MultipathWeight(0), "003d 0004 00000000")
	validCodec(t, tlv.MultipathWeight(0x81020304), "003d 0004 81020304")
	bothMisfit(t, tlv.MultipathWeight(1), "003d 0002 00010000", "003d 0008 00000000 00000001")
}
