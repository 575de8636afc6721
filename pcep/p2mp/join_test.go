package p2mp_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/p2mp"
)

// fragment returns a report of one leaf, of 44 bytes on the wire.
func fragment(t *testing.T, plspID int, more bool, leaf string) *message.Report {
	t.Helper()
	word := plspID<<12 | 0x100
	if more {
		word |= 0x200
	}
	m := decode(t, frame(t, message.TypePCRpt, fmt.Sprintf("20100008 %08x", word), xLeaves(3, leaf), xUp, xNoERO, "f8100004"))
	return &m.(*message.PCRpt).Reports[0]
}

func held(t *testing.T, j *p2mp.Joiner[message.Report], r *message.Report) {
	t.Helper()
	tree, err := j.Add(r)
	require.NoError(t, err)
	require.Nil(t, tree)
}

func joined(t *testing.T, j *p2mp.Joiner[message.Report], r *message.Report) string {
	t.Helper()
	tree, err := j.Add(r)
	require.NoError(t, err)
	return paths(t, tree)
}

func lost(t *testing.T, j *p2mp.Joiner[message.Report], r *message.Report) {
	t.Helper()
	tree, err := j.Add(r)
	require.ErrorIs(t, err, pcep.CodeFragmentedReportFailed)
	require.Nil(t, tree)
}

func TestJoinInterleavedTrees(t *testing.T) {
	var j p2mp.Joiner[message.Report]
	held(t, &j, fragment(t, 1, true, "C"))
	held(t, &j, fragment(t, 2, true, "D"))
	assert.Equal(t, "E:", joined(t, &j, fragment(t, 3, false, "E")))
	assert.Equal(t, "C: F:", joined(t, &j, fragment(t, 1, false, "F")))
	assert.Equal(t, "D: G:", joined(t, &j, fragment(t, 2, false, "G")))
	assert.Equal(t, "H:", joined(t, &j, fragment(t, 1, false, "H")))
}

// Another sender need not repeat anything, or keep a leaf with its route.
func TestJoinAnyCut(t *testing.T) {
	var s session
	const more = "20100008 00005300"
	for _, objects := range []string{more + xLeaves(1, "CD") + xERO("BX") + xTE, more + xSERO("BY") + xOne + xTE + xIGP} {
		_, err := s.add(t, frame(t, message.TypePCInitiate, xSRP, objects))
		require.NoError(t, err)
	}
	other, err := s.add(t, frame(t, message.TypePCInitiate, "2110000c 00000000 0000000a", xLSP, xLeaves(1, "E")))
	require.NoError(t, err)
	assert.Equal(t, "E:", paths(t, other))

	tree, err := s.add(t, frame(t, message.TypePCInitiate, xSRP, xLSP, xTwo))
	require.NoError(t, err)
	assert.Equal(t, "C:BX D:BY", paths(t, tree))
	pceptest.Equal(t, message.Attributes{Bandwidth: bandwidth(1), Metrics: []object.Metric{te, igp}}, tree.Attributes)
	pceptest.Equal(t, lsp, tree.LSP)
}

// join reads a tree from fragments, which are given without their RP or LSP objects.
func join(t *testing.T, typ message.Type, fragments ...string) (tree *p2mp.Tree) {
	t.Helper()
	more, last := "20100008 00005300", xLSP
	if typ == message.TypePCReq {
		more, last = "0212000c 00003000 00000007", xRP
	}
	var s session
	for i, objects := range fragments {
		head := more
		if i == len(fragments)-1 {
			head = last
		}
		var err error
		tree, err = s.add(t, frame(t, typ, head, objects))
		require.NoError(t, err)
	}
	return tree
}

// sameAtEveryCut checks that a tree reads the same whole as in two or three fragments.
func sameAtEveryCut(t *testing.T, typ message.Type, objects ...string) *p2mp.Tree {
	t.Helper()
	part := func(from, to int) string { return strings.Join(objects[from:to], "") }
	want := join(t, typ, part(0, len(objects)))
	for i := range len(objects) + 1 {
		assert.Equal(t, want.String(), join(t, typ, part(0, i), part(i, len(objects))).String(), "cut at %d", i)
		for j := i + 1; j <= len(objects); j++ {
			assert.Equal(t, want.String(), join(t, typ, part(0, i), part(i, j), part(j, len(objects))).String(), "cuts at %d and %d", i, j)
		}
	}
	return want
}

