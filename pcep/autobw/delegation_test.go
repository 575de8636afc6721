package autobw_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

// newWorld returns the released recipes with a synchronised LSP that has a reservation of 1000 and a maximum of 9000.
func newWorld(flags object.LSPFlags) *world {
	w := &world{tap: func(string, []byte) {}, now: at(0)}
	w.pcc.speaker = speaker{session: negotiated(), conn: &w.toPCE}
	w.pce.speaker = speaker{session: negotiated(), conn: &w.toPCC}
	w.head, w.view = tunnel{id: 1, name: []byte("gold"), hops: via(16), flags: flags, reserved: 1000}, tunnel{}
	w.pcc.tunnels, w.pce.tunnels = only(&w.head), only(&w.view)
	w.head.auto.Update(&firstValues)
	check(w.pcc.synchronise(w.now))
	w.deliver()
	return w
}

func TestRefusedReportLosesNothing(t *testing.T) {
	for _, flags := range []object.LSPFlags{delegated, 0} {
		w := newWorld(flags)
		w.head.auto.Update(&floor)
		w.head.measure(8000)
		w.head.hops = via(unbuildable)
		require.Error(t, w.pcc.poll(w.now, &w.head))
		w.head.hops = via(16)
		w.deliver()
		assert.Equal(t, params(t, firstValues, floor), w.view.auto.Params())
		assert.Equal(t, rates{8000, 8000}, rates{w.head.reserved, w.view.auto.Bandwidth()})
	}
}

func TestRefusedUpdateLosesNothing(t *testing.T) {
	w := newWorld(delegated)
	w.view.auto.Update(&floor)
	asks := report(0, delegated, 8000, &attrs{})
	asks.ERO = pcep.Some(object.ERO{Hops: via(unbuildable)})
	require.Error(t, w.pce.onReport(w.now, &w.view, asks))
	require.Error(t, w.pce.poll(w.now, &w.view))
	assert.EqualValues(t, 1000, w.view.auto.Bandwidth())
	w.view.hops = via(16)
	w.deliver()
	assert.Equal(t, params(t, firstValues, floor), w.head.auto.Params())
	assert.EqualValues(t, 8000, w.head.reserved)
}

func TestRefusedCreationLosesNothing(t *testing.T) {
	w := newWorld(delegated)
	w.view = tunnel{hops: via(unbuildable)}
	w.view.auto.Update(&limit)
	require.Error(t, w.pce.initiate(w.now, &w.view, 100))
	assert.Zero(t, due(&w.pce.session, &w.view.auto, 0))
	w.view.hops = via(16)
	require.NoError(t, w.pce.initiate(w.now, &w.view, 100))
	w.deliver()
	assert.Equal(t, params(t, limit), w.head.auto.Params())
	assert.True(t, w.view.auto.Delegated())
}

func TestCreationFromTheRecordOfAnLSPThatWasNotDelegated(t *testing.T) {
	w := newWorld(0)
	w.view.auto.Update(&floor)
	require.NoError(t, w.pce.initiate(w.now, &w.view, 100))
	w.deliver()
	assert.Equal(t, params(t, firstValues, floor), w.head.auto.Params())
}

func TestRecipeAdjustsAnLSPThatIsNotDelegated(t *testing.T) {
	w := newWorld(0)
	w.head.measure(8000)
	w.deliver()
	assert.Equal(t, rates{8000, 8000}, rates{w.head.reserved, w.view.auto.Bandwidth()})
	assert.Zero(t, w.pce.srpID, "the PCE has sent no update")
}

func TestPCCMakesTheAdjustmentThatAReturnLeftUngranted(t *testing.T) {
	w := newWorld(delegated)
	w.head.measure(8000)
	require.NoError(t, w.pce.returnDelegation(w.now, &w.view))
	w.deliver()
	assert.False(t, w.head.auto.Delegated() || w.view.auto.Delegated())
	assert.Equal(t, rates{8000, 8000}, rates{w.head.reserved, w.view.auto.Bandwidth()})
}

func TestUpdateWithoutTheDelegationGetsAnError(t *testing.T) {
	w := newWorld(0)
	require.NoError(t, w.pcc.onUpdate(w.now, &w.head, update(7, delegated, 3000, nil)))
	assert.Equal(t, pceptest.Hex(t, "20060020 2110000c 00000000 00000007 0d100008 00001301 20100008 00001000"), w.toPCE.Bytes())
	assert.True(t, w.head.auto.Enabled())
}

