package tlv_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestAssociationTypeList(t *testing.T) {
	validCodec(t, tlv.AssociationTypeList{tlv.AssociationPathProtection, tlv.AssociationSRPolicy, 20}, "0023 0006 0001 0006 0014 0000")
	validCodec(t, tlv.AssociationTypeList{}, "0023 0000")
	bothMisfit(t, tlv.AssociationTypeList{1}, "0023 0003 00010000")
}

func TestAssociationRanges(t *testing.T) {
	validCodec(t, tlv.AssociationRanges{
		{Type: tlv.AssociationDisjoint, Start: 1, Count: 0xff},
		{Type: tlv.AssociationDisjoint, Start: 0x100, Count: 0xfeff},
		{Type: tlv.AssociationDoubleSidedBidirectional, Start: 1, Count: 2},
		{Type: tlv.AssociationPolicy},
		{Type: 999, Start: 0xffff, Count: 9},
	}, "001d 0028  0000 0002 0001 00ff  0000 0002 0100 feff  0000 0005 0001 0002  0000 0003 0000 0000  0000 03e7 ffff 0009")
	bothMisfit(t, tlv.AssociationRanges{{Start: 1}}, "001d 0004 00000002")
	pceptest.Unencodable(t, make(tlv.AssociationRanges, 8192), "AssociationRanges")

	for name, ranges := range map[string]tlv.AssociationRanges{
		"from 0":         {{Type: 2, Count: 1}},
		"from 0xffff":    {{Type: 2, Start: 0xffff, Count: 1}},
		"empty":          {{Type: 4, Start: 1}},
		"crosses 0xffff": {{Type: 5, Start: 2, Count: 0xfffe}},
		"overlap":        {{Type: 2, Start: 19, Count: 1}, {Type: 4, Start: 1, Count: 1}, {Type: 2, Start: 10, Count: 10}},
	} {
		t.Run(name, func(t *testing.T) { bothInvalid(t, ranges, 1, 1) })
	}
}

func TestAssociationParameters(t *testing.T) {
	validCodec(t, tlv.GlobalAssociationSource(64496), "001e 0004 0000fbf0")
	bothMisfit(t, tlv.GlobalAssociationSource(1), "001e 0000")
	validCodec(t, tlv.ExtendedAssociationID{Data: pcep.Bytes{1, 2, 3, 4, 5}}, "001f 0005 01020304 05000000")
	validCodec(t, tlv.ExtendedAssociationID{}, "001f 0000")
}

func TestAssociationRangesOverlapAtWordEdges(t *testing.T) {
	edges := []uint16{1, 2, 63, 64, 65, 127, 128, 129, 200}
	var all []tlv.AssociationRange
	for _, start := range edges {
		for _, count := range edges {
			all = append(all, tlv.AssociationRange{Type: tlv.AssociationDisjoint, Start: start, Count: count})
		}
	}
	for _, a := range all {
		for _, b := range all {
			overlap := a.Start < b.Start+b.Count && b.Start < a.Start+a.Count
			require.Equal(t, overlap, tlv.AssociationRanges{a, b}.Validate() != nil, "%v %v", a, b)
		}
	}
}
