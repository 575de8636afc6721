package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// ERO is the Explicit Route Object: the path that an LSP should take (RFC 5440
// section 7.9). It may be empty.
type ERO struct {
	P    bool  `json:"p,omitzero"`
	I    bool  `json:"i,omitzero"`
	Hops []Hop `json:"hops,omitempty"`
}

// AppendBinary appends the object.
func (o *ERO) AppendBinary(dst []byte) ([]byte, error) { return o.appendAs(ClassERO, dst) }

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *ERO) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *ERO) UnmarshalBinary(src []byte) error { return o.decodeAs(ClassERO, src) }

// Validate checks each hop, and that SR and SRv6 hops are not mixed with others.
func (o *ERO) Validate() error { return validateRoute(ClassERO, o.Hops) }

// String describes the value on one line, leaving out what is absent.
func (o *ERO) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *ERO) LogValue() slog.Value { return describe.Value(o) }

// RRO is the Reported Route Object: the path that an LSP takes (RFC 5440 section
// 7.10). Its hops are never loose.
type RRO ERO

// AppendBinary appends the object.
func (o *RRO) AppendBinary(dst []byte) ([]byte, error) {
	return (*ERO)(o).appendAs(ClassRRO, dst)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *RRO) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *RRO) UnmarshalBinary(src []byte) error { return (*ERO)(o).decodeAs(ClassRRO, src) }

// Validate checks each hop, and that SR and SRv6 hops are not mixed with others.
func (o *RRO) Validate() error { return validateRoute(ClassRRO, o.Hops) }

// String describes the value on one line, leaving out what is absent.
func (o *RRO) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *RRO) LogValue() slog.Value { return describe.Value(o) }

// IRO is the Include Route Object: what a path must pass, in order (RFC 5440
// section 7.12, RFC 7896).
type IRO ERO

// AppendBinary appends the object.
func (o *IRO) AppendBinary(dst []byte) ([]byte, error) {
	return (*ERO)(o).appendAs(ClassIRO, dst)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *IRO) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *IRO) UnmarshalBinary(src []byte) error { return (*ERO)(o).decodeAs(ClassIRO, src) }

// Validate checks each hop.
func (o *IRO) Validate() error { return validateRoute(ClassIRO, o.Hops) }

// String describes the value on one line, leaving out what is absent.
func (o *IRO) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *IRO) LogValue() slog.Value { return describe.Value(o) }

// recorded reports whether the hops of a route of class c are those of an RRO.
func (c Class) recorded() bool { return c == ClassRRO || c == ClassSRRO }

// routeName returns the name in errors of a route of class c, which is that of its type.
func routeName(c Class) string {
	if c == ClassPathKey {
		return "PathKey"
	}
	return c.String()
}

func (o *ERO) appendAs(class Class, dst []byte) (_ []byte, err error) {
	b, i := appendFrequentHops(wire.AppendU32(dst, wire.ObjectHeader(class, 1, o.P, o.I, 0)), o.Hops, class.recorded())
	if i < len(o.Hops) {
		if b, i, err = appendHops(b, o.Hops, i, class.recorded()); err != nil {
			return dst, wire.AtIndex(err, routeName(class)+".Hops", i, 0)
		}
	}
	switch length := len(b) - len(dst); {
	case length%4 != 0:
		return dst, unaligned(routeName(class)+".Hops", length-wire.HeaderLen)
	case length > wire.MaxLen:
		return dst, wire.TooLong(routeName(class), length)
	}
	return wire.SetLength(b, len(dst)), nil
}

func (o *ERO) decodeAs(class Class, src []byte) error {
	if len(src) < wire.HeaderLen || !wire.IsObject(src, class, 1) {
		return wire.Fail(o, wire.BadObject(routeName(class), src, class, 1, wire.HeaderLen))
	}
	o.P, o.I = headerFlags(src)
	if len(src) == wire.HeaderLen {
		o.Hops = o.Hops[:0]
		return nil
	}
	var at int
	switch HopType(src[wire.HeaderLen]) {
	case HopSR:
		at = o.readFrequentSRHops(src)
	case HopIPv4, HopLabel:
		at = o.readFrequentRSVPHops(src, class.recorded())
	default:
		o.Hops = o.Hops[:0]
		return o.decodeRest(src, wire.HeaderLen)
	}
	if at == len(src) {
		return nil
	}
	return o.decodeRest(src, at)
}

// decodeRest adds to o the hops of the route object src, from the offset at.
func (o *ERO) decodeRest(src []byte, at int) error {
	class := Raw(src).Class()
	for at < len(src) {
		n, size := readHops(o.Hops[len(o.Hops):cap(o.Hops)], src[at:], class.recorded())
		if n == 0 {
			if size = nextHop(src[at:]); size == 0 {
				return wire.Fail(o, hopOverrun(wire.Index(routeName(class)+".Hops", len(o.Hops)), at, src[at:]))
			}
			o.addHop(src[at:], size, class.recorded())
		}
		o.Hops = o.Hops[:len(o.Hops)+n]
		at += size
	}
	return nil
}

// addHop adds the hop rest[:size], which stays Raw or needs room. The route grows once, for all that follow.
func (o *ERO) addHop(rest []byte, size int, recorded bool) {
	n := len(o.Hops)
	if n == cap(o.Hops) {
		o.Hops = wire.Grow(o.Hops, countHops(rest))
	}
	o.Hops = o.Hops[:n+1]
	o.Hops[n].decode(rest[:size], recorded)
}
