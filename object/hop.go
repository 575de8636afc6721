package object

import (
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// Hop is one subobject of an [ERO], [RRO] or [IRO]. Make one with the function
// for its kind, such as [IPHop] or [SRLabelHop]. Type says which fields it
// uses; the others must be zero:
//
//	HopIPv4, HopIPv6    Addr, PrefixLen, and in an RRO Flags
//	HopLabel            ID (the label), LabelType, Flags
//	HopUnnumbered       Addr (the router ID), Interface, and in an RRO Flags
//	HopAS               ID (the AS number)
//	HopSR               SRFlags, ID (the label or index), LabelBits, Algorithm, NAI
//	HopSRv6             SRv6Flags, SRv6SID, Behavior, Structure, Algorithm, NAI
//	HopPathKeyIPv4, …6  ID (the key), Addr (the PCE)
//
// The NAI, or Node or Adjacency Identifier, is NAIType and those of Addr, Interface, RemoteAddr
// and RemoteInterface that the [NAIType] uses. A hop of another type, or of an unexpected
// length, has only Type, Loose and Raw.
type Hop struct {
	Type      HopType `json:"type"`
	Loose     bool    `json:"loose,omitzero"`
	PrefixLen uint8   `json:"prefixLen,omitzero"`
	NAIType   NAIType `json:"naiType,omitzero"`
	ID        uint32  `json:"id,omitzero"`
	SRFlags   SRFlags `json:"srFlags,omitzero"`
	// LabelBits are the 12 bits of TC, S and TTL that follow an SR label.
	LabelBits uint16   `json:"labelBits,omitzero"`
	Flags     HopFlags `json:"flags,omitzero"`
	// LabelType is the C-Type: 1 for an MPLS label, 2 for a generalised one.
	LabelType uint8 `json:"labelType,omitzero"`
	// Algorithm is the SR-Algorithm, if the flags say so (RFC 9933).
	Algorithm uint8        `json:"algorithm,omitzero"`
	Structure SIDStructure `json:"structure,omitzero"`
	SRv6Flags SRv6Flags    `json:"srv6Flags,omitzero"`
	// Behavior is the SRv6 endpoint behaviour; 0xffff means unknown.
	Behavior        uint16     `json:"behavior,omitzero"`
	Interface       uint32     `json:"interface,omitzero"`
	RemoteInterface uint32     `json:"remoteInterface,omitzero"`
	Addr            netip.Addr `json:"addr,omitzero"`
	RemoteAddr      netip.Addr `json:"remoteAddr,omitzero"`
	SRv6SID         netip.Addr `json:"srv6SID,omitzero"`
	// Raw is the whole subobject, if the other fields cannot hold it.
	Raw RawHop `json:"raw,omitempty"`
}

// HopType identifies a subobject of a route.
type HopType uint8

// The types of hop.
const (
	HopIPv4        HopType = 1
	HopIPv6        HopType = 2
	HopLabel       HopType = 3
	HopUnnumbered  HopType = 4
	HopAS          HopType = 32
	HopEXRS        HopType = 33 // stays Raw; see EXRS
	HopSR          HopType = 36
	HopSRv6        HopType = 40
	HopPathKeyIPv4 HopType = 64
	HopPathKeyIPv6 HopType = 65
)

var hopNames = names.Table{
	1: "IPv4", 2: "IPv6", 3: "Label", 4: "Unnumbered", 32: "AS", 33: "EXRS", 36: "SR", 40: "SRv6", 64: "PathKeyIPv4", 65: "PathKeyIPv6",
}

// String returns the name, or the number if it has none.
func (t HopType) String() string { return hopNames.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t HopType) MarshalText() ([]byte, error) { return names.MarshalEnum(hopNames, t) }

// UnmarshalText reads a name or a number.
func (t *HopType) UnmarshalText(text []byte) error { return names.ParseEnum(hopNames, t, text) }

// looseBit is the L flag. An RRO has none: there it is a part of the type.
const looseBit = 0x80

// AppendBinary appends the hop as it is in an ERO.
func (h *Hop) AppendBinary(dst []byte) ([]byte, error) {
	b, _, err := appendHops(dst, []Hop{*h}, 0, ClassERO.recorded())
	if err != nil {
		return dst, err
	}
	return b, nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (h *Hop) MarshalBinary() ([]byte, error) { return h.AppendBinary(nil) }

// UnmarshalBinary decodes exactly one hop of an ERO.
func (h *Hop) UnmarshalBinary(src []byte) error {
	if len(src) < minHopLen {
		return wire.Fail(h, wire.Truncated("Hop", len(src), minHopLen))
	}
	if src[1] < minHopLen {
		return wire.Fail(h, hopOverrun("Hop", 0, src))
	}
	if err := wire.CheckSize("Hop", len(src), int(src[1])); err != nil {
		return wire.Fail(h, err)
	}
	h.decode(src, ClassERO.recorded())
	return nil
}
