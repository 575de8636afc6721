package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestPathKeyObject(t *testing.T) {
	key := object.PathKeyHop(0x1234, someV4)
	o := object.PathKey{P: true, Hops: []object.Hop{key, object.PathKeyHop(9, someV6)}}
	pceptest.Codec(t, o, "10 12 0020  40 08 1234 c0000201  41 14 0009"+someV6Hex)
	bothValid(t, &o)
	bothBroken(t, o, "10 10 0008 40080001", "10 10 0010 40080001 c0000201 40000000")

	short := object.Hop{Type: object.HopPathKeyIPv6, Raw: pceptest.Hex(t, "41 08 0001 c0000201")}
	bothValid(t, &object.PathKey{Hops: []object.Hop{object.ASHop(1), key, short}})
	bothInvalid(t, &object.PathKey{Hops: []object.Hop{short, key}}, 10, 11)
	bothInvalid(t, &object.PathKey{Hops: []object.Hop{object.ASHop(1)}}, 10, 11)
	bothInvalid(t, &object.PathKey{}, 10, 11)
}
