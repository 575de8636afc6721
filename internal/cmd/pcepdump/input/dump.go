package input

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

// A dump is rows that start with an offset: those of xxd, hexdump -C, od and Wireshark. The
// offsets must add up, and a * line stands for repeats. Rows behind a log's prefix are searched
// like any other line, so a missing one of those shows only as a truncated or malformed message.
type dump struct {
	active  bool
	proven  bool // it starts at 0, or two offsets have added up, so they are no counter or clock
	packet  bool // it is of a whole packet
	star    bool // a * line awaits the next offset
	indent  int
	offset  string // of the last row
	last    []byte // its bytes
	radixes []int  // those in which the offsets so far add up
}

// readDump reads the line s if it is a row of a dump.
func (r *reader) readDump(s string) bool {
	side, d := r.side, &r.side.dump
	if s == "*" && d.active {
		d.star = true
		return true
	}
	offset, rest, colon, ok := cutOffset(s)
	if !ok || r.inComment || r.line.more {
		return false
	}
	row := r.rowAt(skipSpace(r.line.text, strings.Index(r.line.text, s)+len(s)-len(rest)))
	after, radixes := r.line.text[row.end:], d.follows(offset)
	goesOn := d.active && (!side.between() || d.star || len(radixes) > 0)
	if !goesOn && !r.startsDump(s, isText(after, row.bytes)) {
		return false
	}
	if err := d.check(offset, radixes); err != nil && !side.Lost() { // one error a message is enough
		r.fail(err)
	}
	if err := checkRow(row, after, colon, side.between()); err != nil {
		if *d = (dump{}); !side.Lost() {
			r.fail(err)
		}
		return true
	}
	r.addRow(offset, radixes, row.bytes)
	return true
}

// rowAt returns the bytes that their text follows, however they are spaced. Without text, it returns those that are spaced evenly.
func (r *reader) rowAt(i int) run {
	if row := r.runAt(style{inDump: true, ragged: true}, i); isText(r.line.text[row.end:], row.bytes) {
		return row
	}
	return r.runAt(style{inDump: true}, i)
}

// startsDump reports whether the first word of s is an offset, and neither data nor a label.
func (r *reader) startsDump(s string, hasText bool) bool {
	offset, rest, colon, _ := cutOffset(s)
	group, padded := firstGroup(rest), strings.HasPrefix(offset, "00")
	couldBeData := len(offset)%2 == 0 && (!r.side.between() || offset[0] == '2' || offset[0] == '3')
	switch {
	case group == "":
		return r.side.dump.active && padded
	case colon && offset[0] == '0', !couldBeData && (padded || r.side.dump.active):
		return true
	}
	return (colon || len(group) == 2) && (hasText || !couldBeData && !isDecimal(offset)) && !isStamped(s)
}

// addRow passes on the bytes of a row, after the rows that a * stood for. radixes are those in which its offset follows.
func (r *reader) addRow(offset string, radixes []int, b []byte) {
	side, d := r.side, &r.side.dump
	switch {
	case len(radixes) > 0:
		d.radixes, d.proven = radixes, true
		r.repeat(d.last, d.distance(offset, radixes[0])/uint64(len(d.last))-1)
	case len(offset) == 7: // od counts in octal by default
		*d = dump{radixes: []int{8, 10, 16}, proven: isZero(offset)}
	default:
		*d = dump{radixes: []int{16, 10, 8}, proven: isZero(offset)}
	}
	d.offset, d.last, d.star, d.active, d.indent = offset, append(d.last[:0], b...), false, len(b) > 0, indentOf(r.line.text)
	if side.layout = (layout{}); len(radixes) == 0 && (side.trial || r.isLog && framing.Starts(b)) {
		side.End()
	}
	if !d.packet {
		r.add(b)
	}
}

// repeat passes on a row n times. Once some have been skipped, no message starts in the others either.
func (r *reader) repeat(row []byte, n uint64) {
	for skipped := 0; n > 0 && skipped < 2*twoHeaders && !r.stopped && !r.side.dump.packet; n-- {
		if r.side.Add(row, r.line.number); r.side.Lost() {
			skipped++
		} else {
			skipped = 0
		}
	}
}

// cutOffset splits a line after what could be an offset.
func cutOffset(line string) (offset, rest string, colon, ok bool) {
	end := strings.IndexAny(line[:min(len(line), 20)], " \t")
	if end < 0 {
		end = len(line)
	}
	offset, colon = strings.CutSuffix(line[:end], ":")
	offset = strings.TrimPrefix(offset, "0x")
	return offset, line[end:], colon, len(offset) >= 4 && len(offset) <= 16 && isHex(offset)
}

func isZero(offset string) bool { return strings.Trim(offset, "0") == "" }

