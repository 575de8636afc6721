package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestAutoBandwidthCapability(t *testing.T) {
	pceptest.Codec(t, tlv.AutoBandwidthCapability{}, "00240004 00000000")
	pceptest.Codec(t, tlv.AutoBandwidthCapability{Flags: 0x80000001}, "00240004 80000001")
	pceptest.Malformed(t, tlv.AutoBandwidthCapability{Flags: 1}, "00240000", "AutoBandwidthCapability", 0)
}

func TestAutoBandwidthCapabilityStaysOnTheStack(t *testing.T) {
	pceptest.NoAllocs(t, func() {
		var buf [8]byte
		var got tlv.AutoBandwidthCapability
		b, _ := (&tlv.AutoBandwidthCapability{Flags: 1}).AppendBinary(buf[:0])
		if err := got.UnmarshalBinary(b); err != nil || got.Flags != 1 {
			t.Error("wrong round trip", err)
		}
	})
}
