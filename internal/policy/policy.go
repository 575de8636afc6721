// Package policy finds an SR Policy in an entry, in whichever form, for
// vendorext.PolicyOf and package srpolicy.
package policy

import (
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Fields are what an entry says of its policy, but for the bindings. They alias the entry.
type Fields struct {
	// Associated means that a standard or a Juniper association was read.
	Associated        bool
	Headend, Endpoint netip.Addr
	Color, Preference pcep.Optional[uint32]
	ID                pcep.Optional[tlv.CandidatePathID]
	PolicyName, Name  []byte

	// WrongLength is the first TLV that was skipped for its length.
	WrongLength tlv.Raw
	// Overrun is set if a TLV does not end within its object.
	Overrun bool
}

// Read takes each field from the first form that has it: the SR Policy
// association or else the COLOR TLV (RFC 9863 section 2), Juniper's association,
// Cisco's objects. With removals, it skips an association that has the R flag.
func (f *Fields) Read(lsp tlv.List, extra message.Extras, removals bool) {
	var skip object.AssociationFlags
	if removals {
		skip = object.AssociationRemove
	}
	if !f.readAssociation(extra, &standard, skip) {
		if color, ok := lsp.Find(tlv.TypeColor); ok {
			f.word(&f.Color, color)
		}
	}
	f.readAssociation(extra, &juniper, skip)
	for i := range extra {
		if r := extra[i].Object; IsCisco(r) {
			f.readCisco(r)
		}
	}
}

// Fits reports whether a TLV's value has the given length, and records the TLV if not.
func (f *Fields) Fits(r tlv.Raw, length int) bool {
	return len(r.Value()) == length || f.Skip(r)
}

// Skip records a TLV of a wrong length, and returns false.
func (f *Fields) Skip(r tlv.Raw) bool {
	if f.WrongLength == nil {
		f.WrongLength = r
	}
	return false
}

// word fills a vacant field from a TLV of one word.
func (f *Fields) word(field *pcep.Optional[uint32], r tlv.Raw) {
	if !field.Present && f.Fits(r, 4) {
		*field = pcep.Some(wire.U32(r.Value()))
	}
}

// readCisco fills the vacant fields, and reports whether r is about a policy: whether it
// has the TLV of a colour or a preference. Cisco has other uses for the object.
func (f *Fields) readCisco(r object.Raw) (isPolicy bool) {
	var name []byte
	for raw, err := range tlv.All(r[CiscoLen:]) {
		switch {
		case err != nil:
			f.Overrun = true
		case raw.Type() == CiscoColor:
			isPolicy = true
			f.word(&f.Color, raw)
		case raw.Type() == CiscoPreference:
			isPolicy = true
			f.word(&f.Preference, raw)
		case len(name) == 0:
			name = CiscoName(raw)
		}
	}
	if isPolicy && len(f.PolicyName) == 0 {
		f.PolicyName = name
	}
	return isPolicy
}

// Carries reports whether r is an object that Read would take a field from.
func Carries(r object.Raw) bool {
	if IsCisco(r) {
		var f Fields
		return f.readCisco(r)
	}
	return standard.matches(r, 0) || juniper.matches(r, 0)
}
