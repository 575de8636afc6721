package main

import (
	"encoding/hex"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
)

// logOf gives each report of a message a message of its own, and that a line of a log.
func logOf(b *testing.B, sync []byte) string {
	var all message.PCRpt
	require.NoError(b, all.UnmarshalBinary(sync))
	var log strings.Builder
	for i := range all.Reports {
		m, err := (&message.PCRpt{Reports: all.Reports[i : i+1]}).MarshalBinary()
		require.NoError(b, err)
		fmt.Fprintf(&log, "2026-01-05T10:00:00.%04dZ DEBUG read peer=192.0.2.1:4189 data=%x n=%d\n", i, m, len(m))
	}
	return log.String()
}

// BenchmarkSync runs the whole command on 10,000 mixed reports.
func BenchmarkSync(b *testing.B) {
	const messages, reports = 100, 100 * 100
	sync := pceptest.Named(b, pceptest.Testdata(b, "workloads-field.tsv"), "sync-mixed-100")
	for _, c := range []struct {
		name, message string
		args          []string
	}{
		{"binary", string(sync), nil},
		{"hex", hex.EncodeToString(sync) + "\n", nil},
		{"log", logOf(b, sync), nil},
		{"oneline", string(sync), []string{"-oneline"}},
		{"json", string(sync), []string{"-json"}},
		{"expand", string(sync), []string{"-expand"}},
		{"encode", pcepdump(string(sync), "-json").stdout, []string{"-encode"}},
	} {
		b.Run(c.name, func(b *testing.B) {
			text := strings.Repeat(c.message, messages)
			b.ReportAllocs()
			for b.Loop() {
				require.Equal(b, exitOK, run(c.args, strings.NewReader(text), io.Discard, io.Discard))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*reports), "ns/report")
		})
	}
}
