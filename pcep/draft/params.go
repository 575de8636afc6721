package draft

import (
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
)

// ToParams returns the whole set of parameters that the TLV puts in force, and what it
// could not convert. A value that the TLV lacks comes from policy, never from an earlier
// TLV (draft-ietf-pce-stateful-pce-auto-bandwidth-04 section 5.2). Pass [autobw.Defaults]
// for the draft's own defaults, which are those of RFC 8733.
//
// These values are lost, and come from policy too: percentages of 0, invalid values (also
// those that the decoder found), and a sample interval and an adjustment interval that
// conflict.
func (a *IETFAutoBandwidth) ToParams(policy autobw.Params) (autobw.Params, Lost) {
	std, lost := a.ToRFC8733()
	lost.SubTLVs |= policy.Apply(&std) | a.Ignored.Invalid
	return policy, lost
}

// FromParams sets every field but Type so that the TLV states all of p, whatever was sent
// before. Defaults are spelled out, so that the peer's policy cannot replace them. Minimum
// thresholds are lost, because the draft lacks them.
func (a *IETFAutoBandwidth) FromParams(p autobw.Params) Lost {
	std := p.Attributes()
	return a.FromRFC8733(&std)
}

// ToParams returns the whole set of parameters that the TLV puts in force, and what it
// could not convert. The value for a zero field comes from policy, never from an earlier
// TLV (draft-dhody-pce-stateful-pce-auto-bandwidth-04 section 5.1).
//
// These values are lost, and come from policy too: invalid values, intervals whose unit is
// 0, and intervals that conflict.
func (a *DhodyAutoBandwidth) ToParams(policy autobw.Params, units Units) (autobw.Params, Lost) {
	std, lost := a.ToRFC8733(units)
	lost.SubTLVs |= policy.Apply(&std)
	return policy, lost
}

// FromParams sets the intervals, the bandwidths and AdjustmentPercentage so that the TLV
// states as much of p as it can, whatever was sent before. It leaves Type,
// ReportPercentage and Flags alone.
//
// The result has what the draft cannot carry: minimum and absolute thresholds, overflow
// and underflow, a down value that differs from its up value, a maximum of 0, and an
// interval that is not 1 to 255 whole units.
func (a *DhodyAutoBandwidth) FromParams(p autobw.Params, units Units) Lost {
	std := p.Attributes()
	if std.MinimumBandwidth.Value == 0 {
		std.MinimumBandwidth = pcep.Optional[pcep.Bandwidth]{}
	}
	return a.FromRFC8733(&std, units)
}
