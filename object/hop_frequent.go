package object

import (
	"encoding/binary"
	"net/netip"
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
)

// Most routes are made of five forms of strict hop. The loops here know them by
// their first word, and so take half the time of the families' loops, which work a
// form out from its flags. A test holds them to the same results.
const (
	labelAlone     = uint32(HopSR)<<24 | 8<<16 | uint32(SRLabel|SRNAIAbsent)
	labelNode      = uint32(HopSR)<<24 | 12<<16 | uint32(NAIIPv4Node)<<12 | uint32(SRLabel)
	labelAdjacency = uint32(HopSR)<<24 | 16<<16 | uint32(NAIIPv4Adjacency)<<12 | uint32(SRLabel)
	ipv4Prefix     = uint32(HopIPv4)<<24 | 8<<16
	rsvpLabel      = uint32(HopLabel)<<24 | 8<<16
)

// readFrequentSRHops decodes the SR hops of the frequent forms at the start of the route object
// src, as far as o.Hops has room, and returns the offset at which it stopped.
func (o *ERO) readFrequentSRHops(src []byte) int {
	// With offsets of 16 bits in a clipped slice, a test of a length serves as the bounds check too.
	src = slices.Clip(src)
	hops, n, next := o.Hops[:cap(o.Hops)], 0, uint16(wire.HeaderLen)
route:
	for ; n < len(hops); n++ {
		h, at := &hops[n], int(next)
		if at+8 > len(src) || h.SRv6SID.IsValid() { // an old SID is rare enough for the family's loop
			break
		}
		h.emptySmall()
		h.Raw = h.Raw[:0]
		words := binary.BigEndian.Uint64(src[at : at+8 : at+8])
		switch first, sid := uint32(words>>32), uint32(words); {
		case first == labelNode && at+12 <= len(src):
			b := src[at : at+12 : at+12]
			h.setLabel(NAIIPv4Node, SRLabel, sid)
			h.Addr = netip.AddrFrom4([4]byte(b[8:]))
			emptyAddr(&h.RemoteAddr)
			next = uint16(at + 12)
		case first == labelAdjacency && at+16 <= len(src):
			b := src[at : at+16 : at+16]
			h.setLabel(NAIIPv4Adjacency, SRLabel, sid)
			h.Addr, h.RemoteAddr = netip.AddrFrom4([4]byte(b[8:])), netip.AddrFrom4([4]byte(b[12:]))
			next = uint16(at + 16)
		case first == labelAlone:
			h.setLabel(NAIAbsent, SRLabel|SRNAIAbsent, sid)
			emptyAddr(&h.Addr)
			emptyAddr(&h.RemoteAddr)
			next = uint16(at + 8)
		default:
			break route
		}
	}
	o.Hops = o.Hops[:n]
	return int(next)
}

// setLabel sets the fields ahead of those that emptySmall clears, for a strict SR hop whose SID is a label.
func (h *Hop) setLabel(nai NAIType, flags SRFlags, sid uint32) {
	h.Type, h.Loose, h.PrefixLen, h.NAIType = HopSR, false, 0, nai
	h.ID, h.SRFlags, h.LabelBits = sid>>12, flags, uint16(sid&twelveBits)
}

// readFrequentRSVPHops decodes the IPv4 hops at the start of the route object src, and in a
// recorded route the label hops too, as far as o.Hops has room. It returns the offset at
// which it stopped.
func (o *ERO) readFrequentRSVPHops(src []byte, recorded bool) int {
	src = slices.Clip(src)
	hops, n, at := o.Hops[:cap(o.Hops)], 0, wire.HeaderLen
	flagsMask := HopIPv4.flagsMask(recorded)
next:
	for ; at <= len(src)-8 && n < len(hops); n, at = n+1, at+8 {
		h, b := &hops[n], src[at:at+8:at+8]
		if h.RemoteAddr.IsValid() || h.SRv6SID.IsValid() {
			h.RemoteAddr, h.SRv6SID = netip.Addr{}, netip.Addr{}
		}
		h.emptyNumbers()
		h.Raw = h.Raw[:0]
		switch typeAndLength := binary.BigEndian.Uint16(b); {
		case typeAndLength == uint16(ipv4Prefix>>16):
			h.Type, h.PrefixLen, h.Flags = HopIPv4, b[6], HopFlags(b[7])&flagsMask
			h.Addr = netip.AddrFrom4([4]byte(b[2:6]))
		case typeAndLength == uint16(rsvpLabel>>16) && recorded:
			h.Type, h.Flags, h.LabelType, h.ID = HopLabel, HopFlags(b[2]), b[3], binary.BigEndian.Uint32(b[4:])
			emptyAddr(&h.Addr)
		default:
			break next
		}
	}
	o.Hops = o.Hops[:n]
	return at
}

