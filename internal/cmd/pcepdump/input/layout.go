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
	damaged        bool // its message is, and other lines have come since
	plain          bool // the line was plain hex
}

// layoutOf returns the layout of the run at the cursor.
func (r *reader) layoutOf(next run) layout {
	l := layout{prefix: r.line.before(), size: len(next.bytes)}
	l.endWith(next, r.line.text[next.end:])
	return l
}

// endWith notes how a run has ended, and what came after it.
func (l *layout) endWith(last run, after string) {
	l.style, l.width, l.suffix = last.style, last.width, strings.Trim(after[:min(len(after), lookahead)], "= ")
	if next, separator := last.gap(after, 0); l.size > 1 && separator != last.separator && span(after[next:], 10) > 0 {
		l.beforeField = separator
	}
	if l.spare > 0 && !isBlank(l.suffix) { // each line is encoded by itself, without padding
		l.spare = 0
	}
}

// A place is where a line has the run that goes on from the last.
type place int

const (
	alone      place = iota // after the first of the same words, or after none
	afterWords              // after the same words
	amidWords               // and before the same words too
	afterText               // after its own text column
)

// A sequel is a run that stands where the last one did.
type sequel struct {
	run
	place
	at int
}

// readSequel takes the run with which the line goes on from an earlier one.
func (r *reader) readSequel() {
	side := r.side
	if side.dump.active || side.between() && !side.layout.damaged && side.layout.spare == 0 { // a message may start in base64's spare bits
		return
	}
	next := side.layout.findSequel(r.line.text, func(i int) run { return r.runAt(side.layout.style, i) })
	if side.layout.damaged && next.place != alone && !framing.MayStart(next.bytes[:min(len(next.bytes), 2)]) {
		side.Lose()
	}
	switch {
	case !r.fits(next):
		if side.Lost() {
			side.End()
			side.layout.damaged = true
		}
	case !r.startsFirst(next):
		if side.trial && isProof(slices.Concat(side.Pending(), next.bytes)) {
			r.readTailBeforeTrial()
		}
		side.trial = side.trial || side.between()
		r.line.skip(next.at)
		r.take(r.runAt(side.layout.style, 0))
	}
}

// fits reports whether the bytes of a run can follow those that have come.
func (r *reader) fits(next sequel) bool {
	side, n := r.side, len(next.bytes)
	if n == 0 {
		return false
	}
	if next.notation == base64 && next.place != amidWords { // every word is base64, so it needs more than its place
		after := r.line.text[next.end:]
		endsMessage := n >= side.Missing() && !side.Lost()
		if !isBlank(after) || !endsMessage && n < min(side.layout.size-1, 12) && !next.isSurelyBase64(after) {
			return false
		}
	}
	if !side.trial && !side.between() {
		return true
	}
	b := slices.Concat(side.Pending(), next.bytes)
	return framing.MayStart(b[:min(len(b), 4)]) && (len(b) < twoHeaders || isEvidence(b[:4]) || framing.HoldsObject(b))
}

// isProof reports whether the bytes of a message on trial, which fit, are enough to end the trial.
func isProof(b []byte) bool { return len(b) >= twoHeaders || isEvidence(b) }

// isSurelyBase64 reports whether a short run is padded or spells a zero, as words hardly do.
func (r *run) isSurelyBase64(after string) bool {
	return strings.HasPrefix(after, "=") || slices.Contains(r.bytes, 0)
}

// startsFirst reports whether another message starts before the sequel, or with it.
func (r *reader) startsFirst(next sequel) bool {
	first, last := 0, next.at
	if next.place == afterText { // what a text column spells is no message
		first = next.at
	}
	if r.side.Lost() || next.notation == quoted { // or inside it, since it may be other text
		last = next.end - 1
	}
	for s, i := r.line.text, first; i <= last && i < len(s); i += len(token(s[i:])) {
		b := peek(s[i:]).bytes
		endsPrefix := skipSpace(s, i+2) == next.at // as the seconds do in "10:00:20 01 08 ..."
		if !endsPrefix && (framing.Starts(b) || r.side.trial && isEvidence(b)) {
			return true
		}
	}
	return false
}

// findSequel returns the run of the line s that stands where the last one did, or one without bytes.
func (l *layout) findSequel(s string, runAt func(i int) run) sequel {
	const row = 8 // so many numbers are bytes, whatever follows them
	agreed, whole := l.commonWords(s, l.prefix)
	// The text column ends in the same column or, if the line's number has grown, the next.
	for column := len(l.prefix); column < min(len(s), len(l.prefix)+2); column++ {
		if column == 0 || s[column-1] != ' ' {
			continue
		}
		if next := runAt(column); endsInText(s[:column], agreed, next.bytes) {
			return sequel{next, afterText, column}
		}
	}
	if next := runAt(agreed); whole && len(next.bytes) > 0 {
		after := s[next.end:]
		if _, same := l.commonWords(strings.TrimLeft(after, "="), l.suffix); same && l.suffix != "" && (!isBlank(l.suffix) || isBlank(after)) {
			return sequel{next, amidWords, agreed}
		}
		if next.values >= row/2 || isBlank(after) || isText(after, next.bytes) {
			return sequel{next, afterWords, agreed}
		}
	}
	// A bracket ends a list, but strings are joined.
	at := agreed + l.skipBlank(s[agreed:])
	next, end := runAt(at), closer(l.suffix)
	if after := s[next.end:]; next.values >= row || isBlank(after) && (end == 0 || isQuote(end) && end == closer(after)) {
		return sequel{next, alone, at}
	}
	return sequel{}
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
