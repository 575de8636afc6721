package draft

import (
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/tlv"
)

// Capability is the DELAY-MEASUREMENT-CAPABILITY or LOSS-MEASUREMENT-CAPABILITY TLV
// (draft-gandhi-pce-pm-02 sections 3.1.1 and 4.1.1), or the AUTO-BANDWIDTH-CAPABILITY TLV
// (draft-ietf-pce-stateful-pce-auto-bandwidth-04 section 5.1.1). They differ only in Type,
// and go in the Extra of an OPEN object.
type Capability struct {
	Type  tlv.Type        `json:"type,omitzero"`
	Flags CapabilityFlags `json:"flags,omitzero"`
}

// CapabilityFlags are the flags of a [Capability]. The codec keeps reserved
// bits, which must be ignored and never originated: see [Numbers.Negotiate].
type CapabilityFlags uint32

// CapabilityReports is the D flag for delay and the L flag for loss: a PCC
// allows measurements to be reported, a PCE can receive them. Auto-bandwidth has no flag.
const CapabilityReports CapabilityFlags = 1 << 0

var capabilityNames = names.Table{1 << 0: "Reports"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f CapabilityFlags) String() string { return capabilityNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f CapabilityFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(capabilityNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *CapabilityFlags) UnmarshalText(text []byte) error {
	return names.ParseFlags(capabilityNames, f, text)
}

// AppendBinary appends the capability TLV, with its header.
func (c *Capability) AppendBinary(dst []byte) ([]byte, error) {
	return appendTLV("Capability", dst, c.Type, uint32(c.Flags))
}

// MarshalBinary returns the capability TLV, with its header, in a new slice.
func (c *Capability) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary decodes one capability TLV, with its header.
func (c *Capability) UnmarshalBinary(src []byte) error {
	*c = Capability{}
	t, value, err := fixedTLVValue("Capability", src, 4)
	if err == nil {
		*c = Capability{Type: t, Flags: CapabilityFlags(word(value, 0))}
	}
	return err
}
