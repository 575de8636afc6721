package input

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

// A notation is a way to write bytes.
type notation int

const (
	bareHex  notation = iota // 200c, 20 0c, 20:0c
	literals                 // 32, 12, -64, 0xc0
	base64                   // IAwA
	quoted                   // " \f\x00L"
	plainHex                 // groups of any width, with any separators and with comments
)

// A style is what a run passes on to the next run of the same message.
type style struct {
	notation
	inDump, inRow bool // a text column or a note may follow
	ragged        bool // the groups of a dump may have any width and spacing
	prefixed      bool // a word of hex may start with 0x
	isJSON        bool // a string has a character for each byte
	nested        bool // a string is inside another, which has doubled its backslashes
	beforeField   byte // the separator that parts the bytes from a number after them, such as their count
	bits, spare   uint // the bits of base64 that fill no byte yet, and how many there are
}

// styleOf returns the style of a run in the notation n at the start of s.
func styleOf(n notation, s string) style {
	if n != quoted {
		return style{notation: n}
	}
	s = s[:min(len(s), 64)]
	_, escapes, _ := strings.Cut(s, `\`)
	if strings.HasPrefix(escapes, `"`) { // which may open the inner string
		_, escapes, _ = strings.Cut(escapes, `\`)
	}
	return style{notation: n, nested: strings.HasPrefix(escapes, `\`), isJSON: strings.Contains(s, `\u0000`)}
}

// A run is the bytes that a stretch of a line spells in one notation.
type run struct {
	style
	bytes  []byte
	end    int
	paused bool // it goes on at end
	flaw   *flaw

	values, width int  // how many numbers it has, and the width of the first
	separator     byte // between the numbers
	quote         byte // that closes the string
	inComment     bool // of plain hex
}

// A flaw is damage at an index of a run.
type flaw struct {
	at     int
	reason string
	sound  int  // how many bytes can be trusted; the others only help to recognise a message
	doubt  bool // it may as well be prose, if whole messages come before it and few numbers after
}

// spoil notes the run's first flaw.
func (r *run) spoil(at int, reason string) {
	if r.flaw == nil {
		r.flaw = &flaw{at: at, reason: reason, sound: len(r.bytes)}
	}
}

// read appends the bytes from s[r.end] on. It pauses at index limit, or when it has enough.
func (r *run) read(s string, limit, enough int) {
	for r.paused = false; r.end < len(s) && !r.paused && r.step(s, limit); {
		r.paused = r.end < len(s) && (r.end >= limit || len(r.bytes) >= enough)
	}
}

// readJoined is read for a run that goes on through joined literals, until it shows that it starts a message.
func (r *run) readJoined(s string, limit, enough int) {
	for r.read(s, limit, enough); !r.paused && len(r.bytes) > 0 && len(r.bytes) < enough && !framing.Starts(r.bytes) && r.join(s); {
		r.read(s, limit, enough)
	}
}

// step takes a value, and reports whether another may follow.
func (r *run) step(s string, limit int) bool {
	switch r.notation {
	case base64:
		return r.readBase64(s)
	case quoted:
		return r.readCharacter(s)
	case plainHex:
		return r.readPlainValue(s, limit)
	}
	return r.readNumber(s, limit)
}

// join moves to the next literal, if the run has ended one and only a plus or spaces part the two.
func (r *run) join(s string) bool {
	if r.flaw != nil || r.end == len(s) || !isQuote(s[r.end]) {
		return false
	}
	rest := strings.TrimLeft(s[r.end+1:], " \t+b")
	if rest == "" || !isQuote(rest[0]) {
		return false
	}
	r.end, r.quote, r.values, r.separator = len(s)-len(rest)+1, rest[0], 0, 0
	return true
}

// readCharacter takes a character of a string, with the escapes of C, Go, JSON, Python and Rust.
func (r *run) readCharacter(s string) bool {
	rest := s[r.end:]
	switch {
	case r.quote == 0 && isQuote(rest[0]):
		r.quote, r.end = rest[0], r.end+1
		return true
	case r.quote == 0: // escapes without quotes end at a space
		r.quote = ' '
		return rest[0] == '\\'
	case rest[0] == r.quote, r.nested && len(rest) > 1 && rest[0] == '\\' && rest[1] == r.quote:
		return false
	case rest[0] != '\\' && (rest[0] < utf8.RuneSelf || !r.isJSON):
		r.bytes, r.end = append(r.bytes, rest[0]), r.end+1
		return true
	case r.nested && strings.HasPrefix(rest, `\\\`):
		rest = rest[2:]
	case r.nested && strings.HasPrefix(rest, `\\`):
		rest = rest[1:]
	}
	c, wide, tail, err := strconv.UnquoteChar(rest, r.quote)
	switch octal := span(rest[1:min(len(rest), 3)], 8); {
	case r.isJSON && c > 0xff:
		r.spoil(r.end, fmt.Sprintf("%U is not a byte: log the bytes as hex or base64, not as text", c))
	case err == nil && wide && !r.isJSON:
		r.bytes = utf8.AppendRune(r.bytes, c)
	case err == nil:
		r.bytes = append(r.bytes, byte(c))
	case octal > 0:
		v, _ := strconv.ParseUint(rest[1:1+octal], 8, 8) // two digits at most
		r.bytes, tail = append(r.bytes, byte(v)), rest[1+octal:]
	case len(rest) > 1 && strings.IndexByte(`"'/`, rest[1]) >= 0:
		r.bytes, tail = append(r.bytes, rest[1]), rest[2:]
	default:
		r.spoil(r.end, fmt.Sprintf("%#.4q is not an escape", rest))
		tail = rest[1:]
	}
	r.end = len(s) - len(tail)
	return true
}

// base64Values holds the value of each digit of either alphabet of RFC 4648, and -1 for other characters.
var base64Values = func() (v [256]int8) {
	const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	for c := range v {
		v[c] = int8(strings.IndexByte(digits, byte(c)))
	}
	v['-'], v['_'] = v['+'], v['/']
	return v
}()

// readBase64 takes some digits. Padding is optional.
func (r *run) readBase64(s string) bool {
	for end := min(r.end+16, len(s)); r.end < end; r.end++ {
		v := base64Values[s[r.end]]
		if v < 0 {
			if s[r.end] == '=' {
				r.spare = 0
			}
			return false
		}
		if r.bits, r.spare = r.bits<<6|uint(v), r.spare+6; r.spare >= 8 {
			r.spare -= 8
			r.bytes = append(r.bytes, byte(r.bits>>r.spare))
		}
	}
	return true
}
