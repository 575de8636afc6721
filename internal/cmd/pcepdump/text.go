package main

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/pcepwire/pcepwire/message"
)

const (
	indent    = "  "
	lineWidth = 100 // an element that fits goes on one line
	rowLen    = 16  // bytes in a row of hex
)

// formatTree returns a record as text, with an empty line after it.
func formatTree(r *record) []byte {
	title := fmt.Sprintf("#%d %v, %d bytes, %s", r.number, typeName(message.TypeOf(r.frame)), len(r.frame), r.source.position())
	if r.fault != nil {
		title = fmt.Sprintf("#%d %v message, %s", r.number, r.fault.Kind, r.source.position())
	}
	if r.source.File != "" {
		title += " of " + r.source.File
	}
	if r.source.Name != "" {
		title += ": " + r.source.Name
	}
	b := appendLine(nil, 0, title)
	if r.fault != nil {
		b = appendFinding(b, findingOf(r.fault))
		return append(appendExcerpt(b, r.frame, r.fault.Offset), '\n')
	}
	tree := buildTree(r.message)
	for i := range tree.children {
		b = appendNode(b, 1, &tree.children[i])
	}
	for _, f := range findings(r.message, &tree) {
		b = appendFinding(b, f)
	}
	return append(b, '\n')
}

func typeName(t message.Type) string {
	if t.String() == strconv.Itoa(int(t)) {
		return "type " + t.String()
	}
	return t.String()
}

func appendLine(b []byte, depth int, text string) []byte {
	return append(append(b, strings.Repeat(indent, depth)+printable(text)...), '\n')
}

func appendNode(b []byte, depth int, n *node) []byte {
	if len(n.children) == 0 {
		return appendLine(b, depth, n.label()+": "+n.content())
	}
	if text, ok := n.oneLine(lineWidth - depth*len(indent)); ok {
		return appendLine(b, depth, text)
	}
	b = appendLine(b, depth, n.label())
	for i := range n.children {
		b = appendNode(b, depth+1, &n.children[i])
	}
	return b
}

func (n *node) label() string {
	label := strings.TrimSpace(n.name + " " + n.kind)
	if n.flags != "" {
		label += " (" + n.flags + ")"
	}
	return label
}

func (n *node) content() string {
	if n.text == "" {
		return "empty"
	}
	return n.text
}

// oneLine joins the fields of an element that holds no lists or further elements.
func (n *node) oneLine(width int) (string, bool) {
	fields := make([]string, len(n.children))
	for i, c := range n.children {
		if c.value != nil || strings.HasSuffix(c.name, "]") {
			return "", false
		}
		fields[i] = c.name + " " + c.content()
	}
	text := n.label() + ": " + strings.Join(fields, ", ")
	return text, len(text) <= width
}

func appendFinding(b []byte, f finding) []byte {
	text := "! " + f.Kind + ": " + f.Element
	if f.Offset.Present {
		text += fmt.Sprintf(" at offset %d", f.Offset.Value)
	}
	b = appendLine(b, 1, text+": "+f.Reason)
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

// printable escapes all that a terminal would act on, or would not show.
func printable(text string) string {
	return escape(text, func(c rune) string { return strings.Trim(strconv.QuoteRuneToASCII(c), "'") })
}

func escape(text string, escaped func(rune) string) string {
	var b strings.Builder
	for _, c := range text {
		if unicode.IsPrint(c) {
			b.WriteRune(c)
		} else {
			b.WriteString(escaped(c))
		}
	}
	return b.String()
}
