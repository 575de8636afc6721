package message_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

// A segment is the result of one Read.
type segment struct {
	data []byte
	err  error
}

// segments is a stream that returns its segments one by one, and then io.EOF.
type segments []segment

func (s *segments) Read(p []byte) (int, error) {
	if len(*s) == 0 {
		return 0, io.EOF
	}
	first := &(*s)[0]
	n := copy(p, first.data)
	if first.data = first.data[n:]; len(first.data) > 0 {
		return n, nil
	}
	*s = (*s)[1:]
	return n, first.err
}

type readFunc func([]byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

func nextIs(t *testing.T, r *message.Reader, want []byte) {
	t.Helper()
	got, err := r.Next()
	require.NoError(t, err)
	require.True(t, bytes.Equal(want, got), "got %.40x, want %.40x", got, want)
	require.Equal(t, len(got), cap(got), "appending would overwrite the next message")
}

func nextFails(t *testing.T, r *message.Reader, want error) {
	t.Helper()
	got, err := r.Next()
	require.Equal(t, want, err)
	require.Nil(t, got)
}

func TestReaderWithAnySegmentation(t *testing.T) {
	var frames [][]byte
	// The Reader goes by the length alone, so that need not be a multiple of 4.
	for _, size := range []int{4, 4092, 8, 4096, 4100, 5, 65535, 40000, 40000, 4} {
		frame := bytes.Repeat([]byte{byte(len(frames))}, size)
		copy(frame, []byte{0x20, 252, byte(size >> 8), byte(size)})
		frames = append(frames, frame)
	}
	stream := slices.Concat(frames...)
	for _, size := range []int{1, 2, 3, 4, 5, 7, 536, 1460, 4095, 4096, 4097, 65535, 65536, len(stream)} {
		t.Run(fmt.Sprint(size), func(t *testing.T) {
			var s segments
			for data := range slices.Chunk(stream, size) {
				s = append(s, segment{data: data})
			}
			r := message.NewReader(&s)
			for _, frame := range frames {
				nextIs(t, r, frame)
			}
			nextFails(t, r, io.EOF)
			nextFails(t, r, io.EOF)
		})
	}
}

func TestReaderTellsACleanEndFromACut(t *testing.T) {
	frame := framed(message.TypePCRpt, xLSP1, xERO)
	for n := range len(frame) {
		for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader} {
			r := message.NewReader(wrap(bytes.NewReader(slices.Concat(frame, frame[:n]))))
			nextIs(t, r, frame)
			if n == 0 {
				nextFails(t, r, io.EOF)
				continue
			}
			for range 2 {
				_, err := r.Next()
				require.ErrorIs(t, err, pcep.ErrTruncated)
				assert.ErrorIs(t, err, io.ErrUnexpectedEOF)
				assert.NotErrorIs(t, err, io.EOF)
				assert.Equal(t, frame[:n], r.Buffered())
			}
		}
	}
}

func TestReaderLosesNothingToATimeout(t *testing.T) {
	frame, timeout := framed(message.TypePCRpt, xLSP1, xERO), os.ErrDeadlineExceeded
	for n := range len(frame) {
		for _, s := range []segments{
			{{data: frame[:n]}, {err: timeout}, {err: timeout}, {data: frame[n:]}},
			{{data: frame[:n], err: timeout}, {err: timeout}, {data: frame[n:]}},
		} {
			r := message.NewReader(&s)
			nextFails(t, r, timeout)
			nextFails(t, r, timeout)
			nextIs(t, r, frame)
			nextFails(t, r, io.EOF)
		}
	}
}

func TestReaderReturnsDataBeforeItsError(t *testing.T) {
	frame := framed(message.TypeClose, xClose)
	r := message.NewReader(&segments{{data: slices.Concat(frame, frame), err: io.ErrClosedPipe}})
	nextIs(t, r, frame)
	nextIs(t, r, frame)
	nextFails(t, r, io.ErrClosedPipe)
}

func TestReaderWithEmptyReads(t *testing.T) {
	frame, idle := framed(message.TypeClose, xClose), make(segments, 99)
	s := slices.Concat(idle, segments{{data: frame[:6]}}, idle, segments{{}, {data: frame[6:]}})
	r := message.NewReader(&s)
	nextFails(t, r, io.ErrNoProgress)
	nextIs(t, r, frame)
}

func TestReaderRefusesAnImpossibleCount(t *testing.T) {
	for _, read := range []readFunc{func([]byte) (int, error) { return -1, nil }, func(p []byte) (int, error) { return len(p) + 1, nil }} {
		_, err := message.NewReader(read).Next()
		assert.ErrorContains(t, err, "impossible count")
	}
}

func TestReaderStopsAtABadHeader(t *testing.T) {
	for literal, value := range map[string]uint8{"40020004": 8, "16030100": 8, "20020000": 1, "20020003": 1} {
		r := message.NewReader(bytes.NewReader(unhex("20020004" + literal + "20020004")))
		nextIs(t, r, unhex("20020004"))
		for range 2 {
			_, err := r.Next()
			assert.Equal(t, pcep.ErrorCode{Type: 1, Value: value}, pceptest.Error(t, err, pcep.ErrMalformed).Code)
			sameHex(t, unhex(literal+"20020004"), r.Buffered())
		}
	}
}

func TestReaderHandsOverWhatFollowsStartTLS(t *testing.T) {
	s := segments{{data: unhex("200d0004 160301")}, {data: unhex("0200")}}
	r := message.NewReader(&s)
	assert.Empty(t, r.Buffered())
	nextIs(t, r, unhex("200d0004"))
	sameHex(t, unhex("160301"), r.Buffered())
	assert.Len(t, s, 1, "it read on although it had a whole message")
}

func TestReaderDoesNotAllocate(t *testing.T) {
	stream := slices.Repeat(slices.Concat(unhex("20020004"), unhex("20fc2004"), privateObject(0x2000)), 20)
	source := bytes.NewReader(nil)
	r, read := message.NewReader(source), 0
	pceptest.NoAllocs(t, func() {
		source.Reset(stream)
		read = 0
		for frame, err := r.Next(); err == nil; frame, err = r.Next() {
			read += len(frame)
		}
	})
	assert.Equal(t, len(stream), read)
}
