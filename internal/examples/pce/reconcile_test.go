package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// requestsIn describes each initiation and update, such as "create gold" or "remove 2".
func requestsIn(t *testing.T, messages []message.Message) (requests []string) {
	t.Helper()
	for i, m := range messages {
		if m.Type() == message.TypePCUpd {
			requests = append(requests, fmt.Sprint("update ", updateIn(t, messages[i:i+1]).LSP.Value.PLSPID))
		} else if n := initiationsIn(t, messages[i:i+1])[0]; n.IsRemoval() {
			requests = append(requests, fmt.Sprint("remove ", n.LSP.Value.PLSPID))
		} else {
			requests = append(requests, "create "+string(n.LSP.Value.Name))
		}
	}
	return requests
}

func (m *mock) draws(want string, frames ...[]byte) {
	m.pce.t.Helper()
	assert.Equal(m.pce.t, want, strings.Join(requestsIn(m.pce.t, m.exchange(frames...)), ", "))
}

func withPolicy(t *testing.T, r message.Report, p policy, form srpolicy.Form) message.Report {
	t.Helper()
	_, err := srpolicy.Write(&r, &p.path, srpolicy.Peer{Form: form})
	require.NoError(t, err)
	return r
}

func TestSynchronisationIsComparedWithWhatIsWanted(t *testing.T) {
	label := func(n uint32) []tlv.PathBinding { return []tlv.PathBinding{{Label: pcep.Some(n)}} }
	wanted, _ := goldAndSilver()
	wanted.path.Bindings = label(24001)
	for name, c := range map[string]struct {
		change func(*policy, *object.LSPFlags)
		want   string
	}{
		"the same":          {func(*policy, *object.LSPFlags) {}, ""},
		"a NUL in the name": {func(p *policy, _ *object.LSPFlags) { p.name += "\x00" }, ""},
		"a NAI in a hop": {func(p *policy, _ *object.LSPFlags) {
			p.segmentLists[0].Hops[0] = object.SRLabelHop(16005).WithNode(ip("192.0.2.5"))
		}, ""},
		"other labels":       {func(p *policy, _ *object.LSPFlags) { p.segmentLists[0].Hops = labels(16006, 16009) }, "update 8"},
		"no path":            {func(p *policy, _ *object.LSPFlags) { p.segmentLists[0].Hops = nil }, "update 8"},
		"another preference": {func(p *policy, _ *object.LSPFlags) { p.path.Preference = pcep.Some[uint32](7) }, "update 8"},
		"another binding":    {func(p *policy, _ *object.LSPFlags) { p.path.Bindings = label(24002) }, "update 8"},
		"another colour":     {func(p *policy, _ *object.LSPFlags) { p.path.Color++ }, "remove 8"},
		"another endpoint":   {func(p *policy, _ *object.LSPFlags) { p.path.Endpoint = ip("192.0.2.8") }, "remove 8"},
		"another ID":         {func(p *policy, _ *object.LSPFlags) { p.path.ID.Value.Discriminator++ }, "remove 8"},
		"our originator":     {func(p *policy, _ *object.LSPFlags) { p.name = "bronze" }, "remove 8, create gold"},
		"an earlier name": {func(p *policy, _ *object.LSPFlags) {
			p.name, p.path.ID.Value.Originator = "silver", ip("192.0.2.101")
		}, "remove 8, create gold"},
		"another PCE's": {func(p *policy, _ *object.LSPFlags) {
			p.name, p.path.ID.Value.Originator = "bronze", ip("192.0.2.101")
		}, "create gold"},
		"an orphan":      {func(p *policy, f *object.LSPFlags) { p.path.Color, *f = 7, object.LSPCreate }, ""},
		"the operator's": {func(p *policy, f *object.LSPFlags) { p.path.Color, *f = 7, delegatedUp }, ""},
	} {
		t.Run(name, func(t *testing.T) {
			has, _ := goldAndSilver()
			has.path.Bindings = label(24001)
			flags := created
			c.change(&has, &flags)
			report := withPolicy(t, reportOf(0, 8, has, flags|object.LSPSync), has, srpolicy.FormStandard)
			start(t, wanting(wanted)).connect(openWith(t, xPlainOpen+xStandard)).draws(c.want, pcRpt(t, report), endOfSync)
		})
	}
}

