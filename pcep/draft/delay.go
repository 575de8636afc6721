package draft

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// DelayMeasurement is the DELAY-MEASUREMENT object (draft-gandhi-pce-pm-02
// section 3.3), for the Extra of a report. Its delays are at most [MaxDelay];
// [SaturatedDelay] makes them so. As in RFC 7471, each is the low 24 bits of a
// word; the high 8 are ignored on receipt.
type DelayMeasurement struct {
	Class object.Class `json:"class,omitzero"`
	Type  DelayType    `json:"type"`
	P     bool         `json:"p,omitzero"`
	I     bool         `json:"i,omitzero"`
	// Value is the average delay or the delay variation. The MinMax types have none.
	Value Microseconds `json:"value,omitzero"`
	// Min and Max are for the MinMax types alone.
	Min Microseconds `json:"min,omitzero"`
	Max Microseconds `json:"max,omitzero"`
}

// DelayType is the Object-Type of a [DelayMeasurement].
type DelayType uint8

// The types of delay measurement.
const (
	OneWayAverage DelayType = iota + 1
	OneWayMinMax
	OneWayVariation
	TwoWayAverage
	TwoWayMinMax
	TwoWayVariation
)

var delayNames = names.Table{
	1: "OneWayAverage", 2: "OneWayMinMax", 3: "OneWayVariation", 4: "TwoWayAverage", 5: "TwoWayMinMax", 6: "TwoWayVariation",
}

// String returns the name, or the number if it has none.
func (t DelayType) String() string { return delayNames.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t DelayType) MarshalText() ([]byte, error) { return names.MarshalEnum(delayNames, t) }

// UnmarshalText reads a name or a number.
func (t *DelayType) UnmarshalText(text []byte) error { return names.ParseEnum(delayNames, t, text) }

var delayWords = []int{OneWayAverage: 1, OneWayMinMax: 2, OneWayVariation: 1, TwoWayAverage: 1, TwoWayMinMax: 2, TwoWayVariation: 1}

func (t DelayType) isMinMax() bool { return t == OneWayMinMax || t == TwoWayMinMax }

// AppendBinary appends the DELAY-MEASUREMENT object, with its header.
func (m *DelayMeasurement) AppendBinary(dst []byte) ([]byte, error) {
	minMax := m.Type.isMinMax()
	for _, f := range [...]struct {
		name  string
		delay Microseconds
		sent  bool
	}{{"Value", m.Value, !minMax}, {"Min", m.Min, minMax}, {"Max", m.Max, minMax}} {
		if f.delay != 0 && !f.sent {
			return dst, unencodable("DelayMeasurement."+f.name, "is set, but has no place in type %v", m.Type)
		}
		if f.delay > MaxDelay {
			return dst, unencodable("DelayMeasurement."+f.name, "%v is more than %v: use SaturatedDelay", f.delay, MaxDelay)
		}
	}
	h := object.Header{Class: m.Class, Type: uint8(m.Type), P: m.P, I: m.I}
	// One of Value and Min is zero.
	return appendMeasurement("DelayMeasurement", dst, h, delayWords, uint32(m.Value|m.Min), uint32(m.Max))
}

// MarshalBinary returns the DELAY-MEASUREMENT object, with its header, in a new slice.
func (m *DelayMeasurement) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes one DELAY-MEASUREMENT object, with its header.
func (m *DelayMeasurement) UnmarshalBinary(src []byte) error {
	*m = DelayMeasurement{}
	h, body, err := measurementBody("DelayMeasurement", src, delayWords)
	if err != nil {
		return err
	}
	m.Class, m.Type, m.P, m.I = h.Class, DelayType(h.Type), h.P, h.I
	if first := Microseconds(word(body, 0)) & MaxDelay; m.Type.isMinMax() {
		m.Min, m.Max = first, Microseconds(word(body, 1))&MaxDelay
	} else {
		m.Value = first
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (m *DelayMeasurement) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *DelayMeasurement) LogValue() slog.Value { return describe.Value(m) }

// ShouldReport reports whether the attributes ask for the measurement m: its direction is
// enabled, and its Value or Max exceeds the threshold, if there is one
// (draft-gandhi-pce-pm-02 sections 3.2.1 and 3.2.4). A [DelayReporter] also applies the
// report interval.
func (a *DelayAttributes) ShouldReport(m *DelayMeasurement) bool {
	return a.measures(m.Type) && exceeds(max(m.Value, m.Max), a.ReportThreshold)
}

func (a *DelayAttributes) measures(t DelayType) bool {
	direction := bit(t >= OneWayAverage && t <= OneWayVariation, OneWay) | bit(t >= TwoWayAverage && t <= TwoWayVariation, TwoWay)
	return a.Enable.Or(0)&direction != 0
}

func exceeds[T ~uint32](v T, threshold pcep.Optional[T]) bool {
	return !threshold.Present || v > threshold.Value
}
