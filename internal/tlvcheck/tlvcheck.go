// Package tlvcheck judges the TLVs of one object in a single pass, for a receiver or
// for a sender. Packages object and message share it, so that neither exports the choice.
package tlvcheck

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A Check follows the TLVs of one object. A receiver judges only the first of a type,
// and only if the object depends on it: others can be ignored, and vendors use some
// numbers for TLVs of their own in other objects. A sender judges all.
type Check struct {
	// Class is the number of the object's class.
	Class uint8
	// Sender is zero on receipt.
	Sender Sender
	// Misplaced is set by a TE-PATH-BINDING that the object must not have (RFC 9604 section 5).
	Misplaced bool
	// Association is the type of an ASSOCIATION, which gives some TLVs their meaning.
	Association tlv.AssociationType

	seen [2]uint64
}

// Sender is what a sender's rules need to know of the entry.
type Sender uint8

// The facts about an entry that is being sent.
const (
	Sending  Sender = 1 << iota
	ByPCE           // it is no report
	Creates         // it creates an LSP
	InPolicy        // its LSP has an SR Policy association
)

const (
	classPCEPError = 13
	classLSP       = 32

	// JuniperPolicy is the association type in which Juniper reads only TLVs of its own.
	JuniperPolicy tlv.AssociationType = 65505
)

// Hold notes the types, all below 64, whose first TLV is in a field of the object.
func (c *Check) Hold(types uint64) { c.seen[0] |= types }

func (c *Check) has(t tlv.Type) bool { return c.seen[t/64%2]>>(t%64)&1 != 0 }

// counts reports whether the next TLV, of type t, is to be judged.
func (c *Check) counts(t tlv.Type) bool {
	return int(t) < len(wire.TLVNeeded) && (c.Sender != 0 || t == tlv.TypePathBinding || wire.TLVNeeded[t]>>(c.Class%64)&1 != 0 && !c.has(t))
}

// List judges the TLVs in the Extra of an object. An error is placed in the list at path.
func (c *Check) List(path string, list tlv.List) error {
	for i, raw := range list {
		if t := raw.Type(); c.counts(t) {
			if err := c.judge(t, raw); err != nil {
				return wire.AtIndex(err, path, i, 0)
			}
		}
	}
	return nil
}

// InPlace judges the TLVs in b, the rest of a framed object after its fixed part.
func (c *Check) InPlace(b []byte) error {
	for i := 0; len(b) >= wire.HeaderLen; i++ {
		header := wire.U32(b)
		size := wire.HeaderLen + wire.Pad(int(header&wire.MaxLen))
		if size > len(b) {
			return malformed("Object", "%s", wire.AsError(wire.TLVOverrun("", 0, b)).Reason)
		}
		if t := tlv.Type(header >> 16); c.counts(t) {
			if err := c.judge(t, b[:size]); err != nil {
				return wire.AtIndex(err, "Object.TLVs", i, 0)
			}
		}
		b = b[size:]
	}
	return nil
}

func (c *Check) judge(t tlv.Type, raw tlv.Raw) error {
	if c.Class == classLSP && IsVendorsOwn(raw) {
		return nil
	}
	repeat := c.has(t)
	if t != tlv.TypeMultipathOppositePath { // of which each one counts, as if it were the first
		c.seen[t/64%2] |= 1 << (t % 64)
	}
	if t == tlv.TypePathBinding && c.Class != classLSP {
		c.Misplaced = c.Class != classPCEPError // which may quote one
		if c.Sender == 0 {
			return nil
		}
	}
	if err := raw.Validate(); err != nil {
		return err
	}
	// A receiver reads the TLVs of RFC 9862 only in their own objects, and only once (sections 4.5 and 5).
	inPolicy, sending := c.Association == tlv.AssociationSRPolicy, c.Sender != 0
	switch t {
	case tlv.TypeExtendedAssociationID:
		if inPolicy && repeat || sending && c.Association == JuniperPolicy {
			return ignored(t)
		}
		if inPolicy {
			return policyID(raw)
		}
	case tlv.TypeSRPolicyName, tlv.TypeCandidatePathID, tlv.TypeCandidatePathName, tlv.TypeCandidatePathPreference:
		if sending && (repeat || !inPolicy) {
			return ignored(t)
		}
		if origin := tlv.ProtocolOrigin(raw[4]); c.Sender&Creates != 0 && t == tlv.TypeCandidatePathID && origin != tlv.OriginPCEP { // section 4.5.2
			return wire.Invalid(pcep.CodeCandidatePathIDMismatch, "TLV", "the candidate path's Origin is %v, but must be PCEP", origin)
		}
	case tlv.TypeComputationPriority, tlv.TypeExplicitNullPolicy, tlv.TypeInvalidation:
		if sending && (repeat || c.Class != classLSP) {
			return ignored(t)
		}
		if c.Sender&ByPCE != 0 && t == tlv.TypeInvalidation && raw[4] != 0 { // section 5.2.3
			return malformed("Invalidation.Oper", "is for a PCC to set")
		}
	case tlv.TypeColor:
		if c.Sender&InPolicy != 0 && c.Class == classLSP { // RFC 9863 section 2
			return malformed("TLV", "the SR Policy association carries the colour")
		}
	case tlv.TypeDisjointnessStatus:
		if sending && tlv.DisjointnessFlags(wire.U32(raw[4:]))&tlv.DisjointStrict != 0 { // RFC 8800 section 5.2
			return malformed("TLV", "%v has no Strict flag", t)
		}
	case tlv.TypeOFList:
		if c.Association == tlv.AssociationDisjoint && !repeat {
			return disjointOF(raw.Value())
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
