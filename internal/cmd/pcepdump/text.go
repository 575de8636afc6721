package main

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pcepwire/pcepwire/message"
)

const (
	indent    = "  "
	lineWidth = 100 // an element that fits goes on one line
	rowLen    = 16  // bytes in a row of hex
)

var newline = []byte{'\n'}

// appendText appends a record as a tree, with an empty line after it.
func appendText(b []byte, r *record) []byte {
	if b = append(appendTitle(b, r), '\n'); r.fault != nil {
		b = appendFinding(b, findingOf(r.fault))
		return append(appendExcerpt(b, r.frame, r.fault.Offset), '\n')
	}
	b = appendTree(b, r.message)
	for _, f := range findings(r) {
		b = appendFinding(b, f)
	}
	return append(b, '\n')
}

// appendTitle appends the message's number, type, length and source.
func appendTitle(b []byte, r *record) []byte {
	b = append(strconv.AppendInt(append(b, '#'), int64(r.number), 10), ' ')
	if r.fault != nil {
		b = fmt.Appendf(b, "%v message, ", r.fault.Kind)
	} else {
		b = append(append(b, typeName(r.message.Type())...), ", "...)
		b = append(strconv.AppendInt(b, int64(len(r.frame)), 10), " bytes, "...)
	}
	b = appendPrintable(b, r.source.position())
	if r.source.File != "" {
		b = appendPrintable(append(b, " of "...), r.source.File)
	}
	if r.source.Name != "" {
		b = appendPrintable(append(b, ": "...), r.source.Name)
	}
	return b
}

func typeName(t message.Type) string {
	if t.String() == strconv.Itoa(int(t)) {
		return "type " + t.String()
	}
	return t.String()
}

func appendIndent(b []byte, depth int) []byte {
	for range depth {
		b = append(b, indent...)
	}
	return b
}

func appendLine(b []byte, depth int, text string) []byte {
	return append(appendPrintable(appendIndent(b, depth), text), '\n')
}

// headline is a finding without its codes.
func (f finding) headline() string {
	text := "! " + f.Kind + ": " + f.Element
	if f.Offset.Present {
		text += fmt.Sprintf(" at offset %d", f.Offset.Value)
	}
	return text + ": " + f.Reason
}

func appendFinding(b []byte, f finding) []byte {
	b = appendLine(b, 1, f.headline())
	for _, code := range f.Codes {
		b = appendLine(b, 2, "PCErr "+code.String())
	}
	return b
}

// appendExcerpt shows the rows around an offset, and marks the byte there.
func appendExcerpt(b, frame []byte, offset int) []byte {
	marked := max(min(offset, len(frame)), 0)
	markedRow := min(marked, len(frame)-1) / rowLen * rowLen
	for at := max(markedRow-rowLen, 0); at <= markedRow+rowLen && at < len(frame); at += rowLen {
		b = appendLine(b, 2, fmt.Sprintf("%04x  % x", at, frame[at:min(at+rowLen, len(frame))]))
		if at == markedRow {
			b = appendLine(b, 2, strings.Repeat(" ", len("0000  ")+3*(marked-at))+"^^")
		}
	}
	return b
}

// appendPrintable escapes all that a terminal would act on, or would not show.
func appendPrintable(b []byte, text string) []byte {
	i := 0
	for i < len(text) && text[i] >= ' ' && text[i] <= '~' {
		i++
	}
	b = append(b, text[:i]...)
	for _, c := range text[i:] {
		if unicode.IsPrint(c) {
			b = utf8.AppendRune(b, c)
		} else {
			b = append(b, strings.Trim(strconv.QuoteRuneToASCII(c), "'")...)
		}
	}
	return b
}
