package capture

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// run takes segments as tshark lists them, from their flags on. Those after "<" go
// from b to a. An entry such as "+60" lets that many seconds pass.
func run(t *testing.T, segments []string) (s *sessions, events *[]string) {
	t.Helper()
	return runWithin(t, usualLimits, segments)
}

func runWithin(t *testing.T, limits Limits, segments []string) (s *sessions, events *[]string) {
	t.Helper()
	events = new([]string)
	s = &sessions{limits: limits, flows: map[direction][]*flow{}, yield: func(m Message, err error) bool {
		switch {
		case err != nil:
			*events = append(*events, err.Error())
		case m.TLS:
			*events = append(*events, fmt.Sprintf("%d TLS", m.Number))
		default:
			*events = append(*events, fmt.Sprintf("%d %x", m.Number, m.Bytes))
		}
		return true
	}}
	var text strings.Builder
	frame, seconds := 0, 1
	for _, seg := range segments {
		if n, err := strconv.Atoi(seg); err == nil {
			seconds += n
			continue
		}
		ends := "a b   1 2 "
		if rest, back := strings.CutPrefix(seg, "<"); back {
			ends, seg = "b a   2 1 ", rest
		}
		frame++
		fmt.Fprintf(&text, "%d\t%d.5\t6\t%s\r\n", frame, seconds, strings.ReplaceAll(ends+seg, " ", "\t"))
	}
	finished, err := scanSegments(strings.NewReader(text.String()), s.add)
	require.NoError(t, err)
	require.True(t, finished)
	return s, events
}

func TestProbesAndRepeatedSYNsAreNoData(t *testing.T) {
	s, events := run(t, []string{"0x10 8 0 1 00", "0x02 9 0 0 ", "0x10 10 0 2 2002", "0x02 9 0 0 ", "0x10 11 0 1 00", "0x11 12 0 2 00:04", "0x10 15 0 0 "})
	s.end()
	assert.Equal(t, []string{"6 20020004"}, *events)
}

func TestAGapBeforeTheFINIsReported(t *testing.T) {
	s, events := run(t, []string{"0x10 10 0 4 20020004", "0x11 18 0 0 "})
	s.end()
	assert.Equal(t, []string{"1 20020004", "frame 2, a:1 > b:2: the capture lacks the 4 bytes before this segment"}, *events)
}

