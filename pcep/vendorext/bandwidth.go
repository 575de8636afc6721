package vendorext

import (
	"log/slog"
	"math"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// BandwidthUsageType is the Object-Type of a [BandwidthUsage].
const BandwidthUsageType uint8 = 5

// BandwidthUsage is the BANDWIDTH object of type 5, in which Cisco reports, and
// OpenDaylight takes, the measured traffic of an LSP. It is in the Extra of a report.
type BandwidthUsage struct {
	// P and I are the flags of the object's header.
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// Samples has the measured rates. There must be at least one.
	Samples []pcep.Bandwidth `json:"samples,omitempty"`
}

// AppendBinary appends the object.
func (o *BandwidthUsage) AppendBinary(dst []byte) ([]byte, error) {
	if len(o.Samples) == 0 {
		return dst, wire.Unencodable("BandwidthUsage.Samples", "is empty")
	}
	b := wire.AppendU32(dst, wire.ObjectHeader(object.ClassBandwidth, BandwidthUsageType, o.P, o.I, 0))
	for _, rate := range o.Samples {
		b = wire.AppendU32(b, math.Float32bits(float32(rate)))
	}
	return wire.End("BandwidthUsage.Samples", dst, b)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *BandwidthUsage) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *BandwidthUsage) UnmarshalBinary(src []byte) error {
	const shortest = wire.HeaderLen + 4
	if len(src) < shortest || !wire.IsObject(src, object.ClassBandwidth, BandwidthUsageType) {
		return wire.Fail(o, wire.BadObject("BandwidthUsage", src, object.ClassBandwidth, BandwidthUsageType, shortest))
	}
	h, body := object.Raw(src).Header(), object.Raw(src).Body()
	o.P, o.I, o.Samples = h.P, h.I, wire.Resize(o.Samples, len(body)/4)
	for i := range o.Samples {
		o.Samples[i] = pcep.Bandwidth(math.Float32frombits(wire.U32(body[4*i:])))
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (o *BandwidthUsage) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *BandwidthUsage) LogValue() slog.Value { return describe.Value(o) }
