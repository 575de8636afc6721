package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math/rand/v2"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/dumptest"
	"github.com/pcepwire/pcepwire/internal/pceptest"
)

const (
	pcc, pce      = "192.0.2.1:40000", "192.0.2.100:4189"
	syn, rst, ack = 0x02, 0x04, 0x10
	epoch         = 1767607200 // 2026-01-05T10:00:00Z
)

// A packet is a TCP segment, of which the capture lacks the last cut bytes.
type packet struct {
	from, to string
	flags    uint8
	seq, ack uint32
	data     []byte
	cut      int
}

func pack(order binary.ByteOrder, fields ...any) (b []byte) {
	for _, f := range fields {
		var err error
		if b, err = binary.Append(b, order, f); err != nil {
			panic(err)
		}
	}
	return b
}

func (p packet) ip() []byte {
	from, to, be := netip.MustParseAddrPort(p.from), netip.MustParseAddrPort(p.to), binary.BigEndian
	tcp := pack(be, from.Port(), to.Port(), p.seq, p.ack, []byte{0x50, p.flags, 0xff, 0xff, 0, 0, 0, 0}, p.data)
	if from.Addr().Is6() {
		return pack(be, uint32(6<<28), uint16(len(tcp)), []byte{6, 64}, from.Addr().As16(), to.Addr().As16(), tcp)
	}
	return pack(be, uint16(0x4500), uint16(20+len(tcp)), uint32(0), []byte{64, 6, 0, 0}, from.Addr().As4(), to.Addr().As4(), tcp)
}

const rawIP = 101 // the link type

// pcapOf gives frame n the time epoch + n s + 5 ticks.
func pcapOf(order binary.ByteOrder, magic uint32, packets []packet) string {
	b := pack(order, magic, []uint16{2, 4}, []uint32{0, 0, 0xffff, rawIP})
	for i, p := range packets {
		ip := p.ip()
		b = append(b, pack(order, []uint32{epoch + uint32(i+1), 5, uint32(len(ip) - p.cut), uint32(len(ip))}, ip[:len(ip)-p.cut])...)
	}
	return string(b)
}

func pcap(packets ...packet) string { return pcapOf(binary.LittleEndian, 0xa1b2c3d4, packets) }

func pcapng(packets []packet) string {
	le := binary.LittleEndian
	b := pack(le, []uint32{0x0a0d0d0a, 28, 0x1a2b3c4d, 1}, int64(-1), []uint32{28, 1, 20, rawIP, 0, 20})
	for i, p := range packets {
		ip, micros := p.ip(), (epoch+uint64(i+1))*1e6+5
		padded := slices.Concat(ip, make([]byte, -len(ip)&3))
		n, size := uint32(len(ip)), uint32(32+len(padded))
		b = append(b, pack(le, []uint32{6, size, 0, uint32(micros >> 32), uint32(micros), n, n}, padded, size)...)
	}
	return string(b)
}

func needTshark(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("tshark"); err != nil {
		pceptest.Unavailable(t, "tshark")
	}
}

