// Package peertest supports the tests of the examples, with a scripted peer on the
// loopback interface and a log to wait on. The programs do not import it.
package peertest

import (
	"errors"
	"io"
	"net"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
)

// Patience bounds each wait. Only a failing test uses it up.
const Patience = 90 * time.Second

// Messages in hex, from the figures of RFC 5440. PCErr lacks its type and value, and Close its reason.
const (
	Keepalive = "20020004"
	PCErr     = "2006000c 0d100008 0000"
	Close     = "2007000c 0f100008 000000"
)

// Listen listens on a free port of 127.0.0.1 until the test ends.
func Listen(t *testing.T) *net.TCPListener {
	t.Helper()
	listener, err := net.ListenTCP("tcp4", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	return listener
}

// A Peer is the end of a connection that a test plays.
type Peer struct {
	Conn   net.Conn
	t      *testing.T
	reader *message.Reader
}

// Dial connects a Peer to a listener of the test.
func Dial(t *testing.T, listener net.Addr) *Peer {
	t.Helper()
	conn, err := net.Dial("tcp", listener.String())
	require.NoError(t, err)
	return newPeer(t, conn)
}

// Accept returns a Peer for the listener's next connection.
func Accept(t *testing.T, listener *net.TCPListener) *Peer {
	t.Helper()
	require.NoError(t, listener.SetDeadline(time.Now().Add(Patience)))
	conn, err := listener.Accept()
	require.NoError(t, err)
	return newPeer(t, conn)
}

// Pair returns the two ends of a new connection.
func Pair(t *testing.T) (net.Conn, *Peer) {
	t.Helper()
	listener := Listen(t)
	return Dial(t, listener.Addr()).Conn, Accept(t, listener)
}

func newPeer(t *testing.T, conn net.Conn) *Peer {
	t.Helper()
	t.Cleanup(func() { _ = conn.Close() })
	require.NoError(t, conn.SetDeadline(time.Now().Add(Patience)))
	return &Peer{Conn: conn, t: t, reader: message.NewReader(conn)}
}

// Send writes the frames in one write.
func (p *Peer) Send(frames ...[]byte) {
	p.t.Helper()
	_, err := p.Conn.Write(slices.Concat(frames...))
	require.NoError(p.t, err)
}

// Next returns the next message, which must be valid.
func (p *Peer) Next() message.Message {
	p.t.Helper()
	frame, err := p.reader.Next()
	require.NoError(p.t, err)
	m, err := message.Decode(frame)
	require.NoError(p.t, err)
	require.NoError(p.t, m.Validate(), "%v", m)
	return m
}

// Rest returns all that arrives until the other end hangs up, and then hangs up too.
func (p *Peer) Rest() []byte {
	p.t.Helper()
	rest := []byte{}
	for {
		frame, err := p.reader.Next()
		if errors.Is(err, io.EOF) {
			_ = p.Conn.Close()
			return rest
		}
		require.NoError(p.t, err, "after %x", rest)
		rest = append(rest, frame...)
	}
}

// A probe is a message, in hex, that is refused with a PCErr that quotes probeID.
const (
	ProbeForPCE = "20030010 0212000c 00000000 0000feed" // a request without END-POINTS
	ProbeForPCC = "200b0010 2110000c 00000000 0000feed" // an update without an LSP
	probeID     = 0xfeed
)

// Exchange sends the frames, and returns all that the other end has sent by the time it has
// handled them. To tell when that is, it adds a probe and waits for its refusal.
func (p *Peer) Exchange(probe string, frames ...[]byte) []message.Message {
	p.t.Helper()
	p.Send(slices.Concat(frames...), pceptest.Hex(p.t, probe))
	var answers []message.Message
	for {
		m := p.Next()
		if refusal, ok := m.(*message.PCErr); ok {
			for _, subject := range refusal.Codes() {
				if subject.SRPID.Value == probeID || subject.RequestID.Value == probeID {
					return answers
				}
			}
		}
		answers = append(answers, m)
	}
}

// Flood sends a frame again and again, and reads nothing, until the other end hangs up.
func (p *Peer) Flood(frame []byte) {
	frames := slices.Repeat(frame, 100)
	for {
		if _, err := p.Conn.Write(frames); err != nil {
			return
		}
	}
}

// Frame returns a message that has the given objects, which are in hex.
func Frame(t *testing.T, messageType message.Type, objects ...string) []byte {
	t.Helper()
	frame, err := message.Append(nil, messageType, pceptest.Hex(t, strings.Join(objects, "")))
	require.NoError(t, err)
	return frame
}

// Encode returns the bytes of m.
func Encode(t *testing.T, m message.Message) []byte {
	t.Helper()
	frame, err := m.AppendBinary(nil)
	require.NoError(t, err)
	return frame
}

// Only returns the one message in a list, which must be of type M.
func Only[M message.Message](t *testing.T, messages []message.Message) M {
	t.Helper()
	require.Len(t, messages, 1)
	m, ok := messages[0].(M)
	require.True(t, ok, "%v", messages[0])
	return m
}

// A Log collects what any number of goroutines write.
type Log struct {
	mutex sync.Mutex
	text  strings.Builder
}

// Write adds to the log.
func (l *Log) Write(b []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.text.Write(b)
}

// String returns all that has been written.
func (l *Log) String() string {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.text.String()
}

// Await waits until the text that read returns matches every pattern, and returns that text.
func Await(t *testing.T, read func() string, patterns ...string) string {
	t.Helper()
	deadline := time.Now().Add(Patience)
	text := read()
	for _, pattern := range patterns {
		for re := regexp.MustCompile(pattern); !re.MatchString(text); text = read() {
			require.True(t, time.Now().Before(deadline), "no %q in: %s", pattern, text)
			time.Sleep(20 * time.Millisecond)
		}
	}
	return text
}
