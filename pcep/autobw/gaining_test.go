package autobw_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
)

// These tests follow a PCE's changes while it gains and loses the delegation.

// lonePCE is a PCE's end of one LSP, whose PCC has the feature on with limit.
type lonePCE struct {
	s       autobw.Session
	l       autobw.LSP
	dropped bool
}

type pceStep func(*lonePCE)

func updates(a *attrs) pceStep { return func(e *lonePCE) { e.l.Update(a) } }
func sends(srpID uint32) pceStep {
	return func(e *lonePCE) { preparedUpdate(&e.s, &e.l, srpID) }
}

func gets(srpID uint32, flags object.LSPFlags, a *attrs) pceStep {
	return func(e *lonePCE) {
		e.dropped = e.s.ReceiveReport(at(0), &e.l, report(srpID, flags, 100, a)).Dropped || e.dropped
	}
}

func pollsLSP(e *lonePCE)          { due(&e.s, &e.l, 0) }
func takeoverIsRefused(e *lonePCE) { e.l.Refused(9) }
func takesOver(e *lonePCE) {
	n := message.Initiation{SRP: pcep.Some(object.SRP{ID: 9}), LSP: pcep.Some(object.LSP{PLSPID: 1})}
	e.s.PrepareInitiation(at(0), &e.l, &n)
}

func playPCE(steps ...pceStep) *lonePCE {
	e := &lonePCE{s: negotiated()}
	for _, step := range steps {
		step(e)
	}
	return e
}

var (
	syncsWithD, syncsWithoutD = gets(0, delegated|object.LSPSync, &limit), gets(0, object.LSPSync, &limit)
	withD, withoutD           = gets(0, delegated, &attrs{}), gets(0, 0, &attrs{})
)

func TestChangeMadeWithoutTheDelegation(t *testing.T) {
	raises, off, taken := updates(&floor), updates(nil), gets(9, delegated, &attrs{})
	raised, same, disabled := params(t, limit, floor), params(t, limit), autobw.Defaults()
	for name, c := range map[string]struct {
		steps []pceStep
		want  autobw.Params // if it is same, the change is dropped
	}{
		"before the first report":         {[]pceStep{raises, syncsWithoutD, pollsLSP, withoutD, withD}, raised},
		"before the first delegation":     {[]pceStep{syncsWithoutD, off, pollsLSP, withoutD, withD}, disabled},
		"just before a delegation":        {[]pceStep{syncsWithD, withoutD, raises, withD}, raised},
		"before a takeover":               {[]pceStep{syncsWithD, withoutD, raises, pollsLSP, takesOver, pollsLSP, taken}, raised},
		"a switch before a takeover":      {[]pceStep{syncsWithD, withoutD, off, takesOver, taken}, disabled},
		"a report crosses the takeover":   {[]pceStep{syncsWithD, withoutD, takesOver, raises, withoutD, taken}, raised},
		"a poll before the delegation":    {[]pceStep{syncsWithD, withoutD, raises, pollsLSP, withD}, same},
		"an old change behind a new one":  {[]pceStep{syncsWithD, withoutD, raises, pollsLSP, updates(&limit), withD}, same},
		"a report before the delegation":  {[]pceStep{syncsWithD, withoutD, raises, withoutD, withD}, same},
		"a switch before a delegation":    {[]pceStep{syncsWithD, withoutD, off, withD}, same},
		"before a refused takeover":       {[]pceStep{syncsWithD, withoutD, raises, takesOver, takeoverIsRefused, withD}, same},
		"before an unsuccessful takeover": {[]pceStep{syncsWithD, withoutD, raises, takesOver, gets(9, 0, &attrs{}), withD}, same},
		"before a takeover that is lost":  {[]pceStep{syncsWithD, withoutD, off, takesOver, syncsWithoutD, withD}, same},
	} {
		last := len(c.steps) - 1
		e := playPCE(c.steps[:last]...)
		assert.Equal(t, same, e.l.Params(), "%s: the PCE follows the reports until then", name)
		c.steps[last](e)
		assert.Equal(t, c.want, e.l.Params(), name)
		assert.Equal(t, c.want == same, e.dropped, name)
		assert.Equal(t, c.want != same, due(&e.s, &e.l, 0).Present, name)
	}
}

func TestChangesBeforeTheFirstDelegationAddUp(t *testing.T) {
	quick, isOff := attrs{AdjustmentInterval: sec(600)}, gets(0, object.LSPSync, nil)
	e := playPCE(isOff, updates(&quick), updates(&floor), gets(0, delegated, nil))
	assert.Equal(t, full(t, quick, floor), preparedUpdate(&e.s, &e.l, 1))

	e = playPCE(isOff, updates(&quick), updates(nil), gets(0, delegated, nil))
	assert.False(t, e.l.Enabled())
}

func TestChangeThatUndoesAnUnansweredRequestIsNotLostSilently(t *testing.T) {
	lower := updates(&attrs{MaximumBandwidth: bw(200)})
	assert.True(t, playPCE(syncsWithD, lower, sends(1), updates(&limit), withoutD).dropped)
	assert.True(t, playPCE(syncsWithD, lower, sends(1), updates(&limit), sends(2), withoutD).dropped)
	assert.True(t, playPCE(syncsWithD, updates(nil), updates(&limit), sends(1), withoutD).dropped)
	assert.False(t, playPCE(syncsWithD, sends(1), withoutD).dropped, "a reroute is no change")

	// The caller makes the change again, while the request that it undoes is still on its way.
	e := playPCE(syncsWithD, lower, sends(1), withoutD, withD, updates(&limit), withD, gets(1, delegated, &attrs{}))
	assert.Equal(t, &limit, preparedUpdate(&e.s, &e.l, 2))

	e = playPCE(gets(0, delegated, nil), lower, sends(1), gets(0, 0, nil), gets(0, delegated, nil), updates(nil), gets(1, delegated, &attrs{}))
	assert.Nil(t, preparedUpdate(&e.s, &e.l, 2))
}

func TestPCCMayTakeAnEmptyUpdateAsTheSwitch(t *testing.T) {
	sendsEmpty := func(e *lonePCE) {
		u := update(1, delegated, 0, nil)
		u.ERO, u.Attributes = pcep.Some(object.ERO{}), message.Attributes{}
		e.s.PrepareUpdate(at(0), &e.l, u)
		assert.Zero(t, u.Attributes)
	}
	e := playPCE(syncsWithD, updates(nil), sendsEmpty, gets(1, delegated, nil))
	assert.Zero(t, due(&e.s, &e.l, 0))

	e = playPCE(syncsWithD, updates(nil), updates(&floor), sendsEmpty, gets(1, delegated, nil))
	assert.Equal(t, full(t, floor), preparedUpdate(&e.s, &e.l, 2))
}
