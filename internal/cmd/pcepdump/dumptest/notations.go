// Package dumptest makes inputs for pcepdump whose messages are known, and holds the
// readers to their rule: every byte of PCEP in the input is yielded once as part of a
// message, or is a true repeat, or is reported. Property tests and fuzz targets share it.
package dumptest

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// A Printer writes bytes in some notation.
type Printer = func([]byte) string

// Each prints the bytes one by one.
func Each(format, separator string) Printer {
	return func(b []byte) string {
		var parts []string
		for _, v := range b {
			parts = append(parts, fmt.Sprintf(format, v))
		}
		return strings.Join(parts, separator)
	}
}

// Whole prints the bytes with one verb.
func Whole(format string) Printer { return func(b []byte) string { return fmt.Sprintf(format, b) } }

// Around puts text before and after what p prints.
func Around(before string, p Printer, after string) Printer {
	return func(b []byte) string { return before + p(b) + after }
}

// Rows prints n bytes a line. The format takes the offset, the bytes, their text and a time that moves on.
func Rows(n int, format string, p Printer) Printer {
	return func(b []byte) string {
		var lines strings.Builder
		for at := 0; at < len(b); at += n {
			row := b[at:min(at+n, len(b))]
			text := bytes.Clone(row)
			for i, c := range text {
				if c < ' ' || c > '~' {
					text[i] = '.'
				}
			}
			fmt.Fprintf(&lines, format+"%.0[3]s\n", at, p(row), text, fmt.Sprintf("10:20:%02d", at%60))
		}
		return lines.String()
	}
}

func wrapped(n int, indent string, p Printer) Printer {
	return func(b []byte) string {
		var lines strings.Builder
		for part := range slices.Chunk([]byte(p(b)), n) {
			lines.WriteString(indent + string(part) + "\n")
		}
		return lines.String()
	}
}

func signed(b []byte) string {
	values := make([]int8, len(b))
	for i, v := range b {
		values[i] = int8(v)
	}
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(values), "[]"), " ", ", ")
}

func escaped(quote, format string) Printer {
	return func(b []byte) string {
		var s strings.Builder
		for _, c := range b {
			if c < ' ' || c > '~' || strings.ContainsRune(`\'"01234567`, rune(c)) {
				fmt.Fprintf(&s, format, c)
			} else {
				s.WriteByte(c)
			}
		}
		return quote + s.String() + quote
	}
}

func words(b []byte) string {
	return strings.TrimSpace(strings.ReplaceAll(wrapped(4, "", hex.EncodeToString)(b), "\n", " "))
}

func halved(b []byte) string {
	return strings.TrimSuffix(fmt.Sprintf("% x-% x", b[:min(len(b), 8)], b[min(len(b), 8):]), "-")
}

// joined prints hex in literals of n bytes.
func joined(n int, joint string) Printer {
	return func(b []byte) string {
		return strings.Join(strings.Fields(wrapped(2*n, "", hex.EncodeToString)(b)), joint)
	}
}

func latin1(b []byte) string {
	var s strings.Builder
	for _, c := range b {
		s.WriteRune(rune(c))
	}
	return s.String()
}

func jsonString(s string) string {
	text, _ := json.Marshal(s) // every string has a JSON form
	return string(text)
}

