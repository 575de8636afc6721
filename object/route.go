package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// ERO is the Explicit Route Object: the path that an LSP should take (RFC 5440
// section 7.9). It may be empty.
type ERO struct {
	P    bool  `json:"p,omitzero"`
	I    bool  `json:"i,omitzero"`
	Hops []Hop `json:"hops,omitempty"`
}

// AppendBinary appends the object.
func (o *ERO) AppendBinary(dst []byte) ([]byte, error) { return o.appendAs("ERO", ClassERO, dst) }

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *ERO) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *ERO) UnmarshalBinary(src []byte) error { return o.decodeAs("ERO", ClassERO, src) }

// Validate checks each hop, and that SR and SRv6 hops are not mixed with others.
func (o *ERO) Validate() error { return validateRoute("ERO", ClassERO, o.Hops) }

// String describes the value on one line, leaving out what is absent.
func (o *ERO) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *ERO) LogValue() slog.Value { return describe.Value(o) }

// RRO is the Reported Route Object: the path that an LSP takes (RFC 5440 section
// 7.10). Its hops are never loose.
type RRO ERO

// AppendBinary appends the object.
func (o *RRO) AppendBinary(dst []byte) ([]byte, error) {
	return (*ERO)(o).appendAs("RRO", ClassRRO, dst)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *RRO) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *RRO) UnmarshalBinary(src []byte) error { return (*ERO)(o).decodeAs("RRO", ClassRRO, src) }

// Validate checks each hop, and that SR and SRv6 hops are not mixed with others.
func (o *RRO) Validate() error { return validateRoute("RRO", ClassRRO, o.Hops) }

// String describes the value on one line, leaving out what is absent.
func (o *RRO) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *RRO) LogValue() slog.Value { return describe.Value(o) }

// IRO is the Include Route Object: what a path must pass, in order (RFC 5440
// section 7.12, RFC 7896).
type IRO ERO

// AppendBinary appends the object.
func (o *IRO) AppendBinary(dst []byte) ([]byte, error) {
	return (*ERO)(o).appendAs("IRO", ClassIRO, dst)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *IRO) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *IRO) UnmarshalBinary(src []byte) error { return (*ERO)(o).decodeAs("IRO", ClassIRO, src) }

// Validate checks each hop.
func (o *IRO) Validate() error { return validateRoute("IRO", ClassIRO, o.Hops) }

// String describes the value on one line, leaving out what is absent.
func (o *IRO) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *IRO) LogValue() slog.Value { return describe.Value(o) }

// The first words of the three hops that nearly all routes are made of. The
// loops below know them by heart: a length that is a constant lets the processor
// start on the next hop at once.
const (
	strictSRLabel     = uint32(HopSR)<<24 | 8<<16 | uint32(SRLabel|SRNAIAbsent)
	strictSRLabelNode = uint32(HopSR)<<24 | 12<<16 | uint32(NAIIPv4Node)<<12 | uint32(SRLabel)
	strictIPv4        = uint32(HopIPv4)<<24 | 8<<16
)

func (o *ERO) appendAs(name string, class Class, dst []byte) ([]byte, error) {
	b := wire.AppendU32(dst, wire.ObjectHeader(class, 1, o.P, o.I, 0))
	for i := range o.Hops {
		h := &o.Hops[i]
		if h.simple() {
			label := h.Type == HopSR && h.ID <= maxLabel && h.PrefixLen == 0
			switch {
			case label && h.SRFlags == SRLabel && h.NAIType == NAIIPv4Node && h.Addr.Is4():
				b = wire.AppendU32(wire.AppendWords(b, strictSRLabelNode, h.ID<<12), wire.Word(h.Addr))
				continue
			case label && h.SRFlags == SRLabel|SRNAIAbsent && h.NAIType == NAIAbsent && !h.Addr.IsValid():
				b = wire.AppendWords(b, strictSRLabel, h.ID<<12)
				continue
			case h.Type == HopIPv4 && h.Addr.Is4() && h.ID == 0 && h.SRFlags == 0 && h.NAIType == NAIAbsent:
				addr := wire.Word(h.Addr)
				b = wire.AppendWords(b, strictIPv4|addr>>16, addr<<16|uint32(h.PrefixLen)<<8)
				continue
			}
		}
		var err error
		if b, err = h.appendTo(b, class == ClassRRO); err != nil {
			return dst, wire.AtIndex(err, name+".Hops", i, 0)
		}
	}
	if length := len(b) - len(dst); length%4 != 0 {
		return dst, unaligned(name+".Hops", length-wire.HeaderLen)
	}
	return wire.End(name, dst, b)
}

// simple reports whether h is strict, and has nothing in the fields that the three common hops lack.
func (h *Hop) simple() bool {
	return !h.Loose && h.Structure == SIDStructure{} && !h.RemoteAddr.IsValid() && !h.SRv6SID.IsValid() &&
		uint32(h.LabelBits|uint16(h.SRv6Flags)|h.Behavior|uint16(uint8(h.Flags)|h.LabelType|h.Algorithm))|h.Interface|h.RemoteInterface == 0 &&
		len(h.Raw) == 0
}

func (o *ERO) decodeAs(name string, class Class, src []byte) error {
	if len(src) < wire.HeaderLen || !wire.IsObject(src, class, 1) {
		return wire.Fail(o, wire.BadObject(name, src, class, 1, wire.HeaderLen))
	}
	o.P, o.I = headerFlags(src)
	hops, n := o.Hops[:cap(o.Hops)], 0
	for at := wire.HeaderLen; at < len(src); {
		if n == len(hops) {
			hops = wire.Grow(hops, max(1, countHops(src[at:])))
			hops = hops[:cap(hops)]
		}
		if at, n = decodeCommonHops(hops, n, src, at); at == len(src) || n == len(hops) {
			continue
		}
		size := nextHop(src[at:])
		if size == 0 {
			return wire.Fail(o, hopOverrun(wire.Index(name+".Hops", n), at, src[at:]))
		}
		hops[n].reset()
		hops[n].decode(src[at:at+size], class == ClassRRO)
		at, n = at+size, n+1
	}
	o.Hops = hops[:n]
	return nil
}

// decodeCommonHops decodes from src[at:] into hops[n:] for as long as the hops
// are common ones and there is room, and returns the new at and n.
func decodeCommonHops(hops []Hop, n int, src []byte, at int) (int, int) {
	for ; uint(n) < uint(len(hops)) && at+8 <= len(src); n++ {
		h, words := &hops[n], wire.U64(src[at:at+8:at+8])
		switch first := uint32(words >> 32); {
		case first == strictSRLabelNode && at+12 <= len(src):
			h.reset()
			h.Type, h.NAIType, h.SRFlags, h.Addr = HopSR, NAIIPv4Node, SRLabel, wire.IPv4(src[at+8:at+12:at+12])
			h.setLabel(uint32(words))
			at += 12
		case first == strictSRLabel:
			h.reset()
			h.Type, h.SRFlags = HopSR, SRLabel|SRNAIAbsent
			h.setLabel(uint32(words))
			at += 8
		case first&^0xffff == strictIPv4 && uint8(words) == 0:
			h.reset()
			h.Type, h.Addr, h.PrefixLen = HopIPv4, wire.IPv4(src[at+2:at+6:at+6]), uint8(words>>8)
			at += 8
		default:
			return at, n
		}
	}
	return at, n
}
