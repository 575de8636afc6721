package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestVendorInformation(t *testing.T) {
	o := object.VendorInformation{P: true, Enterprise: 32473, Data: pcep.Bytes{1, 2, 3, 4}}
	checkObject(t, o, "2212000c 00007ed9 01020304", 8)
	pceptest.Decodes(t, o, "22100008 00000009", object.VendorInformation{Enterprise: 9})
	pceptest.Unencodable(t, &object.VendorInformation{Data: pcep.Bytes{1}}, "VendorInformation.Data")
	pceptest.Unencodable(t, &object.VendorInformation{Data: make([]byte, 65528)}, "VendorInformation.Data")
}
