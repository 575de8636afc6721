package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"unicode/utf16"
)

// Text returns the text in r as UTF-8, without a byte-order mark. It detects
// UTF-16 and UTF-32 by their mark, and UTF-16 also by its zero bytes.
func Text(r io.Reader) io.Reader {
	text, _ := decodeText(bufio.NewReader(r))
	return text
}

// open tells text from binary, and returns text as UTF-8.
func open(r io.Reader) (content io.Reader, isText bool) {
	in := bufio.NewReader(r)
	if text, proven := decodeText(in); proven || !isBinary(in) {
		return text, true
	}
	// A log that was truncated while it was open starts with NULs. Binary has more of them soon after.
	n := skipNULs(in)
	if n > 0 && !isBinary(in) {
		if head, _ := in.Peek(min(in.Buffered(), 512)); len(head) > 0 && bytes.IndexByte(head, 0) < 0 {
			return in, true
		}
	}
	return io.MultiReader(io.LimitReader(zeros{}, n), in), false
}

// skipNULs discards those that come next, and returns how many they were.
func skipNULs(r *bufio.Reader) (n int64) {
	for {
		if next, _ := r.Peek(1); len(next) == 0 || next[0] != 0 { // an error comes back with the next read
			return n
		}
		b, _ := r.Peek(r.Buffered())
		skipped, _ := r.Discard(len(b) - len(bytes.TrimLeft(b, "\x00"))) // they are buffered
		n += int64(skipped)
	}
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

// decodeText also reports whether the first bytes prove that r holds text.
func decodeText(r *bufio.Reader) (text io.Reader, proven bool) {
	head, _ := r.Peek(4) // an error comes back with the next read
	for _, mark := range []string{"\xef\xbb\xbf", "\xff\xfe\x00\x00", "\x00\x00\xfe\xff", "\xff\xfe", "\xfe\xff"} {
		if bytes.HasPrefix(head, []byte(mark)) {
			if _, _ = r.Discard(len(mark)); len(mark) == 3 { // it is buffered
				return r, true
			}
			return &wideReader{r: r, width: len(mark), bigEndian: mark[0] != 0xff}, true
		}
	}
	// No PCEP header looks like this: it would be of version 0 or type 0.
	for i := 0; i < 2 && len(head) == 4; i++ {
		if head[i] == 0 && head[i+2] == 0 && !isControl(head[1-i]) && !isControl(head[3-i]) {
			return &wideReader{r: r, width: 2, bigEndian: i == 0}, true
		}
	}
	return r, false
}

// isBinary looks for a control byte in the common header and the first object
// header. It waits for no more than a Keepalive when that settles it.
func isBinary(r *bufio.Reader) bool {
	for _, n := range []int{4, 8} {
		if head, _ := r.Peek(n); slices.ContainsFunc(head, isControl) {
			return true
		}
	}
	return false
}

func isControl(b byte) bool { return b < ' ' && (b < '\t' || b > '\r') && b != '\x1b' }

// wideReader turns UTF-16 or UTF-32 into UTF-8.
type wideReader struct {
	r         *bufio.Reader
	width     int
	bigEndian bool
	high      rune // the first half of a surrogate pair
	text      bytes.Buffer
}

// Read waits for no more than one character.
func (w *wideReader) Read(p []byte) (int, error) {
	for w.text.Len() == 0 || w.r.Buffered() >= w.width {
		unit, err := w.r.Peek(w.width)
		if len(unit) > 0 && errors.Is(err, io.EOF) {
			return 0, errors.New("the text ends in the middle of a UTF-16 or UTF-32 character")
		} else if err != nil {
			return 0, err
		}
		var c rune
		for i, b := range unit {
			if w.bigEndian {
				i = w.width - 1 - i
			}
			c |= rune(b) << (8 * i)
		}
		_, _ = w.r.Discard(w.width)
		if w.high != 0 { // a half by itself becomes U+FFFD
			w.text.WriteRune(utf16.DecodeRune(w.high, c))
		}
		paired := w.high != 0 && c>>10 == 0xdc00>>10
		if w.high = 0; c>>10 == 0xd800>>10 {
			w.high = c
		} else if !paired {
			w.text.WriteRune(c)
		}
	}
	return w.text.Read(p)
}
