package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// These tests run the PCE against FRR's pathd, on the loopback interface. They need Debian's
// frr package, and root. The values that FRR is expected to send are those of testdata/pcc.conf.

const (
	showSession  = "sr-te pcep session"
	showPolicies = "sr-te policy detail"
	// onlyConfigured matches FRR's policies if nothing follows the last configured one.
	onlyConfigured = `^Endpoint: 198\.51\.100\.1 .* Name: CP2 Type: dynamic Segment-List: \([a-zA-Z ]+\) Protocol-Origin: Local$`
)

var frrAddress = ip("127.0.0.2")

// startWithFRR returns a session in which neither end may refuse anything.
func startWithFRR(t *testing.T, m mode, changes ...func(*server)) (*pathd, *live) {
	t.Helper()
	listener := newTap(t)
	f := startOn(t, listener, changes...)
	t.Cleanup(func() { assert.NotRegexp(t, `refused:|refuses:|skipped`, f.log.String()) })
	return startPathd(t, listener, patient, m), listener.next(f)
}

// TestFRRPolicies runs the PCE as the command does.
func TestFRRPolicies(t *testing.T) { inBothModes(t, testPolicies) }

func testPolicies(t *testing.T, m mode) {
	t.Helper()
	frr, s := startWithFRR(t, m)
	gold, silver := s.answer(1), s.answer(2)
	pceptest.Equal(t, labels(16005, 16009), gold.ERO.Value.Hops)
	pceptest.Equal(t, labels(16002, 16009), silver.ERO.Value.Hops)
	frr.shows(showPolicies, `Endpoint: 192\.0\.2\.9 Color: 100 Name: gold `, `Endpoint: 192\.0\.2\.9 Color: 200 Name: silver `)
	assert.Zero(t, s.policyOf(silver.LSP.Value.PLSPID).Color, "FRR does not report it")

	policies := examplePolicies(frrAddress)
	policies[0].segmentLists[0].Hops = labels(16006, 16009)
	policies[1].segmentLists[0].Hops = labels(16007, 16008, 16009)
	s.want(policies...)
	for i, created := range []*message.Report{gold, silver} {
		r := s.answer(uint32(3 + i))
		assert.Equal(t, created.LSP.Value.PLSPID, r.LSP.Value.PLSPID)
		pceptest.Equal(t, policies[i].segmentLists[0].Hops, r.ERO.Value.Hops)
	}

	// A new colour takes a removal and a creation.
	policies[1].path.Color = 300
	s.want(policies...)
	assert.Equal(t, silver.LSP.Value.PLSPID, s.answer(5).LSP.Value.PLSPID)
	s.answer(6)
	assert.NotContains(t, frr.show(showPolicies), "Color: 200")
	frr.shows(showPolicies, `Color: 300 Name: silver `)

	s.want()
	for _, r := range []*message.Report{s.answer(7), s.answer(8)} {
		assert.Equal(t, object.SRPRemove, r.SRP.Value.Flags)
		assert.NotZero(t, r.LSP.Value.Flags&object.LSPRemove)
	}
	frr.shows(showPolicies, onlyConfigured)
	assert.Equal(t, map[uint32]string{1: "explicit-CP1"}, s.names())

	assert.Contains(t, s.pce.log.String(), "request 1: no path")
	frr.logs(`Received computation reply 1 \(no-path: true\)`)
	frr.shows(showSession, `Session Status UP`, `PcRep: 0 1 `, `Update: 0 2 `, `Initiate: 0 6 `, `Error: 0 0 `, `Erroneous: 0 0 `)
	s.pce.interrupt()
	frr.logs(`event: PCE_SENT_PCEP_CLOSE`)
}

// FRR counts our Keepalives, which come once a second, until twice our dead time has passed.
func TestFRROutlivesTheDeadTime(t *testing.T) { inBothModes(t, testOutlivesTheDeadTime) }

func testOutlivesTheDeadTime(t *testing.T, m mode) {
	t.Helper()
	t.Parallel()
	frr, s := startWithFRR(t, m, func(s *server) {
		s.keepalive = 1
		s.deadTimer = 4
	})
	frr.shows(showSession, `DeadTimer config 120, pce-negotiated 4 `, `KeepAlive: \d+ (9|\d\d+) `, `Session Status UP`)
	assert.Len(t, s.names(), 3)
	assert.NotContains(t, s.pce.log.String(), "session ended")
}