var (
	pairs, base64Std = Whole("% x"), base64.StdEncoding.EncodeToString

	// Notations are the ways in which tools, logs and languages print bytes.
	Notations = map[string]Printer{
		"C":               Around("uint8_t msg[] = {\n", Rows(12, "  %[2]s,", Each("0x%02x", ", ")), "};"),
		"C, decimal":      Around("uint8_t msg[] = {\n", Rows(8, "  %[2]s, // at %[1]d", Each("%3d", ", ")), "};"),
		"C string":        Around("char *msg =\n", Rows(16, "  %[2]s", escaped(`"`, `\%o`)), ";"),
		"C#":              Around("var msg = new byte[] { ", Each("0x%02X", ", "), " };"),
		"C# BitConverter": Around("Received: ", Each("%02X", "-"), "."),
		"Erlang":          Around("<<", Rows(20, "  %[2]s,", Each("%d", ",")), ">>"),
		"Erlang, hex":     Around("Bin = <<", Each("16#%02X", ", "), ">>."),
		"Go %v":           Whole("2026/01/05 10:00:00 read %v from 192.0.2.1:4189"),
		"Go %#v":          Whole("msg=%#v"),
		"Go %q":           Whole("%q"),
		"Go %q in a log":  Whole(`level=INFO msg="peer's bytes" data=%q n=76`),
		"Go % x":          Whole("2026/01/20 02:00:04 % x"),
		"Go %# x":         Whole("got %# x"),
		"Go hex.Dump":     Around("main.go:12: got\n", hex.Dump, ""),
		"Java, signed":    Around("[", signed, "]"),
		"Java, casts":     Around("byte[] msg = {\n", Rows(4, "    %[2]s,", Each("(byte) 0x%02X", ", ")), "};"),
		"JavaScript":      Around("Uint8Array(76) [\n", Rows(12, "  %[2]s,", Each("%3d", ", ")), "]"),
		"Kotlin":          Around("byteArrayOf(", Each("0x%02x.toByte()", ", "), ")"),
		"Node":            Around("<Buffer ", pairs, ">"),
		"Python":          Around("DEBUG:root:bytearray(b", escaped("'", `\x%02x`), ")"),
		"Python, joined": func(b []byte) string {
			return "b" + strings.ReplaceAll(strings.TrimSpace(Rows(20, "%[2]s", escaped("'", `\x%02x`))(b)), "\n", " + b")
		},
		"Python, lines":    Around("msg = (\n", Rows(16, "    b%[2]s", escaped("'", `\x%02x`)), ")"),
		"Rust":             Around("let msg: [u8; 76] = [", Each("0x%02xu8", ", "), "];"),
		"Rust {:x?}":       Around("[", Each("%x", ", "), "]"),
		"Rust {:#?}":       Around("[\n", Rows(1, "    %[2]s,", Each("%d", "")), "]"),
		"JSON, numbers":    Around(`{"type":"Buffer","data":[`, Each("%d", ","), `]}`),
		"JSON, base64":     Around(`{"version":2,"ts":1767607200.12,"data":"`, base64Std, `","peer":"2001:db8::1"}`),
		"base64, URL":      Around("payload=", base64.RawURLEncoding.EncodeToString, " ok"),
		"base64, wrapped":  wrapped(76, "", base64Std),
		"base64, anywhere": Around("data: !!binary |\n", wrapped(35, "  ", base64Std), ""),
		"colons":           Around("tcp.payload == ", Each("%02x", ":"), ""),
		"a count before":   Around("recv len 76 ", pairs, ""),
		"hex word":         Whole("2026-01-05T10:00:00Z\tDEBUG\tDecoded\t{\"raw\": \"%x\"}"),
		"0x word":          Whole("data=%#x"),
		"wrapped word":     Around("Received: ", wrapped(64, "", hex.EncodeToString), ""),
		"TCP reads":        Rows(30, "%[4]s read at %[1]d: %[2]s", hex.EncodeToString),
		"time alone":       Rows(16, "2026-01-05 %[4]s %[2]s", pairs),
		"epoch":            Rows(16, "1767607200 %[2]s", pairs),
		"process number":   Rows(16, "[1234] %[2]s", pairs),
		"number last":      Rows(16, "Jan 20 %[4]s pccd thread 12 %[2]s", pairs),
		"Junos":            Rows(16, "Jan  5 %[4]s [1234] pcep_msg_parse: %-16[3]s  %[2]s", Whole("% X")),
		"FRR":              Rows(16, "2026/01/05 %[4]s PATH: [H8Y2R-D3A71] %04[1]x: %-48[2]s %[3]s", pairs),
		"IOS XR":           Rows(16, "RP/0/RP0/CPU0:Jan  5 %[4]s.123 UTC: pce_server[1234]: %04[1]x  %[2]s", words),
		"xxd in a log":     Rows(16, "%[4]s pce: %08[1]x: %-40[2]s %[3]s", words),
		"netty":            Around("READ:\n", Rows(16, "|%08[1]x| %-47[2]s |%-16[3]s|", pairs), "+----+"),
		"kernel":           Rows(16, "[  123.456789] pcep: %08[1]x: %-47[2]s  %[3]s", pairs),
		"quoted mail":      Rows(16, "> %[2]s", pairs),
		"long words":       Rows(16, "rx: %[2]s", func(b []byte) string { return strings.Join(strings.Fields(wrapped(8, "", hex.EncodeToString)(b)), " ") }),
		"four a row":       Rows(4, "%[4]s rx %[2]s", pairs),
		"gdb":              Rows(8, "0x7fffffffe%03[1]x:\t%[2]s", Each("0x%02x", "\t")),
		"gdb, symbols":     Rows(8, "0x601%03[1]x <buf+%[1]d>:\t%[2]s", Each("0x%02x", "\t")),
		"OpenSSL":          Rows(16, "%04[1]x - %-47[2]s   %[3]s", halved),
		"words after":      Whole("rx % x from 10.0.0.1"),
		"a count after":    func(b []byte) string { return fmt.Sprintf("rx % x %d bytes", b, len(b)) },
		"tabs":             Whole("INFO\t192.0.2.1 connected\n10:00:00Z\t192.168.0.1\trx %x"),
		"JSON, characters": Around("rx ", escaped(`"`, `\u%04x`), ""),
		"no offsets":       Rows(16, "%-49[2]s %[3]s", pairs),
		"busy log":         Rows(16, "%[4]s pcep: %[2]s\n%[4]s bgp: 12 of 20 peers up, id 00c0ffee", pairs),
		"coloured":         Whole("\x1b[36mDEBU\x1b[0m[0000] read \x1b[36mdata\x1b[0m=\x1b[1m%x\x1b[0m"),
		"hex":              Whole("%x"),
		"pairs":            pairs,
		"plain colons":     Each("%02x", ":"),
		"xxd -p":           wrapped(60, "", hex.EncodeToString),
		"xxd":              Rows(16, "%08[1]x: %-40[2]s %[3]s", words),
		"named row":        Whole("name\t%x"),
		"escapes":          Around("rx ", Each(`\x%02x`, ""), " ok"),
		"Java, joined":     Around(`byte[] m = hex("`, joined(20, `" + "`), `");`),
		"C, joined":        Around(`parse("`, joined(2, `" "`), `");`),
		"Java, lines":      Around(`byte[] m = hex("`, joined(30, "\"\n    + \""), `");`),
		"JSON, Latin-1":    func(b []byte) string { return `{"data":` + jsonString(latin1(b)) + "}" },
		"JSON, Go %q":      func(b []byte) string { return jsonString(fmt.Sprintf("read %q", b)) },
		"JSON, Python":     func(b []byte) string { return jsonString("got b" + escaped("'", `\x%02x`)(b)) },
	}
)