func TestWhatTheCaptureLacks(t *testing.T) {
	const (
		syn, data = "0x02 0 0 0 ", "0x18 1 1 4 20020004"
		keepalive = "2 20020004"
		last76    = "frame 3, a:1 > b:2: the capture lacks the last 76 bytes, which this frame shows were sent"
	)
	for name, c := range map[string]struct{ segments, want []string }{
		"end, by the acknowledgement": {[]string{syn, data, "<0x10 1 81 0 "}, []string{keepalive, last76}},
		"end, by the next segment":    {[]string{syn, data, "0x10 81 1 0 "}, []string{keepalive, last76}},
		"end, by both":                {[]string{syn, data, "<0x10 1 81 0 ", "0x10 81 1 0 ", "0x10 80 1 0 "}, []string{keepalive, last76}},
		"end of a message":            {[]string{syn, "0x18 1 1 4 200a0050", "0x10 81 1 0 "}, []string{"2 200a0050", last76}},
		"end, before a new SYN":       {[]string{syn, data, "0x10 81 1 0 ", "0x02 900 0 0 "}, []string{keepalive, last76}},
		"all after the SYN":           {[]string{syn, "<0x12 0 1 0 ", "<0x10 1 77 0 "}, []string{last76}},
		"all, across the wrap":        {[]string{"0x10 4294967290 1 0 ", "<0x10 1 4294967290 0 ", "0x10 70 1 0 "}, []string{last76}},
		"end, by an earlier frame": {
			[]string{"0x10 81 1 0 ", data}, []string{keepalive, strings.Replace(last76, "frame 3", "frame 1", 1)},
		},
		"headers": {
			[]string{"0x02 4000000000 0 0 ", "    ", "    "},
			[]string{"frame 2 is cut before the end of its TCP header, and all such frames are skipped: " + noSnapLength},
		},
		"the first bytes": {
			[]string{"0x10 1 1 0 ", "0x18 9 1 4 20020004"},
			[]string{"frame 2, a:1 > b:2: the capture lacks the 8 bytes before this segment", keepalive},
		},
		"bytes after an early segment": {
			[]string{"0x18 9 1 4 20020004", data},
			[]string{"1 20020004", keepalive, "frame 1, a:1 > b:2: the capture lacks the 4 bytes before this segment"},
		},
		"nothing: FINs":            {[]string{syn, data, "0x11 5 1 0 ", "<0x11 1 6 0 ", "0x10 6 2 0 "}, []string{keepalive}},
		"nothing: keep-alives":     {[]string{"0x10 0 1 0 ", data, "0x10 4 1 1 00", "<0x10 0 5 1 00", "0x10 5 1 0 ", "<0x10 1 5 0 "}, []string{keepalive}},
		"nothing: an idle close":   {[]string{"0x10 0 1 1 00", "<0x10 1 1 0 ", "0x11 1 1 0 ", "<0x11 1 2 0 ", "0x10 2 2 0 "}, nil},
		"nothing: data comes late": {[]string{syn, "<0x12 0 1 0 ", "<0x10 1 5 0 ", "0x10 5 1 0 ", data}, []string{"5 20020004"}},
		"nothing: RST with text":   {[]string{syn, data, "0x14 5 1 5 ", "0x14 5 1 5 5265736574"}, []string{keepalive}},
		"nothing: stray RSTs":      {[]string{syn, data, "0x14 1465 1 0 ", "<0x14 1 1465 0 "}, []string{keepalive}},
		"nothing: an older connection answers": {
			[]string{syn, "<0x10 300 7000 0 ", "0x04 7000 0 0 ", syn, "<0x12 0 1 0 ", data}, []string{"6 20020004"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			s, events := run(t, c.segments)
			s.end()
			assert.Equal(t, c.want, *events)
		})
	}
}

func TestSegmentsComeInAnyOrderWithoutASYN(t *testing.T) {
	parts := []string{"0x18 1 1 2 2007", "0x18 3 1 7 000c0f10000800", "0x18 10 1 3 000001", "0x18 13 1 4 20020004"}
	var permute func(done, rest []string)
	permute = func(done, rest []string) {
		for i, part := range rest {
			permute(append(slices.Clip(done), part), slices.Concat(rest[:i], rest[i+1:]))
		}
		if len(rest) == 0 {
			s, events := run(t, append(done, "<0x10 1 17 0 "))
			s.end()
			want := []string{
				fmt.Sprint(slices.Index(done, parts[2])+1, " 2007000c0f10000800000001"),
				fmt.Sprint(slices.Index(done, parts[3])+1, " 20020004"),
			}
			assert.ElementsMatch(t, want, *events, "%q", done)
		}
	}
	permute(nil, parts)
}

const (
	openHex  = "2001000c01100008201e7801"
	closeHex = "2007000c0f10000800000001"
)

