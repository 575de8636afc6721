package object

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// routeCheck applies the rules for the hops of one route, in order.
type routeCheck struct {
	class Class
	kinds hopKinds // of the hops so far
}

// hopKinds is a set of the kinds of hop that must not be mixed.
type hopKinds uint8

const (
	kindSRLabel hopKinds = 1 << iota
	kindSRIndex
	kindSRNoSID
	kindSRv6
	kindOther
	kindsSR = kindSRLabel | kindSRIndex | kindSRNoSID
)

const implicitNull = 3

func validateRoute(class Class, hops []Hop) error {
	c := routeCheck{class: class}
	for i := 0; i < len(hops); i = nextUnlike(hops, i) {
		if err := c.hop(&hops[i], hops[i].Raw); err != nil {
			return wire.AtIndex(err, routeName(class)+".Hops", i, 0)
		}
	}
	return nil
}

// nextUnlike returns the index of the next hop that the rules can tell from the valid hop at
// index i. The hops between the two are valid too, and so most routes are judged only once.
func nextUnlike(hops []Hop, i int) int {
	valid := &hops[i]
	i++
	switch {
	case len(valid.Raw) > 0:
	case valid.Type == HopSR:
		for ; i < len(hops); i++ {
			h := &hops[i]
			if h.Type != HopSR || len(h.Raw) > 0 || h.SRFlags != valid.SRFlags || h.NAIType != valid.NAIType || h.Loose != valid.Loose || h.ID == implicitNull {
				break
			}
		}
	case valid.Type == HopSRv6:
		for ; i < len(hops); i++ {
			h := &hops[i]
			if h.Type != HopSRv6 || len(h.Raw) > 0 || h.SRv6Flags != valid.SRv6Flags || h.NAIType != valid.NAIType || h.small() != valid.small() {
				break
			}
		}
	default:
		for ; i < len(hops); i++ {
			h := &hops[i]
			if h.Type == HopSR || h.Type == HopSRv6 || len(h.Raw) > 0 || int(h.PrefixLen) > h.Addr.BitLen() {
				break
			}
		}
	}
	return i
}

// validateRawRoute is validateRoute for an ERO, RRO or IRO that was kept raw.
func validateRawRoute(r Raw) error {
	c, i := routeCheck{class: r.Class()}, 0
	for raw, err := range r.Hops() {
		if err != nil {
			return brokenFraming(err)
		}
		h, typed := readHop(raw, c.class.recorded())
		if typed {
			raw = nil
		}
		if err := c.hop(&h, raw); err != nil {
			return wire.AtIndex(err, "Object.Hops", i, 0)
		}
		i++
	}
	return nil
}

// hop checks h, whose fields could not hold raw if that is not empty.
func (c *routeCheck) hop(h *Hop, raw RawHop) (err error) {
	kind := kindOther
	switch {
	case h.Type == HopSR:
		kind, err = c.sr(h, raw)
	case h.Type == HopSRv6:
		kind, err = kindSRv6, c.srv6(h, raw)
	case len(raw) > 0:
		// A generalised label may be longer than a word (RFC 3473 section 5.1).
		if length := int(rsvpLayouts[h.Type].length); length != 0 && (h.Type != HopLabel || len(raw) < length) {
			return malformedHop("length %d, want %d", len(raw), length)
		}
		err = validateOtherHop(c.class, raw)
	case int(h.PrefixLen) > h.Addr.BitLen():
		return wire.Invalid(pcep.CodeMalformedObject, "Hop.PrefixLen", "%d is more than the address has bits", h.PrefixLen)
	}
	if c.kinds |= kind; err != nil || c.kinds == kind || c.class == ClassIRO {
		return err
	}
	switch {
	case c.kinds&kindSRv6 != 0:
		return wire.Invalid(c.code(pcep.CodeEROMixesSRv6, pcep.CodeRROMixesSRv6), "Hop", "SRv6 hops are mixed with others")
	case c.kinds&^kindsSR != 0:
		return wire.Invalid(c.code(pcep.CodeEROMixesSR, pcep.CodeRROMixesSR), "Hop", "SR hops are mixed with others")
	}
	return wire.Invalid(pcep.CodeInconsistentSIDs, "Hop", "SR hops mix labels, indexes and absent SIDs")
}

func (c *routeCheck) code(explicit, recorded pcep.Code) pcep.Code {
	if c.class.recorded() {
		return recorded
	}
	return explicit
}

