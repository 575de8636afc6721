package draft

import (
	"encoding"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func carried[T any, P pceptest.Element[T]](t *testing.T, want T, raw []byte) {
	t.Helper()
	var got T
	require.NoError(t, P(&got).UnmarshalBinary(raw))
	pceptest.Equal(t, want, got)
}

func TestReportCarriesEveryDraft(t *testing.T) {
	frame := pceptest.Hex(t, `200a 0098
		2110 0014 00000000 00000000 001c 0004 00000001
		2010 001c 00001000  fff6 0010 05180000 00000000 00000000 00000001
		0710 0004
		0910 0034 00000000 00000000 00000000 00000000  fff1 0008 0001 0004 00000001  fff3 0000  fff5 0008 0005 0004 00000000  fde8 0000
		0510 0008 3f800000
		0560 0008 40000000
		f810 0008 000005dc  f820 000c 000003e8 000007d0  f910 0008 00000007`)
	var m message.PCRpt
	require.NoError(t, m.UnmarshalBinary(frame))
	require.NoError(t, m.Validate())
	require.Len(t, m.Reports, 1)
	r := m.Reports[0]
	assert.Equal(t, pcep.Some(object.Bandwidth{Value: 1}), r.Bandwidth)
	assert.False(t, r.LSPA.Value.AutoBandwidth.Present, "standard decoding must not guess")

	dhody := DhodyAutoBandwidth{Type: 65526, SampleInterval: 5, AdjustmentInterval: 24, Flags: DhodyLiveTraffic}
	carried(t, dhody, r.LSP.Value.Extra[0])
	carried(t, DelayAttributes{Type: 65521, Enable: pcep.Some(OneWay)}, r.LSPA.Value.Extra[0])
	carried(t, LossAttributes{Type: 65523}, r.LSPA.Value.Extra[1])
	carried(t, IETFAutoBandwidth{Type: 65525, AdjustmentPercentage: pcep.Some[uint8](0)}, r.LSPA.Value.Extra[2])

	sample := BandwidthSample{Type: 6, Bandwidth: 2}
	average := DelayMeasurement{Class: 248, Type: OneWayAverage, Value: 1500}
	span := DelayMeasurement{Class: 248, Type: OneWayMinMax, Min: 1000, Max: 2000}
	loss := LossMeasurement{Class: 249, Type: PacketsLost, Lost: 7}
	require.Len(t, r.Extra, 4)
	carried(t, sample, r.Extra[0].Object)
	carried(t, average, r.Extra[1].Object)
	carried(t, span, r.Extra[2].Object)
	carried(t, loss, r.Extra[3].Object)

	m.Reports[0].Extra = nil
	for _, o := range []encoding.BinaryAppender{&sample, &average, &span, &loss} {
		require.NoError(t, m.Reports[0].Extra.Add(o))
	}
	got, err := m.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, frame, got)
}

func TestNotAdvertisedBecomesAPCErr(t *testing.T) {
	n := LossNumbers()
	refusal := n.CheckAdvertised(&object.Open{}, &object.LSPA{Extra: tlv.List{tlv.NewRaw(n.Attributes, nil)}})
	frame, ok := message.AppendErrorReply(nil, refusal)
	require.True(t, ok)
	assert.Equal(t, pceptest.Hex(t, "2006 000c 0d10 0008 0000 fc02"), frame)
}
