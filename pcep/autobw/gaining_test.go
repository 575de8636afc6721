package autobw_test

import (
	"fmt"
	"slices"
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

func TestChangeMadeWithoutTheDelegationWaitsForTheNext(t *testing.T) {
	returns := func(e *lonePCE) { e.s.PrepareUpdate(at(0), &e.l, update(5, 0, 100, nil)) }
	histories := map[string][]pceStep{
		"no report yet":     {},
		"never delegated":   {syncsWithoutD},
		"revoked":           {syncsWithD, withoutD},
		"returned":          {syncsWithD, returns, gets(5, 0, &attrs{})},
		"return unanswered": {syncsWithD, returns},
	}
	waits := map[string][]pceStep{
		"a poll":                   {pollsLSP},
		"a report":                 {withoutD, pollsLSP},
		"the same value, and back": {gets(0, 0, &floor), gets(0, 0, &attrs{MinimumBandwidth: bw(0)})},
		"a takeover":               {takesOver, pollsLSP, withoutD},
		"a refused takeover":       {takesOver, takeoverIsRefused},
		"a new session":            {syncsWithoutD},
	}
	for history, before := range histories {
		for wait, between := range waits {
			for change, want := range map[*attrs]autobw.Params{&floor: params(t, limit, floor), nil: autobw.Defaults()} {
				steps := slices.Concat(before, []pceStep{updates(change)}, between)
				if len(before) == 0 {
					if change == nil {
						continue // the PCE does not know yet that the feature is on
					}
					steps = slices.Insert(steps, 1, syncsWithoutD)
				}
				name := fmt.Sprintf("%s, then %v, then %s", history, change, wait)
				e := playPCE(steps...)
				assert.Equal(t, params(t, limit), e.l.Params(), "%s: the PCE follows the reports until then", name)
				assert.Zero(t, due(&e.s, &e.l, 0), name)
				gets(9, delegated, &attrs{})(e)
				assert.Equal(t, want, e.l.Params(), name)
				assert.False(t, e.dropped, name)
				assert.Equal(t, bw(100), due(&e.s, &e.l, 0), name)
			}
		}
	}
}

func TestWaitingValuesDoNotUndoThePCCsSwitch(t *testing.T) {
	e := playPCE(syncsWithoutD, updates(&floor), gets(0, 0, nil), gets(0, delegated, nil))
	assert.False(t, e.l.Enabled())
	assert.True(t, e.dropped)
	assert.Zero(t, due(&e.s, &e.l, 0))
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
