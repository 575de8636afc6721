package message

import (
	"errors"
	"fmt"
	"io"

	"github.com/pcepwire/pcepwire/internal/wire"
)

// A Reader cuts a stream, however it is segmented, into whole messages. Its
// buffer starts at 4 KiB and grows to at most 64 KiB.
type Reader struct {
	r          io.Reader
	buf        []byte
	start, end int   // buf[start:end] is read but not yet returned
	pending    error // came with the last bytes that were read
}

const (
	minBuffer     = 4 << 10
	maxBuffer     = 64 << 10
	maxEmptyReads = 100
)

// NewReader returns a Reader that reads from r.
func NewReader(r io.Reader) *Reader { return &Reader{r: r, buf: make([]byte, minBuffer)} }

// Next returns the next whole message, which is valid until the next call. The error is
//   - io.EOF if the stream ends between messages;
//   - a *pcep.Error of kind pcep.ErrTruncated if it ends inside one;
//   - a *pcep.Error of kind pcep.ErrMalformed for a wrong version or an
//     impossible length, after which the stream cannot be framed any more;
//   - otherwise that of the underlying reader. No bytes are lost, so after a
//     timeout Next can be called again.
func (r *Reader) Next() ([]byte, error) {
	for {
		rest, need := r.buf[r.start:r.end], wire.HeaderLen
		if len(rest) >= wire.HeaderLen {
			var err error
			if need, err = frameLength(rest); err != nil {
				return nil, err
			}
			if need <= len(rest) {
				r.start += need
				return rest[:need:need], nil
			}
		}
		if err := r.fill(need); err != nil {
			if rest = r.Buffered(); len(rest) > 0 && errors.Is(err, io.EOF) {
				return nil, wire.Truncated(TypeOf(rest).element(), len(rest), need)
			}
			return nil, err
		}
	}
}

// Buffered returns the bytes that have been read but not yet returned, valid
// until the next call of Next: those of a bad message, or those after a StartTLS.
func (r *Reader) Buffered() []byte { return r.buf[r.start:r.end:r.end] }

// fill reads at least one more byte of a message of need bytes.
func (r *Reader) fill(need int) error {
	if err := r.pending; err != nil {
		r.pending = nil
		return err
	}
	if rest := r.Buffered(); need > len(r.buf) {
		r.buf = make([]byte, maxBuffer)
		r.start, r.end = 0, copy(r.buf, rest)
	} else if r.start > 0 {
		r.start, r.end = 0, copy(r.buf, rest)
	}
	for range maxEmptyReads {
		n, err := r.r.Read(r.buf[r.end:])
		switch {
		case n < 0 || n > len(r.buf)-r.end:
			return fmt.Errorf("pcep: Read returned the impossible count %d", n)
		case n > 0:
			r.end, r.pending = r.end+n, err
			return nil
		case err != nil:
			return err
		}
	}
	return io.ErrNoProgress
}
