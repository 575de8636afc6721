package session

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

// establish takes the session through the states OpenWait and KeepWait.
func (s *Session) establish(ctx context.Context) error {
	if err := s.sendOpen(); err != nil {
		return err
	}
	if err := s.awaitOpen(ctx); err != nil {
		return err
	}
	if err := s.Send(message.AppendKeepalive(nil)); err != nil {
		return err
	}
	return s.awaitKeepalive(ctx)
}

func (s *Session) sendOpen() error {
	open := message.Open{Open: pcep.Some(s.Open)}
	frame, err := open.MarshalBinary()
	if err != nil {
		return err
	}
	return s.Send(frame)
}

func (s *Session) awaitOpen(ctx context.Context) error {
	m, err := s.await(ctx, s.Timers.OpenWait, pcep.CodeOpenWaitExpired)
	if err != nil {
		return err
	}
	open, ok := m.(*message.Open)
	if !ok {
		return fmt.Errorf("%w: the peer began with %v", pcep.CodeMalformedMessage, m)
	}
	s.PeerOpen = open.Clone().Open.Value
	return s.agree(open)
}

// agree validates the peer's Open, and works out what the two Opens settle.
func (s *Session) agree(open *message.Open) (err error) {
	if s.Role == PCE {
		s.Agreed, err = message.Agree(&s.PeerOpen, &s.Open)
		return cmp.Or(open.ValidateFromPCC(), err)
	}
	s.Agreed, err = message.Agree(&s.Open, &s.PeerOpen)
	return cmp.Or(open.Validate(), err)
}

func (s *Session) awaitKeepalive(ctx context.Context) error {
	m, err := s.await(ctx, s.Timers.KeepWait, pcep.CodeKeepWaitExpired)
	if err != nil {
		return err
	}
	switch m := m.(type) {
	case *message.Keepalive:
		return m.Validate()
	case *message.PCErr:
		if m.Has(pcep.CodeOpenNegotiable) {
			// Our terms are the operator's choice, so we do not bargain over them.
			return fmt.Errorf("%w: %v", pcep.CodeProposalUnacceptable, m)
		}
		return fmt.Errorf("%w: %v", errOpenRefused, m)
	default:
		return fmt.Errorf("%w: the peer answered our Open with %v", pcep.CodeMalformedMessage, m)
	}
}

// await returns the next message, or the code expired if none is whole within the limit.
func (s *Session) await(ctx context.Context, limit time.Duration, expired pcep.Code) (message.Message, error) {
	select {
	case in := <-s.arrivals:
		return s.decode(in)
	case <-time.After(limit):
		return nil, expired
	case <-ctx.Done():
		return nil, ErrFinished
	}
}
