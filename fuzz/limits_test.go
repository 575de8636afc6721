package fuzz_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

const (
	maxMessage    = 65535
	maxAllocation = 8 << 20
)

// A shape makes a body of at most size bytes.
type shape struct {
	name string
	body func(size int) []byte
}

// repeated is the shape of head and then unit over and over.
func repeated(name string, head []byte, unit ...[]byte) shape {
	return shape{name, func(size int) []byte {
		u := slices.Concat(unit...)
		return slices.Concat(head, bytes.Repeat(u, (size-len(head))/len(u)))
	}}
}

// stuffed is the shape of one object, which has unit over and over after its fixed part.
func stuffed(name string, obj object.Raw, unit ...byte) shape {
	return shape{name, func(size int) []byte { return withLength(repeated("", obj, unit).body(size)) }}
}

func smallest(k kind) object.Raw {
	if _, known := figures[k]; !known {
		return inObject(k)
	}
	return cook(byte(slices.Index(kinds, k))|recipeTwin, 0)
}

// leaders are the objects that start an entry.
var leaders = map[message.Type][]kind{
	message.TypePCRpt: {kindLSP}, message.TypePCUpd: {kindLSP}, message.TypePCInitiate: {kindLSP},
	message.TypePCReq: {kindRP, {11, 1}}, message.TypePCRep: {kindRP, kindERO, {11, 1}},
	message.TypePCNtf: {kindRP}, message.TypePCErr: {kindSRP},
}

// costlyShapes returns the bodies with the most entries, objects, TLVs and hops per byte.
func costlyShapes(t message.Type) (shapes []shape) {
	for _, k := range kinds {
		obj, name := smallest(k), fmt.Sprint(k)
		shapes = append(shapes, repeated(name, nil, obj), repeated("empty "+name, nil, inObject(k)),
			repeated(name+" and then empty ones", obj, inObject(k)))
		switch figures[k].tail {
		case tlvs:
			shapes = append(shapes, stuffed(name+" full of TLVs", obj, 0xff, 0xf0, 0, 0))
		case hops:
			shapes = append(shapes, stuffed(name+" full of hops", obj, 99, 4, 0, 0))
		}
		for _, leader := range leaders[t] {
			pair := fmt.Sprint(leader, k)
			shapes = append(shapes, repeated(pair, nil, smallest(leader), obj), repeated("empty "+pair, nil, inObject(leader), inObject(k)))
		}
	}
	// Room for many entries is taken before the first, which here is costly too.
	for _, leader := range leaders[t] {
		for _, unit := range [][]byte{inObject(leader), inObject(leader, make([]byte, 4)), smallest(leader)} {
			shapes = append(shapes, shape{fmt.Sprintf("half EROs and half %x", unit), func(size int) []byte {
				return repeated("", repeated("", smallest(leader), smallest(kindERO)).body(size/2), unit).body(size)
			}})
		}
	}
	return shapes
}

// allocated returns the bytes that f allocates.
func allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestNoMessageAllocatesOver8MiB(t *testing.T) {
	for _, typ := range messageTypes {
		var worst uint64
		var worstShape string
		for _, s := range costlyShapes(typ) {
			frame := inMessage(typ, s.body(maxMessage-4))
			if size := allocated(func() { _, _ = message.Decode(frame) }); size > worst {
				worst, worstShape = size, s.name
			}
		}
		t.Logf("%v: at most %.2f MiB, for {class type} %s", typ, float64(worst)/(1<<20), worstShape)
		assert.LessOrEqual(t, worst, uint64(maxAllocation), "%v of %s", typ, worstShape)
	}
}

