package tlv_test

import (
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

var bindingSID = netip.MustParseAddr("2001:db8:0:1::b")

const bindingSIDHex = " 20010db8 00000001 00000000 0000000b "

func TestPathBinding(t *testing.T) {
	var reused tlv.PathBinding
	for _, c := range []struct {
		literal string
		want    tlv.PathBinding
	}{
		{"0037 0005 04 00 0000 ab000000", tlv.PathBinding{Type: 4, Data: pcep.Bytes{0xab}}},
		{"0037 0007 00 00 0000 05dc10 00", tlv.PathBinding{Label: pcep.Some[uint32](24001)}},
		{"0037 0007 00 80 0000 000100 00", tlv.PathBinding{Flags: tlv.BindingRemove, Label: pcep.Some[uint32](16)}},
		{"0037 0008 01 00 0000 fffffb40", tlv.PathBinding{
			Type: tlv.BindingLabelStackEntry, Label: pcep.Some[uint32](0xfffff), TrafficClass: 5, BottomOfStack: true, TTL: 64,
		}},
		{"0037 001c 03 00 0000" + bindingSIDHex + "0000 000e 28 18 10 30", tlv.PathBinding{
			Type: tlv.BindingSRv6SIDStructure, SID: bindingSID, Behavior: 14, LocatorBlock: 40, LocatorNode: 24, Function: 16, Argument: 48,
		}},
		{"0037 0014 02 00 0000" + bindingSIDHex, tlv.PathBinding{Type: tlv.BindingSRv6SID, SID: bindingSID}},
		{"0037 0004 00 00 0000", tlv.PathBinding{}},
		{"0037 0004 03 00 0000", tlv.PathBinding{Type: tlv.BindingSRv6SIDStructure}},
	} {
		validCodec(t, c.want, c.literal)
		raw := tlv.Raw(pceptest.Hex(t, c.literal))
		assert.Equal(t, len(raw.Value()) == 4, c.want.IsEmpty(), c.literal)
		require.NoError(t, reused.UnmarshalBinary(raw))
		pceptest.Equal(t, c.want, reused)
	}

	require.NoError(t, reused.UnmarshalBinary(pceptest.Hex(t, "0037 0007 00 00 ffff 05dc1f ff")))
	pceptest.Equal(t, tlv.PathBinding{Label: pcep.Some[uint32](24001)}, reused)

	bothMisfit(t, reused, "0037 0000", "0037 0003 09000000", "0037 0008 00000000 05dc1000", "0037 0007 01000000 05dc1000",
		"0037 0008 02000000 20010db8", "0037 0014 03000000"+bindingSIDHex)
}

func TestPathBindingUnencodable(t *testing.T) {
	label := pcep.Some[uint32](16)
	for field, values := range map[string][]tlv.PathBinding{
		"Label":         {{Label: pcep.Some[uint32](1 << 20)}, {Type: 2, Label: label}},
		"TrafficClass":  {{Type: 1, Label: label, TrafficClass: 8}, {Label: label, TrafficClass: 1}},
		"BottomOfStack": {{Label: label, BottomOfStack: true}},
		"TTL":           {{Type: 1, TTL: 1}},
		"SID":           {{SID: bindingSID}, {Type: 2, SID: netip.IPv4Unspecified()}},
		"Behavior":      {{Type: 2, SID: bindingSID, Behavior: 1}},
		"LocatorBlock":  {{Type: 3, LocatorBlock: 1}},
		"LocatorNode":   {{LocatorNode: 1}},
		"Function":      {{Function: 1}},
		"Argument":      {{Argument: 1}},
		"Data":          {{Type: 3, Data: pcep.Bytes{1}}, {Type: 4, Data: make([]byte, 0xfffc)}},
	} {
		for _, v := range values {
			pceptest.Unencodable(t, &v, "PathBinding."+field)
		}
	}
}

func TestPathBindingValidate(t *testing.T) {
	for errorValue, values := range map[uint8][]tlv.PathBinding{
		2: {{Label: pcep.Some[uint32](15)}, {Type: 1, Label: pcep.Some[uint32](0)}},
		37: {
			{Type: 3, SID: bindingSID, Behavior: 14, LocatorBlock: 128, Argument: 1},
			{Type: 3, SID: bindingSID, Behavior: 14, LocatorNode: 128, Function: 128},
			{Type: 3, SID: bindingSID},
		},
	} {
		for _, v := range values {
			pceptest.Invalid(t, v.Validate(), 10, errorValue)
			raw, err := v.MarshalBinary()
			require.NoError(t, err)
			require.NoError(t, tlv.Raw(raw).Validate(), "a PCEP-ERROR object may quote it")
		}
	}
}
