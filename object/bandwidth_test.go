package object_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestBandwidth(t *testing.T) {
	checkObject(t, object.Bandwidth{P: true, Value: 100 * pcep.Mbps}, "05120008 4b3ebc20", 8)
	checkObject(t, object.Bandwidth{I: true, Existing: true}, "05210008 00000000", 8)
	assert.Equal(t, "Bandwidth[p=true value=1 Gbit/s]", (&object.Bandwidth{P: true, Value: pcep.Gbps}).String())
}

func TestBandwidthsThatAreNoRate(t *testing.T) {
	for bits, valid := range map[uint32]bool{
		0: true, 0x80000000: true, 0x7f7fffff: true,
		0xbf800000: false, 0x7f800000: false, 0xff800000: false, 0x7fc00000: false, 0x7f800001: false,
	} {
		rate := pcep.Bandwidth(math.Float32frombits(bits))
		b, l := object.Bandwidth{Value: rate}, object.LoadBalancing{MinimumBandwidth: rate}
		pceptest.Codec(t, b, fmt.Sprintf("05100008 %08x", bits))
		pceptest.Codec(t, l, fmt.Sprintf("0e10000c 00000000 %08x", bits))
		for _, err := range []error{b.Validate(), l.Validate()} {
			if valid {
				assert.NoError(t, err)
			} else {
				pceptest.Invalid(t, err, 10, 11)
			}
		}
	}
}

func TestBandwidthStaysOnTheStack(t *testing.T) {
	onStack(t, func() bool {
		var buf [8]byte
		var o object.Bandwidth
		b, _ := (&object.Bandwidth{Value: pcep.Gbps}).AppendBinary(buf[:0])
		return o.UnmarshalBinary(b) == nil && o.Validate() == nil && o.Value == pcep.Gbps
	})
}
