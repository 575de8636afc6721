package input

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

var errNoHeader = errors.New("these bytes start with no PCEP header, and are skipped up to the next one")

// passed describes the runs that the search of a line has passed over.
type passed struct {
	runs [quoted + 2]stretch // the last of each notation; strings count once for each quote
	long bool                // one had so many bytes that a number after it may be their count
}

// A stretch is where a run lies in its line.
type stretch struct {
	from, to int
	before   byte // the last character before it, but for spaces
}

// readStray takes the run at the cursor if it is a stray: bytes of PCEP, although no message starts there.
func (r *reader) readStray() bool {
	s, first, last := r.line.text, bareHex, base64
	if isQuote(s[0]) || strings.HasPrefix(s, `\x`) {
		first, last = quoted, quoted
	} else if values[s[0]] >= symbol {
		return false
	}
	for n := first; n <= last; n++ {
		known := &r.passed.runs[n]
		if s[0] == '\'' {
			known = &r.passed.runs[quoted+1]
		}
		if r.line.offset < known.to || !mayBeStray(n, s) {
			continue
		}
		stray, start, ok := r.strayAt(styleOf(n, s))
		*known = stretch{from: r.line.offset, to: r.line.offset + max(stray.end, start+1), before: r.line.last}
		if ok {
			r.takeStray(stray, start)
			return true
		}
		r.passed.long = r.passed.long || len(stray.bytes) >= 20
	}
	return false
}

// mayBeStray is a quick test that spares most words of a log a reading in each notation.
func mayBeStray(n notation, s string) bool {
	switch n {
	case bareHex:
		w := word(s)
		return isHex(w) || len(w) > longWord
	case literals:
		return values[s[0]] < 10
	case base64:
		const digits = (twoHeaders*8 + 5) / 6
		i := 0
		for i < min(len(s), digits) && base64Values[s[i]] >= 0 {
			i++
		}
		return i == digits || i < len(s) && isQuote(s[i])
	}
	return true
}

// strayAt returns the run at the cursor and whether it is a stray. If a message starts inside
// the run, start is its index and the run ends there. Otherwise start is -1.
func (r *reader) strayAt(st style) (stray run, start int, ok bool) {
	s, whole := r.line.text, run{style: st, bytes: r.buf[:0]}
	whole.readJoined(s, r.line.limit(), math.MaxInt)
	if whole.values > 1 && r.startsWithLabel(&whole) {
		return run{end: len(word(s))}, -1, false
	}
	r.buf, ok = whole.bytes, r.isStray(&whole)
	if mayHoldHeader := whole.values > 1 && len(whole.bytes) > 4 && whole.flaw == nil; !ok && !mayHoldHeader {
		return whole, -1, false
	}
	if start = findStart(s[:whole.end]); start < 0 {
		return whole, -1, ok
	}
	if head := peek(s[start:]); head.notation != st.notation && (!ok || !framing.Starts(head.bytes)) {
		return whole, -1, ok // such as decimals that resemble a header in hex
	}
	lead := run{style: st}
	lead.readJoined(s[:start], start, math.MaxInt)
	return lead, start, lead.values > 2 || lead.isInList(r.line.last, s[:start], s[whole.end:]) || r.isStray(&lead)
}

// startsWithLabel reports whether the first number of the run at the cursor is that of the line, or counts the pairs after it.
func (r *reader) startsWithLabel(next *run) bool {
	s := r.line.text
	isPairs := next.notation == bareHex && next.width == 2 && next.separator == ' '
	return r.line.last == 0 && lineNumber.MatchString(s[:min(len(s), 32)]) || isPairs && word(s) == strconv.Itoa(next.values-1)
}

// isInList reports whether the first numbers of a run, which text spells, start an array or one of its rows.
// The character before and the text after stand around the run. Elsewhere, one or two numbers are a count or an offset.
func (r *run) isInList(before byte, text, after string) bool {
	opens := strings.IndexByte("[{(<", before) >= 0
	goesOn := strings.Contains(text, ",") && strings.HasPrefix(after, ",") && isBlank(after)
	isJoined := strings.HasSuffix(text, ":") && before != 0 && before != ':' // but for the line's number, as grep writes it
	return text != "" && (r.notation == literals || r.notation == bareHex && r.width <= 2) && (opens || goesOn || isJoined)
}

// takeStray takes the run at the cursor, and the message that starts at an index, if that is not -1.
func (r *reader) takeStray(stray run, start int) {
	side, l, messageAt := r.side, r.layoutOf(stray), r.line.offset+start
	if !r.readTail(l, stray.bytes) && !side.Lost() { // one error a message is enough
		side.End()
		hasOwnError := framing.Resembles(stray.bytes) || isPacket(stray.bytes) || stray.flaw != nil && stray.flaw.sound == 0
		if !hasOwnError {
			r.fail(errNoHeader)
		}
	}
	if r.take(stray); start >= 0 && r.line.offset <= messageAt {
		r.line.skip(messageAt - r.line.offset)
		r.readMessage()
		side.layout.prefix = l.prefix // the next line has its bytes where the stray was
	}
}

// isStray reports whether the run at the cursor is too clearly PCEP, or a dump, to pass over.
func (r *reader) isStray(next *run) bool {
	b := next.bytes
	if len(b) < twoHeaders || next.notation == quoted && !slices.ContainsFunc(b, isControl) {
		return false
	}
	isRow := next.values >= 8 && next.separator == ' ' && slices.Contains(b, 0)
	isPayload := next.values == 1 && next.end == len(r.line.text) && strings.HasSuffix(r.line.before(), "\t") &&
		isDecimal(strings.TrimSpace(r.line.before()))
	return next.notation == bareHex && (isRow || isPayload || isPacket(b)) ||
		framing.Resembles(b) || framing.HasObjects(b, next.values <= 1 && next.notation != quoted) || framing.HasMessage(b)
}
