package message

import (
	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// The rules here span an entry's associations. Those that need the session's history are
// the caller's: what the LSP belonged to before, and whether a group's members agree.

// memberships are the associations that an LSP joins or stays in, as far as they have been checked.
type memberships struct{ srPolicy, bidirectional bool }

// removalCounts reports whether the R flag of an association or a binding means anything.
// It does only in a PCRpt and a PCUpd (RFC 8697 section 6.1, RFC 9604 section 4).
func (c *checker) removalCounts() bool {
	return c.messageType == TypePCRpt || c.messageType == TypePCUpd
}

// checkAssociation checks a Known ASSOCIATION, and reads its TLVs only once.
func (c *checker) checkAssociation(obj object.Raw) error {
	fixed := wire.AssociationLen(obj.Type())
	if len(obj) < fixed || wire.NextObject(obj) != len(obj) {
		return obj.Validate() // which says what is wrong with the length
	}
	flags, typ, id := wire.AssociationHead(obj)
	removal := object.AssociationFlags(flags)&object.AssociationRemove != 0 && c.removalCounts()
	tlvs := tlvcheck.Check{Class: uint8(object.ClassAssociation), Sender: c.sender, Association: tlv.AssociationType(typ)}
	if err := tlvs.JudgeBytes(obj[fixed:]); err != nil {
		return err
	}
	if err := tlvs.JudgeGroup(id, removal); err != nil {
		return err
	}
	if tlvs.Association == tlvcheck.JuniperPolicy && c.sending() {
		if err := tlvcheck.JuniperRepeats(obj[fixed:]); err != nil {
			return err
		}
	}
	if !removal {
		if err := c.join(tlvs.Association); err != nil {
			return err
		}
	}
	if tlvs.HasMisplacedBinding {
		return c.misplacedBinding()
	}
	return nil
}

// join notes that the LSP is in an association of type t. It may be in one SR Policy
// (RFC 9862 section 4) and in one bidirectional association (RFC 9059 section 5.7).
func (c *checker) join(t tlv.AssociationType) error {
	switch t {
	case tlv.AssociationSRPolicy:
		if c.joined.srPolicy {
			return wire.Invalid(pcep.CodeCannotJoinAssociation, "Association", "is a second SR Policy association")
		}
		c.joined.srPolicy = true
	case tlv.AssociationSingleSidedBidirectional, tlv.AssociationDoubleSidedBidirectional:
		if c.setup != tlv.PathSetupRSVP {
			return wire.Invalid(pcep.CodeAssociationSetupType, "Association", "is bidirectional, which is for RSVP-TE, not %v", c.setup)
		}
		if c.joined.bidirectional {
			return wire.Invalid(pcep.CodeBidirectionalMismatch, "Association", "is a second bidirectional association")
		}
		c.joined.bidirectional = true
	}
	return nil
}
