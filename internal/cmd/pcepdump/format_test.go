package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/capture"
	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
	"github.com/pcepwire/pcepwire/internal/pceptest"
)

// tool runs a program of Wireshark's, or another that the tests may lack.
func tool(t *testing.T, stdin, name string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		pceptest.Unavailable(t, name)
	}
	cmd := exec.Command(name, args...)
	cmd.Stdin = strings.NewReader(stdin)
	out, err := cmd.Output()
	require.NoError(t, err, name)
	return string(out)
}

func tempFile(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "input")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func gzipOf(t *testing.T, content string) string {
	t.Helper()
	var b strings.Builder
	w := gzip.NewWriter(&b)
	_, err := io.WriteString(w, content)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return b.String()
}

// A file's name starts with the number of messages in it.
func TestOperatorsFiles(t *testing.T) {
	paths, err := filepath.Glob("testdata/*")
	require.NoError(t, err)
	require.Len(t, paths, 12)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			if strings.Contains(path, ".pcap") {
				needTshark(t)
			}
			count, _, _ := strings.Cut(filepath.Base(path), "-")
			got := succeed(t, "", path)
			assert.Equal(t, count, strconv.Itoa(len(titles(got))))
			assert.NotContains(t, got, "!")
		})
	}
}

// The segments of this capture are more than pcepdump keeps, and some of them come late.
func TestTheRestartOfAPCE(t *testing.T) {
	needTshark(t)
	file, err := os.Open(pceptest.Shared(t, "dumps/320800-restart.pcap.gz"))
	require.NoError(t, err)
	defer func() { _ = file.Close() }() // only read
	whole := 0
	for m, err := range capture.Messages(file, pcepPort, func() error { return nil }) {
		if err != nil || !framing.Nests(m.Bytes) {
			require.FailNow(t, "a message is lost", "frame %d: %v", m.Number, err)
		}
		whole++
	}
	assert.Equal(t, 320_800, whole)
}

const closeAsDump = "0000 20 07 00 0c 0f 10 00 08 00 00 00 01\n"

func text2pcap(t *testing.T, dump string) string {
	t.Helper()
	return tempFile(t, tool(t, dump, "text2pcap", "-q", "-F", "pcap", "-T", "4189,4189", "-", "-"))
}

func TestTwoFilesOfText2pcap(t *testing.T) {
	needTshark(t)
	both := tool(t, "", "mergecap", "-a", "-w", "-", text2pcap(t, closeAsDump), text2pcap(t, "0000 20 02 00 04\n"))
	assert.Regexp(t, `^#1 Close, [^#]*#2 Keepalive, [^#]*$`, succeed(t, both))
}

func TestOtherCaptureFormats(t *testing.T) {
	needTshark(t)
	path := text2pcap(t, closeAsDump)
	convert := func(format string) string {
		out := filepath.Join(t.TempDir(), format)
		tool(t, "", "editcap", "-F", format, path, out)
		content, err := os.ReadFile(out)
		require.NoError(t, err)
		return string(content)
	}
	for name, content := range map[string]string{
		"snoop": convert("snoop"), "NetMon": convert("netmon2"), "modified pcap": convert("modpcap"), "gzip": gzipOf(t, convert("pcapng")),
	} {
		assert.Regexp(t, `^#1 Close, 12 bytes, frame 1, `, succeed(t, content), name)
	}
	assert.Regexp(t, `^#1 Close, 12 bytes, frame 1, `, succeed(t, "", tempFile(t, convert("commview-ncf"))), "a format without a magic number")
}

func TestBinaryThatStartsInsideAMessageIsNoCapture(t *testing.T) {
	r := pcepdump("", tempFile(t, string(pceptest.Hex(t, "0f100008 00000001 20020004"))))
	assert.Equal(t, []string{"#1 malformed message, byte 0", "#2 Keepalive, 4 bytes, byte 8"}, titles(r.stdout))
}

func TestATruncatedLogIsNoCapture(t *testing.T) {
	log := strings.Repeat("\x00", 10_000) + "rx 20020004\n"
	assert.Equal(t, "#1 Keepalive, 4 bytes, line 1\n\n", succeed(t, "", tempFile(t, log)))
}

func TestGzippedText(t *testing.T) {
	zipped := gzipOf(t, "rx 20020004\n")
	assert.Equal(t, "#1 Keepalive, 4 bytes, line 1\n\n", succeed(t, "", tempFile(t, zipped)))
	r := pcepdump(zipped[:len(zipped)-4])
	assert.Equal(t, exitBadInput, r.status)
	assert.Contains(t, r.stderr, "unpacking gzip: unexpected EOF")
}

func TestArchivesAreNamed(t *testing.T) {
	var tarred, zipped bytes.Buffer
	require.NoError(t, tar.NewWriter(&tarred).AddFS(os.DirFS("testdata")))
	w := zip.NewWriter(&zipped)
	require.NoError(t, w.AddFS(os.DirFS("testdata")))
	require.NoError(t, w.Close())
	for content, name := range map[string]string{
		tarred.String(): "tar", gzipOf(t, tarred.String()): "tar", zipped.String(): "zip", gzipOf(t, gzipOf(t, "20020004")): "gzip",
		"\xfd7zXZ\x00\x00\x04": "xz", "BZh91AY&SY\x00": "bzip2", "7z\xbc\xaf\x27\x1c\x00\x04": "7z",
	} {
		want := fmt.Sprintf("pcepdump: standard input: this is an archive in the %s format: unpack it first\n", name)
		assert.Equal(t, result{"", want, exitBadInput}, pcepdump(content))
	}
	const zstd = "\x28\xb5\x2f\xfd\x20\x08\x41\x00\x00" + "20020004" // one raw block
	assert.Contains(t, pcepdump(zstd).stderr, "this is compressed with zstd")
}

func TestTLSIsNamed(t *testing.T) {
	assert.Equal(t, result{
		"#1 StartTLS, 4 bytes, byte 0\n\n", "pcepdump: standard input: byte 4: TLS follows StartTLS, and pcepdump does not decrypt it\n", exitBadInput,
	}, pcepdump("\x20\x0d\x00\x04\x16\x03\x01\x00\x02\x01\x00"))
}