func TestConnectionsOnTheSamePorts(t *testing.T) {
	const otherClose = "2007000c0f10000800000002"
	for name, c := range map[string]struct{ segments, want []string }{
		"far numbers": {
			[]string{"0x18 1 1 4 20020004", "0x18 900000000 1 4 20020004", "0x18 5 1 12 " + closeHex},
			[]string{"1 20020004", "2 20020004", "3 " + closeHex},
		},
		"near numbers, far acknowledgements": {
			[]string{"0x18 1 1 4 20020004", "0x18 900 900000000 4 20020004"}, []string{"1 20020004", "2 20020004"},
		},
		"higher numbers": {
			[]string{"0x18 1000 1 12 " + openHex, "0x18 2012 1 4 20020004", "0x18 2000 1 12 " + openHex},
			[]string{"1 " + openHex, "3 " + openHex, "2 20020004"},
		},
		"lower numbers": {[]string{"0x18 2000 1 12 " + openHex, "0x18 1000 1 12 " + openHex}, []string{"1 " + openHex, "2 " + openHex}},
		"other bytes":   {[]string{"0x00 0 0 12 " + closeHex, "0x00 0 0 12 " + otherClose}, []string{"1 " + closeHex, "2 " + otherClose}},
		"other bytes after the same Open": {
			[]string{"0x00 0 0 12 " + openHex, "0x00 12 0 12 " + closeHex, "0x00 0 0 12 " + openHex, "0x00 12 0 12 " + otherClose},
			[]string{"1 " + openHex, "2 " + closeHex, "3 " + openHex, "4 " + otherClose},
		},
		"two that take turns": {
			[]string{"0x00 0 0 12 " + closeHex, "0x00 0 0 4 20020004", "0x00 12 0 4 20020004", "0x00 4 0 12 " + otherClose},
			[]string{"1 " + closeHex, "2 20020004", "3 20020004", "4 " + otherClose},
		},
		"the same SYN after a reset": {
			[]string{"0x02 0 0 0 ", "0x18 1 1 12 " + openHex, "<0x14 1 13 0 ", "+1", "0x02 0 0 0 ", "0x18 1 1 12 " + openHex},
			[]string{"2 " + openHex, "5 " + openHex},
		},
		"a repeat from the last session": {
			[]string{"0x18 1 1 12 " + openHex, "0x18 900000000 1 12 " + openHex, "+60", "0x18 1 1 12 " + openHex},
			[]string{"1 " + openHex, "2 " + openHex},
		},
		"a keep-alive after a repeat": {
			[]string{"0x18 1 1 12 " + openHex, "0x18 1 1 12 " + openHex, "0x10 12 1 1 ff"}, []string{"1 " + openHex},
		},
		"a SYN that is captured late": {
			[]string{"0x18 5 1 8 " + openHex[8:], "0x02 0 0 0 ", "0x18 1 1 4 " + openHex[:8]}, []string{"1 " + openHex},
		},
		"a lost message between two Opens": {
			[]string{"0x18 1 1 12 " + openHex, "0x18 25 1 12 " + openHex},
			[]string{"1 " + openHex, "frame 2, a:1 > b:2: the capture lacks the 12 bytes before this segment", "2 " + openHex},
		},
	} {
		t.Run(name, func(t *testing.T) {
			s, events := run(t, c.segments)
			s.end()
			assert.Equal(t, c.want, *events)
		})
	}
}

// These do not call end: what they show must not wait for the capture's end.
func TestDeadlines(t *testing.T) {
	const (
		syn, first, second = "0x02 0 0 0 ", "0x18 1 1 12 " + closeHex, "0x18 13 1 12 " + openHex
		ack, lacks         = "<0x10 1 25 0 ", "frame 2, a:1 > b:2: the capture lacks the 12 bytes before this segment"
	)
	for name, c := range map[string]struct{ segments, want []string }{
		"a segment after its acknowledgement": {[]string{syn, second, ack, "+5", ack, first}, []string{"5 " + closeHex, "2 " + openHex}},
		"a gap that is not acknowledged":      {[]string{syn, second, "+60", "<0x10 1 1 0 "}, nil},
		"a gap that is acknowledged":          {[]string{syn, second, ack, "+60", ack}, []string{lacks, "2 " + openHex}},
		"a segment after the deadline": {
			[]string{syn, second, ack, "+60", first, first}, []string{lacks, "2 " + openHex, "4 " + closeHex},
		},
		"an Open after the deadline": {
			[]string{syn, "0x18 13 1 12 " + closeHex, ack, "+60", "0x18 1 1 12 " + openHex, ack, "+60", ack}, []string{lacks, "2 " + closeHex, "4 " + openHex},
		},
		"a message that the next session cuts": {
			[]string{syn, "0x18 1 1 4 2007000c", "0x02 900000000 0 0 ", "+60", "0x10 900000001 1 0 "}, []string{"2 2007000c"},
		},
	} {
		_, events := run(t, c.segments)
		assert.Equal(t, c.want, *events, name)
	}
}

