package object

import (
	"fmt"
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/names"
)

var (
	protectionNames = names.Table{0x01: "ProtectionAvailable", 0x02: "ProtectionInUse"}
	labelNames      = names.Table{0x01: "Global", 0x80: "Upstream"}
)

// String describes the hop, such as "192.0.2.1/32" or "SR label 16001 node 192.0.2.2".
func (h Hop) String() string {
	text := h.kindString()
	if h.Flags != 0 && h.Type == HopLabel {
		text += " " + labelNames.Flags(uint32(h.Flags))
	} else if h.Flags != 0 {
		text += " " + protectionNames.Flags(uint32(h.Flags))
	}
	if h.Loose {
		text += " loose"
	}
	return text
}

// LogValue gives slog the text of String.
func (h Hop) LogValue() slog.Value { return slog.StringValue(h.String()) }

func (h *Hop) kindString() string {
	switch t := h.Type; {
	case len(h.Raw) > 0:
	case t == HopIPv4 || t == HopIPv6:
		return fmt.Sprintf("%v/%d", h.Addr, h.PrefixLen)
	case t == HopLabel && h.LabelType == 1:
		return fmt.Sprintf("label %d", h.ID)
	case t == HopLabel:
		return fmt.Sprintf("label %d of type %d", h.ID, h.LabelType)
	case t == HopUnnumbered:
		return fmt.Sprintf("router %v interface %d", h.Addr, h.Interface)
	case t == HopAS:
		return fmt.Sprintf("AS %d", h.ID)
	case t == HopPathKeyIPv4 || t == HopPathKeyIPv6:
		return fmt.Sprintf("path key %d of %v", h.ID, h.Addr)
	case t == HopSR:
		return h.srString()
	case t == HopSRv6:
		return h.srv6String()
	}
	return fmt.Sprintf("type %v (%x)", h.Type, h.Raw.Body())
}

func (h *Hop) srString() string {
	text := "SR"
	if label, ok := h.Label(); ok {
		text += fmt.Sprintf(" label %d", label)
	} else if h.SRFlags&SRSIDAbsent == 0 {
		text += fmt.Sprintf(" index %d", h.ID)
	}
	if h.SRFlags&SRLabelBits != 0 {
		text += fmt.Sprintf(" TC %d S %d TTL %d", h.LabelBits>>9, h.LabelBits>>8&1, h.LabelBits&0xff)
	}
	const shown = SRLabel | SRLabelBits | SRSIDAbsent | SRNAIAbsent | SRAlgorithm
	return text + h.segmentString(h.SRFlags&SRNAIAbsent != 0, h.SRFlags&SRAlgorithm != 0, srNames, uint32(h.SRFlags&^shown))
}

func (h *Hop) srv6String() string {
	text := "SRv6"
	if h.SRv6Flags&SRv6SIDAbsent == 0 {
		text += " " + h.SRv6SID.String()
	}
	text += fmt.Sprintf(" behavior %d", h.Behavior)
	if s := h.Structure; h.SRv6Flags.hasStructure() {
		text += fmt.Sprintf(" structure %d/%d/%d/%d", s.LocatorBlock, s.LocatorNode, s.Function, s.Argument)
	}
	const shown = SRv6SIDAbsent | SRv6NAIAbsent | SRv6Structure | SRv6Algorithm
	return text + h.segmentString(h.SRv6Flags&SRv6NAIAbsent != 0, h.SRv6Flags&SRv6Algorithm != 0, srv6Names, uint32(h.SRv6Flags&^shown))
}

// segmentString describes what SR and SRv6 hops share.
func (h *Hop) segmentString(naiAbsent, hasAlgorithm bool, flagNames names.Table, otherFlags uint32) (text string) {
	switch nai := h.NAIType.onWire(naiAbsent); {
	case nai >= NAIUnnumbered:
		text = fmt.Sprintf(" link %v interface %d to %v interface %d", h.Addr, h.Interface, h.RemoteAddr, h.RemoteInterface)
	case nai >= NAIIPv4Adjacency:
		text = fmt.Sprintf(" link %v to %v", h.Addr, h.RemoteAddr)
	case nai >= NAIIPv4Node:
		text = " node " + h.Addr.String()
	}
	if hasAlgorithm {
		text += fmt.Sprintf(" algorithm %d", h.Algorithm)
	}
	if otherFlags != 0 {
		text += " " + flagNames.Flags(otherFlags)
	}
	return text
}
