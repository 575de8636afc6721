package input

import (
	"fmt"
	"math"
	"strings"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

// twoHeaders, those of a message and its first object, tell a message from other numbers.
const twoHeaders = 8

// search reads the messages in the rest of a line of prose, code or log. It tries
// every word as the start of one, so what stands before a message needs no rule of its own.
func (r *reader) search() {
	r.passed = passed{}
	for line := &r.line; line.text != "" && !r.stopped; {
		if _, ok := firstByte(line.text); (!ok || !r.readMessage()) && !r.readStray() {
			line.skip(len(token(line.text)))
		}
	}
}

// readMessage takes the run at the cursor, if it starts a message. One that is too short
// to tell is taken on trial, since the next line may go on with it.
func (r *reader) readMessage() bool {
	head := peek(r.line.text)
	b, after := head.bytes, r.line.text[head.end:]
	if len(b) == 0 {
		return false
	}
	isFragment := len(b) < 4 && isBlank(after) // which can only go on trial
	if !framing.Starts(b) && !isFragment && isBlank(r.line.before()) && r.isMarked() {
		return false
	}
	isSure := isEvidence(b) || framing.Resembles(b) && isBlank(r.line.before()) && isBlank(after)
	if !isSure && !r.deservesTrial(head) {
		return false
	}
	if at := r.rowAfterText(head); at > 0 {
		r.line.skip(at)
		return true
	}
	next := r.runAt(head.style, 0)
	if isSure {
		r.readTail(r.layoutOf(next), nil)
		if !r.hasBytes && r.line.offset < r.passed.runs[head.notation].to { // what seems a count may end a message
			r.opening.keep(r.line.number, r.line.before())
		}
	}
	r.side.End()
	r.side.trial, r.side.trialLine = !isSure, r.line.number
	r.take(next)
	return true
}

// rowAfterText returns the index of a row of bytes whose text column comes ahead of it and holds
// the run at the cursor, or 0. Only a short run has room there beside the text of two headers.
func (r *reader) rowAfterText(head run) int {
	if len(head.bytes) >= twoHeaders {
		return 0
	}
	s, before := r.line.text, r.line.before()
	start := findStart(s[head.end:min(len(s), head.end+longestRow)])
	if start < 0 {
		return 0
	}
	at := head.end + start
	row := run{end: at}
	if row.read(s, r.line.limit(), longestRow); !endsInText(before+s[:at], len(before), row.bytes) {
		return 0
	}
	return at
}

// firstByte returns the notation in which s may start with 0x20, the first byte of a message.
func firstByte(s string) (n notation, ok bool) {
	has := func(prefix string) bool { return strings.HasPrefix(s, prefix) }
	switch s[0] {
	case '2':
		return bareHex, has("20")
	case '0', '1', '3':
		return literals, has("32") || has("032") || has("0x20") || has("0X20") || has("16#20")
	case 'I':
		return base64, len(s) > 1 && s[1] >= 'A' && s[1] <= 'P'
	case '"', '\'':
		return quoted, len(s) > 1 && (s[1] == ' ' || s[1] == '\\')
	}
	return quoted, has(`\x20`)
}

// peek returns enough of the run at the start of s to judge two headers, if its first byte is that of a message.
func peek(s string) (head run) {
	const enough = 12
	n, ok := firstByte(s)
	if !ok {
		return run{}
	}
	s = s[:min(len(s), lookahead)]
	start := styleOf(n, s)
	head.style, head.bytes = start, make([]byte, 0, enough)
	head.readJoined(s, len(s), enough)
	if b := head.bytes; len(b) == 0 || b[0] != 0x20 || len(b) > 1 && b[1] == 0x20 { // two are a 20 and a message
		return run{}
	}
	head.style = start
	return head
}

// isEvidence reports whether b is too much like a message to be other numbers. Without
// an object's header that takes a short length, which "32 1 4 8" and the date 20010104 lack.
func isEvidence(b []byte) bool { return framing.Resembles(b) && (len(b) >= twoHeaders || b[2] == 0) }

// findStart returns the index of the first message in s, or -1.
func findStart(s string) int {
	for i := 0; i < len(s); i += len(token(s[i:])) {
		if isEvidence(peek(s[i:]).bytes) {
			return i
		}
	}
	return -1
}

// runAt returns the run that starts i bytes after the cursor, as far as it is in view.
func (r *reader) runAt(st style, i int) run {
	next := run{style: st, bytes: r.buf[:0], end: i, inComment: r.inComment}
	next.read(r.line.text, r.line.limit(), math.MaxInt)
	r.buf = next.bytes
	return next
}

// take passes on the bytes of the run at the cursor, and of the literals that are joined to it.
func (r *reader) take(next run) {
	line, side := &r.line, r.side
	side.layout, side.dump.active = layout{prefix: line.before(), size: len(next.bytes)}, false
	hasTextColumn := isText(line.text[next.end:], next.bytes)
	if name, ok := strings.CutSuffix(side.layout.prefix, "\t"); ok && isDecimal(strings.TrimSpace(name)) {
		r.name, r.nameLine = strings.TrimSpace(name), line.number // a frame's number, as tshark lists it
	}
	for r.addRun(&next); !r.stopped && next.flaw == nil; r.addRun(&next) {
		if !next.paused && (side.Missing() == 0 || !next.join(line.text)) {
			break
		}
		if next.read(line.text, line.limit(), math.MaxInt); next.notation == plainHex && next.flaw != nil {
			next.flaw.doubt = values[line.text[next.end]] >= 10 // words that were out of view when the line was judged
		}
	}
	side.layout.endWith(next, line.text)
	r.inComment, r.hasBytes = next.inComment, r.hasBytes || !side.trial
	if hasTextColumn { // it shows the same bytes again, whatever they spell
		line.skip(len(line.text))
	}
}

// addRun passes on what has been read of a run, and moves the cursor past it.
func (r *reader) addRun(next *run) {
	if f := next.flaw; f != nil {
		r.add(next.bytes[:f.sound])
		r.line.skip(f.at)
		if f.doubt && (r.side.Missing() == 0 || r.side.trial) && len(next.bytes)-f.sound < 4 {
			return
		}
		r.fail(fmt.Errorf("column %d: %s", r.line.column+1, f.reason))
		if next.notation == quoted {
			r.line.skip(next.end - f.at)
		} else {
			r.line.skip(len(word(r.line.text)))
		}
		return
	}
	r.add(next.bytes)
	r.line.skip(next.end)
	next.bytes, next.end = next.bytes[:0], 0
}
