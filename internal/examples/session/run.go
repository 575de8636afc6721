package session

import (
	"context"
	"errors"
	"time"

	"github.com/pcepwire/pcepwire/message"
)

// Run holds the session until it ends, and closes the connection. It returns nil if this
// end has sent a Close because ctx was cancelled, or because the Speaker returned
// [ErrFinished]. Otherwise it returns the reason for the end.
func (s *Session) Run(ctx context.Context, speaker Speaker) error {
	go s.read()
	stop := context.AfterFunc(ctx, s.hurry)
	defer stop()

	cause := s.hold(ctx, speaker)
	close(s.ended)
	err := s.end(cause)
	if errors.Is(cause, ErrFinished) {
		return err
	}
	return cause
}

// hold returns the reason why the session must end.
func (s *Session) hold(ctx context.Context, speaker Speaker) error {
	if err := s.establish(ctx); err != nil {
		return err
	}
	s.up = true
	if err := speaker.Up(); err != nil {
		return err
	}
	return s.stayUp(ctx, speaker)
}

// stayUp is the state UP. A timer of length 0 has a nil channel, and so never fires.
func (s *Session) stayUp(ctx context.Context, speaker Speaker) error {
	keepalive := time.Tick(seconds(s.Open.Keepalive))
	tick := time.Tick(s.Tick)
	dead := s.startDeadTimer()

	for s.writeErr == nil {
		var err error
		select {
		case in := <-s.arrivals:
			err = s.receive(in, speaker)
			dead = s.startDeadTimer()
		case <-keepalive:
			err = s.Send(message.AppendKeepalive(nil))
		case <-tick:
			err = speaker.Tick()
		case job := <-s.jobs:
			job()
		case <-dead:
			err = errDeadTimer
		case <-ctx.Done():
			err = ErrFinished
		}
		if err != nil {
			return err
		}
	}
	return s.writeErr
}

// startDeadTimer uses the dead time of the peer's Open. A peer that sends no Keepalives
// is never taken for dead (RFC 5440 sections 6.3 and 7.3).
func (s *Session) startDeadTimer() <-chan time.Time {
	if s.PeerOpen.Keepalive == 0 || s.PeerOpen.DeadTimer == 0 {
		return nil
	}
	return time.After(seconds(s.PeerOpen.DeadTimer))
}

func (s *Session) receive(in arrival, speaker Speaker) error {
	m, err := s.decode(in)
	if err != nil {
		return err
	}
	if m.Type() == message.TypeKeepalive {
		return m.Validate()
	}
	return speaker.Handle(m)
}

func seconds(n uint8) time.Duration {
	return time.Duration(n) * time.Second
}
