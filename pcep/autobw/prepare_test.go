package autobw_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// These tests prepare entries for a builder that the session does not see.

// mixedRoute is invalid, since it has both SR hops and others (RFC 8664 section 5.2.1).
func mixedRoute() pcep.Optional[object.ERO] {
	return pcep.Some(object.ERO{Hops: append(via(16), object.ASHop(64500))})
}

func srReport(bandwidth pcep.Bandwidth, route pcep.Optional[object.ERO]) *message.Report {
	r := report(0, delegated, bandwidth, nil)
	r.SRP.Value.PathSetupType, r.ERO = pcep.Some(tlv.PathSetupSR), route
	return r
}

func srUpdate(bandwidth pcep.Bandwidth, route pcep.Optional[object.ERO]) *message.Update {
	u := update(1, delegated, bandwidth, nil)
	u.SRP.Value.PathSetupType, u.ERO = pcep.Some(tlv.PathSetupSR), route
	return u
}

func TestInvalidEntryDoesNotCountAsSent(t *testing.T) {
	p := newReleasedPair()
	p.pcc.auto.Update(&floor)
	p.pcc.sample(t, 8000)
	r := srReport(p.pcc.due().Value, mixedRoute())
	p.pcc.session.PrepareReport(releasedTime, &p.pcc.auto, r)
	require.Error(t, new(message.PCRptBuilder).Add(r))
	p.settle()
	assert.Equal(t, params(t, firstValues, floor), p.pce.auto.Params())
	assert.EqualValues(t, 8000, p.pcc.reserved)

	p = newReleasedPair()
	p.pce.auto.Update(&floor)
	u := srUpdate(p.pce.session.ReceiveReport(releasedTime, &p.pce.auto, report(0, delegated, 8000, &attrs{})).Bandwidth.Value, mixedRoute())
	p.pce.session.PrepareUpdate(releasedTime, &p.pce.auto, u)
	require.Error(t, new(message.PCUpdBuilder).Add(u))
	p.settle()
	assert.Equal(t, params(t, firstValues, floor), p.pcc.auto.Params())
	assert.EqualValues(t, 8000, p.pcc.reserved)
}

func TestEntryThatABuilderWillTakeCountsAsSent(t *testing.T) {
	private := message.Extras{{Object: pceptest.Hex(t, "f8120008 00000000")}} // unknown, with the P flag
	for name, c := range map[string]struct {
		route pcep.Optional[object.ERO]
		extra message.Extras
	}{
		"complete":              {route: route()},
		"its ERO is set later":  {},
		"with a private object": {route(), private},
	} {
		r, u := srReport(100, c.route), srUpdate(100, c.route)
		r.Extra, u.Extra = c.extra, c.extra
		pccSession, head := synchronised(t, false)
		pceSession, view := synchronised(t, true)
		pceptest.NoAllocs(t, func() {
			head.Update(&floor)
			pccSession.PrepareReport(at(0), head, r)
			view.Update(&floor)
			pceSession.PrepareUpdate(at(0), view, u)
		})
		assert.Zero(t, due(pccSession, head, 0), name)
		assert.Zero(t, due(pceSession, view, 0), name)
		r.ERO, u.ERO = route(), route()
		assert.NoError(t, new(message.PCRptBuilder).Add(r), name)
		assert.NoError(t, new(message.PCUpdBuilder).Add(u), name)
	}
}

func TestPreparedEntryStaysOnTheStack(t *testing.T) {
	pccSession, head := synchronised(t, false)
	pceSession, view := synchronised(t, true)
	pceptest.NoAllocs(t, func() {
		srp := pcep.Some(object.SRP{ID: 1, PathSetupType: pcep.Some(tlv.PathSetupSR)})
		lsp := pcep.Some(object.LSP{PLSPID: 1, Flags: delegated})
		ero := pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16)}})
		pccSession.PrepareReport(at(0), head, &message.Report{SRP: srp, LSP: lsp, ERO: ero})
		pceSession.PrepareUpdate(at(0), view, &message.Update{SRP: srp, LSP: lsp, ERO: ero})
	})
}