// firstGroup returns the first word of s, if it is whole bytes in hex.
func firstGroup(s string) string {
	s = s[skipSpace(s, 0):]
	if n := span(s, 16); n%2 == 0 && (n == len(s) || skipSpace(s, n) > n) {
		return s[:n]
	}
	return ""
}

// follows returns the radixes in which offset comes after the last row.
func (d *dump) follows(offset string) []int {
	return slices.DeleteFunc(slices.Clone(d.radixes), func(radix int) bool {
		n := d.distance(offset, radix)
		return !d.active || n == 0 || n%uint64(len(d.last)) != 0 || (!d.star && n != uint64(len(d.last)))
	})
}

func (d *dump) distance(offset string, radix int) uint64 {
	from, errFrom := strconv.ParseUint(d.offset, radix, 64)
	to, errTo := strconv.ParseUint(offset, radix, 64)
	if errFrom != nil || errTo != nil || to < from {
		return 0
	}
	return to - from
}

// check refuses an offset that follows in no radix, unless it starts another dump.
func (d *dump) check(offset string, radixes []int) error {
	if len(radixes) == 0 && d.active && (d.star || d.proven && !isZero(offset)) {
		return fmt.Errorf("offset %s does not follow the %d bytes at offset %s: a line is missing, repeated or changed",
			offset, len(d.last), d.offset)
	}
	return nil
}

// checkRow refuses a row whose bytes are swapped, or are followed by something other than their text.
func checkRow(row run, after string, colon, between bool) error {
	text, b := strings.TrimSpace(after), row.bytes
	if size := row.width / 2; between && size > 1 && len(b) >= size && b[0] != 0x20 && b[size-1] == 0x20 && !isText(after, b) && (!colon || text != "") {
		return errors.New("the dump has little-endian words: make it with hexdump -C, or with xxd without -e")
	}
	if row.flaw == nil && text == "" || isComment(text) || isText(after, b) || strings.HasPrefix(text, "|") {
		return nil
	}
	solid := strings.ReplaceAll(text, " ", "")
	if isHex(solid) && len(solid)%2 == 0 {
		return fmt.Errorf("%.40q could be data or the text column: leave out the offsets and the text", text)
	}
	if indentOf(after) > 1 && len(b) > 0 && utf8.RuneCountInString(solid) <= len(b)+2 {
		return nil // the text of the bytes before they were edited
	}
	text, _, _ = strings.Cut(text, " ")
	return fmt.Errorf("%.40q is neither whole bytes in hex nor the dump's text column", text)
}

// isText reports whether s is the text column of data.
func isText(s string, data []byte) bool {
	s = s[skipSpace(s, 0):]
	return s != "" && (spells(s, data, "", "") || spells(s, data, "|", "|") || spells(s, data, ">", "<"))
}

func spells(text string, data []byte, opening, closing string) bool {
	text, ok := strings.CutPrefix(text, opening)
	for i := 0; i < len(data) && ok; i++ {
		text = text[skipSpace(text, 0):]
		if c, size := utf8.DecodeRuneInString(text); data[i] > ' ' && data[i] <= '~' {
			text, ok = text[size:], c == rune(data[i])
		} else if data[i] != ' ' {
			text, ok = text[size:], c == '.' || c == '·'
		}
	}
	text, closed := strings.CutPrefix(text[skipSpace(text, 0):], closing)
	text = text[skipSpace(text, 0):]
	return ok && closed && (text == "" || isComment(text) && len(bytes.Trim(data, " ")) > 0)
}

func indentOf(s string) int {
	indent := s[:skipSpace(s, 0)]
	return len(indent) + 2*strings.Count(indent, "\t")
}

// peer matches how Follow Stream names a side in C arrays and in YAML.
var peer = regexp.MustCompile(`^(?:char peer|peer: )([01])(?:_\d+\[|$)`)

// chooseSide follows the ways in which Wireshark and tshark tell two directions apart.
func (r *reader) chooseSide(s string) {
	indent, other := indentOf(r.line.text), &r.sides[0]
	if other == r.side {
		other = &r.sides[1]
	}
	switch offset, _, _, isOffset := cutOffset(s); {
	case isOffset && len(offset) == 8 && r.side.dump.active && indent != r.side.dump.indent:
		if other.dump.active && indent == other.dump.indent || !other.dump.active && isZero(offset) {
			r.side = other
		}
	case strings.HasPrefix(s, "Node 1: "): // tshark -z follow
		r.byIndent = true
	case r.byIndent:
		r.side = &r.sides[min(indent, 1)]
	case strings.Contains(s[:min(len(s), 9)], "peer"):
		if m := peer.FindStringSubmatch(s); m != nil {
			r.side = &r.sides[m[1][0]-'0']
		}
	}
}
