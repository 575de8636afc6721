package object_test

import (
	"fmt"
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

// The lengths are those of RFC 9603 section 5.2.1, and 8 more with a structure.
func TestSRv6Hops(t *testing.T) {
	plain := object.SRv6Hop(farV6, 0x8001)
	structure := object.SIDStructure{LocatorBlock: 32, LocatorNode: 16, Function: 24, Argument: 8, Flags: 0x81}
	for _, sid := range []struct {
		hop                object.Hop
		flags              int
		literal, structure string
		lengths            map[int]int
	}{
		{plain, 0x0, farV6Hex, "", map[int]int{0: 24, 2: 40, 4: 56, 6: 64}},
		{plain.WithStructure(structure), 0x4, farV6Hex, "20101808 00000081", map[int]int{0: 32, 2: 48, 4: 64, 6: 72}},
		{object.SRv6NAIHop(0x8001), 0x1, "", "", map[int]int{0: 8, 2: 24, 4: 40, 6: 48}},
	} {
		for nt, length := range sid.lengths {
			h, flags := naiCases[nt].add(sid.hop), sid.flags
			if nt == 0 {
				flags |= 0x2
			}
			check := func(h object.Hop, flags, algorithm int) {
				checkHop(t, h, fmt.Sprintf("28%02x %x%03x 00%02x 8001", length, nt, flags, algorithm)+sid.literal+naiCases[nt].literal+sid.structure)
			}
			check(h, flags, 0)
			check(h.WithAlgorithm(128), flags|0x10, 128)
			h.SRv6Flags |= object.SRv6Verify | 0x800
			check(h, flags|0x808, 0)
			check(h.WithAlgorithm(0), flags|0x818, 0)
		}
	}
}

func TestSRv6HopIgnoresReservedFields(t *testing.T) {
	pceptest.Decodes(t, object.Hop{}, "2820 0006 ffff 0001"+farV6Hex+"20101000 ffffff00",
		object.SRv6Hop(farV6, 1).WithStructure(object.SIDStructure{LocatorBlock: 32, LocatorNode: 16, Function: 16}))
	// Without a SID, T adds no structure.
	checkHop(t, object.SRv6NAIHop(1).WithNode(nearV6).WithStructure(object.SIDStructure{}), "2818 2005 0000 0001"+nearV6Hex)
	pceptest.Text(t, object.SRv6Structure|object.SRv6Verify|0x800, "Structure|Verify|0x800")
}

func TestUnencodableSRv6Hops(t *testing.T) {
	for field, h := range map[string]object.Hop{
		"SRv6SID":   object.SRv6Hop(nearV4, 1),
		"SRv6Flags": {Type: object.HopSRv6, SRv6Flags: 0x1002, SRv6SID: farV6},
		"Structure": object.SRv6NAIHop(1).WithNode(nearV6).WithStructure(object.SIDStructure{Function: 16}),
	} {
		pceptest.Unencodable(t, &h, "Hop."+field)
	}
}
