package main

import (
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
)

// Objects, from the RFCs' figures.
const (
	xRP1       = "0212000c 00000000 00000001"
	xEndPoints = "0412000c c0000201 c0000202"
	xERO       = "0710000c 0108c0000202 2000"
	xUpLSP     = "2010001c 00001011 00120010 c0000201 00020003 c0000201 c0000202"
)

// replay plays a router whose first message is its Open. The PCE must refuse nothing,
// and end up synchronised. The result has the IDs of the requests that it answered.
func replay(t *testing.T, cases []pceptest.Case, names ...string) (m *mock, answered []uint32) {
	t.Helper()
	var frames [][]byte
	for _, name := range names {
		frames = append(frames, pceptest.Named(t, cases, name))
	}
	m = start(t, withoutPolicies).connect(frames[0])
	answers := m.exchange(frames[1:]...)
	for i := range answers {
		reply := peertest.Only[*message.PCRep](t, answers[i:i+1])
		answered = append(answered, reply.Responses[0].RP.Value.RequestID)
	}
	m.look(func(r *router) { assert.True(t, r.synchronised) })
	return m, answered
}

// The corpus has no whole session of a device, so each PCC's Open meets all the routers' messages.
// It leaves out the odl2013 reports, whose flags and identifiers are those of an early draft.
func TestDevices(t *testing.T) {
	cases := append(pceptest.Corpus(t), pceptest.Testdata(t, "receiver-cases.tsv")...)
	for _, open := range []string{"gopcep-juniper-vmx17-open", "pcepparser-open-assoc20", "odl2013-open", "01-frr-open-open", "frr-draft07-open"} {
		t.Run(open, func(t *testing.T) {
			m, answered := replay(t, cases,
				open, "odl2013-keepalive", "frr-cisco-pcc-report", "binding-in-tlv-31", "odl2013-end-of-sync", "request-bandwidth-minus-one")
			assert.Equal(t, map[uint32]string{0x8000f: "cfg_R6-to-R1", 5: "t7"}, m.names())
			assert.Equal(t, []uint32{9}, answered)
			path := m.policyOf(0x8000f)
			assert.Equal(t, pcep.Some[uint32](24023), path.BindingLabel())
		})
	}
}

func TestRecordingOfFRR(t *testing.T) {
	cases := pceptest.Testdata(t, "frr-exchange.tsv")
	var names []string
	for _, c := range cases {
		if strings.Contains(c.Name, "-frr-") {
			names = append(names, c.Name)
		}
	}
	cases = append(cases, pceptest.Testdata(t, "receiver-cases.tsv")...)
	for _, names[0] = range []string{names[0], "frr-draft07-open"} {
		m, answered := replay(t, cases, names...)
		assert.Equal(t, map[uint32]string{1: "explicit-CP1", 2: "dynamic-CP2", 4: "init-autobw"}, m.names(), "LSP 3 comes and goes")
		assert.Equal(t, []uint32{1}, answered)
		path := m.policyOf(1)
		assert.Equal(t, pcep.Some[uint32](1111), path.BindingLabel())
	}
}

func TestRoutersHabits(t *testing.T) {
	m, answered := replay(t, pceptest.Testdata(t, "receiver-cases.tsv"),
		"frr-draft07-open", "binding-in-tlv-31", "unknown-object-with-p", "attributes-before-rro",
		"existing-before-requested", "end-of-sync-without-ero", "request-bandwidth-minus-one", "error-quotes-broken-open")
	assert.Equal(t, map[uint32]string{1: "", 5: "t7", 7: ""}, m.names())
	assert.Equal(t, []uint32{9}, answered)
}

