package object_test

import (
	"net/netip"
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestUnreachDestination(t *testing.T) {
	o := object.UnreachDestination{P: true, Destinations: []netip.Addr{someV4, someV4.Next()}}
	objectCodec(t, o, "1c 12 000c c0000201 c0000202", "UnreachDestination[p=true destinations=[192.0.2.1 192.0.2.2]]")
	objectCodec(t, object.UnreachDestination{Destinations: []netip.Addr{someV6}}, "1c 20 0014"+someV6Hex,
		"UnreachDestination[destinations=[2001:db8::1]]")
	pceptest.Codec(t, object.UnreachDestination{}, "1c 10 0004")
	bothBroken(t, o, "1c 20 0008 c0000201")
	pceptest.Malformed(t, o, "1c 30 0004", "UnreachDestination", 0)
	pceptest.Unencodable(t, &object.UnreachDestination{Destinations: []netip.Addr{someV4, someV6}}, "UnreachDestination.Destinations[1]")
}
