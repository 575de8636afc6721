package message_test

import (
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestErrorReplyToOtherErrors(t *testing.T) {
	_, badVersion := message.Decode(unhex("40020004"))
	own := &pcep.Error{Code: vError2.Code, SRPID: pcep.Some[uint32](1)}
	for err, objects := range map[error]string{
		badVersion: "0d100008 00000108", own: xSRP1 + xError2, fmt.Errorf("update: %w", own): xSRP1 + xError2,
		errors.Join(io.EOF, fmt.Errorf("update: %w", own), badVersion): xSRP1 + xError2,
		pcep.CodeSecondSession: "0d100008 00000900", fmt.Errorf("accept: %w", pcep.CodeSecondSession): "0d100008 00000900",
	} {
		buf := append(make([]byte, 0, 64), 0xff)
		var got []byte
		var ok bool
		pceptest.NoAllocs(t, func() { got, ok = message.AppendErrorReply(buf, err) })
		assert.True(t, ok)
		sameHex(t, append([]byte{0xff}, framed(message.TypePCErr, objects)...), got)
	}

	_, unencodable := oneReport(message.Report{}).AppendBinary(nil)
	tooLong := &pcep.Error{Code: vError.Code, MoreCodes: make([]pcep.ErrorCode, 8192)}
	for _, err := range []error{nil, io.EOF, (*pcep.Error)(nil), unencodable, tooLong, pcep.Code(0), disguised{io.EOF}} {
		got, ok := message.AppendErrorReply([]byte{0xff}, err)
		assert.False(t, ok)
		assert.Equal(t, []byte{0xff}, got)
	}
}

func TestErrorRefusesAnOversizedPLSPID(t *testing.T) {
	got, err := message.AppendError([]byte{0xff}, pcep.CodeNotDelegated, 1, 1<<20)
	require.ErrorIs(t, err, pcep.ErrUnencodable)
	assert.Equal(t, []byte{0xff}, got)
}

// disguised becomes a *pcep.Error only through errors.As.
type disguised struct{ error }

func (d disguised) As(target any) bool { return errors.As(d.error, target) }

func TestErrorReplyHonoursAnAsMethod(t *testing.T) {
	got, ok := message.AppendErrorReply(nil, disguised{&pcep.Error{Code: pcep.CodeNameInUse.ErrorCode()}})
	assert.True(t, ok)
	sameHex(t, unhex("2006000c 0d100008 00001701"), got)
}
