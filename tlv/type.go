package tlv

import (
	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/names"
)

// Type identifies a TLV. Every type in IANA's registry prints by name.
type Type uint16

// The TLV types that have a codec in this package.
const (
	TypeNoPathVector            Type = 1
	TypeOverloadedDuration      Type = 2
	TypeRequestMissing          Type = 3
	TypeOFList                  Type = 4
	TypeVendorInformation       Type = 7
	TypeStatefulCapability      Type = 16
	TypeSymbolicPathName        Type = 17
	TypeIPv4LSPIdentifiers      Type = 18
	TypeIPv6LSPIdentifiers      Type = 19
	TypeLSPErrorCode            Type = 20
	TypeRSVPErrorSpec           Type = 21
	TypeLSPDBVersion            Type = 23
	TypeSpeakerEntityID         Type = 24
	TypeSRCapability            Type = 26
	TypePathSetupType           Type = 28
	TypePathSetupCapability     Type = 34
	TypeAutoBandwidthCapability Type = 36
	TypeAutoBandwidthAttributes Type = 37
)

// String returns the name, or the number if it has none.
func (t Type) String() string { return iana.TLVs.Enum(uint32(t)) }

// MarshalText returns the text of String.
func (t Type) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads a name or a number.
func (t *Type) UnmarshalText(text []byte) error { return names.ParseEnum(iana.TLVs, t, text) }
