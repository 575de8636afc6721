package draft

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// BandwidthSample is the BANDWIDTH object that carries a traffic sample
// (draft-dhody-pce-stateful-pce-auto-bandwidth-04 section 5.2), for the Extra of a report.
type BandwidthSample struct {
	// Type is the Object-Type agreed with the peer, from 3 to 15. There is no
	// experimental range, and so no default. The draft proposed 3, but RFC 8779
	// has since taken 3 and 4; Cisco routers send 5.
	Type      uint8          `json:"type"`
	P         bool           `json:"p,omitzero"`
	I         bool           `json:"i,omitzero"`
	Bandwidth pcep.Bandwidth `json:"bandwidth"`
}

// Types 1 and 2 would be read as a reservation.
const minSampleType, maxSampleType = 3, 15

// AppendBinary appends the BANDWIDTH object, with its header.
func (s *BandwidthSample) AppendBinary(dst []byte) ([]byte, error) {
	if s.Type < minSampleType || s.Type > maxSampleType {
		return dst, unencodable("BandwidthSample.Type", "%d, want the type agreed with the peer, from 3 to 15", s.Type)
	}
	return appendObject(dst, object.Header{Class: object.ClassBandwidth, Type: s.Type, P: s.P, I: s.I}, fromBandwidth(s.Bandwidth))
}

// MarshalBinary returns the BANDWIDTH object, with its header, in a new slice.
func (s *BandwidthSample) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// UnmarshalBinary decodes one BANDWIDTH object, with its header.
func (s *BandwidthSample) UnmarshalBinary(src []byte) error {
	*s = BandwidthSample{}
	h, body, err := objectBody("BandwidthSample", src)
	switch {
	case err != nil:
		return err
	case h.Class != object.ClassBandwidth || h.Type < minSampleType:
		return malformed("BandwidthSample", "class %d type %d, want class 5 and a type from 3 up", uint8(h.Class), h.Type)
	case len(body) != 4:
		return malformed("BandwidthSample", "length %d, want 8", len(src))
	}
	*s = BandwidthSample{Type: h.Type, P: h.P, I: h.I, Bandwidth: toBandwidth(word(body, 0))}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (s *BandwidthSample) String() string { return describe.String(s) }

// LogValue gives slog a group of the fields that are present.
func (s *BandwidthSample) LogValue() slog.Value { return describe.Value(s) }
