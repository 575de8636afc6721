package session_test

import (
	"context"
	"encoding/hex"
	"errors"
	"io"
	"log"
	"net"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/internal/examples/session"
	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
)

const (
	keepalive = peertest.Keepalive
	pcErr     = peertest.PCErr
	closing   = peertest.Close
	opening   = "2001000c 01100008 20" // and the Keepalive interval, the dead time and the session ID
	open      = opening + "1e7801"
	up        = open + keepalive
	unknown   = "20630004"
)

// A speaker supports no message.
type speaker struct {
	*session.Session
	tick func() error
}

func (speaker) Up() error                        { return nil }
func (s speaker) Handle(_ message.Message) error { return s.RefuseUnsupported() }
func (s speaker) Tick() error                    { return s.tick() }

// A fixture is a running session whose Open the peer has read. None of its timers
// expires unless the test shortens it.
type fixture struct {
	speaker
	peer      *peertest.Peer
	interrupt context.CancelFunc
	result    chan error
}

func start(t *testing.T, configure func(*speaker)) *fixture {
	t.Helper()
	const never = time.Hour
	conn, peer := peertest.Pair(t)
	ctx, interrupt := context.WithCancel(t.Context())
	f := &fixture{peer: peer, interrupt: interrupt, result: make(chan error, 1)}
	f.Session = session.New(conn, session.Config{
		Role:   session.PCE,
		Open:   object.Open{SessionID: 7},
		Timers: session.Timers{OpenWait: never, KeepWait: never, Write: never, Linger: never},
		Log:    log.New(io.Discard, "", 0),
	})
	if configure != nil {
		configure(&f.speaker)
	}
	go func() { f.result <- f.Run(ctx, f.speaker) }()
	require.EqualValues(t, 7, peer.Next().(*message.Open).Open.Value.SessionID)
	return f
}

// ends checks all else that the session sends, and returns the result of Run.
func (f *fixture) ends(t *testing.T, sent string) error {
	t.Helper()
	assert.Equal(t, strings.ReplaceAll(sent, " ", ""), hex.EncodeToString(f.peer.Rest()))
	return <-f.result
}

func (f *fixture) awaitUp(t *testing.T) {
	t.Helper()
	f.peer.Send(pceptest.Hex(t, up))
	require.NoError(t, f.Do(func() error { return nil }))
}

func TestWrongPeer(t *testing.T) {
	for name, c := range map[string]struct{ received, sent, reason string }{
		"no Open":          {keepalive, pcErr + "0101", "began with Keepalive"},
		"a broken Open":    {"20010008 01100008", pcErr + "0101", "malformed"},
		"not PCEP":         {hex.EncodeToString([]byte("GET / HTTP/1.1\r\n")), pcErr + "0108", "version"},
		"version 2":        {"40010004", pcErr + "0108", "version"},
		"MSD 0":            {"20010014 01100010 201e7801 001a0004 00000000", pcErr + "0a15", "MSD"},
		"only PCECC":       {"20010018 01100014 201e7801 00220005 00000001 02000000", pcErr + "1502", "in common"},
		"no Keepalive":     {open + unknown, keepalive + pcErr + "0101", "answered our Open with"},
		"other terms":      {open + "20060014 0d100008 00000104 01100008 201e7801", keepalive + pcErr + "0106", "1/4"},
		"our Open refused": {open + pcErr + "0103", keepalive, "refused our Open"},

		"a length below the header": {up + "200a0002", keepalive + closing + "03", "malformed"},
		"version 2 later":           {up + "40020004", keepalive + closing + "03", "version"},
		"an object overruns":        {up + "200a0008 20100008", keepalive + closing + "03", "malformed"},
		"a Keepalive with a body":   {up + "20020008 f8100004", keepalive + closing + "03", "Keepalive"},

		"four unknown messages": {up + strings.Repeat(unknown, 4) + closing + "01", keepalive + strings.Repeat(pcErr+"0200", 4), "sent a Close"},
		"five unknown messages": {up + strings.Repeat(unknown, 5), keepalive + strings.Repeat(pcErr+"0200", 5) + closing + "05", "too many"},
	} {
		t.Run(name, func(t *testing.T) {
			f := start(t, nil)
			f.peer.Send(pceptest.Hex(t, c.received))
			assert.ErrorContains(t, f.ends(t, c.sent), c.reason)
		})
	}
}

// Bytes that we never read must not turn our Close into a reset.
func TestCloseReachesAPeerThatGoesOnSending(t *testing.T) {
	f := start(t, nil)
	f.peer.Send(pceptest.Hex(t, up+"200a0002"), make([]byte, 32<<20))
	assert.Error(t, f.ends(t, keepalive+closing+"03"))
}

