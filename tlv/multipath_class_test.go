package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

// RFC 10066 figure 4.
func TestMultipathForwardClass(t *testing.T) {
	used := tlv.MultipathForwardClass{Flags: tlv.ForwardClassMPLS, Class: 5}
	validCodec(t, used, "004c 0004 80000005")
	validCodec(t, tlv.MultipathForwardClass{Flags: 0x40000008, Class: 7}, "004c 0004 4000000f")
	bothMisfit(t, used, "004c 0001 05000000")
	pceptest.Unencodable(t, tlv.MultipathForwardClass{Class: 8}, "MultipathForwardClass.Class")
	pceptest.Unencodable(t, tlv.MultipathForwardClass{Flags: 4}, "MultipathForwardClass.Flags")
	pceptest.Text(t, tlv.ForwardClassMPLS|8, "MPLS|0x8")
}
