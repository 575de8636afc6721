package input

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

const hexDigits = "0123456789abcdefABCDEF"

func isHex(s string) bool { return s != "" && strings.Trim(s, hexDigits) == "" }

func digit(c rune) (byte, bool) {
	switch {
	case c >= '0' && c <= '9':
		return byte(c - '0'), true
	case c|0x20 >= 'a' && c|0x20 <= 'f':
		return byte(c|0x20-'a') + 10, true
	}
	return 0, false
}

// plain decodes hex that has no offsets.
type plain struct {
	open      bool // the current line is not finished
	inRow     bool // a tab ends the hex
	inComment bool // between /* and */

	digits   int64 // in the current group
	prefixed bool  // the group began with 0x or \x
	high     byte
}

// declaration matches what comes before the bytes of a C array or a Go slice.
var declaration = regexp.MustCompile(`^[\w\s:=]*\[\d*\][\w\s=]*\{`)

func (p *plain) begin(l *lines) {
	*p = plain{open: true, inComment: p.inComment}
	if !p.inComment && slices.Contains(l.text, '{') {
		l.advance(len(declaration.FindString(string(l.text))))
	}
}

// decode appends the bytes in l's window, and moves the window on if the line is longer.
func (p *plain) decode(dst []byte, l *lines) ([]byte, error) {
	end := len(l.text)
	if l.more {
		end-- // every character needs to see the next
	}
	i := 0
	for ; i < end; i++ {
		c, next := l.text[i], rune(0)
		if i+1 < len(l.text) {
			next = l.text[i+1]
		}
		if p.inComment {
			if c == '*' && next == '/' {
				p.inComment = false
				i++
			}
			continue
		}
		isPrefix := (c == '0' || c == '\\') && next|0x20 == 'x'
		if d, ok := digit(c); ok && !isPrefix {
			if p.digits++; p.digits%2 == 0 {
				dst = append(dst, p.high<<4|d)
			}
			p.high = d
			continue
		}
		column := l.dropped + int64(i) + 1
		endsLine := c == '#' || (c == '/' && next == '/') || (c == '\t' && p.inRow)
		switch {
		case isPrefix, c == '/' && next == '*', c == '}' && next == ';':
			p.inComment = c == '/'
			i++
		case !endsLine && !strings.ContainsRune(" \t,:-\"'[]{}", c) && (c != '\\' || next != 0):
			return nil, notHex(c, column)
		}
		var err error
		if dst, err = p.endGroup(dst, column); err != nil {
			return nil, err
		}
		p.prefixed = isPrefix
		if endsLine {
			p.open = false
			return dst, nil
		}
	}
	if l.more {
		l.advance(i)
		return dst, nil
	}
	p.open = false
	return p.endGroup(dst, l.dropped+int64(i)+1)
}

// endGroup finishes the digits that came before the given column.
func (p *plain) endGroup(dst []byte, column int64) ([]byte, error) {
	digits, prefixed := p.digits, p.prefixed
	p.digits, p.prefixed = 0, false
	switch {
	case prefixed && digits == 0:
		return nil, fmt.Errorf("column %d: no digits follow the x", column)
	case prefixed && digits == 1:
		return append(dst, p.high), nil
	case digits%2 == 1:
		return nil, fmt.Errorf("column %d: an odd number of hex digits (%d): a digit is missing, or a byte is split",
			column-digits, digits)
	}
	return dst, nil
}

func notHex(c rune, column int64) error {
	switch c {
	case utf8.RuneError, 0:
		return fmt.Errorf("column %d: a byte that is not text, in input that began as text", column)
	case '\x1b':
		return fmt.Errorf("column %d: a terminal escape code: make the dump without colours", column)
	}
	return fmt.Errorf("column %d: %q is not a hex digit (a comment starts with #)", column, c)
}
