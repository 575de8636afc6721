package input

import (
	"slices"
	"strings"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

// A layout is how a line held its bytes.
type layout struct {
	style
	size, width    int // of the run in bytes, and of its values in characters
	prefix, suffix string
	plain          bool // the line was plain hex
}

// readSequel takes the run with which the line goes on from an earlier one.
func (r *reader) readSequel() {
	side := r.side
	if side.dump.active || side.between() && side.layout.spare == 0 { // a message may start in base64's spare bits
		return
	}
	at, next, afterText := r.findSequel()
	first := 0
	if afterText { // what a text column spells is no message
		first = at
	}
	switch {
	case !r.fits(next):
		if side.Lost() {
			side.End() // the damaged message is over
		}
	case !r.startsFirst(first, at, next):
		side.trial = side.trial || side.between()
		r.line.skip(at)
		r.take(r.runAt(next.style, 0))
	}
}

// fits reports whether the bytes of a run can follow those that have come.
func (r *reader) fits(next run) bool {
	side, n := r.side, len(next.bytes)
	if n == 0 {
		return false
	}
	// Every word is base64, so it must end the message or be about as long as the last.
	endsMessage := n >= side.Missing() && !side.Lost()
	if next.notation == base64 && (!isBlank(r.line.text[next.end:]) || !endsMessage && n < min(side.layout.size-1, 12)) {
		return false
	}
	if !side.trial && !side.between() {
		return true
	}
	b := slices.Concat(side.Pending(), next.bytes)
	return framing.MayStart(b[:min(len(b), 4)]) && (len(b) < twoHeaders || isEvidence(b[:4]) || framing.HoldsObject(b))
}

// startsFirst reports whether another message starts before the run that stands at index at, or with it.
// It looks from the index first on.
func (r *reader) startsFirst(first, at int, next run) bool {
	last := at
	if r.side.Lost() || next.notation == quoted { // or inside it, since it may be other text
		last = next.end - 1
	}
	for s, i := r.line.text, first; i <= last; i += len(token(s[i:])) {
		b := peek(s[i:]).bytes
		endsPrefix := skipSpace(s, i+2) == at // as the seconds do in "10:00:20 01 08 ..."
		if framing.Starts(b) && !endsPrefix || r.side.trial && isEvidence(b) {
			return true
		}
	}
	return false
}

// findSequel returns the run that stands where the last one did, if there is one, and whether
// its text column comes ahead of it.
func (r *reader) findSequel() (at int, next run, afterText bool) {
	const row = 8 // so many numbers are bytes, whatever follows them
	last, s := &r.side.layout, r.line.text
	read := func(i int) (after string) {
		at, next = i, r.runAt(last.style, i)
		next.style = last.style
		return s[next.end:]
	}
	agreed, whole := last.commonWords(s, last.prefix)
	// After its own text, in the same column or, if the line's number has grown, the next.
	for column := len(last.prefix); column < min(len(s), len(last.prefix)+2); column++ {
		if read(column); endsInText(s[:column], agreed, next.bytes) {
			return at, next, true
		}
	}
	// After the same words.
	if after := read(agreed); whole && len(next.bytes) > 0 {
		_, sameAfter := last.commonWords(after, last.suffix)
		if next.values >= row/2 || isBlank(after) || sameAfter && !isBlank(last.suffix) || isText(after, next.bytes) {
			return at, next, false
		}
	}
	// Alone, after the first of the words or after none. A bracket ends a list, but strings are joined.
	after, end := read(agreed+last.skipBlank(s[agreed:])), closer(last.suffix)
	if next.values >= row || isBlank(after) && (end == 0 || isQuote(end) && end == closer(after)) {
		return at, next, false
	}
	return 0, run{}, false
}

// endsInText reports whether s ends in the text column of b and a space, starting no later than s[latest].
func endsInText(s string, latest int, b []byte) bool {
	if len(b) == 0 || !strings.HasSuffix(s, " ") {
		return false
	}
	for from := min(latest, len(s)); from >= max(len(s)-longestRow, 0); from-- {
		if isText(s[from:], b) {
			return true
		}
	}
	return false
}

// closer returns the bracket or quote that s starts with, or 0.
func closer(s string) byte {
	if s = strings.TrimLeft(s, ", "); s != "" && strings.IndexByte(`]})>"'`, s[0]) >= 0 {
		return s[0]
	}
	return 0
}

// commonWords returns the index up to which s has the words and symbols of
// model, though with other numbers, and whether it has them all.
func (l *layout) commonWords(s, model string) (agreed int, whole bool) {
	start := skipSpace(s, 0)
	i, j := start, skipSpace(model, 0)
	for agreed = i; j < len(model); {
		a, b := token(s[i:]), token(model[j:])
		isDate := i == start && max(len(a), len(b)) >= 6 && max(len(a)-len(b), len(b)-len(a)) > 1 // and the other is data
		if a != b && (isDate || !alike(s[i:], model[j:])) {
			return agreed, false
		}
		couldBeValue := len(a) == l.width && isHex(a) && (i == start || s[i-1] == ' ') && strings.HasPrefix(s[i+len(a):], " ")
		if i, j = skipSpace(s, i+len(a)), skipSpace(model, j+len(b)); !couldBeValue {
			agreed = i
		}
	}
	return i, true
}

// alike reports whether s and t start with words that differ only in numbers, and the same character follows both.
func alike(s, t string) bool {
	a, b := word(s), word(t)
	return a != "" && b != "" && len(a) < len(s) && len(b) < len(t) && s[len(a)] == t[len(b)] &&
		strings.ContainsAny(a+b, "0123456789") && withoutHex(a) == withoutHex(b)
}

func withoutHex(word string) string {
	return strings.Map(func(c rune) rune {
		if values[byte(c)] < 16 {
			return -1
		}
		return c
	}, word)
}

// skipBlank returns the index of the first thing in s that could be a value.
func (l *layout) skipBlank(s string) (i int) {
	starters := [...]string{literals: "-", base64: "+/-_", quoted: `"'\`}[l.notation]
	for i < len(s) && !strings.Contains(starters, s[i:i+1]) && isFiller(s[i:]) {
		i += len(token(s[i:]))
	}
	return i
}

// isBlank reports whether s has no words but for a comment.
func isBlank(s string) bool {
	s = s[:min(len(s), lookahead/2)]
	for s != "" && !isComment(s) && isFiller(s) {
		s = s[len(token(s)):]
	}
	return s == "" || isComment(s)
}

// isFiller reports whether s starts with a symbol, a cast or the b of a literal.
func isFiller(s string) bool {
	w := word(s)
	return w == "" || w == "byte" || w == "toByte" || w == "b" && len(s) > 1 && isQuote(s[1])
}
