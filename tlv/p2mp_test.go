package tlv_test

import (
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestP2MPCapability(t *testing.T) {
	validCodec(t, tlv.P2MPCapability{}, "0006 0002 0000 0000")
	pceptest.Decodes(t, tlv.P2MPCapability{}, "0006 0004 00000001", tlv.P2MPCapability{})
	require.NoError(t, tlv.Raw(pceptest.Hex(t, "0006 0000")).Validate())
	pceptest.Malformed(t, tlv.P2MPCapability{}, "0007 0000", "P2MPCapability", 0)
	assert.Equal(t, "present", tlv.P2MPCapability{}.String())
}

func TestP2MPLSPIdentifiers(t *testing.T) {
	ip := netip.MustParseAddr
	v4 := tlv.P2MPLSPIdentifiers{Sender: ip("192.0.2.1"), LSPID: 2, TunnelID: 3, ExtendedTunnelID: ip("192.0.2.4"), P2MPID: 0x05060708}
	validCodec(t, v4, "0020 0010 c0000201 0002 0003 c0000204 05060708")
	v6 := tlv.P2MPLSPIdentifiers{Sender: ip("2001:db8::1"), LSPID: 2, TunnelID: 3, ExtendedTunnelID: ip("2001:db8::4"), P2MPID: 5}
	validCodec(t, v6, "0021 0028 20010db8 00000000 00000000 00000001 0002 0003 20010db8 00000000 00000000 00000004 00000005")
	bothMisfit(t, v4, "0020 000c c0000201 00020003 c0000204", "0021 0010 c0000201 00020003 c0000204 05060708")
	pceptest.Unencodable(t, &tlv.P2MPLSPIdentifiers{}, "P2MPLSPIdentifiers.Sender")
	pceptest.Unencodable(t, &tlv.P2MPLSPIdentifiers{Sender: v4.Sender, ExtendedTunnelID: v6.Sender}, "P2MPLSPIdentifiers.ExtendedTunnelID")
}

func TestP2MPFlagsAreHexInJSON(t *testing.T) {
	pceptest.LaterName(t, tlv.StatefulCapability(0x1c1), "Update|P2MP|P2MPUpdate|P2MPInstantiation", "Update|0x1c0")
	pceptest.LaterName(t, tlv.NoPathVector(0xe9), "PCEUnavailable|BRPCChainUnavailable|NoGCOMigration|NoGCOSolution|P2MPUnreachable", "PCEUnavailable|0xe8")
}
