package input

import "strings"

// A layout is how a line held its bytes.
type layout struct {
	style
	size, width    int // of the run in bytes, and of its values in characters
	prefix, suffix string
	damaged        bool // bytes were being skipped when another kind of line came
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
	l.style, l.width, l.suffix = last.style, last.width, strings.Trim(after[:min(len(after), lookahead)], "= ") // without padding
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
		if l.endsAlike(after) {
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

// endsAlike reports whether something came after the last run, and the same comes after this one.
func (l *layout) endsAlike(after string) bool {
	_, same := l.commonWords(strings.TrimLeft(after, "="), l.suffix)
	return same && l.suffix != "" && (!isBlank(l.suffix) || isBlank(after))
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
