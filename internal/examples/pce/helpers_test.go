package main

import (
	"context"
	"net"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// The TLVs of a router's Open, from the RFCs' figures and the vendors' layouts.
const (
	xStateful  = "0010 0004 00000005" // updates and initiations
	xSR        = "001a 0004 0000000a" // MSD 10
	xStandard  = "0023 0002 00060000 0047 0004 00000000"
	xCisco     = "0023 0002 00140000"
	xJuniper   = "0023 0002 ffe10000"
	xAutoBW    = "0024 0004 00000000"
	xPlainOpen = xStateful + xSR
)

const delegatedUp = object.LSPDelegate | object.LSPAdministrative

var (
	ip        = netip.MustParseAddr
	endOfSync = message.AppendEndOfSync(nil)
)

// A fixture is the PCE, serving on a free port of 127.0.0.1.
type fixture struct {
	*server
	t         *testing.T
	listener  net.Listener
	log       *peertest.Log
	interrupt context.CancelFunc
}

func start(t *testing.T, changes ...func(*settings)) *fixture {
	t.Helper()
	return startOn(t, peertest.Listen(t), changes...)
}

func startOn(t *testing.T, listener net.Listener, changes ...func(*settings)) *fixture {
	t.Helper()
	ctx, interrupt := context.WithCancel(context.Background())
	f := &fixture{t: t, listener: listener, log: new(peertest.Log), interrupt: interrupt}
	f.server = newServer(f.log)
	f.timers.Linger = peertest.Patience
	for _, change := range changes {
		change(&f.settings)
	}
	result := make(chan error)
	go func() { result <- f.serve(ctx, listener) }()
	t.Cleanup(func() {
		interrupt()
		assert.NoError(t, <-result)
		assert.Empty(t, f.routers)
		if t.Failed() {
			t.Logf("the PCE's log:\n%.20000s", f.log)
		}
	})
	return f
}

func withoutPolicies(s *settings) {
	s.policies = func(netip.Addr) []policy { return nil }
}

// A view reaches one router's state in the PCE.
type view struct {
	pce     *fixture
	address netip.AddrPort
}

func (v view) do(job func(*router) error) error { return v.pce.withRouter(v.address, job) }

func (v view) look(read func(*router)) {
	v.pce.t.Helper()
	require.NoError(v.pce.t, v.do(func(r *router) error {
		read(r)
		return nil
	}))
}

func (v view) update(p policy) error {
	return v.do(func(r *router) error { return r.updatePolicy(p) })
}

func (v view) remove(name string) error {
	return v.do(func(r *router) error { return r.removePolicy(name) })
}

func (v view) names() map[uint32]string {
	names := map[uint32]string{}
	v.look(func(r *router) {
		for id, l := range r.table.byID {
			names[id] = l.name
		}
	})
	return names
}

func (v view) policyOf(plspID uint32) (path srpolicy.CandidatePath) {
	v.look(func(r *router) { path = *r.table.byID[plspID].policy.Clone() })
	return path
}

// A mock is a router that the test plays.
type mock struct {
	*peertest.Peer
	view
	pceOpen object.Open
}

// dial returns a router that has read the PCE's Open, and sent nothing.
func (f *fixture) dial() *mock {
	f.t.Helper()
	peer := peertest.Dial(f.t, f.listener.Addr())
	address := peer.Conn.LocalAddr().(*net.TCPAddr).AddrPort()
	return &mock{Peer: peer, view: view{f, address}, pceOpen: peer.Next().(*message.Open).Open.Value}
}

// connect returns a router whose session is up.
func (f *fixture) connect(open []byte) *mock {
	f.t.Helper()
	m := f.dial()
	m.Send(open, message.AppendKeepalive(nil))
	require.Equal(f.t, message.TypeKeepalive, m.Next().Type())
	return m
}

// exchange returns what the PCE has sent by the time it has handled the frames.
func (m *mock) exchange(frames ...[]byte) []message.Message {
	m.pce.t.Helper()
	return m.Exchange(peertest.ProbeForPCE, frames...)
}

// openWith returns an Open with the given TLVs, which are in hex.
func openWith(t *testing.T, tlvs string) []byte {
	t.Helper()
	open := pceptest.Hex(t, "0110 0000 201e7801"+tlvs)
	open[3] = byte(len(open))
	frame, err := message.Append(nil, message.TypeOpen, open)
	require.NoError(t, err)
	return frame
}

func multipathOffer(t *testing.T, maxPaths uint16, flags tlv.MultipathFlags) tlv.Raw {
	t.Helper()
	raw, err := tlv.MultipathCapability{MaxPaths: maxPaths, Flags: flags}.AppendBinary(nil)
	require.NoError(t, err)
	return raw
}

// srReport returns the report of an SR LSP with one segment.
func srReport(srpID, plspID uint32, name string, flags object.LSPFlags) message.Report {
	return message.Report{
		SRP: pcep.Some(object.SRP{ID: srpID, PathSetupType: pcep.Some(tlv.PathSetupSR)}),
		LSP: pcep.Some(object.LSP{PLSPID: plspID, Name: []byte(name), Flags: flags, Status: object.LSPStatusUp}),
		ERO: pcep.Some(object.ERO{Hops: labels(16009)}),
	}
}

func pcRpt(t *testing.T, reports ...message.Report) []byte {
	t.Helper()
	return peertest.Encode(t, &message.PCRpt{Reports: reports})
}

func pcErr(t *testing.T, code pcep.Code, srpID uint32) []byte {
	t.Helper()
	frame, err := message.AppendError(nil, code, srpID, 0)
	require.NoError(t, err)
	return frame
}

// initiationsIn requires PCInitiate messages of one entry each, and returns the entries.
func initiationsIn(t *testing.T, messages []message.Message) (initiations []*message.Initiation) {
	t.Helper()
	for i := range messages {
		m := peertest.Only[*message.PCInitiate](t, messages[i:i+1])
		require.Len(t, m.Initiations, 1)
		initiations = append(initiations, &m.Initiations[0])
	}
	return initiations
}

// updateIn requires one PCUpd with one entry, and returns the entry.
func updateIn(t *testing.T, messages []message.Message) *message.Update {
	t.Helper()
	m := peertest.Only[*message.PCUpd](t, messages)
	require.Len(t, m.Updates, 1)
	return &m.Updates[0]
}
