package autobw

import (
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Diff returns the smallest TLV that takes a peer from one Params to another.
//
// RFC 8733 cannot unset a value, so stuck has those that are set in from and not
// in to. Of these, a down value is sent as the up value that it should follow,
// if there is one; it is then right until that changes. To be rid of a stuck
// value, disable the feature and enable it again. That brings back a value which
// [LSP.Policy] sets at either end.
func Diff(from, to Params) (change tlv.AutoBandwidthAttributes, stuck tlv.AutoBandwidthSet) {
	have, want := from.Attributes(), to.Attributes()
	if have.DownAdjustmentInterval.Present && !want.DownAdjustmentInterval.Present {
		want.DownAdjustmentInterval, stuck = want.AdjustmentInterval, stuck|tlv.SubDownAdjustmentInterval
	}
	if have.DownAdjustmentThreshold.Present && !want.DownAdjustmentThreshold.Present {
		want.DownAdjustmentThreshold, stuck = want.AdjustmentThreshold, stuck|tlv.SubDownAdjustmentThreshold
	}
	if have.DownAdjustmentPercentage.Present && !want.DownAdjustmentPercentage.Present {
		want.DownAdjustmentPercentage, stuck = want.AdjustmentPercentage, stuck|tlv.SubDownAdjustmentPercentage
	}
	stuck |= trim(&want.SampleInterval, have.SampleInterval, tlv.SubSampleInterval) |
		trim(&want.AdjustmentInterval, have.AdjustmentInterval, tlv.SubAdjustmentInterval) |
		trim(&want.DownAdjustmentInterval, have.DownAdjustmentInterval, tlv.SubDownAdjustmentInterval) |
		trim(&want.AdjustmentThreshold, have.AdjustmentThreshold, tlv.SubAdjustmentThreshold) |
		trim(&want.AdjustmentPercentage, have.AdjustmentPercentage, tlv.SubAdjustmentPercentage) |
		trim(&want.DownAdjustmentThreshold, have.DownAdjustmentThreshold, tlv.SubDownAdjustmentThreshold) |
		trim(&want.DownAdjustmentPercentage, have.DownAdjustmentPercentage, tlv.SubDownAdjustmentPercentage) |
		trim(&want.MinimumBandwidth, have.MinimumBandwidth, tlv.SubMinimumBandwidth) |
		trim(&want.MaximumBandwidth, have.MaximumBandwidth, tlv.SubMaximumBandwidth) |
		trim(&want.OverflowThreshold, have.OverflowThreshold, tlv.SubOverflowThreshold) |
		trim(&want.OverflowPercentage, have.OverflowPercentage, tlv.SubOverflowPercentage) |
		trim(&want.UnderflowThreshold, have.UnderflowThreshold, tlv.SubUnderflowThreshold) |
		trim(&want.UnderflowPercentage, have.UnderflowPercentage, tlv.SubUnderflowPercentage)
	return want, stuck
}

// trim drops *want if the peer has it already. It returns sub if the peer has a
// value and none is wanted.
func trim[T comparable](want *pcep.Optional[T], have pcep.Optional[T], sub tlv.AutoBandwidthSet) tlv.AutoBandwidthSet {
	if *want == have {
		*want = pcep.Optional[T]{}
		return 0
	}
	return when(!want.Present, sub)
}
