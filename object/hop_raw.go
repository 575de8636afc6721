package object

import (
	"math"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// RawHop is one subobject as it is on the wire, header included (RFC 3209
// section 4.3.3). Its methods are safe on any bytes. It goes to JSON as hex.
type RawHop []byte

const minHopLen = 4

// AppendHop appends a subobject with the given body, which with the two bytes
// of the header makes a multiple of 4 up to 252.
func AppendHop(dst []byte, t HopType, loose bool, body []byte) ([]byte, error) {
	length := 2 + len(body)
	switch {
	case t >= looseBit:
		return dst, wire.TooWide("Hop.Type", uint32(t), 7)
	case length%4 != 0 || length > math.MaxUint8:
		return dst, wire.Unencodable("Hop.Body", "length %d is not a multiple of 4 up to 252", length)
	}
	return append(append(dst, byte(t)|byte(wire.Bit(loose, looseBit)), byte(length)), body...), nil
}

// Type returns the seven low bits of the first byte.
func (r RawHop) Type() HopType {
	if len(r) == 0 {
		return 0
	}
	return HopType(r[0] &^ looseBit)
}

// Loose returns the first bit: L in an ERO or IRO, X in an XRO.
func (r RawHop) Loose() bool { return len(r) > 0 && r[0]&looseBit != 0 }

// Body returns what follows the type and the length. The result points into r.
func (r RawHop) Body() []byte { return r[min(2, len(r)):] }

// String returns the whole subobject in hex.
func (r RawHop) String() string { return pcep.Bytes(r).String() }

// MarshalText returns the text of String.
func (r RawHop) MarshalText() ([]byte, error) { return pcep.Bytes(r).MarshalText() }

// UnmarshalText reads hex.
func (r *RawHop) UnmarshalText(text []byte) error { return (*pcep.Bytes)(r).UnmarshalText(text) }

// nextHop returns the size of the subobject that b starts with, or 0 if its
// length is impossible or b does not hold all of it.
func nextHop(b []byte) int {
	if len(b) < minHopLen || b[1] < minHopLen || int(b[1]) > len(b) {
		return 0
	}
	return int(b[1])
}

func countHops(b []byte) (count int) {
	for size := nextHop(b); size != 0; size = nextHop(b) {
		b = b[size:]
		count++
	}
	return count
}

// hopOverrun explains why nextHop refused b, which is offset bytes into its object.
func hopOverrun(element string, offset int, b []byte) error {
	switch {
	case len(b) < minHopLen:
		return wire.Malformed(element, offset, "%d bytes are left, too few for a subobject", len(b))
	case b[1] < minHopLen:
		return wire.Malformed(element, offset, "subobject has length %d, want at least %d", b[1], minHopLen)
	}
	return wire.Malformed(element, offset, "subobject has length %d, but %d bytes are left", b[1], len(b))
}
