package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// LoadBalancing is the LOAD-BALANCING object, which lets a PCE split a request
// over several LSPs (RFC 5440 section 7.16).
type LoadBalancing struct {
	P                bool           `json:"p,omitzero"`
	I                bool           `json:"i,omitzero"`
	Flags            uint8          `json:"flags,omitzero"`
	MaxLSPs          uint8          `json:"maxLSPs"`
	MinimumBandwidth pcep.Bandwidth `json:"minimumBandwidth"`
}

// AppendBinary appends the object.
func (o *LoadBalancing) AppendBinary(dst []byte) ([]byte, error) {
	return appendFloatObject(dst, ClassLoadBalancing, o.P, o.I, uint32(o.Flags)<<8|uint32(o.MaxLSPs), float32(o.MinimumBandwidth))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *LoadBalancing) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *LoadBalancing) UnmarshalBinary(src []byte) error {
	if len(src) != floatObjectLen || !wire.IsObject(src, ClassLoadBalancing, 1) {
		return wire.Fail(o, wire.BadObject("LoadBalancing", src, ClassLoadBalancing, 1, floatObjectLen))
	}
	o.P, o.I = headerFlags(src)
	o.Flags, o.MaxLSPs = src[6], src[7]
	o.MinimumBandwidth = pcep.Bandwidth(wire.F32(src[8:]))
	return nil
}

// Validate refuses a bandwidth that is NaN, infinite or negative.
func (o *LoadBalancing) Validate() error {
	return validateBandwidth("LoadBalancing.MinimumBandwidth", o.MinimumBandwidth)
}

// String describes the value on one line, leaving out what is absent.
func (o *LoadBalancing) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *LoadBalancing) LogValue() slog.Value { return describe.Value(o) }
