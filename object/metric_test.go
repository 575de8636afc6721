package object_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestMetric(t *testing.T) {
	o := object.Metric{P: true, Flags: object.MetricBound | 0x80, Type: object.MetricPathDelay, Value: 5000}
	checkObject(t, o, "0612000c 0000 81 0c 459c4000", 12)
	pceptest.Decodes(t, o, "0610000c ffff 02 02 00000000", object.Metric{Flags: object.MetricComputed, Type: object.MetricTE})
	pceptest.Text(t, o.Flags, "Bound|0x80")
	pceptest.Text(t, o.Type, "Path Delay metric")
	for _, bits := range []uint32{0x80000000, 0x7f800000, 0xff800000, 0x7fc00000, 0xff800001} {
		value := pcep.Float(math.Float32frombits(bits))
		pceptest.Codec(t, object.Metric{Value: value}, fmt.Sprintf("0610000c 00000000 %08x", bits))
		pceptest.Codec(t, object.BU{Utilization: value}, fmt.Sprintf("2310000c 00000000 %08x", bits))
	}
}
