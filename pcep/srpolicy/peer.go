package srpolicy

import (
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep/vendorext"
	"github.com/pcepwire/pcepwire/tlv"
)

// Peer says how a peer takes an SR Policy. Get it from [PeerOf], and change
// it where you know better, or where your own Open offers less.
type Peer struct {
	// Form is the form in which [Write] gives the peer a policy.
	Form Form `json:"form"`
	// Capability says which of a [CandidatePath]'s Priority, ExplicitNull and Invalidation the peer handles.
	Capability tlv.SRPolicyCapability `json:"capability,omitzero"`
}

// Form is a way to carry an SR Policy in PCEP objects. The zero Form is invalid.
type Form uint8

// The forms in which an SR Policy can be carried.
const (
	// FormStandard is the SR Policy association of RFC 9862.
	FormStandard Form = iota + 1
	// FormJuniper is Juniper's association, which has no names and no IPv6 endpoint.
	FormJuniper
	// FormCisco is Cisco's vendor object and TLV, which take a colour, a preference and
	// one binding label. FRR takes this form too.
	FormCisco
	// FormColor is the COLOR TLV of RFC 9863, which has no preference.
	FormColor
)

var formNames = names.Table{1: "Standard", 2: "Juniper", 3: "Cisco", 4: "Color"}

// String returns the name, or the number if it has none.
func (f Form) String() string { return formNames.Enum(uint32(f)) }

// MarshalText returns the text of String.
func (f Form) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText reads a name or a number.
func (f *Form) UnmarshalText(text []byte) error { return names.ParseEnum(formNames, f, text) }

// hasAssociation reports whether the form has a place for the headend, the endpoint and the ID.
func (f Form) hasAssociation() bool { return f == FormStandard || f == FormJuniper }

// PeerOf returns the form and the capability that a peer announces in its Open.
// The form is the first of these that fits the Open:
//
//	FormStandard  association type 6 and SRPOLICY-CAPABILITY
//	FormJuniper   association type 65505
//	FormCisco     association type 20
//	FormStandard  association type 6 alone, as RFC 9862's drafts had it
//	FormColor     tlv.StatefulColor
//	FormCisco     none of these, as from FRR; a peer that does not know the form ignores it
//
// Your own Open must announce the form too. If it offers fewer capabilities than the
// peer, set Capability to the SRPolicy flags of the session's [message.Agreement].
func PeerOf(open *object.Open) Peer {
	var peer Peer
	raw, hasCapability := open.Extra.Find(tlv.TypeSRPolicyCapability)
	hasCapability = hasCapability && peer.Capability.UnmarshalBinary(raw) == nil
	switch forms := vendorext.Detect(open); {
	case forms&vendorext.FormStandard != 0 && hasCapability, forms == vendorext.FormStandard:
		peer.Form = FormStandard
	case forms&vendorext.FormJuniper != 0:
		peer.Form = FormJuniper
	case forms == 0 && open.Stateful.Or(0)&tlv.StatefulColor != 0:
		peer.Form = FormColor
	default:
		peer.Form = FormCisco
	}
	return peer
}
