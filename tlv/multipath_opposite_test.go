package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

// RFC 10066 figure 3.
func TestMultipathOppositePath(t *testing.T) {
	used := tlv.MultipathOppositePath{Flags: tlv.OppositeSameNodes, ID: 3}
	validCodec(t, used, "003f 0008 0000 0001 00000003")
	validCodec(t, tlv.MultipathOppositePath{Flags: tlv.OppositeSameLinks | 0x8000, ID: 0x81020304}, "003f 0008 0000 8002 81020304")
	pceptest.Decodes(t, used, "003f 0008 ffff 0000 00000004", tlv.MultipathOppositePath{ID: 4})
	bothMisfit(t, used, "003f 0004 00000003", "003f 000c 00000000 00000003 00000004")
	bothInvalid(t, tlv.MultipathOppositePath{}, 19, 37)
	pceptest.Text(t, tlv.OppositePathFlags(7), "SameNodes|SameLinks|0x4")
}
