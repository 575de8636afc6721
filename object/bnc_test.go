package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestBNC(t *testing.T) {
	o := object.BNC{P: true, Hops: []object.Hop{object.IPHop(someV4), object.IPHop(someV6)}}
	o.Hops[0].PrefixLen = 24
	hops := "hops=[0=" + o.Hops[0].String() + " 1=" + o.Hops[1].String() + "]]"
	objectCodec(t, o, "1f 12 0020  01 08 c0000201 18 00  02 14"+someV6Hex+"80 00", "BNC[p=true "+hops)
	o.NonBranch = true
	objectCodec(t, o, "1f 22 0020  01 08 c0000201 18 00  02 14"+someV6Hex+"80 00", "BNC[p=true nonBranch=true "+hops)
	bothBroken(t, o, "1f 20 0008 01080000")
	pceptest.Malformed(t, o, "1f 30 0004", "BNC", 0)
	o.Hops[0].PrefixLen = 33
	bothInvalid(t, &o, 10, 11)
	pceptest.Unencodable(t, &object.BNC{NonBranch: true, Hops: []object.Hop{{Type: object.HopIPv4}}}, "BNC.Hops[0].Addr")
}
