package draft

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// DelayAttributes is the DELAY-MEASUREMENT-ATTRIBUTE TLV (draft-gandhi-pce-pm-02
// section 3.2), for the Extra of an LSPA object. The optional fields are
// sub-TLVs 1 to 5, in order. Intervals are from 1 to 604800 seconds.
type DelayAttributes struct {
	Type tlv.Type `json:"type,omitzero"`
	// Enable must be present for anything to be measured.
	Enable              pcep.Optional[Directions]   `json:"enable,omitzero"`
	MeasurementInterval pcep.Optional[pcep.Seconds] `json:"measurementInterval,omitzero"`
	Mode                pcep.Optional[Mode]         `json:"mode,omitzero"`
	// ReportThreshold has no unit in the draft; it is taken to be that of the measurements.
	ReportThreshold pcep.Optional[Microseconds] `json:"reportThreshold,omitzero"`
	ReportInterval  pcep.Optional[pcep.Seconds] `json:"reportInterval,omitzero"`

	// Ignored is filled in by decoding and is never sent.
	Ignored Ignored `json:"ignored,omitzero"`
}

// Directions says which delays a [DelayAttributes] asks to be measured
// (draft-gandhi-pce-pm-02 section 3.2.1). Zero disables measurement.
type Directions uint32

// The directions in which delay can be measured. They may be combined.
const (
	OneWay Directions = 1 << iota
	TwoWay
)

