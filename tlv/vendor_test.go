package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestVendorInformation(t *testing.T) {
	v := tlv.VendorInformation{Enterprise: 32473, Data: pcep.Bytes{1, 2, 3}}
	pceptest.Codec(t, v, "00070007 00007ed9 01020300")
	pceptest.Codec(t, tlv.VendorInformation{Enterprise: 9}, "00070004 00000009")
	pceptest.Decodes(t, v, "00070004 00000009", tlv.VendorInformation{Enterprise: 9})
	pceptest.Malformed(t, v, "00070003 00000000", "VendorInformation", 0)
	pceptest.Unencodable(t, &tlv.VendorInformation{Data: make([]byte, 65532)}, "VendorInformation.Data")
}
