// Package tlvcheck judges the TLVs of one object in a single pass, for a receiver or
// for a sender. Packages object and message share it, so that neither exports the choice.
package tlvcheck

import (
	"encoding/binary"
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A Check follows the TLVs of one object. A sender judges all of them. A receiver judges
// only the first of a type, and only if the object depends on it: others can be ignored,
// and vendors use some numbers for TLVs of their own in other objects.
type Check struct {
	// Class is the number of the object's class.
	Class uint8
	// Sender is zero on receipt.
	Sender Sender
	// Association is the type of an ASSOCIATION, which gives some TLVs their meaning.
	Association tlv.AssociationType
	// HasMisplacedBinding is set by a TE-PATH-BINDING that the object must not have (RFC 9604
	// section 5). Whether that is an error depends on the message, so the caller decides.
	HasMisplacedBinding bool

	seen rowSet
}

// Sender is a set of the facts about an entry that the rules for a sender need to know.
type Sender uint8

// The facts about an entry that is being sent.
const (
	Sending  Sender = 1 << iota // always set
	ByPCE                       // it is no report
	Creates                     // it creates an LSP
	InPolicy                    // its LSP has an SR Policy association
)

// The classes that the rules name. Package object, which has their constants, imports this one.
const (
	classPCEPError = 13
	classLSP       = 32
)

// A rowSet is a set of TLV types, with a bit for the wire.TLVRow of each.
type rowSet [len(wire.TLVNeeded) / 64]uint64

func (s *rowSet) has(row uint8) bool { return s[row/64]&(1<<(row%64)) != 0 }

// add reports whether s had the row already.
func (s *rowSet) add(row uint8) bool {
	word, bit := s[row/64], uint64(1)<<(row%64)
	s[row/64] = word | bit
	return word&bit != 0
}

// saw reports whether c has judged a TLV of type t, which is below 64 and so is its own row.
func (c *Check) saw(t tlv.Type) bool { return c.seen[0]&(1<<t) != 0 }

// NoteFields tells c the types whose first TLV is in a field of the object, and so is not
// among those that c will see. Bit n of types stands for type n.
func (c *Check) NoteFields(types uint64) { c.seen[0] |= types }

// JudgeList judges the TLVs in the Extra of an object. An error is placed in the list at path.
func (c *Check) JudgeList(path string, list tlv.List) error {
	for i, raw := range list {
		if t := raw.Type(); c.mustJudge(wire.TLVRow[t]) {
			if err := c.judge(t, raw); err != nil {
				return wire.AtIndex(err, path, i, 0)
			}
		}
	}
	return nil
}

// JudgeBytes judges the TLVs in b, the rest of a framed object after its fixed part.
func (c *Check) JudgeBytes(b []byte) error {
	b = slices.Clip(b) // so that one test of a length serves as the bounds check too
	for i, end := 0, uint(0); end+wire.HeaderLen <= uint(len(b)); i++ {
		start := end
		header := binary.BigEndian.Uint32(b[start : start+wire.HeaderLen : start+wire.HeaderLen])
		if end += wire.HeaderLen + uint(wire.Pad(int(header&wire.MaxLen))); end > uint(len(b)) {
			return malformed("Object", "%s", wire.AsError(wire.TLVOverrun("", 0, b[start:])).Reason)
		}
		if t := tlv.Type(header >> 16); c.mustJudge(wire.TLVRow[t]) {
			if err := c.judge(t, b[start:end:end]); err != nil {
				return wire.AtIndex(err, "Object.TLVs", i, 0)
			}
		}
	}
	return nil
}

func (c *Check) sending() bool { return c.Sender != 0 }

// mustJudge reports whether the next TLV, whose type has this row, is to be judged.
func (c *Check) mustJudge(row uint8) bool {
	if row == 0 {
		return false
	}
	// TLVNeeded has a bit for each class that depends on the TLV.
	return c.sending() || wire.TLVNeeded[row]&(1<<(c.Class%64)) != 0 && !c.seen.has(row)
}

// judge applies the rules of the TLV itself, and then those about its place.
func (c *Check) judge(t tlv.Type, raw tlv.Raw) error {
	isRepeat := false
	switch t {
	case tlv.TypePathBinding:
		if c.Class != classLSP {
			c.HasMisplacedBinding = c.Class != classPCEPError // which may quote one
			if !c.sending() {
				return nil
			}
		}
	case tlv.TypeMultipathCapability:
		if c.Class == classLSP && IsVendorsOwn(raw) {
			return nil
		}
	case tlv.TypeMultipathOppositePath: // a receiver reads each, as it does each binding
	default:
		isRepeat = c.seen.add(wire.TLVRow[t])
	}
	if err := raw.Validate(); err != nil {
		return err
	}
	switch {
	case t == tlv.TypeExtendedAssociationID:
		return c.judgeExtendedID(raw, isRepeat)
	case t == tlv.TypeOFList && c.Association == tlv.AssociationDisjoint && !isRepeat:
		return judgeDisjointOFs(raw.Value())
	case !c.sending():
		return nil
	}
	// The rest binds only a sender. A receiver reads the TLVs of RFC 9862 only in their own
	// objects, and only once (sections 4.5 and 5).
	switch t {
	case tlv.TypeSRPolicyName, tlv.TypeCandidatePathID, tlv.TypeCandidatePathName, tlv.TypeCandidatePathPreference:
		if isRepeat || c.Association != tlv.AssociationSRPolicy {
			return ignored(t)
		}
		if t == tlv.TypeCandidatePathID && c.Sender&Creates != 0 { // section 4.5.2
			if origin := tlv.ProtocolOrigin(raw[wire.HeaderLen]); origin != tlv.OriginPCEP {
				return wire.Invalid(pcep.CodeCandidatePathIDMismatch, "TLV", "the candidate path's Origin is %v, but must be PCEP", origin)
			}
		}
	case tlv.TypeComputationPriority, tlv.TypeExplicitNullPolicy, tlv.TypeInvalidation:
		if isRepeat || c.Class != classLSP {
			return ignored(t)
		}
		if t == tlv.TypeInvalidation && c.Sender&ByPCE != 0 && raw[wire.HeaderLen] != 0 { // section 5.2.3
			return malformed("Invalidation.Oper", "is for a PCC to set")
		}
	case tlv.TypeColor:
		if c.Sender&InPolicy != 0 && c.Class == classLSP { // RFC 9863 section 2
			return malformed("TLV", "the SR Policy association carries the colour")
		}
	case tlv.TypeDisjointnessStatus:
		if tlv.DisjointnessFlags(wire.U32(raw[wire.HeaderLen:]))&tlv.DisjointStrict != 0 { // RFC 8800 section 5.2
			return malformed("TLV", "%v has no Strict flag", t)
		}
	}
	return nil
}

func malformed(element, format string, args ...any) error {
	return wire.Invalid(pcep.CodeMalformedObject, element, format, args...)
}

func ignored(t tlv.Type) error {
	return malformed("TLV", "%v would be ignored: it is a repeat, or has no place in this object", t)
}
