package input

import "strings"

// readRow reads the line if it is a named row: name<TAB>hex, perhaps with <TAB>note.
func (r *reader) readRow() bool {
	first, rest, _ := strings.Cut(r.line.text, "\t")
	column, note, _ := strings.Cut(rest, "\t")
	name, column := strings.TrimSpace(first), strings.TrimSpace(column)
	if r.inComment || name == "" || column == "" || isComment(name) {
		return false
	}
	r.amongRows = isName(name) && isHex(column[:1]) && !isStamped(column) && (r.amongRows || startsRows(name, column, note))
	if !r.amongRows {
		return false
	}
	next := r.runAt(style{notation: plainHex, inRow: true}, len(first)+1)
	if r.amongRows = (next.flaw == nil || isDamagedColumn(column)) && !r.hasLabel(column, next.bytes); !r.amongRows {
		return false
	}
	if !isStamped(name) { // a row holds whole messages, but a log's line need not
		r.side.End()
	}
	r.name, r.nameLine, r.side.dump = name, r.line.number, dump{}
	r.takePlain(next)
	return true
}

// startsRows reports whether a line is a row although the last was none. A name that could be hex needs a note for that.
func startsRows(name, column, note string) bool {
	note, _, _ = strings.Cut(note, "\t")
	hasNote := !looksHex(note) && !isComment(strings.TrimSpace(note))
	isOdd := isHex(name) && len(name)%2 == 1 && !isDecimal(name)
	return (!looksHex(name) || isHex(column) && (hasNote || isOdd)) && len(column) >= 8 && values[column[0]] < 10
}

// isName tells a name from hex before a comment, and from a dump with a tab before its text.
func isName(s string) bool {
	if _, rest, _, ok := cutOffset(s); ok && firstGroup(rest) != "" {
		return false
	}
	before, _, commented := strings.Cut(s, "#")
	return (!commented || !looksHex(before)) && !strings.Contains(s, "/*") && !strings.Contains(s, "//")
}

// isDamagedColumn tells damaged hex from the words and addresses of a log.
func isDamagedColumn(s string) bool {
	if isHex(s) || s == word(s) && strings.HasPrefix(s, "20") {
		return true
	}
	return values[s[0]] < 10 && len(s) >= 8 && isDamagedHex(s) && !strings.Contains(s, "::")
}

func looksHex(s string) bool { return strings.Trim(s, "0123456789abcdefABCDEFxX\\ ,:\t") == "" }
