package srpolicy_test

import (
	"bytes"
	"encoding/hex"
	"net"
	"net/netip"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

func writes[E srpolicy.Entry](t *testing.T, entry E, p path, peer srpolicy.Peer) srpolicy.Omitted {
	t.Helper()
	omitted, err := srpolicy.Write(entry, &p, peer)
	require.NoError(t, err)
	return omitted
}

func TestWriteEachForm(t *testing.T) {
	const (
		xSRP       = "21 10 0014 00000000 0000002a 001c 0004 00000001"
		xName      = "00000000 0011 0004 676f6c64"
		xBinding   = "0037 0007 00 00 0000 05dc10 00" // RFC 9604 figure 2
		xEndPoints = "04 12 000c c0000201 c0000209  07 10 0004"
		names      = srpolicy.OmittedPolicyName | srpolicy.OmittedName | srpolicy.OmittedPriority
	)
	plain := fullPath()
	plain.ExplicitNull.Present, plain.Invalidation.Present = false, false
	colorOnly := plain
	colorOnly.Preference.Present = false
	for _, c := range []struct {
		peer    srpolicy.Peer
		path    path
		omitted srpolicy.Omitted
		objects list
	}{
		{capable, fullPath(), 0, list{
			"20 10 0034", xName, xBinding,
			"0044 0004 05000000  0045 0004 03000000  0046 0004 00010000", // RFC 9862 figures 7 to 9
			xEndPoints,
			"28 10 0058 0000 0000 0006 0001 c0000201", // RFC 8697 figure 3
			"001f 0008 00000064 c0000209",             // RFC 9862 figures 1 to 5
			"0038 0004 676f6c64  0039", xID, "003a 0007 7072696d 61727900  003b 0004 000000c8",
		}},
		{juniper, plain, names, list{
			"20 10 001c", xName, xBinding, xEndPoints,
			"28 10 0044 0000 0000 ffe1 0000 c0000201  ffe3 0008 00000064 c0000209  ffe4", xID, "ffe5 0004 000000c8",
		}},
		{cisco, plain, names | srpolicy.OmittedID, list{
			"20 10 001c", xName, "ffe1 0006 0000 05dc1000 0000", xEndPoints, "22 10 0018 00000009  0001 0004 00000064  0003 0004 000000c8",
		}},
		{color, colorOnly, names | srpolicy.OmittedID, list{"20 10 0024", xName, xBinding, "0043 0004 00000064", xEndPoints}},
	} {
		t.Run(c.peer.Form.String(), func(t *testing.T) {
			// What is there, in every form, must go.
			n := creation(t, list{xColor, xLabel100, xCisco300, "001f 0006 0000 0012c000 0000", xPriority, xNullBoth, xDropping},
				list{xLeft, xStandard, xCisco, xCiscoNamed, xJuniper})
			n.EndPoints = pcep.Some(object.EndPoints{Source: head6, Destination: tail6})
			assert.Equal(t, c.omitted, writes(t, n, c.path, c.peer))
			var b message.PCInitiateBuilder
			require.NoError(t, b.Add(n))
			assert.Equal(t, hex.EncodeToString(pceptest.Hex(t, xSRP+strings.Join(c.objects, ""))), hex.EncodeToString(b.Bytes()[4:]))
		})
	}
	assert.Equal(t, "PolicyName|Name|Priority", names.String())
}

func TestWriteGivesTheWorkloadsBack(t *testing.T) {
	cases := pceptest.Testdata(t, "workloads-field.tsv")
	for name, peer := range map[string]srpolicy.Peer{"report-srpolicy": standard, "report-srv6": standard, "report-vendor": cisco} {
		m := decode[*message.PCRpt](t, cases, name)
		want := m.Clone()
		var p path
		require.NoError(t, srpolicy.Read(&p, &m.Reports[0]))
		assert.Zero(t, writes(t, &m.Reports[0], p, peer))
		pceptest.Equal(t, want, m)
	}
}

func TestWriteKeepsTheRest(t *testing.T) {
	const speaker, private, ciscoOther = "0018 0001 61000000", "ffe1 0004 00064000", "22 10 000c 00000009 0002 0000"
	u := update(t, list{speaker, xLabel100, private}, list{xCisco, xDisjoint, ciscoOther})
	writes(t, u, path{Headend: head, Color: 1, Endpoint: tail, ID: pceID, Preference: some(11), Bindings: bindings{gone(label(100)), label(200)}}, standard)
	pceptest.Equal(t, update(t, list{speaker, private, xLabel100Gone, xLabel200}, list{xDisjoint, ciscoOther, xStandard}), u)

	// Cisco's label needs no withdrawal, and an update needs no policy.
	writes(t, u, path{Bindings: bindings{gone(label(100)), label(300)}}, cisco)
	pceptest.Equal(t, update(t, list{speaker, private, xCisco300}, list{xDisjoint, ciscoOther}), u)
}

func TestWriteLeavingAndDropping(t *testing.T) {
	dropping := tlv.Invalidation{Oper: tlv.InvalidationDrop, Config: tlv.InvalidationDrop}
	p := path{Headend: head, Color: 1, Endpoint: tail, ID: pceID, Leaving: true, Invalidation: pcep.Some(dropping)}
	const leaving = "28 10 003c 00000001 0006 0001 c0000201  001f 0008 00000001 c0000209  0039" + xID
	r, u := report(t, nil, nil), update(t, nil, nil)
	writes(t, r, p, capable)
	pceptest.Equal(t, report(t, list{xDropping}, list{leaving}), r)
	writes(t, u, p, capable)
	pceptest.Equal(t, update(t, list{"0046 0004 00010000"}, list{leaving}), u)
}

func TestWriteAddresses(t *testing.T) {
	parsed := func(text string) netip.Addr {
		a, _ := netip.AddrFromSlice(net.ParseIP(text))
		require.True(t, a.Is4In6())
		return a
	}
	want := path{Headend: head, Color: 1, Endpoint: tail, ID: pceID}
	mapped := want
	mapped.Headend, mapped.Endpoint, mapped.ID.Value.Originator = parsed("192.0.2.1"), parsed("192.0.2.9"), parsed("192.0.2.100")
	n := creation(t, nil, nil)
	for _, peer := range []srpolicy.Peer{standard, juniper} {
		writes(t, n, mapped, peer)
		reads(t, want, n)
		assert.Equal(t, pcep.Some(object.EndPoints{Source: head, Destination: tail}), n.EndPoints)
	}

	want.Endpoint = tail6
	writes(t, n, want, standard)
	reads(t, want, n)
	assert.False(t, n.EndPoints.Present)

	r := report(t, nil, nil)
	writes(t, r, mapped, cisco)
	assert.Equal(t, pcep.Some(tlv.LSPIdentifiers{Sender: head, ExtendedTunnelID: head, Endpoint: tail}), r.LSP.Value.Identifiers)
}

// Pola resets the session on a report of Juniper's form without them.
func TestWriteGivesJunipersReportIdentifiers(t *testing.T) {
	short, unknown := ip("192.0.2.8"), ip("0.0.0.0")
	r := report(t, nil, nil)
	check := func(p path, want tlv.LSPIdentifiers) {
		t.Helper()
		writes(t, r, p, juniper)
		assert.Equal(t, pcep.Some(want), r.LSP.Value.Identifiers)
		require.NoError(t, new(message.PCRptBuilder).Add(r))
		pceptest.NoAllocs(t, func() { _, _ = srpolicy.Write(r, &p, juniper) })
	}
	gold := path{Headend: head, Color: 1, Endpoint: tail}
	check(gold, tlv.LSPIdentifiers{Sender: head, ExtendedTunnelID: head, Endpoint: tail})

	// A reused entry does not keep the ends of the path before.
	check(path{Headend: head6, Color: 1, Endpoint: tail}, tlv.LSPIdentifiers{Sender: unknown, ExtendedTunnelID: unknown, Endpoint: tail})
	check(path{Headend: head, Endpoint: tail6}, tlv.LSPIdentifiers{Sender: ip("::"), ExtendedTunnelID: ip("::"), Endpoint: tail6})
	check(gold, tlv.LSPIdentifiers{Sender: head, ExtendedTunnelID: head, Endpoint: tail})
	r.LSP.Value.Identifiers.Value.TunnelID = 7
	check(path{Headend: head, Color: 2, Endpoint: short}, tlv.LSPIdentifiers{Sender: head, TunnelID: 7, ExtendedTunnelID: head, Endpoint: short})

	// The caller's own may stop short of the endpoint, or leave the ends to Write.
	own := tlv.LSPIdentifiers{Sender: head, LSPID: 2, TunnelID: 7, ExtendedTunnelID: head, Endpoint: short}
	r = report(t, nil, nil)
	r.LSP.Value.Identifiers = pcep.Some(own)
	check(gold, own)
	r.LSP.Value.Identifiers = pcep.Some(tlv.LSPIdentifiers{LSPID: 2})
	check(gold, tlv.LSPIdentifiers{Sender: head, LSPID: 2, ExtendedTunnelID: head, Endpoint: tail})

	u := update(t, nil, nil)
	writes(t, u, gold, juniper)
	assert.False(t, u.LSP.Value.Identifiers.Present)
}

func TestWriteRefuses(t *testing.T) {
	long := bytes.Repeat([]byte("x"), 40000)
	for name, c := range map[string]struct {
		peer    srpolicy.Peer
		change  func(*path)
		element string
	}{
		"no form":                {srpolicy.Peer{}, func(*path) {}, "Peer.Form"},
		"colour 0":               {cisco, func(p *path) { p.Color = 0 }, "CandidatePath.Color"},
		"no ID":                  {standard, func(p *path) { p.ID.Present = false }, "CandidatePath.ID"},
		"no originator":          {juniper, func(p *path) { p.ID.Value.Originator = netip.Addr{} }, "CandidatePath.ID.Originator"},
		"no headend":             {cisco, func(p *path) { p.Headend = netip.Addr{} }, "CandidatePath.Headend"},
		"a zone":                 {standard, func(p *path) { p.Endpoint = tail6.WithZone("eth0") }, "CandidatePath.Endpoint"},
		"IPv6 for Juniper":       {juniper, func(p *path) { p.Endpoint = tail6 }, "CandidatePath.Endpoint"},
		"two families for Cisco": {cisco, func(p *path) { p.Endpoint = tail6 }, "CandidatePath.Endpoint"},
		"a preference in a TLV":  {color, func(p *path) { p.Preference = some(1) }, "CandidatePath.Preference"},
		"leaving for Cisco":      {cisco, func(p *path) { p.Leaving = true }, "CandidatePath.Leaving"},
		"invalidation":           {standard, func(p *path) { p.Invalidation.Present = true }, "CandidatePath.Invalidation"},
		"explicit null":          {standard, func(p *path) { p.ExplicitNull = pcep.Some(tlv.ExplicitNullBoth) }, "CandidatePath.ExplicitNull"},
		"unknown explicit null":  {capable, func(p *path) { p.ExplicitNull.Present = true }, "CandidatePath.ExplicitNull"},
		"a SID for Cisco":        {cisco, func(p *path) { p.Bindings[0] = tlv.PathBinding{Type: tlv.BindingSRv6SID, SID: sid} }, "CandidatePath.Bindings[0]"},
		"two labels for Cisco":   {cisco, func(p *path) { p.Bindings = append(p.Bindings, label(200)) }, "CandidatePath.Bindings[1]"},
		"a withdrawal for Cisco": {cisco, func(p *path) { p.Bindings[0] = gone(label(100)) }, "CandidatePath.Bindings[0]"},
		"a TTL for Cisco":        {cisco, func(p *path) { p.Bindings[0].TTL = 1 }, "CandidatePath.Bindings[0].TTL"},
		"a wide label":           {standard, func(p *path) { p.Bindings = append(p.Bindings, label(1<<20)) }, "CandidatePath.Bindings[1].Label"},
		"a mapped SID":           {standard, func(p *path) { p.Bindings[0] = tlv.PathBinding{SID: ip("::ffff:192.0.2.1")} }, "CandidatePath.Bindings[0].SID"},
		"long names":             {standard, func(p *path) { p.Name, p.PolicyName = long, long }, "CandidatePath"},
	} {
		t.Run(name, func(t *testing.T) {
			p := path{Headend: head, Color: 1, Endpoint: tail, ID: pceID, Bindings: bindings{label(100)}}
			c.change(&p)
			n, r := creation(t, list{xLabel200}, list{xCisco}), report(t, list{xLabel200}, list{xCisco})
			wantN, wantR := n.Clone(), r.Clone()
			_, err := srpolicy.Write(n, &p, c.peer)
			assert.Equal(t, c.element, pceptest.Error(t, err, pcep.ErrUnencodable).Element, "%v", err)
			_, err = srpolicy.Write(r, &p, c.peer)
			assert.Equal(t, c.element, pceptest.Error(t, err, pcep.ErrUnencodable).Element, "%v", err)
			pceptest.Equal(t, wantN, n)
			pceptest.Equal(t, wantR, r)
		})
	}
}

func TestWriteNeedsAnEntryThatTakesAPath(t *testing.T) {
	removal, takeover := creation(t, nil, nil), creation(t, nil, nil)
	removal.SRP.Value.Flags, takeover.LSP.Value.PLSPID = object.SRPRemove, 1
	p := fullPath()
	for n, element := range map[*message.Initiation]string{{}: "Entry.LSP", removal: "Initiation", takeover: "Initiation"} {
		_, err := srpolicy.Write(n, &p, capable)
		assert.Equal(t, element, pceptest.Error(t, err, pcep.ErrUnencodable).Element)
	}
}

func TestWriteDoesNotAllocate(t *testing.T) {
	for _, peer := range []srpolicy.Peer{capable, juniper, cisco} {
		n := creation(t, nil, nil)
		var b message.PCInitiateBuilder
		var err error
		var i uint32
		send := func() {
			i++
			_, err = srpolicy.Write(n, &srpolicy.CandidatePath{
				Headend: head, Color: i, Endpoint: tail, PolicyName: []byte("gold"), Name: []byte("primary"), Preference: pcep.Some(i),
				ID:       pcep.Some(tlv.CandidatePathID{Origin: tlv.OriginPCEP, Originator: head6, Discriminator: i}),
				Bindings: []tlv.PathBinding{{Label: pcep.Some(24000 + i)}},
				Priority: pcep.Some[tlv.ComputationPriority](5),
			}, peer)
			if b.Reset(); err == nil {
				err = b.Add(n)
			}
		}
		send()
		pceptest.NoAllocs(t, send)
		require.NoError(t, err)
	}
}

func BenchmarkWrite(b *testing.B) {
	n := &decode[*message.PCInitiate](b, pceptest.Testdata(b, "workloads-field.tsv"), "initiate-srpolicy").Initiations[0]
	p := path{Headend: head, Color: 100, Endpoint: tail, PolicyName: []byte("gold"), ID: pceID, Name: []byte("primary"), Preference: some(200), Bindings: bindings{label(24001)}}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := srpolicy.Write(n, &p, standard); err != nil {
			b.Fatal(err)
		}
	}
}

