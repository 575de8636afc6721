package p2mp_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/p2mp"
)

func TestReadTheCases(t *testing.T) {
	cases := pceptest.Testdata(t, "p2mp-cases.tsv")
	named := func(name string) *p2mp.Tree { return read(t, pceptest.Named(t, cases, name)) }
	root := node(1)

	pceptest.Equal(t, []p2mp.Leaf{
		{Addr: node(2), Type: object.LeafUnchanged, Status: active, Actual: hops("\x02")},
		{Addr: node(3), Type: object.LeafUnchanged, Status: down},
	}, leaves(t, named("report-of-the-rfc")))

	pceptest.Equal(t, []p2mp.Group{{Type: object.LeafModifiable, Source: root, Leaves: nodes("\x02"), Status: up, Intended: routes("+\x03")}},
		named("report-sero-only").Groups)

	tree := named("report-srro-only")
	pceptest.Equal(t, []p2mp.Group{{
		Type: object.LeafModifiable, Source: root, Leaves: nodes("\x02"), Status: up, Intended: routes("\x02"), Actual: routes("+\x03"),
	}}, tree.Groups)
	assert.Equal(t, pcep.Some(object.Bandwidth{Existing: true, Value: 1}), tree.ActualBandwidth)
	assert.Equal(t, bandwidth(2), tree.Bandwidth)

	pceptest.Equal(t, []p2mp.Group{{Type: object.LeafAdd, Source: root, Leaves: nodes("\x02")}}, named("request").Groups)

	tree = named("reply-partly-unreachable")
	assert.True(t, tree.NoPath.Present)
	assert.Equal(t, nodes("\x03"), tree.Unreachable)
	assert.Equal(t, []object.Metric{{Type: object.MetricTE, Value: 2}}, tree.Metrics)
	pceptest.Equal(t, []p2mp.Leaf{{Addr: node(2), Type: object.LeafAdd, Intended: hops("\x02")}}, leaves(t, tree))
}

func TestActualAndIntendedAttributes(t *testing.T) {
	lead := xLSP + xLeaves(3, "C") + xUp + xERO("C")
	var none pcep.Optional[object.Bandwidth]
	for objects, want := range map[string][2]pcep.Optional[object.Bandwidth]{
		xOne:                            {none, bandwidth(1)},
		xOne + xTwo:                     {none, bandwidth(1)},
		xOne + xRRO("C"):                {bandwidth(1), none},
		xOne + xTwo + xSRRO("C"):        {bandwidth(1), none},
		xRRO("C") + xOne:                {none, bandwidth(1)},
		xOne + xLSPA + xTwo + xRRO("C"): {bandwidth(1), bandwidth(2)},
		xRRO("C") + xOne + xLeaves(3, "D") + xUp + xRRO("D") + xTwo: {bandwidth(1), bandwidth(2)},
	} {
		tree := read(t, frame(t, message.TypePCRpt, lead, objects))
		assert.Equal(t, want, [2]pcep.Optional[object.Bandwidth]{tree.ActualBandwidth, tree.Bandwidth}, objects)
	}
}

func TestBandwidthOfOldRoutesByItsPlace(t *testing.T) {
	for _, rest := range []string{xTwo, xLeaves(1, "D") + xTwo} {
		tree := read(t, frame(t, message.TypePCReq, xRP, xLeaves(3, "C"), xRRO("C"), xOne, rest))
		assert.Equal(t, pcep.Some[pcep.Bandwidth](1), tree.Groups[0].ExistingBandwidth)
		assert.Equal(t, bandwidth(2), tree.Bandwidth)
	}
}

func TestActualRoutesKeepTheirOrder(t *testing.T) {
	tree := read(t, frame(t, message.TypePCRpt, xLSP, xLeaves(3, "C"), xDown, xERO("C"), xLeaves(3, "D"), xDown, xERO("D"),
		xLeaves(3, "D"), xUp, xRRO("BD"), xLeaves(3, "C"), xActive, xSRRO("BC"), xLeaves(3, "C"), xDown, xNoERO))
	pceptest.Equal(t, []p2mp.Leaf{
		{Addr: node('C'), Type: object.LeafModifiable, Status: active, Intended: hops("C"), Actual: hops("BC")},
		{Addr: node('D'), Type: object.LeafModifiable, Status: up, Intended: hops("D"), Actual: hops("BD")},
	}, leaves(t, tree))
}

func TestEmptyRouteAloneIsNoGroup(t *testing.T) {
	assert.Empty(t, read(t, frame(t, message.TypePCRpt, xLSP, xNoERO)).Groups)
}

func TestReadRefuses(t *testing.T) {
	for objects, code := range map[string]pcep.Code{
		"20100008 00005000" + xNoERO:                 pcep.CodeMalformedObject,
		"20100008 00005300" + xLeaves(1, "C"):        pcep.CodeFragmentedUpdateFailed,
		xLSP + "0410000c c0000241 c0000243":          pcep.CodeInconsistentEndPoints,
		xLSP + "04500008 00000000":                   pcep.CodeInconsistentEndPoints,
		xLSP + "04300008 00000001":                   pcep.CodeMalformedObject,
		xLSP + xLeaves(1, "C") + "1d100008 01080000": pcep.CodeMalformedObject,
	} {
		m := decode(t, frame(t, message.TypePCUpd, xSRP, objects)).(*message.PCUpd)
		tree, err := p2mp.Read(&m.Updates[0])
		assert.Nil(t, tree)
		assert.Equal(t, pcep.Some[uint32](9), refused(t, err, code).SRPID, objects)
	}
	_, err := p2mp.Read(&message.Report{LSP: pcep.Some(object.LSP{Flags: object.LSPP2MP, PLSPID: 1 << 20})})
	require.ErrorIs(t, err, pcep.ErrUnencodable)
}

func TestTreeOutlivesItsEntry(t *testing.T) {
	named := func(name string) []byte {
		return frame(t, message.TypePCRpt, fmt.Sprintf("20100010 00005100 00110001 %x000000", name), xLeaves(3, name), xUp, xERO(name), xObject("f810", "", "%08x", name))
	}
	var m message.PCRpt
	require.NoError(t, m.UnmarshalBinary(named("C")))
	tree, err := p2mp.Read(&m.Reports[0])
	require.NoError(t, err)
	require.NoError(t, m.UnmarshalBinary(named("D")))
	pceptest.Equal(t, read(t, named("C")), tree)
}

func TestRequestedBandwidthAgreesWithTheTree(t *testing.T) {
	var check func(objects string, more int)
	check = func(objects string, more int) {
		report := &decode(t, frame(t, message.TypePCRpt, xLSP, xLeaves(3, "B"), xUp, objects)).(*message.PCRpt).Reports[0]
		tree, err := p2mp.Read(report)
		require.NoError(t, err)
		got, ok := report.RequestedBandwidth()
		require.Equal(t, tree.Bandwidth, pcep.Optional[object.Bandwidth]{Value: object.Bandwidth{Value: got}, Present: ok}, objects)
		for _, next := range []string{xNoERO, xRRO("B"), xSRRO("B"), xOF, xLSPA, xBU, xTE, fmt.Sprintf("05100008 4%d000000 ", more)} {
			if more > 0 {
				check(objects+next, more-1)
			}
		}
	}
	check("", 5)
}
