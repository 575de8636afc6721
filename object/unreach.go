package object

import (
	"log/slog"
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// UnreachDestination is the UNREACH-DESTINATION object: the leaves to which a PCE found no path
// (RFC 8306 section 3.14). It is in the Extra list of a message.Response or of one of its
// Paths.
type UnreachDestination struct {
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// Destinations must be of one family. An empty list is written as IPv4.
	Destinations []netip.Addr `json:"destinations,omitempty"`
}

// AppendBinary appends the object of the addresses' family.
func (o *UnreachDestination) AppendBinary(dst []byte) ([]byte, error) {
	size := 4
	if len(o.Destinations) > 0 && o.Destinations[0].Is6() {
		size = 16
	}
	b := wire.AppendU32(dst, wire.ObjectHeader(ClassUnreachDestination, addrType(size, 1), o.P, o.I, 0))
	return endWithAddrs("UnreachDestination.Destinations", dst, b, o.Destinations, size)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *UnreachDestination) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object of either family.
func (o *UnreachDestination) UnmarshalBinary(src []byte) error {
	size, typ := addrLenOf(src, 1)
	if len(src) < wire.HeaderLen || !wire.IsObject(src, ClassUnreachDestination, typ) {
		return wire.Fail(o, wire.BadObject("UnreachDestination", src, ClassUnreachDestination, typ, wire.HeaderLen))
	}
	o.P, o.I = headerFlags(src)
	if err := decodeAddrs("UnreachDestination", src, wire.HeaderLen, size, &o.Destinations); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (o *UnreachDestination) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *UnreachDestination) LogValue() slog.Value { return describe.Value(o) }
