package tlv

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// VendorInformation is the VENDOR-INFORMATION-TLV (RFC 7470 section 4). It may
// be in the Extra of any object.
type VendorInformation struct {
	// Enterprise is the vendor's IANA Private Enterprise Number.
	Enterprise uint32 `json:"enterprise"`
	// Data means what the vendor says it does.
	Data pcep.Bytes `json:"data,omitempty"`
}

// AppendBinary appends the TLV.
func (v *VendorInformation) AppendBinary(dst []byte) ([]byte, error) {
	b := wire.AppendU32(wire.BeginTLV(dst, TypeVendorInformation), v.Enterprise)
	return wire.EndTLV("VendorInformation.Data", dst, append(b, v.Data...))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (v *VendorInformation) MarshalBinary() ([]byte, error) { return v.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (v *VendorInformation) UnmarshalBinary(src []byte) error {
	value, err := wire.TLVValue("VendorInformation", src, TypeVendorInformation)
	if err != nil {
		return wire.Fail(v, err)
	}
	if len(value) < 4 {
		return wire.Fail(v, wire.Malformed("VendorInformation", 0, "length %d is too short for an enterprise number", len(value)))
	}
	v.Enterprise = wire.U32(value)
	v.Data = append(v.Data[:0], value[4:]...)
	return nil
}
