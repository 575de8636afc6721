package input

import (
	"bufio"
	"errors"
	"io"
	"unicode"
)

// window is how much of a line is held at once. The widest line of xxd fits.
const window = 4096

// lines reads text a line at a time, and a long line a window at a time.
type lines struct {
	r       *bufio.Reader
	text    []rune // the part of the line that has been read and not dropped
	number  int
	dropped int64 // how many characters of the line came before text
	more    bool  // the line goes on after text
	afterCR bool
	err     error // why there are no more lines
}

// next moves to the start of the next line.
func (l *lines) next() bool {
	for l.more {
		l.advance(len(l.text))
	}
	if l.err != nil {
		return false
	}
	l.number++
	l.text, l.dropped, l.more = l.text[:0], 0, true
	l.advance(0)
	return true
}

// advance drops n characters and reads on to the end of the line or the window.
func (l *lines) advance(n int) {
	l.text = append(l.text[:0], l.text[n:]...)
	l.dropped += int64(n)
	if !l.more {
		return
	}
	l.more = false
	for len(l.text) < window {
		c, _, err := l.r.ReadRune()
		afterCR := l.afterCR
		l.afterCR = c == '\r'
		switch {
		case err != nil:
			l.err = err
			return
		case c == '\n' && afterCR, c == '\ufeff', c == '\u200b':
			// Joined files leave byte-order marks inside, and web pages zero-width spaces.
		case c == '\n', c == '\r':
			return
		case c != '\t' && unicode.IsSpace(c):
			l.text = append(l.text, ' ')
		default:
			l.text = append(l.text, c)
		}
	}
	l.more = true
}

// failure returns the error that ended the lines, unless that was the end of the input.
func (l *lines) failure() error {
	if errors.Is(l.err, io.EOF) {
		return nil
	}
	return l.err
}
