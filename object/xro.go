package object

import (
	"log/slog"
	"math"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
)

// XRO is the Exclude Route Object: what a whole path is to avoid (RFC 5521 section 2.1). It is
// in the Extra list of a message entry, where only the first counts.
type XRO struct {
	P     bool     `json:"p,omitzero"`
	I     bool     `json:"i,omitzero"`
	Flags XROFlags `json:"flags,omitzero"`
	// Exclusions must not be sent empty; a receiver ignores such an XRO.
	Exclusions []Exclusion `json:"exclusions,omitempty"`
}

// XROFlags are the flags of an [XRO].
type XROFlags uint16

// XROFail (F) asks for a new path for a failed LSP, whose RRO the request must have.
const XROFail XROFlags = 1 << 0

var xroNames = names.Table{1 << 0: "Fail"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f XROFlags) String() string { return xroNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f XROFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(xroNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *XROFlags) UnmarshalText(text []byte) error { return names.ParseFlags(xroNames, f, text) }

const xroLen = 8 // without exclusions

// AppendBinary appends the object.
func (o *XRO) AppendBinary(dst []byte) ([]byte, error) {
	b, err := appendExclusions("XRO.Exclusions", begin(dst, ClassXRO, 1, o.P, o.I, uint32(o.Flags)), o.Exclusions)
	if err != nil {
		return dst, err
	}
	return wire.End("XRO", dst, b)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *XRO) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *XRO) UnmarshalBinary(src []byte) error {
	if len(src) < xroLen || !wire.IsObject(src, ClassXRO, 1) {
		return wire.Fail(o, wire.BadObject("XRO", src, ClassXRO, 1, xroLen))
	}
	o.P, o.I = headerFlags(src)
	o.Flags = XROFlags(wire.U16(src[6:]))
	if err := decodeExclusions("XRO.Exclusions", src, xroLen, &o.Exclusions); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the length and the prefix of each exclusion.
func (o *XRO) Validate() error { return validateExclusions("XRO.Exclusions", o.Exclusions, inXRO) }

// String describes the value on one line, leaving out what is absent.
func (o *XRO) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *XRO) LogValue() slog.Value { return describe.Value(o) }

// EXRS is the Explicit Exclusion Route Subobject: what a path is to avoid between
// the hops on either side of it (RFC 5521 section 2.2). In a route it is a [Hop]
// of type [HopEXRS]; pass that hop's Raw to UnmarshalBinary. An EXRS within an
// EXRS is an unknown exclusion, and is not opened.
type EXRS struct {
	// Exclusions must not be sent empty; a receiver ignores such an EXRS.
	Exclusions []Exclusion `json:"exclusions,omitempty"`
}

// Hop encodes the subobject into new memory, as a hop for an [IRO].
func (x *EXRS) Hop() (Hop, error) {
	raw, err := x.AppendBinary(nil)
	if err != nil {
		return Hop{}, err
	}
	return Hop{Type: HopEXRS, Raw: raw}, nil
}

// AppendBinary appends the subobject.
func (x *EXRS) AppendBinary(dst []byte) ([]byte, error) {
	b, err := appendExclusions("EXRS.Exclusions", wire.AppendU32(dst, uint32(HopEXRS)<<24), x.Exclusions)
	if err != nil {
		return dst, err
	}
	length := len(b) - len(dst)
	if length > math.MaxUint8 {
		return dst, wire.Unencodable("EXRS", "%d bytes are more than a subobject can hold", length)
	}
	b[len(dst)+1] = byte(length)
	return b, nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (x *EXRS) MarshalBinary() ([]byte, error) { return x.AppendBinary(nil) }

// UnmarshalBinary decodes the subobject.
func (x *EXRS) UnmarshalBinary(src []byte) error {
	if len(src) < minHopLen {
		return wire.Fail(x, wire.Truncated("EXRS", len(src), minHopLen))
	}
	if t := RawHop(src).Type(); t != HopEXRS || src[1]%4 != 0 {
		return wire.Fail(x, wire.Malformed("EXRS", 0, "type %d and length %d, want type 33 and a multiple of 4", uint8(t), src[1]))
	}
	err := wire.CheckSize("EXRS", len(src), int(src[1]))
	if err == nil {
		err = decodeExclusions("EXRS.Exclusions", src, minHopLen, &x.Exclusions)
	}
	if err != nil {
		return wire.Fail(x, err)
	}
	return nil
}

// Validate checks each exclusion, and refuses one of an unknown type unless it
// is only Desired.
func (x *EXRS) Validate() error { return validateExclusions("EXRS.Exclusions", x.Exclusions, inEXRS) }

// String describes the value on one line, leaving out what is absent.
func (x *EXRS) String() string { return describe.String(x) }

// LogValue gives slog a group of the fields that are present.
func (x *EXRS) LogValue() slog.Value { return describe.Value(x) }

func appendExclusions(path string, dst []byte, list []Exclusion) (b []byte, err error) {
	b = dst
	for i := range list {
		if b, err = list[i].appendTo(b); err != nil {
			return dst, wire.AtIndex(err, path, i, 0)
		}
	}
	if length := len(b) - len(dst); length%4 != 0 {
		return dst, unaligned(path, length)
	}
	return b, nil
}

// decodeExclusions copies the subobjects of src[offset:] into *list.
func decodeExclusions(path string, src []byte, offset int, list *[]Exclusion) error {
	rest := src[offset:]
	*list = wire.Resize(*list, countHops(rest))
	for i := range *list {
		size := nextHop(rest)
		e := &(*list)[i]
		raw := e.Raw[:0]
		*e = readExclusion(rest[:size])
		e.Raw = append(raw, e.Raw...)
		rest = rest[size:]
	}
	if len(rest) > 0 {
		return hopOverrun(wire.Index(path, len(*list)), len(src)-len(rest), rest)
	}
	return nil
}

func validateExclusions(path string, list []Exclusion, in exclusionHolder) error {
	for i := range list {
		if err := list[i].validate(in); err != nil {
			return wire.AtIndex(err, path, i, 0)
		}
	}
	return nil
}

func validateRawXRO(r Raw) error { return validateRawExclusions(r[xroLen:], inXRO) }

// validateRawExclusions is validateExclusions for the subobjects in b.
func validateRawExclusions(b []byte, in exclusionHolder) error {
	const path = "Object.Exclusions"
	for i := 0; len(b) > 0; i++ {
		size := nextHop(b)
		if size == 0 {
			return brokenFraming(hopOverrun(path, 0, b))
		}
		e := readExclusion(b[:size])
		if err := e.validate(in); err != nil {
			return wire.AtIndex(err, path, i, 0)
		}
		b = b[size:]
	}
	return nil
}
