package draft

import (
	"log/slog"
	"math"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// DhodyAutoBandwidth is the AUTO-BANDWIDTH-ATTRIBUTE TLV of
// draft-dhody-pce-stateful-pce-auto-bandwidth-04 section 5.1, for the Extra of
// an LSP object. A zero field leaves the choice to the PCE. The draft sets no
// ranges, so every value is carried.
type DhodyAutoBandwidth struct {
	Type tlv.Type `json:"type,omitzero"`
	// SampleInterval and AdjustmentInterval have no unit in the draft; see [Units].
	SampleInterval     uint8 `json:"sampleInterval"`
	AdjustmentInterval uint8 `json:"adjustmentInterval"`
	// ReportPercentage is the change between samples that is worth a report.
	ReportPercentage uint8 `json:"reportPercentage"`
	// AdjustmentPercentage is the change in demand that is worth an adjustment.
	AdjustmentPercentage uint8          `json:"adjustmentPercentage"`
	MinimumBandwidth     pcep.Bandwidth `json:"minimumBandwidth"`
	MaximumBandwidth     pcep.Bandwidth `json:"maximumBandwidth"`
	Flags                DhodyFlags     `json:"flags,omitzero"`
}

// DhodyFlags are the flags of a [DhodyAutoBandwidth]. The codec keeps unassigned
// bits, which must be ignored and never originated.
type DhodyFlags uint16

// DhodyLiveTraffic (L) asks the PCC to report its samples, each as a [BandwidthSample].
const DhodyLiveTraffic DhodyFlags = 1 << 0

var dhodyNames = names.Table{1 << 0: "LiveTraffic"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f DhodyFlags) String() string { return dhodyNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f DhodyFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(dhodyNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *DhodyFlags) UnmarshalText(text []byte) error { return names.ParseFlags(dhodyNames, f, text) }

// AppendBinary appends the AUTO-BANDWIDTH-ATTRIBUTE TLV, with its header.
func (a *DhodyAutoBandwidth) AppendBinary(dst []byte) ([]byte, error) {
	first := [4]byte{a.SampleInterval, a.AdjustmentInterval, a.ReportPercentage, a.AdjustmentPercentage}
	return appendTLV("DhodyAutoBandwidth", dst, a.Type,
		word(first[:], 0), fromBandwidth(a.MinimumBandwidth), fromBandwidth(a.MaximumBandwidth), uint32(a.Flags))
}

// MarshalBinary returns the AUTO-BANDWIDTH-ATTRIBUTE TLV, with its header, in a new slice.
func (a *DhodyAutoBandwidth) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// UnmarshalBinary decodes one AUTO-BANDWIDTH-ATTRIBUTE TLV, with its header.
func (a *DhodyAutoBandwidth) UnmarshalBinary(src []byte) error {
	t, value, err := fixedTLVValue("DhodyAutoBandwidth", src, 16)
	if err != nil {
		*a = DhodyAutoBandwidth{}
		return err
	}
	*a = DhodyAutoBandwidth{
		Type:                 t,
		SampleInterval:       value[0],
		AdjustmentInterval:   value[1],
		ReportPercentage:     value[2],
		AdjustmentPercentage: value[3],
		MinimumBandwidth:     toBandwidth(word(value, 1)),
		MaximumBandwidth:     toBandwidth(word(value, 2)),
		Flags:                DhodyFlags(word(value, 3)),
	}
	return nil
}

// ShouldReport reports whether a PCC is to send a traffic sample, given the last one that
// it sent. It is if [DhodyLiveTraffic] is set, and sample differs from last by at least
// ReportPercentage of last (draft-dhody-pce-stateful-pce-auto-bandwidth-04 sections 4.2
// and 5.1). From a last of 0, any rise is enough. A sample that is NaN, infinite or
// negative is never sent.
func (a *DhodyAutoBandwidth) ShouldReport(last, sample pcep.Bandwidth) bool {
	if a.Flags&DhodyLiveTraffic == 0 || !sample.IsValid() {
		return false
	}
	if sample == last {
		return a.ReportPercentage == 0
	}
	return !last.IsValid() || 100*math.Abs(float64(sample)-float64(last)) >= float64(a.ReportPercentage)*float64(last)
}

// String describes the value on one line, leaving out what is absent.
func (a *DhodyAutoBandwidth) String() string { return describe.String(a) }

// LogValue gives slog a group of the fields that are present.
func (a *DhodyAutoBandwidth) LogValue() slog.Value { return describe.Value(a) }
