package multipath_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/tlv"
)

// A layout is an entry's objects without its paths, the same with them, and the paths.
type layout struct {
	typ           message.Type
	without, with string
	paths         multipath.Paths
}

// requireLayout checks that the objects and the paths give each other, without allocating.
func requireLayout(t *testing.T, l layout) {
	t.Helper()
	agreed := session(t, allFlags)
	whole := decode(t, l.typ, l.with)
	require.NoError(t, whole.Validate())

	// Reading leaves nothing of what the value had.
	var got multipath.Paths
	require.NoError(t, decode(t, message.TypePCRpt, xSRP+xLSP+crowded+xERO(1)+crowded+xRRO(2)).read(&got))
	var err error
	pceptest.NoAllocs(t, func() { err = whole.read(&got) })
	require.NoError(t, err)
	pceptest.Equal(t, l.paths, got)

	for _, s := range []sample{decode(t, l.typ, l.without), whole} {
		require.NoError(t, s.write(&l.paths, agreed))
		requireObjects(t, l.with, s)
		pceptest.NoAllocs(t, func() { err = s.write(&l.paths, agreed) })
		require.NoError(t, err)
		requireObjects(t, l.with, s)
		require.NoError(t, s.read(&got))
		pceptest.Equal(t, l.paths, got)
	}
}

// crowded is a PATH-ATTRIB with something for every field.
var crowded = xAttrib(0x1a, 9, xWeight(7), xOpposite(8), xColor(6), "004c0004 80000005", "003e0004 00000001")

// The examples have labels here where the appendix has names: H1 is 1, M1 to M8 are 11 to 18, and E1 is 9.
func TestExamplesOfTheRFC(t *testing.T) {
	const head, reverse = xSRP + xLSP + xGroup, 8
	forward := func(id uint32, opposites []tlv.MultipathOppositePath, labels ...uint32) multipath.Path {
		return multipath.Path{ID: id, Weight: weight(1), Opposite: opposites, Hops: segments(labels...)}
	}
	back := func(id uint32, opposites []tlv.MultipathOppositePath, labels ...uint32) multipath.Path {
		p := forward(id, opposites, labels...)
		p.Flags = object.PathReverse
		return p
	}
	for name, c := range map[string]struct {
		objects string
		paths   []multipath.Path
	}{
		"A.1": {
			"2d100014 00000000 00000001 003d0004 00000003  07100014 24080009 0000b000 24080009 0000c000" +
				"2d100014 00000000 00000002 003d0004 00000005  0710000c 24080009 00015000",
			[]multipath.Path{{ID: 1, Weight: weight(3), Hops: segments(11, 12)}, {ID: 2, Weight: weight(5), Hops: segments(21)}},
		},
		"A.2": {
			"2d10001c 00000000 00000001 003d0004 00000003 00430004 00000001  07100004" +
				"2d10001c 00000000 00000002 003d0004 00000005 00430004 00000002  07100004",
			[]multipath.Path{{ID: 1, Weight: weight(3), Color: pcep.Some[uint32](1)}, {ID: 2, Weight: weight(5), Color: pcep.Some[uint32](2)}},
		},
		"A.3, POL1, CP1": {
			xAttrib(0, 1, xOpposite(3)) + xERO(1, 11, 12, 9) + xAttrib(0, 2, xOpposite(4)) + xERO(1, 13, 14, 9) +
				xAttrib(reverse, 3, xOpposite(1)) + xERO(9, 12, 11, 1) + xAttrib(reverse, 4, xOpposite(2)) + xERO(9, 14, 13, 1),
			[]multipath.Path{
				forward(1, opposite(3), 1, 11, 12, 9), forward(2, opposite(4), 1, 13, 14, 9),
				back(3, opposite(1), 9, 12, 11, 1), back(4, opposite(2), 9, 14, 13, 1),
			},
		},
		"A.3, POL1, CP2": {
			xAttrib(0, 1, xOpposite(3)) + xERO(1, 15, 16, 9) + xAttrib(0, 2) + xERO(1, 17, 18, 9) + xAttrib(reverse, 3, xOpposite(1)) + xERO(9, 16, 15, 1),
			[]multipath.Path{forward(1, opposite(3), 1, 15, 16, 9), forward(2, nil, 1, 17, 18, 9), back(3, opposite(1), 9, 16, 15, 1)},
		},
		"A.3, POL2, CP1": {
			xAttrib(0, 1, xOpposite(3)) + xERO(9, 12, 11, 1) + xAttrib(0, 2, xOpposite(4)) + xERO(9, 14, 13, 1) +
				xAttrib(reverse, 3, xOpposite(1)) + xERO(1, 11, 12, 9) + xAttrib(reverse, 4, xOpposite(2)) + xERO(1, 13, 14, 9),
			[]multipath.Path{
				forward(1, opposite(3), 9, 12, 11, 1), forward(2, opposite(4), 9, 14, 13, 1),
				back(3, opposite(1), 1, 11, 12, 9), back(4, opposite(2), 1, 13, 14, 9),
			},
		},
		"A.3, POL2, CP2": {
			xAttrib(0, 1, xOpposite(3)) + xERO(9, 16, 15, 1) + xAttrib(reverse, 2) + xERO(1, 17, 18, 9) + xAttrib(reverse, 3, xOpposite(1)) + xERO(1, 15, 16, 9),
			[]multipath.Path{forward(1, opposite(3), 9, 16, 15, 1), back(2, nil, 1, 17, 18, 9), back(3, opposite(1), 1, 15, 16, 9)},
		},
	} {
		t.Run(name, func(t *testing.T) {
			requireLayout(t, layout{message.TypePCRpt, head, head + c.objects, multipath.Paths{Intended: c.paths}})
		})
	}
}

