package autobw

import (
	"math"

	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// clamp keeps a bandwidth within the minimum and the maximum (RFC 8733 section 5.2.4).
func (p *Params) clamp(b pcep.Bandwidth) pcep.Bandwidth {
	return min(max(b, p.set.MinimumBandwidth.Value), p.set.MaximumBandwidth.Or(math.MaxFloat32))
}

// limits is the minimum and the maximum of an LSP, where they are set.
type limits struct{ minimum, maximum pcep.Optional[pcep.Bandwidth] }

// take follows the limits that a has. Nil has none.
func (l *limits) take(a *tlv.AutoBandwidthAttributes) {
	if a == nil {
		return
	}
	take(&l.minimum, a.MinimumBandwidth, tlv.SubMinimumBandwidth&^a.Invalid())
	take(&l.maximum, a.MaximumBandwidth, tlv.SubMaximumBandwidth&^a.Invalid())
}

func (l *limits) applyTo(p *Params) {
	p.Apply(&tlv.AutoBandwidthAttributes{MinimumBandwidth: l.minimum, MaximumBandwidth: l.maximum})
}

// span reaches from the lowest to the highest bandwidth that a PCE may grant, going by what
// the PCC has asked for. No update says what it grants, and a grant may be late or repeated.
type span struct{ lowest, highest pcep.Optional[pcep.Bandwidth] }

func (s *span) include(b pcep.Bandwidth) {
	s.lowest, s.highest = pcep.Some(min(s.lowest.Or(b), b)), pcep.Some(max(s.highest.Or(b), b))
}

// followLimits includes what a PCE with the parameters p makes of the PCC's requests.
func (s *span) followLimits(p *Params) {
	if s.lowest.Present {
		s.include(p.clamp(s.lowest.Value))
		s.include(p.clamp(s.highest.Value))
	}
}

// mayGrant reports whether a bandwidth may be a grant, in whole or in part, at a PCC with the
// parameters p. One that lies beyond both the limits and the span is the PCE's own resize.
func (s *span) mayGrant(b pcep.Bandwidth, p *Params) bool {
	clamped := p.clamp(b)
	return s.lowest.Present && b <= max(clamped, s.highest.Value) && b >= min(clamped, s.lowest.Value)
}
