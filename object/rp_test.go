package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestRP(t *testing.T) {
	o := object.RP{Priority: 5, Flags: object.RPReoptimization | object.RPLoose | 1<<31, RequestID: 0xfffffffe, PathSetupType: pcep.Some(tlv.PathSetupSR)}
	checkObject(t, o, "02120014 8000002d fffffffe 001c0004 00000001", 12)
	checkObject(t, object.RP{FlipP: true, I: true}, "0211000c 00000000 00000000", 12)
	checkTLVs(t, object.RP{RequestID: 1}, "0212", "00000000 00000001", "001c0004 00000000")
	pceptest.Text(t, o.Flags, "Reoptimization|Loose|0x80000000")

	pceptest.Unencodable(t, &object.RP{Priority: 8}, "RP.Priority")
	pceptest.Unencodable(t, &object.RP{Flags: 4}, "RP.Flags")
	pceptest.Invalid(t, (&object.RP{FlipP: true, RequestID: 1}).Validate(), 10, 1)
	pceptest.Invalid(t, (&object.RP{}).Validate(), 8, 0)
}
