package srpolicy_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/pcep/vendorext"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestRead(t *testing.T) {
	inStandard := path{Headend: head, Color: 1, Endpoint: tail, ID: pceID, Preference: some(11)}
	for name, c := range map[string]struct {
		tlvs, objects list
		want          path
	}{
		"nothing":              {},
		"standard":             {nil, list{xDisjoint, xStandard}, inStandard},
		"standard wins":        {list{xColor}, list{xCisco, xJuniper, xStandard}, inStandard},
		"changing policies":    {nil, list{xLeft, xStandard}, inStandard},
		"leaving":              {nil, list{xLeft}, path{Headend: head, Color: 1, Endpoint: tail, Leaving: true}},
		"leaving hides a TLV":  {list{xColor}, list{xLeft}, path{Headend: head, Color: 1, Endpoint: tail, Leaving: true}},
		"Juniper":              {nil, list{xCisco, xJuniper}, path{Headend: head, Color: 3, Endpoint: tail, ID: pceID, Preference: some(13)}},
		"Cisco":                {list{xCisco300}, list{xCisco}, path{Color: 4, Preference: some(14), Bindings: bindings{label(300)}}},
		"Cisco's name":         {nil, list{xCiscoNamed}, path{Color: 4, PolicyName: []byte("gold"), Preference: some(14)}},
		"a name without a NUL": {nil, list{"22 10 0018 00000009  0002 0004 6a616465  0001 0004 00000004", xCiscoNamed}, path{Color: 4, PolicyName: []byte("jade"), Preference: some(14)}},
		"the standard name wins": {
			nil, list{xCiscoNamed, "28 10 0018 00000000 0006 0001 c0000201  0038 0001 61000000"},
			path{Headend: head, Color: 4, PolicyName: []byte("a"), Preference: some(14)},
		},
		"TLV 2 without a policy": {nil, list{"22 10 0010 00000009  0002 0004 6a616465"}, path{}},
		"label in two forms":     {list{xCisco300, xLabel100}, nil, path{Bindings: bindings{label(100)}}},
		"only the first TLV": {
			nil, list{"28 10 0030 00000000 0006 0001 c0000201  003b 0004 00000001 003b 0004 00000002  0038 0001 61000000 0038 0001 62000000"},
			path{Headend: head, Preference: some(1), PolicyName: []byte("a")},
		},
		"every binding": {
			list{xLabel100Gone, xLabel200, xSID, "0037 0004 02000000", "0037 0005 09000000 ab000000"}, nil,
			path{Bindings: bindings{gone(label(100)), label(200), {Type: tlv.BindingSRv6SID, SID: sid}, {Type: tlv.BindingSRv6SID}, {Type: 9, Data: []byte{0xab}}}},
		},
		"signalling": {
			list{xPriority, "0044 0004 06000000", xNullBoth, xDropping}, nil,
			path{
				Priority: pcep.Some[tlv.ComputationPriority](5), ExplicitNull: pcep.Some(tlv.ExplicitNullBoth),
				Invalidation: pcep.Some(tlv.Invalidation{Oper: tlv.InvalidationDrop, Config: tlv.InvalidationDrop}),
			},
		},
		"unknown explicit null":   {list{"0045 0004 05000000"}, nil, path{}},
		"other uses of the types": {list{"ffe1 0004 00064000", "001f 0008 00000001 c0000209"}, nil, path{}},
	} {
		t.Run(name, func(t *testing.T) { reads(t, c.want, report(t, c.tlvs, c.objects)) })
	}
}

func TestReadGoesByTheEntry(t *testing.T) {
	u := update(t, list{xNullBoth, xDropping}, nil)
	u.SRP = srp(tlv.PathSetupSRv6)
	reads(t, path{Invalidation: pcep.Some(tlv.Invalidation{Config: tlv.InvalidationDrop})}, u)

	u.LSP.Present = false
	reads(t, path{}, u)

	n := creation(t, nil, list{xCisco})
	n.EndPoints = pcep.Some(object.EndPoints{Source: head6, Destination: tail6})
	reads(t, path{Headend: head6, Color: 4, Endpoint: tail6, Preference: some(14)}, n)
	n.Extra = report(t, nil, list{xLeft}).Extra
	reads(t, path{Headend: head, Color: 1, Endpoint: tail}, n)
}

func TestReadSkipsWhatItCannotDecode(t *testing.T) {
	for reason, r := range map[string]*message.Report{
		"type 67 cannot have length 2":     report(t, list{"0043 0002 00020000"}, list{xCisco}),
		"type 68 cannot have length 0":     report(t, list{"0044 0000"}, list{xCisco}),
		"type 55 cannot have length 6":     report(t, list{"0037 0006 00000000 00060000"}, list{xCisco}),
		"type 31 cannot have length 4":     report(t, nil, list{"28 10 0018 00000000 0006 0001 c0000201 001f 0004 00000001", xCisco}),
		"type 65508 cannot have length 0":  report(t, nil, list{"28 10 0014 00000000 ffe1 0000 c0000201 ffe4 0000", xCisco}),
		"type 65507 cannot have length 20": report(t, nil, list{"28 10 0028 00000000 ffe1 0000 c0000201 ffe3 0014 00000003 20010db8000000000000000000000009", xCisco}),
		"does not end within its object":   report(t, nil, list{"28 10 0014 00000000 0006 0001 c0000201 001f 0008", xCisco}),
	} {
		var read, applied path
		for _, err := range []error{srpolicy.Read(&read, r), srpolicy.Apply(&applied, r, standard)} {
			assert.ErrorIs(t, err, pcep.CodeMalformedObject)
			assert.ErrorContains(t, err, reason)
		}
		assert.EqualValues(t, 4, read.Color, reason)
		assert.Empty(t, read.Bindings, reason)
		pceptest.Equal(t, read, applied)
	}
}

