package dumptest

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/capture"
)

// The flags of TCP.
const (
	FIN = 0x01
	SYN = 0x02
	RST = 0x04
	ACK = 0x10
)

// A Numbering is how a host chooses the first sequence number of a connection.
type Numbering int

// The numberings.
const (
	Random Numbering = iota
	Clock            // a little after the last connection's
	Fixed            // always the same, as in the files of text2pcap
)

// A Network is a model of routers whose sessions with one PCE follow one another, all on port 4189.
type Network struct {
	Routers, Sessions, Reports int
	Numbering                  Numbering
	SYNs, Acks, FINs           bool // which segments without data the capture has
	SessionIDs                 bool // the Opens differ from one session to the next
	Excerpts                   bool // the sessions lack their Opens and Keepalives
	Restart                    bool // the routers all connect at once, as after a restart of the PCE
	SegmentSize                int  // the most bytes in a segment, or 0 for one message in each
	Loss, Repeats, Reordering  int  // in percent of the segments
}

// NewNetwork returns a small network with random properties.
func NewNetwork(random *rand.Rand) Network {
	often := func() int { return pick(random, []int{0, 0, 5, 30}) }
	n := Network{
		Routers: 1 + random.IntN(3), Sessions: 1 + random.IntN(4), Reports: 1 + random.IntN(5), Numbering: Numbering(random.IntN(3)),
		SYNs: random.IntN(2) == 0, Acks: random.IntN(2) == 0, FINs: random.IntN(2) == 0,
		SessionIDs:  random.IntN(2) == 0,
		SegmentSize: pick(random, []int{0, 0, 7, 50, 1448}), Loss: often(), Repeats: often(), Reordering: often(),
	}
	if n.Numbering == Fixed { // only the order of the segments then tells one session from the next
		n.Loss, n.Reordering, n.Repeats = 0, 0, 0
		n.Excerpts = n.SegmentSize == 0 // the first bytes of two reports are too alike
	}
	return n
}

// A Segment is a TCP segment in a capture.
type Segment struct {
	From, To string // IPv4 addresses
	Flags    uint8
	Seq, Ack uint32
	Data     []byte
	Seconds  float64
}

// A stream is what one end sends in one session.
type stream struct {
	from, to string
	first    uint32
	messages [][]byte
	bytes    []byte
	captured []byte // 1 for each byte that the capture has
}

// A Capture is what a Network has sent, as far as it was captured.
type Capture struct {
	Network
	Segments []Segment
	streams  []*stream
}

// Run plays the sessions. body gives part of each report's content.
func (n Network) Run(random *rand.Rand, body []byte) *Capture {
	c := &Capture{Network: n}
	for router := range n.Routers {
		ends := [2]string{fmt.Sprintf("10.0.%d.%d", router/250, 1+router%250), "192.0.2.100"}
		first, seconds := [2]uint32{random.Uint32(), -uint32(random.IntN(200))}, random.Float64()
		if n.Restart {
			seconds /= 1000
		}
		for range n.Sessions {
			var streams [2]*stream
			for i := range streams {
				switch n.Numbering {
				case Random:
					first[i] = random.Uint32()
				case Clock:
					first[i] += 70_000 + uint32(random.IntN(250_000))
				}
				streams[i] = &stream{from: ends[i], to: ends[1-i], first: first[i]}
			}
			c.play(random, streams, seconds, body)
			seconds += pick(random, []float64{1, 1, 60})
		}
	}
	slices.SortStableFunc(c.Segments, func(a, b Segment) int { return cmp.Compare(a.Seconds, b.Seconds) })
	return c
}

// play adds the segments of one session.
func (c *Capture) play(random *rand.Rand, streams [2]*stream, seconds float64, body []byte) {
	const step = 0.0001
	c.streams = append(c.streams, streams[:]...)
	chance := func(percent int) bool { return random.IntN(100) < percent }
	send := func(i int, flags uint8, from, to int) {
		s, peer := streams[i], streams[1-i]
		seconds += step
		seg := Segment{s.from, s.to, flags, s.first + uint32(from), peer.first + uint32(len(peer.bytes)), s.bytes[max(from, 0):max(to, 0)], seconds}
		if flags&SYN == 0 && chance(c.Reordering) {
			seg.Seconds += step * 10 * random.Float64()
		}
		if !chance(c.Loss) {
			c.Segments = append(c.Segments, seg)
			for at := range seg.Data {
				s.captured[from+at] = 1
			}
		}
	}
	say := func(i int, messages ...[]byte) {
		s := streams[i]
		at := len(s.bytes)
		s.messages, s.bytes = append(s.messages, messages...), append(s.bytes, slices.Concat(messages...)...)
		s.captured = append(s.captured, make([]byte, len(s.bytes)-at)...)
		for at < len(s.bytes) {
			end := min(at+1+random.IntN(max(c.SegmentSize, 1)), len(s.bytes))
			if c.SegmentSize == 0 {
				end = at + int(binary.BigEndian.Uint16(s.bytes[at+2:]))
			}
			if send(i, ACK, at, end); chance(c.Repeats) { // in other portions, as a sender may
				send(i, ACK, max(at-random.IntN(2)*random.IntN(40), 0), end)
			}
			at = end
		}
		if c.Acks {
			send(1-i, ACK, len(streams[1-i].bytes), len(streams[1-i].bytes))
		}
	}
	unique := func(i, n int) []byte {
		return binary.BigEndian.AppendUint32(nil, uint32(len(c.streams)+i)<<12|uint32(n))
	}
	if c.SYNs {
		send(0, SYN, -1, -1)
		send(1, SYN|ACK, -1, -1)
	}
	open := Message(1, 1, []byte{0x20, 30, 120, 1})
	if c.SessionIDs {
		open[len(open)-1] = byte(len(c.streams))
	}
	if !c.Excerpts {
		say(0, open)
		say(1, open)
		say(0, Keepalive)
		say(1, Keepalive)
	}
	var reports [][]byte
	for n := range c.Reports {
		reports = append(reports, Message(10, 32, append(unique(0, n), body[:random.IntN(len(body)+1)]...)))
	}
	say(0, reports...)
	if c.Numbering == Fixed || c.SegmentSize > 0 {
		say(1, Message(11, 32, unique(1, 0)))
	}
	for i, s := range streams {
		if c.FINs {
			send(i, FIN|ACK, len(s.bytes), len(s.bytes))
		}
	}
}

