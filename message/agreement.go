package message

import (
	"iter"
	"slices"
	"strings"

	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Agreement is what the two Opens of a session settle. Make one with [Agree].
//
// Its Check methods say whether the session allows an entry, such as a [Report], that was
// received or is about to be sent. They give the same answer at both ends. Call the entry's
// Validate too, which applies the rules that need no Opens. Both return a *pcep.Error with the
// entry's SRP-ID or request ID.
//
// The Check methods go by the fields as they are, so a PCE that learns a maximum SID depth from
// the IGP can put it into MSD.
type Agreement struct {
	// Stateful is present if both Opens have the stateful capability, and has the flags that both
	// set.
	Stateful pcep.Optional[tlv.StatefulCapability]
	// SRPolicy is present if both Opens have the SR Policy capability, and has the flags that both
	// set. Routers from before RFC 9862 use SR Policies without it.
	SRPolicy pcep.Optional[tlv.SRPolicyCapability]
	// MSD and SRv6MSD are the most SIDs that the PCC can impose; 0 means no limit.
	MSD, SRv6MSD uint8
	// ResolvesNAI and SRv6ResolvesNAI say whether the PCC takes hops without a SID.
	ResolvesNAI, SRv6ResolvesNAI bool
	// Multipath is present if both Opens offer several paths in one LSP (RFC 10066),
	// and has the flags that both set.
	Multipath pcep.Optional[tlv.MultipathFlags]
	// MaxPaths is the most forward paths that the PCC installs for one LSP, and
	// MaxComputedPaths the most that the PCE computes. They count only with
	// Multipath, and 0 means no limit.
	MaxPaths, MaxComputedPaths uint16

	pcc, pce offer
}

// An offer is what one Open advertises. Its lists are strings, so that an
// Agreement owns them and stays comparable.
type offer struct {
	setupTypes   string // a byte each
	associations string // two bytes each
	// common has a bit for each association type below 32, so that checking an entry
	// takes no longer for a peer that sent a long list.
	common    uint32
	srPolicy  pcep.Optional[tlv.SRPolicyCapability]
	multipath tlv.MultipathFlags
	// listsSetupTypes is clear if setupTypes are only implied.
	listsSetupTypes bool
}

// Agree returns the agreement between the PCC's OPEN object and the PCE's, whichever
// of them was sent and whichever received. It keeps no reference to either. If they
// have no path setup type in common it also returns an error, to be sent before
// closing the session (RFC 8408 section 5).
func Agree(pcc, pce *object.Open) (Agreement, error) {
	a := Agreement{Stateful: bothFlags(pcc.Stateful, pce.Stateful), pcc: offerOf(pcc), pce: offerOf(pce)}
	a.SRPolicy = bothFlags(a.pcc.srPolicy, a.pce.srPolicy)
	a.agreeOnMultipath(pcc, pce)
	// Only the PCC's limits mean anything (RFC 8664 and RFC 9603, section 5.1).
	if sr, ok := pcc.SRCapability(); ok {
		a.ResolvesNAI = sr.Flags&tlv.SRCapabilityResolvesNAI != 0
		if sr.Flags&tlv.SRCapabilityUnlimitedMSD == 0 {
			a.MSD = sr.MSD
		}
	}
	if srv6, ok := srv6Capability(pcc); ok {
		a.SRv6ResolvesNAI = srv6.Flags&tlv.SRv6CapabilityResolvesNAI != 0
		if i := slices.IndexFunc(srv6.MSDs, func(m tlv.MSD) bool { return m.Type == tlv.MSDHeadEncaps }); i >= 0 {
			a.SRv6MSD = max(srv6.MSDs[i].Value, 1) // one SID needs no SRH (RFC 9352 section 4.3)
		}
	}
	for i := range len(a.pcc.setupTypes) {
		if a.pce.hasSetupType(tlv.PathSetupType(a.pcc.setupTypes[i])) {
			return a, nil
		}
	}
	return a, wire.Invalid(pcep.CodeMismatchedSetupType, "Open.PathSetup", "the PCC and the PCE have no path setup type in common")
}

func (a *Agreement) agreeOnMultipath(pcc, pce *object.Open) {
	ofPCC, pccOffers := tlvcheck.MultipathOffer(pcc.Extra)
	ofPCE, pceOffers := tlvcheck.MultipathOffer(pce.Extra)
	if pccOffers && pceOffers {
		a.pcc.multipath, a.MaxPaths = ofPCC.Flags, ofPCC.MaxPaths
		a.pce.multipath, a.MaxComputedPaths = ofPCE.Flags, ofPCE.MaxPaths
		a.Multipath = pcep.Some(ofPCC.Flags & ofPCE.Flags)
	}
}

// ForLSP returns the agreement for one LSP, given the LSP object of the PCC's latest
// report or request for it. A MULTIPATH-CAP in that object replaces the one in the
// PCC's Open (RFC 10066 section 4.1.1), so use the result for that LSP's updates and responses.
func (a *Agreement) ForLSP(lsp *object.LSP) Agreement {
	forLSP := *a
	if offer, ok := tlvcheck.MultipathOffer(lsp.Extra); ok && a.Multipath.Present {
		forLSP.pcc.multipath, forLSP.MaxPaths = a.pcc.multipathForLSP(offer), offer.MaxPaths
		forLSP.Multipath = pcep.Some(forLSP.pcc.multipath & a.pce.multipath)
	}
	return forLSP
}

// HasSetupType reports whether both Opens offer the path setup type t. An OPEN object without a
// PathSetup field offers RSVP-TE (RFC 8408 section 3). It also offers SR if it has LegacySR (RFC
// 8664 appendix A), and SRv6 if it has a [tlv.SRv6Capability] in its Extra.
func (a *Agreement) HasSetupType(t tlv.PathSetupType) bool {
	return a.pcc.hasSetupType(t) && a.pce.hasSetupType(t)
}

// HasAssociationType reports whether both Opens list the association type t.
func (a *Agreement) HasAssociationType(t tlv.AssociationType) bool {
	return a.pcc.hasAssociationType(t) && a.pce.hasAssociationType(t)
}

func bothFlags[F ~uint32](a, b pcep.Optional[F]) pcep.Optional[F] {
	if !a.Present || !b.Present {
		return pcep.Optional[F]{}
	}
	return pcep.Some(a.Value & b.Value)
}

func offerOf(o *object.Open) offer {
	associations, _ := o.Extra.Find(tlv.TypeAssociationTypeList)
	f := offer{setupTypes: string(setupTypesOf(o)), associations: string(associations.Value()), listsSetupTypes: o.PathSetup.Present}
	for t := range f.associationTypes() {
		f.common |= 1 << t
	}
	if raw, ok := o.Extra.Find(tlv.TypeSRPolicyCapability); ok {
		f.srPolicy.Present = f.srPolicy.Value.UnmarshalBinary(raw) == nil
	}
	return f
}

// setupTypesOf returns the path setup types that o lists or implies, a byte each.
func setupTypesOf(o *object.Open) (types []byte) {
	if o.PathSetup.Present {
		for _, t := range o.PathSetup.Value.Types {
			types = append(types, byte(t))
		}
		return types
	}
	types = append(types, byte(tlv.PathSetupRSVP))
	if o.LegacySR.Present {
		types = append(types, byte(tlv.PathSetupSR))
	}
	if _, ok := srv6Capability(o); ok {
		types = append(types, byte(tlv.PathSetupSRv6))
	}
	return types
}

func (f *offer) hasSetupType(t tlv.PathSetupType) bool {
	return strings.IndexByte(f.setupTypes, byte(t)) >= 0
}

func (f *offer) hasAssociationType(t tlv.AssociationType) bool {
	if t < 32 {
		return f.common&(1<<t) != 0
	}
	for listed := range f.associationTypes() {
		if listed == t {
			return true
		}
	}
	return false
}

func (f *offer) associationTypes() iter.Seq[tlv.AssociationType] {
	return func(yield func(tlv.AssociationType) bool) {
		for s := f.associations; len(s) >= 2; s = s[2:] {
			if !yield(tlv.AssociationType(s[0])<<8 | tlv.AssociationType(s[1])) {
				return
			}
		}
	}
}
