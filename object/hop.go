package object

import (
	"math/bits"
	"net/netip"
	"strings"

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
// The NAI is NAIType and as many of Addr, Interface, RemoteAddr and
// RemoteInterface as that has. A hop of another type, or of an unexpected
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

// MarshalText returns the text of String.
func (t HopType) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads a name or a number.
func (t *HopType) UnmarshalText(text []byte) error { return names.ParseEnum(hopNames, t, text) }

// looseBit is the L flag. An RRO has none: there it is a part of the type.
const looseBit = 0x80

// AppendBinary appends the hop as it is in an ERO.
func (h *Hop) AppendBinary(dst []byte) ([]byte, error) { return h.appendTo(dst, false) }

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
	h.reset()
	h.decode(src, false)
	return nil
}

// reset empties h, and keeps the memory of Raw.
func (h *Hop) reset() {
	raw := h.Raw[:0]
	*h = Hop{}
	h.Raw = raw
}

// decode sets an empty h from the framed subobject src, of an RRO if recorded.
func (h *Hop) decode(src []byte, recorded bool) {
	if !h.read(src, recorded) {
		h.Raw = append(h.Raw, src...)
	}
}

// read sets the fields of an empty h. If they cannot hold src, it sets only Type
// and Loose and returns false.
func (h *Hop) read(src []byte, recorded bool) bool {
	h.Type, h.Loose = splitHopType(src[0], recorded)
	switch h.Type {
	case HopSR:
		return h.readSR(src)
	case HopSRv6:
		return h.readSRv6(src)
	default:
		return h.readRSVP(src, recorded)
	}
}

func splitHopType(b byte, recorded bool) (t HopType, loose bool) {
	if recorded {
		return HopType(b), false
	}
	return HopType(b &^ looseBit), b&looseBit != 0
}

func (h *Hop) appendTo(dst []byte, recorded bool) ([]byte, error) {
	switch {
	case recorded && h.Loose:
		return dst, wire.Unencodable("Hop.Loose", "an RRO has no loose hops")
	case len(h.Raw) > 0:
		return h.appendRaw(dst, recorded)
	case h.Type == HopSR:
		return h.appendSR(dst)
	case h.Type == HopSRv6:
		return h.appendSRv6(dst)
	default:
		return h.appendRSVP(dst, recorded)
	}
}

func (h *Hop) appendRaw(dst []byte, recorded bool) ([]byte, error) {
	var typed Hop
	switch {
	case nextHop(h.Raw) != len(h.Raw):
		return dst, wire.Unencodable("Hop.Raw", "its %d bytes are not exactly one subobject", len(h.Raw))
	case typed.read(h.Raw, recorded):
		return dst, wire.Unencodable("Hop.Raw", "this %v hop belongs in the fields", typed.Type)
	case typed.Type != h.Type || typed.Loose != h.Loose:
		return dst, wire.Unencodable("Hop.Raw", "its first byte differs from Type and Loose")
	}
	if err := h.usesOnly(0); err != nil {
		return dst, err
	}
	return append(dst, h.Raw...), nil
}

// header returns the hop's first two bytes in the top half of a word.
func (h *Hop) header(length int) uint32 {
	return (uint32(h.Type)|wire.Bit(h.Loose, looseBit))<<24 | uint32(length)<<16
}

// hopFields is a set of the fields of a Hop.
type hopFields uint32

const (
	usesPrefixLen hopFields = 1 << iota
	usesNAIType
	usesID
	usesSRFlags
	usesLabelBits
	usesFlags
	usesLabelType
	usesAlgorithm
	usesStructure
	usesSRv6Flags
	usesBehavior
	usesInterface
	usesRemoteInterface
	usesAddr
	usesRemoteAddr
	usesSRv6SID
)

// hopFieldNames are in the order of the bits of hopFields.
const hopFieldNames = "PrefixLen NAIType ID SRFlags LabelBits Flags LabelType Algorithm Structure " +
	"SRv6Flags Behavior Interface RemoteInterface Addr RemoteAddr SRv6SID"

func (f hopFields) when(condition bool) hopFields { return hopFields(wire.Bit(condition, uint32(f))) }

// usesOnly refuses a field outside allowed that is set, since the wire would drop it.
func (h *Hop) usesOnly(allowed hopFields) error {
	used := usesPrefixLen.when(h.PrefixLen != 0) | usesNAIType.when(h.NAIType != 0) |
		usesID.when(h.ID != 0) | usesSRFlags.when(h.SRFlags != 0) |
		usesLabelBits.when(h.LabelBits != 0) | usesFlags.when(h.Flags != 0) |
		usesLabelType.when(h.LabelType != 0) | usesAlgorithm.when(h.Algorithm != 0) |
		usesStructure.when(h.Structure != SIDStructure{}) | usesSRv6Flags.when(h.SRv6Flags != 0) |
		usesBehavior.when(h.Behavior != 0) | usesInterface.when(h.Interface != 0) |
		usesRemoteInterface.when(h.RemoteInterface != 0) | usesAddr.when(h.Addr.IsValid()) |
		usesRemoteAddr.when(h.RemoteAddr.IsValid()) | usesSRv6SID.when(h.SRv6SID.IsValid())
	if stray := used &^ allowed; stray != 0 {
		name := strings.Fields(hopFieldNames)[bits.TrailingZeros32(uint32(stray))]
		return wire.Unencodable("Hop."+name, "is set, but has no place in this %v hop", h.Type)
	}
	return nil
}