// The tests of package session have the refusals that both ends share.
func TestRefusals(t *testing.T) {
	const (
		refusal   = peertest.PCErr
		close1    = peertest.Close + "01"
		close3    = peertest.Close + "03"
		xLeaves   = "04320014 00000001 c0000201 c0000202 c0000203"
		xS2LS     = "29100008 00000001"
		xTree     = "2010001c 00001101 00200010 c0000201 00020003 c0000201 00000007"
		xSVEC     = "0b100010 00000001 00000001 00000002"
		xQuotedRP = "0210000c 00000000 00000001"
	)
	cases := pceptest.Testdata(t, "receiver-cases.tsv")
	report := func(objects ...string) []byte { return peertest.Frame(t, message.TypePCRpt, objects...) }
	request := func(objects ...string) []byte { return peertest.Frame(t, message.TypePCReq, objects...) }
	for name, c := range map[string]struct {
		open   []byte
		inSync bool
		frame  []byte
		sent   string // the session goes on unless this ends in a Close
		lsps   int
	}{
		"a binding in an SRP":    {frame: pceptest.Named(t, cases, "binding-in-srp"), sent: close3},
		"a binding in a request": {frame: pceptest.Named(t, cases, "request-with-binding"), sent: close3},
		"no identifiers":         {frame: report("20100008 00001001", xERO), sent: refusal + "060b" + close1},
		"no P2MP identifiers":    {frame: report("20100008 00001101", xLeaves, xS2LS, xERO), sent: refusal + "060e" + close1},
		"P2MP":                   {frame: report(xTree, xLeaves, xS2LS, xERO), sent: refusal + "130b" + close1},
		"not stateful":           {open: openWith(t, ""), inSync: true, frame: report(xUpLSP, xERO), sent: refusal + "1305" + close1},

		"no ERO in synchronisation":    {inSync: true, frame: append(report(xUpLSP), endOfSync...), sent: refusal + "0609" + refusal + "1401" + close1},
		"no report in synchronisation": {inSync: true, frame: report(), sent: refusal + "0608" + refusal + "1401" + close1},
		"no ERO in one of two":         {frame: report(xUpLSP, xUpLSP, xERO), sent: refusal + "0609", lsps: 1},
		"no SRP is quoted":             {frame: report("2110000c 00000000 00000001", xUpLSP), sent: refusal + "0609"},
		"no report":                    {frame: report(), sent: refusal + "0608"},
		"no request":                   {frame: request(), sent: refusal + "0601"},
		"no END-POINTS":                {frame: request(xRP1), sent: "20060018" + xQuotedRP + "0d100008 00000603"},
		"a group's constraint":         {frame: request(xSVEC, "18120008 0a500a00", xRP1, xEndPoints), sent: refusal + "0401"},
		"no notification":              {frame: peertest.Frame(t, message.TypePCNtf), sent: refusal + "0600"},
		"an unknown message":           {frame: peertest.Frame(t, 99), sent: refusal + "0200"},
		"a PCE's message":              {frame: peertest.Frame(t, message.TypePCUpd), sent: refusal + "0200"},
		"an empty PCErr":               {frame: peertest.Frame(t, message.TypePCErr)},
	} {
		t.Run(name, func(t *testing.T) {
			if c.open == nil {
				c.open = pceptest.Named(t, cases, "frr-draft07-open")
			}
			m := start(t, withoutPolicies).connect(c.open)
			if !c.inSync {
				m.Send(endOfSync)
			}
			var sent []byte
			if strings.Contains(c.sent, peertest.Close) {
				m.Send(c.frame)
				sent = m.Rest()
			} else {
				for _, answer := range m.exchange(c.frame) {
					sent = append(sent, peertest.Encode(t, answer)...)
				}
				assert.Len(t, m.names(), c.lsps)
			}
			assert.Equal(t, strings.ReplaceAll(c.sent, " ", ""), hex.EncodeToString(sent))
		})
	}
}

func TestMakeBeforeBreak(t *testing.T) {
	const (
		named   = "20100024 00001011 00110003 72656400 00120010 c0000201 00020003 c0000201 c0000202"
		moved   = "2010001c 00001011 00120010 c0000201 00030003 c0000201 c0000202"
		oldDown = "2010001c 00001031 00120010 c0000201 00020003 c0000201 c0000202"
		oldGone = "2010001c 00001004 00120010 c0000201 00020003 c0000201 c0000202"
		newGone = "2010001c 00001004 00120010 c0000201 00030003 c0000201 c0000202"
		allGone = "2010001c 00001004 00120010 00000000 00000000 00000000 00000000"
	)
	for name, c := range map[string]struct {
		lsps []string
		last string
	}{
		"the old path goes":            {[]string{named, moved, oldGone}, newGone},
		"the old path goes down first": {[]string{named, moved, oldDown, oldGone}, newGone},
		"the new path fails":           {[]string{named, moved, newGone}, oldGone},
		"both paths go at once":        {[]string{named, moved}, allGone},
	} {
		t.Run(name, func(t *testing.T) {
			m := start(t).connect(openWith(t, xStateful))
			require.Empty(t, m.exchange(peertest.Frame(t, message.TypePCRpt, strings.Join(c.lsps, xERO), xERO)))
			assert.Equal(t, map[uint32]string{1: "red"}, m.names())
			require.Empty(t, m.exchange(peertest.Frame(t, message.TypePCRpt, c.last, xERO)))
			assert.Empty(t, m.names())
		})
	}
}

