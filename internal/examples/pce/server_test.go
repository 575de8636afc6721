package main

import (
	"net"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/internal/examples/session"
	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestOpen(t *testing.T) {
	f := start(t)
	first, second := f.dial().pceOpen, f.dial().pceOpen
	unlimited := tlv.SRCapability{Flags: tlv.SRCapabilityUnlimitedMSD} // RFC 8664 section 5.1
	assert.Equal(t, unlimited, first.PathSetup.Value.SR.Value)
	assert.Equal(t, unlimited, first.LegacySR.Value)
	assert.EqualValues(t, 30, first.Keepalive)
	assert.EqualValues(t, 120, first.DeadTimer)
	assert.Equal(t, first.SessionID+1, second.SessionID)
}

func TestInterruptClosesEverySession(t *testing.T) {
	f := start(t)
	routers := []*mock{f.dial()}
	for range 20 {
		m := f.connect(openWith(t, xPlainOpen))
		require.Len(t, m.exchange(endOfSync), 2)
		routers = append(routers, m)
	}
	f.interrupt()
	for _, m := range routers {
		assert.Equal(t, pceptest.Hex(t, peertest.Close+"01"), m.Rest(), "a Close, and no removal")
	}
}

// The other routers are served while a bad one is connected, and after its session has ended.
func TestBadRouterCostsOnlyItsOwnSession(t *testing.T) {
	for name, c := range map[string]struct {
		misbehave func(*fixture) *mock
		end       string
	}{
		"silent": {
			misbehave: func(f *fixture) *mock { return f.connect(pceptest.Hex(t, "2001000c 01100008 20010101")) },
			end:       "dead time",
		},
		"stops in a message": {
			misbehave: func(f *fixture) *mock {
				m := f.connect(pceptest.Hex(t, "2001000c 01100008 20010201"))
				m.Send(pceptest.Hex(t, "200afffc 2010"))
				return m
			},
			end: "dead time",
		},
		"wrong": {
			misbehave: func(f *fixture) *mock {
				m := f.connect(openWith(t, xPlainOpen))
				m.Send(pceptest.Hex(t, "200a0008 20100008"))
				return m
			},
			end: "malformed",
		},
		"never reads": {
			misbehave: func(f *fixture) *mock {
				m := f.connect(openWith(t, xPlainOpen))
				go m.Flood(peertest.Frame(t, message.TypePCReq, xRP1, xEndPoints))
				return m
			},
			end: "does not take our messages",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := start(t, func(s *server) {
				s.timers.Write = 2 * time.Second
				s.timers.Linger = time.Millisecond
				s.computePaths = func(*message.Request) []message.Path { // long enough to fill TCP's buffers soon
					return []message.Path{{ERO: object.ERO{Hops: slices.Repeat([]object.Hop{object.IPHop(ip("192.0.2.2"))}, 8000)}}}
				}
			})
			good := f.connect(openWith(t, xPlainOpen))
			bad := c.misbehave(f)
			assert.Len(t, good.exchange(endOfSync), 2)

			peertest.Await(t, f.log.String, bad.address.String()+" session ended: .*"+c.end)
			assert.Error(t, bad.do((*router).Tick), "its table is gone")
			assert.Empty(t, good.exchange(pcRpt(t, srReport(0, 1, "red", 0))))
			assert.Equal(t, map[uint32]string{1: "red"}, good.names())
			assert.Len(t, f.connect(openWith(t, xPlainOpen)).exchange(endOfSync), 2)
		})
	}
}

func TestTableIsLimited(t *testing.T) {
	const limitExceeded = "2005000c 0c100008 00000401" + peertest.Close + "01" // RFC 8231 section 6.1
	f := start(t, func(s *server) {
		s.maxLSPs = 2
		s.maxReportBytes = 1000
	})
	report := func(plspID uint32, nameLength int, flags object.LSPFlags) []byte {
		return pcRpt(t, srReport(0, plspID, strings.Repeat("n", nameLength), flags))
	}

	m := f.connect(openWith(t, xPlainOpen))
	for plspID := range uint32(50) {
		require.Empty(t, m.exchange(report(1, 400, 0), report(2+plspID, 401, 0), report(2+plspID, 0, object.LSPRemove)),
			"a repeated report takes no more room, and a removal frees it")
	}
	m.Send(report(2, 2, 0), report(3, 3, 0))
	assert.Equal(t, pceptest.Hex(t, limitExceeded), m.Rest(), "too many LSPs")

	m = f.connect(openWith(t, xPlainOpen))
	m.Send(report(1, 600, 0), report(1, 0, 0), report(2, 601, 0))
	assert.Equal(t, pceptest.Hex(t, limitExceeded), m.Rest(), "too many bytes, since the first name is still kept")
}

func TestPeerCannotFillALineOfTheLog(t *testing.T) {
	f := start(t)
	m := f.connect(openWith(t, xPlainOpen))
	m.exchange(endOfSync,
		peertest.Frame(t, message.TypePCErr, strings.Repeat("0d100008 00000101", 8000)),
		peertest.Frame(t, message.TypePCNtf, strings.Repeat("0c100008 00000101", 8000)),
		pcRpt(t, srReport(0, 1, strings.Repeat("\n", 60000), 0)))
	lines := slices.Collect(strings.Lines(f.log.String()))
	assert.Less(t, len(lines), 10)
	for _, line := range lines {
		assert.LessOrEqual(t, len(line), session.MaxLine)
	}
	assert.Regexp(t, `(?m)LSP 1 "(\\n)+.*\[\d+ bytes left out\].*" is new$`, f.log.String())
}

// failsOnce is a listener that is out of file descriptors for a moment.
type failsOnce struct {
	net.Listener
	failed bool
}

func (l *failsOnce) Accept() (net.Conn, error) {
	if !l.failed {
		l.failed = true
		return nil, syscall.EMFILE
	}
	return l.Listener.Accept()
}

func TestServerOutlivesAFailedAccept(t *testing.T) {
	f := startOn(t, &failsOnce{Listener: peertest.Listen(t)})
	assert.Len(t, f.connect(openWith(t, xPlainOpen)).exchange(endOfSync), 2)
	assert.Contains(t, f.log.String(), syscall.EMFILE.Error())
}
