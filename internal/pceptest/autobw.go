package pceptest

import (
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// AllAutoBandwidth returns attributes that have all 13 sub-TLVs, for other implementations to read.
func AllAutoBandwidth() tlv.AutoBandwidthAttributes {
	return tlv.AutoBandwidthAttributes{
		SampleInterval:           pcep.Some[pcep.Seconds](300),
		AdjustmentInterval:       pcep.Some[pcep.Seconds](3600),
		DownAdjustmentInterval:   pcep.Some[pcep.Seconds](7200),
		AdjustmentThreshold:      pcep.Some(pcep.Mbps),
		AdjustmentPercentage:     pcep.Some(tlv.Percentage{Percent: 10, MinimumThreshold: pcep.Mbps}),
		DownAdjustmentThreshold:  pcep.Some(2 * pcep.Mbps),
		DownAdjustmentPercentage: pcep.Some(tlv.Percentage{Percent: 20, MinimumThreshold: 2 * pcep.Mbps}),
		MinimumBandwidth:         pcep.Some(pcep.Mbps),
		MaximumBandwidth:         pcep.Some(pcep.Gbps),
		OverflowThreshold:        pcep.Some(tlv.CountedThreshold{Count: 3, Threshold: 50 * pcep.Mbps}),
		OverflowPercentage:       pcep.Some(tlv.CountedPercentage{Percent: 50, Count: 4, MinimumThreshold: pcep.Mbps}),
		UnderflowThreshold:       pcep.Some(tlv.CountedThreshold{Count: 5, Threshold: 60 * pcep.Mbps}),
		UnderflowPercentage:      pcep.Some(tlv.CountedPercentage{Percent: 60, Count: 6, MinimumThreshold: pcep.Mbps}),
	}
}