func TestCaptureFormats(t *testing.T) {
	needTshark(t)
	frr := pceptest.Testdata(t, "frr-exchange.tsv")
	pccOpen, pceOpen, keepalive, report, endOfSync, create := frr[0].Bytes, frr[1].Bytes, frr[2].Bytes, frr[4].Bytes, frr[5].Bytes, frr[18].Bytes
	streams := [2][]byte{slices.Concat(pccOpen, keepalive, report, endOfSync), slices.Concat(pceOpen, keepalive, create)}
	var (
		packets []packet
		rows    string
	)
	for _, s := range []struct {
		from, start, end int
		completes        [][]byte
	}{
		{0, 0, 2, nil},  // inside a header
		{1, 0, 20, nil}, // the other side, in between
		{0, 2, 40, [][]byte{pccOpen}},
		{1, 20, 60, [][]byte{pceOpen, keepalive}},
		{0, 30, 180, [][]byte{keepalive, report, endOfSync}}, // partly again
		{0, 40, 180, nil},                                    // again
		{1, 100, 188, [][]byte{create}},                      // ahead of its turn
		{1, 60, 100, nil},
	} {
		// Two sessions run at once, and the sequence numbers wrap.
		for _, ends := range [][2]string{{pcc, pce}, {"[2001:db8::1]:40000", "[2001:db8::100]:4189"}} {
			p := packet{from: ends[s.from], to: ends[1-s.from], seq: uint32(s.start) - 80, data: streams[s.from][s.start:s.end]}
			packets = append(packets, p)
			for _, m := range s.completes {
				rows += fmt.Sprintf("frame %[1]d, 2026-01-05T10:00:%02[1]d.TICKS, %s > %s\t%x\n", len(packets), p.from, p.to, m)
			}
		}
	}
	want := regexp.MustCompile(`line \d+: `).ReplaceAllString(succeed(t, rows), "")
	micro, nano := strings.ReplaceAll(want, "TICKS", "000005Z"), strings.ReplaceAll(want, "TICKS", "000000005Z")
	assert.Equal(t, micro, succeed(t, pcap(packets...)))
	assert.Equal(t, nano, succeed(t, pcapOf(binary.BigEndian, 0xa1b23c4d, packets)))
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("-w $x;.pcapng", []byte(pcapng(packets)), 0o600))
	assert.Equal(t, micro, succeed(t, "", "--", "-w $x;.pcapng"))
}

func TestCaptureAsJSON(t *testing.T) {
	needTshark(t)
	file := pcap(packet{from: pcc, to: "192.0.2.100:179", data: []byte{0x20, 2, 0, 4}})
	got := succeed(t, file, "-json", "-port", "179")
	assert.JSONEq(t, `{"version": 1, "type": "Keepalive", "message": {},
		"source": {"frame": 1, "time": "2026-01-05T10:00:01.000005Z", "from": "192.0.2.1:40000", "to": "192.0.2.100:179"}}`, got)
	assert.Equal(t, "\x20\x02\x00\x04", succeed(t, got, "-encode"))
	assert.Equal(t, result{"", "pcepdump: standard input: no PCEP messages on TCP port 4189: -port gives another\n", exitBadInput}, pcepdump(file))
}

func TestCaptureWithPartsMissing(t *testing.T) {
	needTshark(t)
	closing := pceptest.Hex(t, "2007000c 0f100008 00000001")
	three := bytes.Repeat(closing, 3)
	part := func(port, start, end int) packet {
		return packet{from: fmt.Sprintf("192.0.2.1:%d", port), to: pce, seq: uint32(100 + start), data: three[start:end]}
	}
	snapped := part(3, 0, 18)
	snapped.cut = 2
	old := part(5, 0, 6)
	old.seq -= 1 << 30
	file := pcap(
		part(1, 6, 24), // starts inside a message
		packet{from: pce, to: "192.0.2.1:1", flags: ack, ack: 124},
		part(2, 0, 18), part(2, 20, 36), // a gap, which the receiver did not have
		packet{from: pce, to: "192.0.2.1:2", flags: ack, ack: 136},
		snapped, part(3, 18, 36),
		part(4, 12, 24), part(4, 0, 12), // the first two have changed places
		packet{from: pce, to: "192.0.2.1:4", flags: ack, ack: 124},
		old, packet{from: "192.0.2.1:5", to: pce, flags: syn, seq: 99 - 24}, part(5, 0, 12), // a new connection with a gap
		part(6, 0, 18), part(6, 18, 36), // the file ends inside the second
	)
	r := pcepdump(file[:len(file)-3])
	assert.Equal(t, exitBadInput, r.status)
	brief := regexp.MustCompile(`pcepdump: standard input: |, 2026\S+| ?192.0.2.1:\d+ > 192.0.2.100:4189|#\d+ |, 12 bytes|pcep: `)
	assert.ElementsMatch(t, strings.Split("Close, frame 1; Close, frame 3; truncated message, frame 3; Close, frame 4; Close, frame 6; "+
		"truncated message, frame 6; Close, frame 7; Close, frame 8; Close, frame 9; truncated message, frame 11; "+
		"Close, frame 14; Close, frame 13; truncated message, frame 14", "; "), strings.Split(brief.ReplaceAllString(strings.Join(titles(r.stdout), "; "), ""), "; "))
	assert.Regexp(t, `^frame 6: .* 4 of 12 bytes
frame 6,: the capture has 16 of the segment's 18 bytes: .*snap length.*
frame 1,: the capture lacks the start of this message.*mergecap
frame 3: .* 6 of 12 bytes
frame 4,: the capture lacks the 2 bytes before this segment
frame 11: .* 6 of 12 bytes
frame 13,: the capture lacks the 24 bytes before this segment
frame 14: .* 6 of 12 bytes
the capture ends inside a message.*mergecap
tshark failed .*: The capture appears to have been cut short.*
$`, brief.ReplaceAllString(r.stderr, ""))
}

