package input_test

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/dumptest"
	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/input"
	"github.com/pcepwire/pcepwire/internal/pceptest"
)

const (
	keepalive = "20020004"
	closing   = "2007000c0f10000800000001"
	initiate  = "200c004c211200140000000000000001001c00040000000120100018000000090011000964656d6f2d6c7370310000000412000c" +
		"c0000201c000020907100010240c10010c35b000c0000209"
)

func TestPastes(t *testing.T) {
	for name, want := range map[string][]string{
		"base64": {"1 " + initiate}, "go-percent-v": {"1 " + initiate}, "java-array": {"1 " + initiate},
		"junos-trace": {"1 " + initiate}, "netty-table": {"4 " + initiate}, "opendaylight-log": {"1 " + initiate},
		"python-bytes":               {"1 " + initiate},
		"hex-between-prose":          {"3 " + keepalive, "7 " + initiate},
		"wireshark-follow-both-ways": {"1 " + initiate, "6 " + keepalive, "7 " + keepalive},
		"tcpdump-x": {"line 1: this is a whole packet, which starts with an Ethernet or IP header: " +
			"give pcepdump the capture file (tcpdump -w), or copy only the PCEP layer"},
	} {
		text, err := os.ReadFile(filepath.Join("testdata", name+".txt"))
		require.NoError(t, err)
		assert.Equal(t, want, events(string(text)), name)
	}
}

var pairs, base64Std = dumptest.Whole("% x"), base64.StdEncoding.EncodeToString

func messages(text string) (list []string) {
	for m, err := range input.Messages(strings.NewReader(text)) {
		if err != nil {
			list = append(list, err.Error())
		} else {
			list = append(list, hex.EncodeToString(m.Bytes))
		}
	}
	return list
}

func TestEveryNotationOfRealMessages(t *testing.T) {
	everyNotation(t, slices.Concat(pceptest.Testdata(t, "frr-exchange.tsv"), pceptest.Samples(t), pceptest.Testdata(t, "workloads-field.tsv"),
		pceptest.Testdata(t, "p2mp-cases.tsv")))
}

func TestEveryNotationOfTheCorpus(t *testing.T) { everyNotation(t, pceptest.Corpus(t)) }

func TestEveryNotationOfPolasExchange(t *testing.T) {
	text, err := os.ReadFile(pceptest.Shared(t, "pola-exchange.tsv"))
	require.NoError(t, err)
	var cases []pceptest.Case
	for line := range strings.Lines(string(text)) {
		if columns := strings.Fields(line); len(columns) > 1 && line[0] != '#' {
			cases = append(cases, pceptest.Case{Name: columns[0], Bytes: pceptest.Hex(t, columns[1])})
		}
	}
	everyNotation(t, cases)
}

func everyNotation(t *testing.T, cases []pceptest.Case) {
	t.Helper()
	cases = slices.DeleteFunc(cases, func(c pceptest.Case) bool {
		b := c.Bytes // of a type that IANA lists, and whole
		return len(b) < 4 || len(b) > 1500 || b[0] != 0x20 || b[1] > 13 || int(b[2])<<8|int(b[3]) != len(b)
	})
	require.Greater(t, len(cases), 20)
	for name, p := range dumptest.Notations {
		t.Run(name, func(t *testing.T) {
			var log string
			var want []string
			for _, c := range cases {
				want = append(want, hex.EncodeToString(c.Bytes))
				require.Equal(t, want[len(want)-1:], messages(p(c.Bytes)), p(c.Bytes))
				log += p(c.Bytes) + "\n"
			}
			require.Equal(t, want, messages(log))
			require.Equal(t, []string{initiate, keepalive, closing}, messages(p(pceptest.Hex(t, initiate+keepalive+closing))))
		})
	}
}

// Wherever a message is cut, or whichever byte it loses or has changed, it is
// reported and its neighbours are read.
func TestDamageIsNeverSkipped(t *testing.T) {
	good := pceptest.Hex(t, initiate)
	for name, p := range dumptest.Notations {
		t.Run(name, func(t *testing.T) {
			check := func(damaged []byte) []string {
				text := "Log of a session\n" + p(good) + "\n" + p(damaged) + "\n" + p(good) + "\n" + p(pceptest.Hex(t, keepalive))
				got := messages(text)
				require.Greater(t, len(got), 3, "%x\n%s", damaged, text)
				require.Equal(t, []string{initiate, initiate, keepalive}, slices.Concat(got[:1], got[len(got)-2:]), text)
				return got[1 : len(got)-2]
			}
			for i := range good {
				if i >= 4 {
					got := check(good[:i])
					require.Len(t, got, 1)
					if got[0] != initiate[:2*i] { // a short last word could as well be prose
						require.True(t, (strings.HasPrefix(name, "base64") || name == "long words") && strings.HasPrefix(initiate[:2*i], got[0]), "%d: %s", i, got)
					}
				}
				if i < 8 && (name == "Rust {:#?}" || name == "Java, casts" || name == "four a row") {
					continue // a line this short shows too little of a damaged header
				}
				changed := bytes.Clone(good)
				changed[i] ^= 0x9b
				assert.NotContains(t, check(changed), initiate)
				assert.NotContains(t, check(slices.Delete(bytes.Clone(good), i, i+1)), initiate)
			}
		})
	}
}

