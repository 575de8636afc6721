package draft

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// IETFAutoBandwidth is the AUTO-BANDWIDTH-ATTRIBUTES TLV of
// draft-ietf-pce-stateful-pce-auto-bandwidth-04 section 5.2, for the Extra of
// an LSPA object. The optional fields are sub-TLVs 1 to 13, in order.
//
// It differs from [tlv.AutoBandwidthAttributes] in the four percentages: they
// are 4 bytes long, have no minimum threshold, and may be 0. Percentage and
// count have the bit positions of the first word of RFC 8733's sub-TLVs,
// because the draft's text gives none. They are not checked against its figures.
type IETFAutoBandwidth struct {
	Type                     tlv.Type                            `json:"type,omitzero"`
	SampleInterval           pcep.Optional[pcep.Seconds]         `json:"sampleInterval,omitzero"`
	AdjustmentInterval       pcep.Optional[pcep.Seconds]         `json:"adjustmentInterval,omitzero"`
	DownAdjustmentInterval   pcep.Optional[pcep.Seconds]         `json:"downAdjustmentInterval,omitzero"`
	AdjustmentThreshold      pcep.Optional[pcep.Bandwidth]       `json:"adjustmentThreshold,omitzero"`
	AdjustmentPercentage     pcep.Optional[uint8]                `json:"adjustmentPercentage,omitzero"`
	DownAdjustmentThreshold  pcep.Optional[pcep.Bandwidth]       `json:"downAdjustmentThreshold,omitzero"`
	DownAdjustmentPercentage pcep.Optional[uint8]                `json:"downAdjustmentPercentage,omitzero"`
	MinimumBandwidth         pcep.Optional[pcep.Bandwidth]       `json:"minimumBandwidth,omitzero"`
	MaximumBandwidth         pcep.Optional[pcep.Bandwidth]       `json:"maximumBandwidth,omitzero"`
	OverflowThreshold        pcep.Optional[tlv.CountedThreshold] `json:"overflowThreshold,omitzero"`
	OverflowPercentage       pcep.Optional[CountedPercentage]    `json:"overflowPercentage,omitzero"`
	UnderflowThreshold       pcep.Optional[tlv.CountedThreshold] `json:"underflowThreshold,omitzero"`
	UnderflowPercentage      pcep.Optional[CountedPercentage]    `json:"underflowPercentage,omitzero"`

	// Ignored is filled in by decoding and is never sent.
	Ignored tlv.AutoBandwidthIgnored `json:"ignored,omitzero"`
}

// CountedPercentage is an overflow or underflow threshold of an [IETFAutoBandwidth], as a
// percentage of the reservation (draft-ietf-pce-stateful-pce-auto-bandwidth-04 sections
// 5.2.5.2 and 5.2.5.4).
type CountedPercentage struct {
	// Percent is from 0 to 100.
	Percent uint8 `json:"percent"`
	// Count is how many samples in a row must cross it, from 1 to 31.
	Count uint8 `json:"count"`
}

var ietfSchema = schema{"IETFAutoBandwidth", []subSchema{
	1:  {"SampleInterval", interval},
	2:  {"AdjustmentInterval", interval},
	3:  {"DownAdjustmentInterval", interval},
	4:  {"AdjustmentThreshold", bandwidth},
	5:  {"AdjustmentPercentage", percentage},
	6:  {"DownAdjustmentThreshold", bandwidth},
	7:  {"DownAdjustmentPercentage", percentage},
	8:  {"MinimumBandwidth", bandwidth},
	9:  {"MaximumBandwidth", bandwidth},
	10: {"OverflowThreshold", countedThreshold},
	11: {"OverflowPercentage", countedPercentage},
	12: {"UnderflowThreshold", countedThreshold},
	13: {"UnderflowPercentage", countedPercentage},
}}

// AppendBinary appends the AUTO-BANDWIDTH-ATTRIBUTES TLV, with its header.
// It refuses a value that the receiver would have to ignore.
func (a *IETFAutoBandwidth) AppendBinary(dst []byte) ([]byte, error) {
	values := a.values()
	return ietfSchema.encode(dst, a.Type, &values)
}

