package autobw_test

import (
	"bytes"
	"net/netip"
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

// These tests give a PCE the reports of an RSVP-TE LSP whose paths come and go.

const (
	down, up, active   = object.LSPStatusDown, object.LSPStatusUp, object.LSPStatusActive
	goingDown, goingUp = object.LSPStatusGoingDown, object.LSPStatusGoingUp
)

// A pathReport is a report of one path. Its methods return a changed copy.
type pathReport struct{ message.Report }

func of(lspID uint16, status object.LSPStatus, intended pcep.Bandwidth) pathReport {
	r, router := report(0, delegated, intended, &attrs{}), netip.MustParseAddr("192.0.2.1")
	r.LSP.Value.Status = status
	r.LSP.Value.Identifiers = pcep.Some(tlv.LSPIdentifiers{Sender: router, LSPID: lspID, ExtendedTunnelID: router, Endpoint: router})
	r.ERO = route()
	return pathReport{*r}
}

func (r pathReport) answering(srpID uint32) pathReport { r.SRP.Value.ID = srpID; return r }
func (r pathReport) removed() pathReport               { r.LSP.Value.Flags |= object.LSPRemove; return r }
func (r pathReport) undelegated() pathReport           { r.LSP.Value.Flags &^= delegated; return r }
func (r pathReport) bare() pathReport                  { r.Attributes = message.Attributes{}; return r }

func (r pathReport) synchronising() pathReport {
	r.LSP.Value.Flags |= object.LSPSync
	r.SetAutoBandwidth(&firstValues)
	return r
}

func (r pathReport) failed() pathReport {
	r.LSP.Value.ErrorCode = pcep.Some(tlv.LSPErrorRSVPSignaling)
	return r
}

func (r pathReport) actually(b pcep.Bandwidth) pathReport {
	r.ActualBandwidth = pcep.Some(object.Bandwidth{Value: b, Existing: true})
	return r
}

// pathPCE is a PCE whose LSP starts with path 1 and a bandwidth of 1000.
type pathPCE struct {
	t       *testing.T
	s       autobw.Session
	l       autobw.LSP
	seconds int64
	srpID   uint32
}

func newPathPCE(t *testing.T) *pathPCE {
	t.Helper()
	e := &pathPCE{t: t, s: negotiated()}
	e.current(of(1, up, 1000).synchronising(), 1000)
	return e
}

func (e *pathPCE) orders(b pcep.Bandwidth) uint32 {
	e.srpID++
	e.s.PrepareUpdate(at(e.seconds), &e.l, update(e.srpID, delegated, b, nil))
	return e.srpID
}

func (e *pathPCE) gets(r pathReport, want autobw.Verdict, bandwidth pcep.Bandwidth) {
	e.t.Helper()
	assert.Equal(e.t, want, e.s.ReceiveReport(at(e.seconds), &e.l, &r.Report))
	assert.EqualValues(e.t, float32(bandwidth), float32(e.l.Bandwidth()))
	assert.Zero(e.t, due(&e.s, &e.l, e.seconds))
	assert.Equal(e.t, params(e.t, firstValues), e.l.Params())
}

// These three give the PCE a report, and check the verdict and the LSP's bandwidth after it.

func (e *pathPCE) current(r pathReport, bandwidth pcep.Bandwidth) {
	e.t.Helper()
	e.gets(r, autobw.Verdict{}, bandwidth)
}

func (e *pathPCE) other(r pathReport, bandwidth pcep.Bandwidth) {
	e.t.Helper()
	e.gets(r, autobw.Verdict{OtherPath: true}, bandwidth)
}

func (e *pathPCE) request(r pathReport, bandwidth pcep.Bandwidth) {
	e.t.Helper()
	e.gets(r, autobw.Verdict{Bandwidth: bw(r.Bandwidth.Value.Value)}, bandwidth)
}

func TestOldPathSaysNothing(t *testing.T) {
	for _, ids := range [][2]uint16{{1, 2}, {2, 1}, {0xffff, 1}, {0xffff, 0}, {0, 1}} {
		e, old, next := newPathPCE(t), ids[0], ids[1]
		e.current(of(old, up, 1000).synchronising(), 1000)
		e.request(of(old, up, 5000), 1000)
		e.current(of(next, up, 5000).answering(e.orders(5000)), 5000)
		e.other(of(old, up, 1000), 5000)
		e.other(of(old, up, 5000).actually(1000), 5000)
		e.other(of(old, goingDown, 1000).actually(1000), 5000)
		e.other(of(old, down, 0).bare().undelegated(), 5000)
		e.other(of(old, down, 1000).removed(), 5000)
		assert.True(t, e.l.Delegated())
		e.current(of(next, down, 5000).removed(), 5000)
	}
}

func TestLSPIDIsReusedWithoutARemoval(t *testing.T) {
	e := newPathPCE(t)
	e.current(of(2, up, 5000).answering(e.orders(5000)), 5000)
	e.current(of(2, up, 5000).answering(e.orders(1000)), 5000)
	e.current(of(1, up, 1000), 1000) // after an update
	e.current(of(2, up, 3000).undelegated(), 3000)
	e.other(of(1, goingUp, 1000).undelegated(), 3000)
	e.seconds += 300
	e.current(of(1, up, 1000).undelegated(), 1000)
}

func TestFailedSignallingLeavesTheOldBandwidth(t *testing.T) {
	for name, fails := range map[string]func(e *pathPCE, srpID uint32){
		"in the answer": func(e *pathPCE, id uint32) { e.other(of(2, down, 6000).failed().answering(id).bare(), 1000) },
		"without a code": func(e *pathPCE, id uint32) {
			e.other(of(2, goingUp, 6000).answering(id), 6000)
			e.other(of(2, down, 6000), 1000)
		},
		"with RSVP's error alone": func(e *pathPCE, id uint32) {
			r := of(2, down, 6000).answering(id)
			r.LSP.Value.Extra = tlv.List{pceptest.Hex(t, "0015000c 000c0601 c0000209 00010002")}
			e.other(r, 1000)
		},
		"in place": func(e *pathPCE, id uint32) {
			e.current(of(1, up, 6000).answering(id), 6000)
			e.current(of(1, up, 6000).failed(), 1000)
		},
		"before it has an LSP-ID": func(e *pathPCE, id uint32) { e.other(of(0, down, 6000).failed().answering(id), 1000) },
		"in a removal":            func(e *pathPCE, id uint32) { e.other(of(2, down, 6000).removed().answering(id), 1000) },
		"on the old path":         func(e *pathPCE, id uint32) { e.current(of(1, up, 6000).failed().answering(id), 1000) },
		"after going up": func(e *pathPCE, id uint32) {
			e.other(of(2, goingUp, 6000).answering(id), 6000)
			e.current(of(1, up, 1000), 6000)
			e.current(of(1, up, 6000), 6000)
			e.other(of(2, down, 6000).failed(), 1000)
		},
		"aborted": func(e *pathPCE, id uint32) {
			e.current(of(1, up, 1000).answering(id), 1000)
			e.other(of(2, goingUp, 6000), 6000)
			e.other(of(2, down, 6000).removed(), 1000)
		},
		"after an answer that promised too much": func(e *pathPCE, id uint32) {
			e.current(of(1, up, 6000).answering(id), 6000)
			e.other(of(2, down, 6000).failed(), 1000)
		},
		"after it was up": func(e *pathPCE, id uint32) {
			e.current(of(2, up, 6000).answering(id), 6000)
			e.other(of(2, down, 6000).removed(), 1000)
		},
		"without a second path": func(e *pathPCE, id uint32) {
			e.current(of(1, goingUp, 6000).answering(id), 6000)
			e.current(of(1, down, 6000).failed(), 1000)
		},
	} {
		t.Run(name, func(t *testing.T) {
			e := newPathPCE(t)
			e.request(of(1, up, 5000), 1000)
			fails(e, e.orders(6000)) // with headroom
			e.seconds += 299
			e.current(of(1, up, 5000), 1000)
			e.current(of(1, up, 6000).actually(1000), 1000)
			e.request(of(1, up, 3000), 1000)
			e.seconds++
			e.request(of(1, up, 5000), 1000)
		})
	}
}

func TestPCEMayTryAFailedBandwidthAgainAtOnce(t *testing.T) {
	e := newPathPCE(t)
	e.current(of(1, up, 1000).failed().answering(e.orders(5000)), 1000)
	e.current(of(1, goingUp, 1000).answering(e.orders(5000)), 5000)
	e.current(of(1, up, 5000), 5000)
}

func TestCurrentPathThatGoesDownAsksForNothing(t *testing.T) {
	e := newPathPCE(t)
	e.current(of(1, goingDown, 0), 1000)
	e.current(of(1, down, 0).actually(0), 1000)
	e.current(of(2, down, 0).failed(), 1000)
	e.current(of(3, goingUp, 1000), 1000)
	e.current(of(3, up, 1000), 1000)
	e.request(of(3, active, 5000), 1000)
}

func TestOldPathMayGoBeforeTheNewOneIsUp(t *testing.T) {
	e := newPathPCE(t)
	e.other(of(2, goingUp, 5000).answering(e.orders(5000)), 5000)
	e.other(of(1, down, 1000).removed(), 5000)
	e.current(of(2, up, 5000), 5000)
	e.current(of(2, down, 5000).removed(), 5000)
}

func TestRemovalOfTheWholeLSP(t *testing.T) {
	for name, change := range map[string]func(*pathPCE, *pathReport){
		"all paths":                  func(_ *pathPCE, r *pathReport) { r.LSP.Value.Identifiers.Value = tlv.LSPIdentifiers{} },
		"as the PCE has asked":       func(_ *pathPCE, r *pathReport) { r.SRP.Value.Flags = object.SRPRemove },
		"the old path is going down": func(e *pathPCE, _ *pathReport) { e.other(of(1, goingDown, 1000), 1000) },
		"the old path is forgotten":  func(e *pathPCE, _ *pathReport) { e.seconds += 300 },
	} {
		t.Run(name, func(t *testing.T) {
			e, removal := newPathPCE(t), of(2, down, 1000).removed()
			e.current(of(2, up, 1000), 1000)
			change(e, &removal)
			e.current(removal, 1000)
		})
	}

	e := newPathPCE(t)
	e.seconds += 300
	e.current(of(0, down, 1000).synchronising(), 1000)
	e.current(of(7, goingUp, 1000), 1000)
	e.current(of(7, down, 1000).removed(), 1000)
}

func TestSynchronisationGoesByThePathThatIsUp(t *testing.T) {
	e := newPathPCE(t)
	e.seconds += 300
	e.current(of(1, up, 5000).actually(1000).synchronising(), 1000)
	e.request(of(1, up, 5000).actually(1000), 1000)

	second := func(r pathReport) pathReport { r.LSP.Value.Flags |= object.LSPSync; return r } // with an empty TLV
	for name, play := range map[string]func(*pathPCE){
		"the old path first": func(e *pathPCE) {
			e.current(of(4, up, 1000).synchronising(), 1000)
			e.other(second(of(5, goingUp, 5000)), 1000)
		},
		"the new path first": func(e *pathPCE) {
			e.current(of(5, goingUp, 5000).synchronising(), 5000)
			e.current(second(of(4, up, 1000)), 1000)
		},
	} {
		t.Run(name, func(t *testing.T) {
			e := newPathPCE(t)
			e.seconds += 300
			play(e)
			e.current(of(5, up, 5000), 5000)
			e.other(of(4, down, 1000).removed(), 5000)
		})
	}
}

func TestLateResultIsNoRequest(t *testing.T) {
	e := newPathPCE(t)
	e.current(of(1, up, 1000).answering(e.orders(20000)), 1000)
	e.current(of(1, up, 20000), 20000) // beyond the maximum, and it stands

	e.current(of(1, up, 20000).answering(e.orders(5000)), 20000)
	e.seconds += 300
	e.request(of(1, up, 5000), 20000)

	e.current(of(1, up, 5000).actually(20000).answering(e.orders(5000)), 5000)
	e.current(of(1, up, 5000).actually(20000), 5000)
	e.seconds += 300
	e.request(of(1, up, 5000).actually(20000), 20000)
}

func TestRouterThatRoundsItsReservationIsNotUpdatedAgain(t *testing.T) {
	e := newPathPCE(t)
	e.request(of(1, up, 1234).actually(1000), 1000)
	e.current(of(2, up, 1234).actually(1250).answering(e.orders(1234)), 1250)
	e.seconds += 3600
	e.current(of(2, active, 1234).actually(1250), 1250)
	e.current(of(3, up, 1234).actually(1250), 1250)
}

func TestOldRequestDoesNotUndoAResize(t *testing.T) {
	e := newPathPCE(t)
	e.current(of(2, up, 1234).actually(9000).answering(e.orders(9000)), 9000)
	e.current(of(2, active, 1234).actually(9000), 9000)
	e.seconds += 3600
	e.current(of(3, up, 1234).actually(9000), 9000)
	e.current(of(3, active, 1234).actually(9000), 9000)
	e.seconds += 300
	e.request(of(3, active, 1234).actually(9000), 9000)
}

func TestLaterFailureUndoesNoResize(t *testing.T) {
	e := newPathPCE(t)
	e.current(of(1, up, 5000).answering(e.orders(5001)), 5000) // in place, and rounded
	e.seconds += 300
	e.other(of(2, down, 5000).failed(), 5000)
	e.current(of(1, down, 5000).failed(), 5000)
}

func TestNewPathMayBeDownWhileItIsSignalled(t *testing.T) {
	e := newPathPCE(t)
	e.other(of(2, down, 5000).answering(e.orders(5000)), 5000)
	e.current(of(2, up, 5000), 5000)

	e.other(of(3, down, 8000).answering(e.orders(8000)), 8000)
	e.seconds += 300
	assert.Zero(t, due(&e.s, &e.l, e.seconds))
	assert.EqualValues(t, 5000, e.l.Bandwidth(), "it has stayed down")
	e.request(of(2, up, 8000), 5000)
}

func TestFurtherUpdateDoesNotReviveTheOldPath(t *testing.T) {
	e := newPathPCE(t)
	e.current(of(2, up, 5000).answering(e.orders(5000)), 5000)
	e.current(of(2, up, 5000).answering(e.orders(5000)), 5000)
	e.other(of(1, up, 1000), 5000)
	e.other(of(1, down, 1000).removed(), 5000)
}

func TestFailedCreationKeepsItsBandwidth(t *testing.T) {
	s, l := negotiated(), &autobw.LSP{}
	n := message.Initiation{SRP: pcep.Some(object.SRP{ID: 1})}
	n.Bandwidth = pcep.Some(object.Bandwidth{Value: 5000})
	s.PrepareInitiation(at(0), l, &n)
	failed := of(1, down, 5000).failed().answering(1)
	s.ReceiveReport(at(0), l, &failed.Report)
	assert.EqualValues(t, 5000, l.Bandwidth())
}

func TestPCEHoldsAnAdjustmentOnlyWhileItCanStand(t *testing.T) {
	for _, c := range []struct {
		asked   pcep.Bandwidth
		seconds int64
		want    pcep.Optional[pcep.Bandwidth]
	}{{200, 299, bw(200)}, {200, 300, pcep.Optional[pcep.Bandwidth]{}}, {5000, 3599, bw(5000)}, {5000, 3600, pcep.Optional[pcep.Bandwidth]{}}} {
		s, l := negotiated(), &autobw.LSP{}
		s.ReceiveReport(at(0), l, report(0, delegated|object.LSPSync, 1000, &attrs{AdjustmentInterval: sec(3600)}))
		notify(&s, message.AppendOverwhelmed(nil, 0))
		require.Zero(t, s.ReceiveReport(at(0), l, report(0, delegated, c.asked, &attrs{})))
		resized := *l
		s.PrepareUpdate(at(0), &resized, update(1, delegated, 9000, nil))
		notify(&s, message.AppendOverwhelmCleared(nil))
		assert.Equal(t, c.want, due(&s, l, c.seconds))
		assert.Zero(t, due(&s, &resized, 0), "the PCE's own resize ends it")
	}
}

func TestRefusedGrantWithHeadroomIsDueAgain(t *testing.T) {
	e := newPathPCE(t)
	e.request(of(1, up, 5000), 1000)
	for bandwidth, want := range map[pcep.Bandwidth]pcep.Optional[pcep.Bandwidth]{6000: bw(5000), 1000: {}} {
		l, u := e.l, srUpdate(bandwidth, pcep.Some(object.ERO{Hops: via(unbuildable)}))
		require.Error(t, e.s.AddUpdate(at(0), &l, u, new(message.PCUpdBuilder)))
		assert.Equal(t, want, due(&e.s, &l, 0))
	}
}

func TestReleasedPCEsFollowMakeBeforeBreak(t *testing.T) {
	var wire bytes.Buffer
	older, newer := releasedEnd{session: negotiated()}, pce{speaker: speaker{session: negotiated(), conn: &wire, tunnels: map[uint32]*tunnel{}}}
	for name, receive := range map[string]func(*message.Report){
		"cc85dfc": func(r *message.Report) { older.onReport(&wire, r) },
		"e2b15da": func(r *message.Report) { require.NoError(t, newer.receiveReport(at(0), r)) },
	} {
		for _, r := range []pathReport{
			of(1, up, 1000).synchronising(), of(1, up, 5000),
			of(2, up, 5000).answering(1), of(1, goingDown, 1000), of(1, down, 1000).removed(),
			of(2, up, 8000), of(3, down, 8000).failed().answering(2), of(2, up, 8000), of(2, up, 7000),
		} {
			receive(&r.Report)
		}
		var granted rates
		for wire.Len() > 0 {
			granted = append(granted, decode[*message.PCUpd](nextFrame(&wire)).Updates[0].Bandwidth.Value.Value)
		}
		assert.Equal(t, rates{5000, 8000, 7000}, granted, name)
	}
}
