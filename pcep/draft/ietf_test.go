package draft

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func rate(b pcep.Bandwidth) pcep.Optional[pcep.Bandwidth] { return pcep.Some(b) }

func fullIETF() IETFAutoBandwidth {
	return IETFAutoBandwidth{
		Type: 65525, SampleInterval: seconds(60), AdjustmentInterval: seconds(3600), DownAdjustmentInterval: seconds(7200),
		AdjustmentThreshold: rate(1), AdjustmentPercentage: pcep.Some[uint8](10),
		DownAdjustmentThreshold: rate(2), DownAdjustmentPercentage: pcep.Some[uint8](100),
		MinimumBandwidth: rate(4), MaximumBandwidth: rate(8),
		OverflowThreshold:   pcep.Some(tlv.CountedThreshold{Count: 3, Threshold: 16}),
		OverflowPercentage:  pcep.Some(CountedPercentage{Percent: 50, Count: 31}),
		UnderflowThreshold:  pcep.Some(tlv.CountedThreshold{Count: 4, Threshold: 32}),
		UnderflowPercentage: pcep.Some(CountedPercentage{Percent: 1, Count: 1}),
	}
}

func TestIETFAutoBandwidth(t *testing.T) {
	full := fullIETF()
	pceptest.Codec(t, full, `fff5 0070  0001 0004 0000003c  0002 0004 00000e10  0003 0004 00001c20
		0004 0004 3f800000  0005 0004 0000000a  0006 0004 40000000  0007 0004 00000064
		0008 0004 40800000  0009 0004 41000000  000a 0008 00000003 41800000  000b 0004 6400001f
		000c 0008 00000004 42000000  000d 0004 02000001`)
	pceptest.Codec(t, IETFAutoBandwidth{
		Type: 65525, AdjustmentPercentage: pcep.Some[uint8](0), OverflowPercentage: pcep.Some(CountedPercentage{Count: 2}),
	}, "fff5 0010 0005 0004 00000000 000b 0004 00000002")
	rejects(t, full, "fff5 0008 000a 0008 00000001")
	assert.Contains(t, full.String(), "adjustmentPercentage=10")
	assert.Len(t, full.LogValue().Group(), 14)

	for field, a := range map[string]IETFAutoBandwidth{
		"SampleInterval":       {SampleInterval: seconds(0)},
		"MinimumBandwidth":     {MinimumBandwidth: rate(-1)},
		"AdjustmentPercentage": {AdjustmentPercentage: pcep.Some[uint8](101)},
		"OverflowThreshold":    {OverflowThreshold: pcep.Some(tlv.CountedThreshold{Count: 33})},
		"UnderflowThreshold":   {UnderflowThreshold: pcep.Some(tlv.CountedThreshold{Count: 1, Threshold: -1})},
		"OverflowPercentage":   {OverflowPercentage: pcep.Some(CountedPercentage{Percent: 129, Count: 1})},
		"UnderflowPercentage":  {UnderflowPercentage: pcep.Some(CountedPercentage{Percent: 1})},
	} {
		a.Type = 65525
		pceptest.Unencodable(t, &a, "IETFAutoBandwidth."+field)
	}
}

func TestIETFAutoBandwidthIgnores(t *testing.T) {
	for literal, want := range map[string]tlv.AutoBandwidthSet{
		"fff5 000c 0005 0008 0000000a 00000000": tlv.SubAdjustmentPercentage, // RFC 8733's length
		"fff5 0008 0007 0004 00000065":          tlv.SubDownAdjustmentPercentage,
		"fff5 0008 0009 0004 7fc00000":          tlv.SubMaximumBandwidth,
		"fff5 0008 000a 0004 00000001":          tlv.SubOverflowThreshold,
		"fff5 0008 000b 0004 64000000":          tlv.SubOverflowPercentage,
		"fff5 000c 000c 0008 00000020 3f800000": tlv.SubUnderflowThreshold,
		"fff5 0008 000d 0004 ca000001":          tlv.SubUnderflowPercentage,
	} {
		decodes(t, IETFAutoBandwidth{Type: 65525, Ignored: tlv.AutoBandwidthIgnored{Invalid: want}}, literal)
	}
	// Reserved bits, a repeat and an unknown type.
	decodes(t, IETFAutoBandwidth{
		Type: 65525, AdjustmentPercentage: pcep.Some[uint8](5), OverflowPercentage: pcep.Some(CountedPercentage{Percent: 50, Count: 2}),
		Ignored: tlv.AutoBandwidthIgnored{Duplicate: tlv.SubAdjustmentPercentage, Unknown: 1, FirstUnknown: 14},
	}, "fff5 001c 0005 0004 ffffff85 000b 0004 65ffffe2 0005 0004 00000006 000e 0000")
}
