package object_test

import (
	"net/netip"
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestP2MPEndPoints(t *testing.T) {
	leaves := []netip.Addr{netip.MustParseAddr("192.0.2.2"), netip.MustParseAddr("192.0.2.3")}
	v4 := object.P2MPEndPoints{LeafType: object.LeafAdd, Source: someV4, Destinations: leaves}
	objectCodec(t, v4, "04 32 0014 00000001 c0000201 c0000202 c0000203",
		"P2MPEndPoints[leafType=Add source=192.0.2.1 destinations=[192.0.2.2 192.0.2.3]]")
	v6 := object.P2MPEndPoints{
		FlipP: true, I: true, LeafType: object.LeafUnchanged, Source: someV6, Destinations: []netip.Addr{netip.MustParseAddr("2001:db8::2")},
	}
	objectCodec(t, v6, "04 41 0028 00000004"+someV6Hex+"20010db8 00000000 00000000 00000002",
		"P2MPEndPoints[flipP=true i=true leafType=Unchanged source=2001:db8::1 destinations=[2001:db8::2]]")
	pceptest.Decodes(t, v6, "04 32 000c 01000000 c0000201", object.P2MPEndPoints{LeafType: 1 << 24, Source: someV4})
	bothBroken(t, v4, "04 30 0008 00000001", "04 40 000c 00000001 c0000201", "04 40 001c 00000001"+someV6Hex+"c0000202")
	pceptest.Malformed(t, v4, "04 10 000c c0000201 c0000202", "P2MPEndPoints", 0)

	pceptest.Unencodable(t, &object.P2MPEndPoints{Destinations: leaves}, "P2MPEndPoints.Source")
	pceptest.Unencodable(t, &object.P2MPEndPoints{Source: someV6, Destinations: leaves}, "P2MPEndPoints.Destinations[0]")
	for len(v4.Destinations) < 1<<14 {
		v4.Destinations = append(v4.Destinations, leaves...)
	}
	pceptest.Unencodable(t, &v4, "P2MPEndPoints.Destinations")
	pceptest.Text(t, object.LeafRemove, "Remove")
	pceptest.Text(t, object.LeafModifiable, "Modifiable")
}

func TestP2MPFlagsAreHexInJSON(t *testing.T) {
	pceptest.LaterName(t, object.RPFlags(0x3e00), "ReportOrder|MakeBeforeBreak|EROCompression|P2MP|Fragmentation", "P2MP|0x2e00")
	pceptest.LaterName(t, object.LSPFlags(0x700), "P2MP|Fragmentation|EROCompression", "P2MP|0x600")
	pceptest.LaterName(t, object.SVECFlags(0x19), "LinkDiverse|LinkDirectionDiverse|PartialPathDiverse", "LinkDiverse|0x18")
}
