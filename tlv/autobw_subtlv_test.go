package tlv_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

type attributes = tlv.AutoBandwidthAttributes

// subTLVCases are values of one layout of sub-TLV, keyed by their bytes in hex.
type subTLVCases[T any] struct {
	valid    map[string]T
	reserved map[string]T // valid, with reserved bits set
	invalid  map[string]T // neither accepted nor sent
	tooWide  []T          // would wrap into a valid value
	want     string       // in the encoder's error
}

// check runs the cases on the sub-TLV of type n, which field picks out.
func (c subTLVCases[T]) check(t *testing.T, n int, name string, field func(*attributes) *pcep.Optional[T]) {
	t.Helper()
	with := func(v T) (a attributes) {
		*field(&a) = pcep.Some(v)
		return a
	}
	framed := func(value string) string {
		length := len(pceptest.Hex(t, value))
		return fmt.Sprintf("0025%04x %04x%04x %s", 4+length, n, length, value) + strings.Repeat("00", -length&3)
	}
	sub := tlv.AutoBandwidthSet(1) << n
	pceptest.Text(t, sub, name)
	ignored := attributes{Ignored: tlv.AutoBandwidthIgnored{Invalid: sub}}
	for value, v := range c.valid {
		pceptest.Codec(t, with(v), framed(value))
		for _, wrongLength := range []string{"", value[:len(value)-2], value + "00", value + "00000000"} {
			pceptest.Decodes(t, allThirteen, framed(wrongLength), ignored)
		}
	}
	for value, v := range c.reserved {
		pceptest.Decodes(t, allThirteen, framed(value), with(v))
	}
	refused := slices.Clone(c.tooWide)
	for value, v := range c.invalid {
		pceptest.Decodes(t, allThirteen, framed(value), ignored)
		refused = append(refused, v)
	}
	for _, v := range refused {
		a := with(v)
		assert.Equal(t, sub, a.Invalid())
		pceptest.Unencodable(t, &a, "AutoBandwidthAttributes."+name)
		_, err := a.MarshalBinary()
		assert.ErrorContains(t, err, "want "+c.want)
		field(&a).Present = false
		assert.Zero(t, a.Invalid())
	}
}

var (
	nanRate      = pcep.Bandwidth(math.NaN())
	infiniteRate = pcep.Bandwidth(math.Inf(1))
)

func TestIntervalSubTLVs(t *testing.T) {
	c := subTLVCases[pcep.Seconds]{
		valid:   map[string]pcep.Seconds{"00000001": 1, "0000012c": 300, "00093a80": 604800},
		invalid: map[string]pcep.Seconds{"00000000": 0, "00093a81": 604801, "ffffffff": math.MaxUint32},
		want:    "1 to 604800 seconds",
	}
	c.check(t, 1, "SampleInterval", func(a *attributes) *pcep.Optional[pcep.Seconds] { return &a.SampleInterval })
	c.check(t, 2, "AdjustmentInterval", func(a *attributes) *pcep.Optional[pcep.Seconds] { return &a.AdjustmentInterval })
	c.check(t, 3, "DownAdjustmentInterval", func(a *attributes) *pcep.Optional[pcep.Seconds] { return &a.DownAdjustmentInterval })
}

func TestBandwidthSubTLVs(t *testing.T) {
	c := subTLVCases[pcep.Bandwidth]{
		valid: map[string]pcep.Bandwidth{
			"00000000": 0, "80000000": pcep.Bandwidth(math.Copysign(0, -1)), "00000001": math.SmallestNonzeroFloat32,
			"4cee6b28": pcep.Gbps, "7f7fffff": math.MaxFloat32,
		},
		invalid: map[string]pcep.Bandwidth{
			"80000001": -math.SmallestNonzeroFloat32, "7f800000": infiniteRate, "ff800000": -infiniteRate, "7fc00000": nanRate, "7f800001": nanRate,
		},
		want: "a finite bandwidth",
	}
	c.check(t, 4, "AdjustmentThreshold", func(a *attributes) *pcep.Optional[pcep.Bandwidth] { return &a.AdjustmentThreshold })
	c.check(t, 6, "DownAdjustmentThreshold", func(a *attributes) *pcep.Optional[pcep.Bandwidth] { return &a.DownAdjustmentThreshold })
	c.check(t, 8, "MinimumBandwidth", func(a *attributes) *pcep.Optional[pcep.Bandwidth] { return &a.MinimumBandwidth })
	c.check(t, 9, "MaximumBandwidth", func(a *attributes) *pcep.Optional[pcep.Bandwidth] { return &a.MaximumBandwidth })
}

