package tlv

import (
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// PathBinding is the TE-PATH-BINDING TLV: a binding label or SID (RFC 9604
// section 4). The Extra of an LSP object may have several. Only the fields of
// its Type may be set; with none of them it is empty, and asks the peer to
// choose a value.
type PathBinding struct {
	Type  BindingType  `json:"type"`
	Flags BindingFlags `json:"flags,omitzero"`

	// Label is for BindingLabel and BindingLabelStackEntry.
	Label pcep.Optional[uint32] `json:"label,omitzero"`
	// TrafficClass, BottomOfStack and TTL complete a BindingLabelStackEntry.
	TrafficClass  uint8 `json:"trafficClass,omitzero"`
	BottomOfStack bool  `json:"bottomOfStack,omitzero"`
	TTL           uint8 `json:"ttl,omitzero"`

	// SID is for BindingSRv6SID and BindingSRv6SIDStructure.
	SID netip.Addr `json:"sid,omitzero"`
	// Behavior, from IANA's SRv6 Endpoint Behaviors, and the lengths in bits of
	// the SID's parts complete a BindingSRv6SIDStructure.
	Behavior     uint16 `json:"behavior,omitzero"`
	LocatorBlock uint8  `json:"locatorBlock,omitzero"`
	LocatorNode  uint8  `json:"locatorNode,omitzero"`
	Function     uint8  `json:"function,omitzero"`
	Argument     uint8  `json:"argument,omitzero"`

	// Data is the value of any other type.
	Data pcep.Bytes `json:"data,omitempty"`
}

// BindingType says what a [PathBinding] holds.
type BindingType uint8

// The binding types.
const (
	BindingLabel            BindingType = 0
	BindingLabelStackEntry  BindingType = 1
	BindingSRv6SID          BindingType = 2
	BindingSRv6SIDStructure BindingType = 3
)

var bindingTypeNames = names.Table{0: "Label", 1: "LabelStackEntry", 2: "SRv6SID", 3: "SRv6SIDStructure"}

// String returns the name, or the number if it has none.
func (t BindingType) String() string { return bindingTypeNames.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t BindingType) MarshalText() ([]byte, error) { return names.MarshalEnum(bindingTypeNames, t) }

// UnmarshalText reads a name or a number.
func (t *BindingType) UnmarshalText(text []byte) error {
	return names.ParseEnum(bindingTypeNames, t, text)
}

// BindingFlags are the flags of a [PathBinding].
type BindingFlags uint8

// BindingRemove (R) withdraws the binding, in a PCRpt or a PCUpd.
const BindingRemove BindingFlags = 1 << 7

var bindingFlagNames = names.Table{1 << 6: "SpecifiedBSIDOnly", 1 << 7: "Remove"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f BindingFlags) String() string { return bindingFlagNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f BindingFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(bindingFlagNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *BindingFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(bindingFlagNames, f, text)
}

// IsEmpty reports whether the TLV has no binding value.
func (p *PathBinding) IsEmpty() bool { return !p.Label.Present && !p.SID.IsValid() && len(p.Data) == 0 }

// AppendBinary appends the TLV.
func (p *PathBinding) AppendBinary(dst []byte) ([]byte, error) {
	if field := p.strayField(); field != "" {
		return dst, wire.Unencodable("PathBinding."+field, "has no place in this binding of type %v", p.Type)
	}
	b := append(wire.BeginTLV(dst, TypePathBinding), byte(p.Type), byte(p.Flags), 0, 0)
	switch label := p.Label.Value; {
	case p.Label.Present:
		if label>>20 != 0 {
			return dst, wire.TooWide("PathBinding.Label", label, 20)
		}
		if p.TrafficClass>>3 != 0 {
			return dst, wire.TooWide("PathBinding.TrafficClass", uint32(p.TrafficClass), 3)
		}
		b = wire.AppendU32(b, label<<12|uint32(p.TrafficClass)<<9|wire.Bit(p.BottomOfStack, 1<<8)|uint32(p.TTL))
		if p.Type == BindingLabel {
			b = b[:len(b)-1]
		}
	case p.SID.IsValid():
		if wire.AddrLen(p.SID) != 16 {
			return dst, wire.BadAddr("PathBinding.SID", 16)
		}
		b = wire.AppendAddr(b, p.SID)
		if p.Type == BindingSRv6SIDStructure {
			b = append(wire.AppendU32(b, uint32(p.Behavior)), p.LocatorBlock, p.LocatorNode, p.Function, p.Argument)
		}
	}
	return wire.EndTLV("PathBinding.Data", dst, append(b, p.Data...))
}

// strayField names a field that is set, but that the wire would not carry.
func (p *PathBinding) strayField() string {
	entry := p.Type == BindingLabelStackEntry && p.Label.Present
	structure := p.Type == BindingSRv6SIDStructure && p.SID.IsValid()
	for _, f := range [...]struct {
		name         string
		set, allowed bool
	}{
		{"Label", p.Label.Present, p.Type <= BindingLabelStackEntry},
		{"TrafficClass", p.TrafficClass != 0, entry},
		{"BottomOfStack", p.BottomOfStack, entry},
		{"TTL", p.TTL != 0, entry},
		{"SID", p.SID.IsValid(), p.Type == BindingSRv6SID || p.Type == BindingSRv6SIDStructure},
		{"Behavior", p.Behavior != 0, structure},
		{"LocatorBlock", p.LocatorBlock != 0, structure},
		{"LocatorNode", p.LocatorNode != 0, structure},
		{"Function", p.Function != 0, structure},
		{"Argument", p.Argument != 0, structure},
		{"Data", len(p.Data) != 0, p.Type > BindingSRv6SIDStructure},
	} {
		if f.set && !f.allowed {
			return f.name
		}
	}
	return ""
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (p *PathBinding) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (p *PathBinding) UnmarshalBinary(src []byte) error {
	value, err := wire.TLVValue("PathBinding", src, TypePathBinding)
	if err == nil && !bindingFits(value) {
		err = wire.Malformed("PathBinding", 0, "length %d does not fit its binding type", len(value))
	}
	if err != nil {
		return wire.Fail(p, err)
	}
	data := p.Data[:0]
	*p = PathBinding{}
	p.Type, p.Flags, p.Data = BindingType(value[0]), BindingFlags(value[1]), data
	if len(value) > 4 {
		p.read(value[4:])
	}
	return nil
}

var bindingLengths = [...]int{BindingLabel: 7, BindingLabelStackEntry: 8, BindingSRv6SID: 20, BindingSRv6SIDStructure: 28}

func bindingFits(value []byte) bool {
	return len(value) == 4 || len(value) > 4 && (int(value[0]) >= len(bindingLengths) || len(value) == bindingLengths[value[0]])
}

// read decodes a binding value that fits p's Type.
func (p *PathBinding) read(b []byte) {
	switch p.Type {
	case BindingLabelStackEntry:
		p.TrafficClass, p.BottomOfStack, p.TTL = b[2]>>1&7, b[2]&1 != 0, b[3]
		fallthrough
	case BindingLabel:
		p.Label.Value, p.Label.Present = uint32(wire.U16(b))<<4|uint32(b[2]>>4), true
	case BindingSRv6SIDStructure:
		p.Behavior = wire.U16(b[18:])
		p.LocatorBlock, p.LocatorNode, p.Function, p.Argument = b[20], b[21], b[22], b[23]
		fallthrough
	case BindingSRv6SID:
		p.SID = wire.IPv6(b)
	default:
		p.Data = append(p.Data, b...)
	}
}

// Validate refuses a reserved label, and a SID structure that has more than 128
// bits or the unknown behaviour 0 (RFC 9604 sections 4.1 and 5). Whether the
// value can be allocated or removed is for the caller to say.
func (p *PathBinding) Validate() error {
	if p.Label.Present && p.Label.Value < 16 {
		return wire.Invalid(pcep.CodeBadLabel, "PathBinding.Label", "%d is reserved", p.Label.Value)
	}
	if p.Type != BindingSRv6SIDStructure || !p.SID.IsValid() {
		return nil
	}
	if total := int(p.LocatorBlock) + int(p.LocatorNode) + int(p.Function) + int(p.Argument); total > 128 {
		return wire.Invalid(pcep.CodeBadSIDStructure, "PathBinding.SID", "its parts add up to %d bits", total)
	}
	if p.Behavior == 0 {
		return wire.Invalid(pcep.CodeBadSIDStructure, "PathBinding.Behavior", "is 0, which stands for unknown")
	}
	return nil
}
