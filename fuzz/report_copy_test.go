package fuzz_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
)

// FuzzKeep takes all the reports of two messages for successive states of one LSP.
func FuzzKeep(f *testing.F) {
	seeds := slices.Concat(loadVectors(f).messages, extensionSeeds(), generated(codecFor(new(message.PCRpt)), 8))
	var previous []byte
	for _, frame := range seeds {
		if message.TypeOf(frame) == message.TypePCRpt {
			f.Add(previous, frame)
			previous = frame
		}
	}
	f.Fuzz(func(t *testing.T, first, second []byte) {
		checkKeeping(t, withLength(first), withLength(second), withLength(first))
	})
}

func TestCorpusCanBeKept(t *testing.T) {
	var frames [][]byte
	for _, c := range pceptest.Corpus(t) {
		frames = append(frames, c.Bytes)
	}
	require.NotZero(t, checkKeeping(t, frames...))
}

func TestRandomReportsCanBeKept(t *testing.T) {
	var kept message.Report
	tame, wild := tame(6), wild(7)
	for range 500 {
		var r message.Report
		tame.Fuzz(&r)
		checkCopyFrom(t, &kept, &r)
		wild.Fuzz(&r)
		checkCopyFrom(t, &kept, &r)
	}
}

// checkKeeping copies each report from one Decoder into one value, and returns their number.
func checkKeeping(t *testing.T, frames ...[]byte) (count int) {
	t.Helper()
	var d message.Decoder
	var kept message.Report
	for _, frame := range frames {
		decoded, _ := d.Decode(frame)
		if m, ok := decoded.(*message.PCRpt); ok {
			for i := range m.Reports {
				checkCopyFrom(t, &kept, &m.Reports[i])
				count++
			}
		}
	}
	return count
}

// checkCopyFrom ruins src after copying it. kept must still be what src was,
// be treated alike, and hold no more than CopyFrom's limit.
func checkCopyFrom(t *testing.T, kept, src *message.Report) {
	t.Helper()
	want := alone(src.Clone())
	kept.CopyFrom(src)
	scribble(alone(src))
	got := alone(kept)
	requireEqual(t, want, got, "in a kept report")

	// An empty slice where want has nil must make no difference.
	require.Equal(t, want.Validate(), got.Validate())
	wantBytes, wantErr := want.MarshalBinary()
	gotBytes, gotErr := got.MarshalBinary()
	require.Equal(t, wantErr, gotErr)
	require.Equal(t, wantBytes, gotBytes)
	if wantErr == nil {
		wantText, wantErr := message.ToJSON(want)
		gotText, gotErr := message.ToJSON(got)
		require.Equal(t, wantErr, gotErr)
		require.Equal(t, string(wantText), string(gotText))
	}

	held, needed := bytesInSlices(*kept, reflect.Value.Cap), bytesInSlices(*kept, reflect.Value.Len)
	require.LessOrEqual(t, held, 4*needed+8<<10)
}

// alone returns a message with a shallow copy of r.
func alone(r *message.Report) *message.PCRpt { return &message.PCRpt{Reports: []message.Report{*r}} }

// bytesInSlices adds up the slices in r, each as long as extent says.
func bytesInSlices(r message.Report, extent func(reflect.Value) int) (size int) {
	// walk goes to a slice before its elements, and so sees the new length.
	var restore []func()
	walk(reflect.ValueOf(&r).Elem(), func(v reflect.Value) {
		if v.Kind() == reflect.Slice {
			length := v.Len()
			restore = append(restore, func() { v.SetLen(length) })
			v.SetLen(extent(v))
			size += v.Len() * int(v.Type().Elem().Size())
		}
	})
	for _, f := range restore {
		f()
	}
	return size
}