// The reports are worked out from the RFCs' figures and the vendors' layouts.
func TestTableKeepsPoliciesOfEveryForm(t *testing.T) {
	const (
		srp      = "2110 0014 00000000 00000000 001c 0004 00000001"
		ero      = "0710 000c 2408 0009 03e87000"
		byConfig = "001c 1e000000 00000000 000000000000000000000000 00000000 00000001"
	)
	for name, c := range map[string]struct {
		open              string
		report            []string
		color, preference uint32
		label, laterLabel pcep.Optional[uint32]
	}{
		"standard": {
			open: xStandard, color: 10, preference: 110, label: pcep.Some[uint32](24001), laterLabel: pcep.Some[uint32](24001),
			report: []string{
				srp, "2010 001c 00001012 0011 0003 72656400 0037 0007 00000000 05dc1000",
				"2810 0044 00000000 0006 0001 c0000201 001f 0008 0000000a c0000207 0039", byConfig, "003b 0004 0000006e", ero,
			},
		},
		"Cisco": {
			open: xCisco, color: 20, preference: 120, label: pcep.Some[uint32](24002),
			report: []string{
				srp, "2010 0030 00001012 0012 0010 c0000202 00010001 c0000202 c0000207 0011 0003 72656400 ffe1 0006 0000 05dc2000 0000",
				ero, "2210 0018 00000009 0001 0004 00000014 0003 0004 00000078",
			},
		},
		"Juniper": {
			open: xJuniper, color: 30, preference: 130,
			report: []string{
				srp, "2010 0010 00001012 0011 0003 72656400",
				"2810 0044 00000000 ffe1 0000 c0000203 ffe3 0008 0000001e c0000207 ffe4", byConfig, "ffe5 0004 00000082", ero,
			},
		},
	} {
		t.Run(name, func(t *testing.T) {
			m := start(t).connect(openWith(t, xPlainOpen+c.open))
			check := func(label pcep.Optional[uint32]) {
				path := m.policyOf(1)
				assert.Equal(t, map[uint32]string{1: "red"}, m.names())
				assert.Equal(t, c.color, path.Color)
				assert.Equal(t, ip("192.0.2.7"), path.Endpoint)
				assert.Equal(t, c.preference, path.Preference.Or(srpolicy.DefaultPreference))
				assert.Equal(t, label, path.BindingLabel())
			}
			require.Empty(t, m.exchange(peertest.Frame(t, message.TypePCRpt, c.report...)))
			check(c.label)

			// A later report leaves out what has not changed.
			require.Empty(t, m.exchange(pcRpt(t, srReport(0, 1, "", 0))))
			check(c.laterLabel)

			// The table has the latest report, which another LSP's does not overwrite.
			other := srReport(0, 2, "tan", 0)
			other.ERO.Value.Hops = labels(16001)
			require.Empty(t, m.exchange(pcRpt(t, other)))
			m.look(func(r *router) { assert.Equal(t, labels(16009), r.table.byID[1].report.ERO.Value.Hops) })
		})
	}
}

func TestEachRequestGetsItsOwnReply(t *testing.T) {
	const sr = "02120014 00000000 0000000%s 001c0004 00000001"
	request := func(id string) string { return strings.Replace(sr, "%s", id, 1) + xEndPoints }
	requests := peertest.Frame(t, message.TypePCReq, request("1"), request("2"))

	t.Run("no path", func(t *testing.T) {
		answers := start(t).connect(openWith(t, xPlainOpen)).exchange(requests)
		require.Len(t, answers, 2)
		for i, id := range []string{"1", "2"} {
			want := peertest.Frame(t, message.TypePCRep, strings.Replace(sr, "%s", id, 1), "03100008 00000000")
			assert.Equal(t, want, peertest.Encode(t, answers[i]))
		}
	})

	t.Run("no path that would crash FRR", func(t *testing.T) {
		f := start(t, func(s *server) {
			s.computePaths = func(*message.Request) []message.Path { return []message.Path{{ERO: object.ERO{Hops: labels(16009)}}} }
		})
		overIPv6 := peertest.Frame(t, message.TypePCReq, strings.Replace(sr, "%s", "1", 1),
			"04220024 20010db8 00000000 00000000 00000001 20010db8 00000000 00000000 00000009")
		for open, noPath := range map[string]bool{xPlainOpen: true, xPlainOpen + xCisco: false} {
			reply := peertest.Only[*message.PCRep](t, f.connect(openWith(t, open)).exchange(overIPv6))
			assert.Equal(t, noPath, reply.Responses[0].NoPath.Present)
		}
	})

	t.Run("a path, and one that is deeper than the MSD", func(t *testing.T) {
		f := start(t, func(s *server) {
			s.computePaths = func(request *message.Request) []message.Path {
				depth := 9 + int(request.RP.Value.RequestID)
				return []message.Path{{ERO: object.ERO{Hops: slices.Repeat(labels(16009), depth)}}}
			}
		})
		answers := f.connect(openWith(t, xPlainOpen)).exchange(requests)
		require.Len(t, answers, 2)
		assert.Len(t, answers[0].(*message.PCRep).Responses[0].Paths[0].ERO.Hops, 10)
		assert.True(t, answers[1].(*message.PCRep).Responses[0].NoPath.Present)
	})
}