func TestReadWorkloads(t *testing.T) {
	cases := pceptest.Testdata(t, "workloads-field.tsv")
	first := func(name string) *message.Report { return &decode[*message.PCRpt](t, cases, name).Reports[0] }
	configured := tlv.CandidatePathID{Origin: tlv.OriginConfiguration, ASN: 64496, Originator: head, Discriminator: 1}
	want := path{
		Headend: head, Color: 101, Endpoint: tail, PolicyName: []byte("gold"), ID: pcep.Some(configured), Name: []byte("primary"),
		Preference: some(200), Bindings: bindings{label(24001)},
	}
	reads(t, want, first("report-srpolicy"))
	want.Bindings = nil
	reads(t, want, &decode[*message.PCInitiate](t, cases, "initiate-srpolicy").Initiations[0])
	want.Headend, want.Endpoint, want.ID.Value.Originator = head6, tail6, head6
	reads(t, want, first("report-srv6"))
	reads(t, path{Headend: head, Color: 100, Endpoint: tail, Preference: some(200), Bindings: bindings{label(24001)}}, first("report-vendor"))
	reads(t, path{Headend: head, Endpoint: tail}, first("report-rsvp"))
}

func TestReadReceiverCases(t *testing.T) {
	cases := pceptest.Testdata(t, "receiver-cases.tsv")
	reads(t, path{Headend: head, Endpoint: tail, Bindings: bindings{label(24005)}}, &decode[*message.PCRpt](t, cases, "binding-in-tlv-31").Reports[0])
	reads(t, path{
		Headend: head, Color: 100, Endpoint: ip("192.0.2.2"), Bindings: bindings{label(16000)},
		ID: pcep.Some(tlv.CandidatePathID{Origin: tlv.OriginPCEP, Originator: head, Discriminator: 1}),
	}, &decode[*message.PCInitiate](t, cases, "initiate-ignores-r-flags").Initiations[0])
}

func TestReadRouters(t *testing.T) {
	cases := pceptest.Corpus(t)
	reads(t, path{Headend: ip("10.10.10.6"), Endpoint: ip("10.10.10.1"), Bindings: bindings{label(24023)}},
		&decode[*message.PCRpt](t, cases, "frr-cisco-pcc-report").Reports[0])
	reads(t, path{Headend: ip("127.0.0.2"), Endpoint: ip("198.51.100.1"), Bindings: bindings{label(1111)}},
		&decode[*message.PCRpt](t, cases, "05-frr-pcrpt-sync").Reports[0])
	reads(t, path{}, &decode[*message.PCUpd](t, cases, "frr-cisco-pce-update").Updates[0])
	reads(t, path{Headend: ip("10.10.10.10"), Endpoint: ip("10.10.10.4")},
		&decode[*message.PCInitiate](t, cases, "frr-cisco-initiate-interlayer").Initiations[0])
}

func TestEveryReportReadsAsPolicyOfDoes(t *testing.T) {
	labelled := 0
	for _, c := range append(pceptest.Corpus(t), pceptest.Testdata(t, "workloads-field.tsv")...) {
		var m message.PCRpt
		if m.UnmarshalBinary(c.Bytes) != nil {
			continue
		}
		for i := range m.Reports {
			var p path
			r := &m.Reports[i]
			require.NoError(t, srpolicy.Read(&p, r), c.Name)
			old := vendorext.PolicyOf(&r.LSP.Value, r.Extra)
			assert.Equal(t, []any{old.Color.Value, old.Preference, old.BindingLabel}, []any{p.Color, p.Preference, p.BindingLabel()}, c.Name)
			labelled += len(p.Bindings)
		}
	}
	assert.Greater(t, labelled, 50)
}

func TestPathOwnsItsMemory(t *testing.T) {
	var p path
	r := report(t, list{"0037 0005 09000000 ab000000"}, list{"28 10 0020 00000000 0006 0001 c0000201 0038 0001 61000000 003a 0001 62000000"})
	require.NoError(t, srpolicy.Read(&p, r))
	clear(r.Extra[0].Object)
	clear(r.LSP.Value.Extra[0])
	kept := p.Clone()
	p.PolicyName[0], p.Name[0], p.Bindings[0].Data[0] = 0, 0, 0
	pceptest.Equal(t, &path{Headend: head, PolicyName: []byte("a"), Name: []byte("b"), Bindings: bindings{{Type: 9, Data: []byte{0xab}}}}, kept)
}

func TestBindingsAndText(t *testing.T) {
	p := path{Bindings: bindings{gone(label(100)), gone(tlv.PathBinding{SID: tail6})}}
	assert.Zero(t, p.BindingLabel())
	assert.Zero(t, p.BindingSID())
	p.Bindings = append(p.Bindings, tlv.PathBinding{SID: sid}, label(200))
	assert.Equal(t, some(200), p.BindingLabel())
	assert.Equal(t, sid, p.BindingSID())

	p = path{Color: 100, Endpoint: tail, Name: []byte("primary")}
	assert.Equal(t, "CandidatePath[color=100 endpoint=192.0.2.9 name=primary]", p.String())
	assert.Len(t, p.LogValue().Group(), 3)
}

func BenchmarkRead(b *testing.B) {
	r := &decode[*message.PCRpt](b, pceptest.Testdata(b, "workloads-field.tsv"), "report-srpolicy").Reports[0]
	var p path
	b.ReportAllocs()
	for b.Loop() {
		if err := srpolicy.Read(&p, r); err != nil {
			b.Fatal(err)
		}
	}
}
