package input

import (
	"errors"
	"regexp"
	"strings"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

var (
	// declaration matches what comes before the bytes of a C array or a Go slice.
	declaration = regexp.MustCompile(`^[\w\s:=]*\[\d*\][\w\s=]*\{`)
	// trimming matches what comes with plain hex and makes no log of it: Wireshark's
	// title of a dump, the length that xxd -i adds, and Markdown's fences.
	trimming = regexp.MustCompile("^(\\pL[\\pL\\d ]* \\(\\d+ bytes?\\):|unsigned int \\w+ = \\d+;|```\\w*)$")
	// lineNumber matches a line as cat -n and grep -n number it.
	lineNumber = regexp.MustCompile(`^[1-9](\d{0,6}\t[^\t]*$|\d:[^:]*$|(\d{2,6})?:)`)
	// stamp matches 2026-01-05, 10:00:00, 20260105 with or without its time, and the seconds since 1970.
	stamp = regexp.MustCompile(`^\[?(\d{4}-\d\d-\d\d|\d\d:\d\d:\d\d|(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d{6})?|1\d{9}(\d{3})*)([\sT,.\]]|$)`)
)

func isStamped(s string) bool { return len(s) >= 8 && stamp.MatchString(s[:min(len(s), 24)]) }

// isMarked reports whether the line starts with a date, a time or its own number.
func (r *reader) isMarked() bool {
	s := strings.TrimLeft(r.line.text[:min(len(r.line.text), 32)], " ")
	return isStamped(s) || lineNumber.MatchString(s)
}

// readPlainValue takes a group of plain hex, a separator or a comment.
func (r *run) readPlainValue(s string, limit int) bool {
	switch rest := s[r.end:]; {
	case r.inComment:
		r.inComment = !strings.HasPrefix(rest, "*/")
		if r.end++; !r.inComment {
			r.end++
		}
	case values[rest[0]] < 16 || hasHexPrefix(rest):
		r.readGroup(s, limit)
	case isComment(rest) || rest[0] == '\t' && r.inRow:
		return false
	case strings.HasPrefix(rest, "/*"), strings.HasPrefix(rest, "};"):
		r.end, r.inComment = r.end+2, rest[0] == '/'
	case strings.IndexByte(" \t,:-\"'[]{}", rest[0]) >= 0 || rest == `\`:
		r.end++
	default:
		r.spoilHex(r.end, rest[:1])
	}
	return r.flaw == nil
}

func (r *run) readGroup(s string, limit int) {
	i, prefixed := r.end, hasHexPrefix(s[r.end:])
	if prefixed {
		i += 2
	}
	n := wordLen(s, i, span(s[i:], 16), limit)
	if n > 0 && hasHexPrefix(s[i+n-1:]) {
		n--
	}
	switch {
	case i+n < len(s) && values[s[i+n]] == letter:
		r.spoilHex(i, s[i:i+n+1])
	case n == 0, n%2 == 1 && (n > 1 || !prefixed):
		r.spoilHex(i, s[i:i+n])
	default:
		r.bytes, r.end = appendHex(r.bytes, s[i:i+n]), i+n
	}
}

// readPlain reads the line if it is plain hex.
func (r *reader) readPlain() bool {
	s, at := r.line.text, 0
	if head := s[:min(len(s), lookahead)]; !r.inComment && strings.Contains(head, "{") {
		at = len(declaration.FindString(head))
	}
	next := r.runAt(style{notation: plainHex}, at)
	if !r.inComment && !r.isPlain(strings.TrimSpace(s[at:]), next) {
		return false
	}
	r.takePlain(next)
	return true
}

func (r *reader) takePlain(next run) {
	side, s := r.side, r.line.text
	if len(next.bytes) == 0 && next.flaw == nil && !next.paused {
		r.inComment = next.inComment
		return
	}
	if side.dump.star || side.dump.active && side.Missing() > 0 {
		r.fail(errors.New("the line has no offset, in the middle of a dump whose lines do"))
	}
	if side.dump = (dump{}); side.trial || r.isLog && framing.Starts(next.bytes) {
		side.End()
	}
	r.take(next)
	if side.layout = (layout{plain: true}); !side.between() {
		side.layout.notation = notationOfPlain(s) // the message may go on in a line that is not plain
	}
	if rest := r.line.text; !isComment(rest) && (!next.inRow || !strings.HasPrefix(rest, "\t")) {
		r.search()
	}
}

// notationOfPlain returns the notation in which a search would read the plain hex s.
func notationOfPlain(s string) notation {
	switch {
	case strings.Contains(s, `\x`):
		return quoted
	case strings.Contains(s, "0x"):
		return literals
	}
	return bareHex
}

// isPlain reports whether the text s, which has been read as next, is meant as plain hex.
func (r *reader) isPlain(s string, next run) bool {
	side, b := r.side, next.bytes
	switch {
	case next.flaw == nil && len(b) == 0:
		return !next.paused || next.inComment
	case next.flaw != nil && !isDamagedHex(s):
		return false
	case side.Missing() > 0 && !side.trial:
		return (side.layout.plain || side.dump.active && next.flaw == nil) && (!r.isLog || !r.isMarked())
	}
	return !r.hasLabel(s, b) && r.startsPlain(s, next)
}

// startsPlain is isPlain for a line that goes on from no other.
func (r *reader) startsPlain(s string, next run) bool {
	switch b := next.bytes; {
	case !r.isLog && next.flaw == nil && (framing.Starts(b) || len(b) > 1 && framing.MayStart(b) && len(s) == 3*len(b)-1):
		return true // although 20:02:00 looks like a time
	case r.isMarked():
		return false
	case r.side.trial:
		return isEvidence(b)
	case next.flaw != nil:
		return strings.HasPrefix(strings.TrimPrefix(s, "0x"), "20")
	case r.isLog:
		return framing.Resembles(b) || len(b) > 1 && framing.MayStart(b)
	default: // the rest of a long line may yet have words
		return !next.paused || b[0] == 0x20 || r.side.Lost()
	}
}

// isDamagedHex reports whether s would be plain hex but for a digit or one letter.
// Without 0x, commas part decimals or digits that lack their zeros.
func isDamagedHex(s string) bool {
	const allowed = "0123456789abcdefABCDEFxX \t:-,"
	rest := strings.Trim(s, allowed)
	return len(rest) <= 1 && rest == word(rest) && (strings.Contains(s, "0x") || !strings.Contains(s, ","))
}

// hasLabel reports whether s, which spells b as plain hex, is better read as a message
// behind a label, such as a date or a line's number, or as a message in another notation.
func (r *reader) hasLabel(s string, b []byte) bool {
	start := findStart(s[:min(len(s), lookahead)])
	if start < 0 {
		return s == "32,"
	}
	label := s[:start]
	first := word(label)
	isAddress := len(first) > 2 && strings.TrimSpace(label) == first+":"
	isNumber := isDecimal(first) && first[0] != '0' && strings.ContainsAny(token(label[len(first):]), ":\t")
	switch {
	case !hasDigit(label):
		return len(b) > 0 && b[0] != 0x20 && (label == "" || peek(s[start:]).notation != bareHex)
	case isStamped(s), isQuote(s[start]) && s[start+1] == ' ', (isAddress || isNumber) && len(first) != longWord:
		return true
	case framing.Starts(b), strings.ContainsAny(label, "abcdefABCDEF"):
		return false
	}
	// Numbers that are as wide as a header, or are written like the bytes after them, are bytes.
	var lead run
	lead.read(s, start, len(s))
	return r.isLog || len(first) > longWord || len(first) < longWord && !lead.paused
}
