package srpolicy_test

import (
	"fmt"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestApply(t *testing.T) {
	const xEntry100 = "0037 0008 01 00 0000 000641ff"
	member := path{Headend: head, Color: 1, Endpoint: tail, ID: pceID, Preference: some(11)}
	srv6 := tlv.PathBinding{Type: tlv.BindingSRv6SID, SID: sid}
	type step struct{ tlvs, objects list }
	for name, c := range map[string]struct {
		peer  srpolicy.Peer
		steps []step
		want  path
	}{
		"the policy stays": {standard, []step{{nil, list{xStandard}}, {}}, member},
		"an association says it all": {
			standard, []step{{nil, list{xStandard}}, {nil, list{"28 10 001c 00000000 0006 0001 c0000201  001f 0008 00000001 c0000209"}}},
			path{Headend: head, Color: 1, Endpoint: tail},
		},
		"leaving":            {standard, []step{{list{xLabel100}, list{xStandard}}, {nil, list{xLeft}}}, path{Bindings: bindings{label(100)}}},
		"leaving all":        {standard, []step{{nil, list{xStandard}}, {nil, list{"28 10 0010 00000001 0006 ffff c0000201"}}}, path{}},
		"leaving another":    {standard, []step{{nil, list{xStandard}}, {nil, list{"28 10 001c 00000001 0006 0001 c0000201  001f 0008 00000002 c0000209"}}}, member},
		"Cisco's fields":     {cisco, []step{{nil, list{xCisco}}, {nil, list{"22 10 0010 00000009 0003 0004 00000007"}}, {}}, path{Color: 4, Preference: some(7)}},
		"Cisco's name stays": {cisco, []step{{nil, list{xCiscoNamed}}, {nil, list{xCisco}}, {}}, path{Color: 4, PolicyName: []byte("gold"), Preference: some(14)}},
		"bindings add up":    {standard, []step{{list{xLabel100}, nil}, {}, {list{xSID, xLabel100, "0037 0004 00000000"}, nil}}, path{Bindings: bindings{label(100), srv6}}},
		"a label is changed": {standard, []step{{list{xEntry100, xSID}, nil}, {list{xLabel100Gone, xLabel200}, nil}}, path{Bindings: bindings{srv6, label(200)}}},
		"unknown types": {
			standard, []step{{list{"0037 0005 08000000 ab000000", "0037 0005 09000000 ab000000"}, nil}, {list{"0037 0005 08800000 ab000000"}, nil}},
			path{Bindings: bindings{{Type: 9, Data: []byte{0xab}}}},
		},
		"Cisco's label is changed":    {cisco, []step{{list{xCisco100}, nil}, {list{xCisco300}, nil}}, path{Bindings: bindings{label(300)}, CiscoLabel: true}},
		"a standard label stays":      {cisco, []step{{list{xCisco300}, nil}, {list{xLabel100}, nil}, {}}, path{Bindings: bindings{label(100)}}},
		"leaving, beside other forms": {standard, []step{{nil, list{xStandard}}, {list{xColor}, list{xLeft, xCisco}}}, path{}},
		"leaving all, beside Cisco's": {standard, []step{{nil, list{xStandard}}, {nil, list{"28 10 0010 00000001 0006 ffff c0000201", xCisco}}}, path{}},
		"Cisco's label goes":          {cisco, []step{{list{xCisco100, xSID}, nil}, {}}, path{Bindings: bindings{srv6}}},
		"not announced":               {standard, []step{{list{xPriority, xNullBoth, xDropping}, nil}}, path{}},
		"signalling does not stay":    {capable, []step{{list{xPriority, xDropping}, nil}, {list{xNullBoth}, nil}}, path{ExplicitNull: pcep.Some(tlv.ExplicitNullBoth)}},
	} {
		t.Run(name, func(t *testing.T) {
			var p path
			for _, s := range c.steps {
				r := report(t, s.tlvs, s.objects)
				require.NoError(t, srpolicy.Apply(&p, r, c.peer))
				require.NoError(t, srpolicy.Apply(&p, r, c.peer))
				pceptest.NoAllocs(t, func() { _ = srpolicy.Apply(&p, r, c.peer) })
			}
			pceptest.Equal(t, c.want, p)
		})
	}
}

func TestApplyChangesABindingInEitherOrder(t *testing.T) {
	bare := tlv.PathBinding{Type: tlv.BindingSRv6SID, SID: sid}
	structured := tlv.PathBinding{Type: tlv.BindingSRv6SIDStructure, SID: sid, Behavior: 14, LocatorBlock: 32, LocatorNode: 16, Function: 16}
	entry := tlv.PathBinding{Type: tlv.BindingLabelStackEntry, Label: some(100), TTL: 255}
	reduced, shortLived := structured, entry
	reduced.Behavior, shortLived.TTL = 27, 1
	for name, c := range map[string]struct{ from, to tlv.PathBinding }{
		"a SID gains its structure": {bare, structured},
		"a SID loses its structure": {structured, bare},
		"another behaviour":         {structured, reduced},
		"a label gains its TTL":     {label(100), entry},
		"another TTL":               {entry, shortLived},
		"another label":             {label(100), label(200)},
	} {
		t.Run(name, func(t *testing.T) {
			for _, others := range []uint32{0, 63} { // with 63, there is room only once the old one has gone
				var rest bindings
				for i := range others {
					rest = append(rest, label(1000+i))
				}
				for _, change := range []bindings{{c.to, gone(c.from)}, {gone(c.from), c.to}} {
					r := report(t, nil, nil)
					writes(t, r, path{Bindings: change}, standard)
					require.NoError(t, r.Validate())
					p := path{Bindings: append(bindings{c.from}, rest...)}
					require.NoError(t, srpolicy.Apply(&p, r, standard))
					pceptest.Equal(t, append(rest, c.to), p.Bindings)
					pceptest.NoAllocs(t, func() { _ = srpolicy.Apply(&p, r, standard) })
				}
			}
		})
	}
}

func TestApplyFollowsTheEnds(t *testing.T) {
	unknown, short := ip("0.0.0.0"), ip("192.0.2.8")
	type step struct {
		sender, endpoint netip.Addr
		tlvs, objects    list
	}
	for name, c := range map[string]struct {
		peer  srpolicy.Peer
		steps []step
		want  [2]netip.Addr
	}{
		"a late headend":           {cisco, []step{{unknown, tail, nil, list{xCisco}}, {head, tail, nil, list{xCisco}}}, [2]netip.Addr{head, tail}},
		"without Cisco's object":   {cisco, []step{{head, short, nil, list{xCisco}}, {head6, tail6, nil, nil}}, [2]netip.Addr{head6, tail6}},
		"a known headend stays":    {cisco, []step{{head, short, nil, nil}, {unknown, tail, nil, nil}}, [2]netip.Addr{head, tail}},
		"colour alone":             {cisco, []step{{head, tail, nil, nil}, {head, unknown, nil, nil}}, [2]netip.Addr{head, unknown}},
		"all zeros":                {cisco, []step{{head, tail, nil, nil}, {unknown, unknown, nil, nil}}, [2]netip.Addr{head, tail}},
		"the COLOR TLV":            {color, []step{{unknown, short, list{xColor}, nil}, {head, tail, nil, nil}}, [2]netip.Addr{head, tail}},
		"no policy":                {standard, []step{{head6, tail6, nil, nil}, {head, tail, nil, nil}}, [2]netip.Addr{head, tail}},
		"Cisco's form unannounced": {standard, []step{{head, short, nil, list{xCisco}}, {head, tail, nil, list{xCisco}}}, [2]netip.Addr{head, tail}},
		"and then left out":        {standard, []step{{unknown, tail, nil, list{xCisco}}, {head, tail, nil, nil}}, [2]netip.Addr{head, tail}},
		"an association":           {cisco, []step{{head, short, nil, list{xStandard, xCisco}}}, [2]netip.Addr{head, tail}},
		"an earlier association":   {standard, []step{{head, short, nil, list{xStandard}}, {head, short, nil, list{xCisco}}}, [2]netip.Addr{head, tail}},
		"an earlier Juniper's":     {juniper, []step{{head, short, nil, list{xJuniper}}, {head, short, nil, nil}}, [2]netip.Addr{head, tail}},
	} {
		var p path
		for _, s := range c.steps {
			r := report(t, s.tlvs, s.objects)
			r.LSP.Value.Identifiers = pcep.Some(tlv.LSPIdentifiers{Sender: s.sender, Endpoint: s.endpoint})
			require.NoError(t, srpolicy.Apply(&p, r, c.peer))
		}
		assert.Equal(t, c.want, [2]netip.Addr{p.Headend, p.Endpoint}, name)
	}
}

func TestApplyKeepsWhatTheEntryCannotChange(t *testing.T) {
	p := path{Headend: head, Color: 1, Endpoint: tail, Bindings: bindings{label(100)}}
	want := *p.Clone()
	require.NoError(t, srpolicy.Apply(&p, update(t, nil, nil), cisco))
	r := report(t, nil, nil)
	r.LSP.Value.Identifiers = pcep.Some(tlv.LSPIdentifiers{Sender: head, Endpoint: ip("192.0.2.8")})
	require.NoError(t, srpolicy.Apply(&p, r, standard))
	pceptest.Equal(t, want, p)
}

func TestApplyLimitsTheBindings(t *testing.T) {
	var tlvs list
	for i := range 65 {
		tlvs = append(tlvs, fmt.Sprintf("0037 0007 00000000 %05x000", 100+i))
	}
	var p path
	assert.ErrorIs(t, srpolicy.Apply(&p, report(t, tlvs, nil), standard), pcep.CodeBindingUnavailable)
	require.Len(t, p.Bindings, 64)
	assert.Equal(t, some(163), p.Bindings[63].Label)
	assert.NoError(t, srpolicy.Apply(&p, report(t, list{xLabel100, xLabel100Gone, xLabel200}, nil), standard))
	assert.Equal(t, some(200), p.Bindings[63].Label)
}

func TestIdentifiersOfZerosAreNoEnds(t *testing.T) {
	var p path
	for _, id := range []tlv.LSPIdentifiers{{Sender: ip("0.0.0.0"), Endpoint: ip("0.0.0.0")}, {Sender: head, Endpoint: tail}} {
		r := report(t, nil, nil)
		r.LSP.Value.Identifiers = pcep.Some(id)
		require.NoError(t, srpolicy.Apply(&p, r, cisco))
	}
	pceptest.Equal(t, path{Headend: head, Endpoint: tail}, p)
}
