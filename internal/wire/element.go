package wire

import "github.com/pcepwire/pcepwire/pcep"

// New returns an empty T, for the tables of elements.
func New[T any, P interface {
	*T
	pcep.Element
}]() pcep.Element {
	return P(new(T))
}

// Package tlv fills these in at start-up, from its table of TLVs. Package tlvcheck reads
// them, and they are here only to stay out of the public API.
var (
	// TLVRow gives each type of TLV its row, which is small enough to be a bit in a set. A
	// type below 64 has the row of its own number. Higher types without a codec have row 0.
	TLVRow [1 << 16]uint8
	// TLVNeeded has, by row, a bit for each object class in which a receiver depends on the TLV.
	TLVNeeded [1 << 8]uint64
)

// SRv6CapabilityType is the type of the sub-TLV SRv6-PCE-CAPABILITY. IANA has not assigned
// the number to a TLV, so package tlv exports no constant for it.
const SRv6CapabilityType = 27
