package tlv

import (
	"encoding/binary"
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// AutoBandwidthAttributes is the AUTO-BANDWIDTH-ATTRIBUTES TLV (RFC 8733 section
// 5.2). Its presence in an LSPA object enables auto-bandwidth, and each present
// field changes one parameter; package autobw keeps track of the result.
//
// The fields are sub-TLVs 1 to 13, in order. Intervals are from 1 to
// [MaxAutoBandwidthInterval]; bandwidths are finite and not negative.
type AutoBandwidthAttributes struct {
	SampleInterval           pcep.Optional[pcep.Seconds]      `json:"sampleInterval,omitzero"`
	AdjustmentInterval       pcep.Optional[pcep.Seconds]      `json:"adjustmentInterval,omitzero"`
	DownAdjustmentInterval   pcep.Optional[pcep.Seconds]      `json:"downAdjustmentInterval,omitzero"`
	AdjustmentThreshold      pcep.Optional[pcep.Bandwidth]    `json:"adjustmentThreshold,omitzero"`
	AdjustmentPercentage     pcep.Optional[Percentage]        `json:"adjustmentPercentage,omitzero"`
	DownAdjustmentThreshold  pcep.Optional[pcep.Bandwidth]    `json:"downAdjustmentThreshold,omitzero"`
	DownAdjustmentPercentage pcep.Optional[Percentage]        `json:"downAdjustmentPercentage,omitzero"`
	MinimumBandwidth         pcep.Optional[pcep.Bandwidth]    `json:"minimumBandwidth,omitzero"`
	MaximumBandwidth         pcep.Optional[pcep.Bandwidth]    `json:"maximumBandwidth,omitzero"`
	OverflowThreshold        pcep.Optional[CountedThreshold]  `json:"overflowThreshold,omitzero"`
	OverflowPercentage       pcep.Optional[CountedPercentage] `json:"overflowPercentage,omitzero"`
	UnderflowThreshold       pcep.Optional[CountedThreshold]  `json:"underflowThreshold,omitzero"`
	UnderflowPercentage      pcep.Optional[CountedPercentage] `json:"underflowPercentage,omitzero"`

	// Ignored is filled in by decoding and is never sent.
	Ignored AutoBandwidthIgnored `json:"ignored,omitzero"`
}

// Invalid returns the present sub-TLVs that are out of range, each judged alone.
// A receiver would have to ignore them. Decoding leaves none.
func (a *AutoBandwidthAttributes) Invalid() AutoBandwidthSet {
	return SubSampleInterval.when(a.SampleInterval.Present && !validInterval(a.SampleInterval.Value)) |
		SubAdjustmentInterval.when(a.AdjustmentInterval.Present && !validInterval(a.AdjustmentInterval.Value)) |
		SubDownAdjustmentInterval.when(a.DownAdjustmentInterval.Present && !validInterval(a.DownAdjustmentInterval.Value)) |
		SubAdjustmentThreshold.when(a.AdjustmentThreshold.Present && !a.AdjustmentThreshold.Value.IsValid()) |
		SubAdjustmentPercentage.when(a.AdjustmentPercentage.Present && !a.AdjustmentPercentage.Value.IsValid()) |
		SubDownAdjustmentThreshold.when(a.DownAdjustmentThreshold.Present && !a.DownAdjustmentThreshold.Value.IsValid()) |
		SubDownAdjustmentPercentage.when(a.DownAdjustmentPercentage.Present && !a.DownAdjustmentPercentage.Value.IsValid()) |
		SubMinimumBandwidth.when(a.MinimumBandwidth.Present && !a.MinimumBandwidth.Value.IsValid()) |
		SubMaximumBandwidth.when(a.MaximumBandwidth.Present && !a.MaximumBandwidth.Value.IsValid()) |
		SubOverflowThreshold.when(a.OverflowThreshold.Present && !a.OverflowThreshold.Value.IsValid()) |
		SubOverflowPercentage.when(a.OverflowPercentage.Present && !a.OverflowPercentage.Value.IsValid()) |
		SubUnderflowThreshold.when(a.UnderflowThreshold.Present && !a.UnderflowThreshold.Value.IsValid()) |
		SubUnderflowPercentage.when(a.UnderflowPercentage.Present && !a.UnderflowPercentage.Value.IsValid())
}

func (s AutoBandwidthSet) when(condition bool) AutoBandwidthSet {
	return AutoBandwidthSet(wire.Bit(condition, uint32(s)))
}

// AppendBinary appends the TLV. It refuses the sub-TLVs that Invalid returns. It
// does not compare intervals, since whatever decodes also encodes: the builders
// of package message refuse a sample interval above an adjustment interval of
// the same TLV, and package autobw also knows the values sent earlier.
func (a *AutoBandwidthAttributes) AppendBinary(dst []byte) ([]byte, error) {
	if invalid := a.Invalid(); invalid != 0 {
		return dst, outOfRange(invalid & -invalid)
	}
	b := wire.BeginTLV(dst, TypeAutoBandwidthAttributes)
	b = writeInterval(b, 1, &a.SampleInterval)
	b = writeInterval(b, 2, &a.AdjustmentInterval)
	b = writeInterval(b, 3, &a.DownAdjustmentInterval)
	b = writeBandwidth(b, 4, &a.AdjustmentThreshold)
	b = writePercentage(b, 5, &a.AdjustmentPercentage)
	b = writeBandwidth(b, 6, &a.DownAdjustmentThreshold)
	b = writePercentage(b, 7, &a.DownAdjustmentPercentage)
	b = writeBandwidth(b, 8, &a.MinimumBandwidth)
	b = writeBandwidth(b, 9, &a.MaximumBandwidth)
	b = writeCountedThreshold(b, 10, &a.OverflowThreshold)
	b = writeCountedPercentage(b, 11, &a.OverflowPercentage)
	b = writeCountedThreshold(b, 12, &a.UnderflowThreshold)
	b = writeCountedPercentage(b, 13, &a.UnderflowPercentage)
	return wire.EndTLV("AutoBandwidthAttributes", dst, b)
}

func outOfRange(sub AutoBandwidthSet) error {
	want := "a finite bandwidth that is not negative"
	if sub <= SubDownAdjustmentInterval {
		want = "1 to 604800 seconds"
	}
	if sub >= SubOverflowThreshold {
		want = "a count from 1 to 31 and " + want
	}
	if sub&(SubAdjustmentPercentage|SubDownAdjustmentPercentage|SubOverflowPercentage|SubUnderflowPercentage) != 0 {
		want = "1 to 100 percent and " + want
	}
	return wire.Unencodable("AutoBandwidthAttributes."+sub.String(), "the receiver would ignore it: want %s", want)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (a *AutoBandwidthAttributes) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV. Only the first occurrence of a sub-TLV
// counts, even if it is invalid. What is invalid, repeated or unknown is
// recorded in Ignored and otherwise dropped.
func (a *AutoBandwidthAttributes) UnmarshalBinary(src []byte) error {
	*a = AutoBandwidthAttributes{}
	all, err := wire.TLVValue("AutoBandwidthAttributes", src, TypeAutoBandwidthAttributes)
	if err != nil {
		return err
	}
	if offset, ok := a.readSubTLVs(all); !ok {
		return wire.Fail(a, wire.TLVOverrun("AutoBandwidthAttributes", wire.HeaderLen+offset, all[offset:]))
	}
	return nil
}

// readSubTLVs fills the empty a from b. If a sub-TLV does not end within b, it returns its offset and false.
func (a *AutoBandwidthAttributes) readSubTLVs(b []byte) (offset int, ok bool) {
	var seen AutoBandwidthSet
	for offset < len(b) {
		start := offset + wire.HeaderLen
		if start > len(b) {
			return offset, false
		}
		header := binary.BigEndian.Uint32(b[offset:start:start])
		t, end := uint16(header>>16), start+int(header&wire.MaxLen)
		if end > len(b) {
			return offset, false
		}
		offset = wire.Pad(end)
		if t == 0 || t > lastSubType {
			if a.Ignored.Unknown++; a.Ignored.Unknown == 1 {
				a.Ignored.FirstUnknown = t
			}
			continue
		}
		sub := AutoBandwidthSet(1) << t
		if seen&sub != 0 {
			a.Ignored.Duplicate |= sub
			continue
		}
		seen |= sub
		var valid bool
		switch value := b[start:end:end]; t {
		case 1:
			valid = readInterval(&a.SampleInterval, value)
		case 2:
			valid = readInterval(&a.AdjustmentInterval, value)
		case 3:
			valid = readInterval(&a.DownAdjustmentInterval, value)
		case 4:
			valid = readBandwidth(&a.AdjustmentThreshold, value)
		case 5:
			valid = readPercentage(&a.AdjustmentPercentage, value)
		case 6:
			valid = readBandwidth(&a.DownAdjustmentThreshold, value)
		case 7:
			valid = readPercentage(&a.DownAdjustmentPercentage, value)
		case 8:
			valid = readBandwidth(&a.MinimumBandwidth, value)
		case 9:
			valid = readBandwidth(&a.MaximumBandwidth, value)
		case 10:
			valid = readCountedThreshold(&a.OverflowThreshold, value)
		case 11:
			valid = readCountedPercentage(&a.OverflowPercentage, value)
		case 12:
			valid = readCountedThreshold(&a.UnderflowThreshold, value)
		case 13:
			valid = readCountedPercentage(&a.UnderflowPercentage, value)
		}
		if !valid {
			a.Ignored.Invalid |= sub
		}
	}
	return offset, true
}

// String describes the value on one line, leaving out what is absent.
func (a *AutoBandwidthAttributes) String() string { return describe.String(a) }

// LogValue gives slog a group of the fields that are present.
func (a *AutoBandwidthAttributes) LogValue() slog.Value { return describe.Value(a) }
