package input

import "strings"

// commonWords returns the index up to which s has the words and symbols of
// model, though with other numbers, and whether it has them all.
func (l *layout) commonWords(s, model string) (agreed int, whole bool) {
	start := skipSpace(s, 0)
	i, j := start, skipSpace(model, 0)
	for agreed = i; j < len(model); {
		a, b := field(s[i:]), field(model[j:])
		if a != b && (!alike(a, b) || j+len(b) < len(model) && l.isData(a, b, s[i+len(a):], model[j+len(b):], i == start)) {
			return agreed, false
		}
		couldBeValue := len(a) == l.width && isHex(a) && (i == start || s[i-1] == ' ') && strings.HasPrefix(s[i+len(a):], " ")
		if i, j = skipSpace(s, i+len(a)), skipSpace(model, j+len(b)); !couldBeValue {
			agreed = i
		}
	}
	return i, true
}

// field is token, but keeps a number together with its fraction and its unit.
func field(s string) string {
	n := len(token(s))
	if n == 0 || values[s[0]] >= 10 {
		return s[:n]
	}
	if n+1 < len(s) && s[n] == '.' && values[s[n+1]] < 10 {
		n += 1 + len(word(s[n+1:]))
	}
	if strings.HasPrefix(s[n:], "µs") {
		n += len("µs")
	}
	return s[:n]
}

// alike reports whether two fields are numbers, or words that differ only in the numbers in them.
func alike(a, b string) bool {
	if word(a) == "" || word(b) == "" {
		return false
	}
	return isQuantity(a) && isQuantity(b) || (hasDigit(a) || hasDigit(b)) && withoutHex(a) == withoutHex(b)
}

// isQuantity reports whether a field is a decimal number, with or without a unit.
func isQuantity(s string) bool {
	return values[s[0]] < 10 && !hasDigit(strings.TrimLeft(s, "0123456789."))
}

// isData reports whether the number a is bytes, although it stands where the last line had the number b before its bytes.
func (l *layout) isData(a, b, afterA, afterB string, isFirst bool) bool {
	if skipSpace(afterA, 0) == len(afterA) { // a dump ends with an offset alone, which is written unlike its bytes
		isFinalOffset := len(a) == len(b) && len(a) > 2 && len(a) != l.width && 2*l.size > l.width
		return !isFinalOffset
	}
	m, n := len(word(a)), len(word(b))
	hadDate := isFirst && max(m, n) >= 6 && max(m-n, n-m) > 1
	isPadded := token(afterA[skipSpace(afterA, 0):]) == token(afterB[skipSpace(afterB, 0):]) // as in "99 |" and "100|"
	return hadDate || afterA[0] != afterB[0] && !isPadded
}

func withoutHex(word string) string {
	return strings.Map(func(c rune) rune {
		if values[byte(c)] < 16 {
			return -1
		}
		return c
	}, word)
}

// isBlank reports whether s has no words but for a comment.
func isBlank(s string) bool {
	s = s[:min(len(s), lookahead/2)]
	for s != "" && !isComment(s) && isFiller(s) {
		s = s[len(token(s)):]
	}
	return s == "" || isComment(s)
}

// isFiller reports whether s starts with a symbol, a cast or the b of a literal.
func isFiller(s string) bool {
	w := word(s)
	return w == "" || w == "byte" || w == "toByte" || w == "b" && len(s) > 1 && isQuote(s[1])
}
