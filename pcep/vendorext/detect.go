package vendorext

import (
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// Forms is a set of the ways to carry an SR policy in PCEP objects. [Detect] returns one.
type Forms uint8

// The forms that a peer can announce in its Open.
const (
	FormStandard Forms = 1 << iota // FormStandard is the SR Policy association of RFC 9862.
	FormCisco                      // FormCisco is a CiscoPolicy object and a CiscoBinding TLV.
	FormJuniper                    // FormJuniper is an association of type AssociationJuniper.
)

var formNames = names.Table{1 << 0: "Standard", 1 << 1: "Cisco", 1 << 2: "Juniper"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f Forms) String() string { return formNames.Flags(uint32(f)) }

// MarshalText returns the text of String.
func (f Forms) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText reads names and numbers joined with "|".
func (f *Forms) UnmarshalText(text []byte) error { return names.ParseFlags(formNames, f, text) }

// Detect returns the forms that a peer announces among the association types of
// its Open. A peer may use a form without announcing it, as FRR does with Cisco's.
func Detect(open *object.Open) Forms {
	var forms Forms
	list, _ := open.Extra.Find(tlv.TypeAssociationTypeList)
	for b := list.Value(); len(b) >= 2; b = b[2:] {
		switch tlv.AssociationType(wire.U16(b)) {
		case tlv.AssociationSRPolicy:
			forms |= FormStandard
		case AssociationCisco:
			forms |= FormCisco
		case AssociationJuniper:
			forms |= FormJuniper
		}
	}
	return forms
}