// The orders are those of RFC 10066 section 5, with the association where RFC 8697 has it.
func TestPathsOfEveryEntry(t *testing.T) {
	first, second := xAttrib(2, 1, xWeight(3)), xAttrib(1, 2)
	two := []multipath.Path{
		{ID: 1, Status: object.LSPStatusActive, Weight: weight(3), Hops: segments(16, 17)},
		{ID: 2, Status: object.LSPStatusUp, Weight: weight(1), Hops: segments(18)},
	}
	eros, rros := first+xERO(16, 17)+second+xERO(18), first+xRRO(16, 17)+second+xRRO(18)
	lone := []multipath.Path{{Weight: weight(1), Hops: segments(16)}}
	reserved := func(bandwidths ...pcep.Bandwidth) (paths []multipath.Path) {
		for i, b := range bandwidths {
			paths = append(paths, multipath.Path{ID: uint32(i + 1), Weight: weight(1), ExistingBandwidth: pcep.Optional[pcep.Bandwidth]{Value: b, Present: b != 0}})
		}
		return paths
	}
	const report, request, unknown = xSRP + xLSP + xGroup, xRP + xEndPoints + xMetric + xGroup, "c8100004"
	for name, l := range map[string]layout{
		"report": {
			message.TypePCRpt, report + xERO() + xMetric + xMetric + xRRO() + xLSPA + xVendor,
			report + eros + xMetric + xMetric + rros + xLSPA + xVendor, multipath.Paths{Intended: two, Actual: two},
		},
		"report with a bare ERO": {message.TypePCRpt, report, report + xERO(16) + rros, multipath.Paths{Intended: lone, Actual: two}},
		"report of one path":     {message.TypePCRpt, report, report + xERO(16) + xRRO(16), multipath.Paths{Intended: lone, Actual: lone}},
		"update":                 {message.TypePCUpd, report + xERO(1) + unknown, report + eros + unknown, multipath.Paths{Intended: two}},
		"update of one path with an ID": {
			message.TypePCUpd, report, report + first + xERO(16, 17), multipath.Paths{Intended: two[:1]},
		},
		"initiation": {
			message.TypePCInitiate, xSRP + xNewLSP + xEndPoints + xGroup + xVendor,
			xSRP + xNewLSP + xEndPoints + eros + xGroup + xVendor, multipath.Paths{Intended: two},
		},
		"request": {message.TypePCReq, request + "0a100004", request + rros + "0a100004", multipath.Paths{Actual: two}},
		"request with bandwidths": {
			message.TypePCReq, request,
			request + xAttrib(0, 1) + xRRO() + xAttrib(0, 2) + xRRO() + "05200008 3f800000" + xAttrib(0, 3) + xRRO() + xAttrib(0, 4) + xRRO() + "05200008 40000000",
			multipath.Paths{Actual: reserved(0, 1, 0, 2)},
		},
		"request without a path": {message.TypePCReq, request + rros + "05200008 3f800000", request, multipath.Paths{}},
		"response": {
			message.TypePCRep, xRP + xGroup + xERO(1) + xMetric + xVendor,
			xRP + xGroup + first + xERO(16, 17) + xMetric + xVendor + second + xERO(18), multipath.Paths{Intended: two},
		},
		"response of alternatives": {
			message.TypePCRep, xRP, xRP + xERO(16) + xERO(16), multipath.Paths{Intended: slices.Repeat(lone, 2), Alternatives: true},
		},
		"response of one path": {message.TypePCRep, xRP + eros + xMetric, xRP + xERO(16), multipath.Paths{Intended: lone}},
		"per-flow, with a TLV of the drafts": {
			message.TypePCUpd, report, report + xAttrib(0x10, 0, xWeight(0), xColor(6), "004c0004 80000005", "003e0004 00000001") + xERO(),
			multipath.Paths{Intended: []multipath.Path{{
				Flags: 0x10, Weight: weight(0), Color: pcep.Some[uint32](6),
				Class: pcep.Some(tlv.MultipathForwardClass{Flags: tlv.ForwardClassMPLS, Class: 5}),
				Extra: tlv.List{tlv.NewRaw(62, []byte{0, 0, 0, 1})},
			}}},
		},
	} {
		t.Run(name, func(t *testing.T) { requireLayout(t, l) })
	}
}

func TestCloneAndText(t *testing.T) {
	const unknownHop = "7c080102 03040506"
	var p multipath.Paths
	require.NoError(t, decode(t, message.TypePCRpt, xLSP+crowded+"0710000c"+unknownHop+xRRO(16)).read(&p))
	kept := p.Clone()
	const want = "[intended=[0=[id=9 status=Active flags=Reverse|0x10 weight=7 opposite=[0=[id=8]] color=6 class=[flags=MPLS class=5] " +
		"hops=[0=type 124 (010203040506)] extra=[0=MULTIPATH-BACKUP(00000001)]]] actual=[0=[weight=1 hops=[0=SR label 16]]]]"
	assert.Equal(t, want, p.LogValue().String())

	other := xAttrib(0, 1, xOpposite(2), "003e0004 ffffffff") + "0710000c 7c08ffff ffffffff" + xRRO(17)
	require.NoError(t, decode(t, message.TypePCRpt, xLSP+other).read(&p))
	assert.Equal(t, "Paths"+want, kept.String())
}
