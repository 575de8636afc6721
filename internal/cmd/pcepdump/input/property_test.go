package input_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/dumptest"
	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/input"
	"github.com/pcepwire/pcepwire/internal/pceptest"
)

func TestNoByteOfATextIsLostInSilence(t *testing.T) {
	samples := [][]byte{dumptest.Keepalive, dumptest.Keepalive, dumptest.Message(10, 32, []byte("\x00\\\x00\\x00\"'\xa0\x85\xc3\xa9"))}
	for _, c := range slices.Concat(pceptest.Samples(t), pceptest.Testdata(t, "workloads-field.tsv")) {
		if len(c.Bytes) < 600 {
			samples = append(samples, c.Bytes)
		}
	}
	for seed := range uint64(4000) {
		window := 4 << 10
		if seed%500 == 0 {
			window = input.Window
		}
		text := dumptest.NewText(rand.New(rand.NewPCG(seed, 0)), samples, window)
		require.NoError(t, text.Check(window), "seed %d", seed)
	}
}

// A name in a message can spell another message, which the text column of a dump then shows.
func TestATextColumnHoldsNoMessage(t *testing.T) {
	const window = 4 << 10
	for name, printer := range dumptest.Notations {
		for _, spelled := range []string{"20 0a 00 04", "20020004", "IAIABA==", `\x20\x02\x00\x04`, "2007000c0f10000800000001"} {
			for indent := range 16 {
				m := dumptest.Message(10, 32, []byte(strings.Repeat("\x00", indent)+" "+spelled+" "))
				text := dumptest.Text{Messages: [][]byte{m, m}}
				for line := range strings.Lines(printer(slices.Concat(m, m))) {
					text.Text += dumptest.Prefixes["syslog"](1) + line
				}
				text.About = name + ":\n" + text.Text
				if name == "C string" || name == "Python, lines" { // their rows are text, and may be reported instead
					require.NoError(t, text.CheckRule(window))
				} else {
					require.NoError(t, text.Check(window))
				}
			}
		}
	}
}