func TestClaimsNoColourThatTheRouterHasNotReported(t *testing.T) {
	gold, _ := goldAndSilver()
	m := start(t, wanting(gold)).connect(openWith(t, xPlainOpen))
	m.draws("", pcRpt(t, reportOf(0, 8, gold, created|object.LSPSync)), endOfSync)
	assert.Zero(t, m.policyOf(8).Color)
	assert.Contains(t, m.pce.log.String(), `policy "gold" has the wanted path; the router does not report its colour`)

	// A change while the PCE runs needs no report.
	gold.path.Color++
	m.want(gold)
	m.draws("remove 8")
	m.draws("create gold", pcRpt(t, reportOf(1, 8, gold, created|object.LSPRemove)))
	m.draws("", pcRpt(t, reportOf(2, 9, gold, created)))
}

func TestPolicyThatTheRouterAltersIsNotReplacedForEver(t *testing.T) {
	gold, _ := goldAndSilver()
	m := start(t, wanting(gold)).connect(openWith(t, xPlainOpen+xStandard))
	m.draws("create gold", endOfSync)
	gold.path.Color++
	m.draws("", pcRpt(t, withPolicy(t, reportOf(1, 8, gold, created), gold, srpolicy.FormStandard)))
	m.later()
	m.draws("")
	assert.Contains(t, m.pce.log.String(), `"gold" is not as wanted: the router has created it with another colour`)
}

func TestUpdateAndRemove(t *testing.T) {
	m := withPolicies(t, xStandard)
	gold, silver := goldAndSilver()
	gold.path.Preference = pcep.Some[uint32](200)
	gold.path.Bindings = []tlv.PathBinding{{Label: pcep.Some[uint32](24001)}}
	gold.segmentLists = []multipath.Path{{Hops: labels(16006, 16009)}}

	m.want(gold, silver)
	u := updateIn(t, m.exchange())
	assert.Equal(t, object.LSP{PLSPID: 1, Flags: delegatedUp, Extra: u.LSP.Value.Extra}, u.LSP.Value)
	assert.Equal(t, labels(16006, 16009), u.ERO.Value.Hops)
	assert.Equal(t, gold.path.String(), policyIn(t, u))
	assert.False(t, m.policyOf(1).Preference.Present, "the table waits for the report")
	m.draws("", pcRpt(t, withPolicy(t, reportOf(3, 1, gold, created), gold, srpolicy.FormStandard)))
	assert.EqualValues(t, 200, m.policyOf(1).Preference.Value)
	assert.Contains(t, m.pce.log.String(), `policy "gold" is as wanted`)

	m.want(gold)
	removal := peertest.Only[*message.PCInitiate](t, m.exchange())
	want := peertest.Frame(t, message.TypePCInitiate, "21100014 00000001 00000004 001c0004 00000001", "20100008 00002001")
	assert.Equal(t, want, peertest.Encode(t, removal))
	m.draws("", pcRpt(t, srReport(4, 2, "", created|object.LSPRemove)))
	m.look(func(r *router) {
		assert.Empty(t, r.unanswered)
		assert.Len(t, r.table.byName, 1)
	})

	gold.path.Bindings = []tlv.PathBinding{{Label: pcep.Some[uint32](24002)}}
	m.want(gold)
	var sent srpolicy.CandidatePath
	require.NoError(t, srpolicy.Read(&sent, updateIn(t, m.exchange())))
	assert.ElementsMatch(t, append(gold.path.Bindings, tlv.PathBinding{Flags: tlv.BindingRemove, Label: pcep.Some[uint32](24001)}), sent.Bindings)
}

func TestChangeReachesEveryRouterAndTheNextSession(t *testing.T) {
	bronze, _ := goldAndSilver()
	bronze.name = "bronze"
	f := start(t, withoutPolicies)
	routers := []*mock{f.connect(openWith(t, xPlainOpen)), f.connect(openWith(t, xPlainOpen))}
	for _, m := range routers {
		m.draws("", endOfSync)
	}
	wanting(bronze)(f.server)
	for _, m := range routers {
		assert.Equal(t, []string{"create bronze"}, requestsIn(t, []message.Message{m.Next()}))
	}

	held := pcRpt(t, srReport(0, 8, "bronze", created|object.LSPSync))
	f.connect(openWith(t, xPlainOpen)).draws("update 8", held, endOfSync)
	wanting()(f.server)
	f.connect(openWith(t, xPlainOpen)).draws("remove 8", held, endOfSync)
}

func TestPolicyThatComesBackWithoutAPathIsRepaired(t *testing.T) {
	gold, _ := goldAndSilver()
	m := start(t, wanting(gold)).connect(openWith(t, xPlainOpen))
	m.draws("create gold", endOfSync)
	pathless := srReport(1, 8, "gold", delegatedUp)
	pathless.ERO.Value.Hops = nil
	m.draws("update 8", pcRpt(t, pathless), pcRpt(t, pathless))
	assert.NotContains(t, m.pce.log.String(), "has the wanted path")
	m.draws("", pcRpt(t, reportOf(2, 8, gold, created)))
	assert.Contains(t, m.pce.log.String(), "has the wanted path")
}

