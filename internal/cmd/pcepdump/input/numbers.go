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

	closers = "])}>;.\"'`\\/#" // what may follow the last value of an array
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
	end := i + len(w)
	next, after := r.gap(s, end)
	if w == "" || before != 0 && !r.inDump && r.isOtherText(s[i:], w, before, after) {
		return false
	}
	if r.values == 0 {
		r.width = len(w)
	}
	if before == ',' && end == next && end < len(s) && strings.IndexByte(closers, s[end]) < 0 && span(w, 16) > 0 {
		r.spoil(end, fmt.Sprintf("%.1q does not belong in a number", s[end:]))
	}
	if !r.addNumber(i, w, before == ',' || after == ',') && !r.addDamaged(s, i, w, before) {
		return false
	}
	r.end, r.values, r.separator = end, r.values+1, before
	return r.flaw == nil || r.flaw.doubt
}

// isOtherText reports whether the number w, with which s starts, is no part of the run, although it stands between these separators.
func (r *run) isOtherText(s, w string, before, after byte) bool {
	isEpoch := (len(w) == 10 || len(w) == 13 || len(w) == 19) && w[0] == '1' && isDecimal(w) // in seconds, ms or ns
	isTimeOrDate := after != 0 && (s[len(w)] == ':' || s[len(w)] == '-' && r.values != 7)    // a dash may halve a row of 16
	return isEpoch || before == ' ' && (isTimeOrDate || isProse(s))
}

// addDamaged takes the short word w at s[i] for a damaged value, if it is amid its like or last in its line.
func (r *run) addDamaged(s string, i int, w string, before byte) bool {
	next, after := r.gap(s, i+len(w))
	amidNumbers := after == before && span(s[next:], 16) > 0 && !isProse(s[next:])
	isLast := i+len(w) == len(s) && values[w[0]] < 10
	if r.values < 2 || r.flaw != nil || r.inDump || len(w) > max(r.width+1, 4) || !amidNumbers && !isLast {
		return false
	}
	if before == ' ' && !hasDigit(w) && !r.hasRowAt(s, next) { // as in "len 40"
		return false
	}
	r.spoil(i, fmt.Sprintf("%q is not a byte like those before it", w))
	r.flaw.doubt, r.bytes = true, append(r.bytes, 0)
	return true
}

// hasRowAt reports whether more numbers start at s[i] than prose would have.
func (r *run) hasRowAt(s string, i int) bool {
	const row = 3
	rest := run{style: r.style, end: i, separator: ' ', flaw: &flaw{doubt: true}} // so that it ends at the next word
	rest.read(s, len(s), row*r.width)
	return rest.values >= row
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
	case separator == 0, r.separator != 0 && separator != r.separator, n == 1 && separator == r.beforeField:
		return false
	case separator == ':' || separator == '-':
		return r.notation == bareHex && r.width == 2
	case r.prefixed && r.values == 1: // such a word stands alone, unless it is the first of some long ones
		return r.width > longWord && len(word(s[next:])) == r.width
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
	if r.values == 0 && hasHexPrefix(w) && (r.prefixed || r.notation == literals && len(w) > 2+longWord) { // hex like any other
		r.notation, r.prefixed, r.width, i, w = bareHex, true, len(w)-2, i+2, w[2:]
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
	isCount := base == 10 && len(r.bytes) > r.values // after a word of several bytes
	if digits == "" || isCount || len(digits) > 3 || span(digits, byte(base)) < len(digits) {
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