func TestPCELearnsOfDroppedChanges(t *testing.T) {
	revocation, dropped := report(0, 0, 100, &attrs{}), autobw.Verdict{Dropped: true}
	giveBack := func(s *autobw.Session, l *autobw.LSP) { s.PrepareUpdate(at(0), l, update(5, 0, 100, nil)) }
	send := func(s *autobw.Session, l *autobw.LSP) { preparedUpdate(s, l, 5) }
	for name, c := range map[string]struct {
		then func(*autobw.Session, *autobw.LSP)
		r    *message.Report
		want autobw.Verdict
	}{
		"unsent":                       {func(*autobw.Session, *autobw.LSP) {}, revocation, dropped},
		"unanswered":                   {send, revocation, dropped},
		"taken":                        {send, report(5, 0, 100, &attrs{}), autobw.Verdict{}},
		"returned":                     {giveBack, report(5, 0, 100, &attrs{}), dropped},
		"returned and delegated again": {giveBack, report(5, delegated, 100, &attrs{}), dropped},
		"crossing the return":          {giveBack, report(0, delegated, 150, &attrs{}), autobw.Verdict{}},
		"not delegated after restart":  {send, report(0, object.LSPSync, 100, &limit), dropped},
		"delegated after restart":      {send, report(0, delegated|object.LSPSync, 100, &limit), autobw.Verdict{}},
	} {
		s, l := synchronised(t, true)
		l.Update(&floor)
		c.then(s, l)
		assert.Equal(t, c.want, s.ReceiveReport(at(0), l, c.r), name)
		assert.True(t, !c.want.Dropped || l.Params() == params(t, limit), name)
	}

	s, l := synchronised(t, true)
	assert.Zero(t, s.ReceiveReport(at(0), l, revocation), "it had no change")
	l.Update(&floor)
	assert.Zero(t, due(s, l, 0))
	assert.Equal(t, params(t, limit), l.Params())
	assert.Equal(t, &attrs{}, preparedUpdate(s, l, 1), "even an update that the PCE should not send lacks it")
	assert.Zero(t, s.ReceiveReport(at(0), l, report(0, delegated, 100, &attrs{})))
	assert.Equal(t, &floor, preparedUpdate(s, l, 2))
}

func TestDiscardedUpdateDoesNotCountAtTheNextDelegation(t *testing.T) {
	s, l := synchronised(t, true)
	l.Update(nil)
	preparedUpdate(s, l, 1) // the PCC revokes, and discards it (RFC 8231 section 5.7.2.1)
	s.ReceiveReport(at(0), l, report(0, 0, 100, &attrs{}))
	s.ReceiveReport(at(0), l, report(0, delegated, 100, &attrs{}))
	assert.Equal(t, full(t, limit), preparedUpdate(s, l, 2), "the PCC may yet take the first, and forget the limit")
	s.ReceiveReport(at(0), l, report(2, delegated, 100, &attrs{}))
	assert.Equal(t, params(t, limit), l.Params())
}

func TestReturnWithAnLSPAKeepsTheFeatureOn(t *testing.T) {
	s, l := synchronised(t, true)
	l.Update(nil)
	u := update(5, 0, 100, &floor)
	s.PrepareUpdate(at(0), l, u)
	assert.Equal(t, &attrs{}, u.AutoBandwidth())

	l.Refused(5)
	s.ReceiveReport(at(0), l, report(0, delegated, 100, &attrs{}))
	assert.True(t, l.Delegated(), "the PCC has refused the return")
}

func TestPCEFollowsAnAnswerThatComesBeforeTheSignalling(t *testing.T) {
	with := func(status object.LSPStatus, r *message.Report) *message.Report {
		r.LSP.Value.Status = status
		return r
	}
	early, stillUp := with(object.LSPStatusGoingUp, report(1, delegated, 100, &attrs{})), with(object.LSPStatusUp, report(1, delegated, 100, &attrs{}))
	failed, silent := report(1, delegated, 100, &attrs{}), report(1, delegated, 0, &attrs{})
	failed.LSP.Value.ErrorCode, silent.Bandwidth.Present = pcep.Some(tlv.LSPErrorUnacceptableParameters), false
	for name, c := range map[string]struct {
		answer        *message.Report
		between, last pcep.Bandwidth // before and after a later report of 400
	}{
		"going up":     {early, 400, 400},
		"no reason":    {stillUp, 100, 400},
		"failed":       {failed, 100, 100},
		"no bandwidth": {silent, 400, 400},
	} {
		s, l := synchronised(t, true)
		l.Update(&floor)
		s.PrepareUpdate(at(0), l, update(1, delegated, 400, nil))
		assert.Zero(t, s.ReceiveReport(at(0), l, c.answer), name)
		assert.Equal(t, c.between, l.Bandwidth(), name)
		if c.answer == early {
			for _, progress := range (rates{400, 100}) {
				assert.Zero(t, s.ReceiveReport(at(0), l, with(object.LSPStatusGoingUp, report(0, delegated, progress, &attrs{}))))
			}
		}
		assert.Equal(t, c.answer == failed, l.Params() == params(t, limit), name)
		assert.Zero(t, s.ReceiveReport(at(0), l, with(object.LSPStatusUp, report(0, delegated, 400, &attrs{}))), name)
		assert.Equal(t, c.last, l.Bandwidth(), name)
	}
}

