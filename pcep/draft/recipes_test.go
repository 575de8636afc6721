package draft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/pcep/draft"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestDelayRecipesDoNotAllocate(t *testing.T) {
	update, report := message.Update{Attributes: withLSPA()}, lspState()
	var session autobw.Session
	var b message.PCRptBuilder
	var received message.PCRpt
	var got draft.Microseconds
	exchange := func() {
		var atPCE watched
		var atPCC headEnd
		atPCE.measureDelay()
		check(atPCE.prepare(&update))
		check(atPCC.configure(&update.Attributes))
		b.Reset()
		for range 3 {
			check(atPCC.measured(&session, &b, report, 3*time.Millisecond))
		}
		check(received.UnmarshalBinary(b.Bytes()))
		check(atPCE.onReport(&received.Reports[0]))
		check(readDelays(&received.Reports[0], func(m draft.DelayMeasurement) { got = m.Value }))
	}
	exchange() // Replace needs room for the old TLV and the new.
	pceptest.NoAllocs(t, exchange)
	assert.Equal(t, draft.Microseconds(3000), got)
	assert.Empty(t, report.Extra)
}

func TestDelayReportKeepsAutoBandwidthOn(t *testing.T) {
	open := object.Open{AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{})}
	session := autobw.Negotiate(&open, &open)
	_, atPCC, _ := measuredAtBothEnds(t)
	atPCC.auto.Update(&tlv.AutoBandwidthAttributes{})
	var b message.PCRptBuilder
	for range 3 {
		require.NoError(t, atPCC.measured(&session, &b, lspState(), 3*time.Millisecond))
	}
	var sent message.PCRpt
	require.NoError(t, sent.UnmarshalBinary(b.Bytes()))
	assert.NotNil(t, sent.Reports[0].AutoBandwidth())
	assert.Len(t, sent.Reports[0].Extra, 1, "the delay")
	assert.Len(t, sent.Reports[0].LSPA.Value.Extra, 2, "the attributes of delay and loss")
}

// measuredAtBothEnds returns an LSP whose PCE has switched on delay and loss measurement, with the update that did.
func measuredAtBothEnds(t *testing.T) (*watched, *headEnd, *message.Update) {
	t.Helper()
	atPCE, atPCC := &watched{}, &headEnd{}
	atPCE.measureDelay()
	atPCE.loss = pcep.Some(draft.LossAttributes{Type: lossNumbers.Attributes, Enable: pcep.Some(true), ReportInterval: pcep.Some[pcep.Seconds](900)})
	u := reroute(t, atPCE, 1)
	require.NoError(t, atPCC.configure(&u.Attributes))
	return atPCE, atPCC, u
}

func reroute(t *testing.T, atPCE *watched, srpID uint32) *message.Update {
	t.Helper()
	u := &message.Update{SRP: pcep.Some(object.SRP{ID: srpID}), Attributes: withLSPA()}
	require.NoError(t, atPCE.prepare(u))
	return u
}

// measureBoth lets one measurement interval pass, and returns how many objects are due.
func (h *headEnd) measureBoth() int {
	return len(h.delays.Measure(draft.DelayMeasurement{Type: draft.OneWayAverage, Value: 3000})) +
		len(h.losses.Measure(draft.LossMeasurement{Type: draft.PacketsLost, Lost: 1}))
}

func TestMeasurementGoesOnAfterAnUpdateWithoutTheTLV(t *testing.T) {
	for name, entry := range map[string]message.Attributes{"reroute": withLSPA(), "returned delegation": {}} {
		_, atPCC, _ := measuredAtBothEnds(t)
		assert.Zero(t, atPCC.measureBoth()+atPCC.measureBoth(), name)
		require.NoError(t, atPCC.configure(&entry))
		assert.Equal(t, 2, atPCC.measureBoth(), "%s: the report interval goes on", name)
		every, _ := atPCC.delay.Value.Intervals()
		assert.EqualValues(t, 60, every, name)
	}
}

func TestPCERepeatsTheTLVsInEveryLSPA(t *testing.T) {
	atPCE, atPCC, first := measuredAtBothEnds(t)
	require.Len(t, first.LSPA.Value.Extra, 2)
	assert.Equal(t, first.LSPA, reroute(t, atPCE, 2).LSPA)

	var empty message.Update
	require.NoError(t, atPCE.prepare(&empty))
	assert.Zero(t, empty, "the return of a delegation stays empty")

	// Another PCE learns them from a report.
	var other watched
	report := lspState()
	require.NoError(t, atPCC.write(&report.Attributes))
	require.NoError(t, other.onReport(report))
	assert.Equal(t, first.LSPA, reroute(t, &other, 1).LSPA)
}

func TestPCEStopsMeasurementWhateverCrosses(t *testing.T) {
	atPCE, atPCC, _ := measuredAtBothEnds(t)
	older := lspState()
	older.SRP.Value.ID = 1
	require.NoError(t, atPCC.write(&older.Attributes))

	atPCE.delay.Value.Enable = pcep.Some[draft.Directions](0)
	atPCE.loss.Value.Enable = pcep.Some(false)
	require.NoError(t, atPCC.configure(&reroute(t, atPCE, 2).Attributes))
	require.NoError(t, atPCE.onReport(older))
	require.NoError(t, atPCC.configure(&reroute(t, atPCE, 3).Attributes))
	assert.Zero(t, atPCC.measureBoth()+atPCC.measureBoth()+atPCC.measureBoth())

	older.SRP.Value.ID = 3 // the PCC would not stop
	require.NoError(t, atPCE.onReport(older))
	assert.Equal(t, pcep.Some(true), atPCE.loss.Value.Enable)
}

func TestLossReporterDoesNotAllocate(t *testing.T) {
	var due int
	pceptest.NoAllocs(t, func() {
		var reporter draft.LossReporter
		reporter.SetAttributes(&draft.LossAttributes{Enable: pcep.Some(true)})
		due = len(reporter.Measure(draft.LossMeasurement{Type: draft.PacketsLost, Lost: 1}, draft.LossMeasurement{Type: draft.BytesLost, Lost: 64}))
	})
	assert.Equal(t, 2, due)
}

func TestConversionRecipesDoNotAllocate(t *testing.T) {
	var lspa object.LSPA
	convert := func() {
		var params autobw.Params
		_, err := toDraft(&params, &tlv.AutoBandwidthAttributes{MaximumBandwidth: pcep.Some(pcep.Gbps)}, &lspa)
		check(err)
		fromDraft(&params, &draft.IETFAutoBandwidth{SampleInterval: pcep.Some[pcep.Seconds](60)})
	}
	convert() // Replace needs room for the old TLV and the new.
	pceptest.NoAllocs(t, convert)
	require.Len(t, lspa.Extra, 1)
}
