package object

import (
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// SRFlags are the 12 flag bits of an SR-MPLS hop (RFC 8664 section 4.3.1).
type SRFlags uint16

// The flags of an SR-MPLS hop.
const (
	SRLabel     SRFlags = 1 << 0 // M: ID is a label, not an index
	SRLabelBits SRFlags = 1 << 1 // C: the PCE chose LabelBits too
	SRSIDAbsent SRFlags = 1 << 2 // S
	SRNAIAbsent SRFlags = 1 << 3 // F
	SRAlgorithm SRFlags = 1 << 4 // A, RFC 9933
)

var srNames = names.Table{1 << 0: "Label", 1 << 1: "LabelBits", 1 << 2: "SIDAbsent", 1 << 3: "NAIAbsent", 1 << 4: "Algorithm"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f SRFlags) String() string { return srNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f SRFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(srNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *SRFlags) UnmarshalText(text []byte) error { return names.ParseFlags(srNames, f, text) }

const (
	twelveBits = 1<<12 - 1
	maxLabel   = 1<<20 - 1
)

// SRLabelHop returns an SR-MPLS hop whose SID is an MPLS label, such as 16001. [Hop.WithNode]
// and its kin add the node or the adjacency that the SID stands for.
func SRLabelHop(label uint32) Hop { return Hop{Type: HopSR, SRFlags: SRLabel | SRNAIAbsent, ID: label} }

// SRIndexHop returns an SR-MPLS hop whose SID is an index into a label space.
func SRIndexHop(index uint32) Hop { return Hop{Type: HopSR, SRFlags: SRNAIAbsent, ID: index} }

// SRNAIHop returns an SR-MPLS hop without a SID. It needs a Node or Adjacency Identifier (NAI)
// for the PCC to resolve: SRNAIHop().WithNode(addr).
func SRNAIHop() Hop { return Hop{Type: HopSR, SRFlags: SRSIDAbsent | SRNAIAbsent} }

// WithAlgorithm returns the SR or SRv6 hop h with an SR-Algorithm (RFC 9933).
func (h Hop) WithAlgorithm(algorithm uint8) Hop {
	if h.Algorithm = algorithm; h.Type == HopSRv6 {
		h.SRv6Flags |= SRv6Algorithm
	} else {
		h.SRFlags |= SRAlgorithm
	}
	return h
}

// Label returns the MPLS label of an SR hop that has one, or of a label hop. It also reads the
// label from the Raw field of an SR hop that ends in an extension which this package does not
// know.
func (h Hop) Label() (uint32, bool) {
	if len(h.Raw) == 0 {
		ok := h.Type == HopLabel || h.Type == HopSR && h.SRFlags.hasLabel()
		return wire.Bit(ok, h.ID), ok
	}
	nt, flags := segmentWord(0, 0, h.Raw)
	if h.Type == HopSR && SRFlags(flags).hasLabel() && extendedByUnknownFlag(SRFlags(flags), nt, len(h.Raw)) {
		return wire.U32(h.Raw[4:]) >> 12, true
	}
	return 0, false
}

func (f SRFlags) hasLabel() bool { return f&(SRLabel|SRSIDAbsent) == SRLabel }

// srLength returns the length of an SR hop with these flags and a NAI of type nai.
func srLength(flags SRFlags, nai NAIType) int {
	return 4 + int(wire.Bit(flags&SRSIDAbsent == 0, 4)) + nai.length() + int(wire.Bit(flags&SRAlgorithm != 0, 4))
}

// srLengths is srLength as a table, by the form of a hop.
var srLengths = lengthsByForm(uint16(SRNAIAbsent), func(flags uint16, nai NAIType) int { return srLength(SRFlags(flags), nai) })

// readSRHops follows RFC 8664 section 4.3.1 and RFC 9933 section 4.2.
func readSRHops(hops []Hop, src []byte, typeMask uint8) (n, size int) {
	b := src
	for ; n < len(hops) && len(b) >= minHopLen; n++ {
		word, length := wire.U16(b[2:]), int(b[1])
		if HopType(b[0]&typeMask) != HopSR || length != int(srLengths[form(word)]) || length > len(b) {
			break
		}
		h, flags := &hops[n], SRFlags(word&twelveBits)
		h.Type, h.Loose, h.PrefixLen, h.NAIType, h.SRFlags = HopSR, b[0] >= looseBit, 0, NAIType(word>>12), flags
		h.emptySmall()
		h.Raw = h.Raw[:0]
		emptyAddr(&h.SRv6SID)
		nai := 8
		switch {
		case flags.hasLabel():
			sid := wire.U32(b[4:8:8])
			h.ID, h.LabelBits = sid>>12, uint16(sid&twelveBits)
		case flags&SRSIDAbsent == 0:
			h.ID, h.LabelBits = wire.U32(b[4:8:8]), 0
		default:
			h.ID, h.LabelBits, nai = 0, 0, 4
		}
		if flags&SRAlgorithm != 0 {
			h.Algorithm = b[length-1]
		}
		switch t := NAIType(word >> 12).onWire(flags&SRNAIAbsent != 0); t {
		case NAIIPv4Node:
			h.Addr = wire.IPv4(b[nai : nai+4 : nai+4])
			emptyAddr(&h.RemoteAddr)
		case NAIIPv4Adjacency:
			pair := b[nai : nai+8 : nai+8]
			h.Addr, h.RemoteAddr = wire.IPv4(pair), wire.IPv4(pair[4:])
		case NAIAbsent:
			emptyAddr(&h.Addr)
			emptyAddr(&h.RemoteAddr)
		default:
			h.readNAI(t, b[nai:])
		}
		b = b[length:]
	}
	return n, len(src) - len(b)
}

func appendSRHops(b []byte, hops []Hop, recorded bool) ([]byte, int) {
	for i := range hops {
		h := &hops[i]
		flags, sid, strays := h.SRFlags, h.ID, h.small()
		if flags&SRAlgorithm != 0 {
			strays &^= smallAlgorithm
		}
		switch {
		case flags.hasLabel():
			strays, sid = strays|uint64(sid>>20|uint32(h.LabelBits>>12)), sid<<12|uint32(h.LabelBits)
		case flags&SRSIDAbsent == 0:
			strays |= uint64(h.LabelBits)
		default:
			strays |= uint64(sid | uint32(h.LabelBits))
		}
		if h.Type != HopSR || strays != 0 || h.PrefixLen != 0 || !h.noSRv6() || len(h.Raw) > 0 || h.Loose && recorded || flags > twelveBits || h.NAIType > 15 {
			return b, i
		}
		word, start := uint16(h.NAIType)<<12|uint16(flags), len(b)
		header := h.header(uint8(srLengths[form(word)])) | uint32(word)
		if flags&SRSIDAbsent == 0 {
			b = wire.AppendWords(b, header, sid)
		} else {
			b = wire.AppendU32(b, header)
		}
		switch t := h.NAIType.onWire(flags&SRNAIAbsent != 0); {
		case t == NAIIPv4Node && h.Addr.Is4() && !h.RemoteAddr.IsValid() && h.numbered():
			b = wire.AppendU32(b, wire.Word(h.Addr))
		case t == NAIIPv4Adjacency && h.Addr.Is4() && h.RemoteAddr.Is4() && h.numbered():
			b = wire.AppendWords(b, wire.Word(h.Addr), wire.Word(h.RemoteAddr))
		case t == NAIAbsent && h.noNAI():
		case h.hasNAI(t):
			b = h.appendNAI(b, t)
		default:
			return b[:start], i
		}
		if flags&SRAlgorithm != 0 {
			b = wire.AppendU32(b, uint32(h.Algorithm))
		}
	}
	return b, len(hops)
}

func (h *Hop) srRefusal() error {
	flags := h.SRFlags
	nai := h.NAIType.onWire(flags&SRNAIAbsent != 0)
	hasSID, hasAlgorithm := flags&SRSIDAbsent == 0, flags&SRAlgorithm != 0
	hasLabel := hasSID && flags&SRLabel != 0
	switch {
	case flags > twelveBits:
		return wire.TooWide("Hop.SRFlags", uint32(flags), 12)
	case hasLabel && h.ID > maxLabel:
		return wire.TooWide("Hop.ID", h.ID, 20)
	case h.LabelBits > twelveBits:
		return wire.TooWide("Hop.LabelBits", uint32(h.LabelBits), 12)
	}
	if err := h.checkNAI(nai); err != nil {
		return err
	}
	return h.usesOnly(usesSRFlags | usesNAIType | nai.fields() | usesID.when(hasSID) | usesLabelBits.when(hasLabel) | usesAlgorithm.when(hasAlgorithm))
}
