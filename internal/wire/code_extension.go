package wire

// The codes of the extensions that are read from Extra.
const (
	DisjointnessMissing Code = 6<<8 | 15
	SRPolicyTLVMissing  Code = 6<<8 | 21
	IncompatibleOF      Code = 10<<8 | 32
	// UnknownEXRSSubobject takes the subobject's type as its value.
	UnknownEXRSSubobject    Code = 11 << 8
	InvalidClassType        Code = 12<<8 | 2
	CannotJoinAssociation   Code = 26<<8 | 7
	AssociationMismatch     Code = 26<<8 | 14
	AssociationSetupType    Code = 26<<8 | 16
	SRPolicyIDMismatch      Code = 26<<8 | 20
	CandidatePathIDMismatch Code = 26<<8 | 21
	InvalidBinding          Code = 32<<8 | 1
	CannotRemoveBinding     Code = 32<<8 | 4
	InconsistentBindings    Code = 32<<8 | 5
)
