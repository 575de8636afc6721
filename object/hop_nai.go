package object

import (
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// NAIType says how an SR or SRv6 hop identifies its node or adjacency (RFC 8664
// section 4.3.2). SRv6 allows only the IPv6 types.
type NAIType uint8

// The NAI types, and the fields of a [Hop] that each uses.
const (
	NAIAbsent        NAIType = 0
	NAIIPv4Node      NAIType = 1 // Addr
	NAIIPv6Node      NAIType = 2 // Addr
	NAIIPv4Adjacency NAIType = 3 // Addr, RemoteAddr
	NAIIPv6Adjacency NAIType = 4 // Addr, RemoteAddr
	NAIUnnumbered    NAIType = 5 // Addr, Interface, RemoteAddr, RemoteInterface
	NAILinkLocal     NAIType = 6 // Addr, Interface, RemoteAddr, RemoteInterface
)

var naiNames = names.Table{
	0: "Absent", 1: "IPv4Node", 2: "IPv6Node", 3: "IPv4Adjacency", 4: "IPv6Adjacency", 5: "Unnumbered", 6: "LinkLocal",
}

// String returns the name, or the number if it has none.
func (t NAIType) String() string { return naiNames.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t NAIType) MarshalText() ([]byte, error) { return names.MarshalEnum(naiNames, t) }

// UnmarshalText reads a name or a number.
func (t *NAIType) UnmarshalText(text []byte) error { return names.ParseEnum(naiNames, t, text) }

// WithNode returns the SR or SRv6 hop h with the address of the node that it leads to.
func (h Hop) WithNode(node netip.Addr) Hop {
	h.setNAI(NAIIPv4Node, node, 0, netip.Addr{}, 0)
	return h
}

// WithAdjacency returns the SR or SRv6 hop h with the addresses of the two ends of the link
// that it takes.
func (h Hop) WithAdjacency(local, remote netip.Addr) Hop {
	h.setNAI(NAIIPv4Adjacency, local, 0, remote, 0)
	return h
}

// WithInterfaces returns the SR or SRv6 hop h with the unnumbered IPv4 or link-local IPv6 link
// that it takes, given as the address of each node, and its interface ID.
func (h Hop) WithInterfaces(local netip.Addr, localID uint32, remote netip.Addr, remoteID uint32) Hop {
	h.setNAI(NAIUnnumbered, local, localID, remote, remoteID)
	return h
}

// setNAI takes the IPv4 type of a pair; the IPv6 one follows it.
func (h *Hop) setNAI(t NAIType, local netip.Addr, localID uint32, remote netip.Addr, remoteID uint32) {
	if !local.Is4() {
		t++
	}
	h.NAIType, h.Addr, h.Interface, h.RemoteAddr, h.RemoteInterface = t, local, localID, remote, remoteID
	h.SRFlags &^= SRNAIAbsent
	h.SRv6Flags &^= SRv6NAIAbsent
}

// onWire returns the type of the NAI that is there, given the F flag.
func (t NAIType) onWire(absent bool) NAIType {
	if absent {
		return NAIAbsent
	}
	return t
}

// length returns the bytes of a NAI whose type is at most NAILinkLocal.
func (t NAIType) length() int { return int("\x00\x04\x10\x08\x20\x10\x28\x00"[t&7]) }

func (t NAIType) addrLen() int {
	if t%2 == 1 {
		return 4
	}
	return 16
}

func (t NAIType) fields() hopFields {
	return usesAddr.when(t >= NAIIPv4Node) | usesRemoteAddr.when(t >= NAIIPv4Adjacency) |
		(usesInterface | usesRemoteInterface).when(t >= NAIUnnumbered)
}

// form returns what the length of an SR or SRv6 hop depends on, from its third and
// fourth bytes: the NAI type and the five flags that we know.
func form(word uint16) uint16 { return word>>12<<5 | word&0x1f }

// lengthsByForm tabulates length. A form without a known layout has -1.
func lengthsByForm(naiAbsent uint16, length func(flags uint16, nai NAIType) int) (table [1 << 9]int8) {
	for f := range uint16(len(table)) {
		table[f] = -1
		if nai := NAIType(f >> 5).onWire(f&naiAbsent != 0); nai <= NAILinkLocal {
			table[f] = int8(length(f&0x1f, nai))
		}
	}
	return table
}

// readNAI reads a NAI of type t, which is not absent, from the start of b.
func (h *Hop) readNAI(t NAIType, b []byte) {
	switch t {
	case NAIIPv4Node:
		h.Addr, h.RemoteAddr = wire.IPv4(b), netip.Addr{}
	case NAIIPv6Node:
		h.Addr, h.RemoteAddr = wire.IPv6(b), netip.Addr{}
	case NAIIPv4Adjacency:
		h.Addr, h.RemoteAddr = wire.IPv4(b), wire.IPv4(b[4:8])
	case NAIIPv6Adjacency:
		h.Addr, h.RemoteAddr = wire.IPv6(b), wire.IPv6(b[16:32])
	case NAIUnnumbered:
		h.Addr, h.Interface = wire.IPv4(b), wire.U32(b[4:8])
		h.RemoteAddr, h.RemoteInterface = wire.IPv4(b[8:12]), wire.U32(b[12:16])
	case NAILinkLocal:
		h.Addr, h.Interface = wire.IPv6(b), wire.U32(b[16:20])
		h.RemoteAddr, h.RemoteInterface = wire.IPv6(b[20:36]), wire.U32(b[36:40])
	}
}

func (h *Hop) numbered() bool { return uint64(h.Interface)|uint64(h.RemoteInterface)<<32 == 0 }
func (h *Hop) noNAI() bool    { return !h.Addr.IsValid() && !h.RemoteAddr.IsValid() && h.numbered() }

// hasNAI reports whether h has exactly the fields of a NAI of type t, which is not absent.
func (h *Hop) hasNAI(t NAIType) bool {
	if t == NAIAbsent || t > NAILinkLocal || wire.AddrLen(h.Addr) != t.addrLen() || t < NAIUnnumbered && !h.numbered() {
		return false
	}
	if t < NAIIPv4Adjacency {
		return !h.RemoteAddr.IsValid()
	}
	return wire.AddrLen(h.RemoteAddr) == t.addrLen()
}

func (h *Hop) appendNAI(b []byte, t NAIType) []byte {
	switch t {
	case NAIIPv4Node:
		return wire.AppendU32(b, wire.Word(h.Addr))
	case NAIIPv6Node:
		return wire.AppendIPv6(b, h.Addr)
	case NAIIPv4Adjacency:
		return wire.AppendWords(b, wire.Word(h.Addr), wire.Word(h.RemoteAddr))
	case NAIIPv6Adjacency:
		return wire.AppendIPv6(wire.AppendIPv6(b, h.Addr), h.RemoteAddr)
	case NAIUnnumbered:
		return wire.AppendWords(wire.AppendWords(b, wire.Word(h.Addr), h.Interface), wire.Word(h.RemoteAddr), h.RemoteInterface)
	default:
		b = wire.AppendU32(wire.AppendIPv6(b, h.Addr), h.Interface)
		return wire.AppendU32(wire.AppendIPv6(b, h.RemoteAddr), h.RemoteInterface)
	}
}

// checkNAI refuses a hop that cannot be written with a NAI of type t.
func (h *Hop) checkNAI(t NAIType) error {
	switch {
	case h.NAIType > 15 || t > NAILinkLocal:
		return wire.Unencodable("Hop.NAIType", "type %v has no known layout", h.NAIType)
	case t >= NAIIPv4Node && wire.AddrLen(h.Addr) != t.addrLen():
		return wire.BadAddr("Hop.Addr", t.addrLen())
	case t >= NAIIPv4Adjacency && wire.AddrLen(h.RemoteAddr) != t.addrLen():
		return wire.BadAddr("Hop.RemoteAddr", t.addrLen())
	}
	return nil
}
