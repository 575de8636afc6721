package fuzz_test

import (
	"bytes"
	"iter"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/capture"
	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/dumptest"
	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/input"
)

// Each target of pcepdump uses its bytes twice: as the content of the messages
// in an input that the seed builds, and as an input by themselves.

// dumpBody bounds that content, to keep each execution cheap.
func dumpBody(data []byte) []byte { return data[:min(len(data), 128)] }

func FuzzDumpText(f *testing.F) {
	report := dumptest.Message(10, 32, []byte("\x00\x00\x10\x19\x00\x11\x00\x04\\\x00'\""))
	for seed := range uint64(40) {
		text := dumptest.NewText(rand.New(rand.NewPCG(seed, 0)), [][]byte{report}, 0).Text
		f.Add(seed, []byte(text[:min(len(text), 400)]))
	}
	f.Add(uint64(0), report)
	f.Fuzz(func(t *testing.T, seed uint64, data []byte) {
		const window = 4 << 10
		messages := [][]byte{report, dumptest.Keepalive, dumptest.Message(10, 32, dumpBody(data))}
		long := 0
		if seed%16 == 0 { // long lines cost most
			long = window
		}
		require.NoError(t, dumptest.NewText(rand.New(rand.NewPCG(seed, 0)), messages, long).CheckRule(window))

		// Whatever text comes before a message, that message is read or something is reported.
		last, count := append(bytes.Clone(data), "\n\nand then 2007000c0f10000800000001\n"...), 0
		read, reported := false, false
		for m, err := range input.MessagesThrough(bytes.NewReader(last), window) {
			require.True(t, err != nil || len(m.Bytes) > 0, "an empty message")
			read = string(m.Bytes) == "\x20\x07\x00\x0c\x0f\x10\x00\x08\x00\x00\x00\x01"
			reported = reported || err != nil || m.Headless || len(m.Bytes) < 4 || int(m.Bytes[2])<<8|int(m.Bytes[3]) != len(m.Bytes)
			if count += len(m.Bytes); count > 1<<16 { // a dump's * may stand for any number of rows
				return
			}
		}
		require.True(t, read || reported || !isASCIIText(data), "the last message is lost in silence")
	})
}

// isASCIIText reports whether data cannot be taken for binary or UTF-16.
func isASCIIText(data []byte) bool {
	return !bytes.ContainsFunc(data[:min(len(data), 8)], func(c rune) bool { return c > '~' || c < ' ' && c != '\n' })
}

func FuzzDumpCapture(f *testing.F) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		listing := dumptest.NewNetwork(random).Run(random, nil).Listing()
		f.Add(seed, []byte(listing[:strings.LastIndexByte(listing[:min(len(listing), 1000)], '\n')+1]))
	}
	f.Fuzz(func(t *testing.T, seed uint64, data []byte) {
		random := rand.New(rand.NewPCG(seed, 0))
		require.NoError(t, dumptest.NewNetwork(random).Run(random, dumpBody(data)).Check(false))

		small := capture.Limits{Bytes: 2 << 10, Held: 4, Flows: 3, SamePorts: 2}
		for _, read := range []iter.Seq2[capture.Message, error]{
			capture.Listed(bytes.NewReader(data)), capture.ListedWithin(bytes.NewReader(data), small),
		} {
			for m, err := range read {
				require.True(t, err != nil || len(m.Bytes) > 0, "an empty message")
			}
		}
	})
}
