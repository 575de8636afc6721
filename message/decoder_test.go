package message_test

import (
	"bytes"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// heldBy returns the bytes in all the slices that v refers to, to their capacity.
func heldBy(v reflect.Value) (size int) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() && v.Type().Elem().PkgPath() != "net/netip" {
			size = heldBy(v.Elem())
		}
	case reflect.Slice:
		size = v.Cap() * int(v.Type().Elem().Size())
		// Hops are too many to look into, and those of the tests hold nothing.
		if elem := v.Type().Elem(); elem.Kind() != reflect.Uint8 && elem != reflect.TypeFor[object.Hop]() {
			for i, all := 0, v.Slice(0, v.Cap()); i < all.Len(); i++ {
				size += heldBy(all.Index(i))
			}
		}
	case reflect.Struct:
		for i := range v.NumField() {
			size += heldBy(v.Field(i))
		}
	}
	return size
}

func TestReusedDecoderLeavesNothingOld(t *testing.T) {
	cases := slices.DeleteFunc(ownFrames(t), func(c pceptest.Case) bool { return len(c.Bytes) > 1000 })
	for typ := range message.TypeStartTLS + 1 {
		cases = append(cases, pceptest.Case{Name: "lone object", Bytes: framed(typ, xPrivate2)}, pceptest.Case{Name: "empty", Bytes: framed(typ)})
	}
	cases = append(cases, pceptest.Case{Name: "group without SVEC", Bytes: framed(message.TypePCReq, xOF, xSVEC, xRP1)})
	eachCase(t, cases, func(t *testing.T, frame []byte) {
		t.Helper()
		var d message.Decoder
		want := anyDecoded(t, frame)
		for _, before := range cases {
			if message.TypeOf(before.Bytes) != want.Type() {
				continue
			}
			_, err := d.Decode(before.Bytes)
			require.NoError(t, err)
			got, err := d.Decode(frame)
			require.NoError(t, err)
			pceptest.Equal(t, want, got)
		}
	})
}

func TestDecodedMessageOwnsItsMemory(t *testing.T) {
	ownAndCorpus(t, func(t *testing.T, frame []byte) {
		t.Helper()
		src := bytes.Clone(frame)
		m := anyDecoded(t, src)
		sameHex(t, frame, src)
		clear(src)
		pceptest.Equal(t, anyDecoded(t, frame), m)
	})
}

func TestDecoderGoesOnAfterAnError(t *testing.T) {
	var d message.Decoder
	eachSpecimen(t, func(t *testing.T, s specimen) {
		t.Helper()
		m, err := d.Decode(s.frame[:len(s.frame)-1])
		require.ErrorIs(t, err, pcep.ErrTruncated)
		assert.Nil(t, m)
		m, err = d.Decode(s.frame)
		require.NoError(t, err)
		pceptest.Equal(t, s.value, m)
	})
}

func TestResetReleasesTheDecodersMemory(t *testing.T) {
	var d message.Decoder
	eachCase(t, crowdedFrames(), func(t *testing.T, frame []byte) {
		t.Helper()
		m, err := d.Decode(frame)
		require.NoError(t, err)
		encodesTo(t, m, frame)
		assert.Positive(t, heldBy(reflect.ValueOf(&d)))
		d.Reset()
		assert.Zero(t, heldBy(reflect.ValueOf(&d)))
	})
}

// Each message has its long route in a later entry, so every entry would keep one.
func TestDecoderLimitsWhatItHolds(t *testing.T) {
	long := "0710fa04" + strings.Repeat("20040001", 16000)
	for typ, entry := range map[message.Type]string{
		message.TypePCRpt: xLSP1, message.TypePCUpd: xLSP1, message.TypePCInitiate: xLSP1, message.TypePCRep: xRP1, message.TypePCReq: xRP1,
	} {
		route := long
		if typ == message.TypePCReq {
			route = "0a" + long[2:]
		}
		var d message.Decoder
		most := 0
		for i := range 24 {
			m, err := d.Decode(framed(typ, strings.Repeat(entry, 1+i), route))
			require.NoError(t, err)
			require.Equal(t, typ, m.Type())
			most = max(most, heldBy(reflect.ValueOf(&d)))
		}
		// Five such messages make the 256 KiB between two checks.
		perMessage := 16000 * int(reflect.TypeFor[object.Hop]().Size())
		assert.Greater(t, most, 16<<20, "%v: it gave up its memory early", typ)
		assert.Less(t, most, 16<<20+6*perMessage, "%v", typ)
	}
}

func TestDecoderKeepsModestMemory(t *testing.T) {
	var d message.Decoder
	frame := framed(message.TypePCRpt, strings.Repeat(xSRP1+xUpLSP+xERO+xAttributes, 400))
	places := map[*message.Report]bool{}
	for range 20 {
		m, err := d.Decode(frame)
		require.NoError(t, err)
		places[&m.(*message.PCRpt).Reports[0]] = true
	}
	assert.Len(t, places, 1)
}

func TestDecoderAllocatesNothingWhenItMeasuresItself(t *testing.T) {
	frame := pceptest.Named(t, pceptest.Samples(t), "report-sync-100")
	var d message.Decoder
	pceptest.NoAllocs(t, func() {
		for range 40 { // more than twice 256 KiB
			_, _ = d.Decode(frame)
		}
	})
}
