package main

import (
	"errors"
	"io"
	"net"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
)

// A tap is a listener that shows the test all that a real router sends to the PCE.
type tap struct {
	*net.TCPListener
	conns chan *tappedConn
}

func newTap(t *testing.T) tap {
	t.Helper()
	return tap{peertest.Listen(t), make(chan *tappedConn, 100)}
}

func newTapOnIPv6(t *testing.T) tap {
	t.Helper()
	listener, err := net.ListenTCP("tcp6", &net.TCPAddr{IP: net.IPv6loopback})
	if err != nil {
		pceptest.Unavailable(t, "IPv6 on the loopback interface")
	}
	t.Cleanup(func() { _ = listener.Close() })
	return tap{listener, make(chan *tappedConn, 100)}
}

func (l tap) Accept() (net.Conn, error) {
	conn, err := l.TCPListener.Accept()
	if err != nil {
		close(l.conns)
		return nil, err
	}
	reader, writer := io.Pipe()
	tapped := &tappedConn{Conn: conn, forPCE: reader, frames: make(chan []byte, 1000)}
	queue := make(chan []byte, 1000)
	go tapped.readAhead(queue)
	go func() {
		for frame := range queue {
			_, _ = writer.Write(frame)
		}
		_ = writer.Close()
	}()
	l.conns <- tapped
	return tapped, nil
}

type tappedConn struct {
	net.Conn
	forPCE *io.PipeReader
	frames chan []byte
}

func (c *tappedConn) Read(b []byte) (int, error) { return c.forPCE.Read(b) }

// Close closes the socket first. Closing the pipe wakes the PCE, which would race to close the socket.
func (c *tappedConn) Close() error { return errors.Join(c.Conn.Close(), c.forPCE.Close()) }

// readAhead lets the test see a message even while the PCE is busy.
func (c *tappedConn) readAhead(queue chan<- []byte) {
	defer close(queue)
	defer close(c.frames)
	for reader := message.NewReader(c.Conn); ; {
		frame, err := reader.Next()
		if err != nil {
			return
		}
		queue <- slices.Clone(frame)
		c.frames <- slices.Clone(frame)
	}
}

// A live is the PCE's session with a real router.
type live struct {
	view
	t    *testing.T
	conn *tappedConn
	// inbox has what has arrived and was not yet asked for, since pathd's
	// threads send reports and requests in no fixed order.
	inbox []message.Message
}

// next waits for the router's next connection.
func (l tap) next(f *fixture) *live {
	f.t.Helper()
	conn := receive(f.t, l.conns, "the router's connection")
	return &live{view: view{f, remoteAddress(conn)}, t: f.t, conn: conn}
}

func receive[T any](t *testing.T, from <-chan T, what string) T {
	t.Helper()
	var value T
	var ok bool
	select {
	case value, ok = <-from:
	case <-time.After(peertest.Patience):
	}
	require.True(t, ok, "waiting for %s", what)
	return value
}

// expect takes the first message of type M that satisfies match, which may be nil.
func expect[M message.Message](s *live, match func(M) bool) M {
	s.t.Helper()
	for i := 0; ; i++ {
		if i == len(s.inbox) {
			m, err := message.Decode(receive(s.t, s.conn.frames, "a message"))
			require.NoError(s.t, err)
			s.t.Log("received", m)
			require.NoError(s.t, m.Validate())
			s.inbox = append(s.inbox, m)
		}
		if m, ok := s.inbox[i].(M); ok && (match == nil || match(m)) {
			s.inbox = slices.Delete(s.inbox, i, i+1)
			return m
		}
	}
}

// report takes the first report that satisfies match. pathd sends one to a message.
func (s *live) report(match func(*message.Report) bool) *message.Report {
	s.t.Helper()
	m := expect(s, func(m *message.PCRpt) bool { return match(&m.Reports[0]) })
	require.Len(s.t, m.Reports, 1)
	return &m.Reports[0]
}

// answer takes the first report that answers the given SRP-ID, once the PCE has handled it.
func (s *live) answer(srpID uint32) *message.Report {
	s.t.Helper()
	report := s.report(func(r *message.Report) bool { return r.SRP.Value.ID == srpID })
	deadline := time.Now().Add(peertest.Patience)
	for waiting := true; waiting; time.Sleep(time.Millisecond) {
		require.True(s.t, time.Now().Before(deadline), "the PCE did not take the answer")
		s.look(func(r *router) { _, waiting = r.unanswered[srpID] })
	}
	return report
}