func TestReportReadsTheSameAtEveryCut(t *testing.T) {
	for _, intended := range []string{xTwo, xOne, ""} {
		tree := sameAtEveryCut(t, message.TypePCRpt, xLeaves(3, "CD"), xDown, xERO("BC"), xSERO("BD"), xOne, xTE, xIGP,
			xLeaves(3, "CD"), xUp, xRRO("BC"), xSRRO("BD"), intended, xTE)
		assert.Equal(t, bandwidth(1), tree.ActualBandwidth)
		assert.Equal(t, []object.Metric{te, igp}, tree.ActualMetrics)
		assert.Equal(t, []object.Metric{te}, tree.Metrics)
	}
}

func TestRequestReadsTheSameAtEveryCut(t *testing.T) {
	tree := sameAtEveryCut(t, message.TypePCReq, xLeaves(3, "C"), xRRO("BC"), xOne, xLeaves(4, "D"), xRRO("BD"), xOne, xTwo)
	assert.Equal(t, bandwidth(2), tree.Bandwidth)
	for _, g := range tree.Groups {
		assert.Equal(t, pcep.Some[pcep.Bandwidth](1), g.ExistingBandwidth)
	}
}

func TestRepeatedAttributesStayIntended(t *testing.T) {
	plannedC, recordedC := xLeaves(3, "C")+xUp+xERO("C"), xLeaves(3, "C")+xUp+xRRO("C")
	plannedD, recordedD := xLeaves(3, "D")+xUp+xERO("D"), xLeaves(3, "D")+xUp+xRRO("D")
	for _, fragments := range [][]string{
		{plannedC + xTwo, plannedD + recordedD + xTwo},
		{recordedC + xTwo, recordedD + xTwo},
		{plannedC + xLSPA + xTwo, recordedC + xLSPA + xTwo},
	} {
		tree := join(t, message.TypePCRpt, fragments...)
		assert.Zero(t, tree.ActualBandwidth, fragments)
		assert.Equal(t, bandwidth(2), tree.Bandwidth, fragments)
	}

	tree := join(t, message.TypePCRpt, plannedC+xTwo, xOne+recordedC+xTwo)
	assert.Equal(t, bandwidth(1), tree.ActualBandwidth)
	assert.Equal(t, bandwidth(2), tree.Bandwidth)

	oldC, oldD := xLeaves(3, "C")+xRRO("C"), xLeaves(3, "D")+xRRO("D")
	for _, fragments := range [][]string{{oldC + xTwo, oldD + xTwo}, {xTwo + oldC, xTwo + oldD}} {
		tree := join(t, message.TypePCReq, fragments...)
		assert.Zero(t, tree.Groups[0].ExistingBandwidth, fragments)
		assert.Equal(t, bandwidth(2), tree.Bandwidth, fragments)
	}
}

func TestJoinerLimit(t *testing.T) {
	j := p2mp.Joiner[message.Report]{Limit: 3 * 44}
	for range 2 {
		held(t, &j, fragment(t, 1, true, "C"))
		held(t, &j, fragment(t, 2, true, "D"))
		held(t, &j, fragment(t, 2, true, "E"))
		lost(t, &j, fragment(t, 2, true, "F"))
		lost(t, &j, fragment(t, 2, true, "G"))
		lost(t, &j, fragment(t, 2, false, "H"))
		held(t, &j, fragment(t, 1, true, "I"))
		assert.Equal(t, "C: I: J:", joined(t, &j, fragment(t, 1, false, "J")))
	}
}

func TestJoinerDefaultLimit(t *testing.T) {
	var j p2mp.Joiner[message.Report]
	r := fragment(t, 1, true, "C")
	for range 1 << 20 / 44 {
		held(t, &j, r)
	}
	lost(t, &j, r)
}

