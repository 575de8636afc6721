package tlv

import (
	"math"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// AutoBandwidthSet is a set of the sub-TLVs of an [AutoBandwidthAttributes].
// Bit n stands for the sub-TLV of type n.
type AutoBandwidthSet uint32

// The sub-TLVs of RFC 8733 section 5.2, named after their fields.
const (
	SubSampleInterval AutoBandwidthSet = 1 << (iota + 1)
	SubAdjustmentInterval
	SubDownAdjustmentInterval
	SubAdjustmentThreshold
	SubAdjustmentPercentage
	SubDownAdjustmentThreshold
	SubDownAdjustmentPercentage
	SubMinimumBandwidth
	SubMaximumBandwidth
	SubOverflowThreshold
	SubOverflowPercentage
	SubUnderflowThreshold
	SubUnderflowPercentage
)

const lastSubType = 13

var subNames = names.Table{
	1 << 1: "SampleInterval", 1 << 2: "AdjustmentInterval", 1 << 3: "DownAdjustmentInterval",
	1 << 4: "AdjustmentThreshold", 1 << 5: "AdjustmentPercentage",
	1 << 6: "DownAdjustmentThreshold", 1 << 7: "DownAdjustmentPercentage",
	1 << 8: "MinimumBandwidth", 1 << 9: "MaximumBandwidth",
	1 << 10: "OverflowThreshold", 1 << 11: "OverflowPercentage",
	1 << 12: "UnderflowThreshold", 1 << 13: "UnderflowPercentage",
}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (s AutoBandwidthSet) String() string { return subNames.Flags(uint32(s)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (s AutoBandwidthSet) MarshalText() ([]byte, error) { return names.MarshalFlags(subNames, s) }

// UnmarshalText reads names and numbers joined with "|".
func (s *AutoBandwidthSet) UnmarshalText(text []byte) error {
	return names.ParseFlags(subNames, s, text)
}

// AutoBandwidthIgnored records the sub-TLVs of an [AutoBandwidthAttributes] that its decoder
// had to ignore, for the log that RFC 8733 section 6.4 asks for.
type AutoBandwidthIgnored struct {
	// Invalid has the sub-TLVs whose first occurrence had a wrong length or value.
	Invalid AutoBandwidthSet `json:"invalid,omitzero"`
	// Duplicate has the sub-TLVs that occurred more than once.
	Duplicate AutoBandwidthSet `json:"duplicate,omitzero"`
	// Unknown counts the sub-TLVs of other types.
	Unknown uint16 `json:"unknown,omitzero"`
	// FirstUnknown is the type of the first of those.
	FirstUnknown uint16 `json:"firstUnknown,omitzero"`
}

// Percentage is an auto-bandwidth threshold relative to the reservation (RFC 8733 sections
// 5.2.3.2 and 5.2.3.4).
type Percentage struct {
	// Percent is from 1 to 100.
	Percent uint8 `json:"percent"`
	// MinimumThreshold is the least change that counts, whatever its percentage.
	MinimumThreshold pcep.Bandwidth `json:"minimumThreshold"`
}

// IsValid reports whether a receiver would accept p.
func (p Percentage) IsValid() bool { return validPercent(p.Percent) && p.MinimumThreshold.IsValid() }

// CountedThreshold is an absolute overflow or underflow threshold of auto-bandwidth (RFC 8733
// sections 5.2.5.1 and 5.2.5.3).
type CountedThreshold struct {
	// Count is how many samples in a row must cross it, from 1 to 31.
	Count     uint8          `json:"count"`
	Threshold pcep.Bandwidth `json:"threshold"`
}

// IsValid reports whether a receiver would accept t.
func (t CountedThreshold) IsValid() bool { return validCount(t.Count) && t.Threshold.IsValid() }

// CountedPercentage is an overflow or underflow threshold of auto-bandwidth, relative to the
// reservation (RFC 8733 sections 5.2.5.2 and 5.2.5.4).
type CountedPercentage struct {
	// Percent is from 1 to 100.
	Percent uint8 `json:"percent"`
	// Count is how many samples in a row must cross it, from 1 to 31.
	Count uint8 `json:"count"`
	// MinimumThreshold is the least change that counts, whatever its percentage.
	MinimumThreshold pcep.Bandwidth `json:"minimumThreshold"`
}

// IsValid reports whether a receiver would accept p.
func (p CountedPercentage) IsValid() bool {
	return validPercent(p.Percent) && validCount(p.Count) && p.MinimumThreshold.IsValid()
}

// MaxAutoBandwidthInterval is the longest sample or adjustment interval: seven days.
const MaxAutoBandwidthInterval pcep.Seconds = 604800

const (
	percentMask = 0x7f
	countMask   = 0x1f
)

func validInterval(s pcep.Seconds) bool { return s >= 1 && s <= MaxAutoBandwidthInterval }
func validPercent(p uint8) bool         { return p >= 1 && p <= 100 }
func validCount(c uint8) bool           { return c >= 1 && c <= countMask }

// Each reader sets *o if value is valid, and reports whether it was.

func readInterval(o *pcep.Optional[pcep.Seconds], value []byte) bool {
	if len(value) != 4 {
		return false
	}
	s := pcep.Seconds(wire.U32(value))
	return setIf(validInterval(s), o, s)
}

func readBandwidth(o *pcep.Optional[pcep.Bandwidth], value []byte) bool {
	if len(value) != 4 {
		return false
	}
	b := pcep.Bandwidth(wire.F32(value))
	return setIf(b.IsValid(), o, b)
}

func readPercentage(o *pcep.Optional[Percentage], value []byte) bool {
	if len(value) != 8 {
		return false
	}
	p := Percentage{Percent: value[3] & percentMask, MinimumThreshold: pcep.Bandwidth(wire.F32(value[4:]))}
	return setIf(p.IsValid(), o, p)
}

func readCountedThreshold(o *pcep.Optional[CountedThreshold], value []byte) bool {
	if len(value) != 8 {
		return false
	}
	t := CountedThreshold{Count: value[3] & countMask, Threshold: pcep.Bandwidth(wire.F32(value[4:]))}
	return setIf(t.IsValid(), o, t)
}

func readCountedPercentage(o *pcep.Optional[CountedPercentage], value []byte) bool {
	if len(value) != 8 {
		return false
	}
	p := CountedPercentage{Percent: value[0] >> 1, Count: value[3] & countMask, MinimumThreshold: pcep.Bandwidth(wire.F32(value[4:]))}
	return setIf(p.IsValid(), o, p)
}

func setIf[T any](valid bool, o *pcep.Optional[T], v T) bool {
	if valid {
		o.Value, o.Present = v, true
	}
	return valid
}

// Each writer appends *o, if it is present, as the sub-TLV of type t.

func writeInterval(dst []byte, t Type, o *pcep.Optional[pcep.Seconds]) []byte {
	if !o.Present {
		return dst
	}
	return wire.AppendWords(dst, wire.TLVHeader(t, 4), uint32(o.Value))
}

func writeBandwidth(dst []byte, t Type, o *pcep.Optional[pcep.Bandwidth]) []byte {
	if !o.Present {
		return dst
	}
	return wire.AppendWords(dst, wire.TLVHeader(t, 4), math.Float32bits(float32(o.Value)))
}

func writePercentage(dst []byte, t Type, o *pcep.Optional[Percentage]) []byte {
	if !o.Present {
		return dst
	}
	return writeThreshold(dst, t, uint32(o.Value.Percent), o.Value.MinimumThreshold)
}

func writeCountedThreshold(dst []byte, t Type, o *pcep.Optional[CountedThreshold]) []byte {
	if !o.Present {
		return dst
	}
	return writeThreshold(dst, t, uint32(o.Value.Count), o.Value.Threshold)
}

func writeCountedPercentage(dst []byte, t Type, o *pcep.Optional[CountedPercentage]) []byte {
	if !o.Present {
		return dst
	}
	return writeThreshold(dst, t, uint32(o.Value.Percent)<<25|uint32(o.Value.Count), o.Value.MinimumThreshold)
}

func writeThreshold(dst []byte, t Type, word uint32, b pcep.Bandwidth) []byte {
	return wire.AppendU32(wire.AppendWords(dst, wire.TLVHeader(t, 8), word), math.Float32bits(float32(b)))
}