// restart ends a session, and lets a new PCE take the router's next one. The router has one address for both.
func restart(s *live, changes ...func(*server)) *live {
	s.t.Helper()
	require.NoError(s.t, s.conn.Close())
	peertest.Await(s.t, s.pce.log.String, "session ended")
	s.pce.mutex.Lock()
	s.pce.names = newServer(io.Discard).names
	s.pce.mutex.Unlock()
	for _, change := range changes {
		change(s.pce.server)
	}
	return s.pce.listener.(tap).next(s.pce)
}

func TestFRRAfterAnEdit(t *testing.T) { inBothModes(t, testAfterAnEdit) }

func testAfterAnEdit(t *testing.T, m mode) {
	t.Helper()
	frr, s := startWithFRR(t, m, func(s *server) {
		s.computePaths = func(*message.Request) []message.Path { return []message.Path{{ERO: object.ERO{Hops: labels(16030)}}} }
	})
	s.answer(1)
	s.answer(2)
	peertest.Await(t, s.pce.log.String, `"dynamic-CP2" is new`)

	gold := examplePolicies(frrAddress)[0]
	gold.segmentLists[0].Hops = labels(16006, 16009)
	s = restart(s, wanting(gold))
	s.report(func(r *message.Report) bool { return r.IsEndOfSync() })
	peertest.Await(t, s.pce.log.String, `(?s)updating policy "gold".*"gold" has the wanted path`, `"silver" is removed`)
	s.look(func(r *router) {
		pceptest.Equal(t, labels(16006, 16009), r.table.byName["gold"].report.ERO.Value.Hops)
		assert.True(t, hasFlag(&r.table.byName["dynamic-CP2"].report, object.LSPCreate), "although the operator has configured it")
	})
	frr.shows(showPolicies, `Name: CP2 Type: dynamic Segment-List: \(created by PCE\)`, `Color: 100 Name: gold `)
	assert.NotContains(t, frr.show(showPolicies), "silver")
}

// held is a listener that accepts no router while it is locked.
type held struct {
	tap
	*sync.Mutex
}

func (l held) Accept() (net.Conn, error) {
	conn, err := l.tap.Accept()
	l.Lock()
	defer l.Unlock()
	return conn, err
}

func TestFRRAfterAnOutage(t *testing.T) { inBothModes(t, testAfterAnOutage) }

func testAfterAnOutage(t *testing.T, m mode) {
	t.Helper()
	listener := held{newTap(t), new(sync.Mutex)}
	f := startOn(t, listener)
	frr := startPathd(t, listener, timeouts{request: 120, session: 1}, m)
	s := listener.next(f)
	s.answer(1)
	s.answer(2)

	func() {
		listener.Lock()
		defer listener.Unlock()
		require.NoError(t, s.conn.Close())
		frr.shows(showPolicies, `Name: gold Type: dynamic Segment-List: \(undefined\)`, `Name: silver Type: dynamic Segment-List: \(undefined\)`)
	}()
	s = listener.next(f)
	for srpID := range uint32(2) {
		r := s.answer(1 + srpID)
		assert.Empty(t, r.ERO.Value.Hops)
		assert.Zero(t, r.LSP.Value.Flags&object.LSPCreate)
	}
	pceptest.Equal(t, labels(16005, 16009), s.answer(3).ERO.Value.Hops)
	pceptest.Equal(t, labels(16002, 16009), s.answer(4).ERO.Value.Hops)
	frr.shows(showPolicies, `Name: gold Type: dynamic Segment-List: \(created by PCE\)`, `Name: silver Type: dynamic Segment-List: \(created by PCE\)`)
}

func TestFRROverIPv6(t *testing.T) { inBothModes(t, testOverIPv6) }

func testOverIPv6(t *testing.T, m mode) {
	t.Helper()
	listener := newTapOnIPv6(t)
	f := startOn(t, listener)
	frr := startPathd(t, listener, patient, m)
	s := listener.next(f)
	peertest.Await(t, f.log.String, `"gold" is not as wanted: the router may be FRR`, `"silver" is not as wanted: the router may be FRR`)

	// It takes an IPv4 endpoint in the same session.
	s.want(examplePolicies(frrAddress)...)
	frr.shows(showPolicies, `Endpoint: 192\.0\.2\.9 Color: 100 Name: gold `, `Endpoint: 192\.0\.2\.9 Color: 200 Name: silver `)
	frr.shows(showSession, `Session Status UP`, `Initiate: 0 2 `)
}

func TestFRRTakesManyPolicies(t *testing.T) {
	const count = 10 * maxUnanswered
	listener := peertest.Listen(t)
	f := startOn(t, listener, wanting(manyPolicies(count)...))
	frr := startPathd(t, listener, patient, rfc8664)
	hasLogged := func(what string) {
		peertest.Await(t, func() string { return strconv.Itoa(strings.Count(f.log.String(), what)) }, fmt.Sprintf("^%d$", count))
	}
	hasLogged("has the wanted path")
	wanting()(f.server)
	hasLogged("is removed")
	frr.shows(showPolicies, onlyConfigured)
}

