package tlv

import (
	"bytes"
	"slices"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// PathSetupType is the PATH-SETUP-TYPE TLV: how a path is set up (RFC 8408
// section 4). Its absence means RSVP-TE.
type PathSetupType uint8

// The path setup types.
const (
	PathSetupRSVP     PathSetupType = 0
	PathSetupSR       PathSetupType = 1 // RFC 8664
	PathSetupPCECC    PathSetupType = 2 // RFC 9050
	PathSetupSRv6     PathSetupType = 3 // RFC 9603
	PathSetupNativeIP PathSetupType = 4
)

var pathSetupNames = names.Table{0: "RSVP-TE", 1: "SR", 2: "PCECC", 3: "SRv6", 4: "Native IP"}

// AppendBinary appends the TLV.
func (t PathSetupType) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypePathSetupType, uint32(t))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (t PathSetupType) MarshalBinary() ([]byte, error) { return t.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (t *PathSetupType) UnmarshalBinary(src []byte) error {
	return unmarshalWord("PathSetupType", src, TypePathSetupType, t)
}

// String returns the name, or the number if it has none.
func (t PathSetupType) String() string { return pathSetupNames.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t PathSetupType) MarshalText() ([]byte, error) { return names.MarshalEnum(pathSetupNames, t) }

// UnmarshalText reads a name or a number.
func (t *PathSetupType) UnmarshalText(text []byte) error {
	return names.ParseEnum(pathSetupNames, t, text)
}

// PathSetupCapability is the PATH-SETUP-TYPE-CAPABILITY TLV: the path setup types that an OPEN
// object offers (RFC 8408 section 3).
type PathSetupCapability struct {
	// Types lists from 1 to 255 supported path setup types.
	Types []PathSetupType `json:"types,omitempty"`
	// SR counts only if Types has PathSetupSR.
	SR pcep.Optional[SRCapability] `json:"sr,omitzero"`
	// SRv6 counts only if Types has PathSetupSRv6.
	SRv6 pcep.Optional[SRv6Capability] `json:"srv6,omitzero"`
	// Extra holds each other sub-TLV with its header and padding. It is not a [List], because
	// sub-TLVs have their own numbers.
	Extra []pcep.Bytes `json:"extra,omitempty"`
}

// AppendBinary appends the TLV.
func (c *PathSetupCapability) AppendBinary(dst []byte) ([]byte, error) {
	if len(c.Types) == 0 || len(c.Types) > 255 {
		return dst, wire.Unencodable("PathSetupCapability.Types", "has %d types, want 1 to 255", len(c.Types))
	}
	b := wire.AppendU32(wire.BeginTLV(dst, TypePathSetupCapability), uint32(len(c.Types)))
	for _, t := range c.Types {
		b = append(b, byte(t))
	}
	end := len(b)
	b = wire.AppendPadding(b, len(c.Types))
	subTLVs := len(b)
	var err error
	if c.SR.Present {
		b, _ = c.SR.Value.AppendBinary(b)
	}
	if c.SRv6.Present {
		if b, err = c.SRv6.Value.AppendBinary(b); err != nil {
			return dst, wire.At(err, "PathSetupCapability.SRv6", 0)
		}
	}
	seen := subTLVsSeen{sr: c.SR.Present, srv6: c.SRv6.Present}
	for i, sub := range c.Extra {
		if seen.takes(Raw(sub)) {
			return dst, wire.Unencodable(wire.Index("PathSetupCapability.Extra", i), "belongs in a field that is absent")
		}
		if b, err = Raw(sub).AppendBinary(b); err != nil {
			return dst, wire.AtIndex(err, "PathSetupCapability.Extra", i, 0)
		}
		if padding := sub[wire.HeaderLen+len(Raw(sub).Value()):]; len(bytes.Trim(padding, "\x00")) > 0 {
			return dst, wire.Unencodable(wire.Index("PathSetupCapability.Extra", i), "its padding is not zeros")
		}
	}
	// The length leaves out the last padding, whichever part that follows.
	if last, _ := wire.LastValueEnd(b[subTLVs:]); last > 0 {
		end = subTLVs + last
	}
	return wire.EndTLV("PathSetupCapability", dst, b[:end])
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (c *PathSetupCapability) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV. One that breaks the format rules of RFC 8408
// section 3 is an error, except that its length may count the padding of its last
// sub-TLV, as Pola's does.
func (c *PathSetupCapability) UnmarshalBinary(src []byte) error {
	value, err := wire.TLVValue("PathSetupCapability", src, TypePathSetupCapability)
	if _, ok := wire.PathSetupEnd(value); err == nil && !ok {
		err = wire.Malformed("PathSetupCapability", 0, "length %d is not that of one or more types and their sub-TLVs", len(value))
	}
	if err != nil {
		return wire.Fail(c, err)
	}
	c.Types = wire.Resize(c.Types, int(value[3]))
	for i := range c.Types {
		c.Types[i] = PathSetupType(value[4+i])
	}
	c.SR = pcep.Optional[SRCapability]{}
	c.SRv6 = pcep.Optional[SRv6Capability]{Value: SRv6Capability{MSDs: c.SRv6.Value.MSDs[:0]}}
	c.Extra = c.Extra[:0]
	var seen subTLVsSeen
	for rest := src[wire.HeaderLen+4+wire.Pad(len(c.Types)):]; len(rest) > 0; {
		_, size := wire.NextTLV(rest)
		switch sub := Raw(rest[:size]); {
		case !seen.takes(sub):
			wire.KeepTLV(&c.Extra, rest, size)
			clear(c.Extra[len(c.Extra)-1][wire.HeaderLen+len(sub.Value()):])
		case sub.Type() == TypeSRCapability:
			c.SR.Present = c.SR.Value.UnmarshalBinary(sub) == nil
		default:
			c.SRv6.Present = c.SRv6.Value.UnmarshalBinary(sub) == nil
		}
		rest = rest[size:]
	}
	return nil
}

// subTLVsSeen says which of the sub-TLVs that have a field have occurred.
type subTLVsSeen struct{ sr, srv6 bool }

// takes reports whether sub goes into a field. Only the first of a type can,
// even if that is malformed (RFC 8664 and RFC 9603, section 5.1).
func (s *subTLVsSeen) takes(sub Raw) bool {
	switch t := sub.Type(); {
	case t == TypeSRCapability && !s.sr:
		s.sr = true
		return sub.WellFormed()
	case t == subTypeSRv6Capability && !s.srv6:
		s.srv6 = true
		return srv6CapabilityFits(sub.Value())
	}
	return false
}

// pathSetupFits applies the format rules of RFC 8408 section 3.
func pathSetupFits(value []byte) bool {
	end, ok := wire.PathSetupEnd(value)
	return ok && end == len(value)
}

// Validate checks that SR and SRv6 come with their sub-TLVs (RFC 8664 and
// RFC 9603, section 5.1).
func (c *PathSetupCapability) Validate() error {
	sr, srv6 := slices.Contains(c.Types, PathSetupSR), slices.Contains(c.Types, PathSetupSRv6)
	for i, b := range c.Extra {
		sub := Raw(b)
		if sr && !c.SR.Present && sub.Type() == TypeSRCapability && !sub.WellFormed() ||
			srv6 && !c.SRv6.Present && sub.Type() == subTypeSRv6Capability && !srv6CapabilityFits(sub.Value()) {
			return wire.Invalid(pcep.CodeMalformedObject, wire.Index("PathSetupCapability.Extra", i),
				"a value of %d bytes does not fit the layout of sub-TLV %d", len(sub.Value()), uint16(sub.Type()))
		}
	}
	switch {
	case len(c.Types) == 0:
		return wire.Invalid(pcep.CodeMalformedObject, "PathSetupCapability.Types", "is empty")
	case sr && !c.SR.Present:
		return wire.Invalid(pcep.CodeSRCapabilityMissing, "PathSetupCapability.SR", "is missing, although Types has SR")
	case srv6 && !c.SRv6.Present:
		return wire.Invalid(pcep.CodeSRv6CapabilityMissing, "PathSetupCapability.SRv6", "is missing, although Types has SRv6")
	}
	return nil
}
