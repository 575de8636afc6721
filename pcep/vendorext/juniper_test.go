package vendorext

import (
	"net/netip"
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestJuniperPolicyID(t *testing.T) {
	id := JuniperPolicyID{Color: 100, Endpoint: netip.MustParseAddr("192.0.2.9")}
	pceptest.Codec(t, id, "ffe3 0008 00000064 c0000209")
	rejects(t, id, "ffe3 0004 00000064", "001f 0008 00000064 c0000209")
	pceptest.Unencodable(t, &JuniperPolicyID{}, "JuniperPolicyID.Endpoint")
	pceptest.Unencodable(t, &JuniperPolicyID{Endpoint: netip.MustParseAddr("::ffff:192.0.2.9")}, "JuniperPolicyID.Endpoint")
}

func TestJuniperCandidatePathID(t *testing.T) {
	id := JuniperCandidatePathID{Origin: tlv.OriginPCEP, ASN: 64496, Originator: netip.MustParseAddr("192.0.2.1"), Discriminator: 7}
	pceptest.Codec(t, id, "ffe4 001c 0a000000 0000fbf0 00000000 00000000 00000000 c0000201 00000007")
	rejects(t, id, "ffe4 0004 0a000000")
	pceptest.Unencodable(t, &JuniperCandidatePathID{}, "JuniperCandidatePathID.Originator")
}

func TestJuniperPreference(t *testing.T) {
	pceptest.Codec(t, JuniperPreference(200), "ffe5 0004 000000c8")
	rejects(t, JuniperPreference(1), "ffe5 0002 00c80000")
}
