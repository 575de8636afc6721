package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestOF(t *testing.T) {
	o := object.OF{P: true, Function: pcep.ObjectiveMPLP}
	checkObject(t, o, "15120008 0009 0000", 8)
	checkTLVs(t, object.OF{}, "1510", "00000000")
	pceptest.Decodes(t, o, "15100008 8001ffff", object.OF{Function: 0x8001})
}
