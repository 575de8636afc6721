package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestBU(t *testing.T) {
	o := object.BU{P: true, Type: object.BULinkReserved, Utilization: 75.5}
	checkObject(t, o, "2312000c 00000002 42970000", 12)
	pceptest.Decodes(t, o, "2310000c ffffff01 00000000", object.BU{Type: object.BULink})
	pceptest.Text(t, o.Type, "LRBU")
}
