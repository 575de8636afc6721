package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// VendorInformation is the VENDOR-INFORMATION object (RFC 7470, RFC 9752). Any number may be in
// the Extra list of a message entry. If P is set and the receiver does not support the
// Enterprise, it is for the receiver to answer with Error-Type 4.
type VendorInformation struct {
	P bool `json:"p,omitzero"`
	I bool `json:"i,omitzero"`
	// Enterprise is the vendor's IANA Private Enterprise Number.
	Enterprise uint32 `json:"enterprise"`
	// Data means what the vendor says it does. Its length is a multiple of 4.
	Data pcep.Bytes `json:"data,omitempty"`
}

const vendorLen = 8 // without Data

// AppendBinary appends the object.
func (o *VendorInformation) AppendBinary(dst []byte) ([]byte, error) {
	if len(o.Data)%4 != 0 {
		return dst, unaligned("VendorInformation.Data", len(o.Data))
	}
	return wire.End("VendorInformation.Data", dst, append(begin(dst, ClassVendorInformation, 1, o.P, o.I, o.Enterprise), o.Data...))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *VendorInformation) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *VendorInformation) UnmarshalBinary(src []byte) error {
	if len(src) < vendorLen || !wire.IsObject(src, ClassVendorInformation, 1) {
		return wire.Fail(o, wire.BadObject("VendorInformation", src, ClassVendorInformation, 1, vendorLen))
	}
	o.P, o.I = headerFlags(src)
	o.Enterprise = wire.U32(src[4:])
	o.Data = append(o.Data[:0], src[vendorLen:]...)
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (o *VendorInformation) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *VendorInformation) LogValue() slog.Value { return describe.Value(o) }
