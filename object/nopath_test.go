package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestNoPath(t *testing.T) {
	o := object.NoPath{I: true, Nature: object.NoPathChainBroken, Flags: object.NoPathConstraints | 2, Vector: pcep.Some(tlv.NoPathUnknownSource)}
	checkObject(t, o, "03110010 01 8002 00 00010004 00000004", 8)
	checkTLVs(t, object.NoPath{}, "0310", "00000000", "00010004 00000000")
	pceptest.Decodes(t, o, "03100008 000000ff", object.NoPath{})
	pceptest.Text(t, o.Nature, "ChainBroken")
	pceptest.Text(t, o.Flags, "Constraints|0x2")
}
