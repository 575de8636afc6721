package dumptest

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/input"
)

// Prefixes are what tools and logs put before each line. They take the line's number.
var Prefixes = map[string]func(n int) string{
	"none":          func(int) string { return "" },
	"grep -n":       func(n int) string { return fmt.Sprintf("%d:", n) },
	"grep -Hn":      func(n int) string { return fmt.Sprintf("pce-2.log:%d:", n) },
	"cat -n":        func(n int) string { return fmt.Sprintf("%6d\t", n) },
	"frame number":  func(n int) string { return fmt.Sprintf("%d\t", n) },
	"compact date":  func(int) string { return "20260105 " },
	"date and time": func(n int) string { return fmt.Sprintf("20260105 %02d%02d%02d ", n/3600%24, n/60%60, n%60) },
	"time":          func(n int) string { return fmt.Sprintf("20:%02d:%02d ", n/60%60, n%60) },
	"ISO 8601":      func(n int) string { return fmt.Sprintf("20260105T10%02d%02dZ ", n/60%60, n%60) },
	"epoch":         func(n int) string { return fmt.Sprintf("%d ", 1767607200+n) },
	"syslog":        func(n int) string { return fmt.Sprintf("Jan 20 20:02:%02d pce[2002]: ", n%60) },
}

// fillers make a line long. None is a message, though each has something of one.
var fillers = []string{
	" ", "x", "word ", "é ", `{"id":20,"peer":"2001:db8::32","msg":"it's \"up\""},`, "[32,32],", "\x1b[1m-\x1b[0m ",
}

// A Text is a log or a piece of code, and the messages that are in it.
type Text struct {
	Text     string
	About    string // how it was made
	Messages [][]byte
	Cut      bool // one more message is in it, which lacks its end
}

// NewText prints some of the messages in a random notation, behind a random prefix.
// Where the notation has one line, they stand anywhere in a line of up to some windows.
func NewText(random *rand.Rand, messages [][]byte, window int) Text {
	notation, prefix, filler := key(random, Notations), key(random, Prefixes), pick(random, fillers)
	p := Notations[notation]
	oneLine := !strings.Contains(strings.TrimSuffix(p(bytes.Repeat(Keepalive, 32)), "\n"), "\n") && !strings.Contains(p(Keepalive), "\t")
	isLong := oneLine && random.IntN(2) == 0
	var t Text
	var body strings.Builder
	for range 1 + random.IntN(4) {
		var run []byte
		for size := random.IntN(2) * random.IntN(300); len(run) == 0 || len(run) < size || isLong && size%8 == 1 && len(run) < window; {
			m := pick(random, messages)
			run, t.Messages = append(run, m...), append(t.Messages, m)
		}
		if isLong {
			n := random.IntN(1 + window*5/2)
			body.WriteString("log " + strings.Repeat(filler, n/len(filler)) + strings.Repeat(" ", n%len(filler)) + "; ")
		}
		if body.WriteString(strings.TrimSuffix(p(run), "\n")); !isLong || random.IntN(2) == 0 {
			body.WriteString("\n")
		} else {
			body.WriteString(" and ")
		}
	}
	if m := pick(random, messages); len(m) > 12 && random.IntN(4) == 0 {
		t.Cut = true
		body.WriteString(p(m[:8+random.IntN(len(m)-8)]))
	}
	var text strings.Builder
	n := pick(random, []int{1, 8, 18, 30, 98, 1228, 1998, 3599, 34_000})
	t.About = fmt.Sprintf("%s behind %s from line %d, filler %q, long %t", notation, prefix, n, filler, isLong)
	for line := range strings.Lines(body.String()) {
		text.WriteString(Prefixes[prefix](n) + line)
		n++
	}
	t.Text = text.String()
	return t
}

// Check reads the text through a window. It wants exactly the messages, and a report only of the cut one.
func (t Text) Check(window int) error {
	whole, reports := collect(input.MessagesThrough(strings.NewReader(t.Text), window))
	switch {
	case !slices.EqualFunc(whole, t.Messages, bytes.Equal):
		return fmt.Errorf("%s: read %d messages, which are not the %d in the text; reports: %.300q", t.About, len(whole), len(t.Messages), reports)
	case t.Cut != (len(reports) > 0):
		return fmt.Errorf("%s: a message is cut: %t; reports: %.300q", t.About, t.Cut, reports)
	}
	return nil
}

// CheckRule wants exactly the messages, or else a report. That holds even if their contents look like other messages.
func (t Text) CheckRule(window int) error {
	whole, reports := collect(input.MessagesThrough(strings.NewReader(t.Text), window))
	if len(reports) == 0 && (t.Cut || !slices.EqualFunc(whole, t.Messages, bytes.Equal)) {
		return fmt.Errorf("%s: read %d messages, which are not the %d in the text, and reported nothing", t.About, len(whole), len(t.Messages))
	}
	return nil
}

// collect returns the whole messages, and all that makes pcepdump exit with status 1.
func collect(messages iter.Seq2[input.Message, error]) (whole [][]byte, reports []string) {
	for m, err := range messages {
		switch {
		case err != nil:
			reports = append(reports, err.Error())
		case isWhole(m.Bytes) && !m.Headless:
			whole = append(whole, bytes.Clone(m.Bytes))
		default:
			reports = append(reports, fmt.Sprintf("line %d: broken message %.20x", m.Line, m.Bytes))
		}
	}
	return whole, reports
}

// isWhole reports whether b is a message that its objects fill (RFC 5440 sections 6.1 and 7.2).
func isWhole(b []byte) bool {
	if len(b) < 4 || b[0]>>5 != 1 || int(binary.BigEndian.Uint16(b[2:])) != len(b) {
		return false
	}
	for b = b[4:]; len(b) >= 4; {
		n := int(binary.BigEndian.Uint16(b[2:]))
		if n < 4 || n%4 != 0 || n > len(b) {
			return false
		}
		b = b[n:]
	}
	return len(b) == 0
}

// Keepalive is the shortest message.
var Keepalive = []byte{0x20, 2, 0, 4}

// Message returns a message of one object, whose body is padded to whole words.
func Message(messageType, class byte, body []byte) []byte {
	n := uint16((len(body) + 3) &^ 3)
	m := binary.BigEndian.AppendUint16([]byte{0x20, messageType}, 8+n)
	m = append(binary.BigEndian.AppendUint16(append(m, class, 0x10), 4+n), body...)
	return append(m, make([]byte, int(n)-len(body))...)
}

func pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

func key[T any](random *rand.Rand, m map[string]T) string {
	return pick(random, slices.Sorted(maps.Keys(m)))
}
