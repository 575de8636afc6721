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

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f SRv6Flags) MarshalText() ([]byte, error) { return names.MarshalFlags(srv6Names, f) }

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

// SRv6Hop returns an SRv6 hop with a SID and its endpoint behaviour. [Hop.WithNode] and its kin
// add the node or the adjacency that the SID stands for.
func SRv6Hop(sid netip.Addr, behavior uint16) Hop {
	return Hop{Type: HopSRv6, SRv6Flags: SRv6NAIAbsent, SRv6SID: sid, Behavior: behavior}
}

// SRv6NAIHop returns an SRv6 hop without a SID. It needs a Node or Adjacency Identifier (NAI)
// for the PCC to resolve: SRv6NAIHop(behavior).WithNode(addr).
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

// srv6Lengths is srv6Length as a table, by the form of a hop.
var srv6Lengths = lengthsByForm(uint16(SRv6NAIAbsent), func(flags uint16, nai NAIType) int { return srv6Length(SRv6Flags(flags), nai) })

// readSRv6Hops follows RFC 9603 section 4.3.1 and RFC 9933 section 4.3.
func readSRv6Hops(hops []Hop, src []byte, typeMask uint8) (n, size int) {
	b := src
	for ; n < len(hops) && len(b) >= 8; n++ {
		word, length := wire.U16(b[2:]), int(b[1])
		if HopType(b[0]&typeMask) != HopSRv6 || length != int(srv6Lengths[form(word)]) || length > len(b) {
			break
		}
		h, flags := &hops[n], SRv6Flags(word&twelveBits)
		h.Type, h.Loose, h.PrefixLen, h.NAIType = HopSRv6, b[0] >= looseBit, 0, NAIType(word>>12)
		h.ID, h.SRFlags, h.LabelBits = 0, 0, 0
		h.emptySmall()
		h.Raw = h.Raw[:0]
		h.SRv6Flags, h.Behavior = flags, wire.U16(b[6:])
		if flags&SRv6Algorithm != 0 {
			h.Algorithm = b[5]
		}
		nai := 8
		if flags&SRv6SIDAbsent == 0 {
			h.SRv6SID, nai = wire.IPv6(b[8:24:24]), 24
		} else {
			emptyAddr(&h.SRv6SID)
		}
		if s := &h.Structure; flags.hasStructure() {
			last := b[length-8 : length : length]
			s.LocatorBlock, s.LocatorNode, s.Function, s.Argument, s.Flags = last[0], last[1], last[2], last[3], last[7]
		}
		if t := NAIType(word >> 12).onWire(flags&SRv6NAIAbsent != 0); t != NAIAbsent {
			h.readNAI(t, b[nai:])
		} else {
			emptyAddr(&h.Addr)
			emptyAddr(&h.RemoteAddr)
		}
		b = b[length:]
	}
	return n, len(src) - len(b)
}

func appendSRv6Hops(b []byte, hops []Hop, recorded bool) ([]byte, int) {
	for i := range hops {
		h := &hops[i]
		if !h.fitsSRv6(recorded) {
			return b, i
		}
		flags := h.SRv6Flags
		word := uint16(h.NAIType)<<12 | uint16(flags)
		b = wire.AppendWords(b, h.header(uint8(srv6Lengths[form(word)]))|uint32(word), uint32(h.Algorithm)<<16|uint32(h.Behavior))
		if flags&SRv6SIDAbsent == 0 {
			b = wire.AppendIPv6(b, h.SRv6SID)
		}
		if nai := h.NAIType.onWire(flags&SRv6NAIAbsent != 0); nai != NAIAbsent {
			b = h.appendNAI(b, nai)
		}
		if s := &h.Structure; flags.hasStructure() {
			b = wire.AppendWords(b, uint32(s.LocatorBlock)<<24|uint32(s.LocatorNode)<<16|uint32(s.Function)<<8|uint32(s.Argument), uint32(s.Flags))
		}
	}
	return b, len(hops)
}

func (h *Hop) fitsSRv6(recorded bool) bool {
	flags, strays := h.SRv6Flags, h.small()
	if flags&SRv6Algorithm != 0 {
		strays &^= smallAlgorithm
	}
	if flags.hasStructure() {
		strays &^= smallStructure
	}
	switch {
	case h.Type != HopSRv6 || strays != 0 || h.PrefixLen != 0 || uint64(h.ID)|uint64(h.SRFlags)<<32|uint64(h.LabelBits)<<48 != 0,
		len(h.Raw) > 0 || h.Loose && recorded || flags > twelveBits || h.NAIType > 15:
		return false
	case flags&SRv6SIDAbsent == 0 && wire.AddrLen(h.SRv6SID) != 16 || flags&SRv6SIDAbsent != 0 && h.SRv6SID.IsValid():
		return false
	case flags&SRv6NAIAbsent != 0 || h.NAIType == NAIAbsent:
		return h.noNAI()
	}
	return h.hasNAI(h.NAIType)
}

func (h *Hop) srv6Refusal() error {
	flags := h.SRv6Flags
	nai := h.NAIType.onWire(flags&SRv6NAIAbsent != 0)
	hasSID := flags&SRv6SIDAbsent == 0
	switch {
	case flags > twelveBits:
		return wire.TooWide("Hop.SRv6Flags", uint32(flags), 12)
	case hasSID && wire.AddrLen(h.SRv6SID) != 16:
		return wire.BadAddr("Hop.SRv6SID", 16)
	}
	if err := h.checkNAI(nai); err != nil {
		return err
	}
	return h.usesOnly(usesSRv6Flags | usesNAIType | usesBehavior | nai.fields() | usesSRv6SID.when(hasSID) |
		usesStructure.when(flags.hasStructure()) | usesAlgorithm.when(flags&SRv6Algorithm != 0))
}
