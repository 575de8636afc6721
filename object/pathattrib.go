package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/tlv"
)

// PathAttrib is the PATH-ATTRIB object, which describes the ERO or RRO that follows it as one
// of an LSP's several paths (RFC 10066 section 3.1). It is in the Extra list of a message
// entry. Package multipath reads and writes it together with its route.
type PathAttrib struct {
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// Status is the O field: the operational state of this path.
	Status LSPStatus `json:"status"`
	Flags  PathFlags `json:"flags,omitzero"`
	// ID identifies the path within its LSP. 0 means that it has no ID.
	ID uint32 `json:"id"`
	// Extra holds all the TLVs, such as a tlv.MultipathWeight.
	Extra tlv.List `json:"extra,omitempty"`
}

// PathFlags are the flag bits of a [PathAttrib], without the three of its status.
type PathFlags uint32

// PathReverse (R) marks a path from the LSP's destination to its source. It takes
// no share of the traffic, and serves measurement and BFD.
const PathReverse PathFlags = 1 << 3

var pathNames = names.Table{1 << 3: "Reverse"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f PathFlags) String() string { return pathNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f PathFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(pathNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *PathFlags) UnmarshalText(text []byte) error { return names.ParseFlags(pathNames, f, text) }

// AppendBinary appends the object.
func (o *PathAttrib) AppendBinary(dst []byte) ([]byte, error) {
	switch {
	case o.Status > wire.PathStatusMask:
		return dst, wire.TooWide("PathAttrib.Status", uint32(o.Status), 3)
	case o.Flags&wire.PathStatusMask != 0:
		return dst, wire.Unencodable("PathAttrib.Flags", "its three lowest bits belong to Status")
	}
	b := begin(dst, ClassPathAttrib, 1, o.P, o.I, uint32(o.Flags)|uint32(o.Status))
	b = wire.AppendU32(b, o.ID)
	return finish("PathAttrib", dst, b, o.Extra, 0)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *PathAttrib) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *PathAttrib) UnmarshalBinary(src []byte) error {
	if len(src) < wire.PathAttribLen || !wire.IsObject(src, ClassPathAttrib, 1) {
		return wire.Fail(o, wire.BadObject("PathAttrib", src, ClassPathAttrib, 1, wire.PathAttribLen))
	}
	flags, status, id := wire.PathAttribHead(src)
	o.P, o.I = headerFlags(src)
	o.Flags = PathFlags(flags)
	o.Status = LSPStatus(status)
	o.ID = id
	if err := decodeTLVs("PathAttrib", src, wire.PathAttribLen, &o.Extra); err != nil {
		return wire.Fail(o, err)
	}
	return nil
}

// Validate checks the TLVs. The Validate of the report, update or other entry in package
// message compares the path with the others.
func (o *PathAttrib) Validate() error {
	return validateExtra("PathAttrib.Extra", ClassPathAttrib, o.Extra, 0)
}

// String describes the value on one line, leaving out what is absent.
func (o *PathAttrib) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *PathAttrib) LogValue() slog.Value { return describe.Value(o) }
