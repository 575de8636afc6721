package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// Metric is the METRIC object: a cost to optimise, to stay within, or that a
// path has (RFC 5440 section 7.8).
type Metric struct {
	P     bool        `json:"p,omitzero"`
	I     bool        `json:"i,omitzero"`
	Flags MetricFlags `json:"flags,omitzero"`
	Type  MetricType  `json:"type"`
	Value pcep.Float  `json:"value"`
}

// MetricFlags are the flags of a [Metric].
type MetricFlags uint8

// The flags of a Metric.
const (
	MetricBound    MetricFlags = 1 << 0 // B
	MetricComputed MetricFlags = 1 << 1 // C
)

var metricNames = names.Table{1 << 0: "Bound", 1 << 1: "Computed"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f MetricFlags) String() string { return metricNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f MetricFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(metricNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *MetricFlags) UnmarshalText(text []byte) error { return names.ParseFlags(metricNames, f, text) }

// MetricType says what a [Metric] measures. Every type in IANA's registry prints by name.
type MetricType uint8

// The metric types of RFC 5440, RFC 5541, RFC 8664, RFC 8233 and RFC 9933.
const (
	MetricIGP                    MetricType = 1
	MetricTE                     MetricType = 2
	MetricHopCount               MetricType = 3
	MetricAggregateBandwidth     MetricType = 4
	MetricMostLoadedLink         MetricType = 5
	MetricCumulativeIGP          MetricType = 6
	MetricCumulativeTE           MetricType = 7
	MetricP2MPIGP                MetricType = 8
	MetricP2MPTE                 MetricType = 9
	MetricP2MPHopCount           MetricType = 10
	MetricSIDDepth               MetricType = 11
	MetricPathDelay              MetricType = 12 // microseconds
	MetricPathDelayVariation     MetricType = 13 // microseconds
	MetricPathLoss               MetricType = 14 // percent
	MetricP2MPPathDelay          MetricType = 15 // microseconds
	MetricP2MPPathDelayVariation MetricType = 16 // microseconds
	MetricP2MPPathLoss           MetricType = 17 // percent
	MetricPathMinDelay           MetricType = 22 // microseconds
	MetricP2MPPathMinDelay       MetricType = 23 // microseconds
	MetricPathBandwidth          MetricType = 24
	MetricP2MPPathBandwidth      MetricType = 25
)

// String returns the name, or the number if it has none.
func (t MetricType) String() string { return iana.Metrics.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t MetricType) MarshalText() ([]byte, error) { return names.MarshalEnum(iana.Metrics, t) }

// UnmarshalText reads a name or a number.
func (t *MetricType) UnmarshalText(text []byte) error { return names.ParseEnum(iana.Metrics, t, text) }

// AppendBinary appends the object.
func (o *Metric) AppendBinary(dst []byte) ([]byte, error) {
	return appendFloatObject(dst, ClassMetric, o.P, o.I, uint32(o.Flags)<<8|uint32(o.Type), float32(o.Value))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *Metric) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *Metric) UnmarshalBinary(src []byte) error {
	if len(src) != floatObjectLen || !wire.IsObject(src, ClassMetric, 1) {
		return wire.Fail(o, wire.BadObject("Metric", src, ClassMetric, 1, floatObjectLen))
	}
	o.P, o.I = headerFlags(src)
	o.Flags, o.Type = MetricFlags(src[6]), MetricType(src[7])
	o.Value = pcep.Float(wire.F32(src[8:]))
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (o *Metric) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *Metric) LogValue() slog.Value { return describe.Value(o) }
