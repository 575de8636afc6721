// Package names turns code points and flag sets into text and back.
package names

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
)

// Table maps numbers, or single bits, to their names.
type Table map[uint32]string

// Enum returns the name of v, or v in decimal.
func (t Table) Enum(v uint32) string {
	if name, ok := t[v]; ok {
		return name
	}
	return strconv.FormatUint(uint64(v), 10)
}

// Flags returns the names of the bits of v from the lowest up, and then the
// remaining bits in hex. No bits give "0".
func (t Table) Flags(v uint32) string { return t.flags(v, v) }

// flags is Flags, with names only for the bits in named.
func (t Table) flags(v, named uint32) string {
	if v == 0 {
		return "0"
	}
	text := make([]byte, 0, 128)
	for rest := v & named; rest != 0; rest &= rest - 1 {
		if name, ok := t[rest&-rest]; ok {
			text = append(append(text, '|'), name...)
			v &^= rest & -rest
		}
	}
	if v != 0 {
		text = strconv.AppendUint(append(text, "|0x"...), uint64(v), 16)
	}
	return string(text[1:])
}

type number interface{ ~uint8 | ~uint16 | ~uint32 }

// ParseEnum sets *dst from a name in any case, a decimal number or a hex number.
func ParseEnum[T number](t Table, dst *T, text []byte) error {
	text = bytes.TrimSpace(text)
	v, ok := parseNumber(text)
	if !ok {
		v, ok = t.find(text)
	}
	if !ok || uint32(T(v)) != v {
		return fmt.Errorf("pcep: %q is neither a name of %T nor a number from 0 to %d", string(text), *dst, uint32(^T(0)))
	}
	*dst = T(v)
	return nil
}

func parseNumber(text []byte) (uint32, bool) {
	if len(text) == 0 || text[0]-'0' > 9 {
		return 0, false // without the cost of strconv's error
	}
	base := 10
	digits, isHex := bytes.CutPrefix(text, []byte("0x"))
	if isHex {
		base = 16
	}
	v, err := strconv.ParseUint(string(digits), base, 32)
	return uint32(v), err == nil
}

func (t Table) find(text []byte) (uint32, bool) {
	s := string(text)
	for v, name := range t {
		if strings.EqualFold(name, s) {
			return v, true
		}
	}
	return 0, false
}

// ParseFlags sets *dst from names and numbers joined with "|".
func ParseFlags[T number](t Table, dst *T, text []byte) error {
	var all, one T
	for part := range bytes.SplitSeq(text, []byte("|")) {
		if err := ParseEnum(t, &one, part); err != nil {
			return err
		}
		all |= one
	}
	*dst = all
	return nil
}

// Pairs names two-level codes: a type, and values within it.
type Pairs map[uint8]struct {
	Name   string
	Values Table
}

// String returns "type/value" and as much of the name as is known.
func (p Pairs) String(typ, value uint8) string {
	group, ok := p[typ]
	if !ok {
		return fmt.Sprintf("%d/%d", typ, value)
	}
	if name, ok := group.Values[uint32(value)]; ok {
		return fmt.Sprintf("%d/%d (%s: %s)", typ, value, group.Name, name)
	}
	return fmt.Sprintf("%d/%d (%s)", typ, value, group.Name)
}
