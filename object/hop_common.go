package object

import (
	"encoding/binary"
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/wire"
)

// Nearly all routes are made of three kinds of strict hop, which the loops here
// know by their first word. They call nothing, and a length that is a constant
// lets the processor start on the next hop at once. Any other hop, and any
// error, is left to the codec of its kind.
const (
	strictSRLabel     = uint32(HopSR)<<24 | 8<<16 | uint32(SRLabel|SRNAIAbsent)
	strictSRLabelNode = uint32(HopSR)<<24 | 12<<16 | uint32(NAIIPv4Node)<<12 | uint32(SRLabel)
	strictIPv4        = uint32(HopIPv4)<<24 | 8<<16
)

// decodeCommonHops decodes from src[at:] into hops[n:] for as long as it can,
// and returns the new at and n.
func decodeCommonHops(hops []Hop, n int, src []byte, at int) (int, int) {
	for ; uint(n) < uint(len(hops)) && at+8 <= len(src); n++ {
		h, words := &hops[n], wire.U64(src[at:at+8:at+8])
		// Looking is cheaper than clearing, and these are nearly always clear.
		if !h.narrow() {
			break
		}
		switch first := uint32(words >> 32); {
		case first == strictSRLabelNode && at+12 <= len(src):
			h.Type, h.Loose, h.PrefixLen, h.NAIType, h.SRFlags = HopSR, false, 0, NAIIPv4Node, SRLabel
			h.setLabel(uint32(words))
			h.Addr = wire.IPv4(src[at+8 : at+12 : at+12])
			at += 12
		case first == strictSRLabel:
			h.Type, h.Loose, h.PrefixLen, h.NAIType, h.SRFlags = HopSR, false, 0, NAIAbsent, SRLabel|SRNAIAbsent
			h.setLabel(uint32(words))
			h.Addr = netip.Addr{}
			at += 8
		case first&^0xffff == strictIPv4 && uint8(words) == 0:
			h.Type, h.Loose, h.PrefixLen, h.NAIType, h.SRFlags = HopIPv4, false, uint8(words>>8), NAIAbsent, 0
			h.setLabel(0)
			h.Addr = wire.IPv4(src[at+2 : at+6 : at+6])
			at += 8
		default:
			return at, n
		}
		s := &h.Structure
		h.Flags, h.LabelType, h.Algorithm, s.LocatorBlock, s.LocatorNode, s.Function, s.Argument, s.Flags = 0, 0, 0, 0, 0, 0, 0, 0
		h.SRv6Flags, h.Behavior, h.Interface, h.RemoteInterface = 0, 0, 0, 0
	}
	return at, n
}

// appendCommonHops appends from hops[i:] for as long as it can and b has room,
// and returns the new b and i.
func appendCommonHops(b []byte, hops []Hop, i int) ([]byte, int) {
	at, room := len(b), b[:cap(b)]
	for ; uint(i) < uint(len(hops)); i++ {
		h := &hops[i]
		if !h.simple() || !h.narrow() {
			break
		}
		label := h.Type == HopSR && h.ID <= maxLabel && h.PrefixLen == 0
		switch {
		case label && h.SRFlags == SRLabel && h.NAIType == NAIIPv4Node && h.Addr.Is4() && at+12 <= len(room):
			out := room[at : at+12 : at+12]
			binary.BigEndian.PutUint64(out, uint64(strictSRLabelNode)<<32|uint64(h.ID<<12))
			*(*[4]byte)(out[8:]) = h.Addr.As4()
			at += 12
		case at+8 > len(room) || h.NAIType != NAIAbsent:
			return room[:at], i
		case label && h.SRFlags == SRLabel|SRNAIAbsent && !h.Addr.IsValid():
			binary.BigEndian.PutUint64(room[at:at+8:at+8], uint64(strictSRLabel)<<32|uint64(h.ID<<12))
			at += 8
		case h.Type == HopIPv4 && h.Addr.Is4() && h.ID == 0 && h.SRFlags == 0:
			binary.BigEndian.PutUint64(room[at:at+8:at+8], uint64(strictIPv4)<<32|uint64(wire.Word(h.Addr))<<16|uint64(h.PrefixLen)<<8)
			at += 8
		default:
			return room[:at], i
		}
	}
	return room[:at], i
}

// simple reports whether h is strict, and has nothing in the small fields that the three common hops lack.
// The shifts follow the fields' places in memory, so that each row is one load.
func (h *Hop) simple() bool {
	s := &h.Structure
	return uint32(h.Flags)|uint32(h.LabelType)<<8|uint32(h.Algorithm)<<16|uint32(s.LocatorBlock)<<24 == 0 &&
		uint32(s.LocatorNode)|uint32(s.Function)<<8|uint32(s.Argument)<<16|uint32(s.Flags)<<24 == 0 &&
		h.SRv6Flags|SRv6Flags(h.Behavior|h.LabelBits) == 0 && h.Interface|h.RemoteInterface == 0 && !h.Loose
}

// narrow reports whether h has none of the wide fields that the common hops lack.
func (h *Hop) narrow() bool {
	return !h.RemoteAddr.IsValid() && !h.SRv6SID.IsValid() && len(h.Raw) == 0
}
