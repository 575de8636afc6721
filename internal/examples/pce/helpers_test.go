package main

import (
	"context"
	"maps"
	"net"
	"net/netip"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/internal/examples/session"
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

func start(t *testing.T, changes ...func(*server)) *fixture {
	t.Helper()
	return startOn(t, peertest.Listen(t), changes...)
}

func startOn(t *testing.T, listener net.Listener, changes ...func(*server)) *fixture {
	t.Helper()
	ctx, interrupt := context.WithCancel(context.Background())
	f := &fixture{t: t, listener: listener, log: new(peertest.Log), interrupt: interrupt}
	f.server = newServer(f.log)
	f.timers.Linger, f.answerTimeout, f.retryDelay = peertest.Patience, time.Hour, time.Hour
	f.setPolicies(examplePolicies)
	for _, change := range changes {
		change(f.server)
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

func withoutPolicies(s *server) { wanting()(s) }

func wanting(policies ...policy) func(*server) {
	return func(s *server) { s.setPolicies(func(netip.Addr) []policy { return policies }) }
}

// A view reaches one router's state in the PCE.
type view struct {
	pce     *fixture
	address netip.AddrPort
}

func (v view) do(job func(*router) error) error {
	v.pce.mutex.Lock()
	routers := maps.Clone(v.pce.routers)
	v.pce.mutex.Unlock()
	for r := range routers {
		if r.address == v.address {
			return r.session.Do(func() error { return job(r) })
		}
	}
	return session.ErrEnded
}

func (v view) look(read func(*router)) {
	v.pce.t.Helper()
	require.NoError(v.pce.t, v.do(func(r *router) error {
		read(r)
		return nil
	}))
}

// want changes the wanted policies, and waits until the router's session has loaded them.
func (v view) want(policies ...policy) {
	v.pce.t.Helper()
	v.look(func(*router) {})
	wanting(policies...)(v.pce.server)
	v.look(func(r *router) { r.loadWanted(); r.reconcile() })
}

// later lets the PCE's answer timeout and its retry delay pass.
func (v view) later() {
	v.pce.t.Helper()
	v.look(func(r *router) {
		for id, q := range r.unanswered {
			q.sentAt = q.sentAt.Add(-r.answerTimeout)
			r.unanswered[id] = q
		}
		for _, l := range r.table.byName {
			for a, at := range l.tried {
				l.tried[a] = at.Add(-r.retryDelay)
			}
			if !l.retryAt.IsZero() {
				l.retryAt = l.retryAt.Add(-r.retryDelay)
			}
		}
		assert.NoError(v.pce.t, r.Tick())
	})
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
