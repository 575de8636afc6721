package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/vendorext"
	"github.com/pcepwire/pcepwire/tlv"
)

// TestFRRObjects checks field values in both directions, with more kinds of object
// and hop than the PCE sends by itself.
func TestFRRObjects(t *testing.T) { inBothModes(t, testObjects) }

var computedMetrics = []object.Metric{{Type: object.MetricTE, Value: 30}, {Type: object.MetricPathDelay, Value: 4200}}

func testObjects(t *testing.T, m mode) {
	t.Helper()
	frr, s := startWithFRR(t, m, withoutPolicies, func(s *server) {
		s.keepalive = 60
		s.deadTimer = 240
		s.computePaths = func(*message.Request) []message.Path {
			return []message.Path{{
				ERO:        object.ERO{Hops: labels(16030, 16040)},
				Attributes: message.Attributes{Bandwidth: pcep.Some(object.Bandwidth{Value: 12 * pcep.Mbps}), Metrics: computedMetrics},
			}}
		}
	})
	checkOpen(t, frr, expect[*message.Open](s, nil).Open.Value, m)
	checkSynchronisation(t, s)
	s.look(func(r *router) {
		assert.True(t, r.session.Agreed.HasSetupType(tlv.PathSetupSR))
		assert.EqualValues(t, 10, r.session.Agreed.MSD)
	})
	plspID := checkRequest(t, frr, s)
	checkUpdate(t, frr, s, plspID)
	checkInitiation(t, frr, s)
	checkNotifications(t, frr, s)
}

func checkOpen(t *testing.T, frr *pathd, open object.Open, m mode) {
	t.Helper()
	assert.EqualValues(t, 30, open.Keepalive)
	assert.EqualValues(t, 120, open.DeadTimer)
	assert.Equal(t, pcep.Some(tlv.StatefulUpdate|tlv.StatefulInstantiation), open.Stateful)
	if m == rfc8664 {
		assert.Equal(t, []tlv.PathSetupType{tlv.PathSetupSR}, open.PathSetup.Value.Types)
	} else { // its length counts its padding, so it stays raw
		assert.Equal(t, tlv.List{pceptest.Hex(t, "00220008 00000001 01000000")}, open.Extra)
	}
	assert.Equal(t, m == draft07, open.LegacySR.Present)
	sr, _ := open.SRCapability()
	assert.Equal(t, tlv.SRCapability{MSD: 10}, sr)
	assert.False(t, open.AutoBandwidth.Present, "FRR now has RFC 8733: check that it reads TLV 37")
	frr.shows(showSession, `Session Status UP`, `DeadTimer config 120, pce-negotiated 240`,
		`PCE Capabilities: \[Stateful PCE\] \[SR TE PST\]`)
}

func checkSynchronisation(t *testing.T, s *live) {
	t.Helper()
	r := s.report(func(*message.Report) bool { return true })
	lsp := r.LSP.Value
	assert.Equal(t, "explicit-CP1", string(lsp.Name))
	assert.Equal(t, object.LSPSync, lsp.Flags)
	assert.Equal(t, pcep.Some(tlv.LSPIdentifiers{
		Sender: ip("127.0.0.2"), ExtendedTunnelID: ip("127.0.0.2"), Endpoint: ip("198.51.100.1"),
	}), lsp.Identifiers)
	pceptest.Equal(t, labels(16010, 16020), r.ERO.Value.Hops)
	assert.False(t, r.IsEndOfSync())

	raw, _ := lsp.Extra.Find(vendorext.TypeCiscoBinding)
	var binding vendorext.CiscoBinding
	require.NoError(t, binding.UnmarshalBinary(raw))
	assert.EqualValues(t, 1111, binding)

	s.report((*message.Report).IsEndOfSync)
}

// checkRequest follows the request for the dynamic policy, and returns its PLSP-ID.
func checkRequest(t *testing.T, frr *pathd, s *live) uint32 {
	t.Helper()
	requests := expect[*message.PCReq](s, nil).Requests
	require.Len(t, requests, 1)
	q := requests[0]
	assert.Equal(t, object.RPSupplyOF, q.RP.Value.Flags)
	assert.Equal(t, pcep.Some(tlv.PathSetupSR), q.RP.Value.PathSetupType)
	assert.Equal(t, object.EndPoints{Source: ip("127.0.0.2"), Destination: ip("198.51.100.2")}, q.EndPoints.Value)
	pceptest.Equal(t, message.Attributes{
		OF: pcep.Some(object.OF{P: true, Function: pcep.ObjectiveMCP}),
		LSPA: pcep.Some(object.LSPA{
			P: true, SetupPriority: 4, HoldingPriority: 4, ExcludeAny: 0x01, IncludeAny: 0x06, IncludeAll: 0x10,
		}),
		Bandwidth: pcep.Some(object.Bandwidth{P: true, Value: 10 * pcep.Mbps}),
		Metrics: []object.Metric{
			{P: true, Flags: object.MetricBound, Type: object.MetricPathDelay, Value: 5000},
			{Flags: object.MetricBound, Type: object.MetricHopCount, Value: 8},
			{Type: object.MetricTE, Value: 10},
		},
	}, q.Attributes)

	r := s.report(func(r *message.Report) bool {
		return string(r.LSP.Value.Name) == "dynamic-CP2" && len(r.ERO.Value.Hops) > 0
	})
	assert.NotZero(t, r.LSP.Value.Flags&object.LSPDelegate)
	pceptest.Equal(t, labels(16030, 16040), r.ERO.Value.Hops)
	assert.Equal(t, 12*pcep.Mbps, r.Bandwidth.Value.Value)
	assert.Subset(t, r.Metrics, computedMetrics)
	frr.shows(showPolicies, `Name: CP2 Type: dynamic Segment-List: \(created by PCE\)`)
	frr.logs(`CP2 lsp metric PD \(12\) set to 4200\.0`, `CP2 .*lsp bandwidth set to 1500000\.0`)
	peertest.Await(t, s.pce.log.String, `"dynamic-CP2" is new`)
	return r.LSP.Value.PLSPID
}