var directionNames = names.Table{1 << 0: "OneWay", 1 << 1: "TwoWay"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (d Directions) String() string { return directionNames.Flags(uint32(d)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (d Directions) MarshalText() ([]byte, error) { return names.MarshalFlags(directionNames, d) }

// UnmarshalText reads names and numbers joined with "|".
func (d *Directions) UnmarshalText(text []byte) error {
	return names.ParseFlags(directionNames, d, text)
}

// Mode says which traffic a delay or loss measurement uses (draft-gandhi-pce-pm-02
// sections 3.2.3 and 4.2.3).
type Mode uint32

// The modes of a delay or loss measurement.
const (
	ModeInferred Mode = 0 // test traffic
	ModeDirect   Mode = 1 // data traffic
)

var modeNames = names.Table{0: "Inferred", 1: "Direct"}

// String returns the name, or the number if it has none.
func (m Mode) String() string { return modeNames.Enum(uint32(m)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (m Mode) MarshalText() ([]byte, error) { return names.MarshalEnum(modeNames, m) }

// UnmarshalText reads a name or a number.
func (m *Mode) UnmarshalText(text []byte) error { return names.ParseEnum(modeNames, m, text) }

var delaySchema = schema{"DelayAttributes", []subSchema{
	1: {"Enable", zeroToThree},
	2: {"MeasurementInterval", interval},
	3: {"Mode", zeroOrOne},
	4: {"ReportThreshold", anyWord},
	5: {"ReportInterval", interval},
}}

// AppendBinary appends the DELAY-MEASUREMENT-ATTRIBUTE TLV, with its header.
// It refuses a value that the receiver would have to ignore.
func (a *DelayAttributes) AppendBinary(dst []byte) ([]byte, error) {
	return delaySchema.encode(dst, a.Type, &subValues{
		1: putWord(a.Enable),
		2: putWord(a.MeasurementInterval),
		3: putWord(a.Mode),
		4: putWord(a.ReportThreshold),
		5: putWord(a.ReportInterval),
	})
}

// MarshalBinary returns the DELAY-MEASUREMENT-ATTRIBUTE TLV, with its header, in a new slice.
func (a *DelayAttributes) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// UnmarshalBinary decodes one DELAY-MEASUREMENT-ATTRIBUTE TLV, with its header.
// Sub-TLVs that are invalid, repeated or unknown are recorded in Ignored, and dropped.
func (a *DelayAttributes) UnmarshalBinary(src []byte) error {
	t, v, ignored, err := delaySchema.decode(src)
	*a = DelayAttributes{
		Type:                t,
		Enable:              getWord[Directions](v[1]),
		MeasurementInterval: getWord[pcep.Seconds](v[2]),
		Mode:                getWord[Mode](v[3]),
		ReportThreshold:     getWord[Microseconds](v[4]),
		ReportInterval:      getWord[pcep.Seconds](v[5]),
		Ignored:             ignored,
	}
	return err
}

// Intervals returns how often to measure delay, and how often to report it. The first
// defaults to 300 seconds, and the second to the first (draft-gandhi-pce-pm-02 sections
// 3.2.2 and 3.2.5).
func (a *DelayAttributes) Intervals() (measurement, report pcep.Seconds) {
	return intervals(a.MeasurementInterval, a.ReportInterval)
}

// String describes the value on one line, leaving out what is absent.
func (a *DelayAttributes) String() string { return describe.String(a) }

// LogValue gives slog a group of the fields that are present.
func (a *DelayAttributes) LogValue() slog.Value { return describe.Value(a) }

// LossAttributes is the LOSS-MEASUREMENT-ATTRIBUTE TLV (draft-gandhi-pce-pm-02
// section 4.2), for the Extra of an LSPA object. The optional fields are
// sub-TLVs 1 to 6, in order. Intervals are from 1 to 604800 seconds.
type LossAttributes struct {
	Type tlv.Type `json:"type,omitzero"`
	// Enable must be present and true for anything to be measured.
	Enable                 pcep.Optional[bool]         `json:"enable,omitzero"`
	MeasurementInterval    pcep.Optional[pcep.Seconds] `json:"measurementInterval,omitzero"`
	Mode                   pcep.Optional[Mode]         `json:"mode,omitzero"`
	ReportThresholdPackets pcep.Optional[uint32]       `json:"reportThresholdPackets,omitzero"`
	ReportThresholdBytes   pcep.Optional[uint32]       `json:"reportThresholdBytes,omitzero"`
	ReportInterval         pcep.Optional[pcep.Seconds] `json:"reportInterval,omitzero"`

	// Ignored is filled in by decoding and is never sent.
	Ignored Ignored `json:"ignored,omitzero"`
}

var lossSchema = schema{"LossAttributes", []subSchema{
	1: {"Enable", zeroOrOne},
	2: {"MeasurementInterval", interval},
	3: {"Mode", zeroOrOne},
	4: {"ReportThresholdPackets", anyWord},
	5: {"ReportThresholdBytes", anyWord},
	6: {"ReportInterval", interval},
}}

// AppendBinary appends the LOSS-MEASUREMENT-ATTRIBUTE TLV, with its header.
// It refuses a value that the receiver would have to ignore.
func (a *LossAttributes) AppendBinary(dst []byte) ([]byte, error) {
	return lossSchema.encode(dst, a.Type, &subValues{
		1: {word: bit[uint32](a.Enable.Value, 1), present: a.Enable.Present},
		2: putWord(a.MeasurementInterval),
		3: putWord(a.Mode),
		4: putWord(a.ReportThresholdPackets),
		5: putWord(a.ReportThresholdBytes),
		6: putWord(a.ReportInterval),
	})
}

// MarshalBinary returns the LOSS-MEASUREMENT-ATTRIBUTE TLV, with its header, in a new slice.
func (a *LossAttributes) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// UnmarshalBinary decodes one LOSS-MEASUREMENT-ATTRIBUTE TLV, with its header.
// Sub-TLVs that are invalid, repeated or unknown are recorded in Ignored, and dropped.
func (a *LossAttributes) UnmarshalBinary(src []byte) error {
	t, v, ignored, err := lossSchema.decode(src)
	*a = LossAttributes{
		Type:                   t,
		Enable:                 optional(v[1].word == 1, v[1].present),
		MeasurementInterval:    getWord[pcep.Seconds](v[2]),
		Mode:                   getWord[Mode](v[3]),
		ReportThresholdPackets: getWord[uint32](v[4]),
		ReportThresholdBytes:   getWord[uint32](v[5]),
		ReportInterval:         getWord[pcep.Seconds](v[6]),
		Ignored:                ignored,
	}
	return err
}

// Intervals returns how often to measure loss, and how often to report it. The first
// defaults to 300 seconds, and the second to the first (draft-gandhi-pce-pm-02 sections
// 4.2.2 and 4.2.6).
func (a *LossAttributes) Intervals() (measurement, report pcep.Seconds) {
	return intervals(a.MeasurementInterval, a.ReportInterval)
}

// String describes the value on one line, leaving out what is absent.
func (a *LossAttributes) String() string { return describe.String(a) }

// LogValue gives slog a group of the fields that are present.
func (a *LossAttributes) LogValue() slog.Value { return describe.Value(a) }

const defaultMeasurementInterval pcep.Seconds = 300

func intervals(measurement, report pcep.Optional[pcep.Seconds]) (pcep.Seconds, pcep.Seconds) {
	m := intervalOr(measurement, defaultMeasurementInterval)
	return m, intervalOr(report, m)
}

// intervalOr takes an interval that is out of range as absent, as a receiver does.
func intervalOr(o pcep.Optional[pcep.Seconds], otherwise pcep.Seconds) pcep.Seconds {
	if valid, _ := interval.check(putWord(o)); o.Present && valid {
		return o.Value
	}
	return otherwise
}

// bit returns mask if set is true, and else zero.
func bit[T ~uint32](set bool, mask T) T {
	if set {
		return mask
	}
	return 0
}
