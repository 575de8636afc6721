package draft

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/object"
)

// LossMeasurement is the LOSS-MEASUREMENT object (draft-gandhi-pce-pm-02
// section 4.3), for the Extra of a report.
type LossMeasurement struct {
	Class object.Class `json:"class,omitzero"`
	Type  LossType     `json:"type"`
	P     bool         `json:"p,omitzero"`
	I     bool         `json:"i,omitzero"`
	// Lost counts packets or bytes, as Type says.
	Lost uint32 `json:"lost"`
}

// LossType is the Object-Type of a [LossMeasurement].
type LossType uint8

// The types of loss measurement.
const (
	PacketsLost LossType = 1
	BytesLost   LossType = 2
)

var lossNames = names.Table{1: "PacketsLost", 2: "BytesLost"}

// String returns the name, or the number if it has none.
func (t LossType) String() string { return lossNames.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t LossType) MarshalText() ([]byte, error) { return names.MarshalEnum(lossNames, t) }

// UnmarshalText reads a name or a number.
func (t *LossType) UnmarshalText(text []byte) error { return names.ParseEnum(lossNames, t, text) }

var lossWords = []int{PacketsLost: 1, BytesLost: 1}

// AppendBinary appends the LOSS-MEASUREMENT object, with its header.
func (m *LossMeasurement) AppendBinary(dst []byte) ([]byte, error) {
	h := object.Header{Class: m.Class, Type: uint8(m.Type), P: m.P, I: m.I}
	return appendMeasurement("LossMeasurement", dst, h, lossWords, m.Lost)
}

// MarshalBinary returns the LOSS-MEASUREMENT object, with its header, in a new slice.
func (m *LossMeasurement) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes one LOSS-MEASUREMENT object, with its header.
func (m *LossMeasurement) UnmarshalBinary(src []byte) error {
	*m = LossMeasurement{}
	h, body, err := measurementBody("LossMeasurement", src, lossWords)
	if err == nil {
		*m = LossMeasurement{Class: h.Class, Type: LossType(h.Type), P: h.P, I: h.I, Lost: word(body, 0)}
	}
	return err
}

// String describes the value on one line, leaving out what is absent.
func (m *LossMeasurement) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *LossMeasurement) LogValue() slog.Value { return describe.Value(m) }

// ShouldReport reports whether the attributes ask for the measurement m: measurement is
// enabled, and Lost exceeds the threshold for its type, if there is one
// (draft-gandhi-pce-pm-02 sections 4.2.4 and 4.2.5). A [LossReporter] also applies the
// report interval.
func (a *LossAttributes) ShouldReport(m *LossMeasurement) bool {
	return a.Enable.Or(false) && (m.Type == PacketsLost && exceeds(m.Lost, a.ReportThresholdPackets) ||
		m.Type == BytesLost && exceeds(m.Lost, a.ReportThresholdBytes))
}
