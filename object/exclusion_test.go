package object_test

import (
	"fmt"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestExclusions(t *testing.T) {
	prefix := object.IPExclusion(someV6, object.AttributeSRLG)
	prefix.PrefixLen, prefix.Desired = 64, true
	var reused object.XRO
	for _, c := range []struct {
		e             object.Exclusion
		literal, text string
	}{
		{object.Exclusion{Type: 5, Desired: true, Raw: pceptest.Hex(t, "85080000 00010000")}, "85 08 0000 00010000", "type AS4 (000000010000) desired"},
		{object.IPExclusion(someV4, object.AttributeNode), "01 08 c0000201 20 01", "Node 192.0.2.1/32"},
		{prefix, "82 14" + someV6Hex + "40 02", "SRLG 2001:db8::1/64 desired"},
		{object.UnnumberedExclusion(someV4, 77, object.AttributeNode), "04 0c 00 01 c0000201 0000004d", "Node router 192.0.2.1 interface 77"},
		{object.ASExclusion(64496), "20 04 fbf0", "AS 64496"},
		{object.SRLGExclusion(0x01020304), "22 08 01020304 00 02", "SRLG 16909060"},
		{object.PathKeyExclusion(258, someV4), "40 08 0102 c0000201", "path key 258 of 192.0.2.1"},
		{object.PathKeyExclusion(258, someV6), "41 14 0102" + someV6Hex, "path key 258 of 2001:db8::1"},
	} {
		o := object.XRO{Exclusions: []object.Exclusion{c.e}}
		literal := fmt.Sprintf("11 10 %04x 00000000 %s", 8+len(pceptest.Hex(t, c.literal)), c.literal)
		pceptest.Codec(t, o, literal)
		bothValid(t, &o)
		assert.Equal(t, c.text, c.e.LogValue().String())
		require.NoError(t, reused.UnmarshalBinary(pceptest.Hex(t, literal)))
		pceptest.Equal(t, o, reused)
	}
}

func TestExclusionUnencodable(t *testing.T) {
	const as = object.ExclusionAS
	unknown := object.RawHop{9, 4, 0, 0}
	for field, values := range map[string][]object.Exclusion{
		"Type":      {{}, {Type: 0x81, Addr: someV4}},
		"Addr":      {{Type: object.ExclusionIPv6, Addr: someV4}, object.IPExclusion(netip.Addr{}, 0), {Type: as, Addr: someV4}},
		"Attribute": {{Type: as, Attribute: object.AttributeNode}},
		"PrefixLen": {{Type: as, PrefixLen: 1}},
		"ID":        {{Type: as, ID: 1 << 16}, {Type: 9, Raw: unknown, ID: 1}},
		"Interface": {{Type: as, Interface: 1}},
		"Raw": {
			{Type: 9, Raw: unknown[:3]}, {Type: 8, Raw: unknown}, {Type: 9, Desired: true, Raw: unknown},
			{Type: as, Raw: object.RawHop{32, 4, 0, 0}},
		},
	} {
		for _, e := range values {
			pceptest.Unencodable(t, &object.XRO{Exclusions: []object.Exclusion{object.ASExclusion(1), e}}, "XRO.Exclusions[1]."+field)
		}
	}
}
