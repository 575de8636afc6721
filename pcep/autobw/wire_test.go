package autobw_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

// received decodes sub-TLVs, given in hex, as the value of an attributes TLV.
func received(tb testing.TB, subTLVs string) (a attrs) {
	tb.Helper()
	value := pceptest.Hex(tb, subTLVs)
	require.NoError(tb, a.UnmarshalBinary(append([]byte{0, 37, 0, byte(len(value))}, value...)))
	return a
}

func TestUnknownAndRepeatedSubTLVsAreIgnored(t *testing.T) {
	a := received(t, "000e0004 00000001  00010004 00000078  00010004 0000005a")
	assert.Equal(t, params(t, attrs{SampleInterval: sec(120)}), params(t, a))
	assert.Equal(t, tlv.AutoBandwidthIgnored{Duplicate: tlv.SubSampleInterval, Unknown: 1, FirstUnknown: 14}, a.Ignored)
}

func TestInvalidSubTLVsAreIgnoredAndReported(t *testing.T) {
	for i, sub := range []string{
		"00010004 00000000", "00020004 00093a81", "00030004 00000000",
		"00040004 bf800000", "00050008 00000000 00000000",
		"00060004 7fc00000", "00070008 00000065 00000000",
		"00080004 7f800000", "00090008 3f800000 3f800000",
		"000a0008 00000000 3f800000", "000b0008 00000001 3f800000",
		"000c0008 00000001 bf800000", "000d0008 14000000 3f800000",
	} {
		p, a := params(t, everything()), received(t, sub)
		assert.Equal(t, tlv.AutoBandwidthSet(2)<<i, p.Apply(&a), sub)
		assert.Equal(t, everything(), p.Attributes(), sub)
	}
}

func TestReservedBitsAreIgnoredAndSentAsZero(t *testing.T) {
	a := received(t, `00050008 ffffff8a 3f800000  00070008 ffffff94 3f800000
		000a0008 ffffffe3 3f800000  000b0008 3dffffe4 3f800000
		000c0008 ffffffe5 3f800000  000d0008 51ffffe6 3f800000`)
	assert.Equal(t, attrs{
		AdjustmentPercentage: pct(10, 1), DownAdjustmentPercentage: pct(20, 1),
		OverflowThreshold: run(3, 1), OverflowPercentage: runPct(4, 30, 1),
		UnderflowThreshold: run(5, 1), UnderflowPercentage: runPct(6, 40, 1),
	}, a)
	sent, err := a.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, pceptest.Hex(t, `00250048 00050008 0000000a 3f800000  00070008 00000014 3f800000
		000a0008 00000003 3f800000  000b0008 3c000004 3f800000
		000c0008 00000005 3f800000  000d0008 50000006 3f800000`), sent)
}
