package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestSVEC(t *testing.T) {
	o := object.SVEC{P: true, Flags: object.SVECLinkDiverse | object.SVECSRLGDiverse | 1<<23, RequestIDs: []uint32{1, 2, 0xffffffff}}
	checkObject(t, o, "0b120014 00 800005 00000001 00000002 ffffffff", 8)
	pceptest.Decodes(t, o, "0b100008 ff000000", object.SVEC{})
	pceptest.Text(t, o.Flags, "LinkDiverse|SRLGDiverse|0x800000")
	pceptest.Unencodable(t, &object.SVEC{Flags: 1 << 24}, "SVEC.Flags")
	pceptest.Unencodable(t, &object.SVEC{RequestIDs: make([]uint32, 16382)}, "SVEC.RequestIDs")
}
