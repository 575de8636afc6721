package main

import (
	"encoding/hex"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// elastic gives a report auto-bandwidth, with a maximum of 400 Mbit/s.
func elastic(report message.Report, mbps pcep.Bandwidth) message.Report {
	report.LSPA = pcep.Some(object.LSPA{SetupPriority: 4, HoldingPriority: 3})
	report.SetAutoBandwidth(&tlv.AutoBandwidthAttributes{MaximumBandwidth: pcep.Some(400 * pcep.Mbps)})
	report.Bandwidth = pcep.Some(object.Bandwidth{Value: mbps * pcep.Mbps})
	return report
}

// withElasticLSP returns a router whose LSP 1 has 100 Mbit/s.
func withElasticLSP(t *testing.T, tlvs string, flags object.LSPFlags) *mock {
	t.Helper()
	m := start(t, withoutPolicies).connect(openWith(t, xPlainOpen+tlvs))
	require.Empty(t, m.exchange(pcRpt(t, elastic(srReport(0, 1, "red", flags|object.LSPSync), 100)), endOfSync))
	return m
}

func asks(t *testing.T, mbps pcep.Bandwidth) []byte {
	t.Helper()
	return pcRpt(t, elastic(srReport(0, 1, "", delegatedUp), mbps))
}

func TestGrantsAdjustments(t *testing.T) {
	m := withElasticLSP(t, xAutoBW, delegatedUp)
	update := updateIn(t, m.exchange(asks(t, 180)))
	assert.Equal(t, 180*pcep.Mbps, update.Bandwidth.Value.Value)
	assert.Equal(t, object.LSP{PLSPID: 1, Flags: delegatedUp}, update.LSP.Value)
	assert.Equal(t, labels(16009), update.ERO.Value.Hops)
	assert.EqualValues(t, 3, update.LSPA.Value.HoldingPriority)
	assert.NotNil(t, update.AutoBandwidth(), "the feature stays on")

	assert.Empty(t, m.exchange(pcRpt(t, elastic(srReport(update.SRP.Value.ID, 1, "", delegatedUp), 180))))
	assert.Equal(t, 400*pcep.Mbps, updateIn(t, m.exchange(asks(t, 900))).Bandwidth.Value.Value, "at most the maximum")
}

func TestGrantForRSVP(t *testing.T) {
	report := func(mbps pcep.Bandwidth) []byte {
		m, err := message.Decode(peertest.Frame(t, message.TypePCRpt, xUpLSP, xERO, "0810000c 0108c0000202 2000"))
		require.NoError(t, err)
		return pcRpt(t, elastic(m.(*message.PCRpt).Reports[0], mbps))
	}
	m := start(t, withoutPolicies).connect(openWith(t, xStateful+xAutoBW))
	require.Empty(t, m.exchange(report(100), endOfSync))
	want := peertest.Frame(t, message.TypePCUpd, "2110000c 00000000 00000001", "20100008 00001001", xERO,
		"09100018 00000000 00000000 00000000 04030000 00250000", "05100008 4bbebc20")
	assert.Equal(t, want, peertest.Encode(t, peertest.Only[*message.PCUpd](t, m.exchange(report(200)))))
}

func TestGrantsFollowTheCurrentPath(t *testing.T) {
	path := func(srpID uint32, lspID uint16, status object.LSPStatus, mbps pcep.Bandwidth) message.Report {
		r := elastic(srReport(srpID, 1, "red", delegatedUp), mbps)
		r.SRP.Value.PathSetupType.Present = false
		r.LSP.Value.Status = status
		r.LSP.Value.Identifiers = pcep.Some(tlv.LSPIdentifiers{Sender: ip("192.0.2.1"), LSPID: lspID, ExtendedTunnelID: ip("192.0.2.1"), Endpoint: ip("192.0.2.9")})
		r.ERO.Value.Hops = []object.Hop{object.ASHop(lspID)}
		return r
	}
	m := start(t, withoutPolicies).connect(openWith(t, xStateful+xAutoBW))
	require.Empty(t, m.exchange(pcRpt(t, path(0, 1, object.LSPStatusUp, 100)), endOfSync))
	updateIn(t, m.exchange(pcRpt(t, path(0, 1, object.LSPStatusUp, 200))))
	assert.Empty(t, m.exchange(pcRpt(t, path(1, 2, object.LSPStatusUp, 200), path(0, 1, object.LSPStatusGoingDown, 100))))

	updateIn(t, m.exchange(pcRpt(t, path(0, 2, object.LSPStatusUp, 300))))
	failed := path(2, 3, object.LSPStatusDown, 300)
	failed.LSP.Value.ErrorCode = pcep.Some(tlv.LSPErrorRSVPSignaling)
	assert.Empty(t, m.exchange(pcRpt(t, failed)))
	m.look(func(r *router) {
		assert.Equal(t, 200*pcep.Mbps, r.table.byID[1].auto.Bandwidth())
		assert.Equal(t, []object.Hop{object.ASHop(2)}, r.table.byID[1].report.ERO.Value.Hops)
	})
	assert.Empty(t, m.exchange(pcRpt(t, path(0, 2, object.LSPStatusUp, 300))), "not before a sample interval")
}

func TestGrantKeepsThePolicyAndAllPaths(t *testing.T) {
	m := withElasticLSP(t, xAutoBW+xStandard+hex.EncodeToString(multipathOffer(t, 4, tlv.MultipathWeights)), delegatedUp)
	_, silver := goldAndSilver()
	var agreed message.Agreement
	m.look(func(r *router) { agreed = r.session.Agreed })
	report := elastic(srReport(0, 1, "", delegatedUp), 180)
	require.NoError(t, multipath.Write(&report, &multipath.Paths{Intended: silver.segmentLists}, &agreed))
	_, err := srpolicy.Write(&report, &silver.path, srpolicy.Peer{Form: srpolicy.FormStandard})
	require.NoError(t, err)

	update := updateIn(t, m.exchange(pcRpt(t, report)))
	assert.Equal(t, segmentListsOf(t, &report), segmentListsOf(t, update))
	assert.Equal(t, policyIn(t, &report), policyIn(t, update))
}

func TestGrantsNothing(t *testing.T) {
	t.Run("without the delegation", func(t *testing.T) {
		m := withElasticLSP(t, xAutoBW, 0)
		assert.Empty(t, m.exchange(pcRpt(t, elastic(srReport(0, 1, "", 0), 180))))
		m.look(func(r *router) { assert.Equal(t, 180*pcep.Mbps, r.table.byID[1].auto.Bandwidth()) })
	})
	t.Run("without the capability", func(t *testing.T) {
		assert.Empty(t, withElasticLSP(t, "", delegatedUp).exchange(asks(t, 180)))
	})
	t.Run("without a path", func(t *testing.T) {
		report := elastic(srReport(0, 1, "", delegatedUp), 180)
		report.ERO.Value.Hops = nil
		assert.Empty(t, withElasticLSP(t, xAutoBW, delegatedUp).exchange(pcRpt(t, report)))
	})
	t.Run("during synchronisation", func(t *testing.T) {
		m := start(t).connect(openWith(t, xPlainOpen+xAutoBW))
		assert.Empty(t, m.exchange(pcRpt(t, elastic(srReport(0, 1, "red", delegatedUp|object.LSPSync), 100)), asks(t, 180)))
	})
	t.Run("after a long wait", func(t *testing.T) {
		m := withElasticLSP(t, xAutoBW, delegatedUp)
		updateIn(t, m.exchange(asks(t, 180), asks(t, 50)))
		m.look(func(r *router) { r.table.byID[1].askedAt = time.Now().Add(-5 * time.Minute) })
		m.later()
		assert.Empty(t, m.exchange())
	})
}

func TestGrantWaitsForTheLastAnswer(t *testing.T) {
	m := withElasticLSP(t, xAutoBW, delegatedUp)
	first := updateIn(t, m.exchange(asks(t, 180), asks(t, 200), asks(t, 300)))
	second := updateIn(t, m.exchange(pcRpt(t, elastic(srReport(first.SRP.Value.ID, 1, "", delegatedUp), 180))))
	assert.Equal(t, 300*pcep.Mbps, second.Bandwidth.Value.Value)
}

func TestGrantWaitsForAnOverwhelmedRouter(t *testing.T) {
	m := withElasticLSP(t, xAutoBW, delegatedUp)
	require.Empty(t, m.exchange(message.AppendOverwhelmed(nil, 0), asks(t, 180)))
	require.NoError(t, m.do((*router).Tick))
	require.Empty(t, m.exchange())

	m.Send(message.AppendOverwhelmCleared(nil))
	assert.Equal(t, 180*pcep.Mbps, updateIn(t, []message.Message{m.Next()}).Bandwidth.Value.Value)
}

func TestRefusedGrantIsUndone(t *testing.T) {
	m := withElasticLSP(t, xAutoBW, delegatedUp)
	update := updateIn(t, m.exchange(asks(t, 180)))
	require.Empty(t, m.exchange(pcErr(t, pcep.CodeUnsupportedParameter, update.SRP.Value.ID)))
	m.look(func(r *router) { assert.Equal(t, 100*pcep.Mbps, r.table.byID[1].auto.Bandwidth()) })
}
