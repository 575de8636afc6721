// Package input finds the messages in what people give pcepdump: binary, hex in
// its many forms, and logs or code that hold bytes. Its time is linear in the
// input, and its memory does not grow with it.
//
// Text is cut into runs of bytes (run.go), and PCEP's nested lengths tell which
// runs are messages (search.go), may become one (trial.go) or are the remains of one
// (stray.go). An unfinished message goes on in the next line (sequel.go) that is laid
// out like its last (layout.go, words.go). The same test finds the bytes with which
// a log starts, if it starts inside a message (tail.go).
//
// Some lines declare that they hold bytes, whatever those are: plain hex (plain.go),
// named rows (row.go) and the rows of a dump (dump.go). They need no search.
package input

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

// A Message is a message of the input, which may be broken or cut short.
type Message struct {
	framing.Frame
	Name string // of the row that holds it
}

// Messages yields the messages in r, whose form it detects, and between them an
// error for each stretch that cannot be read. An error in text names the line.
func Messages(r io.Reader) iter.Seq2[Message, error] { return MessagesThrough(r, Window) }

// MessagesThrough is Messages with a window of another size, 4 KiB at least.
// It lets a test cross the window's edge with short lines.
func MessagesThrough(r io.Reader, window int) iter.Seq2[Message, error] {
	return func(yield func(Message, error) bool) {
		in := reader{yield: yield}
		for i := range in.sides {
			in.sides[i].Emit = func(f framing.Frame) { in.emitFrame(&in.sides[i], f) }
		}
		in.side = &in.sides[0]
		if content, isText := open(r); isText {
			in.line = lines{in: bufio.NewReaderSize(content, 32<<10), window: window}
			in.readText()
		} else {
			in.readBinary(content)
		}
	}
}

type reader struct {
	yield            func(Message, error) bool
	yielded, stopped bool

	line  lines
	buf   []byte  // for the run in hand
	sides [2]side // Wireshark's Follow Stream interleaves two
	side  *side

	opening  opening
	passed   passed // in this line
	hasBytes bool   // this line has given some that are not on trial

	name     string // of the last named row
	nameLine int

	// What the text so far has shown:
	isLog     bool // it has words or labels, so a line of digits need not be data
	isJSON    bool // it looks like pcepdump's own JSON
	amongRows bool // its lines are named rows
	inComment bool // a /* is open
	byIndent  bool // a tab marks the second side
	sawPacket bool
}

// A side is one direction of the session.
type side struct {
	framing.Stream
	layout    layout // of the last bytes
	dump      dump
	trial     bool // the unfinished message has too few bytes to be sure that it is one
	trialLine int  // where that message starts
}

// between reports whether the next byte starts a message.
func (s *side) between() bool { return s.Missing() == 0 && !s.Lost() }

func (r *reader) emit(m Message, err error) {
	r.yielded, r.stopped = true, r.stopped || !r.yield(m, err)
}

func (r *reader) emitFrame(s *side, f framing.Frame) {
	m, failed := Message{Frame: f}, s.trial && len(f.Bytes) < twoHeaders && !f.Headless && !isEvidence(f.Bytes)
	if f.Line == r.nameLine {
		m.Name = r.name
	}
	if s.trial = false; !failed {
		r.emit(m, nil)
	}
}

func (r *reader) readBinary(in io.Reader) {
	var err error
	for buf, n := make([]byte, 64<<10), 0; err == nil && !r.stopped; r.side.Add(buf[:n], 0) {
		n, err = in.Read(buf)
	}
	if errors.Is(err, io.EOF) {
		r.side.End()
	} else if err != nil {
		r.emit(Message{}, err)
	}
}

func (r *reader) readText() {
	for !r.stopped && r.line.next() {
		r.readLine()
	}
	switch err := r.line.err; {
	case err != nil && !errors.Is(err, io.EOF):
		r.emit(Message{}, fmt.Errorf("line %d: %w", max(r.line.number, 1), err))
		return
	case r.side.dump.star:
		r.fail(errors.New("the dump ends after *, without the offset that says how often the line repeats"))
	case r.inComment:
		r.fail(errors.New("a /* comment is not closed"))
	case r.isJSON && !r.yielded:
		r.emit(Message{}, errors.New("this looks like JSON: -encode turns JSON into bytes"))
	}
	r.sides[0].End()
	r.sides[1].End()
}

func (r *reader) readLine() {
	trimmed := strings.TrimSpace(r.line.text)
	r.isJSON = r.isJSON || strings.HasPrefix(strings.TrimLeft(trimmed, "{ "), `"version"`)
	if !r.inComment && !isComment(trimmed) {
		r.chooseSide(trimmed)
	}
	if r.readRow() || r.readDump(trimmed) || r.readPlain() {
		return
	}
	r.isLog = r.isLog || len(trimmed) > lookahead || !trimming.MatchString(trimmed)
	r.hasBytes = false
	r.readSequel()
	if r.search(); !r.hasBytes {
		r.opening.keep(r.line.number, r.line.start)
	}
}

// add passes on bytes of the current line.
func (r *reader) add(b []byte) {
	side := r.side
	if side.Missing() == 0 && isPacket(b) {
		if !r.sawPacket {
			r.fail(errors.New("this is a whole packet, which starts with an Ethernet or IP header: " +
				"give pcepdump the capture file (tcpdump -w), or copy only the PCEP layer"))
		}
		side.Lose()
		r.sawPacket, side.dump.packet = true, side.dump.active
		return
	}
	if side.Lost() && framing.Resembles(b) {
		side.End() // so that a second damaged message is reported too
	}
	side.Wary = r.isLog
	side.Add(b, r.line.number)
	side.trial = side.trial && len(side.Pending()) < twoHeaders
}

// fail gives up the current message.
func (r *reader) fail(err error) { r.failAt(r.line.number, err) }

func (r *reader) failAt(line int, err error) {
	r.emit(Message{}, fmt.Errorf("line %d: %w", line, err))
	r.side.Lose()
	r.side.trial = false
}

// isPacket reports whether b starts with no PCEP header, but with an IP header for TCP or an Ethernet header for IP.
func isPacket(b []byte) bool {
	if len(b) < 15 || b[0]>>5 == 1 && b[1] >= 1 && b[1] <= 13 {
		return false
	}
	const tcp = 6
	ipv4 := b[0] == 0x45 && b[6]&0xbf == 0 && b[7] == 0 && b[9] == tcp
	ipv6 := b[0]>>4 == 6 && b[4] < 6 && b[6] == tcp && b[8]&0xe0 == 0x20
	etherType := string(b[12:14])
	return ipv4 || ipv6 || etherType == "\x08\x00" && b[14] == 0x45 || etherType == "\x86\xdd" && b[14]>>4 == 6
}
