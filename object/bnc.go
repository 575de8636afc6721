package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// BNC is the Branch Node Capability object: the nodes at which a point-to-multipoint LSP may
// branch, or may not (RFC 8306 section 3.11.1). It is in the Extra list of a message.Request.
type BNC struct {
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// NonBranch selects object type 2, the list of nodes that must not branch.
	NonBranch bool `json:"nonBranch,omitzero"`
	// Hops are IPv4 and IPv6 prefixes.
	Hops []Hop `json:"hops,omitempty"`
}

// AppendBinary appends the object.
func (o *BNC) AppendBinary(dst []byte) ([]byte, error) {
	route := ERO{P: o.P, I: o.I, Hops: o.Hops}
	b, err := route.appendAs(ClassBNC, dst)
	if err == nil && o.NonBranch {
		b[len(dst)+1] += 1 << 4 // from type 1 to type 2
	}
	return b, err
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *BNC) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object of either type.
func (o *BNC) UnmarshalBinary(src []byte) error {
	typ := typeOneOrTwo(src)
	if len(src) < wire.HeaderLen || !wire.IsObject(src, ClassBNC, typ) {
		return wire.Fail(o, wire.BadObject("BNC", src, ClassBNC, typ, wire.HeaderLen))
	}
	o.P, o.I = headerFlags(src)
	o.NonBranch = typ == 2
	n := 0
	for _, err := range Raw(src).Hops() {
		if err != nil {
			return wire.Fail(o, wire.AtIndex(err, "BNC.Hops", n, 0))
		}
		n++
	}
	o.Hops, n = wire.Resize(o.Hops, n), 0
	for rest := src[wire.HeaderLen:]; len(rest) > 0; rest = rest[rest[1]:] {
		_ = o.Hops[n].UnmarshalBinary(rest[:rest[1]]) // only broken framing fails
		n++
	}
	return nil
}

// Validate checks each hop.
func (o *BNC) Validate() error { return validateRoute(ClassBNC, o.Hops) }

// String describes the value on one line, leaving out what is absent.
func (o *BNC) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *BNC) LogValue() slog.Value { return describe.Value(o) }