func TestCaptureThatLacksItsLastBytes(t *testing.T) {
	needTshark(t)
	r := pcepdump(pcap(
		packet{from: pcc, to: pce, flags: ack, seq: 1, data: []byte{0x20, 2, 0, 4}},
		packet{from: pce, to: pcc, flags: ack, ack: 81},
	))
	assert.Equal(t, exitBadInput, r.status)
	assert.Equal(t, "pcepdump: standard input: frame 2, "+pcc+" > "+pce+": the capture lacks the last 76 bytes, which this frame shows were sent\n", r.stderr)
}

func TestASnapLengthIsNamedWhereverItCuts(t *testing.T) {
	needTshark(t)
	const (
		pcc6, pce6 = "[2001:db8::1]:40000", "[2001:db8::100]:4189"
		inHeader   = "frame 1 is cut before the end of its TCP header, and all such frames are skipped"
	)
	for name, c := range map[string]struct {
		from, to string
		cut      int
		want     string
	}{
		"IPv6, as 68 does on Ethernet": {pcc6, pce6, 4 + 6, inHeader},
		"IPv6, before the ports":       {pcc6, pce6, 4 + 20, inHeader},
		"IPv4, between the ports":      {pcc, pce, 4 + 18, inHeader},
		"IPv4, after the header":       {pcc, pce, 4, "frame 1, " + pcc + " > " + pce + ": the capture has 0 of the segment's 4 bytes"},
	} {
		p := packet{from: c.from, to: c.to, flags: ack, data: dumptest.Keepalive, cut: c.cut}
		want := "pcepdump: standard input: " + c.want + ": capture again without a snap length (tcpdump -s 0)\n"
		assert.Equal(t, result{"", want, exitBadInput}, pcepdump(pcap(p, p)), name)
	}
	other := packet{from: pcc6, to: "[2001:db8::100]:179", data: dumptest.Keepalive, cut: 4 + 6}
	assert.Contains(t, pcepdump(pcap(other)).stderr, "-port gives another")
}

func TestCaptureThatIsReorderedAndReset(t *testing.T) {
	needTshark(t)
	stream := pceptest.Hex(t, "2007000c 0f100008 00000001 20020004")
	got := succeed(t, pcap(
		packet{from: pcc, to: pce, flags: ack, seq: 8, data: stream[8:12]},
		packet{from: pcc, to: pce, flags: ack, seq: 0, data: stream[:8]},
		packet{from: pcc, to: pce, flags: ack, seq: 12, data: stream[12:]},
		packet{from: pcc, to: pce, flags: rst | ack, seq: 16, data: []byte("Reset cause")},
	))
	assert.Regexp(t, `^#1 Close, 12 bytes, frame 1, [^#]*#2 Keepalive, 4 bytes, frame 3, [^#]*$`, got)
}

func TestCaptureWithoutTshark(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	r := pcepdump(pcap())
	assert.Equal(t, exitBadInput, r.status)
	assert.Regexp(t, "^pcepdump: standard input: reading a capture needs tshark .*install the package tshark.*\n$", r.stderr)
}

func TestCaptureThatCannotBeRead(t *testing.T) {
	needTshark(t)
	var stderr strings.Builder
	assert.Equal(t, exitBadInput, run(nil, io.MultiReader(strings.NewReader(pcap()), iotest.ErrReader(os.ErrClosed)), io.Discard, &stderr))
	assert.Equal(t, "pcepdump: standard input: file already closed\n", stderr.String())
}

