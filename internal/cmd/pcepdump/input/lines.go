package input

import (
	"bufio"
	"bytes"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// Window is the least of a line that is in view.
	Window = 512 << 10
	// lookahead is more text than any judgement of a value, or of a message's headers, needs.
	lookahead = 1024
)

// lines is a cursor in text. It always sees a whole window ahead, or else the rest
// of its line. So the place of a message in a line, however long, does not matter.
type lines struct {
	in      *bufio.Reader
	window  int
	err     error
	afterCR bool
	buf     []byte

	text string // what is in view, from the cursor on
	wide bool   // it has more than printable ASCII
	more bool   // the line goes on after text

	number         int
	start          string // the first view of the line
	offset, column int    // how many bytes and characters the cursor has passed
	last           byte   // the last of them that is no space
}

// next moves to the next line, and reports whether there is one.
func (l *lines) next() bool {
	for l.more {
		l.piece()
	}
	if b := l.buffered(); l.afterCR && len(b) > 0 && b[0] == '\n' {
		_, _ = l.in.Discard(1) // it is buffered
	}
	if b := l.buffered(); len(b) > 0 && b[0] == 0 { // the hole that truncation or a crash leaves in a log
		skipNULs(l.in)
	}
	if len(l.buffered()) == 0 {
		return false
	}
	l.number, l.text, l.more, l.offset, l.column, l.last = l.number+1, "", true, 0, 0, 0
	l.skip(0)
	l.start = l.text
	return true
}

// skip moves the cursor n bytes on.
func (l *lines) skip(n int) {
	for i := n - 1; i >= 0; i-- {
		if l.text[i] != ' ' {
			l.last = l.text[i]
			break
		}
	}
	if l.offset, l.column = l.offset+n, l.column+n; l.wide {
		l.column -= n - utf8.RuneCountInString(l.text[:n])
	}
	for l.text = l.text[n:]; l.more && len(l.text) < l.window; {
		l.text += l.piece()
		if l.wide = span(l.text, unusual) < len(l.text); l.wide {
			l.text = clean(l.text)
		}
	}
}

// before returns the start of the line, up to the cursor if that is not far.
func (l *lines) before() string { return l.start[:min(l.offset, len(l.start), 4*lookahead)] }

// limit returns the index at which a run must pause, because the view ends soon but the line does not.
func (l *lines) limit() int {
	if l.more {
		return len(l.text) - lookahead
	}
	return len(l.text)
}

// piece reads on to the end of the line, but no more than a window.
func (l *lines) piece() string {
	for l.buf = l.buf[:0]; l.more && len(l.buf) < l.window; {
		data := l.buffered()
		data = data[:min(len(data), l.window-len(l.buf))]
		used := len(data)
		if end := lineEnd(data); end >= 0 {
			data, used, l.afterCR = data[:end], end+1, data[end] == '\r'
		}
		l.buf, l.more = append(l.buf, data...), used > 0 && used == len(data)
		_, _ = l.in.Discard(used) // it is buffered
	}
	return string(l.buf)
}

// lineEnd is bytes.IndexAny for CR and LF, but quicker.
func lineEnd(b []byte) int {
	line, _, found := bytes.Cut(b, []byte{'\n'})
	if cr := bytes.IndexByte(line, '\r'); cr >= 0 || !found {
		return cr
	}
	return len(line)
}

// buffered returns what has arrived, and waits only if that is nothing.
func (l *lines) buffered() []byte {
	if l.err == nil {
		_, l.err = l.in.Peek(1)
	}
	b, _ := l.in.Peek(l.in.Buffered())
	return b
}

var colour = regexp.MustCompile("\x1b\\[[0-9;]*[mK]")

// clean drops a terminal's colours, the byte-order marks of joined files and the
// zero-width spaces of web pages, and makes all spaces but tabs plain.
func clean(text string) string {
	text = colour.ReplaceAllString(text, "")
	hasJSON := strings.Contains(text, `\u00`) // in which U+0085 and U+00A0 are bytes
	b := make([]byte, 0, len(text))
	for text != "" {
		c, size := utf8.DecodeRuneInString(text)
		switch {
		case c == '\ufeff', c == '\u200b':
		case unicode.IsSpace(c) && c != '\t' && (c > unicode.MaxLatin1 || !hasJSON):
			b = append(b, ' ')
		default:
			b = append(b, text[:size]...)
		}
		text = text[size:]
	}
	return string(b)
}
