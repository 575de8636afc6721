package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestPCEID(t *testing.T) {
	o := object.PCEID{Addr: someV4}
	objectCodec(t, o, "19 10 0008 c0000201", "PCEID[addr=192.0.2.1]")
	objectCodec(t, object.PCEID{P: true, Addr: someV6}, "19 22 0014"+someV6Hex, "PCEID[p=true addr=2001:db8::1]")
	bothBroken(t, o, "19 10 0004", "19 20 0008 c0000201", "19 10 0014"+someV6Hex)
	pceptest.Unencodable(t, &object.PCEID{}, "PCEID.Addr")
}

func TestPCCIDReq(t *testing.T) {
	o := object.PCCIDReq{Addr: someV4}
	objectCodec(t, o, "14 10 0008 c0000201", "PCCIDReq[addr=192.0.2.1]")
	objectCodec(t, object.PCCIDReq{I: true, Addr: someV6}, "14 21 0014"+someV6Hex, "PCCIDReq[i=true addr=2001:db8::1]")
	bothBroken(t, o, "14 10 0004", "14 20 0008 c0000201", "14 10 0014"+someV6Hex)
	pceptest.Unencodable(t, &object.PCCIDReq{}, "PCCIDReq.Addr")
}