func TestPolicyIsNotUpdatedWhileItIsBeingRemoved(t *testing.T) {
	m := withPolicies(t, "")
	gold, silver := goldAndSilver()
	m.want(gold)
	m.draws("remove 2")
	silver.segmentLists = gold.segmentLists
	m.want(gold, silver)
	m.draws("")
	m.later()
	m.draws("remove 2")
	m.draws("create silver", pcRpt(t, srReport(3, 2, "", created|object.LSPRemove)))
}

func TestFailedRequestIsLoggedAndRepeatedOnlyLater(t *testing.T) {
	gold, _ := goldAndSilver()
	failed := srReport(1, 8, "gold", created)
	failed.LSP.Value.ErrorCode = pcep.Some(tlv.LSPErrorUnacceptableParameters)
	held := pcRpt(t, srReport(0, 8, "gold", created|object.LSPSync))
	refusal := pcErr(t, pcep.CodeInitiationUnacceptable, 1)
	for name, c := range map[string]struct {
		wanted                []policy
		held, answer          []byte
		request, logged, wait string
	}{
		"creation":           {[]policy{gold}, nil, refusal, "create gold", `the creation of "gold" is refused`, "creation"},
		"update":             {[]policy{gold}, held, refusal, "update 8", `the update of "gold" is refused`, "update"},
		"removal":            {nil, held, refusal, "remove 8", `the removal of "gold" is refused`, "removal"},
		"an LSP error":       {[]policy{gold}, held, pcRpt(t, failed), "update 8", `the update of "gold" has failed: Unacceptable`, "update"},
		"taken to no effect": {[]policy{gold}, held, pcRpt(t, srReport(1, 8, "", created)), "update 8", "", "update"},
		"removed at once": {
			[]policy{gold}, nil, pcRpt(t, reportOf(1, 8, gold, created), srReport(0, 8, "", created|object.LSPRemove)),
			"create gold", `"gold" is removed`, "creation",
		},
	} {
		t.Run(name, func(t *testing.T) {
			m := start(t, wanting(c.wanted...)).connect(openWith(t, xPlainOpen))
			m.draws(c.request, c.held, endOfSync)
			m.draws("", c.answer)
			require.NoError(t, m.do((*router).Tick))
			m.draws("")
			assert.Contains(t, m.pce.log.String(), c.logged)
			assert.Equal(t, 1, strings.Count(m.pce.log.String(), `policy "gold" is not as wanted: its next `+c.wait+" waits for"))
			m.later()
			m.draws(c.request)
		})
	}
}

func TestUnansweredRequestIsLogged(t *testing.T) {
	gold, _ := goldAndSilver()
	m := start(t, wanting(gold), func(s *server) { s.answerTimeout = 0 }).connect(openWith(t, xPlainOpen))
	m.draws("create gold", endOfSync)
	peertest.Await(t, m.pce.log.String, `the creation of "gold" has had no answer for 0s\n.*its next creation waits`)
	m.draws("")
	m.draws("", pcRpt(t, reportOf(1, 8, gold, created)))
	m.later()
	m.draws("")
}

func manyPolicies(count int) (policies []policy) {
	for i := range count {
		p := examplePolicies(ip("127.0.0.2"))[0]
		p.name, p.path.Color = fmt.Sprint("p", i), uint32(1000+i)
		policies = append(policies, p)
	}
	return policies
}

// The router answers each request three times, as FRR does, before it reads the next.
func TestFewRequestsAreUnanswered(t *testing.T) {
	policies := manyPolicies(5000)
	m := start(t, wanting(policies...)).connect(openWith(t, xPlainOpen))
	initiations := initiationsIn(t, m.exchange(endOfSync))
	require.Len(t, initiations, maxUnanswered)
	for i, p := range policies {
		if i >= maxUnanswered {
			initiations = append(initiations, initiationsIn(t, []message.Message{m.Next()})...)
		}
		require.Equal(t, p.name, string(initiations[i].LSP.Value.Name))
		m.Send(slices.Repeat(pcRpt(t, reportOf(initiations[i].SRP.Value.ID, uint32(i+1), p, created)), 3))
	}
	m.draws("")
	assert.Equal(t, len(policies), strings.Count(m.pce.log.String(), "has the wanted path"))
}
