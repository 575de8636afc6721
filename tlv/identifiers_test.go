package tlv_test

import (
	"net/netip"
	"strings"
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestLSPIdentifiers(t *testing.T) {
	ip := netip.MustParseAddr
	v4 := tlv.LSPIdentifiers{Sender: ip("192.0.2.1"), LSPID: 0x0102, TunnelID: 0x0304, ExtendedTunnelID: ip("192.0.2.2"), Endpoint: ip("192.0.2.3")}
	pceptest.Codec(t, v4, "00120010 c0000201 0102 0304 c0000202 c0000203")
	v6 := tlv.LSPIdentifiers{Sender: ip("2001:db8::1"), LSPID: 5, TunnelID: 6, ExtendedTunnelID: ip("::"), Endpoint: ip("::ffff:192.0.2.3")}
	pceptest.Codec(t, v6, `00130034 20010db8000000000000000000000001 0005 0006
		00000000000000000000000000000000 00000000000000000000ffffc0000203`)

	pceptest.Malformed(t, v4, "00130010"+strings.Repeat("00", 16), "LSPIdentifiers", 0)
	pceptest.Malformed(t, v4, "00120034"+strings.Repeat("00", 52), "LSPIdentifiers", 0)
	pceptest.Malformed(t, v4, "00110010"+strings.Repeat("00", 16), "LSPIdentifiers", 0)

	pceptest.Unencodable(t, &tlv.LSPIdentifiers{}, "LSPIdentifiers.Sender")
	v4.ExtendedTunnelID, v6.Endpoint = ip("::"), ip("fe80::1%eth0")
	pceptest.Unencodable(t, &v4, "LSPIdentifiers.ExtendedTunnelID")
	pceptest.Unencodable(t, &v6, "LSPIdentifiers.Endpoint")
}
