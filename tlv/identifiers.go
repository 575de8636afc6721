package tlv

import (
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/wire"
)

// LSPIdentifiers is the IPV4-LSP-IDENTIFIERS or IPV6-LSP-IDENTIFIERS TLV (RFC
// 8231 section 7.3.1). All three addresses must be set, and of one family.
type LSPIdentifiers struct {
	Sender   netip.Addr `json:"sender,omitzero"`
	LSPID    uint16     `json:"lspID"`
	TunnelID uint16     `json:"tunnelID"`
	// ExtendedTunnelID is usually the sender's address, or else all zeros.
	ExtendedTunnelID netip.Addr `json:"extendedTunnelID,omitzero"`
	Endpoint         netip.Addr `json:"endpoint,omitzero"`
}

const (
	ipv4IdentifiersLen = 16
	ipv6IdentifiersLen = 52
)

// AppendBinary appends the TLV of the addresses' family.
func (id *LSPIdentifiers) AppendBinary(dst []byte) ([]byte, error) {
	ids := uint32(id.LSPID)<<16 | uint32(id.TunnelID)
	if id.Sender.Is4() && id.ExtendedTunnelID.Is4() && id.Endpoint.Is4() {
		dst = wire.AppendWords(dst, wire.TLVHeader(TypeIPv4LSPIdentifiers, ipv4IdentifiersLen), wire.Word(id.Sender))
		return wire.AppendU32(wire.AppendWords(dst, ids, wire.Word(id.ExtendedTunnelID)), wire.Word(id.Endpoint)), nil
	}
	switch size := wire.AddrLen(id.Sender); {
	case size == 0:
		return dst, wire.BadAddr("LSPIdentifiers.Sender", 0)
	case wire.AddrLen(id.ExtendedTunnelID) != size:
		return dst, wire.BadAddr("LSPIdentifiers.ExtendedTunnelID", size)
	case wire.AddrLen(id.Endpoint) != size:
		return dst, wire.BadAddr("LSPIdentifiers.Endpoint", size)
	}
	dst = wire.AppendIPv6(wire.AppendU32(dst, wire.TLVHeader(TypeIPv6LSPIdentifiers, ipv6IdentifiersLen)), id.Sender)
	return wire.AppendIPv6(wire.AppendIPv6(wire.AppendU32(dst, ids), id.ExtendedTunnelID), id.Endpoint), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (id *LSPIdentifiers) MarshalBinary() ([]byte, error) { return id.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV of either family.
func (id *LSPIdentifiers) UnmarshalBinary(src []byte) error {
	if len(src) == wire.HeaderLen+ipv4IdentifiersLen && wire.U32(src) == wire.TLVHeader(TypeIPv4LSPIdentifiers, ipv4IdentifiersLen) {
		id.LSPID, id.TunnelID = wire.U16(src[8:]), wire.U16(src[10:])
		id.Sender, id.ExtendedTunnelID, id.Endpoint = wire.IPv4(src[4:]), wire.IPv4(src[12:]), wire.IPv4(src[16:])
		return nil
	}
	t, length := TypeIPv4LSPIdentifiers, ipv4IdentifiersLen
	if Raw(src).Type() == TypeIPv6LSPIdentifiers {
		t, length = TypeIPv6LSPIdentifiers, ipv6IdentifiersLen
	}
	if _, err := wire.FixedTLVValue("LSPIdentifiers", src, t, length); err != nil {
		return wire.Fail(id, err)
	}
	id.Sender = wire.IPv6(src[4:])
	id.LSPID, id.TunnelID = wire.U16(src[20:]), wire.U16(src[22:])
	id.ExtendedTunnelID = wire.IPv6(src[24:])
	id.Endpoint = wire.IPv6(src[40:])
	return nil
}
