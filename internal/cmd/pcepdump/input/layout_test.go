package input_test

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/dumptest"
	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/input"
	"github.com/pcepwire/pcepwire/internal/pceptest"
)

const noHeader = "these bytes start with no PCEP header, and are skipped up to the next one"

// session has a message of over 255 bytes, whose header alone is too little to be sure of.
func session(t *testing.T) (list [][]byte) {
	t.Helper()
	long := "200c0124" + strings.Repeat(initiate[8:], 4)
	for _, m := range []string{"2001001401100010201e78010010000400000005", keepalive, initiate, long, keepalive, closing} {
		list = append(list, pceptest.Hex(t, m))
	}
	return list
}

func oneOf(s string, list ...string) bool { return slices.Contains(list, s) }

// isAmbiguous reports whether a layout falls under a limit that the manual states.
func isAmbiguous(l dumptest.Layout) bool {
	isHex := oneOf(l.Spelling, "hex", "quoted hex", "0x word", "pairs", "colons", "C")
	switch endsInNumber := oneOf(l.After, " $size", "\t$size"); {
	case l.Before == "" && isHex && (endsInNumber || oneOf(l.After, ",$size", ",$epoch", " at $clock")): // the line is plain hex, or is but for a letter
		return true
	case l.Spelling == "pairs" && endsInNumber: // which is one more pair
		return true
	case oneOf(l.After, "", " ", ".", " # $size") && l.Spelling == "unpadded base64": // which may be wrapped
		return true
	}
	return oneOf(l.After, "", " ") && l.Spelling == "base64" && l.Cut == "uneven" // four digits are a word
}

// hasTooFewBytes reports whether a layout has a first read that cannot be told from the numbers and quotes beside it.
func hasTooFewBytes(l dumptest.Layout) bool {
	switch l.Spelling {
	case "pairs", "colons":
		return l.Cut == "in the header" && oneOf(l.Before, "", "$line:", "$epoch,$size,")
	case "Go %q", "Python":
		return l.Cut == "in the header" && (l.Before == "" || strings.HasPrefix(l.Before, "{"))
	}
	return false
}

func TestEveryLayoutOfALog(t *testing.T) {
	all, exact := session(t), 0
	for l := range dumptest.Layouts() {
		text := dumptest.Text{Text: l.Log(l.Reads(all)), About: fmt.Sprintf("%+q", l), Messages: all}
		switch {
		case l.Before == "" && l.Spelling == "colons" && l.Cut == "the last byte" && !oneOf(l.After, "", " "): // 20:02:00 is a time
		case isAmbiguous(l) || hasTooFewBytes(l):
			require.NoError(t, text.CheckRule(input.Window))
		default:
			require.NoError(t, text.Check(input.Window))
			exact++
		}
	}
	assert.Greater(t, exact, 30_000)
}

func TestAMessageMayBeCutAnywhere(t *testing.T) {
	m := pceptest.Hex(t, initiate)
	for l := range dumptest.Layouts() {
		if l.Cut != "whole messages" || l.Before != "$time,$line,rx," || isAmbiguous(l) {
			continue
		}
		for at := 1; at < len(m); at++ {
			if at == 1 && oneOf(l.After, ",$size", ",$size,ok", " $size", "\t$size") { // 20,1 are two bytes
				continue
			}
			text := l.Log([][]byte{m, m[:at], m[at:]})
			require.Equal(t, []string{initiate, initiate}, messages(text), text)
		}
	}
}

func TestOtherFieldsBesideTheBytes(t *testing.T) {
	for _, text := range []string{
		"99 | 2007000c0f10\n100| 000800000001",
		"rx 0x2007000c0f10 1767607200\nrx 0x000800000001 1767607201",
		"rx 0x2007000c0f10\n000800000001",
		"rx 32 7 0 12 15 16 crc 0x9e3779b1\nrx 0 8 0 0 0 1 crc 0x3c6ef362",
		`9e3779b1 " \x07\x00\x0c"` + "\n" + `3c6ef362 "\x0f\x10\x00\b\x00\x00\x00\x01"`,
	} {
		assert.Equal(t, []string{closing}, messages(text), text)
	}
}

func TestALogThatStartsInsideAMessage(t *testing.T) {
	end := pceptest.Hex(t, closing)[7:]
	for l := range dumptest.Layouts() {
		hasWords := l.Before != "" || !oneOf(l.After, "", " ", ".", " # $size")
		isPlainHex := l.Before == "$line:" && l.Spelling == "colons"
		if !oneOf(l.Cut, "whole messages", "header, body") || !hasWords || isPlainHex || isAmbiguous(l) {
			continue
		}
		long := session(t)[3]
		text := l.Log(append([][]byte{end}, l.Reads([][]byte{long})...))
		got := messages(text)
		require.Len(t, got, 2, text)
		require.Equal(t, hex.EncodeToString(long), got[1], text)
	}
}

