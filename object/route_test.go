package object_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestRoutes(t *testing.T) {
	// An unknown hop does not end the route.
	hops := []object.Hop{object.IPHop(nearV4), {Type: 9, Raw: object.RawHop{9, 4, 1, 2}}, object.ASHop(7)}
	const body = "0108" + nearV4Hex + "2000 09040102 20040007"
	checkObject(t, object.ERO{P: true, Hops: hops}, "07120014"+body, 4)
	checkObject(t, object.RRO{I: true, Hops: hops}, "08110014"+body, 4)
	checkObject(t, object.IRO{Hops: hops}, "0a100014"+body, 4)
	assert.Equal(t, "ERO[hops=[0=192.0.2.1/32 1=type 9 (0102) 2=AS 7]]", (&object.ERO{Hops: hops}).String())

	checkObject(t, object.ERO{}, "07100004", 4)
	checkObject(t, object.RRO{}, "08100004", 4)
	pceptest.Decodes(t, object.ERO{P: true, Hops: hops}, "0710000c 20040001 20040002", object.ERO{Hops: []object.Hop{object.ASHop(1), object.ASHop(2)}})
}

func TestRouteFraming(t *testing.T) {
	used := func() []object.Hop { return []object.Hop{object.ASHop(1)} }
	pceptest.Malformed(t, object.ERO{Hops: used()}, "07100008 01000000", "ERO.Hops[0]", 4)
	pceptest.Malformed(t, object.RRO{Hops: used()}, "0810000c 20040001 01080000", "RRO.Hops[1]", 8)
	pceptest.Malformed(t, object.IRO{Hops: used()}, "0a10000c 09060000 00000000", "IRO.Hops[1]", 10)

	odd := object.Hop{Type: 9, Raw: object.RawHop{9, 6, 0, 0, 0, 0}}
	pceptest.Codec(t, object.ERO{Hops: []object.Hop{odd, odd}}, "07100010 090600000000 090600000000")
	pceptest.Unencodable(t, &object.ERO{Hops: []object.Hop{odd}}, "ERO.Hops")
	pceptest.Unencodable(t, &object.IRO{Hops: []object.Hop{object.ASHop(1), object.SRLabelHop(1 << 20)}}, "IRO.Hops[1].ID")
	pceptest.Unencodable(t, &object.ERO{Hops: slices.Repeat(used(), 16383)}, "ERO")
}

func TestRouteAllocations(t *testing.T) {
	src := pceptest.Hex(t, withBody(t, "0710", strings.Repeat("2408 0009 03e81000", 9)))
	var o object.ERO
	assert.InDelta(t, 1, testing.AllocsPerRun(10, func() {
		o = object.ERO{}
		require.NoError(t, o.UnmarshalBinary(src))
	}), 0)
	assert.Equal(t, 9, cap(o.Hops))

	onStack(t, func() bool {
		var buf [128]byte
		ero := object.ERO{Hops: []object.Hop{object.SRLabelHop(16001).WithNode(nearV4), object.SRLabelHop(16002)}}
		b, err := ero.AppendBinary(buf[:0])
		return err == nil && ero.Validate() == nil && len(b) == 24
	})
}

func TestErrorsNameARouteByItsType(t *testing.T) {
	type route interface {
		pcep.Element
		Validate() error
	}
	// The hop is too wide for the wire, and a receiver refuses it too.
	hops := []object.Hop{{Type: object.HopSR, SRFlags: 1 << 15}}
	for name, r := range map[string]route{
		"ERO": &object.ERO{Hops: hops}, "RRO": &object.RRO{Hops: hops}, "IRO": &object.IRO{Hops: hops},
		"SERO": &object.SERO{Hops: hops}, "SRRO": &object.SRRO{Hops: hops}, "BNC": &object.BNC{Hops: hops},
		"PathKey": &object.PathKey{Hops: hops},
	} {
		pceptest.Unencodable(t, r, name+".Hops[0].SRFlags")
		assert.True(t, strings.HasPrefix(pceptest.Error(t, r.Validate(), pcep.ErrInvalid).Element, name+".Hops"), name)
		assert.Equal(t, name, pceptest.Error(t, r.UnmarshalBinary(nil), pcep.ErrTruncated).Element)
	}
}
