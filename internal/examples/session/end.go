package session

import (
	"errors"
	"io"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// ErrFinished is what a Speaker returns to close the session in good order.
var ErrFinished = errors.New("finished")

var (
	errClosedByPeer       = errors.New("the peer sent a Close")
	errHungUp             = errors.New("the peer hung up without a Close")
	errOpenRefused        = errors.New("the peer refused our Open")
	errDeadTimer          = errors.New("the peer was silent for its whole dead time")
	errTooManyUnsupported = errors.New("the peer sent too many unsupported messages")
)

// end sends the last message, if the cause calls for one, and closes the connection.
func (s *Session) end(cause error) error {
	defer s.disconnect()
	last := s.lastMessage(cause)
	if last == nil {
		return nil
	}
	if err := s.Send(last); err != nil {
		return err
	}
	s.linger()
	return nil
}

// lastMessage returns what RFC 5440 appendix A has a speaker send for this cause, or nil.
func (s *Session) lastMessage(cause error) []byte {
	switch {
	case errors.Is(cause, errClosedByPeer), errors.Is(cause, errHungUp), errors.Is(cause, pcep.ErrTruncated):
		return nil
	case errors.Is(cause, ErrFinished):
		return message.AppendClose(nil, object.CloseNoExplanation)
	case !s.up:
		reply, _ := message.AppendErrorReply(nil, cause) // nil for a cause without a code
		return reply
	case isMalformed(cause):
		return message.AppendClose(nil, object.CloseMalformedMessage)
	case errors.Is(cause, errDeadTimer):
		return message.AppendClose(nil, object.CloseDeadTimer)
	case errors.Is(cause, errTooManyUnsupported):
		return message.AppendClose(nil, object.CloseUnknownMessages)
	default:
		return message.AppendClose(nil, object.CloseNoExplanation)
	}
}

// linger waits for the peer to hang up. To close a socket that has unread bytes
// resets the connection, and the peer may then never see our last message.
func (s *Session) linger() {
	if conn, ok := s.conn.(interface{ CloseWrite() error }); ok {
		_ = conn.CloseWrite()
	}
	_ = s.conn.SetReadDeadline(time.Now().Add(s.Timers.Linger))
	_, _ = io.Copy(io.Discard, s.conn)
}

// hurry makes sure that a peer which does not read cannot hold up an interrupt.
func (s *Session) hurry() {
	time.AfterFunc(s.Timers.Linger, s.disconnect)
}

func (s *Session) disconnect() {
	_ = s.conn.Close()
}
