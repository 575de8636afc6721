package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestClose(t *testing.T) {
	o := object.Close{P: true, Flags: 0x81, Reason: object.CloseDeadTimer}
	checkObject(t, o, "0f120008 0000 81 02", 8)
	checkTLVs(t, object.Close{}, "0f10", "00000000")
	pceptest.Decodes(t, o, "0f100008 ffff0000", object.Close{})
	pceptest.Text(t, o.Reason, "DeadTimer expired")
}
