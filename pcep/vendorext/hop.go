package vendorext

import (
	"math"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
)

// HopLegacySR is the type that an ERO's SR hops had before IANA gave them 36.
// Standard decoding keeps such a hop in its Raw field.
const HopLegacySR object.HopType = 5

// UpgradeSRHops turns the HopLegacySR hops of ero into [object.HopSR] hops, in
// place, and returns how many it turned. One that does not have the layout of
// an SR hop stays as it is, and so does the 4-byte AS number that has the same
// type (RFC 7897): a hop of 8 bytes with neither a flag nor a NAI type. It does not allocate.
func UpgradeSRHops(ero *object.ERO) int {
	var buf [math.MaxUint8]byte
	count := 0
	for i := range ero.Hops {
		h := &ero.Hops[i]
		if h.Raw.Type() != HopLegacySR || len(h.Raw) > len(buf) || readsAsASNumber(h.Raw) {
			continue
		}
		standard := buf[:copy(buf[:], h.Raw)]
		retype(standard, object.HopSR)
		// A hop that does not fit is copied to Raw, and so back over the old bytes.
		upgraded := object.Hop{Raw: h.Raw}
		switch err := upgraded.UnmarshalBinary(standard); {
		case err != nil:
		case len(upgraded.Raw) > 0:
			retype(h.Raw, HopLegacySR)
		default:
			*h = upgraded
			count++
		}
	}
	return count
}

// DowngradeSRHops turns the SR hops of ero into HopLegacySR hops, in place, for
// a peer that knows only those. It allocates their bytes. If one of them cannot be
// encoded, it returns an error and ero stays as it was.
func DowngradeSRHops(ero *object.ERO) error {
	var encoded []byte
	for i := range ero.Hops {
		if h := &ero.Hops[i]; h.Type == object.HopSR {
			var err error
			start := len(encoded)
			if encoded, err = h.AppendBinary(encoded); err != nil {
				return wire.AtIndex(err, "ERO.Hops", i, 0)
			}
			if readsAsASNumber(encoded[start:]) {
				return wire.Unencodable(wire.Index("ERO.Hops", i), "without a flag or an NAI type, it would be read as an AS number")
			}
		}
	}
	for i := range ero.Hops {
		if h := &ero.Hops[i]; h.Type == object.HopSR {
			size := encoded[1]
			*h = object.Hop{Type: HopLegacySR, Loose: h.Loose, Raw: encoded[:size:size]}
			retype(h.Raw, HopLegacySR)
			encoded = encoded[size:]
		}
	}
	return nil
}

// readsAsASNumber reports whether a subobject has the layout of RFC 7897 section
// 3.4.1.1: two zero bytes and a word. An SR hop without an NAI has its F flag there.
func readsAsASNumber(hop []byte) bool { return len(hop) == 8 && hop[2]|hop[3] == 0 }

// retype sets the type of a subobject, and keeps its L flag.
func retype(hop []byte, t object.HopType) { hop[0] = hop[0]&0x80 | byte(t) }
