package main

import (
	"reflect"
	"slices"

	"github.com/pcepwire/pcepwire/internal/policy"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/vendorext"
	"github.com/pcepwire/pcepwire/tlv"
)

// A vendorForm is an element as a vendor uses it. The zero value stands for none.
type vendorForm struct {
	name  string
	codec pcep.Element
}

func decodeForm(name string, codec pcep.Element, raw []byte) vendorForm {
	if codec.UnmarshalBinary(raw) != nil {
		return vendorForm{}
	}
	return vendorForm{name, codec}
}

// vendorTLV reads a TLV of the object that holder points to. Vendors' numbers mean nothing in any other.
func vendorTLV(raw tlv.Raw, holder any) vendorForm {
	_, inOpen := holder.(*object.Open)
	_, inLSP := holder.(*object.LSP)
	association, ok := holder.(*object.Association)
	junipers := ok && association.Type == vendorext.AssociationJuniper
	_, inCiscoPolicy := holder.(*vendorext.CiscoPolicy)
	switch t := raw.Type(); {
	case inCiscoPolicy:
		if name := policy.CiscoName(raw); len(name) > 0 {
			return vendorForm{"Cisco policy name", &name}
		}
	case inOpen && t == wire.SRv6CapabilityType:
		return decodeForm("Cisco SRv6-PCE-CAPABILITY", new(tlv.SRv6Capability), raw)
	case inLSP && t == vendorext.TypeCiscoBinding:
		return decodeForm("Cisco binding label", new(vendorext.CiscoBinding), raw)
	case inLSP && t == vendorext.TypeCiscoXEBinding:
		return decodeForm("Cisco IOS XE binding label", new(vendorext.CiscoXEBinding), raw)
	case junipers && t == vendorext.TypeJuniperPolicyID:
		return decodeForm("Juniper policy ID", new(vendorext.JuniperPolicyID), raw)
	case junipers && t == vendorext.TypeJuniperCandidatePathID:
		return decodeForm("Juniper candidate path ID", new(vendorext.JuniperCandidatePathID), raw)
	case junipers && t == vendorext.TypeJuniperPreference:
		return decodeForm("Juniper preference", new(vendorext.JuniperPreference), raw)
	}
	return vendorForm{}
}

// vendorObject reads an object, given what its standard codec, if any, made of it.
func vendorObject(raw object.Raw, standard pcep.Element) vendorForm {
	switch o := standard.(type) {
	case *object.Association:
		if o.Type == vendorext.AssociationJuniper {
			return vendorForm{"Juniper policy", o}
		}
	case *object.VendorInformation:
		// Cisco has other uses for the object.
		if p := new(vendorext.CiscoPolicy); p.UnmarshalBinary(raw) == nil && (p.Color.Present || p.Preference.Present) {
			return vendorForm{"Cisco policy", p}
		}
	case nil:
		if raw.Class() == object.ClassBandwidth {
			return decodeForm("Cisco sampled rates", new(vendorext.BandwidthUsage), raw)
		}
	}
	return vendorForm{}
}

// vendorHop returns the SR hop that a pre-standard hop of an ERO stands for.
func vendorHop(hop *object.Hop, owner reflect.Value) (*object.Hop, bool) {
	if !owner.IsValid() || owner.Type() != reflect.TypeFor[object.ERO]() {
		return nil, false
	}
	ero := object.ERO{Hops: []object.Hop{*hop}}
	ero.Hops[0].Raw = slices.Clone(hop.Raw) // the upgrade writes there
	return &ero.Hops[0], vendorext.UpgradeSRHops(&ero) == 1
}
