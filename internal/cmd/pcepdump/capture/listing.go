package capture

import (
	"bufio"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net"
	"strconv"
	"strings"
	"time"
)

// The columns of tshark's output.
const (
	colNumber = iota
	colTime
	colProtocol
	colFrom4
	colTo4
	colFrom6
	colTo6
	colFromPort
	colToPort
	colFlags
	colSeq
	colAck
	colLength
	colPayload
	columns
)

var fields = [columns]string{
	"frame.number", "frame.time_epoch", "ip.proto", "ip.src", "ip.dst", "ipv6.src", "ipv6.dst",
	"tcp.srcport", "tcp.dstport", "tcp.flags", "tcp.seq", "tcp.ack", "tcp.len", "tcp.payload",
}

// A segment is a TCP segment. A snap length makes its payload shorter than its length.
type segment struct {
	Packet
	seconds                 float64 // since 1970
	flags, seq, ack, length uint32
	payload                 []byte
	headerCut               bool // so flags, seq, ack and length are not known
}

const (
	flagFIN = 0x01
	flagSYN = 0x02
	flagRST = 0x04
	flagACK = 0x10

	maxSegment = 1 << 30 // TCP's largest window
)

func (s *segment) has(flag uint32) bool { return s.flags&flag != 0 }

func scanSegments(r io.Reader, add func(segment) bool) (finished bool, err error) {
	lines := bufio.NewScanner(r)
	lines.Buffer(make([]byte, 64<<10), 4<<20) // Wireshark's largest frame has 256 KiB
	for lines.Scan() {
		s, err := parseSegment(lines.Text())
		if lines.Err() != nil {
			break // the line may be a part of one
		}
		if err != nil || !add(s) {
			return false, err
		}
	}
	return lines.Err() == nil, lines.Err()
}

func parseSegment(line string) (s segment, err error) {
	col := strings.Split(line, "\t")
	if len(col) != columns {
		return s, fmt.Errorf("tshark printed %.60q, which is not a list of %d fields", line, columns)
	}
	number := func(i int) uint32 {
		v, errNumber := strconv.ParseUint(col[i], 0, 32)
		if col[i] != "" {
			err = errors.Join(err, errNumber)
		}
		return uint32(v)
	}
	from, to := col[colFrom4], col[colTo4]
	if col[colProtocol] != "6" && col[colFrom6] != "" {
		from, to = col[colFrom6], col[colTo6]
	}
	s.payload, err = hex.DecodeString(strings.ReplaceAll(col[colPayload], ":", ""))
	s.Packet = Packet{int(number(colNumber)), formatTime(col[colTime]), net.JoinHostPort(from, col[colFromPort]), net.JoinHostPort(to, col[colToPort])}
	s.flags, s.seq, s.ack, s.length = number(colFlags), number(colSeq), number(colAck), number(colLength)
	s.headerCut = col[colLength] == ""
	s.payload = s.payload[:min(uint32(len(s.payload)), s.length)]
	s.seconds, _ = strconv.ParseFloat(col[colTime], 64) // formatTime has noticed a failure
	if err == nil && s.length > maxSegment {
		err = errors.New("no segment is that long")
	}
	if err != nil {
		return s, fmt.Errorf("tshark printed %.60q: %w", line, err)
	}
	return s, nil
}

// formatTime keeps six places, or nine if they hold more.
func formatTime(epoch string) string {
	whole, fraction, _ := strings.Cut(epoch, ".")
	seconds, err := strconv.ParseInt(whole, 10, 64)
	if err != nil {
		return ""
	}
	fraction = strings.TrimSuffix((fraction + "000000000")[:9], "000")
	return time.Unix(seconds, 0).UTC().Format("2006-01-02T15:04:05.") + fraction + "Z"
}
