package message_test

import (
	"bytes"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// filledReport returns a report in which every slice has length elements, and
// whose numbers count up from first. It finds the slices by reflection, so the
// tests fail for one that CopyFrom does not know.
func filledReport(length int, first uint64) *message.Report {
	r := new(message.Report)
	fillSlices(reflect.ValueOf(r).Elem(), length)
	everyValue(reflect.ValueOf(r), func(v reflect.Value) {
		if v.CanUint() {
			v.SetUint(first % 251)
			first++
		}
	})
	return r
}

// slicesOf returns all the slices in r, parts before wholes.
func slicesOf(r *message.Report) (all []reflect.Value) {
	everyValue(reflect.ValueOf(r), func(v reflect.Value) {
		if v.Kind() == reflect.Slice {
			all = append(all, v)
		}
	})
	return all
}

// checkCopy copies src to kept, and requires an equal report in memory of its own.
func checkCopy(t *testing.T, kept, src *message.Report) {
	t.Helper()
	want := src.Clone()
	kept.CopyFrom(src)
	for _, got := range []*message.Report{kept, src} {
		if !reflect.DeepEqual(want, got.Clone()) { // a shortcut: go-cmp is slow on long slices
			pceptest.Equal(t, want, got)
		}
	}
	inSource := map[uintptr]bool{}
	for _, s := range slicesOf(src) {
		inSource[s.Pointer()] = true
	}
	for _, s := range slicesOf(kept) {
		if s.Cap() > 0 && inSource[s.Pointer()] {
			t.Fatalf("a %v is shared", s.Type())
		}
	}
}

// sliceBytes adds up the slices in v, each as long as extent says.
func sliceBytes(v reflect.Value, extent func(reflect.Value) int) (size int) {
	switch v.Kind() {
	case reflect.Slice:
		all := v.Slice(0, extent(v))
		size = all.Len() * int(v.Type().Elem().Size())
		for i := 0; i < all.Len() && v.Type().Elem().Kind() != reflect.Uint8; i++ {
			size += sliceBytes(all.Index(i), extent)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			size += sliceBytes(v.Field(i), extent)
		}
	}
	return size
}

func heldByReport(r *message.Report) int { return sliceBytes(reflect.ValueOf(*r), reflect.Value.Cap) }

func neededByReport(r *message.Report) int { return sliceBytes(reflect.ValueOf(*r), reflect.Value.Len) }

// checkBoundedCopy is checkCopy with the limit that CopyFrom states.
func checkBoundedCopy(t *testing.T, kept, src *message.Report) {
	t.Helper()
	checkCopy(t, kept, src)
	require.LessOrEqual(t, heldByReport(kept), 4*neededByReport(src)+8<<10)
}

func TestCopyFromCopiesEverySlice(t *testing.T) {
	for before := range 4 {
		for after := range 4 {
			checkBoundedCopy(t, new(message.Report), filledReport(after, 100))
			checkBoundedCopy(t, filledReport(before, 0), filledReport(after, 100))
			checkBoundedCopy(t, filledReport(before, 0).Clone(), filledReport(after, 100))
		}
		checkBoundedCopy(t, filledReport(before, 0), new(message.Report))
	}
}

func TestCopyFromReusesEverySlice(t *testing.T) {
	var kept message.Report
	full, half, empty := filledReport(2, 0), filledReport(1, 100), new(message.Report)
	pceptest.NoAllocs(t, func() {
		kept.CopyFrom(full)
		kept.CopyFrom(empty)
		kept.CopyFrom(half)
	})
}

func TestCopyFromItself(t *testing.T) {
	r := filledReport(2, 0)
	pceptest.NoAllocs(t, func() { r.CopyFrom(r) })
	pceptest.Equal(t, filledReport(2, 0), r)
}

func TestCopyFromAShallowCopy(t *testing.T) {
	for name, edit := range map[string]func(*message.Report){
		"unchanged":      func(*message.Report) {},
		"first hop gone": func(r *message.Report) { r.ERO.Value.Hops = r.ERO.Value.Hops[1:] },
		"clipped name":   func(r *message.Report) { r.LSP.Value.Name = r.LSP.Value.Name[:1:1] },
		"longer list":    func(r *message.Report) { r.Extra = append(slices.Clip(r.Extra), message.Extra{Object: object.Raw{1}}) },
	} {
		t.Run(name, func(t *testing.T) {
			kept := filledReport(2, 0)
			src := *kept
			edit(&src)
			checkCopy(t, kept, &src)
		})
	}
}

func TestCopyFromIntoALiteralWithOneSliceInTwoPlaces(t *testing.T) {
	src, count, pairs := filledReport(2, 100), len(slicesOf(filledReport(2, 0))), 0
	for i := range count {
		for j := range count {
			for offset := range 2 {
				kept := filledReport(2, 0)
				all := slicesOf(kept)
				if i == j || all[i].Type().Elem() != all[j].Type().Elem() {
					continue
				}
				all[i].Set(all[j].Slice3(offset, offset+2, offset+2).Convert(all[i].Type()))
				kept.CopyFrom(src)
				require.True(t, reflect.DeepEqual(src, kept), "slice %d, a %v, was in slice %d", i, all[i].Type(), j)
				pairs++
			}
		}
	}
	require.NotZero(t, pairs)
}

func TestCopyFromKeepsAFlappingLSPWithoutAllocating(t *testing.T) {
	var states []*message.Report
	for _, name := range []string{"report-srpolicy", "report-rsvp", "report-autobw", "report-vendor", "report-srv6"} {
		up := &anyDecoded(t, pceptest.Named(t, pceptest.Workloads(t), name)).(*message.PCRpt).Reports[0]
		down := &message.Report{LSP: up.LSP, ERO: pcep.Some(object.ERO{})}
		states = append(states, up, down)
	}
	long := states[0].Clone()
	long.ERO.Value.Hops = slices.Repeat([]object.Hop{object.SRLabelHop(16001)}, 20)
	long.RRO = pcep.Some(object.RRO{Hops: slices.Repeat(long.ERO.Value.Hops, 2)})
	states = append(states, long)

	var kept message.Report
	pceptest.NoAllocs(t, func() {
		for _, r := range states {
			kept.CopyFrom(r)
		}
	})
	for _, r := range states {
		checkBoundedCopy(t, &kept, r)
	}
}

func TestWholeLoopAllocatesNothingForKnownLSPs(t *testing.T) {
	for _, name := range []string{"sync-mixed-100", "report-sr", "report-rsvp"} {
		ordered, shuffled := tableStreams(t, name, 200)
		copied, cloned, encoded := copiedTable{}, clonedTable{}, &encodedTable{frames: map[uint32][]byte{}}
		for _, table := range []lspTable{copied, encoded} {
			s := newTableSession(t, table)
			require.NoError(t, s.receive(ordered))
			pceptest.NoAllocs(t, func() {
				if err := s.receive(shuffled); err != nil {
					t.Fatal(err)
				}
			})
			require.Equal(t, 200, table.size())
		}

		require.NoError(t, newTableSession(t, cloned).receive(ordered))
		pceptest.Equal(t, copiedTable(cloned), copied)
		for id, frame := range encoded.frames {
			var m message.PCRpt
			require.NoError(t, m.UnmarshalBinary(frame))
			pceptest.Equal(t, []message.Report{*cloned[id]}, m.Reports)
		}
	}
}

func TestCopyFromLetsGoAfterAHugeReport(t *testing.T) {
	for i := range slicesOf(filledReport(1, 0)) {
		huge := filledReport(1, 0)
		s := slicesOf(huge)[i]
		length := 20_000 / int(s.Type().Elem().Size())
		s.Set(reflect.MakeSlice(s.Type(), length, length))
		for _, small := range []*message.Report{filledReport(1, 100), {}} {
			var kept message.Report
			checkBoundedCopy(t, &kept, huge)
			checkBoundedCopy(t, &kept, small)
			pceptest.NoAllocs(t, func() { kept.CopyFrom(small) })
		}
	}
}

// No one buffer is out of proportion here, but each slot would come to hold a large one.
func TestCopyFromLetsGoOfABufferThatWandersThroughAList(t *testing.T) {
	for name, add := range map[string]func(*message.Report, []byte){
		"objects": func(r *message.Report, b []byte) { r.Extra = append(r.Extra, message.Extra{Object: b}) },
		"TLVs":    func(r *message.Report, b []byte) { r.LSP.Value.Extra = append(r.LSP.Value.Extra, tlv.Raw(b)) },
		"hops":    func(r *message.Report, b []byte) { r.RRO.Value.Hops = append(r.RRO.Value.Hops, object.Hop{Raw: b}) },
	} {
		t.Run(name, func(t *testing.T) {
			const slots = 30
			withLarge := func(at, length int) *message.Report {
				r := new(message.Report)
				for i := range length {
					size := 4
					if i == at {
						size = 3000
					}
					add(r, bytes.Repeat([]byte{byte(i)}, size))
				}
				return r
			}
			var steady, shrinking, growing message.Report
			for i := range slots {
				checkBoundedCopy(t, &steady, withLarge(i, slots))
				checkBoundedCopy(t, &shrinking, withLarge(slots-1-i, slots-i))
				checkBoundedCopy(t, &growing, withLarge(i, i+1))
			}
		})
	}
}

func TestCopyFromHoldsUpToItsLimit(t *testing.T) {
	named := func(length int) *message.Report {
		return &message.Report{LSP: pcep.Some(object.LSP{Name: make(tlv.SymbolicPathName, length)})}
	}
	const limit = 4*1024 + 8<<10
	for before, after := range map[int]int{limit: limit, limit + 1: 1024} {
		var kept message.Report
		kept.CopyFrom(named(before))
		kept.CopyFrom(named(1024))
		assert.Equal(t, after, heldByReport(&kept))
	}
}

func TestCopyFromTakesNoSpareCapacityFromItsSource(t *testing.T) {
	src := filledReport(5, 0)
	for _, s := range slicesOf(src) {
		s.SetLen(1)
	}
	var kept message.Report
	checkCopy(t, &kept, src)
	assert.Equal(t, neededByReport(src), heldByReport(&kept))
}