func TestJoinerCodes(t *testing.T) {
	s := session{}
	s.requests.Limit, s.responses.Limit, s.updates.Limit, s.initiations.Limit = 1, 1, 1, 1
	const moreRP, moreLSP = "0212000c 00003000 00000007", xSRP + "20100008 00005300"
	_, err := s.add(t, frame(t, message.TypePCReq, moreRP))
	assert.Equal(t, pcep.Some[uint32](7), refused(t, err, pcep.CodeP2MPOutOfMemory).RequestID)
	_, err = s.add(t, frame(t, message.TypePCRep, moreRP))
	require.ErrorIs(t, err, pcep.CodeFragmentedRequestFailed)
	_, err = s.add(t, frame(t, message.TypePCUpd, moreLSP))
	require.ErrorIs(t, err, pcep.CodeFragmentedUpdateFailed)
	_, err = s.add(t, frame(t, message.TypePCInitiate, moreLSP))
	require.ErrorIs(t, err, pcep.CodeFragmentedInitiationFailed)
}

func TestTooManyUnfinishedTrees(t *testing.T) {
	var j p2mp.Joiner[message.Report]
	for id := range 1024 {
		held(t, &j, fragment(t, id+1, true, "C"))
	}
	assert.Equal(t, "C:", joined(t, &j, fragment(t, 2000, false, "C")))
	lost(t, &j, fragment(t, 2000, true, "C"))
	lost(t, &j, fragment(t, 2000, false, "D"))
	lost(t, &j, fragment(t, 1, false, "D"))
}

func TestExpire(t *testing.T) {
	j := p2mp.Joiner[message.Report]{Limit: 3 * 44}
	stalled := fragment(t, 1, true, "C")
	stalled.SRP = srp
	held(t, &j, stalled)
	assert.Empty(t, j.Expire())
	held(t, &j, fragment(t, 2, true, "D"))
	errs := j.Expire()
	require.Len(t, errs, 1)
	assert.Equal(t, pcep.Some[uint32](9), refused(t, errs[0], pcep.CodeFragmentedReportFailed).SRPID)
	held(t, &j, fragment(t, 2, true, "E"))
	assert.Empty(t, j.Expire())
	assert.Equal(t, "D: E: F:", joined(t, &j, fragment(t, 2, false, "F")))
	lost(t, &j, fragment(t, 1, false, "G"))
	assert.Equal(t, "H:", joined(t, &j, fragment(t, 1, false, "H")))
}

// Copying what is held for each fragment would be quadratic, and so would show here.
func TestJoiningAllocatesLinearly(t *testing.T) {
	allocated := func(n int) uint64 {
		var j p2mp.Joiner[message.Report]
		more, last := fragment(t, 1, true, "C"), fragment(t, 1, false, "D")
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for range n {
			held(t, &j, more)
		}
		assert.Equal(t, "C: D:", joined(t, &j, last))
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	assert.Less(t, allocated(16_000), 12*allocated(2_000))
}

func TestDroppedFragmentGivesUpItsTree(t *testing.T) {
	report := func(lsp, leaf string) *message.Report {
		return &decode(t, frame(t, message.TypePCRpt, lsp, xLeaves(3, leaf), xUp, xNoERO)).(*message.PCRpt).Reports[0]
	}
	const xMore = "20100008 00005300"
	var j p2mp.Joiner[message.Report]
	j.Drop(report(xMore, "B"))
	_, err := j.Add(report(xLSP, "C"))
	require.ErrorIs(t, err, pcep.CodeFragmentedReportFailed)

	_, err = j.Add(report(xMore, "B"))
	require.NoError(t, err)
	j.Drop(report(xLSP, "C"))
	j.Drop(report("20100008 00005200", "C")) // no tree, and so no fragment
	tree, err := j.Add(report(xLSP, "D"))
	require.NoError(t, err)
	require.Len(t, tree.Groups, 1)
	assert.Equal(t, nodes("D"), tree.Groups[0].Leaves)
}
