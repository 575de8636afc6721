package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/tlv"
)

func TestColor(t *testing.T) {
	extensionCodec(t, tlv.Color(0xfe000064), "0043 0004 fe000064")
	extensionCodec(t, tlv.Color(0), "0043 0004 00000000")
	extensionMisfits(t, tlv.Color(1), "0043 0002 00640000")
}
