// Package capture reads the PCEP messages of a capture.
//
// tshark reads the file and its link, tunnel and IP layers, and lists the TCP
// segments (tshark.go, listing.go). Each is given to its connection (sessions.go)
// and put in order (flow.go) here, because tshark's PCEP reassembly passes in
// silence over a message of which the capture lacks a part.
package capture

import (
	"errors"
	"io"
	"iter"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

// A Packet names a frame of the capture.
type Packet struct {
	Number   int
	Time     string // RFC 3339, in UTC; empty if the capture has none
	From, To string // address and port
}

// A Message is a message, which may be broken or cut short, and the packet that holds its last byte.
type Message struct {
	framing.Frame
	Packet
}

// A Note is an error that only informs the user: no byte is lost by it.
type Note string

func (n Note) Error() string { return string(n) }

// ErrUnread is in the error of a capture of which not one segment could be read.
var ErrUnread = errors.New("no segment could be read")

type unread struct{ error }

func (unread) Is(target error) bool { return target == ErrUnread }

// Messages yields the messages to and from a TCP port, and between them an error
// for each stretch that the capture lacks. It calls idle before it waits for
// tshark, and stops if that fails.
//
// An *os.File must be a regular file, which tshark then reads by itself. Any
// other r may be live, so each of its packets is passed on at once.
func Messages(r io.Reader, port uint16, idle func() error) iter.Seq2[Message, error] {
	return assemble(usualLimits, func(add func(segment) bool) error { return listSegments(r, port, idle, add) })
}

// Listed is Messages for the listing that tshark prints of a capture.
func Listed(listing io.Reader) iter.Seq2[Message, error] { return ListedWithin(listing, usualLimits) }

// ListedWithin is Listed with other limits. It lets a test reach them with a small capture.
func ListedWithin(listing io.Reader, limits Limits) iter.Seq2[Message, error] {
	return assemble(limits, func(add func(segment) bool) error {
		_, err := scanSegments(listing, add)
		return err
	})
}

func assemble(limits Limits, list func(add func(segment) bool) error) iter.Seq2[Message, error] {
	return func(yield func(Message, error) bool) {
		s := sessions{yield: yield, limits: limits, flows: map[direction][]*flow{}}
		err := list(s.add)
		s.end()
		if err != nil && s.segments == 0 {
			err = unread{err}
		}
		if err != nil {
			s.emit(Message{}, err)
		}
	}
}
