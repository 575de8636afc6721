package interop_test

import (
	"bytes"
	"encoding/binary"
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
)

// capture returns a pcap file of one TCP stream to port 4189, a segment for each frame.
func capture(frames [][]byte) []byte {
	const linkTypeIPv4, headers = 228, 40
	be := binary.BigEndian
	var b []byte
	words := func(values ...uint32) {
		for _, v := range values {
			b = be.AppendUint32(b, v)
		}
	}
	words(0xa1b2c3d4, 2<<16|4, 0, 0, 1<<16, linkTypeIPv4)
	seq := uint32(1)
	for i, frame := range frames {
		size := uint32(headers + len(frame))
		words(uint32(i), 0, size, size)
		words(0x45<<24|size, 0, 64<<24|6<<16, 0x7f000002, 0x7f000001) // IPv4; tshark checks no checksum
		words(4189<<16|4189, seq, 1, 0x5018ffff, 0)                   // TCP, with PSH and ACK
		b = append(b, frame...)
		seq += uint32(len(frame))
	}
	return b
}

// A node is a protocol or a field in tshark's PDML output.
type node struct {
	Name     string `xml:"name,attr"`
	Show     string `xml:"show,attr"`
	ShowName string `xml:"showname,attr"`
	Children []node `xml:",any"`
}

// A dissection is what tshark makes of one message.
type dissection struct {
	fields fields
	// complaints are its marks for malformed packets, and its expert information.
	complaints []string
}

func (d *dissection) collect(n node) {
	if name, ok := strings.CutPrefix(n.Name, "pcep."); ok {
		value := n.Show
		if digits, ok := strings.CutPrefix(value, "0x"); ok {
			if v, err := strconv.ParseUint(digits, 16, 64); err == nil {
				value = strconv.FormatUint(v, 10)
			}
		}
		d.fields[name] = append(d.fields[name], value)
	}
	if n.Name == "_ws.malformed" || n.Name == "_ws.expert" {
		d.complaints = append(d.complaints, n.ShowName)
	}
	for _, child := range n.Children {
		d.collect(child)
	}
}

// dissect runs tshark once over all frames.
func dissect(t *testing.T, frames [][]byte) []dissection {
	t.Helper()
	if _, err := exec.LookPath("tshark"); err != nil {
		pceptest.Unavailable(t, "tshark")
	}
	dir := t.TempDir()
	file := filepath.Join(dir, "pcep.pcap")
	require.NoError(t, os.WriteFile(file, capture(frames), 0o600))

	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "tshark", "-n", "-r", file, "-T", "pdml")
	cmd.Env = append(os.Environ(), "WIRESHARK_CONFIG_DIR="+dir) // not the user's preferences
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	require.NoError(t, err, "%s", &stderr)

	var pdml struct {
		Packets []node `xml:"packet"`
	}
	require.NoError(t, xml.Unmarshal(out, &pdml))
	require.Len(t, pdml.Packets, len(frames))
	result := make([]dissection, len(frames))
	for i, packet := range pdml.Packets {
		result[i].fields = fields{}
		result[i].collect(packet)
	}
	return result
}
