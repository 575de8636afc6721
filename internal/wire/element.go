package wire

import "github.com/pcepwire/pcepwire/pcep"

// New returns an empty T, for the tables of elements.
func New[T any, P interface {
	*T
	pcep.Element
}]() pcep.Element {
	return P(new(T))
}

// TLVNeeded is the column of package tlv's table that package object reads: by
// TLV type, a bit for each object class in which a receiver depends on the TLV.
// It is filled in at start-up, and is here only to stay out of the public API.
var TLVNeeded [128]uint64

// SRv6CapabilityType is the type of the sub-TLV SRv6-PCE-CAPABILITY. IANA has not assigned
// the number to a TLV, so package tlv exports no constant for it.
const SRv6CapabilityType = 27
