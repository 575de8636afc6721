package object

import (
	"log/slog"
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// EndPoints is the END-POINTS object for IPv4 or IPv6: the source and the destination of a path
// (RFC 5440 section 7.6). Both addresses must be set, and of one family.
type EndPoints struct {
	// FlipP means that the P flag, which the RFC requires, is clear. In a PCMonReq,
	// which requires it clear, it means that P is set.
	FlipP       bool       `json:"flipP,omitzero"`
	I           bool       `json:"i,omitzero"`
	Source      netip.Addr `json:"source,omitzero"`
	Destination netip.Addr `json:"destination,omitzero"`
}

const (
	ipv4EndPointsLen = wire.HeaderLen + 2*4
	ipv6EndPointsLen = wire.HeaderLen + 2*16
)

// AppendBinary appends the object of the addresses' family.
func (o *EndPoints) AppendBinary(dst []byte) ([]byte, error) {
	size := wire.AddrLen(o.Source)
	switch {
	case size == 0:
		return dst, wire.BadAddr("EndPoints.Source", 0)
	case wire.AddrLen(o.Destination) != size:
		return dst, wire.BadAddr("EndPoints.Destination", size)
	}
	typ := 1 + uint8(wire.Bit(size == 16, 1))
	dst = wire.AppendU32(dst, wire.ObjectHeader(ClassEndPoints, typ, !o.FlipP, o.I, uint32(wire.HeaderLen+2*size)))
	return wire.AppendAddr(wire.AppendAddr(dst, o.Source), o.Destination), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *EndPoints) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object of either family.
func (o *EndPoints) UnmarshalBinary(src []byte) error {
	typ, length := typeOneOrTwo(src), ipv4EndPointsLen
	if typ == 2 {
		length = ipv6EndPointsLen
	}
	if len(src) != length || !wire.IsObject(src, ClassEndPoints, typ) {
		return wire.Fail(o, wire.BadObject("EndPoints", src, ClassEndPoints, typ, length))
	}
	p, i := headerFlags(src)
	o.FlipP, o.I = !p, i
	size := (length - wire.HeaderLen) / 2
	o.Source = wire.Addr(src[4 : 4+size])
	o.Destination = wire.Addr(src[4+size:])
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (o *EndPoints) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *EndPoints) LogValue() slog.Value { return describe.Value(o) }
