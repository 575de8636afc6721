package tlv

import (
	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/names"
)

// Type identifies a TLV. Every type in IANA's registry prints by name.
type Type uint16

// The TLV types that this package encodes and decodes.
const (
	TypeNoPathVector              Type = 1
	TypeOverloadedDuration        Type = 2
	TypeRequestMissing            Type = 3
	TypeOFList                    Type = 4
	TypeOrder                     Type = 5
	TypeP2MPCapability            Type = 6
	TypeVendorInformation         Type = 7
	TypeStatefulCapability        Type = 16
	TypeSymbolicPathName          Type = 17
	TypeIPv4LSPIdentifiers        Type = 18
	TypeIPv6LSPIdentifiers        Type = 19
	TypeLSPErrorCode              Type = 20
	TypeRSVPErrorSpec             Type = 21
	TypeLSPDBVersion              Type = 23
	TypeSpeakerEntityID           Type = 24
	TypeSRCapability              Type = 26
	TypePathSetupType             Type = 28
	TypeAssociationRanges         Type = 29
	TypeGlobalAssociationSource   Type = 30
	TypeExtendedAssociationID     Type = 31
	TypeIPv4P2MPLSPIdentifiers    Type = 32
	TypeIPv6P2MPLSPIdentifiers    Type = 33
	TypePathSetupCapability       Type = 34
	TypeAssociationTypeList       Type = 35
	TypeAutoBandwidthCapability   Type = 36
	TypeAutoBandwidthAttributes   Type = 37
	TypePathProtection            Type = 38
	TypeDisjointnessConfiguration Type = 46
	TypeDisjointnessStatus        Type = 47
	TypePolicyParameters          Type = 48
	TypeBidirectional             Type = 54
	TypePathBinding               Type = 55
	TypeSRPolicyName              Type = 56
	TypeCandidatePathID           Type = 57
	TypeCandidatePathName         Type = 58
	TypeCandidatePathPreference   Type = 59
	TypeMultipathCapability       Type = 60
	TypeMultipathWeight           Type = 61
	TypeMultipathOppositePath     Type = 63
	TypeLSPExtendedFlags          Type = 64
	TypeSRAlgorithm               Type = 66
	TypeColor                     Type = 67
	TypeComputationPriority       Type = 68
	TypeExplicitNullPolicy        Type = 69
	TypeInvalidation              Type = 70
	TypeSRPolicyCapability        Type = 71
	TypeMultipathForwardClass     Type = 76
)

// String returns the name, or the number if it has none.
func (t Type) String() string { return iana.TLVs.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t Type) MarshalText() ([]byte, error) { return names.MarshalEnum(iana.TLVs, t) }

// UnmarshalText reads a name or a number.
func (t *Type) UnmarshalText(text []byte) error { return names.ParseEnum(iana.TLVs, t, text) }
