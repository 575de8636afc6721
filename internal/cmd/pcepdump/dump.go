package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/capture"
	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/input"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

// A source says where in the input a message is.
type source struct {
	File   string               `json:"file,omitempty"`
	Line   int                  `json:"line,omitempty"`
	Offset pcep.Optional[int64] `json:"offset,omitzero"` // in binary input
	Name   string               `json:"name,omitempty"`

	// In a capture:
	Frame int    `json:"frame,omitempty"`
	Time  string `json:"time,omitempty"`
	From  string `json:"from,omitempty"`
	To    string `json:"to,omitempty"`
}

func (s source) position() string {
	switch {
	case s.Frame > 0 && s.Time == "":
		return "frame " + strconv.Itoa(s.Frame) + ", " + s.From + " > " + s.To
	case s.Frame > 0:
		return "frame " + strconv.Itoa(s.Frame) + ", " + s.Time + ", " + s.From + " > " + s.To
	case s.Offset.Present:
		return "byte " + strconv.FormatInt(s.Offset.Value, 10)
	}
	return "line " + strconv.Itoa(s.Line)
}

// A record is one message of the input: decoded, or else with the fault that prevents that.
type record struct {
	number  int
	source  source
	frame   []byte
	message message.Message
	fault   *pcep.Error
}

// A dumper prints the messages of one input.
type dumper struct {
	*command
	decoder   message.Decoder
	count     int
	faulty    bool
	isCapture bool
}

// dump prints every message of one input.
func (c *command) dump(r io.Reader) {
	d := dumper{command: c}
	if err := d.dumpFormat(r, regularFile(r), false); err != nil {
		c.fail(err)
	} else if d.count == 0 && !d.faulty && d.isCapture {
		c.fail(fmt.Errorf("no PCEP messages on TCP port %d: -port gives another", c.port))
	} else if d.count == 0 && !d.faulty {
		c.fail(errors.New("no PCEP messages"))
	}
}

func (d *dumper) dumpInput(r io.Reader) {
	for m, err := range input.Messages(r) {
		at := source{Line: m.Line, Name: m.Name}
		if m.Line == 0 {
			at.Offset = pcep.Some(m.Offset)
		}
		if !d.show(m.Frame, at, err) {
			return
		}
	}
}

// dumpCapture reports whether tshark found anything. On trial, it says nothing if r is no capture.
func (d *dumper) dumpCapture(r io.Reader, trial bool) (found bool) {
	d.isCapture = !trial
	for m, err := range capture.Messages(r, d.port, d.out.Flush) {
		if trial && errors.Is(err, capture.ErrUnread) {
			return false
		}
		found = true
		if note := capture.Note(""); errors.As(err, &note) {
			d.tell(note)
		} else if !d.show(m.Frame, source{Frame: m.Number, Time: m.Time, From: m.From, To: m.To}, err) {
			break
		}
	}
	return found
}

// show prints a message, or the error that stands in for one, and reports whether to go on.
func (d *dumper) show(f framing.Frame, at source, err error) bool {
	if f.TLS {
		err = fmt.Errorf("%s: TLS follows StartTLS, and pcepdump does not decrypt it", at.position())
	}
	if err != nil {
		d.faulty = true
		d.fail(err)
		return true
	}
	if d.count++; d.severalFiles {
		at.File = d.file
	}
	r := record{number: d.count, source: at, frame: f.Bytes}
	if r.message, err = d.decoder.Decode(f.Bytes); err != nil && !errors.As(err, &r.fault) {
		return d.show(f, at, err)
	}
	if err := d.print(&r); err != nil {
		d.fail(err)
		return !errors.Is(err, errOutput)
	}
	if f.Headless {
		err = fmt.Errorf("%w; no PCEP header starts here, so what follows is skipped up to the next one", err)
	}
	if err != nil {
		d.fail(fmt.Errorf("%s: %w", at.position(), err))
	}
	return true
}

func (c *command) print(r *record) (err error) {
	if c.toJSON == nil {
		c.buf = c.appendText(c.buf[:0], r)
	} else if c.buf, err = appendJSON(c.buf[:0], r, c.toJSON); err != nil {
		return err
	}
	if _, err := c.out.Write(c.buf); err != nil {
		return errOutput
	}
	return nil
}
