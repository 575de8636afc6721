package main

import (
	"context"
	"net"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// The PLSP-IDs of the configured LSPs, and of the first one that a PCE creates.
const (
	video = iota + 1
	web
	voice
	firstCreated
)

const delegatedUp = object.LSPDelegate | object.LSPAdministrative

var ip = netip.MustParseAddr

// A fixture is the router, with a clock that only the test moves.
type fixture struct {
	*router
	t      *testing.T
	out    *peertest.Log
	result chan error
}

func startOn(t *testing.T, conn net.Conn) *fixture {
	t.Helper()
	f := &fixture{t: t, out: new(peertest.Log), result: make(chan error, 1)}
	var err error
	f.router, err = newRouter(conn, f.out, 0)
	require.NoError(t, err)
	ctx, interrupt := context.WithCancel(context.Background())
	t.Cleanup(func() {
		interrupt()
		if t.Failed() {
			t.Logf("the PCC's output:\n%s", f.out)
		}
	})
	go func() { f.result <- f.session.Run(ctx, f.router) }()
	return f
}

// A mock is a PCE that the test plays, and its router.
type mock struct {
	*fixture
	*peertest.Peer
	synchronised []*message.Report
}

// plainPCE has neither auto-bandwidth, multipath nor the SR Policy association.
func plainPCE() object.Open {
	return object.Open{
		Stateful: pcep.Some(tlv.StatefulUpdate | tlv.StatefulInstantiation),
		LegacySR: pcep.Some(tlv.SRCapability{Flags: tlv.SRCapabilityUnlimitedMSD}),
	}
}

// fullPCE offers all that the router does.
func fullPCE(t *testing.T) object.Open {
	t.Helper()
	open, err := offer()
	require.NoError(t, err)
	return open
}

// greet returns a PCE that has read the router's Open and sent its own.
func greet(t *testing.T, open object.Open) *mock {
	t.Helper()
	conn, peer := peertest.Pair(t)
	m := &mock{fixture: startOn(t, conn), Peer: peer}
	require.NoError(t, m.Next().(*message.Open).ValidateFromPCC())
	m.Send(peertest.Encode(t, &message.Open{Open: pcep.Some(open)}), message.AppendKeepalive(nil))
	return m
}

// connect returns a PCE with which the router has synchronised.
func connect(t *testing.T, open object.Open) *mock {
	t.Helper()
	m := greet(t, open)
	require.Equal(t, message.TypeKeepalive, m.Next().Type())
	reports := reportsIn(t, m.exchange())
	require.True(t, reports[len(reports)-1].IsEndOfSync())
	m.synchronised = reports[:len(reports)-1]
	return m
}

// exchange returns what the router has sent by the time it has handled the messages.
func (m *mock) exchange(messages ...message.Message) []message.Message {
	m.t.Helper()
	var frames [][]byte
	for _, sent := range messages {
		frames = append(frames, peertest.Encode(m.t, sent))
	}
	return m.Exchange(peertest.ProbeForPCC, frames...)
}

// answer returns the one report with which the router answers a request.
func (m *mock) answer(request message.Message) *message.Report {
	m.t.Helper()
	reports := reportsIn(m.t, m.exchange(request))
	require.Len(m.t, reports, 1)
	return reports[0]
}

func reportsIn(t *testing.T, messages []message.Message) (reports []*message.Report) {
	t.Helper()
	for i := range messages {
		m := peertest.Only[*message.PCRpt](t, messages[i:i+1])
		for j := range m.Reports {
			reports = append(reports, &m.Reports[j])
		}
	}
	return reports
}

func hops(labels ...uint32) (route []object.Hop) {
	for _, label := range labels {
		route = append(route, object.SRLabelHop(label))
	}
	return route
}

func srp(id uint32, flags object.SRPFlags) pcep.Optional[object.SRP] {
	return pcep.Some(object.SRP{ID: id, Flags: flags, PathSetupType: pcep.Some(tlv.PathSetupSR)})
}

func newPolicy(color uint32) srpolicy.CandidatePath {
	return srpolicy.CandidatePath{
		Headend: ip("127.0.0.1"), Color: color, Endpoint: ip("192.0.2.9"),
		ID: pcep.Some(tlv.CandidatePathID{Origin: tlv.OriginPCEP, Originator: ip("192.0.2.100"), Discriminator: 1}),
	}
}

func creation(t *testing.T, name string, policy srpolicy.CandidatePath, form srpolicy.Form) *message.PCInitiate {
	t.Helper()
	n := message.Initiation{
		SRP: srp(7, 0),
		LSP: pcep.Some(object.LSP{Name: []byte(name), Flags: delegatedUp}),
		ERO: pcep.Some(object.ERO{Hops: hops(16009)}),
	}
	_, err := srpolicy.Write(&n, &policy, srpolicy.Peer{Form: form})
	require.NoError(t, err)
	return &message.PCInitiate{Initiations: []message.Initiation{n}}
}

// initiation returns a removal, or without flags a takeover.
func initiation(plspID uint32, flags object.SRPFlags) *message.PCInitiate {
	return &message.PCInitiate{Initiations: []message.Initiation{{SRP: srp(7, flags), LSP: pcep.Some(object.LSP{PLSPID: plspID})}}}
}

func update(plspID uint32, flags object.LSPFlags, labels ...uint32) *message.PCUpd {
	return &message.PCUpd{Updates: []message.Update{{
		SRP: srp(7, 0),
		LSP: pcep.Some(object.LSP{PLSPID: plspID, Flags: flags}),
		ERO: pcep.Some(object.ERO{Hops: hops(labels...)}),
	}}}
}

func policyIn(t *testing.T, report *message.Report) (policy srpolicy.CandidatePath) {
	t.Helper()
	require.NoError(t, srpolicy.Read(&policy, report))
	return policy
}
