package object

import (
	"log/slog"
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// P2MPEndPoints is the END-POINTS object of a point-to-multipoint LSP: its root and the leaves
// of one type (RFC 8306 section 3.3.2). It is in the Extra list of a message entry, which may
// have several. All addresses must be of one family.
type P2MPEndPoints struct {
	// FlipP means that the P flag, which RFC 5440 section 7.6 requires, is clear.
	FlipP        bool         `json:"flipP,omitzero"`
	I            bool         `json:"i,omitzero"`
	LeafType     LeafType     `json:"leafType"`
	Source       netip.Addr   `json:"source,omitzero"`
	Destinations []netip.Addr `json:"destinations,omitempty"`
}

// LeafType says what is to become of the leaves in a [P2MPEndPoints].
type LeafType uint32

// The leaf types. A report uses the last two for the leaves of a delegated LSP
// and of any other (RFC 8623 section 6.1).
const (
	LeafAdd        LeafType = 1 // new leaves
	LeafRemove     LeafType = 2 // old leaves to prune
	LeafModifiable LeafType = 3 // old leaves whose paths may change
	LeafUnchanged  LeafType = 4 // old leaves whose paths must stay
)

var leafNames = names.Table{1: "Add", 2: "Remove", 3: "Modifiable", 4: "Unchanged"}

// String returns the name, or the number if it has none.
func (t LeafType) String() string { return leafNames.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t LeafType) MarshalText() ([]byte, error) { return names.MarshalEnum(leafNames, t) }

// UnmarshalText reads a name or a number.
func (t *LeafType) UnmarshalText(text []byte) error { return names.ParseEnum(leafNames, t, text) }

const p2mpEndPointsLen = 8 // without addresses

// AppendBinary appends the object of the addresses' family.
func (o *P2MPEndPoints) AppendBinary(dst []byte) ([]byte, error) {
	size := wire.AddrLen(o.Source)
	if size == 0 {
		return dst, wire.BadAddr("P2MPEndPoints.Source", 0)
	}
	b := wire.AppendAddr(begin(dst, ClassEndPoints, addrType(size, 3), !o.FlipP, o.I, uint32(o.LeafType)), o.Source)
	return endWithAddrs("P2MPEndPoints.Destinations", dst, b, o.Destinations, size)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *P2MPEndPoints) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object of either family.
func (o *P2MPEndPoints) UnmarshalBinary(src []byte) error {
	size, typ := addrLenOf(src, 3)
	fixed := p2mpEndPointsLen + size
	if len(src) < fixed || !wire.IsObject(src, ClassEndPoints, typ) {
		return wire.Fail(o, wire.BadObject("P2MPEndPoints", src, ClassEndPoints, typ, fixed))
	}
	p, i := headerFlags(src)
	o.FlipP, o.I = !p, i
	o.LeafType = LeafType(wire.U32(src[4:]))
	o.Source = wire.Addr(src[8:fixed])
	if err := decodeAddrs("P2MPEndPoints", src, fixed, size, &o.Destinations); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (o *P2MPEndPoints) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *P2MPEndPoints) LogValue() slog.Value { return describe.Value(o) }