func TestAtTheLimits(t *testing.T) {
	const syn, stopped = "0x02 0 0 0 ", "pcepdump stopped waiting for the 4 bytes before this segment"
	// keepalives returns n segments from a sequence number on, and what they show if they start at a frame.
	keepalives := func(n, seq, frame int) (segments, events []string) {
		for i := range n {
			segments, events = append(segments, fmt.Sprintf("0x18 %d 1 4 20020004", seq+4*i)), append(events, fmt.Sprint(frame+i, " 20020004"))
		}
		return segments, events
	}
	check := func(name string, limits Limits, segments, want []string) {
		s, events := runWithin(t, limits, segments)
		s.end()
		assert.Equal(t, want, *events, name)
	}
	small := Limits{Bytes: 8 << 10, Held: 100, Flows: 100, SamePorts: 2}

	segments, events := keepalives(100, 5, 1)
	check("an early segment is not taken for forgotten history", small, append(segments, "0x18 1 1 4 200d0004"), append(events, "101 200d0004"))

	segments, events = keepalives(100, 13, 3)
	check("a late part holds on to no history", small,
		slices.Concat([]string{"0x18 9 1 4 20020004", "0x18 3 1 6 000420020004"}, segments, []string{"0x18 1 1 2 2002"}),
		slices.Concat([]string{"1 20020004"}, events, []string{"2 20020004", "2 20020004"}))

	segments, events = keepalives(40, 5, 2)
	check("bytes", small, append([]string{syn}, segments...),
		append([]string{"frame 2, a:1 > b:2: at its limit of 0.00781 MiB of segments, " + stopped}, events...))

	small.Bytes = 1 << 20
	segments, events = keepalives(101, 5, 2)
	check("held", small, slices.Concat([]string{syn}, segments, []string{"0x18 3 1 2 0004"}), slices.Concat(
		[]string{"frame 2, a:1 > b:2: at its limit of 100 waiting segments in a flow, " + stopped}, events,
		[]string{"frame 103, a:1 > b:2: this segment came after pcepdump had stopped waiting for it: bytes are skipped up to the next message"}))

	check("the same ports", small, []string{syn, "0x18 5 1 4 20020004", "0x02 100000000 0 0 ", "0x02 200000000 0 0 "},
		[]string{"frame 2, a:1 > b:2: at its limit of 2 connections on the same ports, " + stopped, "2 20020004"})

	small.Flows = 2
	check("a finished flow goes before one that waits", small,
		[]string{syn, "0x18 1 1 2 2002", "<0x02 0 0 0 ", "<0x02 100000000 0 0 ", "0x18 3 1 2 0004"}, []string{"5 20020004"})
}

func TestAnAcknowledgedGapIsGivenUpFirst(t *testing.T) {
	segments := []string{"0x02 0 0 0 ", "<0x12 0 1 0 "}
	for i := range 16 {
		segments = append(segments, fmt.Sprintf("0x18 %d 1 4 20020004", 5+4*i), fmt.Sprintf("<0x18 %d %d 4 20020004", 5+4*i, 9+4*i))
	}
	s, events := runWithin(t, Limits{Bytes: 8 << 10, Held: 100, Flows: 100, SamePorts: 2}, append(segments, "<0x18 1 69 4 20020004"))
	s.end()
	assert.Len(t, *events, 1+16+17)
	assert.Regexp(t, "^frame 3, a:1 > b:2: at its limit", (*events)[0])
	assert.Equal(t, "35 20020004", (*events)[17], "the other flow has waited")
}

