package object

import (
	"fmt"
	"log/slog"
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// Exclusion is one subobject of an [XRO] or an [EXRS]: something that a path is
// to avoid (RFC 5521 section 2.1.1). Make one with the function for its kind,
// such as [IPExclusion]. Type says which fields it uses; the others must be zero:
//
//	ExclusionIPv4, ExclusionIPv6  Addr, PrefixLen, Attribute
//	ExclusionUnnumbered           Addr (the router ID), Interface, Attribute
//	ExclusionAS                   ID (the AS number)
//	ExclusionSRLG                 ID (the SRLG), Attribute
//	ExclusionPathKeyIPv4, …6      ID (the key), Addr (the PCE)
//
// One of another type, or of an unexpected length, has only Type, Desired and Raw.
type Exclusion struct {
	Type ExclusionType `json:"type"`
	// Desired is the X flag: the PCE may use the resource if it finds no other
	// path. It means nothing for a path key.
	Desired   bool               `json:"desired,omitzero"`
	Attribute ExclusionAttribute `json:"attribute,omitzero"`
	PrefixLen uint8              `json:"prefixLen,omitzero"`
	ID        uint32             `json:"id,omitzero"`
	Interface uint32             `json:"interface,omitzero"`
	Addr      netip.Addr         `json:"addr,omitzero"`
	// Raw is the whole subobject, if the other fields cannot hold it.
	Raw RawHop `json:"raw,omitempty"`
}

// ExclusionType identifies an [Exclusion]. Every type in IANA's registry prints by name.
type ExclusionType uint8

// The types that an Exclusion has fields for, numbered as in IANA's registry and
// the errata of RFC 5521, not as in its figures.
const (
	ExclusionIPv4        ExclusionType = 1
	ExclusionIPv6        ExclusionType = 2
	ExclusionUnnumbered  ExclusionType = 4
	ExclusionAS          ExclusionType = 32
	ExclusionSRLG        ExclusionType = 34
	ExclusionPathKeyIPv4 ExclusionType = 64
	ExclusionPathKeyIPv6 ExclusionType = 65
)

var exclusionNames = names.Table{
	1: "IPv4", 2: "IPv6", 4: "Unnumbered", 5: "AS4", 6: "OSPFArea", 7: "ISISArea", 8: "OpticalInterfaceClassList",
	9: "ClientSignal", 10: "Label", 11: "LSP", 32: "AS", 34: "SRLG", 64: "PathKeyIPv4", 65: "PathKeyIPv6",
}

// String returns the name, or the number if it has none.
func (t ExclusionType) String() string { return exclusionNames.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t ExclusionType) MarshalText() ([]byte, error) { return names.MarshalEnum(exclusionNames, t) }

// UnmarshalText reads a name or a number.
func (t *ExclusionType) UnmarshalText(text []byte) error {
	return names.ParseEnum(exclusionNames, t, text)
}

// ExclusionAttribute says whether an [Exclusion] is about the interface that it names, the
// node, or all that shares a risk with it.
type ExclusionAttribute uint8

// The attributes of an Exclusion.
const (
	AttributeInterface ExclusionAttribute = 0
	AttributeNode      ExclusionAttribute = 1
	AttributeSRLG      ExclusionAttribute = 2 // all that shares a risk with it
)

var exclusionAttributeNames = names.Table{0: "Interface", 1: "Node", 2: "SRLG"}

// String returns the name, or the number if it has none.
func (a ExclusionAttribute) String() string { return exclusionAttributeNames.Enum(uint32(a)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (a ExclusionAttribute) MarshalText() ([]byte, error) {
	return names.MarshalEnum(exclusionAttributeNames, a)
}

// UnmarshalText reads a name or a number.
func (a *ExclusionAttribute) UnmarshalText(text []byte) error {
	return names.ParseEnum(exclusionAttributeNames, a, text)
}

// IPExclusion excludes one IPv4 or IPv6 address. Lower its PrefixLen to make it a prefix.
func IPExclusion(addr netip.Addr, attribute ExclusionAttribute) Exclusion {
	h := IPHop(addr)
	return Exclusion{Type: ExclusionType(h.Type), Addr: addr, PrefixLen: h.PrefixLen, Attribute: attribute}
}

// UnnumberedExclusion excludes an unnumbered interface.
func UnnumberedExclusion(routerID netip.Addr, interfaceID uint32, attribute ExclusionAttribute) Exclusion {
	return Exclusion{Type: ExclusionUnnumbered, Addr: routerID, Interface: interfaceID, Attribute: attribute}
}

// ASExclusion excludes an autonomous system.
func ASExclusion(as uint16) Exclusion { return Exclusion{Type: ExclusionAS, ID: uint32(as)} }

// SRLGExclusion excludes a shared risk link group.
func SRLGExclusion(srlg uint32) Exclusion {
	return Exclusion{Type: ExclusionSRLG, ID: srlg, Attribute: AttributeSRLG}
}

// PathKeyExclusion excludes the confidential segment that pce has under key.
func PathKeyExclusion(key uint16, pce netip.Addr) Exclusion {
	return Exclusion{Type: ExclusionType(PathKeyHop(key, pce).Type), ID: uint32(key), Addr: pce}
}

// layout returns the length of a subobject of type t, or 0 if it has no fields,
// and the bytes of its address.
func (t ExclusionType) layout() (length, addrLen int) {
	switch t {
	case ExclusionIPv4, ExclusionPathKeyIPv4:
		return 8, 4
	case ExclusionIPv6, ExclusionPathKeyIPv6:
		return 20, 16
	case ExclusionUnnumbered:
		return 12, 4
	case ExclusionAS:
		return 4, 0
	case ExclusionSRLG:
		return 8, 0
	default:
		return 0, 0
	}
}

// readExclusion decodes the framed subobject src. Raw aliases it.
func readExclusion(src RawHop) Exclusion {
	e := Exclusion{Type: ExclusionType(src.Type()), Desired: src.Loose()}
	length, _ := e.Type.layout()
	if len(src) != length {
		e.Raw = src
		return e
	}
	switch e.Type {
	case ExclusionIPv4, ExclusionIPv6:
		e.Addr, e.PrefixLen, e.Attribute = wire.Addr(src[2:length-2]), src[length-2], ExclusionAttribute(src[length-1])
	case ExclusionUnnumbered:
		e.Attribute, e.Addr, e.Interface = ExclusionAttribute(src[3]), wire.IPv4(src[4:]), wire.U32(src[8:])
	case ExclusionAS:
		e.ID = uint32(wire.U16(src[2:]))
	case ExclusionSRLG:
		e.ID, e.Attribute = wire.U32(src[2:]), ExclusionAttribute(src[7])
	default:
		e.ID, e.Addr = uint32(wire.U16(src[2:])), wire.Addr(src[4:])
	}
	return e
}

// appendTo appends e, and refuses it if it would not be read back as it is.
func (e *Exclusion) appendTo(dst []byte) ([]byte, error) {
	b := dst
	switch length, addrLen := e.Type.layout(); {
	case len(e.Raw) > 0 && nextHop(e.Raw) != len(e.Raw):
		return dst, wire.Unencodable("Exclusion.Raw", "its %d bytes are not exactly one subobject", len(e.Raw))
	case len(e.Raw) > 0:
		b = append(b, e.Raw...)
	case length == 0:
		return dst, wire.Unencodable("Exclusion.Type", "an exclusion of type %v needs Raw", e.Type)
	case addrLen != 0 && wire.AddrLen(e.Addr) != addrLen:
		return dst, wire.BadAddr("Exclusion.Addr", addrLen)
	default:
		b = e.appendBody(append(b, byte(e.Type)|byte(wire.Bit(e.Desired, looseBit)), byte(length)))
	}
	if field := e.difference(readExclusion(b[len(dst):])); field != "" {
		return dst, wire.Unencodable("Exclusion."+field, "does not fit this %v exclusion", e.Type)
	}
	return b, nil
}

func (e *Exclusion) appendBody(dst []byte) []byte {
	switch e.Type {
	case ExclusionIPv4, ExclusionIPv6:
		return append(wire.AppendAddr(dst, e.Addr), e.PrefixLen, byte(e.Attribute))
	case ExclusionUnnumbered:
		return wire.AppendU32(wire.AppendAddr(append(dst, 0, byte(e.Attribute)), e.Addr), e.Interface)
	case ExclusionAS:
		return wire.AppendU16(dst, uint16(e.ID))
	case ExclusionSRLG:
		return append(wire.AppendU32(dst, e.ID), 0, byte(e.Attribute))
	default:
		return wire.AppendAddr(wire.AppendU16(dst, uint16(e.ID)), e.Addr)
	}
}

// difference names the first field of e that its encoding, read back, has lost.
func (e *Exclusion) difference(back Exclusion) string {
	switch {
	case len(e.Raw) != len(back.Raw) || e.Type != back.Type || e.Desired != back.Desired:
		return "Raw"
	case e.Attribute != back.Attribute:
		return "Attribute"
	case e.PrefixLen != back.PrefixLen:
		return "PrefixLen"
	case e.ID != back.ID:
		return "ID"
	case e.Interface != back.Interface:
		return "Interface"
	case e.Addr != back.Addr:
		return "Addr"
	}
	return ""
}

// An exclusionHolder says which of the two lists an exclusion is in.
type exclusionHolder uint8

const (
	inXRO exclusionHolder = iota
	inEXRS
)

// validate checks e. Only in an EXRS must it be understood (RFC 5521 section 2.2.2).
func (e *Exclusion) validate(in exclusionHolder) error {
	switch length, _ := e.Type.layout(); {
	case len(e.Raw)%4 != 0 || len(e.Raw) > 0 && length != 0:
		return wire.Invalid(pcep.CodeMalformedObject, "Exclusion", "length %d does not fit type %v", len(e.Raw), e.Type)
	case length == 0 && in == inEXRS && !e.Desired:
		return wire.Invalid(pcep.CodeUnknownEXRSSubobject|pcep.Code(e.Type), "Exclusion.Type", "type %v is not supported", e.Type)
	case int(e.PrefixLen) > e.Addr.BitLen():
		return wire.Invalid(pcep.CodeMalformedObject, "Exclusion.PrefixLen", "%d is more than the address has bits", e.PrefixLen)
	}
	return nil
}

// String describes the exclusion, such as "Node 192.0.2.1/32" or "SRLG 7 desired".
func (e Exclusion) String() string {
	var text string
	switch length, _ := e.Type.layout(); {
	case len(e.Raw) > 0 || length == 0:
		text = fmt.Sprintf("type %v (%x)", e.Type, e.Raw.Body())
	case e.Type == ExclusionIPv4 || e.Type == ExclusionIPv6:
		text = fmt.Sprintf("%v %v/%d", e.Attribute, e.Addr, e.PrefixLen)
	case e.Type == ExclusionUnnumbered:
		text = fmt.Sprintf("%v router %v interface %d", e.Attribute, e.Addr, e.Interface)
	case e.Type == ExclusionAS || e.Type == ExclusionSRLG:
		text = fmt.Sprintf("%v %d", e.Type, e.ID)
	default:
		text = fmt.Sprintf("path key %d of %v", e.ID, e.Addr)
	}
	if e.Desired {
		text += " desired"
	}
	return text
}

// LogValue gives slog the text of String.
func (e Exclusion) LogValue() slog.Value { return slog.StringValue(e.String()) }
