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

func TestXRO(t *testing.T) {
	o := object.XRO{P: true, Flags: object.XROFail | 0x100, Exclusions: []object.Exclusion{object.ASExclusion(1), object.SRLGExclusion(2)}}
	pceptest.Codec(t, o, "11 12 0014  0000 0101  20040001  2208 00000002 0002")
	pceptest.Codec(t, object.XRO{I: true}, "11 11 0008 00000000")
	bothValid(t, &object.XRO{})
	bothValid(t, &object.XRO{Exclusions: []object.Exclusion{{Type: 99, Raw: object.RawHop{99, 4, 0, 0}}}})
	bothBroken(t, o, "11 10 0004", "11 10 000c 00000000 20000001", "11 10 000c 00000000 0108c000")

	err := o.UnmarshalBinary(pceptest.Hex(t, "11 10 0010 00000000 20040001 20080001"))
	e := pceptest.Error(t, err, pcep.ErrMalformed)
	assert.Equal(t, "XRO.Exclusions[1]", e.Element)
	assert.Equal(t, 12, e.Offset)

	odd := object.Exclusion{Type: 9, Raw: object.RawHop{9, 6, 0, 0, 0, 0}}
	pceptest.Unencodable(t, &object.XRO{Exclusions: []object.Exclusion{odd}}, "XRO.Exclusions")
	pceptest.Unencodable(t, &object.XRO{Exclusions: slices.Repeat([]object.Exclusion{object.ASExclusion(1)}, 1<<14)}, "XRO")
	for _, list := range [][]object.Exclusion{
		{odd, odd},
		{{Type: object.ExclusionIPv4, Raw: object.RawHop{1, 4, 0, 0}}},
		{{Type: object.ExclusionIPv4, Addr: someV4, PrefixLen: 33}},
	} {
		bothInvalid(t, &object.XRO{Exclusions: list}, 10, 11)
	}
}

func TestEXRS(t *testing.T) {
	x := object.EXRS{Exclusions: []object.Exclusion{object.IPExclusion(someV4, object.AttributeInterface), object.ASExclusion(1)}}
	const literal = "21 10 0000  01 08 c0000201 20 00  20 04 0001"
	pceptest.Codec(t, x, literal)

	hop, err := x.Hop()
	require.NoError(t, err)
	iro := object.IRO{Hops: []object.Hop{object.ASHop(2), hop, object.ASHop(3)}}
	pceptest.Codec(t, iro, "0a 10 001c 20040002"+literal+"20040003")
	bothValid(t, &iro)

	require.NoError(t, x.UnmarshalBinary(pceptest.Hex(t, "a1 08 ffff 20040007")), "L and the reserved field are ignored")
	pceptest.Equal(t, []object.Exclusion{object.ASExclusion(7)}, x.Exclusions)
	for _, broken := range []string{"20 04 0000", "21 00 0000", "21 0a 0000 090600000000", "21 08 0000 20080001"} {
		used := x
		require.ErrorIs(t, used.UnmarshalBinary(pceptest.Hex(t, broken)), pcep.ErrMalformed, broken)
		assert.Zero(t, used)
	}

	full := object.EXRS{Exclusions: slices.Repeat([]object.Exclusion{object.ASExclusion(1)}, 62)}
	pceptest.Codec(t, full, "21 fc 0000"+strings.Repeat("20040001", 62))
	full.Exclusions = append(full.Exclusions, object.ASExclusion(1))
	pceptest.Unencodable(t, &full, "EXRS")
	_, err = (&object.EXRS{Exclusions: []object.Exclusion{{}}}).Hop()
	assert.Equal(t, "EXRS.Exclusions[0].Type", pceptest.Error(t, err, pcep.ErrUnencodable).Element)
}

func TestEXRSValidate(t *testing.T) {
	route := func(literal string) *object.IRO {
		return &object.IRO{Hops: []object.Hop{{Type: object.HopEXRS, Raw: pceptest.Hex(t, literal)}}}
	}
	bothValid(t, route("21 04 0000"))
	bothValid(t, route("21 08 0000 e3040000"))
	bothInvalid(t, route("21 08 0000 20000000"), 10, 11)
	bothInvalid(t, route("21 08 0000 01040000"), 10, 11)

	for literal, unknown := range map[string]uint8{"21 08 0000 63040000": 99, "21 0c 0000 21080000 21040000": 33} {
		bothInvalid(t, route(literal), 11, unknown)
		var x object.EXRS
		require.NoError(t, x.UnmarshalBinary(pceptest.Hex(t, literal)))
		pceptest.Invalid(t, x.Validate(), 11, unknown)
	}
}
