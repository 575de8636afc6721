package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestOrder(t *testing.T) {
	o := tlv.Order{Delete: 3, Setup: 0x01000002}
	validCodec(t, o, "0005 0008 00000003 01000002")
	pceptest.Decodes(t, o, "0005 000c 00000001 00000004 ffffffff", tlv.Order{Delete: 1, Setup: 4})
	bothMisfit(t, o, "0005 0004 00000003")
}
