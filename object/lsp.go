package object

import (
	"encoding/binary"
	"log/slog"
	"slices"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// LSP is the LSP object, which identifies an LSP and carries its state (RFC 8231 section 7.3).
type LSP struct {
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// Status is the operational state, the RFC's O field. Only a report sets it.
	Status LSPStatus `json:"status"`
	Flags  LSPFlags  `json:"flags,omitzero"`
	// PLSPID is the PCC's 20-bit number for the LSP. 0 names no LSP: it marks the end of
	// synchronisation in a report, a new LSP in an initiation, and all LSPs in some other
	// requests.
	PLSPID uint32 `json:"plspID"`

	// Name is empty if the TLV is absent.
	Name tlv.SymbolicPathName `json:"name,omitempty"`
	// Identifiers must be present in a report of an RSVP-TE LSP.
	Identifiers pcep.Optional[tlv.LSPIdentifiers] `json:"identifiers,omitzero"`
	ErrorCode   pcep.Optional[tlv.LSPErrorCode]   `json:"errorCode,omitzero"`
	DBVersion   pcep.Optional[tlv.LSPDBVersion]   `json:"dbVersion,omitzero"`
	Extra       tlv.List                          `json:"extra,omitempty"`
}

const (
	maxPLSPID    = 1<<20 - 1
	lspFlagsMask = 0xf8f
)

// The type and the length of each TLV that has a field and only one length (RFC 8231
// sections 7.3.1 and 7.3.3, RFC 8232 section 3.3.1).
const (
	ipv4IdentifiersHeader = uint32(tlv.TypeIPv4LSPIdentifiers)<<16 | 16
	ipv6IdentifiersHeader = uint32(tlv.TypeIPv6LSPIdentifiers)<<16 | 52
	errorCodeHeader       = uint32(tlv.TypeLSPErrorCode)<<16 | 4
	dbVersionHeader       = uint32(tlv.TypeLSPDBVersion)<<16 | 8
)

const lspLen = 8 // without TLVs

// AppendBinary appends the object.
func (o *LSP) AppendBinary(dst []byte) ([]byte, error) {
	switch {
	case o.PLSPID > maxPLSPID:
		return dst, wire.TooWide("LSP.PLSPID", o.PLSPID, 20)
	case o.Status > 7:
		return dst, wire.TooWide("LSP.Status", uint32(o.Status), 3)
	case o.Flags&^lspFlagsMask != 0:
		return dst, wire.Unencodable("LSP.Flags", "%#x belongs to Status or PLSPID", uint16(o.Flags&^lspFlagsMask))
	}
	b := begin(dst, ClassLSP, 1, o.P, o.I, o.PLSPID<<12|uint32(o.Status)<<4|uint32(o.Flags))
	var err error
	if len(o.Name) > 0 {
		if b, err = wire.AppendTLV("", b, uint16(tlv.TypeSymbolicPathName), o.Name); err != nil {
			return dst, wire.At(err, "LSP.Name", 0)
		}
	}
	if o.Identifiers.Present {
		if b, err = o.Identifiers.Value.AppendBinary(b); err != nil {
			return dst, wire.At(err, "LSP.Identifiers", 0)
		}
	}
	if o.ErrorCode.Present {
		b, _ = o.ErrorCode.Value.AppendBinary(b)
	}
	if o.DBVersion.Present {
		b, _ = o.DBVersion.Value.AppendBinary(b)
	}
	if len(o.Extra) == 0 && len(b)-len(dst) <= wire.MaxLen {
		return wire.SetLength(b, len(dst)), nil
	}
	return finish("LSP", dst, b, o.Extra, o.vacant())
}

// lspTLVs are the TLVs that have fields.
const lspTLVs tlvSet = 1<<tlv.TypeSymbolicPathName | 1<<tlv.TypeIPv4LSPIdentifiers | 1<<tlv.TypeIPv6LSPIdentifiers |
	1<<tlv.TypeLSPErrorCode | 1<<tlv.TypeLSPDBVersion

func (o *LSP) vacant() tlvSet {
	return vacancy(len(o.Name) > 0, tlv.TypeSymbolicPathName) |
		vacancy(o.Identifiers.Present, tlv.TypeIPv4LSPIdentifiers) |
		vacancy(o.Identifiers.Present, tlv.TypeIPv6LSPIdentifiers) |
		vacancy(o.ErrorCode.Present, tlv.TypeLSPErrorCode) |
		vacancy(o.DBVersion.Present, tlv.TypeLSPDBVersion)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *LSP) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *LSP) UnmarshalBinary(src []byte) error {
	if len(src) < lspLen || !wire.IsObject(src, ClassLSP, 1) {
		return wire.Fail(o, wire.BadObject("LSP", src, ClassLSP, 1, lspLen))
	}
	o.P, o.I = headerFlags(src)
	word := wire.U32(src[4:])
	o.PLSPID = word >> 12
	o.Status = LSPStatus(word >> 4 & 7)
	o.Flags = LSPFlags(word & lspFlagsMask)

	o.Name, o.Extra = o.Name[:0], o.Extra[:0]
	o.ErrorCode, o.DBVersion = pcep.Optional[tlv.LSPErrorCode]{}, pcep.Optional[tlv.LSPDBVersion]{}
	o.Identifiers.Present = false // its large value is emptied below, if no TLV overwrites it

	// A TLV goes into its field if it is the first of its type and has the right length.
	// So once a type is in Extra, all later TLVs of that type follow it there.
	var inExtra tlvSet
	src = slices.Clip(src) // so that one test of a length serves as the bounds check too
	for end := uint(lspLen); end+wire.HeaderLen <= uint(len(src)); {
		start, value := end, end+wire.HeaderLen
		header := binary.BigEndian.Uint32(src[start:value:value])
		t, length := tlv.Type(header>>16), uint(header&wire.MaxLen)
		if end = value + uint(wire.Pad(int(length))); end > uint(len(src)) {
			return wire.Fail(o, wire.TLVOverrun("LSP", int(start), src[start:]))
		}
		switch {
		case t == tlv.TypeSymbolicPathName && length > 0 && len(o.Name) == 0 && !inExtra.has(tlv.TypeSymbolicPathName):
			wire.Assign(&o.Name, src[value:value+length:value+length])
		case header == ipv4IdentifiersHeader && !o.Identifiers.Present && !inExtra.has(tlv.TypeIPv4LSPIdentifiers),
			header == ipv6IdentifiersHeader && !o.Identifiers.Present && !inExtra.has(tlv.TypeIPv6LSPIdentifiers):
			o.Identifiers.Present = o.Identifiers.Value.UnmarshalBinary(src[start:end:end]) == nil
		case header == errorCodeHeader && !o.ErrorCode.Present && !inExtra.has(tlv.TypeLSPErrorCode):
			o.ErrorCode.Present = o.ErrorCode.Value.UnmarshalBinary(src[start:end:end]) == nil
		case header == dbVersionHeader && !o.DBVersion.Present && !inExtra.has(tlv.TypeLSPDBVersion):
			o.DBVersion.Present = o.DBVersion.Value.UnmarshalBinary(src[start:end:end]) == nil
		default:
			inExtra |= 1 << t
			wire.KeepTLV(&o.Extra, src[start:], int(end-start))
		}
	}
	if !o.Identifiers.Present {
		o.Identifiers.Value = tlv.LSPIdentifiers{}
	}
	return nil
}

// Validate checks the TLVs.
func (o *LSP) Validate() error {
	if len(o.Extra) == 0 {
		return nil
	}
	return validateExtra("LSP.Extra", ClassLSP, o.Extra, lspTLVs&^o.vacant())
}

// String describes the value on one line, leaving out what is absent.
func (o *LSP) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *LSP) LogValue() slog.Value { return describe.Value(o) }
