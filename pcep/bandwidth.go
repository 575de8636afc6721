package pcep

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"math"
	"strconv"
	"strings"
)

// Bandwidth is a rate in bytes per second, as on the wire. Operators speak
// bits, so write one with a unit, as for a time.Duration:
//
//	250 * pcep.Mbps
//	pcep.Bandwidth(bitsPerSecond) * pcep.BitPerSecond
type Bandwidth float32

// Units of bandwidth. The prefixes are decimal.
const (
	BitPerSecond Bandwidth = 1.0 / 8
	Kbps         Bandwidth = 1e3 / 8
	Mbps         Bandwidth = 1e6 / 8
	Gbps         Bandwidth = 1e9 / 8
	Tbps         Bandwidth = 1e12 / 8
)

// siPrefixes[i] stands for 1000^(i+1).
const siPrefixes = "kMGT"

// BitsPerSecond returns the rate in bits per second.
func (b Bandwidth) BitsPerSecond() float64 { return float64(b) * 8 }

// IsValid reports whether b is a rate: not NaN, infinite or negative.
func (b Bandwidth) IsValid() bool { return b >= 0 && b <= math.MaxFloat32 }

// String returns the rate in bits, such as "1.5 Gbit/s", with the fewest
// digits from which ParseBandwidth gives b back.
func (b Bandwidth) String() string {
	if Float(b).isNaN() || math.IsInf(float64(b), 0) {
		return Float(b).String()
	}
	var buf [32]byte
	rate, prefix := b.roundedBits(), 0
	for prefix < len(siPrefixes) && math.Abs(rate) >= math.Pow10(3*prefix+3) {
		prefix++
	}
	scaled := rate / math.Pow10(3*prefix)
	if rate != math.Trunc(rate) || math.Abs(rate) >= 1<<53 {
		// The rate is not exactly its digits, which leaves noise far below a float32's nine.
		scaled = rounded(scaled, 12)
	}
	text := append(appendDecimal(buf[:0], scaled, 64), ' ')
	return string(append(append(text, siPrefixes[max(prefix-1, 0):prefix]...), "bit/s"...))
}

// roundedBits returns the rate in bits, rounded to the fewest digits that identify b.
func (b Bandwidth) roundedBits() float64 {
	for digits := 1; ; digits++ {
		if rate := rounded(b.BitsPerSecond(), digits); Bandwidth(rate/8) == b {
			return rate
		}
	}
}

// rounded returns v with the given number of significant digits.
func rounded(v float64, digits int) float64 {
	if size := math.Abs(v); size >= math.Pow10(digits-1) && size < 1e15 {
		// Only whole digits stay, and a float64 holds those exactly.
		dropped := 0
		for size >= math.Pow10(digits+dropped) {
			dropped++
		}
		return math.RoundToEven(v/math.Pow10(dropped)) * math.Pow10(dropped)
	}
	var buf [32]byte
	v, _ = strconv.ParseFloat(string(strconv.AppendFloat(buf[:0], v, 'e', digits-1, 64)), 64)
	return v
}

// ParseBandwidth reads a rate as operators write it: "100Mbps", "1.5 Gbit/s",
// "10G", "64 kb/s", or in bytes "12.5 MB/s". The prefixes k, M, G and T are
// decimal, in either case. A lower-case b is a bit and an upper-case B a byte.
// Text that could mean either, such as "100" or "100MBPS", is an error.
func ParseBandwidth(text string) (Bandwidth, error) {
	s := strings.TrimSpace(text)
	end := strings.LastIndexAny(s, "0123456789.") + 1
	number, unit := s[:end], strings.TrimSpace(s[end:])
	rate, err := strconv.ParseFloat(number, 64)
	if err != nil || strings.Trim(number, "0123456789.eE+-") != "" {
		return 0, fmt.Errorf("pcep: bandwidth %q does not start with a number such as 100 or 1.5", text)
	}
	scale, ok := bytesPer(unit)
	if !ok && (unit != "" || rate != 0) {
		return 0, fmt.Errorf("pcep: bandwidth %q needs a unit such as Mbps, Gbit/s or MB/s", text)
	}
	b := Bandwidth(rate * scale)
	if !b.IsValid() || b == 0 && rate != 0 {
		return 0, fmt.Errorf("pcep: bandwidth %q is negative or out of range", text)
	}
	return b, nil
}

// bytesPer returns the bytes per second in one unit.
func bytesPer(unit string) (float64, bool) {
	scale := 1.0
	for i := range len(siPrefixes) {
		if unit != "" && strings.EqualFold(unit[:1], siPrefixes[i:i+1]) {
			scale, unit = math.Pow10(3*(i+1)), unit[1:]
			break
		}
	}
	if unit == "" {
		return scale / 8, scale > 1
	}
	for _, perSecond := range [...]string{"/s", "/sec", "ps"} {
		unit = strings.TrimSuffix(unit, perSecond)
	}
	switch word := strings.TrimSuffix(strings.ToLower(unit), "s"); {
	case unit == "b" || word == "bit":
		return scale / 8, true
	case unit == "B" || word == "byte":
		return scale, true
	}
	return 0, false
}

// MarshalText returns the text of String.
func (b Bandwidth) MarshalText() ([]byte, error) { return []byte(b.String()), nil }

// UnmarshalText reads what ParseBandwidth does, so flag.TextVar takes a Bandwidth.
func (b *Bandwidth) UnmarshalText(text []byte) error {
	v, err := ParseBandwidth(string(text))
	if err == nil {
		*b = v
	}
	return err
}

// LogValue gives slog the text of String.
func (b Bandwidth) LogValue() slog.Value { return slog.StringValue(b.String()) }

// MarshalJSON writes the bytes per second as a number, or as a string for NaN and the
// infinities.
func (b Bandwidth) MarshalJSON() ([]byte, error) { return Float(b).MarshalJSON() }

// UnmarshalJSON reads what MarshalJSON writes, or a string for ParseBandwidth.
func (b *Bandwidth) UnmarshalJSON(data []byte) error {
	var text string
	err := (*Float)(b).UnmarshalJSON(data)
	if err != nil && json.Unmarshal(data, &text) == nil {
		return b.UnmarshalText([]byte(text))
	}
	return err
}
