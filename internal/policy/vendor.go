package policy

import (
	"bytes"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// Cisco's numbers, which package vendorext exports and explains. Juniper's are in package tlvcheck.
const (
	EnterpriseCisco = 9
	CiscoBinding    = 65505
	CiscoXEBinding  = 31
)

// The TLVs within Cisco's VENDOR-INFORMATION object.
const (
	CiscoColor      = 1
	CiscoPolicyName = 2
	CiscoPreference = 3
)

// CiscoLen is the size of that object's header and enterprise number.
const CiscoLen = 8

// IsCisco reports whether r is exactly one VENDOR-INFORMATION object of Cisco's.
func IsCisco(r object.Raw) bool {
	return r.Class() == object.ClassVendorInformation && r.Type() == 1 &&
		len(r) >= CiscoLen && wire.NextObject(r) == len(r) && wire.U32(r.Body()) == EnterpriseCisco
}

// CiscoName returns the policy's name if r, a TLV of Cisco's object, has one. It
// aliases r, and leaves out the NUL that Cisco counts in the length.
func CiscoName(r tlv.Raw) tlv.SRPolicyName {
	if r.Type() != CiscoPolicyName {
		return nil
	}
	return bytes.TrimRight(r.Value(), "\x00")
}
