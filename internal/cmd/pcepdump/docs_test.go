package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
)

// TestManual runs the commands of docs/pcepdump.md as they stand there.
func TestManual(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(pceptest.Root(t), "docs", "pcepdump.md"))
	require.NoError(t, err)
	dir := t.TempDir()
	out, err := exec.Command("go", "build", "-buildvcs=false", "-o", dir, ".").CombinedOutput()
	require.NoError(t, err, "%s", out)
	shell := func(t *testing.T, script string, needs ...string) string {
		t.Helper()
		for _, tool := range append(needs, "sh") {
			if _, err := exec.LookPath(tool); err != nil {
				pceptest.Unavailable(t, tool)
			}
		}
		cmd := exec.Command("sh", "-c", script)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "PATH="+dir+string(os.PathListSeparator)+os.Getenv("PATH"))
		out, _ := cmd.Output() // one example is of a failure
		return strings.TrimSpace(string(out))
	}

	t.Run("examples", func(t *testing.T) {
		examples := regexp.MustCompile("(?s)```console\n\\$ (.*?)\n(.*?)\n```").FindAllStringSubmatch(string(manual), -1)
		require.NotEmpty(t, examples)
		for _, e := range examples {
			assert.Equal(t, e[2], shell(t, e[1], "sed", "xxd"), e[1])
		}
	})

	pipeline := regexp.MustCompile("(?s)```sh\n(tshark .*?)\n```").FindSubmatch(manual)
	require.NotNil(t, pipeline)
	for _, hosts := range [][2]string{{"192.0.2.1", "192.0.2.100"}, {"2001:db8::1", "2001:db8::100"}} {
		t.Run("capture from "+hosts[0], func(t *testing.T) {
			pcap, rows := session(t, hosts)
			require.NoError(t, os.WriteFile(filepath.Join(dir, "capture.pcap"), pcap, 0o600))
			assert.Equal(t, strings.TrimSpace(pcepdump(rows).stdout), shell(t, string(pipeline[1]), "tshark", "awk"))
		})
	}
}

// session returns a capture of awkwardly segmented messages, and the rows that it holds.
func session(t *testing.T, hosts [2]string) (pcap []byte, rows string) {
	t.Helper()
	const pcc, pce = 0, 1
	frr := pceptest.Testdata(t, "frr-exchange.tsv")
	var (
		pccOpen, pceOpen, keepalive = frr[0].Bytes, frr[1].Bytes, frr[2].Bytes
		report, endOfSync, create   = frr[4].Bytes, frr[5].Bytes, frr[18].Bytes
		malformed                   = pceptest.Hex(t, "200a000c 2010000c 00000000")
		streams                     = [2][]byte{
			slices.Concat(pccOpen, keepalive, report, endOfSync, malformed, keepalive),
			slices.Concat(pceOpen, keepalive, create),
		}
	)
	pcap = pceptest.Hex(t, "a1b2c3d4 0002 0004 00000000 00000000 0000ffff 00000065") // link type: raw IP
	for i, s := range []struct {
		from, start, end int
		completes        [][]byte
	}{
		{pcc, 0, 2, nil},  // inside a header
		{pce, 0, 20, nil}, // the other side, in between
		{pcc, 2, 40, [][]byte{pccOpen}},
		{pce, 20, 60, [][]byte{pceOpen, keepalive}},
		{pcc, 40, 180, [][]byte{keepalive, report, endOfSync}},
		{pcc, 40, 180, nil},  // again
		{pce, 100, 188, nil}, // ahead of its turn
		{pce, 60, 100, [][]byte{create}},
		{pcc, 180, 196, [][]byte{malformed, keepalive}},
	} {
		from, to := hosts[s.from], hosts[1-s.from]
		ports := [2]uint16{40000, 4189}
		tcp := pack(t, ports[s.from], ports[1-s.from], uint32(1+s.start), uint32(1), uint16(0x5018), uint16(0xffff), uint32(0),
			streams[s.from][s.start:s.end])
		packet := ip(t, netip.MustParseAddr(from), netip.MustParseAddr(to), tcp)
		pcap = append(pcap, pack(t, uint32(i), uint32(0), uint32(len(packet)), uint32(len(packet)), packet)...)
		for _, m := range s.completes {
			rows += fmt.Sprintf("frame %d, %s > %s\t%x\n", i+1, from, to, m)
		}
	}
	return pcap, rows
}

func ip(t *testing.T, from, to netip.Addr, tcp []byte) []byte {
	t.Helper()
	if from.Is6() {
		return pack(t, uint32(6<<28), uint16(len(tcp)), []byte{6, 64}, from.As16(), to.As16(), tcp)
	}
	return pack(t, uint16(0x4500), uint16(20+len(tcp)), uint32(0), []byte{64, 6, 0, 0}, from.As4(), to.As4(), tcp)
}

func pack(t *testing.T, fields ...any) []byte {
	t.Helper()
	var b bytes.Buffer
	for _, f := range fields {
		require.NoError(t, binary.Write(&b, binary.BigEndian, f))
	}
	return b.Bytes()
}
