package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/object"
)

func TestSERO(t *testing.T) {
	o := object.SERO{P: true, Hops: []object.Hop{object.IPHop(someV4), object.IPHop(someV4.Next())}}
	o.Hops[1].Loose = true
	objectCodec(t, o, "1d 12 0014  01 08 c0000201 20 00  81 08 c0000202 20 00", "SERO[p=true hops=[0="+o.Hops[0].String()+" 1="+o.Hops[1].String()+"]]")
	bothBroken(t, o, "1d 10 0008 01080000")
	bothInvalid(t, &object.SERO{Hops: []object.Hop{object.SRLabelHop(16), o.Hops[0]}}, 10, 5)
}

func TestSRRO(t *testing.T) {
	o := object.SRRO{Hops: []object.Hop{object.IPHop(someV4), object.LabelHop(16)}}
	o.Hops[0].Flags = object.HopProtectionInUse
	objectCodec(t, o, "1e 10 0014  01 08 c0000201 20 02  03 08 00 01 00000010", "SRRO[hops=[0="+o.Hops[0].String()+" 1="+o.Hops[1].String()+"]]")
	bothBroken(t, o, "1e 10 0008 01080000")
}