// emptyNumbers empties all the fields ahead of the addresses, which takes two stores.
// It repeats emptySmall, because calling that adds instructions for every hop.
func (h *Hop) emptyNumbers() {
	h.Type, h.Loose, h.PrefixLen, h.NAIType, h.ID, h.SRFlags, h.LabelBits = 0, false, 0, 0, 0, 0, 0
	s := &h.Structure
	h.Flags, h.LabelType, h.Algorithm, s.LocatorBlock, s.LocatorNode, s.Function, s.Argument, s.Flags = 0, 0, 0, 0, 0, 0, 0, 0
	h.SRv6Flags, h.Behavior, h.Interface, h.RemoteInterface = 0, 0, 0, 0
}

// appendFrequentHops appends the hops of the frequent forms at the start of hops, as far as b
// has room, and returns how many it wrote.
func appendFrequentHops(b []byte, hops []Hop, recorded bool) ([]byte, int) {
	room := b[len(b):cap(b)]
	for i := range hops {
		h := &hops[i]
		if len(room) < 8 || h.Loose || !h.noSRv6() || !h.numbered() || len(h.Raw) > 0 {
			return b[:cap(b)-len(room)], i
		}
		switch {
		case h.Type != HopSR:
			if h.NAIType != NAIAbsent || h.SRFlags != 0 || h.LabelBits != 0 || h.RemoteAddr.IsValid() {
				return b[:cap(b)-len(room)], i
			}
			switch {
			case h.Type == HopIPv4 && h.Addr.Is4() && h.ID == 0 && (h.small() == 0 || recorded && h.small() <= smallFlags):
				addr := wire.Word(h.Addr)
				wire.PutWords(room, ipv4Prefix|addr>>16, addr<<16|uint32(h.PrefixLen)<<8|uint32(h.Flags))
			case h.Type == HopLabel && recorded && !h.Addr.IsValid() && h.PrefixLen == 0 && h.small() <= smallFlags|smallLabelType:
				wire.PutWords(room, rsvpLabel|uint32(h.Flags)<<8|uint32(h.LabelType), h.ID)
			default:
				return b[:cap(b)-len(room)], i
			}
			room = room[8:]
		case h.small() != 0 || h.ID > maxLabel || h.PrefixLen != 0 || h.LabelBits != 0:
			return b[:cap(b)-len(room)], i
		case h.NAIType == NAIIPv4Node && h.SRFlags == SRLabel && h.Addr.Is4() && !h.RemoteAddr.IsValid() && len(room) >= 12:
			wire.PutWords(room, labelNode, h.ID<<12)
			*(*[4]byte)(room[8:12]), room = h.Addr.As4(), room[12:]
		case h.NAIType == NAIIPv4Adjacency && h.SRFlags == SRLabel && h.Addr.Is4() && h.RemoteAddr.Is4() && len(room) >= 16:
			wire.PutWords(room, labelAdjacency, h.ID<<12)
			*(*[4]byte)(room[8:12]), *(*[4]byte)(room[12:16]), room = h.Addr.As4(), h.RemoteAddr.As4(), room[16:]
		case h.NAIType == NAIAbsent && h.SRFlags == SRLabel|SRNAIAbsent && !h.Addr.IsValid() && !h.RemoteAddr.IsValid():
			wire.PutWords(room, labelAlone, h.ID<<12)
			room = room[8:]
		default:
			return b[:cap(b)-len(room)], i
		}
	}
	return b[:cap(b)-len(room)], len(hops)
}
