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
func (t Table) Flags(v uint32) string {
	if v == 0 {
		return "0"
	}
	var parts []string
	for bit := uint32(1); bit != 0; bit <<= 1 {
		if name, ok := t[v&bit]; ok {
			parts = append(parts, name)
			v &^= bit
		}
	}
	if v != 0 {
		parts = append(parts, fmt.Sprintf("%#x", v))
	}
	return strings.Join(parts, "|")
}

type number interface{ ~uint8 | ~uint16 | ~uint32 }

// ParseEnum sets *dst from a name in any case, a decimal number or a hex number.
func ParseEnum[T number](t Table, dst *T, text []byte) error {
	s := strings.TrimSpace(string(text))
	for v, name := range t {
		if strings.EqualFold(name, s) {
			*dst = T(v)
			return nil
		}
	}
	base := 10
	digits, isHex := strings.CutPrefix(s, "0x")
	if isHex {
		base = 16
	}
	v, err := strconv.ParseUint(digits, base, 32)
	if err != nil || uint64(T(v)) != v {
		return fmt.Errorf("pcep: %q is neither a name of %T nor a number from 0 to %d", s, *dst, uint32(^T(0)))
	}
	*dst = T(v)
	return nil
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
