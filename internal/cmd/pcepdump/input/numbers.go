package input

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	longWord   = 8   // from so many hex digits on, words of any width go together
	longestRow = 256 // no more bytes have a text column
)

// readNumber takes a number amid other text. A run has numbers of one width with
// one kind of separator, which no date, time or address has for long.
func (r *run) readNumber(s string, limit int) bool {
	i, before := r.end, r.separator
	if r.values > 0 && values[s[i]] >= symbol { // or it goes on inside a word
		if i, before = r.gap(s, i); !r.goesOn(s, i, before) {
			return false
		}
	}
	w := number(s[i:])
	w = w[:wordLen(s, i, len(w), limit)]
	end, sound := i+len(w), len(r.bytes)
	next, after := r.gap(s, end)
	if w == "" || before == ' ' && !r.inDump && (after == ':' || after == '-' && r.values != 7 || isProse(s[i:])) {
		return false
	}
	if r.values == 0 {
		r.width = len(w)
	}
	if !r.addNumber(i, w, before == ',' || after == ',') {
		// Amid its like, or last in its line, a short word is a damaged value.
		amidNumbers := after == before && span(s[next:], 16) > 0 && !isProse(s[next:])
		isLast := end == len(s) && values[w[0]] < 10
		if r.values < 2 || r.flaw != nil || r.inDump || len(w) > max(r.width+1, 4) || !amidNumbers && !isLast {
			return false
		}
		r.spoil(i, fmt.Sprintf("%q is not a byte like those before it", w))
		r.flaw.doubt, r.bytes = true, append(r.bytes, 0)
	}
	if r.flaw == nil && before == ',' && end == next && end < len(s) && !strings.Contains("])}>;.\"'`\\/#", s[end:end+1]) {
		r.bytes = r.bytes[:sound]
		r.spoil(end, fmt.Sprintf("%.1q does not belong in a number", s[end:]))
	}
	r.end, r.values, r.separator = end, r.values+1, before
	return r.flaw == nil || r.flaw.doubt
}

// wordLen returns how much to take of the n characters at s[i]. That is less if the view ends among them.
func wordLen(s string, i, n, limit int) int {
	if i+n == len(s) && limit < len(s) && n > lookahead/2 {
		return max(limit-i, longWord) &^ 1
	}
	return n
}

// goesOn reports whether the value at s[next], after this separator, belongs to the run.
func (r *run) goesOn(s string, next int, separator byte) bool {
	spaces, n := next-r.end, len(r.bytes)
	switch {
	case separator == 0, r.separator != 0 && separator != r.separator:
		return false
	case separator == ':' || separator == '-':
		return r.notation == bareHex && r.width == 2
	case separator == ',':
		return !r.inDump
	case r.notation == bareHex && !r.ragged && (spaces > 2 || spaces == 2 && n%4 != 0): // another column
		return false
	}
	mayBeText := n <= longestRow && (spaces > 1 || n%8 == 0 || r.inDump)
	return !mayBeText || !isText(s[r.end:], r.bytes)
}

// noise is what languages put between the values of an array.
var noise = []string{"(byte)", ".toByte()", "_u8"}

// gap returns the index of the value after s[:i] and the separator before it, or 0 if no value follows.
func (r *run) gap(s string, i int) (next int, separator byte) {
	if i+1 < len(s) && (s[i] == ':' || s[i] == '-') && values[s[i+1]] < symbol {
		if s[i] == '-' && r.separator == ' ' && r.values == 8 { // a dash halves the row
			return i + 1, ' '
		}
		return i + 1, s[i]
	}
	for ; i < len(s); i++ {
		switch c := s[i]; {
		case c == ' ' || c == '\t':
			separator = max(separator, ' ')
		case c == ',' && separator != ',':
			separator = ','
		case values[c] < symbol || c == '-' && r.notation == literals:
			return i, separator
		default:
			n := slices.IndexFunc(noise, func(text string) bool { return strings.HasPrefix(s[i:], text) })
			if n < 0 {
				return i, 0
			}
			i += len(noise[n]) - 1
		}
	}
	return i, 0
}

// number returns the word that s starts with, with its sign or Erlang's radix.
func number(s string) string {
	n := len(s) - len(strings.TrimPrefix(strings.TrimPrefix(s, "-"), "16#"))
	return s[:n+span(s[n:], symbol)]
}

// isProse reports whether the number that s starts with is part of an address, or a count.
func isProse(s string) bool {
	rest := s[span(s, 10):]
	isAddress := len(rest) > 1 && rest[0] == '.' && values[rest[1]] < 10
	return isAddress || s[0] != '0' && (strings.HasPrefix(rest, " byte") || strings.HasPrefix(rest, " octet"))
}

// addNumber appends the value of the word w at index i, if it has one. listed says that it stands by a comma.
func (r *run) addNumber(i int, w string, listed bool) bool {
	if r.notation == literals && r.values == 0 && len(w) > 2+longWord && hasHexPrefix(w) { // hex like any other
		r.notation, r.width, i, w = bareHex, len(w)-2, i+2, w[2:]
	}
	if r.notation == literals {
		return r.addLiteral(strings.TrimSuffix(w, "u8"))
	}
	n := span(w, 16)
	isLast := n < r.width && (r.values > 1 || r.width == 4 || r.inDump) // a row's last word may be short
	switch {
	case n == len(w) && n%2 == 0 && (n == r.width || isLast || r.ragged || min(n, r.width) >= longWord):
	case n == len(w) && listed && max(n, r.width) <= 2: // Rust's {:x?} drops leading zeros
	case min(r.width, len(w)) <= longWord, hasHexPrefix(w), n < min(len(w)-1, 2*longWord) && !isHex(w[n+1:]):
		return false
	default: // a long word with a fault
		r.spoilHex(i, w)
	}
	r.bytes = appendHex(r.bytes, w)
	return true
}

func (r *run) addLiteral(w string) bool {
	digits, negative := strings.CutPrefix(w, "-")
	base := 10
	if hasHexPrefix(digits) || strings.HasPrefix(digits, "16#") {
		digits, base = strings.TrimPrefix(digits[2:], "#"), 16
	}
	if base == 16 && len(digits) > 2 && len(digits)%2 == 0 && len(w) == r.width && isHex(digits) {
		r.bytes = appendHex(r.bytes, digits)
		return true
	}
	if digits == "" || len(digits) > 3 || span(digits, byte(base)) < len(digits) {
		return false
	}
	v, err := strconv.ParseUint(digits, base, 8)
	if err != nil || negative && v > 128 {
		return false
	} else if negative {
		v = -v
	}
	r.bytes = append(r.bytes, byte(v))
	return true
}

// spoilHex says why w, at index i, is not whole bytes in hex.
func (r *run) spoilHex(i int, w string) {
	switch n := span(w, 16); {
	case n < len(w):
		r.spoil(i+n, strconv.QuoteRune(rune(w[n]))+" is not a hex digit")
	case n == 0:
		r.spoil(i, "no digits follow the x")
	default:
		r.spoil(i, fmt.Sprintf("an odd number of hex digits (%d): a digit is missing, or a byte is split", n))
	}
}

// readPlain takes a group of plain hex, a separator or a comment.
func (r *run) readPlain(s string, limit int) bool {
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
