package multipath_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
)

func TestReadTakesWhatPeersSend(t *testing.T) {
	first, second := xAttrib(0, 1, xWeight(3)), xAttrib(0, 2)
	two := []multipath.Path{{ID: 1, Weight: weight(3), Hops: segments(16)}, {ID: 2, Weight: weight(1), Hops: segments(17)}}
	bare := []multipath.Path{{Weight: weight(1), Hops: segments(16)}, {Weight: weight(1), Hops: segments(17)}}
	for name, l := range map[string]layout{
		"attributes before the RROs": {
			typ: message.TypePCRpt, with: xLSP + xERO(16) + xLSPA + xBandwidth + first + xRRO(16) + second + xRRO(17),
			paths: multipath.Paths{Intended: bare[:1], Actual: two},
		},
		"RROs before EROs": {
			typ: message.TypePCRpt, with: xLSP + second + xRRO(17) + first + xERO(16) + second + xERO(17),
			paths: multipath.Paths{Intended: two, Actual: two[1:]},
		},
		"an object ahead of the route": {typ: message.TypePCUpd, with: xLSP + first + xGroup + xERO(16), paths: multipath.Paths{Intended: two[:1]}},
		"alternatives":                 {typ: message.TypePCRep, with: xRP + xERO(16) + xERO(17), paths: multipath.Paths{Intended: bare, Alternatives: true}},
		"an empty ERO":                 {typ: message.TypePCRpt, with: xLSP + xERO(), paths: multipath.Paths{Intended: []multipath.Path{{Weight: weight(1)}}}},
		"no route":                     {typ: message.TypePCInitiate, with: xSRP + xLSP},
		"repeated routes": {
			typ: message.TypePCRpt, with: xLSP + xERO(16) + xERO(17) + xRRO(16) + xRRO(17),
			paths: multipath.Paths{Intended: bare[:1], Actual: bare[:1]},
		},
		"a repeat among paths": {
			typ: message.TypePCUpd, with: xLSP + first + xERO(16) + xERO(16) + second + xERO(17), paths: multipath.Paths{Intended: two},
		},
		"a repeat in a response": {typ: message.TypePCRep, with: xRP + first + xERO(16) + xERO(16), paths: multipath.Paths{Intended: two[:1]}},
		"a repeat in a request": {
			typ: message.TypePCReq, with: xRP + xRRO(16) + xRRO(17) + "05200008 3f800000 05200008 40000000",
			paths: multipath.Paths{Actual: []multipath.Path{{Weight: weight(1), ExistingBandwidth: pcep.Some[pcep.Bandwidth](1), Hops: segments(16)}}},
		},
		"only the EROs have PATH-ATTRIBs": {
			typ: message.TypePCRpt, with: xLSP + first + xERO(16) + second + xERO(17) + xRRO(16) + xRRO(17),
			paths: multipath.Paths{Intended: two, Actual: bare},
		},
		"repeated TLVs": {
			typ: message.TypePCUpd, with: xLSP + xAttrib(0, 0, xWeight(1), xColor(5), xWeight(2), xColor(6), "003d0000") + xERO(),
			paths: multipath.Paths{Intended: []multipath.Path{{Weight: weight(1), Color: pcep.Some[uint32](5)}}},
		},
	} {
		var got multipath.Paths
		require.NoError(t, decode(t, l.typ, l.with).read(&got), name)
		pceptest.Equal(t, l.paths, got)
	}
}

func TestReadRefuses(t *testing.T) {
	good := xAttrib(0, 1) + xERO(16)
	for objects, element := range map[string]string{
		"20100008 00064100" + xERO(16):                    "Paths",
		xLSP + good + xAttrib(0, 2):                       "Update.Extra[1]",
		xLSP + good + "2d100008 00000000" + xERO():        "Paths.Intended[1]",
		xLSP + good + xAttrib(0, 2, "003d0004") + xERO():  "Paths.Intended[1]",
		xLSP + good + xAttrib(0, 2, "003d0000") + xRRO():  "Paths.Actual[0].MULTIPATH-WEIGHT",
		xLSP + good + xAttrib(0, 2, "003f0000") + xERO():  "Paths.Intended[1].MULTIPATH-OPPDIR-PATH",
		xLSP + good + xAttrib(0, 2) + "07100008 24080009": "Paths.Intended[1].Hops[0]",
	} {
		var got multipath.Paths
		var e *pcep.Error
		require.ErrorAs(t, decode(t, message.TypePCUpd, objects).read(&got), &e, objects)
		assert.Equal(t, element, e.Element)
		assert.Empty(t, got.Intended)
	}
	assert.ErrorContains(t, decode(t, message.TypePCRep, "0212000c 00001000 00000001"+xERO(16)).read(new(multipath.Paths)), "P2MP")
}
