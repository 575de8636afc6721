package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestLoadBalancing(t *testing.T) {
	o := object.LoadBalancing{P: true, Flags: 0x81, MaxLSPs: 4, MinimumBandwidth: 10 * pcep.Mbps}
	checkObject(t, o, "0e12000c 0000 81 04 49989680", 12)
	pceptest.Decodes(t, o, "0e10000c ffff0000 00000000", object.LoadBalancing{})
}
