package message

import (
	"log/slog"
	"math"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// String describes on one line what both Opens offer, and the limits of the session.
func (a Agreement) String() string { return "Agreement" + describe.Text(a.terms()) }

// LogValue gives slog a group of what both Opens offer, and the limits of the session.
func (a Agreement) LogValue() slog.Value { return describe.Value(a.terms()) }

// terms are an Agreement as people read it: with the lists that its methods consult,
// and without what is absent or unlimited.
type terms struct {
	Stateful         pcep.Optional[tlv.StatefulCapability] `json:"stateful,omitzero"`
	SetupTypes       []tlv.PathSetupType                   `json:"setupTypes,omitempty"`
	AssociationTypes []tlv.AssociationType                 `json:"associationTypes,omitempty"`
	SRPolicy         pcep.Optional[tlv.SRPolicyCapability] `json:"srPolicy,omitzero"`
	MSD              uint8                                 `json:"msd,omitzero"`
	SRv6MSD          uint8                                 `json:"srv6MSD,omitzero"`
	ResolvesNAI      bool                                  `json:"resolvesNAI,omitzero"`
	SRv6ResolvesNAI  bool                                  `json:"srv6ResolvesNAI,omitzero"`
	Multipath        pcep.Optional[tlv.MultipathFlags]     `json:"multipath,omitzero"`
	MaxPaths         uint16                                `json:"maxPaths,omitzero"`
	MaxComputedPaths uint16                                `json:"maxComputedPaths,omitzero"`
}

func (a *Agreement) terms() *terms {
	t := &terms{
		Stateful:         a.Stateful,
		SRPolicy:         a.SRPolicy,
		MSD:              a.MSD,
		SRv6MSD:          a.SRv6MSD,
		ResolvesNAI:      a.ResolvesNAI,
		SRv6ResolvesNAI:  a.SRv6ResolvesNAI,
		Multipath:        a.Multipath,
		MaxPaths:         a.MaxPaths,
		MaxComputedPaths: a.MaxComputedPaths,
	}
	for n := range math.MaxUint8 + 1 {
		if setup := tlv.PathSetupType(n); a.HasSetupType(setup) {
			t.SetupTypes = append(t.SetupTypes, setup)
		}
	}
	listedByPCC := map[tlv.AssociationType]bool{}
	for association := range a.pcc.associationTypes() {
		listedByPCC[association] = true
	}
	for association := range a.pce.associationTypes() {
		if listedByPCC[association] {
			t.AssociationTypes = append(t.AssociationTypes, association)
			delete(listedByPCC, association)
		}
	}
	return t
}