func TestTheStartOfALog(t *testing.T) {
	const lost = "line 1: " + noHeader
	for text, want := range map[string][]string{
		"rx 00000001\nrx " + keepalive:                              {lost, "2 " + keepalive},
		"rx 0000\nrx 0001\nrx " + keepalive:                         {lost, "3 " + keepalive},
		"rx 00000001\ntx " + closing + "\nrx " + keepalive:          {"2 " + closing, lost, "3 " + keepalive},
		"rx 00012007\nrx 000c0f10000800000001\nrx " + keepalive:     {lost, "1 " + closing, "3 " + keepalive},
		"rx 01 20 02 00 04\nrx 20 02 00 04":                         {"1 " + keepalive, lost, "2 " + keepalive},
		"rx 01:20:07:00:0c:0f\nrx 10:00:08:00:00:00:01":             {lost, "1 " + closing},
		"rx [0 1 32 7 0 12 15]\nrx [16 0 8 0 0 0 1]":                {lost, "1 " + closing},
		"rx 00 00 00 01 20 07 00 0c\nrx 0f 10 00 08 00 00 00 01":    {lost, "1 " + closing},
		"rx 2007 n=2\nrx 000c0f10000800000001 n=10":                 {"1 " + closing},
		"7,rx,00000001,\n8,rx," + keepalive + ",":                   {lost, "2 " + keepalive},
		"id 00000001\nrx " + keepalive:                              {"2 " + keepalive},
		"rx 12 messages\nrx " + keepalive:                           {"2 " + keepalive},
		"msg=started level=info\nmsg=IAIABA== level=info":           {"2 " + keepalive},
		`msg="started"` + "\n" + `msg=" \x02\x00\x04"`:              {"2 " + keepalive},
		"7: a = {\n8:  1, 2, 3, 4,\n9: }\n10:  32, 2, 0, 4,\n11: }": {"4 " + keepalive},
	} {
		assert.Equal(t, want, events(text), text)
	}
}

func TestOtherLinesDoNotEndTheSearchForTheNextMessage(t *testing.T) {
	text := "rx 00 00 00 09 00 11 00 09\nlink up\nrx 00 00 00 00 00 00 20 07\nrx 00 0c 0f 10 00 08 00 00\nrx 00 01"
	assert.Equal(t, []string{"line 1: " + noHeader, "3 " + closing}, events(text))
}

func TestOnlyAdjacentBytesAreJoined(t *testing.T) {
	for _, prefix := range dumptest.Prefixes {
		for _, row := range []dumptest.Printer{
			dumptest.Around("  ", dumptest.Each("0x%02x", ", "), ","), dumptest.Around("  ", dumptest.Each("%d", ", "), ","),
			dumptest.Around("  ", dumptest.Each("(byte) 0x%02x", ", "), ","), dumptest.Around("{", dumptest.Each("0x%02x", ","), "},"),
			dumptest.Whole("hop %v"), dumptest.Whole("hop % x"), dumptest.Around("hop ", dumptest.Each("%02x", ":"), ""),
		} {
			// The last two columns spell a Keepalive.
			text := "int hop[] =\n" + prefix(7) + row([]byte{40, 40, 32, 2}) + "\n" + prefix(8) + row([]byte{10, 10, 0, 4})
			assert.Empty(t, messages(text), text)
		}
	}
}

func TestTheFinalOffsetOfADumpIsNoData(t *testing.T) {
	m := pceptest.Hex(t, "200a0014201000080000101905100008"+"4b3ebc20")
	for _, command := range []string{"hexdump -C", "od -Ax -tx1z", "od -Ax -tx1", "od -Ax -tx4 --endian=big"} {
		lines := slices.Collect(strings.Lines(tool(t, m, command)))
		require.Len(t, lines, 3, command)
		for _, prefix := range []string{"pce: ", "10:00:00 ", "Jan  5 10:00:00 pce[7]: "} {
			assert.Equal(t, []string{hex.EncodeToString(m)}, messages(prefix+lines[0]+prefix+lines[1]+prefix+lines[2]), command)
			assert.Equal(t, []string{hex.EncodeToString(m[:16])}, messages(prefix+lines[0]+prefix+lines[2]), command)
		}
	}
}
