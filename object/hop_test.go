package object_test

import (
	"encoding/hex"
	"net/netip"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

// The two ends of a link.
var (
	nearV4, farV4 = netip.MustParseAddr("192.0.2.1"), netip.MustParseAddr("198.51.100.2")
	nearV6, farV6 = netip.MustParseAddr("2001:db8::1"), netip.MustParseAddr("2001:db8:f::2")
)

const (
	nearV4Hex, farV4Hex = "c0000201", "c6336402"
	nearV6Hex, farV6Hex = "20010db8000000000000000000000001", "20010db8000f00000000000000000002"
)

// checkHop checks a strict hop against its bytes: alone, in each kind of route, and made loose.
func checkHop(t *testing.T, h object.Hop, literal string) {
	t.Helper()
	pceptest.Codec(t, h, literal)
	hops := []object.Hop{h, h}
	pceptest.Codec(t, object.ERO{Hops: hops}, withBody(t, "0710", literal+literal))
	pceptest.Codec(t, object.RRO{Hops: hops}, withBody(t, "0810", literal+literal))
	pceptest.Codec(t, object.IRO{Hops: hops}, withBody(t, "0a10", literal+literal))

	loose := pceptest.Hex(t, literal)
	loose[0] |= 0x80
	if h.Loose = true; len(h.Raw) > 0 {
		h.Raw = loose
	}
	pceptest.Codec(t, h, hex.EncodeToString(loose))
	pceptest.Unencodable(t, &object.RRO{Hops: []object.Hop{h}}, "RRO.Hops[0].Loose")
}

func TestHopsThatStayRaw(t *testing.T) {
	for _, literal := range []string{
		"00040000", "7f08 010203040506", "0508 1009 03e81000", // unknown types
		"01040000", "0208 000000000000", "04040000", "2008 000000000000", "40040000", "4108 000000000000", // wrong lengths
		"030c 0002 00000001 00000002", // a label of two words
		"24040009", "240c 0009 03e81000 00000000", "2408 7001 03e81000", "2408 0019 03e81000",
		"28040002", "2808 7001 00000000", "2818 0006 00000000" + nearV6Hex,
	} {
		raw := pceptest.Hex(t, literal)
		checkHop(t, object.Hop{Type: object.HopType(raw[0]), Raw: raw}, literal)
	}
	// An RRO has no L flag, so this is not an IPv4 hop.
	raw := pceptest.Hex(t, "8108"+nearV4Hex+"2000")
	pceptest.Codec(t, object.RRO{Hops: []object.Hop{{Type: 129, Raw: raw}}}, "0810000c 8108"+nearV4Hex+"2000")
}

func TestHopFraming(t *testing.T) {
	for _, literal := range []string{"01000000", "01030000"} {
		pceptest.Malformed(t, object.ASHop(1), literal, "Hop", 0)
	}
	pceptest.Decodes(t, object.Hop{Type: 9, Loose: true, Raw: object.RawHop{0x89, 4, 0, 0}}, "20040001", object.ASHop(1))
	pceptest.Text(t, object.HopSRv6, "SRv6")
	pceptest.Text(t, object.HopType(99), "99")
}

func TestHopRawMustAgree(t *testing.T) {
	for _, h := range []object.Hop{
		{Type: 9, Raw: object.RawHop{9, 2}},
		{Type: 9, Raw: object.RawHop{9, 8, 0, 0}},
		{Type: 8, Raw: object.RawHop{9, 4, 0, 0}},
		{Type: 9, Raw: object.RawHop{0x89, 4, 0, 0}},
		{Type: object.HopAS, Raw: object.RawHop{32, 4, 0, 1}},
	} {
		pceptest.Unencodable(t, &h, "Hop.Raw")
	}
	pceptest.Unencodable(t, &object.Hop{}, "Hop.Type")
}

// Whatever field is set on whatever hop, it either comes back or is named in an error.
func TestHopDropsNoField(t *testing.T) {
	set := reflect.ValueOf(object.Hop{
		PrefixLen: 1, NAIType: 1, ID: 1, SRFlags: 0x809, LabelBits: 1, Flags: 0x80, LabelType: 1, Algorithm: 1,
		Structure: object.SIDStructure{Flags: 1}, SRv6Flags: 0x802, Behavior: 1, Interface: 1, RemoteInterface: 1,
		Addr: farV4, RemoteAddr: farV4, SRv6SID: farV6,
	})
	for _, base := range []object.Hop{
		object.IPHop(nearV4), object.IPHop(nearV6), object.LabelHop(16), object.UnnumberedHop(nearV4, 7), object.ASHop(7),
		object.PathKeyHop(7, nearV4), object.SRLabelHop(16), object.SRIndexHop(7), object.SRNAIHop().WithNode(nearV4),
		object.SRv6Hop(nearV6, 7), object.SRv6NAIHop(7).WithNode(nearV6), {Type: 9, Raw: object.RawHop{9, 4, 0, 0}},
	} {
		for i := range set.NumField() {
			h, got := base, object.Hop{}
			if field := reflect.ValueOf(&h).Elem().Field(i); field.IsZero() && !set.Field(i).IsZero() {
				field.Set(set.Field(i))
			}
			if b, err := h.MarshalBinary(); err != nil {
				pceptest.Unencodable(t, &h, "Hop."+set.Type().Field(i).Name)
			} else {
				require.NoError(t, got.UnmarshalBinary(b))
				pceptest.Equal(t, h, got)
			}
		}
	}
}
