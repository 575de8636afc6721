package multipath

import (
	"bytes"
	"log/slog"
	"slices"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Paths are all the paths of one LSP.
type Paths struct {
	// Intended are the paths that the LSP should take: the EROs. A request has none.
	Intended []Path `json:"intended,omitempty"`
	// Actual are the paths that it takes: the RROs. Only a report and a request are sent with them.
	Actual []Path `json:"actual,omitempty"`
	// Alternatives is set for a response whose several EROs have no PATH-ATTRIB objects. As
	// in RFC 5440, each is then a path by itself, and they do not share the LSP's traffic.
	Alternatives bool `json:"alternatives,omitzero"`
}

// A Path is one ERO or RRO, with what its PATH-ATTRIB object says of it.
type Path struct {
	// ID identifies the path within its LSP. It may be 0 if no other path names it as
	// its opposite. An intended and an actual path of one ID are the same path.
	ID uint32 `json:"id,omitzero"`
	// Status is the operational state of this path, which a PCC reports.
	Status object.LSPStatus `json:"status,omitzero"`
	// Flags has [object.PathReverse] for a path from the LSP's destination to its source.
	Flags object.PathFlags `json:"flags,omitzero"`
	// Weight is the path's share of the traffic, relative to the sum of all weights. A
	// weight of 0 drains the path. Read always sets it, and Write takes an absent one for 1.
	Weight pcep.Optional[uint32] `json:"weight,omitzero"`
	// Opposite names the paths that go the other way. Each must name this path in turn.
	Opposite []tlv.MultipathOppositePath `json:"opposite,omitempty"`
	// Color makes the path stand for the headend's SR Policy of that colour. The
	// candidate path is then a composite one, and none of its paths has Hops.
	Color pcep.Optional[uint32] `json:"color,omitzero"`
	// Class is the class of traffic that takes this path.
	Class pcep.Optional[tlv.MultipathForwardClass] `json:"class,omitzero"`
	// ExistingBandwidth is what an actual path has reserved. Only a request carries it.
	ExistingBandwidth pcep.Optional[pcep.Bandwidth] `json:"existingBandwidth,omitzero"`
	// Hops are the path's segments, or its RSVP-TE hops.
	Hops []object.Hop `json:"hops,omitempty"`
	// Extra holds the TLVs of the PATH-ATTRIB whose types have no field here.
	Extra tlv.List `json:"extra,omitempty"`
}

const defaultWeight = 1 // RFC 10066 section 3.3

func (p *Path) isReverse() bool { return p.Flags&object.PathReverse != 0 }

// hasField reports whether a Path has a field for TLVs of type t.
func hasField(t tlv.Type) bool {
	return t == tlv.TypeMultipathWeight || t == tlv.TypeMultipathOppositePath || t == tlv.TypeColor || t == tlv.TypeMultipathForwardClass
}

// Clone returns a copy that shares no memory with p, to keep past the next [Read] into p.
func (p *Paths) Clone() *Paths {
	return &Paths{Intended: clonePaths(p.Intended), Actual: clonePaths(p.Actual), Alternatives: p.Alternatives}
}

func clonePaths(paths []Path) []Path {
	paths = slices.Clone(paths)
	for i := range paths {
		p := &paths[i]
		p.Opposite = slices.Clone(p.Opposite)
		p.Hops = slices.Clone(p.Hops)
		for n := range p.Hops {
			p.Hops[n].Raw = bytes.Clone(p.Hops[n].Raw)
		}
		p.Extra = slices.Clone(p.Extra)
		for n := range p.Extra {
			p.Extra[n] = bytes.Clone(p.Extra[n])
		}
	}
	return paths
}

// String describes the paths on one line, leaving out what is absent.
func (p *Paths) String() string { return describe.String(p) }

// LogValue gives slog a group of the fields that are present.
func (p *Paths) LogValue() slog.Value { return describe.Value(p) }
