package object_test

import (
	"math"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestRSVPHops(t *testing.T) {
	for literal, h := range map[string]object.Hop{
		"0108" + nearV4Hex + "2000":          object.IPHop(nearV4),
		"0108" + nearV4Hex + "1800":          {Type: object.HopIPv4, Addr: nearV4, PrefixLen: 24},
		"0214" + nearV6Hex + "8000":          object.IPHop(nearV6),
		"0308 0001 00003e81":                 object.LabelHop(16001),
		"0308 8002 ffffffff":                 {Type: object.HopLabel, Flags: object.HopUpstreamLabel, LabelType: 2, ID: math.MaxUint32},
		"040c 0000" + nearV4Hex + "80000007": object.UnnumberedHop(nearV4, 0x80000007),
		"2004 fde8":                          object.ASHop(65000),
		"4008 8001" + nearV4Hex:              object.PathKeyHop(0x8001, nearV4),
		"4114 8001" + nearV6Hex:              object.PathKeyHop(0x8001, nearV6),
	} {
		checkHop(t, h, literal)
		assert.NoError(t, (&object.ERO{Hops: []object.Hop{h}}).Validate())
	}
}

// The byte that holds an RRO's flags is reserved in an ERO.
func TestRecordedHopFlags(t *testing.T) {
	for literal, c := range map[string]struct {
		hop   object.Hop
		flags object.HopFlags
	}{
		"0108" + nearV4Hex + "2001":          {object.IPHop(nearV4), object.HopProtectionAvailable},
		"0214" + nearV6Hex + "8022":          {object.IPHop(nearV6), object.HopProtectionInUse | 0x20},
		"0308 0101 00000010":                 {object.LabelHop(16), object.HopGlobalLabel},
		"040c 0300" + nearV4Hex + "00000007": {object.UnnumberedHop(nearV4, 7), object.HopProtectionAvailable | object.HopProtectionInUse},
	} {
		pceptest.Decodes(t, object.Hop{}, literal, c.hop)
		c.hop.Flags = c.flags
		pceptest.Codec(t, object.RRO{Hops: []object.Hop{c.hop}}, withBody(t, "0810", literal))
		pceptest.Unencodable(t, &c.hop, "Hop.Flags")
	}
}

func TestUnencodableRSVPHops(t *testing.T) {
	for _, h := range []object.Hop{
		object.IPHop(netip.Addr{}), object.IPHop(nearV6.WithZone("eth0")), object.UnnumberedHop(nearV6, 1),
		object.PathKeyHop(1, netip.Addr{}), {Type: object.HopIPv6, Addr: nearV4},
	} {
		pceptest.Unencodable(t, &h, "Hop.Addr")
	}
	pceptest.Unencodable(t, &object.Hop{Type: object.HopAS, ID: 65536}, "Hop.ID")
	pceptest.Unencodable(t, &object.Hop{Type: object.HopPathKeyIPv4, ID: 65536, Addr: nearV4}, "Hop.ID")
}