func TestPercentageSubTLVs(t *testing.T) {
	c := subTLVCases[tlv.Percentage]{
		valid:    map[string]tlv.Percentage{"00000001 00000000": {1, 0}, "00000064 4cee6b28": {100, pcep.Gbps}},
		reserved: map[string]tlv.Percentage{"ffffff85 3f800000": {5, 1}},
		invalid: map[string]tlv.Percentage{
			"ffffff80 00000000": {0, 0}, "00000065 00000000": {101, 0}, "0000007f 00000000": {127, 0},
			"00000005 bf800000": {5, -1}, "00000005 7f800000": {5, infiniteRate}, "00000005 7fc00000": {5, nanRate},
		},
		tooWide: []tlv.Percentage{{129, 0}},
		want:    "1 to 100 percent and a finite bandwidth",
	}
	c.check(t, 5, "AdjustmentPercentage", func(a *attributes) *pcep.Optional[tlv.Percentage] { return &a.AdjustmentPercentage })
	c.check(t, 7, "DownAdjustmentPercentage", func(a *attributes) *pcep.Optional[tlv.Percentage] { return &a.DownAdjustmentPercentage })
}

func TestCountedThresholdSubTLVs(t *testing.T) {
	c := subTLVCases[tlv.CountedThreshold]{
		valid:    map[string]tlv.CountedThreshold{"00000001 00000000": {1, 0}, "0000001f 4cee6b28": {31, pcep.Gbps}},
		reserved: map[string]tlv.CountedThreshold{"ffffffe2 3f800000": {2, 1}},
		invalid: map[string]tlv.CountedThreshold{
			"00000000 00000000": {0, 0}, "00000020 00000000": {32, 0},
			"00000002 bf800000": {2, -1}, "00000002 7f800000": {2, infiniteRate}, "00000002 7fc00000": {2, nanRate},
		},
		tooWide: []tlv.CountedThreshold{{33, 0}},
		want:    "a count from 1 to 31 and a finite bandwidth",
	}
	c.check(t, 10, "OverflowThreshold", func(a *attributes) *pcep.Optional[tlv.CountedThreshold] { return &a.OverflowThreshold })
	c.check(t, 12, "UnderflowThreshold", func(a *attributes) *pcep.Optional[tlv.CountedThreshold] { return &a.UnderflowThreshold })
}

func TestCountedPercentageSubTLVs(t *testing.T) {
	c := subTLVCases[tlv.CountedPercentage]{
		valid:    map[string]tlv.CountedPercentage{"0200001f 00000000": {1, 31, 0}, "c8000001 4cee6b28": {100, 1, pcep.Gbps}},
		reserved: map[string]tlv.CountedPercentage{"0bffffe2 3f800000": {5, 2, 1}},
		invalid: map[string]tlv.CountedPercentage{
			"01000002 00000000": {0, 2, 0}, "ca000002 00000000": {101, 2, 0}, "0a000000 00000000": {5, 0, 0}, "0a000020 00000000": {5, 32, 0},
			"0a000002 bf800000": {5, 2, -1}, "0a000002 7f800000": {5, 2, infiniteRate}, "0a000002 7fc00000": {5, 2, nanRate},
		},
		tooWide: []tlv.CountedPercentage{{129, 2, 0}, {5, 33, 0}},
		want:    "1 to 100 percent and a count from 1 to 31 and a finite bandwidth",
	}
	c.check(t, 11, "OverflowPercentage", func(a *attributes) *pcep.Optional[tlv.CountedPercentage] { return &a.OverflowPercentage })
	c.check(t, 13, "UnderflowPercentage", func(a *attributes) *pcep.Optional[tlv.CountedPercentage] { return &a.UnderflowPercentage })
}

func TestSeveralInvalidSubTLVs(t *testing.T) {
	a := attributes{AdjustmentInterval: pcep.Some[pcep.Seconds](0), MaximumBandwidth: pcep.Some(nanRate)}
	pceptest.Text(t, a.Invalid(), "AdjustmentInterval|MaximumBandwidth")
	pceptest.Unencodable(t, &a, "AutoBandwidthAttributes.AdjustmentInterval")
}
