package tlv

import (
	"log/slog"
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/jsonx"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// SRPolicyID is the Extended Association ID TLV as an SR Policy association must
// carry it (RFC 9862 section 4.4). With the association's source, which is the
// headend, it names the policy. Find it under [TypeExtendedAssociationID].
type SRPolicyID struct {
	Color uint32 `json:"color"`
	// Endpoint is 0.0.0.0 or :: for steering by colour alone.
	Endpoint netip.Addr `json:"endpoint,omitzero"`
}

// AppendBinary appends the TLV.
func (id *SRPolicyID) AppendBinary(dst []byte) ([]byte, error) {
	size := wire.AddrLen(id.Endpoint)
	if size == 0 {
		return dst, wire.BadAddr("SRPolicyID.Endpoint", 0)
	}
	return wire.AppendAddr(wire.AppendWords(dst, wire.TLVHeader(TypeExtendedAssociationID, 4+size), id.Color), id.Endpoint), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (id *SRPolicyID) MarshalBinary() ([]byte, error) { return id.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (id *SRPolicyID) UnmarshalBinary(src []byte) error {
	value, err := wire.TLVValue("SRPolicyID", src, TypeExtendedAssociationID)
	if err == nil && len(value) != 8 && len(value) != 20 {
		err = wire.Malformed("SRPolicyID", 0, "length %d, want 8 or 20", len(value))
	}
	if err != nil {
		return wire.Fail(id, err)
	}
	id.Color, id.Endpoint = wire.U32(value), wire.Addr(value[4:])
	return nil
}

// Validate refuses colour 0.
func (id *SRPolicyID) Validate() error {
	if id.Color == 0 {
		return wire.Invalid(pcep.CodeSRPolicyIDMismatch, "SRPolicyID.Color", "is 0")
	}
	return nil
}

// CandidatePathID is the SRPOLICY-CPATH-ID TLV, which an SR Policy association
// must carry (RFC 9862 section 4.5.2). Whether it is unique within its policy
// and stays the same for the session is for the caller to check.
type CandidatePathID struct {
	Origin ProtocolOrigin `json:"origin,omitzero"`
	// ASN is the originator's AS number, or 0.
	ASN uint32 `json:"asn"`
	// Originator must be set; 0.0.0.0 stands for none. The wire has IPv4 in the
	// last four of sixteen bytes, and so cannot carry IPv6 addresses in ::/96.
	Originator    netip.Addr `json:"originator,omitzero"`
	Discriminator uint32     `json:"discriminator"`
}

// ProtocolOrigin says how a candidate path reached its headend.
type ProtocolOrigin uint8

// The values that PCEP uses from IANA's SR Policy Protocol Origin registry.
const (
	OriginPCEP          ProtocolOrigin = 10 // the only one for a PCInitiate
	OriginBGP           ProtocolOrigin = 20
	OriginConfiguration ProtocolOrigin = 30
)

var originNames = names.Table{10: "PCEP", 20: "BGP", 30: "Configuration"}

// String returns the name, or the number if it has none.
func (o ProtocolOrigin) String() string { return originNames.Enum(uint32(o)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (o ProtocolOrigin) MarshalText() ([]byte, error) { return names.MarshalEnum(originNames, o) }

// UnmarshalText reads a name or a number.
func (o *ProtocolOrigin) UnmarshalText(text []byte) error {
	return names.ParseEnum(originNames, o, text)
}

const candidatePathIDLen = 28

// AppendBinary appends the TLV.
func (id *CandidatePathID) AppendBinary(dst []byte) ([]byte, error) {
	originator := id.Originator.As16()
	switch size := wire.AddrLen(id.Originator); {
	case size == 0:
		return dst, wire.BadAddr("CandidatePathID.Originator", 0)
	case size == 4:
		clear(originator[:12])
	case holdsIPv4(originator[:]):
		return dst, wire.Unencodable("CandidatePathID.Originator", "%v would be read as an IPv4 address", id.Originator)
	}
	dst = wire.AppendU32(dst, wire.TLVHeader(TypeCandidatePathID, candidatePathIDLen))
	dst = wire.AppendWords(dst, uint32(id.Origin)<<24, id.ASN)
	return wire.AppendU32(append(dst, originator[:]...), id.Discriminator), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (id *CandidatePathID) MarshalBinary() ([]byte, error) { return id.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (id *CandidatePathID) UnmarshalBinary(src []byte) error {
	value, err := wire.FixedTLVValue("CandidatePathID", src, TypeCandidatePathID, candidatePathIDLen)
	if err != nil {
		return wire.Fail(id, err)
	}
	originator := value[8:24]
	if holdsIPv4(originator) {
		originator = originator[12:]
	}
	id.Origin = ProtocolOrigin(value[0])
	id.ASN = wire.U32(value[4:])
	id.Originator = wire.Addr(originator)
	id.Discriminator = wire.U32(value[24:])
	return nil
}

func holdsIPv4(originator []byte) bool { return [12]byte(originator) == [12]byte{} }

// CandidatePathPreference is the SRPOLICY-CPATH-PREFERENCE TLV of an SR Policy
// association (RFC 9862 section 4.5.4). The highest wins.
type CandidatePathPreference uint32

// DefaultCandidatePathPreference applies to a candidate path without a
// [CandidatePathPreference] TLV.
const DefaultCandidatePathPreference CandidatePathPreference = 100

// AppendBinary appends the TLV.
func (p CandidatePathPreference) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeCandidatePathPreference, uint32(p))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (p CandidatePathPreference) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (p *CandidatePathPreference) UnmarshalBinary(src []byte) error {
	return unmarshalWord("CandidatePathPreference", src, TypeCandidatePathPreference, p)
}

// SRPolicyName is the SRPOLICY-POL-NAME TLV of an SR Policy association (RFC
// 9862 section 4.5.1). It cannot be empty.
type SRPolicyName []byte

// AppendBinary appends the TLV.
func (n SRPolicyName) AppendBinary(dst []byte) ([]byte, error) {
	return appendName("SRPolicyName", dst, TypeSRPolicyName, n)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (n SRPolicyName) MarshalBinary() ([]byte, error) { return n.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (n *SRPolicyName) UnmarshalBinary(src []byte) error {
	return unmarshalName("SRPolicyName", src, TypeSRPolicyName, n)
}

// Validate checks that the name is printable ASCII.
func (n SRPolicyName) Validate() error { return validateASCII("SRPolicyName", n) }

// String escapes the name as Go would, so that it is safe on a terminal.
func (n SRPolicyName) String() string { return jsonx.Printable(n) }

// LogValue gives slog the text of String.
func (n SRPolicyName) LogValue() slog.Value { return slog.StringValue(n.String()) }

// MarshalJSON writes a string, or {"hex": "…"} if the name is not UTF-8.
func (n SRPolicyName) MarshalJSON() ([]byte, error) { return jsonx.MarshalName(n) }

// UnmarshalJSON reads what MarshalJSON writes.
func (n *SRPolicyName) UnmarshalJSON(data []byte) error { return jsonx.UnmarshalName(data, n) }

// CandidatePathName is the SRPOLICY-CPATH-NAME TLV of an SR Policy association
// (RFC 9862 section 4.5.3). It cannot be empty.
type CandidatePathName []byte

// AppendBinary appends the TLV.
func (n CandidatePathName) AppendBinary(dst []byte) ([]byte, error) {
	return appendName("CandidatePathName", dst, TypeCandidatePathName, n)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (n CandidatePathName) MarshalBinary() ([]byte, error) { return n.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (n *CandidatePathName) UnmarshalBinary(src []byte) error {
	return unmarshalName("CandidatePathName", src, TypeCandidatePathName, n)
}

// Validate checks that the name is printable ASCII.
func (n CandidatePathName) Validate() error { return validateASCII("CandidatePathName", n) }

// String escapes the name as Go would, so that it is safe on a terminal.
func (n CandidatePathName) String() string { return jsonx.Printable(n) }

// LogValue gives slog the text of String.
func (n CandidatePathName) LogValue() slog.Value { return slog.StringValue(n.String()) }

// MarshalJSON writes a string, or {"hex": "…"} if the name is not UTF-8.
func (n CandidatePathName) MarshalJSON() ([]byte, error) { return jsonx.MarshalName(n) }

// UnmarshalJSON reads what MarshalJSON writes.
func (n *CandidatePathName) UnmarshalJSON(data []byte) error { return jsonx.UnmarshalName(data, n) }

func validateRawPolicyName(value []byte) error { return validateASCII("SRPolicyName", value) }
func validateRawPathName(value []byte) error   { return validateASCII("CandidatePathName", value) }

func validateASCII(element string, name []byte) error {
	if len(name) == 0 {
		return wire.Invalid(pcep.CodeMalformedObject, element, "is empty")
	}
	for i, c := range name {
		if c-' ' > '~'-' ' {
			return wire.Invalid(pcep.CodeMalformedObject, element, "byte %d is %#02x, not printable ASCII", i, c)
		}
	}
	return nil
}