func TestNothingIsReadAfterTLSStarts(t *testing.T) {
	s, events := run(t, []string{"0x18 1 1 4 200d0004", "0x18 5 1 17 160301000c" + closeHex, "0x18 100 1 4 20020004"})
	s.end()
	assert.Equal(t, []string{"1 200d0004", "2 TLS"}, *events)
}

func TestAnUnreadableTimeIsNotedOnce(t *testing.T) {
	const line = "7\tJan 5\t6\ta\tb\t\t\t1\t2\t0x10\t1\t1\t0\t\n"
	var notes []error
	for _, err := range Listed(strings.NewReader(line + line)) {
		notes = append(notes, err)
	}
	assert.Equal(t, []error{Note("the time of frame 7 cannot be read: such frames are shown without one")}, notes)
}

func TestMemoryIsBounded(t *testing.T) {
	message := append([]byte{0x20, 10, 0x10, 0, 32, 0x10, 0x0f, 0xfc}, make([]byte, 4088)...)
	n := 3 * usualLimits.Bytes / 4096
	for name, c := range map[string]struct {
		count, errors int
		segment       func(i uint32) (from uint32, seq uint32, payload []byte)
	}{
		"one flow":      {n, 0, func(i uint32) (uint32, uint32, []byte) { return 0, i * 4096, message }},
		"gaps":          {n, n - 10, func(i uint32) (uint32, uint32, []byte) { return i % 10, i / 10 * 5000, message }},
		"many flows":    {3 * usualLimits.Flows, 0, func(i uint32) (uint32, uint32, []byte) { return i, 0, []byte{0x20, 2, 0, 4} }},
		"many sessions": {3 * usualLimits.Flows, 0, func(i uint32) (uint32, uint32, []byte) { return 0, i * (near + 99), []byte{0x20, 2, 0, 4} }},
		"an old start":  {n + 1, 1, func(i uint32) (uint32, uint32, []byte) { return 0, i % uint32(n) * 4096, message }},
	} {
		messages, errors := 0, 0
		s := sessions{limits: usualLimits, flows: map[direction][]*flow{}, yield: func(_ Message, err error) bool {
			if err != nil {
				errors++
			} else {
				messages++
			}
			return true
		}}
		for i := range uint32(c.count) {
			from, seq, payload := c.segment(i)
			s.add(segment{Packet: Packet{Time: "0", From: fmt.Sprint(from)}, seq: seq, length: uint32(len(payload)), payload: payload})
			if s.bytes > usualLimits.Bytes || s.count > usualLimits.Flows || len(s.flows) > usualLimits.Flows || len(s.watched) > 2*usualLimits.Flows {
				require.FailNow(t, "too much is kept", "%s: segment %d", name, i)
			}
		}
		s.end()
		assert.Equal(t, []int{c.count, c.errors}, []int{messages, errors}, name)
	}
}

func TestEarlySegmentsAreBounded(t *testing.T) {
	var segments []string
	for i := range usualLimits.Held + 2 {
		segments = append(segments, fmt.Sprintf("0x10 %d 0 4 20020004", 1<<20-4*i))
	}
	_, events := run(t, segments)
	assert.Len(t, *events, usualLimits.Held+2)
}

func TestAGapHoldsBackABoundedNumberOfSegments(t *testing.T) {
	segments := []string{"0x02 0 0 0 "}
	for i := range usualLimits.Held + 1 {
		segments = append(segments, fmt.Sprintf("0x10 %d 0 4 20020004", 5+4*i))
	}
	_, events := run(t, segments)
	assert.Len(t, *events, 1+usualLimits.Held+1)
}

func TestStrangeOutputOfTsharkIsAnError(t *testing.T) {
	for _, line := range []string{"hello", "x" + strings.Repeat("\t", columns-1), "1" + strings.Repeat("\t", columns-1) + "2g"} {
		_, err := scanSegments(strings.NewReader(line), nil)
		assert.ErrorContains(t, err, "tshark printed", line)
	}
}