func TestVendorFormsAreHeldToTheStandardsRules(t *testing.T) {
	_, err := srpolicy.Write(update(t, nil, nil), &path{Bindings: bindings{label(3)}}, cisco)
	assert.Equal(t, "CandidatePath.Bindings[0].Label", pceptest.Error(t, err, pcep.ErrUnencodable).Element)

	var b message.PCUpdBuilder
	require.NoError(t, b.Add(update(t, nil, list{xJuniper})))
	twice := update(t, nil, list{"28 10 0020 00000000 ffe1 0000 c0000201  ffe5 0004 00000064  ffe5 0004 000000c8"})
	require.NoError(t, twice.Validate())
	assert.ErrorIs(t, b.Add(twice), pcep.CodeMalformedObject)
}

func TestWriteKeepsThePolicysPFlag(t *testing.T) {
	p := path{Headend: netip.MustParseAddr("192.0.2.1"), Color: 100, Endpoint: netip.MustParseAddr("192.0.2.9"), ID: fullPath().ID}
	u := update(t, nil, list{"28120010 00000000 00030001 c0000201"}) // another association, with P
	policyHasP := func() bool { return u.Extra[len(u.Extra)-1].Object.Header().P }

	writes(t, u, p, srpolicy.Peer{Form: srpolicy.FormStandard})
	assert.False(t, policyHasP())

	u.Extra[1].Object[1] |= 2
	writes(t, u, p, srpolicy.Peer{Form: srpolicy.FormStandard})
	assert.True(t, policyHasP())
	writes(t, u, p, srpolicy.Peer{Form: srpolicy.FormJuniper})
	assert.True(t, policyHasP())
	writes(t, u, p, srpolicy.Peer{Form: srpolicy.FormCisco})
	assert.False(t, policyHasP(), "a peer that does not know the vendor would have to refuse the entry")
}
