package tlv

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// PolicyParameters is the POLICY-PARAMETERS-TLV of a policy association (RFC
// 9005 section 5.1). The peers agree on its format beforehand, so the caller
// checks it.
type PolicyParameters struct {
	Data pcep.Bytes `json:"data,omitempty"`
}

// AppendBinary appends the TLV.
func (p *PolicyParameters) AppendBinary(dst []byte) ([]byte, error) {
	return wire.AppendTLV("PolicyParameters.Data", dst, uint16(TypePolicyParameters), p.Data)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (p *PolicyParameters) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (p *PolicyParameters) UnmarshalBinary(src []byte) error {
	value, err := wire.TLVValue("PolicyParameters", src, TypePolicyParameters)
	p.Data = append(p.Data[:0], value...)
	return err
}
