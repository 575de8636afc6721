package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
)

type result struct {
	stdout, stderr string
	status         int
}

func pcepdump(stdin string, args ...string) result {
	var stdout, stderr strings.Builder
	status := run(args, strings.NewReader(stdin), &stdout, &stderr)
	return result{stdout.String(), stderr.String(), status}
}

// succeed returns the output of a run that must be free of errors.
func succeed(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	r := pcepdump(stdin, args...)
	require.Empty(t, r.stderr)
	require.Equal(t, exitOK, r.status)
	return r.stdout
}

func testdata(t *testing.T, name string) string {
	t.Helper()
	return filepath.Join(pceptest.Root(t), "testdata", name)
}

func titles(tree string) (list []string) {
	for line := range strings.Lines(tree) {
		if strings.HasPrefix(line, "#") {
			list = append(list, strings.TrimSpace(line))
		}
	}
	return list
}

func TestExpandedElementsCanBeEdited(t *testing.T) {
	const report = "200a0028 20100008 00001019 2810001c 00000000 00060001 c0000201 001f0008 %08x c0000209"
	edited := strings.Replace(succeed(t, fmt.Sprintf(report, 100), "-expand"), `"color": 100`, `"color": 200`, 1)
	assert.Equal(t, string(pceptest.Hex(t, fmt.Sprintf(report, 200))), succeed(t, edited, "-encode"))
}

func TestUsage(t *testing.T) {
	assert.Equal(t, usage, succeed(t, "", "-h"))
	for _, args := range [][]string{{"-x"}, {"-json", "-encode"}, {"-expand", "-encode"}, {"-oneline", "-json"}, {"-oneline", "-encode"}, {"-port", "0"}, {"-port", "65536"}} {
		r := pcepdump("", args...)
		assert.Equal(t, exitUsage, r.status)
		assert.Contains(t, r.stderr, usage)
	}
}

func TestABadFileDoesNotStopTheOthers(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("a.bin", pceptest.Hex(t, "20020004 20020004"), 0o600))
	require.NoError(t, os.WriteFile("empty", nil, 0o600))
	r := pcepdump("20020004", "missing", "a.bin", "empty", ".", "-", "-json")
	assert.Equal(t, exitBadInput, r.status)
	assert.Equal(t, []string{
		"#1 Keepalive, 4 bytes, byte 0 of a.bin", "#2 Keepalive, 4 bytes, byte 4 of a.bin",
		"#1 Keepalive, 4 bytes, line 1 of standard input",
	}, titles(r.stdout))
	assert.Regexp(t, `^pcepdump: missing: .+
pcepdump: empty: no PCEP messages
pcepdump: \.: .+
pcepdump: -json: .+ \(flags go before the files\)
$`, r.stderr)
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestPrintsBeforeWaiting(t *testing.T) {
	for first, flag := range map[string]string{"\x20\x02\x00\x04": "-", "20020004\n": "-", "2002 0004\n": "-json", keepaliveJSON: "-encode"} {
		var stdout bytes.Buffer
		var seen string
		wait := readerFunc(func([]byte) (int, error) {
			seen = stdout.String()
			return 0, io.EOF
		})
		require.Equal(t, exitOK, run([]string{flag}, io.MultiReader(strings.NewReader(first), wait), &stdout, io.Discard))
		assert.Regexp(t, `Keepalive|^ \x02\x00\x04$`, seen)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestStopsWhenOutputFails(t *testing.T) {
	for _, line := range []string{"20020004\n", "name\t20020004\n"} {
		endless := readerFunc(func(p []byte) (int, error) { return copy(p, line), nil })
		var stderr strings.Builder
		assert.Equal(t, exitBadInput, run(nil, endless, fullDisk{}, &stderr))
		assert.Contains(t, stderr.String(), "pcepdump: standard output: disk full")
	}
}
