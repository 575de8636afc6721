package main

import (
	"bytes"
	"slices"
	"strings"

	"github.com/pcepwire/pcepwire/internal/plan"
)

// appendEntryLines appends a line for each entry of a record, such as a report or a request.
// One more line has the message's own fields and findings, if it has any or has no entries.
func appendEntryLines(b []byte, r *record) []byte {
	title := appendTitle(nil, r)
	if r.fault != nil {
		return appendEntryLine(b, title, nil, []finding{findingOf(r.fault)})
	}
	t := tree{messageType: r.message.Type(), spread: true}
	p, v := plan.For(r.message)
	t.fields(0, p, v)

	all := findings(r)
	byField, entries := map[string][]finding{}, map[string]bool{}
	for _, f := range all {
		byField[f.field()] = append(byField[f.field()], f)
	}
	var own []byte
	for rest := t.b; len(rest) > 0; {
		var lines []byte
		lines, rest = cutField(rest)
		if name := string(lines[:bytes.IndexAny(lines, " :\n")]); isEntry(p, name) {
			b, entries[name] = appendEntryLine(b, title, lines, byField[name]), true
		} else {
			own = append(own, lines...)
		}
	}
	others := slices.DeleteFunc(all, func(f finding) bool { return entries[f.field()] })
	if len(own) > 0 || len(others) > 0 || len(entries) == 0 {
		b = appendEntryLine(b, title, own, others)
	}
	return b
}

// field returns the field of the message that a finding is in, such as Reports[0].
func (f finding) field() string {
	_, path, _ := strings.Cut(f.Element, ".")
	field, _, _ := strings.Cut(path, ".")
	return field
}

// isEntry reports whether a name, such as Reports[0], is that of an entry of the message whose plan is p.
func isEntry(p *plan.Plan, name string) bool {
	list, _, _ := strings.Cut(name, "[")
	for i := range p.Fields {
		if f := &p.Fields[i]; f.GoName == list {
			return listsParts(p, f.Plan) && list != "Extra"
		}
	}
	return false
}

// cutField splits a tree before its second line that is not indented.
func cutField(tree []byte) (first, rest []byte) {
	n := 0
	for line := range bytes.Lines(tree) {
		if n > 0 && line[0] != ' ' {
			break
		}
		n += len(line)
	}
	return tree[:n], tree[n:]
}

// appendEntryLine appends the title, the tree with braces for its indentation, and the findings.
func appendEntryLine(b, title, tree []byte, found []finding) []byte {
	b = append(b, title...)
	depth, separator := 0, " | "
	for line := range bytes.Lines(tree) {
		text := bytes.TrimLeft(line[:len(line)-1], " ")
		own := (len(line) - 1 - len(text)) / len(indent)
		if own > depth {
			separator = " {"
		}
		b = append(append(b, strings.Repeat("}", max(depth-own, 0))...), separator...)
		b, depth, separator = appendWithoutColon(b, text), own, ", "
	}
	b = append(b, strings.Repeat("}", depth)...)
	for _, f := range found {
		b = appendPrintable(append(b, ' '), f.headline())
		for _, code := range f.Codes {
			b = appendPrintable(b, "; PCErr "+code.String())
		}
	}
	return append(b, '\n')
}

// appendWithoutColon appends a line of the tree without the colon after its label, which may have one in parentheses.
func appendWithoutColon(b, line []byte) []byte {
	inside := false
	for i, c := range line {
		if inside = c == '(' || inside && c != ')'; c == ':' && !inside {
			return append(append(b, line[:i]...), line[i+1:]...)
		}
	}
	return append(b, line...)
}
