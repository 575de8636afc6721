package autobw_test

import (
	"bytes"
	"io"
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

// These tests play the peer with entries of their own, as another implementation may send them.

const delegated = object.LSPDelegate

func report(srpID uint32, flags object.LSPFlags, bandwidth pcep.Bandwidth, a *attrs) *message.Report {
	r := &message.Report{SRP: pcep.Some(object.SRP{ID: srpID}), LSP: pcep.Some(object.LSP{PLSPID: 1, Flags: flags})}
	r.Bandwidth = pcep.Some(object.Bandwidth{Value: bandwidth})
	r.SetAutoBandwidth(a)
	return r
}

func update(srpID uint32, flags object.LSPFlags, bandwidth pcep.Bandwidth, a *attrs) *message.Update {
	r := report(srpID, flags, bandwidth, a)
	return &message.Update{SRP: r.SRP, LSP: r.LSP, Attributes: r.Attributes}
}

func preparedUpdate(s *autobw.Session, l *autobw.LSP, srpID uint32) *attrs {
	u := update(srpID, delegated, 100, &attrs{MinimumBandwidth: bw(77)})
	s.PrepareUpdate(at(0), l, u)
	return u.AutoBandwidth()
}

func preparedReport(s *autobw.Session, l *autobw.LSP, srpID uint32, flags object.LSPFlags) *attrs {
	r := report(srpID, delegated|flags, 100, &attrs{MinimumBandwidth: bw(77)})
	s.PrepareReport(at(0), l, r)
	return r.AutoBandwidth()
}

func due(s *autobw.Session, l *autobw.LSP, seconds int64) (o pcep.Optional[pcep.Bandwidth]) {
	if bandwidth, ok := s.Poll(at(seconds), l, 100); ok {
		return bw(bandwidth)
	}
	return o
}

func notify(s *autobw.Session, frame []byte) { s.Notified(at(0), decode[*message.PCNtf](frame)) }

func full(tb testing.TB, updates ...attrs) *attrs {
	tb.Helper()
	p := params(tb, updates...)
	a := p.Attributes()
	return &a
}

var limit, floor = attrs{MaximumBandwidth: bw(500)}, attrs{MinimumBandwidth: bw(50)}

// synchronised returns one end of an LSP that has 100 bytes per second and limit.
func synchronised(t *testing.T, atPCE bool) (*autobw.Session, *autobw.LSP) {
	t.Helper()
	s, l := negotiated(), &autobw.LSP{}
	if atPCE {
		require.Zero(t, s.ReceiveReport(at(0), l, report(0, delegated|object.LSPSync, 100, &limit)))
	} else {
		l.Update(&limit)
		require.Equal(t, full(t, limit), preparedReport(&s, l, 0, object.LSPSync))
	}
	return &s, l
}

func TestOverwhelmDuringSynchronisationLosesNoLSP(t *testing.T) {
	var wire bytes.Buffer
	c, e := pcc{speaker: speaker{session: negotiated(), conn: &wire}}, pce{speaker: speaker{session: negotiated(), conn: &wire}}
	require.True(t, e.session.EnterOverwhelm(at(0), 0))
	for id := range uint32(1000) {
		head, view := tunnel{id: id + 1, name: []byte("gold"), flags: delegated | object.LSPSync, hops: via(16001)}, tunnel{hops: via(16002)}
		head.auto.Update(&limit)
		require.NoError(t, c.report(at(0), &head, 0, 100))
		require.NoError(t, e.onReport(at(0), &view, &decode[*message.PCRpt](nextFrame(&wire)).Reports[0]))
		require.NoError(t, e.reroute(at(0), &view, via(16002)))
		require.NoError(t, c.onUpdate(at(0), &head, &decode[*message.PCUpd](nextFrame(&wire)).Updates[0]))
		wire.Reset()
		require.Equal(t, params(t, limit), head.auto.Params())
		require.Equal(t, params(t, limit), view.auto.Params())
		require.Equal(t, via(16002), head.hops)
	}
}

func TestReceiveReport(t *testing.T) {
	both := params(t, limit, floor)
	for name, c := range map[string]struct {
		r                 *message.Report
		calm, overwhelmed autobw.Verdict
		after             autobw.Params // when overwhelmed; the defaults stand for off
	}{
		"state":          {r: report(0, delegated, 100, &attrs{}), after: params(t, limit)},
		"repeated value": {r: report(0, delegated, 100, &limit), after: params(t, limit)},
		"adjustment":     {report(0, delegated, 150, &attrs{}), autobw.Verdict{Bandwidth: bw(150)}, autobw.Verdict{Overwhelmed: true}, params(t, limit)},
		"change":         {report(0, delegated, 100, &floor), autobw.Verdict{}, autobw.Verdict{Overwhelmed: true}, params(t, limit)},
		"bad change":     {report(0, delegated, 100, &attrs{AdjustmentInterval: sec(1)}), autobw.Verdict{Ignored: tlv.SubAdjustmentInterval}, autobw.Verdict{}, params(t, limit)},
		"answer":         {r: report(7, delegated, 150, &floor), after: both},
		"sync":           {r: report(0, delegated|object.LSPSync, 150, &floor), after: params(t, floor)},
		"not delegated":  {r: report(0, 0, 150, &attrs{}), after: params(t, limit)},
		"no bandwidth":   {r: report(0, delegated, nan, &attrs{}), after: params(t, limit)},
		"old path gone":  {r: report(0, delegated|object.LSPRemove, 0, nil), after: params(t, limit)},
		"disabled":       {r: report(0, delegated, 150, nil)},
	} {
		s, l := synchronised(t, true)
		assert.Equal(t, c.calm, s.ReceiveReport(at(0), l, c.r), name)
		s, l = synchronised(t, true)
		s.EnterOverwhelm(at(0), 0)
		assert.Equal(t, c.overwhelmed, s.ReceiveReport(at(0), l, c.r), name)
		assert.Equal(t, c.after, l.Params(), name)
		assert.Equal(t, c.after != autobw.Defaults(), l.Enabled(), name)
	}
}

func TestFirstAdjustmentOfAnLSPWithoutBandwidth(t *testing.T) {
	s, l, first := negotiated(), &autobw.LSP{}, report(0, delegated, 0, &limit)
	first.Bandwidth.Present = false
	assert.Zero(t, s.ReceiveReport(at(0), l, first))
	assert.Equal(t, bw(150), s.ReceiveReport(at(0), l, report(0, delegated, 150, &attrs{})).Bandwidth)
}

func TestReceiveUpdate(t *testing.T) {
	resize, ignore := autobw.Verdict{Bandwidth: bw(150)}, autobw.Verdict{Overwhelmed: true}
	for name, c := range map[string]struct {
		u                 *message.Update
		calm, overwhelmed autobw.Verdict
		off               bool
	}{
		"reroute":             {u: update(1, delegated, 100, &attrs{})},
		"adjustment":          {update(1, delegated, 150, &attrs{}), resize, ignore, false},
		"change":              {update(1, delegated, 100, &floor), autobw.Verdict{}, ignore, false},
		"negative bandwidth":  {u: update(1, delegated, -1, &attrs{})},
		"disabled":            {update(1, delegated, 150, nil), resize, resize, true},
		"delegation returned": {u: update(1, 0, 100, nil)},
		"report wanted":       {u: update(1, delegated|object.LSPSync, 150, nil)},
	} {
		s, l := synchronised(t, false)
		assert.Equal(t, c.calm, s.ReceiveUpdate(at(0), l, c.u, 100), name)
		s, l = synchronised(t, false)
		s.EnterOverwhelm(at(0), 0)
		assert.Equal(t, c.overwhelmed, s.ReceiveUpdate(at(0), l, c.u, 100), name)
		assert.Equal(t, !c.off, l.Enabled(), name)
		assert.True(t, c.off || l.Params() == params(t, limit), name)
	}

	s, l := negotiated(), &autobw.LSP{}
	s.EnterOverwhelm(at(0), 0)
	assert.Equal(t, resize, s.ReceiveUpdate(at(0), l, update(1, delegated, 150, &limit), 100))
	assert.Equal(t, params(t, limit), l.Params(), "the feature does not start without its limits")
}

func TestChangesWaitForAnOverwhelmedPeer(t *testing.T) {
	for _, atPCE := range []bool{false, true} {
		s, l := synchronised(t, atPCE)
		next := func(now int64) *attrs {
			r, u := report(0, delegated, 100, nil), update(1, delegated, 100, nil)
			if atPCE {
				s.PrepareUpdate(at(now), l, u)
				return u.AutoBandwidth()
			}
			s.PrepareReport(at(now), l, r)
			return r.AutoBandwidth()
		}
		assert.Zero(t, due(s, l, 0))
		l.Update(&floor)
		assert.Equal(t, &floor, next(0))
		assert.Equal(t, &attrs{}, next(0))

		notify(s, message.AppendOverwhelmed(nil, 30))
		assert.Zero(t, due(s, l, 29))
		assert.Equal(t, &attrs{}, next(29))
		assert.Equal(t, bw(100), due(s, l, 30), "the change may have crossed the notification")
		assert.Equal(t, &floor, next(30))
		assert.Zero(t, due(s, l, 30))

		notify(s, message.AppendOverwhelmed(nil, 0))
		l.Update(nil)
		assert.Equal(t, bw(100), due(s, l, 30), "a switch does not wait")
		assert.Nil(t, next(30))
		assert.Zero(t, due(s, l, 30))
	}
}

func TestAdjustmentsWaitAndGrowStale(t *testing.T) {
	s, l := synchronised(t, false)
	s.ReceiveUpdate(at(0), l, update(1, delegated, 100, &attrs{AdjustmentInterval: sec(600)}), 100)
	notify(s, message.AppendOverwhelmed(nil, 30))
	require.Equal(t, "2:up:200", play(l.Sample, 100, 200, 200))
	assert.Zero(t, due(s, l, 29))
	assert.Equal(t, bw(200), due(s, l, 30))
	assert.Zero(t, due(s, l, 30))
	notify(s, message.AppendOverwhelmed(nil, 30))
	require.Empty(t, play(l.Sample, 100, 100, 100))
	assert.Zero(t, due(s, l, 30), "the traffic has gone back")

	s, l = synchronised(t, true)
	notify(s, message.AppendOverwhelmed(nil, 30))
	assert.Zero(t, s.ReceiveReport(at(0), l, report(0, delegated, 200, &attrs{})))
	assert.Zero(t, due(s, l, 29))
	assert.Equal(t, bw(200), due(s, l, 30))
	assert.Zero(t, due(s, l, 30))
}

func TestPCEFollowsAPCCThatRepeatsNothing(t *testing.T) {
	s, l := synchronised(t, true)
	l.Update(&floor)
	assert.Equal(t, &floor, preparedUpdate(s, l, 0xfffffffe))
	assert.Equal(t, &attrs{}, preparedUpdate(s, l, 1))
	s.ReceiveReport(at(0), l, report(1, delegated, 100, &attrs{}))
	assert.Equal(t, params(t, limit, floor), l.Params())
	notify(s, message.AppendOverwhelmed(nil, 1))
	assert.Zero(t, due(s, l, 1), "the answer came before the notification")
}

func TestRefused(t *testing.T) {
	for _, change := range []*attrs{&floor, nil} {
		s, l := synchronised(t, true)
		l.Update(change)
		preparedUpdate(s, l, 5)
		l.Refused(0)
		l.Refused(4)
		assert.NotEqual(t, params(t, limit), l.Params())
		l.Refused(5)
		assert.Equal(t, params(t, limit), l.Params())
		assert.Equal(t, &attrs{}, preparedUpdate(s, l, 6))
	}
}

func TestEntriesThatAreNotOfTheLSPsState(t *testing.T) {
	s, l := synchronised(t, false)
	l.Update(&floor)
	assert.Equal(t, &attrs{}, preparedReport(s, l, 0, object.LSPRemove))
	assert.Equal(t, &floor, preparedReport(s, l, 0, 0))
	end := decode[*message.PCRpt](message.AppendEndOfSync(nil)).Reports[0]
	s.PrepareReport(at(0), l, &end)
	assert.False(t, end.LSPA.Present)
	s.ReceiveUpdate(at(0), l, update(3, object.LSPSync, 0, nil), 100)
	assert.Equal(t, full(t, limit, floor), preparedReport(s, l, 3, 0), "the PCE asked for the state")

	pceSession, view := synchronised(t, true)
	trigger := update(3, object.LSPSync, 0, nil)
	pceSession.PrepareUpdate(at(0), view, trigger)
	assert.False(t, trigger.LSPA.Present)
	pceSession.ReceiveReport(at(0), view, &end)
	for _, flags := range []object.SRPFlags{object.SRPRemove, 0} {
		n := message.Initiation{SRP: pcep.Some(object.SRP{ID: 4, Flags: flags}), LSP: pcep.Some(object.LSP{PLSPID: 1})}
		pceSession.PrepareInitiation(at(0), view, &n)
		assert.False(t, n.LSPA.Present)
		assert.Zero(t, s.ReceiveInitiation(l, &n))
	}
	assert.True(t, l.Enabled() && view.Enabled())
}

func TestNothingIsSentOrTakenWithoutTheCapability(t *testing.T) {
	with, without := offer(asPCC), object.Open{}
	for _, sent := range []*object.Open{&with, &without} {
		s, l := autobw.Negotiate(sent, &without), &autobw.LSP{}
		want := autobw.Verdict{NotAdvertised: sent == &without}
		l.Update(&limit)
		assert.Zero(t, due(&s, l, 0))
		assert.Nil(t, preparedReport(&s, l, 0, object.LSPSync))
		assert.Nil(t, preparedUpdate(&s, l, 1))

		assert.Equal(t, want, s.ReceiveUpdate(at(0), l, update(1, delegated, 100, &floor), 100))
		assert.Equal(t, autobw.Verdict{Bandwidth: bw(150)}, s.ReceiveUpdate(at(0), l, update(2, delegated, 150, nil), 100))
		assert.Equal(t, params(t, limit), l.Params(), "the PCC keeps its configuration for another PCE")

		assert.Equal(t, want, s.ReceiveReport(at(0), l, report(0, delegated, 150, &floor)))
		assert.False(t, l.Enabled())
		var n message.Initiation
		n.SetAutoBandwidth(&floor)
		assert.Equal(t, want, s.ReceiveInitiation(l, &n))
		assert.False(t, l.Enabled())
	}

	var wire bytes.Buffer
	c := pcc{speaker: speaker{conn: &wire}}
	require.NoError(t, c.onUpdate(at(0), &tunnel{id: 1, hops: via(16)}, update(7, delegated, 100, &floor)))
	assert.Equal(t, pceptest.Hex(t, "20060018 2110000c 00000000 00000007 0d100008 0000130e"), nextFrame(&wire))
	assert.EqualValues(t, 100, decode[*message.PCRpt](nextFrame(&wire)).Reports[0].Bandwidth.Value.Value)
}

func TestAdjustmentBehindTheExistingBandwidth(t *testing.T) {
	s, l := synchronised(t, true)
	l.Update(&attrs{MaximumBandwidth: bw(1000)})
	m := decode[*message.PCRpt](pceptest.Named(t, pceptest.Testdata(t, "receiver-cases.tsv"), "existing-before-requested"))
	assert.Equal(t, autobw.Verdict{Bandwidth: bw(1000)}, s.ReceiveReport(at(0), l, &m.Reports[0]))
}

// No router in the corpus has the feature, so the recipes must take every entry and switch nothing on.
func TestRecipesTakeRealRoutersMessages(t *testing.T) {
	var wire bytes.Buffer
	c, e := pcc{speaker: speaker{session: negotiated(), conn: io.Discard}}, pce{speaker: speaker{session: negotiated(), conn: &wire}}
	resized := 0
	for _, sample := range pceptest.Corpus(t) {
		m, err := message.Decode(sample.Bytes)
		require.NoError(t, err)
		if m.Validate() != nil {
			continue
		}
		head := tunnel{id: 1, hops: via(16), reserved: 3}
		want := head.reserved
		switch m := m.(type) {
		case *message.PCRpt:
			for i := range m.Reports {
				require.NoError(t, e.onReport(at(0), &head, &m.Reports[i]), sample.Name)
			}
		case *message.PCUpd:
			if m.Updates[0].SRP.Value.PathSetupType != pcep.Some(tlv.PathSetupSR) {
				m.Updates[0].ERO = route() // the recipes offer Segment Routing alone
			}
			require.NoError(t, c.onUpdate(at(0), &head, &m.Updates[0]), sample.Name)
			if asked, ok := m.Updates[0].RequestedBandwidth(); ok {
				want, resized = asked, resized+1
			}
		}
		assert.Equal(t, want, head.reserved, sample.Name)
		assert.False(t, head.auto.Enabled(), sample.Name)
		assert.Zero(t, wire.Len(), sample.Name)
	}
	assert.Positive(t, resized)
}

func TestConfigureUnsets(t *testing.T) {
	s, l := synchronised(t, true)
	view := tunnel{auto: *l}
	view.limit()
	assert.Equal(t, &attrs{MaximumBandwidth: bw(10 * pcep.Gbps)}, preparedUpdate(s, &view.auto, 1))
	configure(&view.auto, params(t, floor))
	assert.Nil(t, preparedUpdate(s, &view.auto, 2))
	assert.Equal(t, bw(100), due(s, &view.auto, 0))
	assert.Equal(t, full(t, floor), preparedUpdate(s, &view.auto, 3))
}
