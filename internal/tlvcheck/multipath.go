package tlvcheck

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/tlv"
)

// IsVendorsOwn reports whether raw, a TLV of an LSP object, has the type of
// MULTIPATH-CAP and a value of 6 bytes. Reports in Juniper's form can have such a
// TLV. Its meaning is not known, but it is no MULTIPATH-CAP.
func IsVendorsOwn(raw tlv.Raw) bool {
	const header, size = uint32(tlv.TypeMultipathCapability)<<16 | 6, 12
	return len(raw) == size && wire.U32(raw) == header
}

// MultipathOffer returns the first MULTIPATH-CAP of the right length in an OPEN or an LSP object.
func MultipathOffer(list tlv.List) (offer tlv.MultipathCapability, ok bool) {
	for _, raw := range list {
		if raw.Type() == tlv.TypeMultipathCapability && raw.WellFormed() {
			ok = offer.UnmarshalBinary(raw) == nil
			return offer, ok
		}
	}
	return offer, false
}
