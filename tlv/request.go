package tlv

import "github.com/pcepwire/pcepwire/internal/names"

// NoPathVector is the NO-PATH-VECTOR TLV: why a PCE found no path (RFC 5440 section 7.5).
type NoPathVector uint32

// The reasons in a NoPathVector.
const (
	NoPathPCEUnavailable       NoPathVector = 1 << 0
	NoPathUnknownDestination   NoPathVector = 1 << 1
	NoPathUnknownSource        NoPathVector = 1 << 2
	NoPathKeyExpansionFailed   NoPathVector = 1 << 4  // RFC 5520
	NoPathNoGCOMigration       NoPathVector = 1 << 5  // RFC 5557
	NoPathNoGCOSolution        NoPathVector = 1 << 6  // RFC 5557
	NoPathP2MPUnreachable      NoPathVector = 1 << 7  // RFC 8306
	NoPathDisjointNotFound     NoPathVector = 1 << 20 // RFC 8800
	NoPathDisjointNotSupported NoPathVector = 1 << 21 // RFC 8800
)

var noPathNames = names.Table{
	1 << 0:  "PCEUnavailable",
	1 << 1:  "UnknownDestination",
	1 << 2:  "UnknownSource",
	1 << 3:  "BRPCChainUnavailable",
	1 << 4:  "KeyExpansionFailed",
	1 << 5:  "NoGCOMigration",
	1 << 6:  "NoGCOSolution",
	1 << 7:  "P2MPUnreachable",
	1 << 8:  "NoRWAConstraintsMet",
	1 << 9:  "UnknownDestinationDomain",
	1 << 10: "UnresponsiveChildPCE",
	1 << 11: "NoDomainResource",
	1 << 12: "DestinationNotInDomain",
	1 << 13: "ProtectionMismatch",
	1 << 14: "NoResource",
	1 << 15: "GranularityNotSupported",
	1 << 16: "NoEndpointLabel",
	1 << 17: "NoEndpointLabelInRange",
	1 << 18: "NoLabelInRange",
	1 << 19: "LoadBalancingFailed",
	1 << 20: "DisjointNotFound",
	1 << 21: "DisjointNotSupported",
}

// AppendBinary appends the TLV.
func (v NoPathVector) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeNoPathVector, uint32(v))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (v NoPathVector) MarshalBinary() ([]byte, error) { return v.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (v *NoPathVector) UnmarshalBinary(src []byte) error {
	return unmarshalWord("NoPathVector", src, TypeNoPathVector, v)
}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (v NoPathVector) String() string { return noPathNames.Flags(uint32(v)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (v NoPathVector) MarshalText() ([]byte, error) { return names.MarshalFlags(noPathNames, v) }

// UnmarshalText reads names and numbers joined with "|".
func (v *NoPathVector) UnmarshalText(text []byte) error {
	return names.ParseFlags(noPathNames, v, text)
}

// RequestMissing is the REQ-MISSING TLV: the ID of a request that a
// synchronised set still lacks (RFC 5440 section 7.15).
type RequestMissing uint32

// AppendBinary appends the TLV.
func (r RequestMissing) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeRequestMissing, uint32(r))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (r RequestMissing) MarshalBinary() ([]byte, error) { return r.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (r *RequestMissing) UnmarshalBinary(src []byte) error {
	return unmarshalWord("RequestMissing", src, TypeRequestMissing, r)
}
