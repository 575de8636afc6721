package object

import (
	"log/slog"
	"slices"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// LSP is the LSP object, which identifies an LSP and carries its state (RFC 8231 section 7.3).
type LSP struct {
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// Status is the O field; only a report sets it.
	Status LSPStatus `json:"status"`
	Flags  LSPFlags  `json:"flags,omitzero"`
	// PLSPID is the PCC's 20-bit number for the LSP. 0 has special meanings.
	PLSPID uint32 `json:"plspID"`

	// Name is empty if the TLV is absent.
	Name tlv.SymbolicPathName `json:"name,omitempty"`
	// Identifiers must be present in a report of an RSVP-TE LSP.
	Identifiers pcep.Optional[tlv.LSPIdentifiers] `json:"identifiers,omitzero"`
	ErrorCode   pcep.Optional[tlv.LSPErrorCode]   `json:"errorCode,omitzero"`
	DBVersion   pcep.Optional[tlv.LSPDBVersion]   `json:"dbVersion,omitzero"`
	Extra       tlv.List                          `json:"extra,omitempty"`
}

// LSPFlags are the 12 flag bits of an [LSP], without the three of its status.
type LSPFlags uint16

// The flags of an LSP.
const (
	LSPDelegate       LSPFlags = 1 << 0  // D
	LSPSync           LSPFlags = 1 << 1  // S
	LSPRemove         LSPFlags = 1 << 2  // R
	LSPAdministrative LSPFlags = 1 << 3  // A
	LSPCreate         LSPFlags = 1 << 7  // C, RFC 8281
	LSPP2MP           LSPFlags = 1 << 8  // N, RFC 8623
	LSPPCEAllocation  LSPFlags = 1 << 11 // P, RFC 9604
)

var lspNames = names.Table{
	1 << 0: "Delegate", 1 << 1: "Sync", 1 << 2: "Remove", 1 << 3: "Administrative",
	1 << 7: "Create", 1 << 8: "P2MP", 1 << 11: "PCEAllocation",
}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f LSPFlags) String() string { return lspNames.Flags(uint32(f)) }

// MarshalText returns the text of String.
func (f LSPFlags) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText reads names and numbers joined with "|".
func (f *LSPFlags) UnmarshalText(text []byte) error { return names.ParseFlags(lspNames, f, text) }

// LSPStatus is the operational status of an [LSP].
type LSPStatus uint8

// The operational states.
const (
	StatusDown      LSPStatus = 0
	StatusUp        LSPStatus = 1 // signalled
	StatusActive    LSPStatus = 2 // up and carrying traffic
	StatusGoingDown LSPStatus = 3
	StatusGoingUp   LSPStatus = 4
)

var statusNames = names.Table{0: "Down", 1: "Up", 2: "Active", 3: "GoingDown", 4: "GoingUp"}

// String returns the name, or the number if it has none.
func (s LSPStatus) String() string { return statusNames.Enum(uint32(s)) }

// MarshalText returns the text of String.
func (s LSPStatus) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads a name or a number.
func (s *LSPStatus) UnmarshalText(text []byte) error { return names.ParseEnum(statusNames, s, text) }

const (
	maxPLSPID    = 1<<20 - 1
	lspFlagsMask = 0xf8f
)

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
	if len(o.Extra) == 0 {
		return wire.End("LSP", dst, b)
	}
	return finish("LSP", dst, b, o.Extra, o.vacant())
}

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
	if len(src) < 8 || !wire.IsObject(src, ClassLSP, 1) {
		return wire.Fail(o, wire.BadObject("LSP", src, ClassLSP, 1, 8))
	}
	word := wire.U32(src[4:])
	o.P, o.I = headerFlags(src)
	o.PLSPID, o.Status, o.Flags = word>>12, LSPStatus(word>>4&7), LSPFlags(word&lspFlagsMask)
	// One pass finds the TLVs that have fields; it calls nothing, which makes it fast.
	var name, identifiers, errorCode, dbVersion int // offsets; 0 for none
	var seen tlvSet
	count := 0
	for at := 8; at < len(src); count++ {
		header := wire.U32(src[at : at+4 : at+4])
		t, length := tlv.Type(header>>16), int(header&wire.MaxLen)
		next := at + wire.HeaderLen + wire.Pad(length)
		switch {
		case next > len(src):
			return wire.Fail(o, wire.TLVOverrun("LSP", at, src[at:]))
		case seen.has(t):
		case t == tlv.TypeSymbolicPathName && length > 0:
			name = at
		case (t == tlv.TypeIPv4LSPIdentifiers && length == 16 || t == tlv.TypeIPv6LSPIdentifiers && length == 52) && identifiers == 0:
			identifiers = at
		case t == tlv.TypeLSPErrorCode && length == 4:
			errorCode = at
		case t == tlv.TypeLSPDBVersion && length == 8:
			dbVersion = at
		}
		seen |= 1 << t
		at = next
	}
	o.ErrorCode, o.DBVersion = pcep.Optional[tlv.LSPErrorCode]{}, pcep.Optional[tlv.LSPDBVersion]{}
	if errorCode != 0 {
		o.ErrorCode.Value, o.ErrorCode.Present = tlv.LSPErrorCode(wire.U32(src[errorCode+4:])), true
		count--
	}
	if dbVersion != 0 {
		o.DBVersion.Value, o.DBVersion.Present = tlv.LSPDBVersion(wire.U64(src[dbVersion+4:])), true
		count--
	}
	if o.Name = o.Name[:0]; name != 0 {
		o.Name = append(o.Name, src[name+4:name+4+int(wire.U16(src[name+2:]))]...)
		count--
	}
	if o.Identifiers.Present = identifiers != 0; o.Identifiers.Present {
		_ = o.Identifiers.Value.UnmarshalBinary(src[identifiers : identifiers+4+int(wire.U16(src[identifiers+2:]))])
		count--
	} else {
		o.Identifiers.Value = tlv.LSPIdentifiers{}
	}
	if o.Extra = o.Extra[:0]; count > 0 {
		o.keepOthers(src, count, [...]int{name, identifiers, errorCode, dbVersion})
	}
	return nil
}

// keepOthers copies into Extra the count TLVs of src that are not at the taken offsets.
func (o *LSP) keepOthers(src []byte, count int, taken [4]int) {
	o.Extra = wire.Resize(o.Extra, count)
	for at, i := 8, 0; i < count; {
		_, size := wire.NextTLV(src[at:])
		if !slices.Contains(taken[:], at) {
			o.Extra[i] = append(o.Extra[i][:0], src[at:at+size]...)
			i++
		}
		at += size
	}
}

// Validate checks the PLSP-ID and the TLVs.
func (o *LSP) Validate() error {
	if o.PLSPID == maxPLSPID {
		return wire.Invalid(wire.MalformedObject, "LSP.PLSPID", "%#x is reserved", o.PLSPID)
	}
	return validateExtra("LSP", o.Extra)
}

// String describes the value on one line, leaving out what is absent.
func (o *LSP) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *LSP) LogValue() slog.Value { return describe.Value(o) }
