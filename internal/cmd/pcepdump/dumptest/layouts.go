package dumptest

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"iter"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
)

// befores and afters are what a log puts around the bytes of a read. Each name after
// a $ is a field that changes from line to line.
var (
	befores = []string{
		"", "rx ", "$clock ", "$line:", "$line\t", "$epoch,$size,", "$time,$line,rx,", "$time\tDEBUG\t", "recv len $size ",
		"2026/01/05 $clock read $size bytes: ", "Jan 20 $clock pce[2002]: ", "time=$time level=DEBUG msg=read data=",
		`{"ts":$epoch,"seq":$line,"data":`, "[$id] +$took rx: ", "$time | TRACE | worker-$line | Received: ",
	}
	afters = []string{
		"", " ", ".", " ok", " n=$size", " len $size", " ($size bytes)", " $size bytes", " $size", ",$size", ",$size,ok", "\t$size", " | $line |",
		" at $clock", " $time", ",$epoch", " took $took", " id=$id", " from 192.0.2.1:4189", `, "level": "debug"}`, `,"len":$size}`, " # $size",
	}
)

// spellings are the notations in which a log prints a read on one line.
var spellings = map[string]Printer{
	"hex": hex.EncodeToString, "quoted hex": Whole(`"%X"`), "0x word": Whole("%#x"), "pairs": pairs, "colons": Each("%02x", ":"),
	"Go %v": Whole("%v"), "Java": Around("[", signed, "]"), "C": Around("{", Each("0x%02x", ", "), "}"),
	"Go %q": Whole("%q"), "Python": Around("b", escaped("'", `\x%02x`), ""),
	"base64": base64Std, "quoted base64": Around(`"`, base64Std, `"`), "unpadded base64": base64.RawURLEncoding.EncodeToString,
}

// cuts give the size of read number n, if so many bytes of its message have been read and so many are left.
var cuts = map[string]func(n, done, left int) int{
	"whole messages": func(_, _, left int) int { return left },
	"40 bytes":       func(_, _, _ int) int { return 40 },
	"15 bytes":       func(_, _, _ int) int { return 15 },
	"8 bytes":        func(_, _, _ int) int { return 8 },
	"uneven":         func(n, _, _ int) int { return []int{26, 9, 100, 1, 32, 3, 57, 2, 20, 6}[n%10] },
	"header, body":   firstThenRest(4),
	"in the header":  firstThenRest(2),
	"the last byte":  func(_, _, left int) int { return max(left-1, 1) },
}

func firstThenRest(first int) func(n, done, left int) int {
	return func(_, done, left int) int {
		if done == 0 {
			return first
		}
		return left
	}
}

// A Layout is a way in which a program logs what it reads from a socket.
type Layout struct{ Before, Spelling, After, Cut string }

// Layouts yields every combination of what comes before the bytes, their notation, what comes after, and where the reads cut.
func Layouts() iter.Seq[Layout] {
	return func(yield func(Layout) bool) {
		for _, before := range befores {
			for _, spelling := range slices.Sorted(maps.Keys(spellings)) {
				for _, after := range afters {
					for _, cut := range slices.Sorted(maps.Keys(cuts)) {
						if !yield(Layout{before, spelling, after, cut}) {
							return
						}
					}
				}
			}
		}
	}
}

// Reads cuts the stream of the messages.
func (l Layout) Reads(messages [][]byte) (reads [][]byte) {
	stream, done := slices.Concat(messages...), 0
	for len(stream) > 0 {
		n := min(cuts[l.Cut](len(reads), done, len(messages[0])-done), len(stream))
		reads, stream = append(reads, stream[:n]), stream[n:]
		for done += n; len(messages) > 0 && done >= len(messages[0]); messages = messages[1:] {
			done -= len(messages[0])
		}
	}
	return reads
}

// Log prints a line for each read. Some lines of other things come between them.
func (l Layout) Log(reads [][]byte) string {
	var log strings.Builder
	for n, b := range reads {
		now := time.Date(2026, 1, 5, 10, 0, 18, 0, time.UTC).Add(time.Duration(n) * 250 * time.Millisecond)
		field := func(name string) string {
			switch name {
			case "line":
				return strconv.Itoa(97 + n)
			case "size":
				return strconv.Itoa(len(b))
			case "clock":
				return now.Format(time.TimeOnly)
			case "time":
				return now.Format(time.RFC3339Nano)
			case "epoch":
				return strconv.FormatFloat(float64(now.UnixMilli())/1000, 'f', -1, 64)
			case "took":
				return (time.Duration(1+n%4) * 500 * time.Microsecond).String()
			}
			return fmt.Sprintf("%08x", uint32(n+1)*0x9e3779b1)
		}
		log.WriteString(os.Expand(l.Before, field) + spellings[l.Spelling](b) + os.Expand(l.After, field) + "\n")
		if n%3 == 2 {
			log.WriteString(os.Expand("$clock bgp: 12 of 20 peers up, id $id\n", field))
		}
	}
	return log.String()
}
