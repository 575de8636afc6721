package tlv

import (
	"time"

	"github.com/pcepwire/pcepwire/pcep"
)

// OverloadedDuration is the OVERLOADED-DURATION TLV: how many seconds an
// overloaded or overwhelmed peer wants to be left alone (RFC 5440 section 7.14).
type OverloadedDuration pcep.Seconds

// AppendBinary appends the TLV.
func (d OverloadedDuration) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeOverloadedDuration, uint32(d))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (d OverloadedDuration) MarshalBinary() ([]byte, error) { return d.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (d *OverloadedDuration) UnmarshalBinary(src []byte) error {
	return unmarshalWord("OverloadedDuration", src, TypeOverloadedDuration, d)
}

// Duration converts d to a time.Duration.
func (d OverloadedDuration) Duration() time.Duration { return pcep.Seconds(d).Duration() }

// String returns the duration with its unit.
func (d OverloadedDuration) String() string { return pcep.Seconds(d).String() }
