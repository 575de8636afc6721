package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/input"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

// A source says where in the input a message starts.
type source struct {
	File   string               `json:"file,omitempty"`
	Line   int                  `json:"line,omitempty"`
	Offset pcep.Optional[int64] `json:"offset,omitzero"` // in binary input
	Name   string               `json:"name,omitempty"`
}

func (s source) position() string {
	if s.Offset.Present {
		return fmt.Sprintf("byte %d", s.Offset.Value)
	}
	return fmt.Sprintf("line %d", s.Line)
}

// A record is one message of the input: decoded, or else with the fault that prevents that.
type record struct {
	number  int
	source  source
	frame   []byte
	message message.Message
	fault   *pcep.Error
}

// dump prints every message of one input.
func (c *command) dump(r io.Reader) {
	count, clean := 0, true
	for in := input.NewReader(r); in.Next(); {
		if err := c.dumpSection(in, &count); err != nil {
			c.fail(err)
			clean = false
		}
	}
	if count == 0 && clean {
		c.fail(errors.New("no PCEP messages"))
	}
}

// dumpSection prints messages for as long as their lengths can be trusted.
func (c *command) dumpSection(in *input.Reader, count *int) error {
	var (
		decoder message.Decoder
		offset  int64
		tracker = lineTracker{in: in}
		frames  = message.NewReader(&tracker)
	)
	for {
		tracker.begin(len(frames.Buffered()) > 0)
		frame, err := frames.Next()
		r := record{number: *count + 1, source: source{Line: tracker.line, Name: in.Name()}, frame: frame}
		framed := err == nil
		switch {
		case framed:
			r.message, err = decoder.Decode(frame)
		case errors.Is(err, io.EOF):
			return nil
		default:
			r.frame = frames.Buffered()
		}
		if err != nil && !errors.As(err, &r.fault) {
			return err
		}
		if errors.Is(err, pcep.ErrMalformed) && !framed {
			// Where the message ends is unknown, so show only how it starts.
			r.frame = r.frame[:min(len(r.frame), rowLen)]
		}
		if c.severalFiles {
			r.source.File = c.file
		}
		if tracker.line == 0 {
			r.source.Offset = pcep.Some(offset)
		}
		*count++
		offset += int64(len(frame))
		if err := c.print(&r); err != nil {
			return err
		}
		switch {
		case framed && err != nil:
			c.fail(fmt.Errorf("%s: %w", r.source.position(), err))
		case errors.Is(err, pcep.ErrTruncated):
			return fmt.Errorf("%s: %w", r.source.position(), err)
		case err != nil:
			return fmt.Errorf("%s: %w; no PCEP header starts here, so what follows is skipped", r.source.position(), err)
		}
	}
}

func (c *command) print(r *record) (err error) {
	var text []byte
	if !c.asJSON {
		text = formatTree(r)
	} else if text, err = formatJSON(r); err != nil {
		return err
	}
	if _, err := c.out.Write(text); err != nil {
		return errOutput
	}
	return nil
}

// A lineTracker finds the line on which a message starts. It relies on one read
// giving bytes of one line, and on message.Reader reading only when it must.
type lineTracker struct {
	in   *input.Reader
	line int
}

func (t *lineTracker) begin(alreadyRead bool) {
	if t.line = 0; alreadyRead {
		t.line = t.in.Line()
	}
}

func (t *lineTracker) Read(p []byte) (int, error) {
	n, err := t.in.Read(p)
	if t.line == 0 {
		t.line = t.in.Line()
	}
	return n, err
}