func checkUpdate(t *testing.T, frr *pathd, s *live, plspID uint32) {
	t.Helper()
	hops := []object.Hop{
		object.SRLabelHop(16050).WithNode(ip("198.51.100.5")),
		object.SRLabelHop(16060).WithNode(ip("2001:db8::6")),
		object.SRLabelHop(24001).WithAdjacency(ip("192.0.2.1"), ip("192.0.2.2")),
		object.SRLabelHop(24002).WithAdjacency(ip("2001:db8::a"), ip("2001:db8::b")),
		object.SRLabelHop(24003).WithInterfaces(ip("192.0.2.3"), 7, ip("192.0.2.4"), 8),
	}
	require.NoError(t, s.do(func(r *router) error {
		l := r.table.byID[plspID]
		update := r.newUpdate(l, 20*pcep.Mbps)
		update.ERO = pcep.Some(object.ERO{Hops: hops})
		return r.sendUpdate(l, resizing, update)
	}))

	r := s.answer(1)
	assert.Equal(t, plspID, r.LSP.Value.PLSPID)
	pceptest.Equal(t, hops, r.ERO.Value.Hops)
	assert.Equal(t, 20*pcep.Mbps, r.Bandwidth.Value.Value)
	frr.logs(`CP2 .*lsp bandwidth set to 2500000\.0`)
}

// checkInitiation creates an LSP with all thirteen auto-bandwidth sub-TLVs.
// FRR only tolerates them: the BANDWIDTH that follows them and the
// LSP's creation show that their framing is right, but not their content.
func checkInitiation(t *testing.T, frr *pathd, s *live) {
	t.Helper()
	var extra message.Extras
	require.NoError(t, extra.Add(&vendorext.CiscoPolicy{Color: pcep.Some[uint32](30), Preference: pcep.Some[uint32](150)}))
	initiation := &message.Initiation{
		LSP: pcep.Some(object.LSP{
			P: true, Flags: object.LSPDelegate | object.LSPAdministrative, Name: tlv.SymbolicPathName("elastic"),
		}),
		EndPoints: pcep.Some(object.EndPoints{Source: ip("127.0.0.2"), Destination: ip("198.51.100.3")}),
		ERO:       pcep.Some(object.ERO{Hops: labels(16070, 16080)}),
		Attributes: message.Attributes{
			LSPA:      pcep.Some(object.LSPA{SetupPriority: 7, HoldingPriority: 7, AutoBandwidth: pcep.Some(pceptest.AllAutoBandwidth())}),
			Bandwidth: pcep.Some(object.Bandwidth{Value: 4 * pcep.Mbps}),
		},
		Extra: extra,
	}
	require.NoError(t, s.do(func(r *router) error {
		initiation.SRP = r.nextSRP(tlv.PathSetupSR)
		return r.sendInitiation(r.table.named("elastic"), creating, initiation)
	}))

	r := s.answer(2)
	lsp := r.LSP.Value
	assert.Equal(t, "elastic", string(lsp.Name))
	assert.Equal(t, object.LSPCreate|object.LSPDelegate|object.LSPAdministrative, lsp.Flags)
	assert.Equal(t, ip("198.51.100.3"), lsp.Identifiers.Value.Endpoint)
	pceptest.Equal(t, labels(16070, 16080), r.ERO.Value.Hops)
	assert.Equal(t, 4*pcep.Mbps, r.Bandwidth.Value.Value)
	assert.Nil(t, r.AutoBandwidth())
	// FRR takes the colour, but keeps its default preference.
	frr.shows(showPolicies, `Endpoint: 198\.51\.100\.3 Color: 30 Name: elastic .* Preference: 255 Name: elastic .* Protocol-Origin: PCEP`)
}

// checkNotifications sends what pathd only counts, and checks all its counts of messages sent and received.
func checkNotifications(t *testing.T, frr *pathd, s *live) {
	t.Helper()
	notifications := message.AppendOverwhelmCleared(message.AppendOverwhelmed(nil, 60))
	require.NoError(t, s.do(func(r *router) error { return r.session.Send(notifications) }))
	frr.shows(showSession, `Session Status UP`, `PcRep: 0 1 `, `Notify: 0 2 `, `Error: 0 0 `,
		`Update: 0 1 `, `Initiate: 0 1 `, `Erroneous: 0 0 `)
}
