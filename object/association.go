package object

import (
	"cmp"
	"log/slog"
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/tlv"
)

// Association is the ASSOCIATION object, which puts an LSP in a group (RFC 8697 section 6.1).
// Any number may be in the Extra list of a message entry.
type Association struct {
	P     bool                `json:"p,omitzero"`
	I     bool                `json:"i,omitzero"`
	Flags AssociationFlags    `json:"flags,omitzero"`
	Type  tlv.AssociationType `json:"type"`
	// ID is always 1 for an SR Policy. With AssociationRemove, it may be AllAssociations.
	ID uint16 `json:"id"`
	// Source scopes the ID, and its family decides the object type. For an SR
	// Policy it is the headend.
	Source netip.Addr `json:"source,omitzero"`
	// Extra holds all the TLVs. An SR Policy association needs a tlv.SRPolicyID
	// and a tlv.CandidatePathID; a disjoint one a tlv.DisjointnessConfiguration.
	Extra tlv.List `json:"extra,omitempty"`
}

// AllAssociations is the ID that stands for every group of a type and source.
const AllAssociations = 0xffff

// AssociationFlags are the flags of an [Association].
type AssociationFlags uint16

// AssociationRemove (R) takes the LSP out of the group, in a PCRpt or a PCUpd.
const AssociationRemove AssociationFlags = 1 << 0

var associationNames = names.Table{1 << 0: "Remove"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f AssociationFlags) String() string { return associationNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f AssociationFlags) MarshalText() ([]byte, error) {
	return names.MarshalFlags(associationNames, f)
}

// UnmarshalText reads names and numbers joined with "|".
func (f *AssociationFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(associationNames, f, text)
}

// AppendBinary appends the object of the source's family.
func (o *Association) AppendBinary(dst []byte) ([]byte, error) {
	var typ uint8
	switch wire.AddrLen(o.Source) {
	case 4:
		typ = 1
	case 16:
		typ = 2
	default:
		return dst, wire.BadAddr("Association.Source", 0)
	}
	b := begin(dst, ClassAssociation, typ, o.P, o.I, uint32(o.Flags))
	b = wire.AppendU32(b, uint32(o.Type)<<16|uint32(o.ID))
	return finish("Association", dst, wire.AppendAddr(b, o.Source), o.Extra, 0)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *Association) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object of either family.
func (o *Association) UnmarshalBinary(src []byte) error {
	typ := typeOneOrTwo(src)
	fixed := wire.AssociationLen(typ)
	if len(src) < fixed || !wire.IsObject(src, ClassAssociation, typ) {
		return wire.Fail(o, wire.BadObject("Association", src, ClassAssociation, typ, fixed))
	}
	o.P, o.I = headerFlags(src)
	flags, kind, id := wire.AssociationHead(src)
	o.Flags, o.Type, o.ID = AssociationFlags(flags), tlv.AssociationType(kind), id
	o.Source = wire.Addr(src[wire.AssociationSource:fixed])
	if err := decodeTLVs("Association", src, fixed, &o.Extra); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the TLVs and, for the types that package tlv has constants
// for, the ID and the TLVs that the type requires. What needs the session's
// state is left to the caller: whether the type is supported and was advertised,
// whether the group exists or has room, and whether its members agree.
func (o *Association) Validate() error {
	c := tlvcheck.Check{Class: uint8(ClassAssociation), Association: o.Type}
	return cmp.Or(c.JudgeList("Association.Extra", o.Extra), c.JudgeGroup(o.ID, o.Flags&AssociationRemove != 0))
}

// String describes the value on one line, leaving out what is absent.
func (o *Association) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *Association) LogValue() slog.Value { return describe.Value(o) }

// validateRawAssociation is Association.Validate for an object that was kept raw.
func validateRawAssociation(r Raw) error {
	flags, typ, id := wire.AssociationHead(r)
	c := tlvcheck.Check{Class: uint8(ClassAssociation), Association: tlv.AssociationType(typ)}
	return cmp.Or(c.JudgeBytes(r[r.element().fixed:]), c.JudgeGroup(id, AssociationFlags(flags)&AssociationRemove != 0))
}