// MarshalBinary returns the AUTO-BANDWIDTH-ATTRIBUTES TLV, with its header, in a new slice.
func (a *IETFAutoBandwidth) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// UnmarshalBinary decodes one AUTO-BANDWIDTH-ATTRIBUTES TLV, with its header.
// Sub-TLVs that are invalid, repeated or unknown are recorded in Ignored, and dropped.
func (a *IETFAutoBandwidth) UnmarshalBinary(src []byte) error {
	t, values, ignored, err := ietfSchema.decode(src)
	a.set(t, &values)
	a.Ignored = tlv.AutoBandwidthIgnored{
		Invalid:      tlv.AutoBandwidthSet(ignored.Invalid),
		Duplicate:    tlv.AutoBandwidthSet(ignored.Duplicate),
		Unknown:      ignored.Unknown,
		FirstUnknown: ignored.FirstUnknown,
	}
	return err
}

// String describes the value on one line, leaving out what is absent.
func (a *IETFAutoBandwidth) String() string { return describe.String(a) }

// LogValue gives slog a group of the fields that are present.
func (a *IETFAutoBandwidth) LogValue() slog.Value { return describe.Value(a) }

func (a *IETFAutoBandwidth) values() subValues {
	return subValues{
		1:  putWord(a.SampleInterval),
		2:  putWord(a.AdjustmentInterval),
		3:  putWord(a.DownAdjustmentInterval),
		4:  putBandwidth(a.AdjustmentThreshold),
		5:  {percent: a.AdjustmentPercentage.Value, present: a.AdjustmentPercentage.Present},
		6:  putBandwidth(a.DownAdjustmentThreshold),
		7:  {percent: a.DownAdjustmentPercentage.Value, present: a.DownAdjustmentPercentage.Present},
		8:  putBandwidth(a.MinimumBandwidth),
		9:  putBandwidth(a.MaximumBandwidth),
		10: putCountedThreshold(a.OverflowThreshold),
		11: putCountedPercentage(a.OverflowPercentage),
		12: putCountedThreshold(a.UnderflowThreshold),
		13: putCountedPercentage(a.UnderflowPercentage),
	}
}

func (a *IETFAutoBandwidth) set(t tlv.Type, v *subValues) {
	*a = IETFAutoBandwidth{
		Type:                     t,
		SampleInterval:           getWord[pcep.Seconds](v[1]),
		AdjustmentInterval:       getWord[pcep.Seconds](v[2]),
		DownAdjustmentInterval:   getWord[pcep.Seconds](v[3]),
		AdjustmentThreshold:      v[4].bandwidth(),
		AdjustmentPercentage:     optional(v[5].percent, v[5].present),
		DownAdjustmentThreshold:  v[6].bandwidth(),
		DownAdjustmentPercentage: optional(v[7].percent, v[7].present),
		MinimumBandwidth:         v[8].bandwidth(),
		MaximumBandwidth:         v[9].bandwidth(),
		OverflowThreshold:        v[10].countedThreshold(),
		OverflowPercentage:       v[11].countedPercentage(),
		UnderflowThreshold:       v[12].countedThreshold(),
		UnderflowPercentage:      v[13].countedPercentage(),
	}
}

func putBandwidth(o pcep.Optional[pcep.Bandwidth]) subValue {
	return subValue{word: fromBandwidth(o.Value), present: o.Present}
}

func putCountedThreshold(o pcep.Optional[tlv.CountedThreshold]) subValue {
	return subValue{count: o.Value.Count, word: fromBandwidth(o.Value.Threshold), present: o.Present}
}

func putCountedPercentage(o pcep.Optional[CountedPercentage]) subValue {
	return subValue{percent: o.Value.Percent, count: o.Value.Count, present: o.Present}
}

func (v subValue) bandwidth() pcep.Optional[pcep.Bandwidth] {
	return optional(toBandwidth(v.word), v.present)
}

func (v subValue) countedThreshold() pcep.Optional[tlv.CountedThreshold] {
	return optional(tlv.CountedThreshold{Count: v.count, Threshold: toBandwidth(v.word)}, v.present)
}

func (v subValue) countedPercentage() pcep.Optional[CountedPercentage] {
	return optional(CountedPercentage{Percent: v.percent, Count: v.count}, v.present)
}