func TestPeerHangsUp(t *testing.T) {
	for received, reason := range map[string]string{up: "without a Close", up + "200a0010 2010": "truncated"} {
		f := start(t, nil)
		f.peer.Send(pceptest.Hex(t, received))
		require.NoError(t, f.peer.Conn.(*net.TCPConn).CloseWrite())
		assert.ErrorContains(t, f.ends(t, keepalive), reason)
	}
}

func TestOpenWait(t *testing.T) {
	f := start(t, func(s *speaker) { s.Timers.OpenWait = time.Millisecond })
	assert.ErrorContains(t, f.ends(t, pcErr+"0102"), "OpenWait")
}

func TestKeepWait(t *testing.T) {
	f := start(t, func(s *speaker) { s.Timers.KeepWait = time.Millisecond })
	f.peer.Send(pceptest.Hex(t, open))
	assert.ErrorContains(t, f.ends(t, keepalive+pcErr+"0107"), "KeepWait")
}

// Only a whole message shows that the peer is alive.
func TestDeadTimerEndsASlowPeer(t *testing.T) {
	t.Parallel()
	f := start(t, nil)
	f.peer.Send(pceptest.Hex(t, opening+"010101"+keepalive+"200afffc"))
	go func() {
		for range time.Tick(50 * time.Millisecond) {
			if _, err := f.peer.Conn.Write([]byte{0}); err != nil {
				return
			}
		}
	}()
	assert.ErrorContains(t, f.ends(t, keepalive+closing+"02"), "dead time")
}

// Our own Keepalives are the clock here: they show that the peer's dead time has passed.
func TestSessionStaysUp(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		timers, answer string
		keepalives     int
	}{
		"the peer sends Keepalives":                       {"0104", keepalive, 6},
		"the peer sends none, so its dead time is unused": {"0001", "", 3},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := start(t, func(s *speaker) { s.Open.Keepalive = 1 })
			f.peer.Send(pceptest.Hex(t, opening+c.timers+"01"+keepalive))
			for range c.keepalives {
				require.Equal(t, message.TypeKeepalive, f.peer.Next().Type())
				f.peer.Send(pceptest.Hex(t, c.answer))
			}
			assert.NoError(t, f.Do(func() error { return nil }))
		})
	}
}

// fill writes until the peer's buffers are full and a write fails, and ignores the error.
func (f *fixture) fill(begun func()) error {
	return f.Do(func() error {
		begun()
		chunk := make([]byte, 1<<20)
		for f.Send(chunk) == nil {
		}
		return nil
	})
}

func TestPeerThatNeverReads(t *testing.T) {
	f := start(t, nil)
	f.awaitUp(t)
	require.NoError(t, f.fill(func() { f.Timers.Write = 10 * time.Millisecond }))
	assert.ErrorIs(t, <-f.result, os.ErrDeadlineExceeded)
	assert.ErrorIs(t, f.Do(func() error { return nil }), session.ErrEnded)
}

func TestPeerThatNeverReadsCannotHoldUpAnInterrupt(t *testing.T) {
	f := start(t, func(s *speaker) { s.Timers.Linger = time.Millisecond })
	f.awaitUp(t)
	require.NoError(t, f.fill(f.interrupt))
	assert.ErrorContains(t, <-f.result, "does not take our messages")
}

func TestPeerThatNeverHangsUp(t *testing.T) {
	f := start(t, func(s *speaker) { s.Timers.Linger = time.Millisecond })
	f.peer.Send(pceptest.Hex(t, up+"200a0002"))
	assert.ErrorContains(t, <-f.result, "malformed")
}

func TestInterruptSendsClose(t *testing.T) {
	f := start(t, nil)
	f.interrupt()
	assert.NoError(t, f.ends(t, closing+"01"), "in OpenWait")

	f = start(t, nil)
	f.awaitUp(t)
	f.interrupt()
	assert.NoError(t, f.ends(t, keepalive+closing+"01"), "in UP")
}

func TestSpeakerEndsTheSession(t *testing.T) {
	failure := errors.New("out of labels")
	for cause, want := range map[error]error{session.ErrFinished: nil, failure: failure} {
		f := start(t, func(s *speaker) {
			s.Session.Tick = time.Millisecond
			s.tick = func() error { return cause }
		})
		f.peer.Send(pceptest.Hex(t, up))
		assert.Equal(t, want, f.ends(t, keepalive+closing+"01"))
	}
}