func TestCauses(t *testing.T) {
	const odd = "an odd number of hex digits (23): a digit is missing, or a byte is split"
	for text, want := range map[string]string{
		"rx " + closing[:23]:                             "line 2: column 4: " + odd,
		"rx " + closing[:2] + closing[3:]:                "line 2: column 4: " + odd,
		"rx 2007000c0f100008000O0001":                    "line 2: column 23: 'O' is not a hex digit",
		"rx 20 07 00 0c 0f 10 0 08 00 00 00 01":          `line 2: column 22: "0" is not a byte like those before it`,
		"rx 20 07 00 0c 0f 10 00 08 00 00 00 0l":         `line 2: column 37: "0l" is not a byte like those before it`,
		"rx [32 7 0 12 15 16 0 8 0 300 0 1]":             `line 2: column 27: "300" is not a byte like those before it`,
		`rx b' \x07\x00\x0c\x0f\x10\x00\x08\xzz\x00'`:    "line 2: column 35: `\\xzz` is not an escape",
		"rx 00 00 00 09 00 11 00 09\nrx 64 65 6d 6f":     "line 2: these bytes start with no PCEP header, and are skipped up to the next one",
		"rx <Buffer 20 07 00 0c 0f 10 ... 6 more>":       "2 2007000c0f10",
		"rx 2007000c0f10... (12 bytes)":                  "2 2007000c0f10",
		"é rx 2007000c0f100008000O0001":                  "line 2: column 25: 'O' is not a hex digit",
		"rx 0x" + closing[:23]:                           "line 2: column 6: " + odd,
		"rx [32, 7, 0, 12, 15, 16, 0, 8, -129, 0, 0, 1]": `line 2: column 33: "-129" is not a byte like those before it`,
		`rx " \u0007\u0000\f\u000f\u0010\u0000\b\ufffd"`: "line 2: column 40: U+FFFD is not a byte: log the bytes as hex or base64, not as text",
		"rx [32, 7, 0, 12, 15, 16, 0, 8, 0, 0, 0, 1?]":   `line 2: column 43: "?" does not belong in a number`,
		"rx 4007000c0f10000800000001":                    "2 4007000c0f10000800000001",
	} {
		last := fmt.Sprintf("%d %s", 3+strings.Count(text, "\n"), closing)
		assert.Equal(t, []string{"1 " + closing, want, last}, events("rx "+closing+"\n"+text+"\nrx "+closing), text)
	}
}

func TestACutMessageTakesNothingFromOtherText(t *testing.T) {
	cut := pceptest.Hex(t, initiate[:len(initiate)-8])
	for _, text := range []string{
		dumptest.Whole("rx %x\nid 12345678")(cut),
		dumptest.Whole("rx %x\nrx 12345678 is the session")(cut),
		dumptest.Whole("rx % x\nid 01 02 03 04 05 06 07 09")(cut),
		dumptest.Whole("rx % x 72 bytes")(cut),
		dumptest.Whole("rx % x 10.0.0.1")(cut),
		dumptest.Whole("rx %d\npeer [192 0 2 77]")(cut),
		dumptest.Whole("rx %d\n192 0 2 77")(cut),
		dumptest.Whole("rx %q\nstate \"Idle\"")(cut),
		dumptest.Whole(`{"level":"info","data":"%x"}` + "\n" + `{"level":"info","xid":"deadbeef"}`)(cut),
	} {
		assert.Equal(t, []string{hex.EncodeToString(cut), keepalive}, messages(text+"\nrx "+keepalive), text)
	}
}

func TestAWrongCharacterInTheHeadersIsReported(t *testing.T) {
	for _, p := range []dumptest.Printer{dumptest.Whole("%x"), dumptest.Whole("%#x"), pairs, dumptest.Each("%02x", ":"), base64Std, dumptest.Each(`\x%02x`, "")} {
		good := p(pceptest.Hex(t, initiate))
		for i := range len(p(pceptest.Hex(t, initiate[:16]))) {
			for _, wrong := range []string{"", "?"} {
				text := `rx "` + good[:i] + wrong + good[i+1:] + `"`
				got := messages("rx " + closing + "\n" + text + "\nrx " + closing)
				require.Greater(t, len(got), 2, text)
				assert.Equal(t, []string{closing, closing}, []string{got[0], got[len(got)-1]}, text)
			}
		}
	}
}

