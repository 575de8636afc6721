// Package framing cuts bytes into PCEP messages where bytes may be missing, as
// in logs and captures. Unlike message.Reader, it finds the next message after
// a broken one.
package framing

import (
	"encoding/binary"
	"slices"
)

// A Frame is a message, or what there is of one. Its Bytes are valid until the
// next frame.
type Frame struct {
	Bytes  []byte
	Line   int   // where it starts in text, or 0
	Offset int64 // where it starts in the stream
	// Headless says that no common header starts here. Bytes is only an excerpt,
	// and all up to the next message is skipped.
	Headless bool
	// TLS says that the frame is headless because TLS starts here, after a StartTLS message.
	TLS bool
}

const excerptLen = 16

// A Stream is one direction of a session. It holds no more than one message and
// the last addition.
type Stream struct {
	Emit func(Frame)
	// Wary holds back a whole message while its last lines could start another.
	Wary bool

	buf    []byte // not yet emitted
	offset int64  // of buf
	marks  []mark // the first is of the line on which buf starts
	lost   bool
	last   byte // the type of the last message
}

// A mark is the place in the stream at which the bytes of a line start.
type mark struct {
	offset int64
	line   int
}

// Add appends the bytes of a line, or with line 0 bytes that are not from text.
func (s *Stream) Add(b []byte, line int) {
	if len(b) == 0 {
		return
	}
	if line > 0 {
		s.marks = append(s.marks, mark{s.offset + int64(len(s.buf)), line})
	}
	s.buf = append(s.buf, b...)
	s.cut(false)
}

// End emits an unfinished message as it is. The next byte starts a message.
func (s *Stream) End() {
	s.cut(true)
	s.lost = false
}

// Lose drops an unfinished message, and skips all up to the next message.
func (s *Stream) Lose() {
	s.offset += int64(len(s.buf))
	s.buf, s.marks, s.lost = s.buf[:0], s.marks[:0], true
}

// Lost reports whether bytes are being skipped.
func (s *Stream) Lost() bool { return s.lost }

// Pending returns the bytes of the unfinished message.
func (s *Stream) Pending() []byte { return s.buf }

// Missing returns how many bytes the unfinished message or header lacks, or 0 if there is none.
func (s *Stream) Missing() int {
	if len(s.buf) == 0 || s.lost {
		return 0
	}
	return max(length(s.buf)-len(s.buf), 1) // or it is in doubt
}

func (s *Stream) cut(end bool) {
	b, marks := s.buf, s.marks
	for len(b) > 0 {
		for len(marks) > 1 && marks[1].offset <= s.offset {
			marks = marks[1:]
		}
		f, n := Frame{Offset: s.offset}, length(b)
		if len(marks) > 0 {
			f.Line = marks[0].line
		}
		s.lost = s.lost && !Starts(b)
		f.Headless = len(b) >= headerLen && (b[0]>>5 != 1 || n < headerLen)
		if !end && (s.lost && len(b) < 2*headerLen || !s.lost && !f.Headless && (len(b) < n || s.Wary && s.inDoubt(b, marks))) {
			break
		}
		switch {
		case s.lost:
			n = 1
		case f.Headless:
			f.Bytes, n, s.lost = b[:min(len(b), excerptLen)], 1, true
			f.TLS, s.last = s.last == startTLS && isTLS(b), 0
			s.Emit(f)
		default:
			n = s.extent(b, marks)
			f.Bytes, s.last = b[:n:n], b[min(n-1, 1)]
			s.Emit(f)
		}
		b, s.offset = b[n:], s.offset+int64(n)
	}
	if len(b) == 0 {
		marks = nil
	}
	if len(b) < len(s.buf) {
		s.buf, s.marks = append(s.buf[:0], b...), append(s.marks[:0], marks...)
	}
}

// inDoubt reports whether a line inside the message at the start of b may start
// another, of which too little has come to tell.
func (s *Stream) inDoubt(b []byte, marks []mark) bool {
	for _, m := range slices.Backward(marks) {
		at := int(m.offset - s.offset)
		if at <= 0 || len(b)-at >= 2*headerLen {
			break
		}
		if rest := b[at:]; at < length(b) && MayStart(rest) && !Starts(rest) {
			return true
		}
	}
	return false
}

// extent returns the length of the message at the start of b. One that was cut
// short has swallowed the start of the next line's message: then either its own
// objects do not nest, or a message that starts a line overlaps its end.
func (s *Stream) extent(b []byte, marks []mark) int {
	n, first := min(length(b), len(b)), 0
	for _, m := range marks {
		at := int(m.offset - s.offset)
		if at >= n {
			break
		}
		if at <= 0 || !Starts(b[at:]) {
			continue
		}
		if first == 0 {
			if first = at; !Nests(b) {
				return first
			}
		}
		if at+length(b[at:]) > n {
			return first
		}
	}
	return n
}

// length returns the length in the header of a message or an object (RFC 5440
// sections 6.1 and 7.2), or that of a header if b holds none.
func length(b []byte) int {
	if len(b) < headerLen {
		return headerLen
	}
	return int(binary.BigEndian.Uint16(b[2:]))
}
