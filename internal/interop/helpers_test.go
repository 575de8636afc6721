package interop_test

import (
	"encoding"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func ip(text string) netip.Addr { return netip.MustParseAddr(text) }

func labels(values ...uint32) (hops []object.Hop) {
	for _, label := range values {
		hops = append(hops, object.SRLabelHop(label))
	}
	return hops
}

func srSRP(id uint32) pcep.Optional[object.SRP] {
	return pcep.Some(object.SRP{P: true, ID: id, PathSetupType: pcep.Some(tlv.PathSetupSR)})
}

func encode(t *testing.T, v encoding.BinaryAppender) []byte {
	t.Helper()
	b, err := v.AppendBinary(nil)
	require.NoError(t, err)
	return b
}

func allAutoBandwidth() tlv.AutoBandwidthAttributes {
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