// The capture stays open, so only a message that is printed at once ends the run.
func TestLiveCaptureIsPrintedAtOnce(t *testing.T) {
	needTshark(t)
	live, w := io.Pipe()
	defer time.AfterFunc(time.Minute, func() { _ = w.Close() }).Stop()
	var stderr strings.Builder
	file := pcap(packet{from: pcc, to: pce, data: []byte{0x20, 2, 0, 4}})
	assert.Equal(t, exitBadInput, run(nil, io.MultiReader(strings.NewReader(file), live), fullDisk{}, &stderr))
	assert.Contains(t, stderr.String(), "standard output: disk full")
	_, err := w.Write(nil)
	require.NoError(t, err, "the run waited for the end of the capture")
	require.NoError(t, w.Close())
}

// Wireshark's export of the PCEP packets has no SYNs, and each session reuses the ports.
func TestTwoHundredRoutersThatFlap(t *testing.T) {
	needTshark(t)
	network := dumptest.Network{Routers: 200, Sessions: 5, Reports: 4}
	var packets []packet
	want := map[string]int{}
	for _, s := range network.Run(rand.New(rand.NewPCG(1, 2)), nil).Segments {
		p := packet{from: s.From + ":4189", to: s.To + ":4189", flags: s.Flags, seq: s.Seq, ack: s.Ack, data: s.Data}
		packets = append(packets, p)
		want[fmt.Sprintf("%d bytes, frame %d, %s > %s", len(p.data), len(packets), p.from, p.to)] = 1
	}
	require.Len(t, want, 8000)
	got, numberTypeAndTime := map[string]int{}, regexp.MustCompile(`^#\d+ \w+, |2026-\S+ `)
	for _, title := range titles(succeed(t, "", tempFile(t, pcap(packets...)))) {
		got[numberTypeAndTime.ReplaceAllString(title, "")]++
	}
	assert.Equal(t, want, got)
}

func TestTheUsersPreferencesChangeNothing(t *testing.T) {
	needTshark(t)
	profile := t.TempDir()
	t.Setenv("WIRESHARK_CONFIG_DIR", profile)
	require.NoError(t, os.WriteFile(filepath.Join(profile, "preferences"),
		[]byte("ip.defragment: FALSE\nip.tso_support: FALSE\nframe.generate_epoch_time: FALSE\nip.check_checksum: TRUE\n"), 0o600))

	closing := pceptest.Hex(t, "2007000c 0f100008 00000001")
	offloaded, whole := packet{from: pcc, to: pce, data: closing}.ip(), packet{from: pcc, to: pce, seq: 12, data: closing}.ip()
	offloaded[3] = 0 // the length is left to the network card
	first, second := slices.Clone(whole[:44]), slices.Concat(whole[:20], whole[44:])
	first[3], first[6] = byte(len(first)), 0x20 // more fragments
	second[3], second[7] = byte(len(second)), 3 // at 24 bytes
	file := pcap()
	for _, ip := range [][]byte{offloaded, first, second} {
		file += string(pack(binary.LittleEndian, []uint32{epoch, 5, uint32(len(ip)), uint32(len(ip))}, ip))
	}
	const rest = ", 2026-01-05T10:00:00.000005Z, " + pcc + " > " + pce
	assert.Equal(t, []string{"#1 Close, 12 bytes, frame 1" + rest, "#2 Close, 12 bytes, frame 3" + rest}, titles(succeed(t, file)))
}

// Later versions of tshark have dropped frame.generate_epoch_time, and stop if it is set.
func TestAPreferenceThatTsharkRefusesIsLeftOut(t *testing.T) {
	needTshark(t)
	installed, err := exec.LookPath("tshark")
	require.NoError(t, err)
	if _, err := exec.LookPath("sh"); err != nil {
		pceptest.Unavailable(t, "sh")
	}
	const script = `#!/bin/sh
case "$*" in *frame.generate_epoch_time*)
	echo 'tshark: -o flag "frame.generate_epoch_time:TRUE" specifies obsolete preference' >&2
	exit 1
esac
exec %q "$@"
`
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "tshark"), fmt.Appendf(nil, script, installed), 0o700))
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	assert.Contains(t, succeed(t, pcap(packet{from: pcc, to: pce, data: dumptest.Keepalive})), "#1 Keepalive, 4 bytes, frame 1, 2026")
}
