package tlv_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestMalformedFirstSubTLVKeepsItsPlace(t *testing.T) {
	short, whole := pceptest.Hex(t, "001a0000"), pceptest.Hex(t, "001a0004 0000000a")
	c := tlv.PathSetupCapability{Types: []tlv.PathSetupType{tlv.PathSetupSR}, Extra: []pcep.Bytes{short, whole}}
	pceptest.Codec(t, c, "00220014 00000001 01000000 001a0000 001a0004 0000000a")
	pceptest.Invalid(t, c.Validate(), 10, 11)

	c.SR, c.Extra = pcep.Some(tlv.SRCapability{MSD: 10}), []pcep.Bytes{short}
	assert.NoError(t, c.Validate(), "a repeat is ignored")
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
