package fuzz_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

var errTimeout = errors.New("timeout")

// A segmented stream delivers data as its plan says, one byte of that for each
// read. The low six bits are the size, of which the highest stands for all there
// is. The next bit adds a timeout, and the top one lets EOF come with the last data.
type segmented struct {
	data, plan []byte
	reads      int
	idle       bool // the last read delivered nothing
	timeouts   int
}

func (s *segmented) Read(p []byte) (int, error) {
	step := byte(0x3f)
	if len(s.plan) > 0 {
		step = s.plan[s.reads%len(s.plan)]
	}
	s.reads++
	size := int(step & 0x3f)
	if size == 0x3f {
		size = len(p)
	} else if s.idle {
		size++
	}
	n := copy(p[:min(size, len(p))], s.data)
	s.data, s.idle = s.data[n:], n == 0
	switch {
	case len(s.data) == 0 && (n == 0 || step&0x80 != 0):
		return n, io.EOF
	case step&0x40 != 0:
		s.timeouts++
		return n, errTimeout
	}
	return n, nil
}

// cut is RFC 5440 section 6.1 for a stream that is all there.
func cut(stream []byte) (frame []byte, err error) {
	switch {
	case len(stream) == 0:
		return nil, io.EOF
	case len(stream) < 4:
		return nil, pcep.ErrTruncated
	}
	switch length := int(binary.BigEndian.Uint16(stream[2:])); {
	case stream[0]>>5 != 1 || length < 4:
		return nil, pcep.ErrMalformed
	case length > len(stream):
		return nil, pcep.ErrTruncated
	default:
		return stream[:length], nil
	}
}

// FuzzReader checks that segmentation and timeouts change nothing. The stream
// starts with a message of filler bytes, to move the rest across the ends of the buffer.
func FuzzReader(f *testing.F) {
	messages := loadVectors(f).messages
	for i := range len(messages) - 1 {
		stream := slices.Concat(messages[i], messages[i+1])
		f.Add(uint16(0), stream, []byte{byte(i), 0x41, 0x87})
		f.Add([]uint16{4090, 4096, 4097, 65535}[i%4], stream[:len(stream)-i%3], []byte{0x3f, byte(9 * i)})
	}
	f.Fuzz(func(t *testing.T, filler uint16, stream, plan []byte) {
		rest := stream
		if filler >= 4 {
			rest = slices.Concat([]byte{0x20, 200, byte(filler >> 8), byte(filler)}, make([]byte, filler-4), stream)
		}
		source := &segmented{data: rest, plan: plan}
		r := message.NewReader(source)
		var d message.Decoder
		for timeouts := 0; ; {
			got, err := r.Next()
			if errors.Is(err, errTimeout) {
				if timeouts++; timeouts > source.timeouts {
					t.Fatal("a timeout was reported twice")
				}
				continue
			}
			want, wantErr := cut(rest)
			require.ErrorIs(t, err, wantErr)
			require.True(t, bytes.Equal(want, got), "got %x, want %x", got, want)
			rest = rest[len(want):]
			require.True(t, bytes.Equal(rest, slices.Concat(r.Buffered(), source.data)), "bytes were lost")
			if err != nil {
				return
			}
			if len(got) > len(stream) {
				continue
			}
			// One Decoder serves the whole stream, as it does in a session.
			fresh, freshErr := message.Decode(want)
			reused, err := d.Decode(got)
			require.Equal(t, freshErr, err)
			if checkMessage(t, want) {
				requireEqual(t, fresh, reused, "from a Decoder that has seen the messages before")
			}
		}
	})
}
