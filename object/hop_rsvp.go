package object

import (
	"math"
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// HopFlags are the flags of an RSVP-TE hop. Their meaning depends on its type,
// so they print as a number; [Hop.String] names them.
type HopFlags uint8

// The flags of RFC 3209 section 4.4.1 and RFC 3473 section 5.
const (
	HopProtectionAvailable HopFlags = 0x01 // an address or unnumbered hop in an RRO
	HopProtectionInUse     HopFlags = 0x02 // an address or unnumbered hop in an RRO
	HopGlobalLabel         HopFlags = 0x01 // a label hop in an RRO
	HopUpstreamLabel       HopFlags = 0x80 // a label hop
)

// String returns the flags in hex.
func (f HopFlags) String() string { return names.Table(nil).Flags(uint32(f)) }

// IPHop returns a strict hop to one IPv4 or IPv6 address (RFC 3209 section
// 4.3.3). Lower its PrefixLen to make it a prefix.
func IPHop(addr netip.Addr) Hop {
	if addr.Is4() {
		return Hop{Type: HopIPv4, Addr: addr, PrefixLen: 32}
	}
	return Hop{Type: HopIPv6, Addr: addr, PrefixLen: 128}
}

// UnnumberedHop returns a hop over an unnumbered interface (RFC 3477 section 4).
func UnnumberedHop(routerID netip.Addr, interfaceID uint32) Hop {
	return Hop{Type: HopUnnumbered, Addr: routerID, Interface: interfaceID}
}

// ASHop returns a hop through an autonomous system (RFC 3209 section 4.3.3.4).
func ASHop(as uint16) Hop { return Hop{Type: HopAS, ID: uint32(as)} }

// LabelHop returns the RSVP-TE label to use on the hop before it (RFC 3473
// section 5.1). For Segment Routing, see [SRLabelHop].
func LabelHop(label uint32) Hop { return Hop{Type: HopLabel, LabelType: 1, ID: label} }

// PathKeyHop returns a hop that stands for a confidential segment, which pce
// can expand (RFC 5520 section 3.1).
func PathKeyHop(key uint16, pce netip.Addr) Hop {
	if pce.Is4() {
		return Hop{Type: HopPathKeyIPv4, ID: uint32(key), Addr: pce}
	}
	return Hop{Type: HopPathKeyIPv6, ID: uint32(key), Addr: pce}
}

// rsvpLayout returns the length of a hop of type t, the fields it uses and the
// bytes of its address. The length is 0 if t has no such layout.
func rsvpLayout(t HopType) (length int, uses hopFields, addrLen int) {
	switch t {
	case HopIPv4:
		return 8, usesAddr | usesPrefixLen | usesFlags, 4
	case HopIPv6:
		return 20, usesAddr | usesPrefixLen | usesFlags, 16
	case HopLabel:
		return 8, usesID | usesLabelType | usesFlags, 0
	case HopUnnumbered:
		return 12, usesAddr | usesInterface | usesFlags, 4
	case HopAS:
		return 4, usesID, 0
	case HopPathKeyIPv4:
		return 8, usesID | usesAddr, 4
	case HopPathKeyIPv6:
		return 20, usesID | usesAddr, 16
	default:
		return 0, 0, 0
	}
}

// flagsMask returns the bits of Flags that are on the wire; outside an RRO the rest are reserved.
func (h *Hop) flagsMask(recorded bool) HopFlags {
	switch {
	case recorded:
		return 0xff
	case h.Type == HopLabel:
		return HopUpstreamLabel
	}
	return 0
}

func (h *Hop) readRSVP(src []byte, recorded bool) bool {
	mask := h.flagsMask(recorded)
	switch t := h.Type; {
	case t == HopIPv4 && len(src) == 8:
		h.Addr, h.PrefixLen, h.Flags = wire.IPv4(src[2:]), src[6], HopFlags(src[7])&mask
	case t == HopIPv6 && len(src) == 20:
		h.Addr, h.PrefixLen, h.Flags = wire.IPv6(src[2:]), src[18], HopFlags(src[19])&mask
	case t == HopLabel && len(src) == 8:
		h.Flags, h.LabelType, h.ID = HopFlags(src[2])&mask, src[3], wire.U32(src[4:])
	case t == HopUnnumbered && len(src) == 12:
		h.Flags, h.Addr, h.Interface = HopFlags(src[2])&mask, wire.IPv4(src[4:]), wire.U32(src[8:])
	case t == HopAS && len(src) == 4:
		h.ID = uint32(wire.U16(src[2:]))
	case t == HopPathKeyIPv4 && len(src) == 8, t == HopPathKeyIPv6 && len(src) == 20:
		h.ID, h.Addr = uint32(wire.U16(src[2:])), wire.Addr(src[4:])
	default:
		return false
	}
	return true
}

func (h *Hop) appendRSVP(dst []byte, recorded bool) ([]byte, error) {
	length, uses, addrLen := rsvpLayout(h.Type)
	if length == 0 {
		return dst, wire.Unencodable("Hop.Type", "a hop of type %v needs Raw", h.Type)
	}
	if err := h.usesOnly(uses); err != nil {
		return dst, err
	}
	switch {
	case addrLen != 0 && wire.AddrLen(h.Addr) != addrLen:
		return dst, wire.BadAddr("Hop.Addr", addrLen)
	case h.Flags&^h.flagsMask(recorded) != 0:
		return dst, wire.Unencodable("Hop.Flags", "%v exists only in an RRO", h.Flags&^h.flagsMask(recorded))
	case h.Type != HopLabel && h.ID > math.MaxUint16:
		return dst, wire.TooWide("Hop.ID", h.ID, 16)
	}
	switch header := h.header(length); h.Type {
	case HopIPv4, HopIPv6:
		return append(wire.AppendAddr(wire.AppendU16(dst, uint16(header>>16)), h.Addr), h.PrefixLen, byte(h.Flags)), nil
	case HopLabel:
		return wire.AppendWords(dst, header|uint32(h.Flags)<<8|uint32(h.LabelType), h.ID), nil
	case HopUnnumbered:
		return wire.AppendU32(wire.AppendAddr(wire.AppendU32(dst, header|uint32(h.Flags)<<8), h.Addr), h.Interface), nil
	case HopAS:
		return wire.AppendU32(dst, header|h.ID), nil
	default:
		return wire.AppendAddr(wire.AppendU32(dst, header|h.ID), h.Addr), nil
	}
}
