package draft

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestBandwidthSample(t *testing.T) {
	s := BandwidthSample{Type: 3, Bandwidth: 10 * pcep.Mbps}
	pceptest.Codec(t, s, "05 30 0008 49989680")
	pceptest.Codec(t, BandwidthSample{Type: 15, P: true, I: true}, "05 f3 0008 00000000")
	rejects(t, s, "05 10 0008 49989680", "05 20 0008 49989680", "06 30 0008 49989680", "05 30 000c 00040000 49989680")
	for _, typ := range []uint8{0, 2, 16} {
		pceptest.Unencodable(t, &BandwidthSample{Type: typ}, "BandwidthSample.Type")
	}
	assert.Equal(t, "BandwidthSample[type=3 bandwidth=10 Mbit/s]", s.String())
	assert.Len(t, s.LogValue().Group(), 2)
}