func TestManyResizesOnTheirWayDoNotEchoForEver(t *testing.T) {
	w := walk{}
	w.explorer, w.at = start(newMinimalPCC(answersGoingUp), libraryPCE{})
	for range 8 {
		w.at, _ = w.play(w.at, move{pccEnd, samplesHigh})
		w.at, _ = w.play(w.at, move{pccEnd, samplesLow})
	}
	for w.at.inboxes[pceEnd] != "" {
		w.try(move{pceEnd, receives})
	}
	w.finish(newRand(0))
	assert.Empty(t, w.failure)
}

func TestActualBandwidthIsWhatTheLSPHas(t *testing.T) {
	s, l := synchronised(t, true)
	r := report(0, delegated, 300, &attrs{})
	r.ActualBandwidth = pcep.Some(object.Bandwidth{Value: 300, Existing: true})
	assert.Zero(t, s.ReceiveReport(at(0), l, r))
	assert.EqualValues(t, 300, l.Bandwidth())
	r.ActualBandwidth.Value.Value, r.Bandwidth.Present = 200, false
	assert.Zero(t, s.ReceiveReport(at(0), l, r))
	assert.EqualValues(t, 200, l.Bandwidth())
}

func TestPollTrustsAPCEThatSetsTheBandwidthAfterPreparing(t *testing.T) {
	s, l := synchronised(t, true)
	u := update(1, delegated, 0, nil)
	u.Bandwidth.Present = false
	s.PrepareUpdate(at(0), l, u)
	l.Update(&floor)
	bandwidth, _ := s.Poll(at(0), l, 400)
	assert.EqualValues(t, 400, bandwidth)
}

func TestLimitsThatLeaveTooLittleEndTheAdjustment(t *testing.T) {
	for rate, values := range map[pcep.Bandwidth]attrs{
		8000: {MaximumBandwidth: bw(1000)},
		7000: {MaximumBandwidth: bw(1099), AdjustmentPercentage: pct(5, 100)},
		200:  {MinimumBandwidth: bw(901), DownAdjustmentPercentage: pct(5, 100)},
	} {
		w := newWorld(delegated)
		w.head.measure(rate)
		w.head.auto.Update(&values)
		w.deliver()
		assert.EqualValues(t, 1000, w.head.reserved, rate)
	}
}

// Without the capability, a PCE still needs to know what it may update, and with what bandwidth.
func TestDelegationAndBandwidthNeedNoCapability(t *testing.T) {
	var wire bytes.Buffer
	e, view := pce{speaker: speaker{conn: &wire}}, tunnel{}
	require.NoError(t, e.onReport(at(0), &view, report(0, delegated, 100, nil)))
	require.NoError(t, e.reroute(at(0), &view, via(17)))
	u := decode[*message.PCUpd](nextFrame(&wire)).Updates[0]
	assert.EqualValues(t, 100, u.Bandwidth.Value.Value)
	assert.Nil(t, u.AutoBandwidth())

	require.NoError(t, e.onReport(at(0), &view, report(0, 0, 100, nil)))
	require.NoError(t, e.reroute(at(0), &view, via(18)))
	assert.Zero(t, wire.Len())
}

func TestPCEThatSamplesNeedsTheDelegationToo(t *testing.T) {
	w := newWorld(0)
	_, adjusts := w.view.auto.Sample(8000, 1000)
	require.True(t, adjusts)
	assert.Zero(t, due(&w.pce.session, &w.view.auto, 0))
}

func TestAnswerWithoutTheDelegationPromisesNoResize(t *testing.T) {
	s, l := synchronised(t, true)
	s.PrepareUpdate(at(0), l, update(1, delegated, 400, nil))
	s.ReceiveReport(at(0), l, report(1, 0, 100, &attrs{}))
	s.ReceiveReport(at(0), l, report(0, delegated, 100, &attrs{}))
	assert.Equal(t, bw(400), s.ReceiveReport(at(0), l, report(0, delegated, 400, &attrs{})).Bandwidth)
	assert.EqualValues(t, 100, l.Bandwidth(), "the report only asks")
}
