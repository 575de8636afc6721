package message_test

import (
	"bytes"
	"cmp"
	"io"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(b []byte) (int, error) { return f(b) }

type drainable[E any] interface {
	builderOf[E]
	io.WriterTo
	Len() int
	Reset()
}

func checkDrains[E any](t *testing.T, b drainable[E], entry E) {
	t.Helper()
	require.NoError(t, b.Add(&entry))
	one := bytes.Clone(b.Bytes())
	assert.Equal(t, len(one), b.Len())
	b.Reset()
	assert.Zero(t, b.Len())

	var conn bytes.Buffer
	for range 3 {
		require.NoError(t, b.Add(&entry))
		n, err := b.WriteTo(&conn)
		require.NoError(t, err)
		assert.EqualValues(t, len(one), n)
	}
	sameHex(t, bytes.Repeat(one, 3), conn.Bytes())
	_, err := b.WriteTo(writerFunc(func([]byte) (int, error) { return 0, os.ErrClosed }))
	assert.NoError(t, err, "an empty builder does not write")
}

func TestWriteToDrains(t *testing.T) {
	checkDrains(t, new(message.PCRptBuilder), message.Report{SRP: vSRSRP, LSP: vLSP1, ERO: vEmptyERO})
	checkDrains(t, new(message.PCUpdBuilder), message.Update{SRP: vSRP1, LSP: vLSP1, ERO: vEmptyERO})
	checkDrains(t, new(message.PCInitiateBuilder), message.Initiation{SRP: vSRP1, LSP: vLSP1})
	checkDrains(t, new(message.PCNtfBuilder), message.Notice{RPs: []object.RP{{RequestID: 1}}, Notifications: []object.Notification{vCanceled}})
	checkDrains(t, new(message.PCErrBuilder), message.Fault{SRPs: []object.SRP{{ID: 1}}, Errors: []object.PCEPError{vError}})
}

func TestShortWritesLoseAndRepeatNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var conn bytes.Buffer
	slow := writerFunc(func(b []byte) (int, error) {
		n, _ := conn.Write(b[:min(len(b), random.IntN(150))])
		if n < len(b) && random.IntN(2) == 0 {
			return n, os.ErrDeadlineExceeded
		}
		return n, nil
	})
	const reports = 5000
	b := message.NewPCRptBuilder(unhex("20020004"))
	for id := uint32(1); id <= reports || b.Len() > 0; id++ {
		if id <= reports {
			require.NoError(t, b.Add(&message.Report{SRP: vSRSRP, LSP: pcep.Some(object.LSP{PLSPID: id}), ERO: vEmptyERO}))
		}
		if before := b.Len(); random.IntN(3) > 0 {
			n, err := b.WriteTo(slow)
			require.Equal(t, before-int(n), b.Len())
			require.Equal(t, b.Len() > 0, err != nil, "%v", err)
		}
		require.Less(t, cap(b.Bytes()), 8<<10, "what is written makes room")
	}
	frames, next := framesIn(t, conn.Bytes()), uint32(1)
	sameHex(t, unhex("20020004"), frames[0])
	for _, frame := range frames[1:] {
		var m message.PCRpt
		require.NoError(t, m.UnmarshalBinary(frame))
		for _, r := range m.Reports {
			require.Equal(t, next, r.LSP.Value.PLSPID)
			next++
		}
	}
	assert.EqualValues(t, reports+1, next)
}

func TestWriteToSurvivesAnImpossibleCount(t *testing.T) {
	for _, count := range []int{-1, 5} {
		b := message.NewPCRptBuilder(unhex("20020004"))
		_, err := b.WriteTo(writerFunc(func([]byte) (int, error) { return count, nil }))
		require.ErrorContains(t, err, "impossible count")
		assert.Equal(t, 4, b.Len())
	}
}

func TestOnePerMessage(t *testing.T) {
	reports := message.PCRptBuilder{OnePerMessage: true}
	updates := message.PCUpdBuilder{OnePerMessage: true}
	initiations := message.PCInitiateBuilder{OnePerMessage: true}
	notices := message.PCNtfBuilder{OnePerMessage: true}
	faults := message.PCErrBuilder{OnePerMessage: true}
	for _, c := range []struct {
		frame   []byte
		builder io.WriterTo
		add     func(message.Message) error
	}{
		{framed(message.TypePCRpt, xUpLSP, xERO), &reports, func(m message.Message) error { return reports.Add(&m.(*message.PCRpt).Reports[0]) }},
		{framed(message.TypePCUpd, xSRP1, xLSP1, xERO), &updates, func(m message.Message) error { return updates.Add(&m.(*message.PCUpd).Updates[0]) }},
		{framed(message.TypePCInitiate, xSRP1, xNewLSP, xERO), &initiations, func(m message.Message) error {
			return initiations.Add(&m.(*message.PCInitiate).Initiations[0])
		}},
		{framed(message.TypePCNtf, xQuotedRP1, xCanceled), &notices, func(m message.Message) error { return notices.Add(&m.(*message.PCNtf).Notices[0]) }},
		{framed(message.TypePCErr, xSRP1, xError), &faults, func(m message.Message) error { return faults.Add(&m.(*message.PCErr).Faults[0]) }},
	} {
		m := anyDecoded(t, c.frame)
		var last []byte
		conn := writerFunc(func(b []byte) (int, error) {
			last = append(last[:0], b...)
			return len(b), nil
		})
		var err error
		pceptest.NoAllocs(t, func() {
			if err = cmp.Or(c.add(m), c.add(m), c.add(m)); err == nil {
				_, err = c.builder.WriteTo(conn)
			}
		})
		require.NoError(t, err)
		sameHex(t, bytes.Repeat(c.frame, 3), last)
	}
}
