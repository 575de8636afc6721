package input_test

import (
	"math/rand/v2"
	"slices"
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
