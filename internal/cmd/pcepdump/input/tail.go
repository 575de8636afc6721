package input

import (
	"math"
	"slices"
	"strings"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

const (
	maxOpening  = 256 << 10 // bytes of text
	maxCarriers = 16        // kinds of line
)

// An opening is the first lines of a log that have shown no message. If the log starts inside a message,
// as after tail, some of them hold its rest. That shows only when their words carry a message.
type opening struct {
	lines    []numberedLine
	size     int      // of all lines so far
	carriers []string // the words that have carried messages
}

type numberedLine struct {
	number int
	text   string
}

func (o *opening) keep(number int, text string) {
	if o.size = min(o.size+len(text)+1, maxOpening); o.size < maxOpening {
		o.lines = append(o.lines, numberedLine{number, strings.Clone(text)})
	}
}

func (o *opening) dropFrom(number int) {
	for n := len(o.lines); n > 0 && o.lines[n-1].number >= number; n-- {
		o.lines = o.lines[:n-1]
	}
}

// carries reports whether messages have come after the words of prefix.
func (o *opening) carries(prefix string) bool {
	return slices.ContainsFunc(o.carriers, func(carrier string) bool {
		const bytes = "%" // so that a number before them does not end the line
		_, whole := new(layout).commonWords(prefix+bytes, carrier+bytes)
		return whole
	})
}

// learn notes that the words of a layout carry messages, and reports whether that is new.
func (o *opening) learn(l layout) bool {
	if l.isRow() || len(o.carriers) == maxCarriers || o.carries(l.prefix) {
		return false
	}
	o.carriers = append(o.carriers, strings.Clone(l.prefix))
	return true
}

// isRow reports whether the bytes have no words of their own, as in a row of a dump, an array or a joined string.
func (l *layout) isRow() bool {
	goesOn := closer(l.suffix) == 0 || strings.Contains(l.suffix, "+")
	return l.suffix == "," && l.notation == literals || goesOn && isBlank(l.prefix) && isBlank(l.suffix)
}

// A piece is the bytes of a line.
type piece struct {
	run
	line int
}

// takeTail removes the lines that have bytes amid the words of a layout, and returns those.
func (o *opening) takeTail(l layout) (tail []piece) {
	l.spare = 0
	o.lines = slices.DeleteFunc(o.lines, func(line numberedLine) bool {
		found := l.findSequel(line.text, func(i int) run {
			next := run{style: l.style, end: i}
			next.read(line.text, len(line.text), math.MaxInt)
			return next
		})
		if !found.isTail(line.text) {
			return false
		}
		tail = append(tail, piece{found.run, line.number})
		return true
	})
	return tail
}

// readTail passes on what the opening has amid the words of a layout, if those
// words are new, and reports whether that is anything. The bytes of next will follow.
func (r *reader) readTail(l layout, next []byte) bool {
	if !r.opening.learn(l) {
		return false
	}
	tail := r.opening.takeTail(l)
	if len(tail) == 0 {
		return false
	}
	var all []byte
	for _, p := range tail {
		all = append(all, p.bytes...)
	}
	if r.side.End(); !framing.Starts(append(all, next...)) {
		r.failAt(tail[0].line, errNoHeader)
	}
	for _, p := range tail {
		if r.side.Add(p.bytes, p.line); p.flaw != nil {
			r.side.Lose()
		}
	}
	return true
}

// isTail reports whether the run in the line s is bytes, although no header vouches for it.
func (q *sequel) isTail(s string) bool {
	switch {
	case len(q.bytes) == 0, q.place == alone:
		return false
	case len(q.bytes) > 1 && framing.MayStart(q.bytes):
		return true
	case q.notation == base64:
		return q.isSurelyBase64(s[q.end:])
	case q.notation == quoted:
		return slices.ContainsFunc(q.bytes, isControl)
	}
	return true
}
