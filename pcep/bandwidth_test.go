package pcep_test

import (
	"encoding/json"
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestBandwidthUnits(t *testing.T) {
	assert.Equal(t, pcep.Bandwidth(1), 8*pcep.BitPerSecond)
	assert.Equal(t, pcep.Bandwidth(8000), 64*pcep.Kbps)
	assert.Equal(t, 1e12, 1000*pcep.Gbps.BitsPerSecond())
	// Ethernet, Fast Ethernet, GigE and 10GigE in RFC 3471 section 3.1.2.
	for bits, b := range map[uint32]pcep.Bandwidth{
		0x49989680: 10 * pcep.Mbps, 0x4b3ebc20: 100 * pcep.Mbps, 0x4cee6b28: pcep.Gbps, 0x4e9502f9: 10 * pcep.Gbps,
	} {
		assert.Equal(t, bits, math.Float32bits(float32(b)))
	}
}

func bandwidthOf(bits uint32) pcep.Bandwidth { return pcep.Bandwidth(math.Float32frombits(bits)) }

func TestBandwidthIsValid(t *testing.T) {
	for bits, want := range map[uint32]bool{
		0: true, 0x80000000: true, 1: true, 0x7f7fffff: true,
		0x80000001: false, 0xbf800000: false, 0x7f800000: false, 0xff800000: false, 0x7fc00000: false, 0x7f800001: false,
	} {
		assert.Equal(t, want, bandwidthOf(bits).IsValid(), "%#x", bits)
	}
}

func TestBandwidthString(t *testing.T) {
	for want, b := range map[string]pcep.Bandwidth{
		"0 bit/s": 0, "0.5 bit/s": 0.0625, "999 bit/s": 999 * pcep.BitPerSecond, "1 kbit/s": 125,
		"1.544 Mbit/s": 193000, "1.5 Gbit/s": 1.5 * pcep.Gbps, "400 Gbit/s": 400 * pcep.Gbps,
		"1 Tbit/s": pcep.Tbps, "2000 Tbit/s": 2000 * pcep.Tbps, "-0 bit/s": bandwidthOf(0x80000000),
	} {
		pceptest.Text(t, b, want)
		assert.Equal(t, want, b.LogValue().String())
	}
	for want, bits := range map[string]uint32{"-8 kbit/s": 0xc47a0000, "NaN": 0x7fc00000, "+Inf": 0x7f800000, "-Inf": 0xff800000} {
		assert.Equal(t, want, bandwidthOf(bits).String())
	}
}

func TestBandwidthStringParsesBack(t *testing.T) {
	patterns := []uint32{0x007fffff, 0x00800000, 0x7f7fffff}
	for bits := uint32(1); bits < 0x7f800000; bits += 104729 {
		patterns = append(patterns, bits)
	}
	for _, bits := range patterns {
		b := bandwidthOf(bits)
		got, err := pcep.ParseBandwidth(b.String())
		require.NoError(t, err)
		require.Equal(t, bits, math.Float32bits(float32(got)), "%v", b)
	}
}

func TestParseBandwidth(t *testing.T) {
	for want, texts := range map[pcep.Bandwidth][]string{
		12.5e6: {
			"100Mbps", "100mbps", "100 Mbit/s", "100 Mbits/sec", "100 MBit/s", "100Mb/s", "100M", "100m", "100Mb", " 100 Mbps\n",
			"+100M", "0.1G", ".1g", "1e8 bps", "1E5k", "100000 Kbps", "0.0001T", "12.5 MB/s", "12.5MBps", "12500000 bytes/s",
		},
		187.5e6: {"1.5 Gbit/s", "1.5\u00a0Gbps"},
		0:       {"0", "0.0", "0 Gbps"},
	} {
		for _, text := range texts {
			got, err := pcep.ParseBandwidth(text)
			require.NoError(t, err)
			assert.Equal(t, want, got, text)
		}
	}
	for cause, texts := range map[string][]string{
		"does not start with a number": {"", "Mbps", "1,5 Gbps", "1,000 Mbps", "1 000 Mbps", "1_000 Mbps", "0x1p4 Mbps", "1.2.3M", "NaN", "Inf", "1G2"},
		"needs a unit":                 {"100", "100MBPS", "100 Mibit/s", "100 Pbps", "100 Mbit/h", "100 pps", "100 /s", "10GE", "0 frogs"},
		"negative or out of range":     {"-1 Mbps", "1e40 Gbps", "1e-60 bps"},
	} {
		for _, text := range texts {
			got, err := pcep.ParseBandwidth(text)
			assert.ErrorContains(t, err, cause, text)
			assert.ErrorContains(t, err, strconv.Quote(text))
			assert.Zero(t, got)
		}
	}
}

func TestBandwidthJSON(t *testing.T) {
	for bits, want := range floatJSON {
		text, err := json.Marshal(bandwidthOf(bits))
		require.NoError(t, err)
		assert.Equal(t, want, string(text))
		var b pcep.Bandwidth
		require.NoError(t, json.Unmarshal(text, &b))
		assert.Equal(t, bits, math.Float32bits(float32(b)), want)
	}
	var b pcep.Bandwidth
	require.NoError(t, json.Unmarshal([]byte(`"100Mbps"`), &b))
	for _, text := range []string{`"100"`, `true`, `1e39`, `[]`} {
		assert.Error(t, json.Unmarshal([]byte(text), &b), text)
	}
	assert.Equal(t, 100*pcep.Mbps, b)
}
