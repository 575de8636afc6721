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

func TestSRPolicyID(t *testing.T) {
	id := tlv.SRPolicyID{Color: 100, Endpoint: netip.MustParseAddr("192.0.2.9")}
	validCodec(t, id, "001f 0008 00000064 c0000209")
	validCodec(t, tlv.SRPolicyID{Color: 1 << 31, Endpoint: netip.MustParseAddr("2001:db8::9")},
		"001f 0014 80000000 20010db8 00000000 00000000 00000009")
	validCodec(t, tlv.SRPolicyID{Color: 1, Endpoint: netip.IPv4Unspecified()}, "001f 0008 00000001 00000000")

	require.ErrorIs(t, id.UnmarshalBinary(pceptest.Hex(t, "001f 0004 00000064")), pcep.ErrMalformed)
	assert.Zero(t, id)
	pceptest.Invalid(t, id.Validate(), 26, 20)
	pceptest.Unencodable(t, &id, "SRPolicyID.Endpoint")
}

func TestCandidatePathID(t *testing.T) {
	id := tlv.CandidatePathID{Origin: tlv.OriginPCEP, ASN: 64496, Originator: netip.MustParseAddr("192.0.2.100"), Discriminator: 7}
	validCodec(t, id, "0039 001c 0a000000 0000fbf0 00000000 00000000 00000000 c0000264 00000007")
	bothMisfit(t, id, "0039 0010 0a000000 0000fbf0 c0000264 00000007")
	for text, literal := range map[string]string{
		"0.0.0.0":            "00000000 00000000 00000000 00000000",
		"2001:db8::1":        "20010db8 00000000 00000000 00000001",
		"::ffff:192.0.2.100": "00000000 00000000 0000ffff c0000264",
	} {
		validCodec(t, tlv.CandidatePathID{Origin: tlv.OriginConfiguration, Originator: netip.MustParseAddr(text)},
			"0039 001c 1e000000 00000000"+literal+"00000000")
	}
	for _, a := range []netip.Addr{{}, netip.IPv6Loopback(), netip.MustParseAddr("fe80::1%eth0")} {
		pceptest.Unencodable(t, &tlv.CandidatePathID{Originator: a}, "CandidatePathID.Originator")
	}
}

func TestCandidatePathPreference(t *testing.T) {
	validCodec(t, tlv.DefaultCandidatePathPreference, "003b 0004 00000064")
	bothMisfit(t, tlv.CandidatePathPreference(1), "003b 0001 64000000")
}

func TestSRPolicyNames(t *testing.T) {
	validCodec(t, tlv.SRPolicyName("a b~c"), "0038 0005 6120627e 63000000")
	validCodec(t, tlv.CandidatePathName("main"), "003a 0004 6d61696e")
	bothMisfit(t, tlv.SRPolicyName("x"), "0038 0000")
	bothMisfit(t, tlv.CandidatePathName("x"), "003a 0000")
	pceptest.Unencodable(t, tlv.SRPolicyName(""), "SRPolicyName")
	pceptest.Invalid(t, tlv.SRPolicyName("").Validate(), 10, 11)
	for _, name := range []string{"nul\x00", "\x1f", "\x7f", "é"} {
		bothInvalid(t, tlv.SRPolicyName(name), 10, 11)
		bothInvalid(t, tlv.CandidatePathName(name), 10, 11)
	}
	assert.Equal(t, `a\x1b`, tlv.SRPolicyName("a\x1b").LogValue().String())
	assert.Equal(t, `a\x1b`, tlv.CandidatePathName("a\x1b").LogValue().String())
}