func malformedHop(format string, args ...any) error {
	return wire.Invalid(pcep.CodeMalformedObject, "Hop", format, args...)
}

// segmentWord returns the NT and flags of an SR or SRv6 hop, from raw if it has that.
func segmentWord(nt NAIType, flags uint16, raw RawHop) (NAIType, uint16) {
	if len(raw) >= minHopLen {
		return NAIType(raw[2] >> 4), wire.U16(raw[2:]) & twelveBits
	}
	return nt, flags
}

// sr follows RFC 8664 sections 5.2.1 and 5.3.
func (c *routeCheck) sr(h *Hop, raw RawHop) (hopKinds, error) {
	nt, word := segmentWord(h.NAIType, uint16(h.SRFlags), raw)
	flags := SRFlags(word)
	noSID, noNAI := flags&SRSIDAbsent != 0, flags&SRNAIAbsent != 0
	switch {
	case noSID && noNAI:
		return 0, wire.Invalid(c.code(pcep.CodeSREROHopEmpty, pcep.CodeSRRROHopEmpty), "Hop", "has neither a SID nor a NAI")
	case nt > NAILinkLocal:
		return 0, wire.Invalid(pcep.CodeUnsupportedSRNAI, "Hop.NAIType", "type %v is not supported", nt)
	case noNAI != (nt == NAIAbsent):
		return 0, malformedHop("NAI type %v contradicts the F flag", nt)
	case len(raw) > 0 && !extendedByUnknownFlag(flags, nt, len(raw)):
		return 0, malformedHop("length %d, want %d", len(raw), srLength(flags, nt))
	case noSID && flags&(SRLabel|SRLabelBits) != 0, flags&(SRLabel|SRLabelBits) == SRLabelBits:
		return 0, malformedHop("flags %v contradict each other", flags)
	case noSID:
		return kindSRNoSID, nil
	case flags&SRLabel == 0 && h.Loose && nt >= NAIIPv4Adjacency:
		return 0, malformedHop("the index of an adjacency cannot be loose")
	case flags&SRLabel == 0:
		return kindSRIndex, nil
	case h.ID == implicitNull || len(raw) > 0 && wire.U32(raw[4:])>>12 == implicitNull:
		return 0, wire.Invalid(pcep.CodeBadLabel, "Hop.ID", "label 3 is Implicit NULL")
	}
	return kindSRLabel, nil
}

// extendedByUnknownFlag reports whether an SR hop of this length may end in an
// extension block that a later RFC defines (RFC 9933 section 4.2.1).
func extendedByUnknownFlag(flags SRFlags, nt NAIType, length int) bool {
	nai := nt.onWire(flags&SRNAIAbsent != 0)
	return flags >= SRAlgorithm<<1 && nai <= NAILinkLocal && length > srLength(flags, nai) && length%4 == 0
}

// srv6 follows RFC 9603 sections 5.2.1 and 5.3.
func (c *routeCheck) srv6(h *Hop, raw RawHop) error {
	nt, word := segmentWord(h.NAIType, uint16(h.SRv6Flags), raw)
	flags := SRv6Flags(word)
	noSID, noNAI := flags&SRv6SIDAbsent != 0, flags&SRv6NAIAbsent != 0
	s := h.Structure
	switch size := int(s.LocatorBlock) + int(s.LocatorNode) + int(s.Function) + int(s.Argument); {
	case noSID && noNAI:
		return wire.Invalid(c.code(pcep.CodeSRv6EROHopEmpty, pcep.CodeSRv6RROHopEmpty), "Hop", "has neither a SID nor a NAI")
	case nt > NAILinkLocal || nt.addrLen() == 4:
		return wire.Invalid(pcep.CodeUnsupportedSRv6NAI, "Hop.NAIType", "type %v is not supported", nt)
	case noNAI != (nt == NAIAbsent):
		return malformedHop("NAI type %v contradicts the F flag", nt)
	case noSID && flags&SRv6Structure != 0:
		return malformedHop("flags %v contradict each other", flags)
	case len(raw) > 0:
		return malformedHop("length %d, want %d", len(raw), srv6Length(flags, nt))
	case size > 128:
		return wire.Invalid(pcep.CodeBadSIDStructure, "Hop.Structure", "its parts have %d bits, more than 128", size)
	}
	return nil
}
