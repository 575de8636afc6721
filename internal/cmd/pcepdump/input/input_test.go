package input_test

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/input"
	"github.com/pcepwire/pcepwire/internal/pceptest"
)

// read returns the bytes of the messages up to the first error.
func read(text string) (all []byte, err error) {
	for m, err := range input.Messages(iotest.OneByteReader(strings.NewReader(text))) {
		if err != nil {
			return all, err
		}
		all = append(all, m.Bytes...)
	}
	return all, nil
}

// events lists the messages, each with its line, and the errors.
func events(text string) (list []string) {
	for m, err := range input.Messages(strings.NewReader(text)) {
		if err != nil {
			list = append(list, err.Error())
		} else {
			list = append(list, strings.TrimSpace(fmt.Sprintf("%d %x %s", m.Line, m.Bytes, m.Name)))
		}
	}
	return list
}

func wide(text string, order binary.AppendByteOrder) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		b = order.AppendUint16(b, unit)
	}
	return string(b)
}

func TestForms(t *testing.T) {
	const want = "2007000c0f10000800000001"
	const commented = "# clôture 🙂\r\n2007000c\r\n0f100008 00000001\r\n"
	for name, text := range map[string]string{
		"binary":             string(pceptest.Hex(t, want)),
		"stream":             want,
		"upper case":         strings.ToUpper(want) + "\n",
		"leading space":      " \n " + want,
		"colons":             "20:07:00:0c:0f:10:\n00:08:00:00:00:01",
		"dashes":             "20-07-00-0C-0F-10-00-08-00-00-00-01",
		"tabs":               "2007000c\t0f100008\t00000001\t# close",
		"0x and commas":      "0x20, 0x07,0X00, 0x0c, 0x0f100008,\n0x00 0x000x00 0x01,",
		"Go":                 "b := []byte{0x20, 0x7, 0x0, 0xc, 0xf, 0x10, 0x0, 0x8, 0x0, 0x0, 0x0, 0x1}",
		"C":                  "static const unsigned char pkt[12] = {\n0x20, 0x07, 0x00, 0x0c, /* ab\n00 cd */\n0x0f10000800000001 };",
		"escaped string":     `"\x20\x07\x00\x0c\x0f\x10" \` + "\n" + `"\x00\x08\x00\x00\x00\x01"`,
		"words like offsets": "2007000c\n0f100008\n0000 00 01\n",
		"mixed widths":       "2007  00 0c\n0f10  00 08\n00000001",
		"comments":           "# a\t20020004\n2007000c # bad\t20020004\n// cafe\n0f100008// 00\n00000001#",
		"Markdown":           "```text\n" + want + "\n```\n",
		"CR":                 "# a\r2007000c\r0f10000800000001\r",
		"no-break space":     "2007000c\u00a00f100008\u200b00000001",
		"UTF-8 mark":         "\ufeff" + commented,
		"Latin-1 comment":    "# cl\xf4ture\n" + want,
		"UTF-16LE":           wide("\ufeff"+commented, binary.LittleEndian),
		"UTF-16BE":           wide("\ufeff"+commented, binary.BigEndian),
		"UTF-16LE, no mark":  wide(" "+commented, binary.LittleEndian),
		"UTF-16BE, no mark":  wide(commented, binary.BigEndian),
		"UTF-32LE":           "\xff\xfe\x00\x00" + wide(wide(want, binary.LittleEndian), binary.LittleEndian),
		"row":                "close\t" + want + "\tcafe 00",
		"row named in hex":   "01\t" + want + "\ta note",
		"Wireshark":          "0000   20 07 00 0c 0f 10 00 08 00 00 00 01\n",
		"Wireshark, text":    "Reassembled TCP (12 bytes):\n0000   20 07 00 0c 0f 10 00 08 00 00 00 01    ···········\n",
		"dump with tabs":     "0000\t20 07 00 0c 0f 10 00 08 00 00 00 01\t ...........\n",
		"dump, edited":       "00000000: 2007 000c 0f10 0008 0000 0001   ..........A\n",
		"dump, commented":    "0000  20 07 00 0c  # header\n\n# body\n0004  0f 10 00 08 00 00 00 01  |........| # close\n000c # end",
		"dump, excerpt":      "2ff0  20 07 00 0c 0f 10 00 08   .......\n2ff8  00 00 00 01  ....",
		"dump, wide gaps":    "0000: 20 07 00 0c   0f 10 00 08   0000 0001    ...........",
		"two dumps":          "0000  20 07 00 0c 0f 10\n0000  00 08 00 00 00 01",
		"0x offsets":         "0x0000  20 07 00 0c 0f 10 00 08\n0x0008  00 00 00 01",
		"0x words":           "0x2007000c\n0x0f100008\n0x0000 0x0001",
		"tcpdump":            "\t0x0000:  2007 000c 0f10 0008 0000 0001\n",
		"Go, in a call":      "0x20, 0x07, 0x00, 0x0c, 0x0f, 0x10, 0x00, 0x08,\n0x00, 0x00, 0x00, 0x01}) // close",
		"long comment":       "#" + strings.Repeat("0", 10000) + "\n" + want + " #" + strings.Repeat("0", 10000),
		"colours":            "\x1b[32m" + want + "\x1b[0m",
		"long indent":        strings.Repeat(" ", 4095) + "0x" + want,
	} {
		got, err := read(text)
		assert.NoError(t, err, name)
		assert.Equal(t, want, hex.EncodeToString(got), name)
	}
}

func TestFormsMayFollowEachOther(t *testing.T) {
	got, err := read("20020004\n0000  20 02 00 04\n2002 0004\n00000000: 2002 0004   ...\nname\t20020004\n20 02 00 04")
	require.NoError(t, err)
	assert.Equal(t, strings.Repeat("20020004", 6), hex.EncodeToString(got))
}

func TestSevenDigitsOfOffsetAreOctal(t *testing.T) {
	assert.Len(t, events("0000000 20 02 00 04\n*\n0000020\n"), 4)
}

func TestEndlessRepeatsOfNoMessageAreSkipped(t *testing.T) {
	assert.Len(t, messages("0000  00 00 00 00\n*\nffffffffffffff00  20 02 00 04"), 2)
}

func TestAFenceMakesNoLog(t *testing.T) {
	assert.Equal(t, []string{"2 20630004", "3 40020004"}, events("```\n20630004\n40020004\n```"))
}

func TestPlainHexThatEndsLikeAHeaderIsWhole(t *testing.T) {
	assert.Equal(t, []string{"1 2007000c0f10000800000020", "3 20020004"}, events("2007000c0f100008000000\n20\n00000000  20 02 00 04"))
}

func TestErrors(t *testing.T) {
	const first = "0000  20 0a 00 20 00 00 00 00\n"
	for text, want := range map[string]string{
		"20020004\r\n\r\n20 0g":                  "line 3: column 5: 'g' is not a hex digit",
		"20020004 2002000\n4":                    "line 1: column 10: an odd number of hex digits (7)",
		"20 2 00 04":                             "line 1: column 4: an odd number",
		"0x20, 0x, 0x00":                         "no digits follow the x",
		"20020004 /* open\n":                     "comment is not closed",
		"{\n  \"version\": 1":                    "this looks like JSON",
		"a\t20020004\nb\t200x":                   "line 2: column 7: no digits",
		"\xff\xfe2\x000\x000":                    "line 1: the text ends in the middle of a UTF-16",
		first + "*":                              "ends after *",
		first + "*\n0013":                        "line 3: offset 0013 does not follow",
		first + "0018  00 00":                    "line 2: offset 0018 does not follow the 8 bytes at offset 0000",
		first + "00 00 00 00":                    "line 2: the line has no offset",
		first + "0008  00 0g 00":                 `line 2: "0g" is neither`,
		first + "0008  36 32      61":            `"61" could be data or the text column`,
		first + "0008  zz":                       `line 2: "zz" is neither`,
		strings.Repeat("20020004", 2000) + "z":   "line 1: column 16001: 'z'",
		"205245435600 2053454e4400 0800 4500 4e": "whole packet",
	} {
		_, err := read(text)
		assert.ErrorContains(t, err, want, "%.60q", text)
	}
}

func TestReadErrorIsKept(t *testing.T) {
	broken := errors.New("broken")
	for _, text := range []string{"20020004\n2002", "\x20\x02\x00\x04\x20\x02"} {
		var errs []error
		for _, err := range input.Messages(io.MultiReader(strings.NewReader(text), iotest.ErrReader(broken))) {
			errs = append(errs, err)
		}
		require.Len(t, errs, 2)
		require.NoError(t, errs[0])
		require.ErrorIs(t, errs[1], broken)
	}
}

func TestABadRowSpoilsNoOther(t *testing.T) {
	assert.Equal(t, []string{"2 20020004 one", "line 3: column 7: 'z' is not a hex digit", "5 2002 cafe", "6 20020004 last"},
		events("# rows\none\t20020004\tnote\nbad\t20zz\n00\ncafe\t2002\nlast\t20020004"))
}

func TestLinesLongerThanTheWindow(t *testing.T) {
	const n = 150_000
	for _, unit := range []string{"20020004", "20 02 00 04 ", "0x200x020x000x04", `\x20\x02\x00\x04`, "32, 2, 0, 4, "} {
		got := events("#" + strings.Repeat("0", 1<<20) + "\n" + strings.Repeat(unit, n) + "\r\n20020004")
		require.Len(t, got, n+1, unit)
		assert.Equal(t, []string{"2 20020004", "3 20020004"}, slices.Compact(got), unit)
	}
	assert.Len(t, events("["+strings.Repeat(`{"id":20,"data":"2007000c0f10000800000001"},`, n/4)+"{}]"), n/4, "minified JSON")
	assert.Equal(t, slices.Repeat([]string{keepalive}, n), messages(strings.Repeat(keepalive, n)+" from the router"))
	assert.Contains(t, events(strings.Repeat("20020004 ", n)+"2z"), "line 1: column 1350002: 'z' is not a hex digit")
	assert.Equal(t, slices.Repeat([]string{"1 20020004"}, n), events("b'"+strings.Repeat(` \x02\x00\x04`, n)+"'"))
}

func TestALogMayHaveHolesOfNULs(t *testing.T) {
	for _, n := range []int{1, 2, 3, 9, 4095, 4096, 1 << 20} {
		hole := strings.Repeat("\x00", n)
		for _, prefix := range []string{"", "10:00:00 rx "} {
			got := events(hole + prefix + "2007000c0f10\n" + strings.Repeat("#\n", 300) + hole + prefix + "000800000001\n")
			assert.Equal(t, []string{"1 " + closing}, got, "%d, %q", n, prefix)
		}
	}
}

func TestBinaryMayStartWithZeros(t *testing.T) {
	for _, start := range []string{"\x00\x00\x00\x01", "\x00\x00\x00 a-name-of-an-lsp", strings.Repeat("\x00", 5000)} {
		var offsets []int64
		for m, err := range input.Messages(strings.NewReader(start + "\x20\x02\x00\x04")) {
			require.NoError(t, err)
			offsets = append(offsets, m.Offset)
		}
		assert.Equal(t, []int64{0, int64(len(start))}, offsets, "%.20q", start)
	}
}

func TestText(t *testing.T) {
	const text = `{"name": "é🙂"}`
	got, err := io.ReadAll(input.Text(strings.NewReader(wide("\ufeff"+text, binary.BigEndian))))
	require.NoError(t, err)
	assert.Equal(t, text, string(got))
	got, err = io.ReadAll(input.Text(strings.NewReader("\xfe\xff\xd8\x00\x00\n\xdc\x00")))
	require.NoError(t, err)
	assert.Equal(t, "\ufffd\n\ufffd", string(got), "lone surrogates")
}

// awkward returns FRR's exchange, then messages whose text column looks like hex,
// a comment or a border, or whose lines repeat.
func awkward(t *testing.T) []byte {
	t.Helper()
	var all []byte
	for _, c := range pceptest.Testdata(t, "frr-exchange.tsv") {
		all = append(all, c.Bytes...)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for _, alphabet := range []string{"\x00", "ab12", "ab ", " ", "#|/*><. \x00", "\x00", "abcdef"} {
		for _, n := range []int{8, 100, 400} {
			all = binary.BigEndian.AppendUint16(append(all, 0x20, 0x63), uint16(4+n))
			for range n {
				all = append(all, alphabet[random.IntN(len(alphabet))])
			}
		}
	}
	return all
}

func tool(t *testing.T, stdin []byte, command string) string {
	t.Helper()
	for stage := range strings.SplitSeq(command, " | ") {
		args := strings.Fields(stage)
		if _, err := exec.LookPath(args[0]); err != nil {
			pceptest.Unavailable(t, args[0])
		}
		cmd := exec.Command(args[0], args[1:]...)
		cmd.Stdin = bytes.NewReader(stdin)
		var err error
		stdin, err = cmd.Output()
		require.NoError(t, err, stage)
	}
	return string(stdin)
}

func TestRealDumps(t *testing.T) {
	all := awkward(t)
	for _, command := range []string{
		"xxd", "xxd -a", "xxd -u -g1", "xxd -g4", "xxd -g0", "xxd -c8", "xxd -c256", "xxd -p", "xxd -i", "xxd -o 8192",
		"hexdump -C", "hexdump -Cv", "od -tx1", "od -Ax -tx1z", "od -Ad -tx1", "od -An -v -tx1",
		"od -Ax -v -tx1 | text2pcap -q -l 147 - - | tshark -r - -x",
	} {
		t.Run(command, func(t *testing.T) {
			cuts := 17
			if strings.Contains(command, "tshark") {
				cuts = 1
			}
			for cut := range cuts {
				want := all[:len(all)-cut]
				got, err := read(tool(t, want, command))
				require.NoError(t, err)
				require.Equal(t, want, got)
			}
		})
	}
}

// Mail and chat squeeze runs of spaces, which hides where the text column starts.
func TestSqueezedDumps(t *testing.T) {
	want := awkward(t)
	for _, command := range []string{"xxd", "hexdump -C"} {
		var text strings.Builder
		for line := range strings.Lines(tool(t, want, command)) {
			fmt.Fprintln(&text, strings.Join(strings.Fields(line), " "))
		}
		got, err := read(text.String())
		require.NoError(t, err, command)
		require.Equal(t, want, got, command)
	}
}

func TestRealDumpsThatAreRefused(t *testing.T) {
	open := pceptest.Testdata(t, "frr-exchange.tsv")[0].Bytes
	for command, want := range map[string]string{
		"xxd -e":                "line 1: the dump has little-endian words",
		"od -x --endian=little": "line 1: the dump has little-endian words",
		"od -Ax -v -tx1 | text2pcap -q -T 4189,4189 - - | tshark -r - -x": "line 1: this is a whole packet",
	} {
		_, err := read(tool(t, open, command))
		assert.ErrorContains(t, err, want, command)
	}
}

type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestMemoryIsConstant(t *testing.T) {
	const size = 4 << 20
	for name, source := range map[string]io.Reader{
		"one line": &endless{text: "0x20, 0x02, 0x00, 0x04, "},
		"one word": &endless{text: "20020004"},
		"one row":  io.MultiReader(strings.NewReader("name\t"), &endless{text: "20020004"}),
		"a repeat": strings.NewReader("0000  20 02 00 04\n*\nffffffff00\n"),
		"a log":    &endless{text: "got 2007000c0f10000800000001\n"},
		"a string": io.MultiReader(strings.NewReader(`rx "`), &endless{text: ` \x02\x00\x04`}),
		"JSON":     &endless{text: `{"data":"IAoAICAQABgAABAZABEACWRlbW8tbHNwMQAAAAcQAAQ="},`},
		"binary":   &endless{text: "\x20\x02\x00\x04"},
	} {
		var before, after runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&before)
		n := 0
		for m, err := range input.Messages(source) {
			if n += len(m.Bytes); n >= size || err != nil {
				runtime.GC()
				runtime.ReadMemStats(&after)
				break
			}
		}
		assert.GreaterOrEqual(t, n, size, name)
		assert.Less(t, after.HeapAlloc, before.HeapAlloc+size*3/4, name)
	}
}
