package tlv

import "github.com/pcepwire/pcepwire/internal/names"

// SRPolicyCapability is the SRPOLICY-CAPABILITY TLV (RFC 9862 section 5.1). It is
// in the Extra of an OPEN object, beside an [AssociationTypeList] that has
// [AssociationSRPolicy]. The caller ignores the TLVs whose flag was not agreed.
type SRPolicyCapability uint32

// The flags of an SRPolicyCapability.
const (
	SRPolicyComputationPriority SRPolicyCapability = 1 << 0 // P
	SRPolicyExplicitNull        SRPolicyCapability = 1 << 1 // E
	SRPolicyInvalidation        SRPolicyCapability = 1 << 2 // I
	SRPolicyStateless           SRPolicyCapability = 1 << 4 // L
)

var srPolicyNames = names.Table{1 << 0: "ComputationPriority", 1 << 1: "ExplicitNull", 1 << 2: "Invalidation", 1 << 4: "Stateless"}

// AppendBinary appends the TLV.
func (c SRPolicyCapability) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeSRPolicyCapability, uint32(c))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (c SRPolicyCapability) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (c *SRPolicyCapability) UnmarshalBinary(src []byte) error {
	return unmarshalWord("SRPolicyCapability", src, TypeSRPolicyCapability, c)
}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (c SRPolicyCapability) String() string { return srPolicyNames.Flags(uint32(c)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (c SRPolicyCapability) MarshalText() ([]byte, error) {
	return names.MarshalFlags(srPolicyNames, c)
}

// UnmarshalText reads names and numbers joined with "|".
func (c *SRPolicyCapability) UnmarshalText(text []byte) error {
	return names.ParseFlags(srPolicyNames, c, text)
}

// ComputationPriority is the COMPUTATION-PRIORITY TLV (RFC 9862 section 5.2.1).
// It is in the Extra of an LSP object. The lowest is recomputed first.
type ComputationPriority uint8

// DefaultComputationPriority applies to an LSP without a [ComputationPriority] TLV.
const DefaultComputationPriority ComputationPriority = 128

// AppendBinary appends the TLV.
func (p ComputationPriority) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeComputationPriority, uint32(p)<<24)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (p ComputationPriority) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (p *ComputationPriority) UnmarshalBinary(src []byte) error {
	word, err := decodeWord("ComputationPriority", src, TypeComputationPriority)
	*p = ComputationPriority(word >> 24)
	return err
}

// ExplicitNullPolicy is the EXPLICIT-NULL-LABEL-POLICY TLV: which unlabelled
// packets get an Explicit NULL label (RFC 9862 section 5.2.2). It is in the Extra
// of an LSP object. A receiver ignores unknown values, and any for SRv6.
type ExplicitNullPolicy uint8

// The values in IANA's SR Policy ENLP Values registry.
const (
	ExplicitNullIPv4 ExplicitNullPolicy = 1
	ExplicitNullIPv6 ExplicitNullPolicy = 2
	ExplicitNullBoth ExplicitNullPolicy = 3
	ExplicitNullNone ExplicitNullPolicy = 4
)

var explicitNullNames = names.Table{1: "IPv4", 2: "IPv6", 3: "Both", 4: "None"}

// AppendBinary appends the TLV.
func (p ExplicitNullPolicy) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeExplicitNullPolicy, uint32(p)<<24)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (p ExplicitNullPolicy) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (p *ExplicitNullPolicy) UnmarshalBinary(src []byte) error {
	word, err := decodeWord("ExplicitNullPolicy", src, TypeExplicitNullPolicy)
	*p = ExplicitNullPolicy(word >> 24)
	return err
}

// String returns the name, or the number if it has none.
func (p ExplicitNullPolicy) String() string { return explicitNullNames.Enum(uint32(p)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (p ExplicitNullPolicy) MarshalText() ([]byte, error) {
	return names.MarshalEnum(explicitNullNames, p)
}

// UnmarshalText reads a name or a number.
func (p *ExplicitNullPolicy) UnmarshalText(text []byte) error {
	return names.ParseEnum(explicitNullNames, p, text)
}

// Invalidation is the INVALIDATION TLV, for a policy that drops its traffic
// while it has no valid path (RFC 9862 section 5.2.3). It is in the Extra of an
// LSP object.
type Invalidation struct {
	// Oper is what the LSP is doing. A PCE leaves it zero.
	Oper InvalidationFlags `json:"oper,omitzero"`
	// Config is what the LSP is to do when it becomes invalid.
	Config InvalidationFlags `json:"config,omitzero"`
}

// InvalidationFlags are the flags of either field of an [Invalidation].
type InvalidationFlags uint8

// InvalidationDrop (D) means dropping in Oper, and drop enabled in Config.
const InvalidationDrop InvalidationFlags = 1 << 0

var invalidationNames = names.Table{1 << 0: "Drop"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f InvalidationFlags) String() string { return invalidationNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f InvalidationFlags) MarshalText() ([]byte, error) {
	return names.MarshalFlags(invalidationNames, f)
}

// UnmarshalText reads names and numbers joined with "|".
func (f *InvalidationFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(invalidationNames, f, text)
}

// AppendBinary appends the TLV.
func (v *Invalidation) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeInvalidation, uint32(v.Oper)<<24|uint32(v.Config)<<16)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (v *Invalidation) MarshalBinary() ([]byte, error) { return v.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (v *Invalidation) UnmarshalBinary(src []byte) error {
	word, err := decodeWord("Invalidation", src, TypeInvalidation)
	v.Oper, v.Config = InvalidationFlags(word>>24), InvalidationFlags(word>>16)
	return err
}