func TestLogsThatAreRead(t *testing.T) {
	long := "200a0100201000fc" + strings.Repeat("00", 248)
	const experimental, open = "20e0000ce010000801000003", "2001000c0110000820051e01"
	for text, want := range map[string][]string{
		dumptest.Notations["four a row"](pceptest.Hex(t, long)): {long},
		"ports 32 1 4 8 up\nports 32 1 4 8 up\nrx " + closing:   {closing},
		"rx " + experimental: {experimental},
		"rx 20 02 00 04 to 10.0.0.1\nrx 20 02 00 04 len 20":             {keepalive, keepalive},
		"DEBUG\t" + closing + "\nINFO\tclosed\nDEBUG\tdata " + closing:  {closing, closing},
		"INFO\t2001:db8::1 up\nINFO\t203.0.113.1\nDEBUG\trx " + closing: {closing},
		// The end of this Open could start a message, so it is held back.
		"[\n" + dumptest.Rows(1, "%[2]s,", dumptest.Each("%d", ""))(pceptest.Hex(t, open)) + "]\n2026-01-05 10:00:00 up": {open},
	} {
		assert.Equal(t, want, messages(text), text)
	}
	assert.Equal(t, []string{"1 " + closing + " DEBUG", "2 " + closing}, events("DEBUG\t"+closing+"\nINFO\trx "+closing))
}

func TestDigitsBeforeAMessage(t *testing.T) {
	for _, label := range []string{"20260105 ", "20260105 100000 ", "7:", "20:", "1234:", "2010: ", "    20\t", "093000 ", "123456789012 ", "76 "} {
		assert.Equal(t, []string{closing, keepalive}, messages(label+closing+"\n"+label+keepalive), label)
	}
	// These could be the end of a message or a damaged one, so they are not passed over.
	for _, text := range []string{"00 00 00 01 20 02 00 04", "rx 00 00 00 01 20 02 00 04", "20020000 20020004", "40020004 20020004",
		"c0000209 20020004", "7\t0000000100000002\n8\t20020004", "rx 000000010000000220020004"} {
		got := messages(text)
		require.Len(t, got, 2, text)
		assert.Equal(t, keepalive, got[1], text)
	}
	assert.Equal(t, []string{"1 " + keepalive + " 4", "2 " + closing + " 12"}, events("4\t"+keepalive+"\n12\t"+closing))
}

func TestLiteralsAreJoinedOnlyInsideAMessage(t *testing.T) {
	for _, text := range []string{`log("20020004" "12345678")`, `log(" \x02\x00\x04" + "up")`, `log("20" + "02" '0004')`} {
		assert.Equal(t, []string{keepalive}, messages(text), text)
	}
}

// BenchmarkWorst shows that time is linear: a shape has the same speed at either size.
func BenchmarkWorst(b *testing.B) {
	for _, unit := range []string{"20 ", "32,", `"`, `' "`, "IA-", `"20" `, "20020004z ", "0f100008 ", "20\n"} {
		for _, size := range []int{120_000, 1_200_000} {
			text := "word " + strings.Repeat(unit, size/len(unit))
			b.Run(fmt.Sprintf("%q/%d", unit, size), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					messages(text)
				}
			})
		}
	}
}

func TestHexThatLooksLikeATime(t *testing.T) {
	for _, text := range []string{"20:02:00 04", "20:02:00\n04", "2002-00-04", "20:02:00 20 02 00 04", "20:15:33 20020004"} {
		assert.Equal(t, []string{keepalive}, messages(text), text)
	}
}

func TestTwoDamagedMessagesAreTwoErrors(t *testing.T) {
	for _, prefix := range []string{"", "rx "} {
		got := events(prefix + closing[:23] + "\n" + prefix + closing[:21] + "\n" + prefix + closing)
		require.Len(t, got, 3, got)
		assert.Contains(t, got[0], "line 1: ")
		assert.Contains(t, got[1], "line 2: ")
	}
}

func TestAShortLineOfPlainHexSwallowsNoOther(t *testing.T) {
	for n := 8; n < len(initiate); n += 2 {
		assert.Equal(t, []string{"1 " + initiate[:n], "2 " + initiate, "3 " + closing}, events(initiate[:n]+"\n"+initiate+"\n"+closing))
	}
}

func TestLaterDamageLosesNoMessageOfALog(t *testing.T) {
	for _, p := range []dumptest.Printer{dumptest.Whole("%x\n"), hex.Dump} {
		got := messages("log\n" + p(pceptest.Hex(t, initiate[:40])) + p(pceptest.Hex(t, closing)) + "20\n2")
		assert.Equal(t, []string{initiate[:40], closing}, got[:2])
	}
}

func TestRarerSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"unsigned char any_type[] = {0x20, 0x63, 0x00, 0x04};": "20630004",
		`rx " \a\x00\f\x0f\x10\x00\b\x00é\'"`:                  "2007000c0f10000800c3a927",
		"rx 20 02 00 04 10:20:30":                              keepalive,
	} {
		assert.Equal(t, []string{want}, messages(text), text)
	}
}

func TestSeveralMessagesInALine(t *testing.T) {
	assert.Equal(t, []string{"1 " + closing, "1 " + keepalive, "1 " + keepalive},
		events(`[{"rx":"`+closing+`"},{"tx":"IAIABA=="},{"rx":[32,2,0,4]}]`))
}

func TestFollowStreamWithInterleavedSides(t *testing.T) {
	for name, text := range map[string]string{
		"hex dump":     "00000000  20 07 00 0c 0f 10 00 08   .......\n    00000000  20 02 00 04   ...\n00000008  00 00 00 01  ....\n",
		"same offsets": "    00000000  20 07 00 0c\n00000000  20 02\n00000002  00 04\n    00000004  0f 10 00 08 00 00 00 01\n",
		"C arrays": "char peer0_0[] = { /* Packet 4 */\n0x20, 0x07, 0x00, 0x0c, 0x0f, 0x10, 0x00, 0x08 };\n" +
			"char peer1_0[] = { /* Packet 6 */\n0x20, 0x02, 0x00, 0x04 };\nchar peer0_1[] = { /* Packet 7 */\n0x00, 0x00, 0x00, 0x01 };\n",
		"tshark, raw": "=====\nFollow: tcp,raw\nFilter: tcp.stream eq 0\nNode 0: 192.0.2.1:40000\nNode 1: 192.0.2.9:4189\n" +
			"2007000c0f100008\n\t20020004\n00000001\n=====\n",
	} {
		assert.Equal(t, []string{keepalive, closing}, messages(text), name)
	}
}

func TestProseHasNoMessages(t *testing.T) {
	text := `Session log
Jan 20 02:00:04 peer 2001:0db8:0110:0008::1 up, 20 02 routes, MAC 20:0a:95:9d:68:16, AS 2002
2002-00-04
2026-01-05 10:00:00
On 20040112 the "IANA" said: face it, 32 is a bad idea; 20 10 5 2 1
deadbeef
10 20 30 40 50 60 70 80 90
0123456789abcdef0123456789abcdef01234567
* a list
IAB, IAwake, ' quoted '
`
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		id := fmt.Appendf(nil, "%016x%016x", random.Uint64(), random.Uint64())
		text += fmt.Sprintf("trace=%s span=%d token=%s\n", id, random.Uint64(), base64Std(pceptest.Hex(t, string(id))))
	}
	assert.Empty(t, events(text))
}

func BenchmarkMessages(b *testing.B) {
	report := pceptest.Named(b, pceptest.Samples(b), "report-autobw")
	for name, p := range map[string]dumptest.Printer{
		"binary": dumptest.Whole("%s"), "hex": dumptest.Whole("%x\n"), "pairs": dumptest.Whole("% x\n"), "dump": hex.Dump, "rows": dumptest.Whole("name\t%x\n"),
		"log": dumptest.Around("", dumptest.Notations["hex word"], "\n"), "Junos": dumptest.Notations["Junos"], "base64": dumptest.Around("", base64Std, "\n"),
	} {
		text := strings.Repeat(p(report), 1000)
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				for _, err := range input.Messages(strings.NewReader(text)) {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}

// Text is spliced from all notations at random. Whatever comes of it, frames are
// not empty, and the last line's message is not lost.
func TestSplicedTextIsSurvived(t *testing.T) {
	pieces := []string{"\n", "\n", "\t", " ", "'", `"`, `\`, ",", "-", ":", "0x", "16#", "(byte)", "=", "é", "\xff", "*\n", "0000 "}
	var texts []string
	for _, name := range slices.Sorted(maps.Keys(dumptest.Notations)) {
		texts = append(texts, dumptest.Notations[name](pceptest.Hex(t, initiate)))
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		text := "log\n"
		for range random.IntN(8) {
			from := texts[random.IntN(len(texts))]
			from = from[random.IntN(len(from))*random.IntN(2):]
			text += from[:random.IntN(len(from))] + pieces[random.IntN(len(pieces))]
		}
		got := messages(text + "\nand then " + initiate)
		require.NotContains(t, got, "", "%q", text)
		require.Contains(t, got, initiate, "%q", text)
	}
}