// The longest length that a header can state is not a multiple of 4, so its end is broken.
func TestLongestMessageIsRefusedWithinTheLimit(t *testing.T) {
	for _, typ := range messageTypes {
		for _, k := range []kind{kindERO, kindLSP, kindRP} {
			frame := inMessage(typ, repeated("", nil, smallest(k)).body(maxMessage-4))
			frame = append(frame, make([]byte, maxMessage-len(frame))...)
			binary.BigEndian.PutUint16(frame[2:], maxMessage)
			var err error
			require.LessOrEqual(t, allocated(func() { _, err = message.Decode(frame) }), uint64(maxAllocation))
			require.ErrorIs(t, err, pcep.ErrMalformed)
		}
	}
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// Each message has its long route in another entry, so that a Decoder which kept all it grew would grow without end.
func TestDecoderDoesNotHoard(t *testing.T) {
	d := new(message.Decoder)
	start := liveHeap()
	for entries := 1; entries <= 60; entries++ {
		route := stuffed("", smallest(kindERO), 32, 4, 0, 1).body(60000)
		_, err := d.Decode(inMessage(message.TypePCRpt, append(bytes.Repeat(smallest(kindLSP), entries), route...)))
		require.NoError(t, err)
	}
	require.Less(t, liveHeap()-start, int64(32<<20))

	_, err := d.Decode(inMessage(message.TypePCRep, repeated("", nil, smallest(kindERO)).body(maxMessage-4)))
	require.NoError(t, err)
	require.Greater(t, liveHeap()-start, int64(1<<20))
	d.Reset()
	require.Less(t, liveHeap()-start, int64(256<<10))
	runtime.KeepAlive(d)
}

// Decoding goes one level down and keeps the rest raw, however deep the input nests.
func TestNestingHasAFixedDepth(t *testing.T) {
	var exrs []byte
	for len(exrs) < 252 {
		exrs = append([]byte{33, byte(4 + len(exrs)), 0, 0}, exrs...)
	}
	var x object.EXRS
	require.NoError(t, x.UnmarshalBinary(exrs))
	require.Equal(t, []object.Exclusion{{Type: 33, Raw: exrs[4:]}}, x.Exclusions)
	require.True(t, checkMessage(t, inMessage(message.TypePCReq, inObject(kind{10, 1}, exrs))))

	var attributes, setup []byte
	for range 1000 {
		attributes, setup = frameTLV(37, attributes), frameTLV(34, append([]byte{0, 0, 0, 1, 0, 0, 0, 0}, setup...))
	}
	var a tlv.AutoBandwidthAttributes
	require.NoError(t, a.UnmarshalBinary(attributes))
	require.Equal(t, tlv.AutoBandwidthIgnored{Unknown: 1, FirstUnknown: 37}, a.Ignored)
	var c tlv.PathSetupCapability
	require.NoError(t, c.UnmarshalBinary(setup))
	require.Equal(t, []pcep.Bytes{setup[12:]}, c.Extra)
}

// Under -race this shows that Decoders share nothing, and write to no input.
func TestDecodersRunInParallel(t *testing.T) {
	frames := loadVectors(t).messages
	for _, c := range messageCodecs {
		frames = append(frames, generated(c, 3)...)
	}
	transcript := func() (lines []string) {
		var d message.Decoder
		for _, frame := range frames {
			_, cutErr := d.Decode(frame[:len(frame)-1])
			m, err := d.Decode(frame)
			if !assert.NoError(t, err) {
				break
			}
			wire, encodeErr := m.AppendBinary(nil)
			text, jsonErr := message.ToJSON(m)
			lines = append(lines, fmt.Sprint(m, m.Validate(), string(wire), string(text), cutErr, encodeErr, jsonErr))
		}
		return lines
	}
	transcripts := make([][]string, 4)
	var running sync.WaitGroup
	for i := range transcripts {
		running.Add(1)
		go func() {
			defer running.Done()
			transcripts[i] = transcript()
		}()
	}
	running.Wait()
	want := transcript()
	for _, got := range transcripts {
		require.Equal(t, want, got)
	}
}

// BenchmarkWorst times the shapes that could make a careless loop quadratic.
// Time is linear if ns/byte stays about the same as the size grows 16-fold.
func BenchmarkWorst(b *testing.B) {
	ero, metric, unknown := smallest(kindERO), smallest(kindMetric), smallest(kind{248, 1})
	report, noPath := slices.Concat(validSRP(), validLSP(), ero), smallest(kind{3, 1})
	inLSP := func(name string, unit []byte) shape {
		return shape{name, func(size int) []byte {
			return slices.Concat(validSRP(), validLSP(repeated("", nil, unit).body(size-len(report))...), ero)
		}}
	}
	for _, worst := range []struct {
		typ message.Type
		shape
	}{
		{message.TypePCRpt, repeated("bare-entries", nil, smallest(kindLSP))},
		{message.TypePCRpt, repeated("entries-with-extras", nil, report, unknown)},
		{message.TypePCRpt, repeated("extras", report, unknown)},
		{message.TypePCRpt, repeated("extras-in-a-list", report, metric, unknown)},
		{message.TypePCRpt, repeated("repeats", report, smallest(kindBandwidth), smallest(kindRRO), ero)},
		{message.TypePCRpt, inLSP("tlvs", frameTLV(65520, nil))},
		{message.TypePCRpt, inLSP("bindings", frameTLV(55, []byte{1, 0, 0, 0, 0x10, 0, 0, 0}))},
		{message.TypePCRpt, inLSP("association-ranges", frameTLV(29, []byte{0, 0, 0, 2, 0, 1, 0xff, 0xfe}))},
		{message.TypePCRep, shape{"hops", func(size int) []byte {
			return append(validRP(), stuffed("", ero, 32, 4, 0, 1).body(size-len(validRP()))...)
		}}},
		{message.TypePCRep, repeated("paths", validRP(), ero)},
		{message.TypePCRep, repeated("responses", nil, validRP(), noPath)},
		{message.TypePCReq, repeated("groups", nil, smallest(kind{11, 1}))},
		{message.TypePCErr, repeated("reversed-faults", nil, smallest(kind{13, 1}), smallest(kindRP))},
	} {
		for _, step := range []string{"decode", "validate", "encode"} {
			for _, size := range []int{maxMessage / 16, maxMessage} {
				b.Run(fmt.Sprintf("%s/%s/%d", worst.name, step, size), func(b *testing.B) {
					benchmarkStep(b, step, inMessage(worst.typ, worst.body(size-4)))
				})
			}
		}
	}
}

func benchmarkStep(b *testing.B, step string, frame []byte) {
	b.Helper()
	m, err := message.Decode(frame)
	require.NoError(b, err)
	buf := make([]byte, 0, len(frame))
	for b.Loop() {
		switch step {
		case "decode":
			_, err = message.Decode(frame)
		case "validate":
			_ = m.Validate()
		default:
			_, err = m.AppendBinary(buf)
		}
	}
	require.NoError(b, err)
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(len(frame)), "ns/byte")
}
