// Package session holds one PCEP session over TCP, at either end (RFC 5440 appendix A).
// It exchanges the Opens, runs the timers, and ends the session with the right message.
// The example PCE and the example PCC share it. Copy it along with either of them.
//
// One goroutine runs each session, and calls a [Speaker] for one event at a time. So a
// Speaker needs no locks, and a peer that is slow, silent or wrong delays no other peer.
package session

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
)

// A Speaker is the PCE or the PCC at this end of a session. An error from any of its
// methods ends the session.
type Speaker interface {
	// Up is called once, when each end has accepted the other's Open.
	Up() error
	// Handle takes every message but Keepalive and Close. The message has not been
	// validated, and the next one overwrites it.
	Handle(m message.Message) error
	// Tick is called at the interval that Config.Tick gives.
	Tick() error
}

// Role says which end of a session this is.
type Role int

// The two ends of a session.
const (
	PCC Role = iota
	PCE
)

// Config describes this end of a session.
type Config struct {
	Role Role
	// Open is what this end offers. It has the Keepalive interval and the dead time.
	Open   object.Open
	Timers Timers
	// Tick is the time between two calls of Speaker.Tick. With 0 there are none.
	Tick time.Duration
	Log  *log.Logger
}

// Timers are the limits on waiting that the Opens do not settle.
type Timers struct {
	OpenWait time.Duration // for the peer's Open
	KeepWait time.Duration // for the Keepalive that accepts our Open
	Write    time.Duration // for a peer that does not read
	Linger   time.Duration // for the peer to hang up after our last message
}

// DefaultTimers returns the timers for a real peer. RFC 5440 section 6.2 fixes the first two.
func DefaultTimers() Timers {
	return Timers{
		OpenWait: time.Minute,
		KeepWait: time.Minute,
		Write:    10 * time.Second,
		Linger:   2 * time.Second,
	}
}

// A Session is one end of a PCEP session. Only its Speaker may use it, except that
// any goroutine may call [Session.Do].
type Session struct {
	Config
	// PeerOpen and Agreed are set when Speaker.Up is called.
	PeerOpen object.Open
	Agreed   message.Agreement

	conn     net.Conn
	decoder  message.Decoder
	arrivals chan arrival
	jobs     chan func()
	ended    chan struct{}

	up          bool
	writeErr    error
	unsupported []time.Time // when the last minute's unsupported messages came
}

// New returns a session that will run on conn.
func New(conn net.Conn, config Config) *Session {
	return &Session{
		Config:   config,
		conn:     conn,
		arrivals: make(chan arrival),
		jobs:     make(chan func()),
		ended:    make(chan struct{}),
	}
}

// Write sends whole messages, so a builder's WriteTo can take the session. A write
// that fails may have cut a message short. It therefore ends the session, whatever
// the caller does with the error.
func (s *Session) Write(messages []byte) (int, error) {
	if s.writeErr != nil {
		return 0, s.writeErr
	}
	// This fails only on a closed connection, and then so does the write.
	_ = s.conn.SetWriteDeadline(time.Now().Add(s.Timers.Write))
	n, err := s.conn.Write(messages)
	if err != nil {
		s.writeErr = fmt.Errorf("the peer does not take our messages: %w", err)
	}
	return n, s.writeErr
}

// Send is Write for the result of a function such as [message.AppendKeepalive].
func (s *Session) Send(messages []byte) error {
	_, err := s.Write(messages)
	return err
}

// ErrEnded is what [Session.Do] returns once the session is over.
var ErrEnded = errors.New("the session has ended")

// Do runs job on the session's goroutine, once the session is up, and returns its error.
// It lets other goroutines reach the Speaker's state. The Speaker itself must not call it.
func (s *Session) Do(job func() error) error {
	result := make(chan error, 1)
	select {
	case s.jobs <- func() { result <- job() }:
		return <-result
	case <-s.ended:
		return ErrEnded
	}
}

// An arrival is one whole message, or the error that ended the stream.
type arrival struct {
	frame []byte
	err   error
}

// read passes on the peer's messages. It is never more than one message ahead of the
// Speaker, so TCP holds back a peer that sends too fast.
func (s *Session) read() {
	reader := message.NewReader(s.conn)
	for {
		frame, err := reader.Next()
		select {
		case s.arrivals <- arrival{bytes.Clone(frame), err}:
		case <-s.ended:
			return
		}
		if err != nil {
			return
		}
	}
}

// decode returns the message that arrived. A Close, like the end of the stream, is an error.
func (s *Session) decode(in arrival) (message.Message, error) {
	if errors.Is(in.err, io.EOF) {
		return nil, errHungUp
	}
	if in.err != nil {
		return nil, in.err
	}
	m, err := s.decoder.Decode(in.frame)
	if err != nil {
		return nil, err
	}
	if closing, ok := m.(*message.Close); ok {
		return nil, fmt.Errorf("%w (%v)", errClosedByPeer, closing.Close.Value.Reason)
	}
	return m, nil
}
