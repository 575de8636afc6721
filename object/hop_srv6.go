package object

import (
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// SRv6Flags are the 12 flag bits of an SRv6 hop (RFC 9603 section 4.3.1).
type SRv6Flags uint16

// The flags of an SRv6 hop.
const (
	SRv6SIDAbsent SRv6Flags = 1 << 0 // S
	SRv6NAIAbsent SRv6Flags = 1 << 1 // F
	SRv6Structure SRv6Flags = 1 << 2 // T
	SRv6Verify    SRv6Flags = 1 << 3 // V
	SRv6Algorithm SRv6Flags = 1 << 4 // A, RFC 9933
)

var srv6Names = names.Table{1 << 0: "SIDAbsent", 1 << 1: "NAIAbsent", 1 << 2: "Structure", 1 << 3: "Verify", 1 << 4: "Algorithm"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f SRv6Flags) String() string { return srv6Names.Flags(uint32(f)) }

// MarshalText returns the text of String.
func (f SRv6Flags) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText reads names and numbers joined with "|".
func (f *SRv6Flags) UnmarshalText(text []byte) error { return names.ParseFlags(srv6Names, f, text) }

// SIDStructure gives the lengths, in bits, of the parts of an SRv6 SID (RFC 9603
// section 4.3.1.1). They add up to at most 128.
type SIDStructure struct {
	LocatorBlock uint8 `json:"locatorBlock"`
	LocatorNode  uint8 `json:"locatorNode"`
	Function     uint8 `json:"function"`
	Argument     uint8 `json:"argument"`
	Flags        uint8 `json:"flags,omitzero"`
}

// SRv6Hop returns an SRv6 hop with a SID and its endpoint behaviour.
// [Hop.WithNode] and its kin add a NAI.
func SRv6Hop(sid netip.Addr, behavior uint16) Hop {
	return Hop{Type: HopSRv6, SRv6Flags: SRv6NAIAbsent, SRv6SID: sid, Behavior: behavior}
}

// SRv6NAIHop returns an SRv6 hop without a SID. It needs a NAI for the PCC to
// resolve: SRv6NAIHop(behavior).WithNode(addr).
func SRv6NAIHop(behavior uint16) Hop {
	return Hop{Type: HopSRv6, SRv6Flags: SRv6SIDAbsent | SRv6NAIAbsent, Behavior: behavior}
}

// WithStructure returns the SRv6 hop h with the structure of its SID.
func (h Hop) WithStructure(s SIDStructure) Hop {
	h.Structure = s
	h.SRv6Flags |= SRv6Structure
	return h
}

// hasStructure follows RFC 9603 section 4.3.1: T is ignored without a SID.
func (f SRv6Flags) hasStructure() bool { return f&(SRv6Structure|SRv6SIDAbsent) == SRv6Structure }

// srv6Length returns the length of an SRv6 hop with these flags and a NAI of type nai.
func srv6Length(flags SRv6Flags, nai NAIType) int {
	return 8 + int(wire.Bit(flags&SRv6SIDAbsent == 0, 16)) + nai.length() + int(wire.Bit(flags.hasStructure(), 8))
}

func (h *Hop) readSRv6(src []byte) bool {
	nt, flags := NAIType(src[2]>>4), SRv6Flags(wire.U16(src[2:])&twelveBits)
	nai := nt.onWire(flags&SRv6NAIAbsent != 0)
	if nai > NAILinkLocal || len(src) != srv6Length(flags, nai) {
		return false
	}
	h.NAIType, h.SRv6Flags = nt, flags
	if flags&SRv6Algorithm != 0 {
		h.Algorithm = src[5]
	}
	h.Behavior = wire.U16(src[6:])
	rest := src[8:]
	if flags&SRv6SIDAbsent == 0 {
		h.SRv6SID, rest = wire.IPv6(rest), rest[16:]
	}
	h.readNAI(nai, rest)
	if flags.hasStructure() {
		s := src[len(src)-8:]
		h.Structure = SIDStructure{LocatorBlock: s[0], LocatorNode: s[1], Function: s[2], Argument: s[3], Flags: s[7]}
	}
	return true
}

func (h *Hop) appendSRv6(dst []byte) ([]byte, error) {
	flags := h.SRv6Flags
	nai := h.NAIType.onWire(flags&SRv6NAIAbsent != 0)
	hasSID := flags&SRv6SIDAbsent == 0
	switch {
	case flags > twelveBits:
		return dst, wire.TooWide("Hop.SRv6Flags", uint32(flags), 12)
	case hasSID && wire.AddrLen(h.SRv6SID) != 16:
		return dst, wire.BadAddr("Hop.SRv6SID", 16)
	}
	if err := h.checkNAI(nai); err != nil {
		return dst, err
	}
	if err := h.usesOnly(usesSRv6Flags | usesNAIType | usesBehavior | nai.fields() | usesSRv6SID.when(hasSID) |
		usesStructure.when(flags.hasStructure()) | usesAlgorithm.when(flags&SRv6Algorithm != 0)); err != nil {
		return dst, err
	}
	dst = wire.AppendU32(dst, h.header(srv6Length(flags, nai))|uint32(h.NAIType)<<12|uint32(flags))
	dst = wire.AppendU32(dst, uint32(h.Algorithm)<<16|uint32(h.Behavior))
	if hasSID {
		dst = wire.AppendAddr(dst, h.SRv6SID)
	}
	dst = h.appendNAI(dst, nai)
	if s := h.Structure; flags.hasStructure() {
		dst = append(dst, s.LocatorBlock, s.LocatorNode, s.Function, s.Argument, 0, 0, 0, s.Flags)
	}
	return dst, nil
}
