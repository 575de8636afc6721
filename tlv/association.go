package tlv

import (
	"math"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// AssociationType says what the LSPs of an association group have to do with
// each other. Every type in IANA's registry prints by name.
type AssociationType uint16

// The association types whose TLVs this package encodes and decodes.
const (
	AssociationPathProtection           AssociationType = 1 // RFC 8745
	AssociationDisjoint                 AssociationType = 2 // RFC 8800
	AssociationPolicy                   AssociationType = 3 // RFC 9005
	AssociationSingleSidedBidirectional AssociationType = 4 // RFC 9059
	AssociationDoubleSidedBidirectional AssociationType = 5 // RFC 9059
	AssociationSRPolicy                 AssociationType = 6 // RFC 9862
)

var associationNames = names.Table{
	1: "PathProtection", 2: "Disjoint", 3: "Policy", 4: "SingleSidedBidirectional", 5: "DoubleSidedBidirectional",
	6: "SRPolicy", 7: "VirtualNetwork", 8: "SRBidirectional", 9: "P2MPSRPolicy",
}

// String returns the name, or the number if it has none.
func (t AssociationType) String() string { return associationNames.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t AssociationType) MarshalText() ([]byte, error) { return names.MarshalEnum(associationNames, t) }

// UnmarshalText reads a name or a number.
func (t *AssociationType) UnmarshalText(text []byte) error {
	return names.ParseEnum(associationNames, t, text)
}

// AssociationTypeList is the ASSOC-Type-List TLV: the association types that a
// speaker supports (RFC 8697 section 4.1). It is in the Extra of an OPEN object.
type AssociationTypeList []AssociationType

// AppendBinary appends the TLV.
func (l AssociationTypeList) AppendBinary(dst []byte) ([]byte, error) {
	return appendList16("AssociationTypeList", dst, TypeAssociationTypeList, l)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (l AssociationTypeList) MarshalBinary() ([]byte, error) { return l.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (l *AssociationTypeList) UnmarshalBinary(src []byte) error {
	return unmarshalList16("AssociationTypeList", src, TypeAssociationTypeList, l)
}

// AssociationRanges is the OP-CONF-ASSOC-RANGE TLV: the association IDs that a
// speaker leaves to its operator (RFC 8697 section 5). It is in the Extra of an
// OPEN object.
type AssociationRanges []AssociationRange

// AssociationRange is Count association IDs of one type, from Start up.
type AssociationRange struct {
	Type  AssociationType `json:"type"`
	Start uint16          `json:"start"`
	Count uint16          `json:"count"`
}

const associationRangeLen = 8

// AppendBinary appends the TLV.
func (l AssociationRanges) AppendBinary(dst []byte) ([]byte, error) {
	b := wire.BeginTLV(dst, TypeAssociationRanges)
	for _, r := range l {
		b = wire.AppendWords(b, uint32(r.Type), uint32(r.Start)<<16|uint32(r.Count))
	}
	return wire.EndTLV("AssociationRanges", dst, b)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (l AssociationRanges) MarshalBinary() ([]byte, error) { return l.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (l *AssociationRanges) UnmarshalBinary(src []byte) error {
	value, err := wire.TLVValue("AssociationRanges", src, TypeAssociationRanges)
	if err == nil && len(value)%associationRangeLen != 0 {
		err = wire.Malformed("AssociationRanges", 0, "length %d is not a multiple of 8", len(value))
	}
	if err != nil {
		return wire.Fail(l, err)
	}
	*l = wire.Resize(*l, len(value)/associationRangeLen)
	for i := range *l {
		(*l)[i] = rangeAt(value, i)
	}
	return nil
}

func rangeAt(value []byte, i int) AssociationRange {
	b := value[i*associationRangeLen:]
	return AssociationRange{Type: AssociationType(wire.U16(b[2:])), Start: wire.U16(b[4:]), Count: wire.U16(b[6:])}
}

// Validate refuses a range that is empty, holds a reserved ID or overlaps
// another of its type (RFC 8697 section 5.1). It looks at the disjoint and
// bidirectional types: a receiver has to ignore the ranges of the others.
func (l AssociationRanges) Validate() error {
	return validateRanges(len(l), func(i int) AssociationRange { return l[i] })
}

func validateRawRanges(value []byte) error {
	return validateRanges(len(value)/associationRangeLen, func(i int) AssociationRange { return rangeAt(value, i) })
}

func validateRanges(n int, at func(int) AssociationRange) error {
	for _, t := range [...]AssociationType{AssociationDisjoint, AssociationSingleSidedBidirectional, AssociationDoubleSidedBidirectional} {
		var taken idSet
		for i := range n {
			r := at(i)
			if r.Type != t {
				continue
			}
			end := int(r.Start) + int(r.Count)
			if r.Start == 0 || r.Count == 0 || end > math.MaxUint16 {
				return wire.Invalid(pcep.CodeMalformedMessage, wire.Index("AssociationRanges", i),
					"%d IDs from %d are not a range within 1 to 65534", r.Count, r.Start)
			}
			if n > 1 && !taken.add(int(r.Start), end) {
				return wire.Invalid(pcep.CodeMalformedMessage, wire.Index("AssociationRanges", i), "overlaps an earlier range")
			}
		}
	}
	return nil
}

// idSet has a bit for each association ID, so that 8,191 ranges are not compared in pairs.
type idSet [1 << 16 / 64]uint64

// add puts in the IDs from start up to end, a word at a time, and reports whether all were new.
func (s *idSet) add(start, end int) bool {
	for id := start; id < end; id = id/64*64 + 64 {
		mask := uint64(math.MaxUint64) >> (64 - min(end-id, 64)) << (id % 64)
		if s[id/64]&mask != 0 {
			return false
		}
		s[id/64] |= mask
	}
	return true
}

// GlobalAssociationSource is the Global Association Source TLV, usually an AS
// number (RFC 8697 section 6.1.1). It is in the Extra of an ASSOCIATION object.
type GlobalAssociationSource uint32

// AppendBinary appends the TLV.
func (s GlobalAssociationSource) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeGlobalAssociationSource, uint32(s))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (s GlobalAssociationSource) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (s *GlobalAssociationSource) UnmarshalBinary(src []byte) error {
	return unmarshalWord("GlobalAssociationSource", src, TypeGlobalAssociationSource, s)
}

// ExtendedAssociationID is the Extended Association ID TLV (RFC 8697 section
// 6.1.2). It is in the Extra of an ASSOCIATION object. In an SR Policy
// association, read it as an [SRPolicyID].
type ExtendedAssociationID struct {
	Data pcep.Bytes `json:"data,omitempty"`
}

// AppendBinary appends the TLV.
func (id *ExtendedAssociationID) AppendBinary(dst []byte) ([]byte, error) {
	return wire.AppendTLV("ExtendedAssociationID.Data", dst, uint16(TypeExtendedAssociationID), id.Data)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (id *ExtendedAssociationID) MarshalBinary() ([]byte, error) { return id.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (id *ExtendedAssociationID) UnmarshalBinary(src []byte) error {
	value, err := wire.TLVValue("ExtendedAssociationID", src, TypeExtendedAssociationID)
	id.Data = append(id.Data[:0], value...)
	return err
}