func TestFRRCandidatePath(t *testing.T) { inBothModes(t, testCandidatePath) }

func testCandidatePath(t *testing.T, m mode) {
	t.Helper()
	binding := func(label uint32) []tlv.PathBinding { return []tlv.PathBinding{{Label: pcep.Some(label)}} }
	gold := policy{
		name: "gold",
		path: srpolicy.CandidatePath{
			Headend: ip("::ffff:127.0.0.2"), Color: 4000000030, Endpoint: ip("::ffff:198.51.100.3"), Name: []byte("primary"),
			Preference: pcep.Some[uint32](150), Bindings: binding(3333),
		},
		segmentLists: []multipath.Path{{Hops: labels(16070)}},
	}
	frr, s := startWithFRR(t, m, wanting(gold))
	r := s.answer(1)
	s.look(func(r *router) { assert.Equal(t, srpolicy.Peer{Form: srpolicy.FormCisco}, r.peer) })

	// The configured policy has colour 10, which FRR does not report.
	configured := srpolicy.CandidatePath{Headend: frrAddress, Endpoint: ip("198.51.100.1"), Bindings: binding(1111), CiscoLabel: true}
	pceptest.Equal(t, configured, s.policyOf(1))

	// FRR takes the colour and the label, but keeps its default preference.
	frr.shows(showPolicies, `Endpoint: 198\.51\.100\.3 Color: 4000000030 Name: gold BSID: 3333 .* Preference: 255 Name: gold`)
	var reported srpolicy.CandidatePath
	require.NoError(t, srpolicy.Read(&reported, r))
	pceptest.Equal(t, srpolicy.CandidatePath{Headend: frrAddress, Endpoint: ip("198.51.100.3"), Bindings: binding(3333)}, reported)

	// It takes an update that has the policy, but not a new label from it.
	gold.path.Bindings = binding(4444)
	gold.segmentLists = []multipath.Path{{Hops: labels(16080)}}
	s.want(gold)
	r = s.answer(2)
	pceptest.Equal(t, labels(16080), r.ERO.Value.Hops)
	kept := s.policyOf(r.LSP.Value.PLSPID)
	peertest.Await(t, s.pce.log.String, `"gold" is not as wanted: its next update waits`)
	pceptest.Equal(t, binding(3333), kept.Bindings)
}

// FRR cancels a request that gets no answer, with the NOTIFICATION ahead of its RP.
func TestFRRCancelsRequest(t *testing.T) { inBothModes(t, testCancelsRequest) }

func testCancelsRequest(t *testing.T, m mode) {
	t.Helper()
	listener := newTap(t)
	computing, finish := context.WithCancel(t.Context())
	defer finish()
	f := startOn(t, listener, withoutPolicies, func(s *server) {
		s.computePaths = func(*message.Request) []message.Path {
			<-computing.Done()
			return nil
		}
	})
	frr := startPathd(t, listener, timeouts{request: 1, session: 120}, m)
	s := listener.next(f)
	request := expect[*message.PCReq](s, nil).Requests[0]

	notices := expect[*message.PCNtf](s, nil).Notices
	require.Len(t, notices, 1)
	require.Len(t, notices[0].RPs, 1)
	assert.Equal(t, request.RP.Value.RequestID, notices[0].RPs[0].RequestID)
	pceptest.Equal(t, []object.Notification{{Code: object.NotifyCanceledByPCC}}, notices[0].Notifications)

	// It refuses the reply that comes too late, and the session goes on.
	finish()
	assert.True(t, expect[*message.PCErr](s, nil).Has(pcep.CodeUnknownRequest))
	frr.shows(showSession, `Session Status UP`)
}

// FRR goes on reading after the PCErr for a report, which it would not if that quoted the SRP.
func TestFRRTakesARefusal(t *testing.T) { inBothModes(t, testTakesARefusal) }

func testTakesARefusal(t *testing.T, m mode) {
	t.Helper()
	listener := newTap(t)
	f := startOn(t, listener)
	frr := startPathd(t, listener, patient, m)
	s := listener.next(f)
	broken := s.answer(2)
	broken.ERO.Present = false
	require.NoError(t, s.do(func(r *router) error { return r.onReport(broken) }))
	s.want(examplePolicies(frrAddress)[0])
	s.answer(3)
	frr.shows(showSession, `Session Status UP`, `Error: 0 1 `)
}
