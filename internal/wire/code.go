package wire

import "github.com/pcepwire/pcepwire/pcep"

// Code is a pcep.ErrorCode as a constant: the type, then the value.
type Code uint16

// Pair returns c in its public form.
func (c Code) Pair() pcep.ErrorCode { return pcep.ErrorCode{Type: uint8(c >> 8), Value: uint8(c)} }

// The codes that the checks answer with, from IANA's registry.
const (
	// MalformedMessage also answers an invalid Open (RFC 5440 section 7.15).
	MalformedMessage       Code = 1<<8 | 1
	VersionNotSupported    Code = 1<<8 | 8
	CapabilityNotSupported Code = 2 << 8
	UnknownClass           Code = 3<<8 | 1
	UnknownObjectType      Code = 3<<8 | 2
	UnsupportedClass       Code = 4<<8 | 1
	UnsupportedObjectType  Code = 4<<8 | 2
	// ObjectMissing is for a mandatory object that has no value of its own.
	ObjectMissing          Code = 6 << 8
	RPMissing              Code = 6<<8 | 1
	RROMissing             Code = 6<<8 | 2
	EndPointsMissing       Code = 6<<8 | 3
	LSPMissing             Code = 6<<8 | 8
	EROMissing             Code = 6<<8 | 9
	SRPMissing             Code = 6<<8 | 10
	IdentifiersMissing     Code = 6<<8 | 11
	P2MPIdentifiersMissing Code = 6<<8 | 14
	DisjointnessMissing    Code = 6<<8 | 15
	SRPolicyTLVMissing     Code = 6<<8 | 21
	UnknownRequest         Code = 8 << 8
	WrongPFlag             Code = 10<<8 | 1
	BadLabel               Code = 10<<8 | 2
	EROMixesSR             Code = 10<<8 | 5
	SREROEmpty             Code = 10<<8 | 6
	SRRROEmpty             Code = 10<<8 | 7
	NameMissing            Code = 10<<8 | 8
	RROMixesSR             Code = 10<<8 | 10
	// MalformedObject also serves where an RFC has a rule but no code for it.
	MalformedObject       Code = 10<<8 | 11
	SRCapabilityMissing   Code = 10<<8 | 12
	UnsupportedSRNAI      Code = 10<<8 | 13
	InconsistentSIDs      Code = 10<<8 | 20
	ZeroMSD               Code = 10<<8 | 21
	IncompatibleOF        Code = 10<<8 | 32
	SRv6CapabilityMissing Code = 10<<8 | 34
	SRv6RROEmpty          Code = 10<<8 | 35
	RROMixesSRv6          Code = 10<<8 | 36
	BadSIDStructure       Code = 10<<8 | 37
	UnsupportedSRv6NAI    Code = 10<<8 | 41
	SRv6EROEmpty          Code = 10<<8 | 42
	EROMixesSRv6          Code = 10<<8 | 43
	// UnknownEXRSSubobject takes the subobject's type as its value.
	UnknownEXRSSubobject    Code = 11 << 8
	InvalidClassType        Code = 12<<8 | 2
	UnknownPLSPID           Code = 19<<8 | 3
	NonZeroPLSPID           Code = 19<<8 | 8
	AutoBandwidthNotOffered Code = 19<<8 | 14
	SRv6NotOffered          Code = 19<<8 | 19
	BadDBVersion            Code = 20<<8 | 6
	MismatchedSetupType     Code = 21<<8 | 2
	SpeakerNotInitiator     Code = 23<<8 | 2
	CannotJoinAssociation   Code = 26<<8 | 7
	AssociationMismatch     Code = 26<<8 | 14
	AssociationSetupType    Code = 26<<8 | 16
	SRPolicyIDMismatch      Code = 26<<8 | 20
	CandidatePathIDMismatch Code = 26<<8 | 21
	InvalidBinding          Code = 32<<8 | 1
	CannotRemoveBinding     Code = 32<<8 | 4
	InconsistentBindings    Code = 32<<8 | 5
)
