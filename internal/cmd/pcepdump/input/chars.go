package input

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// The classes of characters that are no hex digits.
const letter, symbol, unusual = 16, 17, 18

// values holds the value of each hex digit, and the class of the other characters.
var values = func() (v [256]byte) {
	for c := range v {
		if n, err := strconv.ParseUint(string(rune(c)), 36, 8); err == nil {
			v[c] = byte(min(n, letter))
		} else if v[c] = unusual; c >= ' ' && c <= 0x7f || c == '\t' {
			v[c] = symbol
		}
	}
	return v
}()

// span counts the characters that s starts with whose value is below limit.
func span(s string, limit byte) (n int) {
	for n < len(s) && values[s[n]] < limit {
		n++
	}
	return n
}

func word(s string) string    { return s[:span(s, symbol)] }
func isHex(s string) bool     { return s != "" && span(s, 16) == len(s) }
func isDecimal(s string) bool { return s != "" && span(s, 10) == len(s) }
func hasDigit(s string) bool  { return strings.ContainsAny(s, "0123456789") }
func isQuote(c byte) bool     { return c == '"' || c == '\'' }
func isComment(s string) bool { return strings.HasPrefix(s, "#") || strings.HasPrefix(s, "//") }

func hasHexPrefix(s string) bool {
	return len(s) > 1 && (s[0] == '0' || s[0] == '\\') && s[1]|0x20 == 'x'
}

// token returns the word, the spaces, the escaped line break or tab, or the symbol that s starts with.
func token(s string) string {
	if strings.HasPrefix(s, `\n`) || strings.HasPrefix(s, `\t`) {
		return s[:2]
	}
	_, size := utf8.DecodeRuneInString(s)
	return s[:max(span(s, symbol), skipSpace(s, 0), size)]
}

// skipSpace returns the first index from i on that has no space or tab.
func skipSpace(s string, i int) int {
	for i < len(s) && (s[i] == ' ' || s[i] == '\t') {
		i++
	}
	return i
}

// appendHex takes a lone digit for a byte, and leaves out the last of any other odd number.
func appendHex(dst []byte, digits string) []byte {
	if len(digits) == 1 {
		return append(dst, values[digits[0]])
	}
	for i := 1; i < len(digits); i += 2 {
		dst = append(dst, values[digits[i-1]]<<4|values[digits[i]])
	}
	return dst
}