// Listing returns the capture as tshark lists it for package capture.
func (c *Capture) Listing() string {
	var b strings.Builder
	for i, s := range c.Segments {
		fmt.Fprintf(&b, "%d\t%.6f\t6\t%s\t%s\t\t\t4189\t4189\t%#x\t%d\t%d\t%d\t%x\n", i+1, s.Seconds, s.From, s.To, s.Flags, s.Seq, s.Ack, len(s.Data), s.Data)
	}
	return b.String()
}

var (
	direction = regexp.MustCompile(`([\d.]+):4189 > ([\d.]+):4189`)
	lacking   = regexp.MustCompile(`lacks the (?:last )?(\d+) bytes`)
)

// Check reads the capture. Without loss it wants every message once, and no report.
// With loss it wants a report for each direction of which it does not get all that was captured.
// If exact, it also wants each message that was captured whole, no other, and no gap larger than a session.
func (c *Capture) Check(exact bool) error {
	return c.CheckRead(capture.Listed(strings.NewReader(c.Listing())), exact)
}

// CheckRead is Check for what has been read of the capture in another way.
func (c *Capture) CheckRead(read iter.Seq2[capture.Message, error], exact bool) error {
	got, reported := map[string]int{}, map[string]bool{}
	for m, err := range read {
		from := strings.ReplaceAll(m.From+m.To, ":4189", " ")
		switch {
		case errors.As(err, new(capture.Note)):
			continue
		case err != nil:
			ends := direction.FindStringSubmatch(err.Error())
			if ends == nil || exact && c.isBogus(err) {
				return fmt.Errorf("%+v: %w", c.Network, err)
			}
			from = ends[1] + " " + ends[2] + " "
		case isWhole(m.Bytes) && !m.Headless:
			got[from+string(m.Bytes)]++
			continue
		default:
			err = fmt.Errorf("frame %d: broken message %x", m.Number, m.Bytes)
		}
		if reported[from] = true; c.Loss == 0 && exact {
			return fmt.Errorf("%+v: nothing is lost, but: %w", c.Network, err)
		}
	}
	return c.compare(got, reported, exact)
}

// isBogus reports whether an error blames a gap that no session has room for. If the
// numbers follow a clock, a session whose start is lost does look like a gap.
func (c *Capture) isBogus(err error) bool {
	m := lacking.FindStringSubmatch(err.Error())
	if m == nil || c.Numbering == Clock {
		return false
	}
	n, _ := strconv.ParseInt(m[1], 10, 64) // it is digits
	return !slices.ContainsFunc(c.streams, func(s *stream) bool { return n <= int64(len(s.bytes))+1 })
}

func (c *Capture) compare(got map[string]int, reported map[string]bool, exact bool) error {
	whole, begun := map[string]int{}, map[string]int{}
	for _, s := range c.streams {
		captured := s.captured
		for _, m := range s.messages {
			key := s.from + " " + s.to + " " + string(m)
			n := bytes.Count(captured[:len(m)], []byte{1})
			if n == len(m) {
				whole[key]++
			}
			if n > 1 { // one byte by itself cannot be told from a keep-alive of TCP
				begun[key]++
			}
			captured = captured[len(m):]
		}
	}
	for key, n := range begun {
		ends := strings.SplitAfterN(key, " ", 3)
		if got[key] != n && !reported[ends[0]+ends[1]] || exact && got[key] != whole[key] {
			return fmt.Errorf("%+v: %s> %s%x was captured %d times, %d of them whole, and read %d times", c.Network, ends[0], ends[1], ends[2], n, whole[key], got[key])
		}
	}
	for key := range got {
		if ends := strings.SplitAfterN(key, " ", 3); begun[key] == 0 && (exact || !reported[ends[0]+ends[1]]) {
			return fmt.Errorf("%+v: %x was read, but never sent", c.Network, ends[2])
		}
	}
	return nil
}
