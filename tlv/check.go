package tlv

import "github.com/pcepwire/pcepwire/internal/wire"

// WellFormed reports whether r is one padded TLV that fits the layout of its
// type. A type without a codec here has no layout to break.
func (r Raw) WellFormed() bool {
	if !r.framed() {
		return false
	}
	value := r.Value()
	switch r.Type() {
	case TypeNoPathVector, TypeOverloadedDuration, TypeRequestMissing, TypeStatefulCapability,
		TypeLSPErrorCode, TypeSRCapability, TypePathSetupType, TypeAutoBandwidthCapability:
		return len(value) == 4
	case TypeLSPDBVersion:
		return len(value) == 8
	case TypeIPv4LSPIdentifiers:
		return len(value) == ipv4IdentifiersLen
	case TypeIPv6LSPIdentifiers:
		return len(value) == ipv6IdentifiersLen
	case TypeSymbolicPathName, TypeSpeakerEntityID:
		return len(value) > 0
	case TypeOFList:
		return len(value)%2 == 0
	case TypeVendorInformation:
		return len(value) >= 4
	case TypePathSetupCapability:
		return pathSetupFits(value)
	case TypeAutoBandwidthAttributes:
		_, ok := lastValueEnd(value)
		return ok
	default:
		return true
	}
}

// Validate reports a TLV that is not WellFormed.
func (r Raw) Validate() error {
	if !r.WellFormed() {
		return wire.Invalid(wire.MalformedObject, "TLV", "a value of %d bytes does not fit the layout of %v", len(r.Value()), r.Type())
	}
	return nil
}

// lastValueEnd returns where the value of the last TLV in b ends, and whether all of them nest.
func lastValueEnd(b []byte) (end int, ok bool) {
	for offset := 0; offset < len(b); offset = wire.Pad(end) {
		if !holdsValue(b[offset:]) {
			return 0, false
		}
		end = offset + wire.HeaderLen + int(wire.U16(b[offset+2:]))
	}
	return end, true
}
