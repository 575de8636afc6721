package autobw

import (
	"encoding/json"
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/jsonx"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Params is the auto-bandwidth configuration of one LSP. It is always valid,
// because it changes only through Apply. It can be copied and compared with ==,
// and the zero Params holds the defaults. Its JSON is that of its Attributes.
type Params struct {
	// A value equal to its default is stored as absent, so that == compares meanings.
	set tlv.AutoBandwidthAttributes
}

// The defaults of RFC 8733 sections 5.2.1 to 5.2.3.
const (
	defaultSampleInterval     pcep.Seconds = 300
	defaultAdjustmentInterval pcep.Seconds = 86400
	defaultPercent                         = 5
)

// Defaults returns RFC 8733's defaults: a sample every 300 s, an adjustment every
// 86400 s if the change is 5 % or more, and a minimum bandwidth of 0.
func Defaults() Params { return Params{} }

// SampleInterval returns the time between two samples.
func (p *Params) SampleInterval() pcep.Seconds { return p.set.SampleInterval.Or(defaultSampleInterval) }

// UpInterval returns the adjustment interval: the time between two chances to raise the bandwidth.
func (p *Params) UpInterval() pcep.Seconds {
	return p.set.AdjustmentInterval.Or(defaultAdjustmentInterval)
}

// DownInterval returns the down adjustment interval: the time between two chances to lower the bandwidth.
func (p *Params) DownInterval() pcep.Seconds { return p.set.DownAdjustmentInterval.Or(p.UpInterval()) }

func (p *Params) upPercentage() tlv.Percentage {
	return p.set.AdjustmentPercentage.Or(tlv.Percentage{Percent: defaultPercent})
}

func (p *Params) downPercentage() tlv.Percentage {
	return p.set.DownAdjustmentPercentage.Or(p.upPercentage())
}

func (p *Params) downThreshold() pcep.Optional[pcep.Bandwidth] {
	if p.set.DownAdjustmentThreshold.Present {
		return p.set.DownAdjustmentThreshold
	}
	return p.set.AdjustmentThreshold
}

// Attributes returns every value in force, defaults included. A down value
// that follows its up value is absent. Applying the result to Defaults gives p.
func (p *Params) Attributes() tlv.AutoBandwidthAttributes {
	a := p.set
	a.SampleInterval = pcep.Some(p.SampleInterval())
	a.AdjustmentInterval = pcep.Some(p.UpInterval())
	a.AdjustmentPercentage = pcep.Some(p.upPercentage())
	a.MinimumBandwidth.Present = true
	return a
}

// Apply merges the sub-TLVs of a into p and returns those that it ignored, which
// keep their previous values and should be logged (RFC 8733 section 6.4). They
// are the invalid ones, those that the decoder found included, and intervals that
// would put the sample interval above an adjustment interval. Nil changes nothing.
func (p *Params) Apply(a *tlv.AutoBandwidthAttributes) (ignored tlv.AutoBandwidthSet) {
	if a == nil {
		return 0
	}
	for ignored = a.Invalid(); ; {
		next := p.merged(a, ignored)
		// Since p is valid, a pair in conflict has a new member, and the loop ends.
		switch {
		case next.SampleInterval() > next.UpInterval():
			ignored |= given(a.SampleInterval, tlv.SubSampleInterval) | given(a.AdjustmentInterval, tlv.SubAdjustmentInterval)
		case next.SampleInterval() > next.DownInterval():
			ignored |= given(a.SampleInterval, tlv.SubSampleInterval) | given(a.DownAdjustmentInterval, tlv.SubDownAdjustmentInterval)
		default:
			*p = next
			return ignored | a.Ignored.Invalid
		}
	}
}

// merged returns p with the sub-TLVs of a that are not in skip.
func (p *Params) merged(a *tlv.AutoBandwidthAttributes, skip tlv.AutoBandwidthSet) Params {
	s := p.set
	overlay(&s, a, skip)
	dropDefault(&s.SampleInterval, defaultSampleInterval)
	dropDefault(&s.AdjustmentInterval, defaultAdjustmentInterval)
	dropDefault(&s.AdjustmentPercentage, tlv.Percentage{Percent: defaultPercent})
	dropDefault(&s.MinimumBandwidth, 0)
	return Params{s}
}

// overlay copies the sub-TLVs of a that are not in skip to s.
func overlay(s, a *tlv.AutoBandwidthAttributes, skip tlv.AutoBandwidthSet) {
	take(&s.SampleInterval, a.SampleInterval, tlv.SubSampleInterval&^skip)
	take(&s.AdjustmentInterval, a.AdjustmentInterval, tlv.SubAdjustmentInterval&^skip)
	take(&s.DownAdjustmentInterval, a.DownAdjustmentInterval, tlv.SubDownAdjustmentInterval&^skip)
	take(&s.AdjustmentThreshold, a.AdjustmentThreshold, tlv.SubAdjustmentThreshold&^skip)
	take(&s.AdjustmentPercentage, a.AdjustmentPercentage, tlv.SubAdjustmentPercentage&^skip)
	take(&s.DownAdjustmentThreshold, a.DownAdjustmentThreshold, tlv.SubDownAdjustmentThreshold&^skip)
	take(&s.DownAdjustmentPercentage, a.DownAdjustmentPercentage, tlv.SubDownAdjustmentPercentage&^skip)
	take(&s.MinimumBandwidth, a.MinimumBandwidth, tlv.SubMinimumBandwidth&^skip)
	take(&s.MaximumBandwidth, a.MaximumBandwidth, tlv.SubMaximumBandwidth&^skip)
	take(&s.OverflowThreshold, a.OverflowThreshold, tlv.SubOverflowThreshold&^skip)
	take(&s.OverflowPercentage, a.OverflowPercentage, tlv.SubOverflowPercentage&^skip)
	take(&s.UnderflowThreshold, a.UnderflowThreshold, tlv.SubUnderflowThreshold&^skip)
	take(&s.UnderflowPercentage, a.UnderflowPercentage, tlv.SubUnderflowPercentage&^skip)
}

// subTLVs returns the sub-TLVs that a has. Nil has none.
func subTLVs(a *tlv.AutoBandwidthAttributes) tlv.AutoBandwidthSet {
	if a == nil {
		return 0
	}
	return given(a.SampleInterval, tlv.SubSampleInterval) |
		given(a.AdjustmentInterval, tlv.SubAdjustmentInterval) |
		given(a.DownAdjustmentInterval, tlv.SubDownAdjustmentInterval) |
		given(a.AdjustmentThreshold, tlv.SubAdjustmentThreshold) |
		given(a.AdjustmentPercentage, tlv.SubAdjustmentPercentage) |
		given(a.DownAdjustmentThreshold, tlv.SubDownAdjustmentThreshold) |
		given(a.DownAdjustmentPercentage, tlv.SubDownAdjustmentPercentage) |
		given(a.MinimumBandwidth, tlv.SubMinimumBandwidth) |
		given(a.MaximumBandwidth, tlv.SubMaximumBandwidth) |
		given(a.OverflowThreshold, tlv.SubOverflowThreshold) |
		given(a.OverflowPercentage, tlv.SubOverflowPercentage) |
		given(a.UnderflowThreshold, tlv.SubUnderflowThreshold) |
		given(a.UnderflowPercentage, tlv.SubUnderflowPercentage)
}

func take[T any](dst *pcep.Optional[T], src pcep.Optional[T], sub tlv.AutoBandwidthSet) {
	if given(src, sub) != 0 {
		*dst = src
	}
}

func dropDefault[T comparable](o *pcep.Optional[T], value T) {
	if o.Value == value {
		*o = pcep.Optional[T]{}
	}
}

func given[T any](o pcep.Optional[T], sub tlv.AutoBandwidthSet) tlv.AutoBandwidthSet {
	return when(o.Present, sub)
}

func when(condition bool, sub tlv.AutoBandwidthSet) tlv.AutoBandwidthSet {
	if condition {
		return sub
	}
	return 0
}

// Advisories returns the values that are in force although RFC 8733 advises
// against them (sections 6.1 and 6.6):
//   - a sample interval of a minute or less;
//   - a minimum bandwidth above the maximum, which wins;
//   - an overflow or underflow threshold below the adjustment threshold of the
//     same direction and form.
func (p *Params) Advisories() tlv.AutoBandwidthSet {
	s := &p.set
	return when(p.SampleInterval() <= 60, tlv.SubSampleInterval) |
		given(s.MaximumBandwidth, when(s.MinimumBandwidth.Value > s.MaximumBandwidth.Value, tlv.SubMinimumBandwidth)) |
		given(s.OverflowThreshold, when(s.OverflowThreshold.Value.Threshold < s.AdjustmentThreshold.Value, tlv.SubOverflowThreshold)) |
		given(s.OverflowPercentage, when(s.OverflowPercentage.Value.Percent < p.upPercentage().Percent, tlv.SubOverflowPercentage)) |
		given(s.UnderflowThreshold, when(s.UnderflowThreshold.Value.Threshold < p.downThreshold().Value, tlv.SubUnderflowThreshold)) |
		given(s.UnderflowPercentage, when(s.UnderflowPercentage.Value.Percent < p.downPercentage().Percent, tlv.SubUnderflowPercentage))
}

// String describes the values in force on one line.
func (p Params) String() string { return "Params" + p.LogValue().String() }

// LogValue gives slog a group of the values in force.
func (p Params) LogValue() slog.Value {
	a := p.Attributes()
	return a.LogValue()
}

// MarshalJSON writes every value in force, as the JSON of [Params.Attributes].
func (p Params) MarshalJSON() ([]byte, error) {
	a := p.Attributes()
	return json.Marshal(&a)
}

// UnmarshalJSON reads attributes and applies them to the defaults. An unknown
// key, or a value that Apply would ignore, is an error and leaves p as it was.
func (p *Params) UnmarshalJSON(data []byte) error {
	if jsonx.IsNull(data) {
		return nil
	}
	var a tlv.AutoBandwidthAttributes
	if err := jsonx.Unmarshal(data, &a); err != nil {
		return err
	}
	next := Defaults()
	if ignored := next.Apply(&a); ignored != 0 {
		return wire.Invalid(pcep.CodeMalformedObject, "Params."+ignored.String(), "out of range, or the sample interval exceeds an adjustment interval")
	}
	*p = next
	return nil
}
