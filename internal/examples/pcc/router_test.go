package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/internal/examples/session"
	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestSynchronises(t *testing.T) {
	passive := plainPCE()
	passive.Stateful.Value = 0
	for name, c := range map[string]struct {
		open      object.Open
		delegated []uint32
		extended  bool
	}{
		"a PCE with everything": {fullPCE(t), []uint32{video, voice}, true},
		"a plain PCE":           {plainPCE(), []uint32{voice}, false},
		"a passive PCE":         {passive, nil, false},
	} {
		t.Run(name, func(t *testing.T) {
			reports := connect(t, c.open).synchronised
			require.Len(t, reports, 3)
			for i, name := range []string{"video", "web", "voice"} {
				report, lsp := reports[i], reports[i].LSP.Value
				assert.Equal(t, name, string(lsp.Name))
				assert.Equal(t, object.LSPSync|object.LSPAdministrative, lsp.Flags&^object.LSPDelegate)
				assert.Equal(t, slices.Contains(c.delegated, lsp.PLSPID), lsp.Flags&object.LSPDelegate != 0)
				assert.EqualValues(t, 10*(i+1), policyIn(t, report).Color)
				assert.Equal(t, 100*pcep.Mbps, report.Bandwidth.Value.Value)
				assert.Equal(t, c.extended && name != "voice", report.AutoBandwidth() != nil)
				_, associated := report.Extra.Find(object.ClassAssociation)
				assert.Equal(t, c.extended, associated)
				_, hasAttrib := report.Extra.Find(object.ClassPathAttrib)
				assert.False(t, hasAttrib && !c.extended)
			}
		})
	}
}

func TestUnsuitablePCE(t *testing.T) {
	stateless, rsvpOnly := plainPCE(), plainPCE()
	stateless.Stateful.Present = false
	rsvpOnly.LegacySR.Present = false

	m := greet(t, stateless)
	assert.Equal(t, pceptest.Hex(t, peertest.Keepalive+peertest.Close+"01"), m.Rest())
	assert.ErrorContains(t, <-m.result, "not stateful")

	m = greet(t, rsvpOnly)
	assert.Equal(t, pceptest.Hex(t, peertest.PCErr+"1502"), m.Rest())
	assert.ErrorContains(t, <-m.result, "no path setup type in common")
}

func TestCreatesUpdatesAndRemoves(t *testing.T) {
	for form, open := range map[srpolicy.Form]object.Open{srpolicy.FormStandard: fullPCE(t), srpolicy.FormCisco: plainPCE()} {
		t.Run(form.String(), func(t *testing.T) {
			m := connect(t, open)
			gold := newPolicy(100)
			gold.Bindings = []tlv.PathBinding{{Label: pcep.Some[uint32](24001)}}
			both := creation(t, "gold", gold, form)
			both.Initiations[0].LSPA = pcep.Some(object.LSPA{SetupPriority: 2, HoldingPriority: 2})
			both.Initiations[0].Bandwidth = pcep.Some(object.Bandwidth{Value: 5 * pcep.Mbps})
			both.Initiations = append(both.Initiations, creation(t, "silver", newPolicy(200), form).Initiations...)
			reports := reportsIn(t, m.exchange(both))
			require.Len(t, reports, 2)
			for i, report := range reports {
				assert.EqualValues(t, 7, report.SRP.Value.ID)
				assert.EqualValues(t, firstCreated+i, report.LSP.Value.PLSPID)
				assert.Equal(t, delegatedUp|object.LSPCreate, report.LSP.Value.Flags)
				assert.EqualValues(t, 100*(i+1), policyIn(t, report).Color)
				assert.Equal(t, ip("192.0.2.9"), policyIn(t, report).Endpoint)
			}
			assert.Equal(t, 5*pcep.Mbps, reports[0].Bandwidth.Value.Value)

			moved := m.answer(update(firstCreated, delegatedUp, 16005, 16009))
			assert.Equal(t, hops(16005, 16009), moved.ERO.Value.Hops)
			assert.EqualValues(t, 2, moved.LSPA.Value.SetupPriority)
			assert.Equal(t, 5*pcep.Mbps, moved.Bandwidth.Value.Value)
			assert.EqualValues(t, 100, policyIn(t, moved).Color)
			pceptest.Equal(t, gold.Bindings, policyIn(t, moved).Bindings)
			assert.Equal(t, hops(16005, 16009), m.answer(update(firstCreated, delegatedUp)).ERO.Value.Hops, "an empty update keeps the path")

			removed := m.answer(initiation(firstCreated, object.SRPRemove))
			assert.Equal(t, srp(7, object.SRPRemove), removed.SRP)
			assert.Equal(t, delegatedUp|object.LSPCreate|object.LSPRemove, removed.LSP.Value.Flags)
			assert.Equal(t, "silver", string(m.answer(initiation(0, object.SRPRemove)).LSP.Value.Name), "all that the PCE created")
			assert.Empty(t, m.exchange(initiation(0, object.SRPRemove)))
		})
	}
}

func TestCreatesAnLSPWithoutAPolicy(t *testing.T) {
	plain := creation(t, "plain", newPolicy(1), srpolicy.FormCisco)
	plain.Initiations[0].Extra = nil
	plain.Initiations[0].EndPoints.Value.Source = ip("0.0.0.0")
	m := connect(t, plainPCE())
	pceptest.Equal(t, srpolicy.CandidatePath{Headend: ip("127.0.0.1"), Endpoint: ip("192.0.2.9")}, policyIn(t, m.answer(plain)))

	plain.Initiations[0].LSP.Value.Name = []byte("without ends")
	plain.Initiations[0].EndPoints.Present = false
	assert.Equal(t, hops(16009), m.answer(plain).ERO.Value.Hops)
}

func TestTakesWeightedPaths(t *testing.T) {
	open := fullPCE(t)
	agreed, err := message.Agree(&open, &open)
	require.NoError(t, err)
	paths := multipath.Paths{Intended: []multipath.Path{
		{ID: 1, Weight: pcep.Some[uint32](3), Hops: hops(16002, 16007)},
		{ID: 2, Weight: pcep.Some[uint32](1), Hops: hops(16003, 16007)},
	}}
	request := update(voice, delegatedUp)
	require.NoError(t, multipath.Write(&request.Updates[0], &paths, &agreed))

	var reported multipath.Paths
	require.NoError(t, multipath.Read(&reported, connect(t, open).answer(request)))
	pceptest.Equal(t, paths, reported)

	refusal := peertest.Only[*message.PCErr](t, connect(t, plainPCE()).exchange(request))
	assert.True(t, refusal.Has(pcep.CodeUnexpectedPathAttrib))
}

func TestDelegationIsReturnedAndTakenOver(t *testing.T) {
	m := connect(t, plainPCE())
	m.answer(creation(t, "gold", newPolicy(100), srpolicy.FormCisco))
	returned := m.answer(update(firstCreated, object.LSPAdministrative, 16001))
	assert.Zero(t, returned.LSP.Value.Flags&object.LSPDelegate)
	assert.Equal(t, hops(16009), returned.ERO.Value.Hops)
	assert.Empty(t, m.exchange(initiation(0, object.SRPRemove)))
	assert.NotZero(t, m.answer(initiation(firstCreated, 0)).LSP.Value.Flags&object.LSPDelegate)
}

func TestFailedUpdateChangesNothing(t *testing.T) {
	m := connect(t, fullPCE(t))
	request, other := update(video, delegatedUp, 16001), newPolicy(999)
	request.Updates[0].Bandwidth = pcep.Some(object.Bandwidth{Value: pcep.Gbps})
	_, err := srpolicy.Write(&request.Updates[0], &other, srpolicy.Peer{Form: srpolicy.FormStandard})
	require.NoError(t, err)

	report := m.answer(request)
	assert.Equal(t, pcep.Some(tlv.LSPErrorUnacceptableParameters), report.LSP.Value.ErrorCode)
	assert.EqualValues(t, 10, policyIn(t, report).Color)
	assert.Equal(t, hops(16002, 16007), report.ERO.Value.Hops)
	assert.Equal(t, 100*pcep.Mbps, report.Bandwidth.Value.Value)
	assert.NotNil(t, report.AutoBandwidth())
}

func TestRefusals(t *testing.T) {
	unbound, bound := newPolicy(300), newPolicy(300)
	unbound.Bindings = []tlv.PathBinding{{}}
	bound.Bindings = []tlv.PathBinding{{Type: tlv.BindingSRv6SID, SID: ip("2001:db8::b")}} // no report in Cisco's form can say this
	m := connect(t, plainPCE())
	m.answer(creation(t, "gold", newPolicy(100), srpolicy.FormCisco))
	for _, c := range []struct {
		request message.Message
		code    pcep.Code
	}{
		{update(99, delegatedUp, 16001), pcep.CodeUnknownPLSPID},
		{update(web, delegatedUp, 16001), pcep.CodeNotDelegated},
		{update(voice, delegatedUp, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26), pcep.CodeTooManySRHops},
		{creation(t, "web", newPolicy(300), srpolicy.FormCisco), pcep.CodeNameInUse},
		{creation(t, "", newPolicy(300), srpolicy.FormCisco), pcep.CodeNameMissing},
		{creation(t, "tin", unbound, srpolicy.FormColor), pcep.CodeCannotAllocateBinding},
		{creation(t, "tin", bound, srpolicy.FormColor), pcep.CodeInitiationUnacceptable},
		{initiation(99, object.SRPRemove), pcep.CodeUnknownPLSPID},
		{initiation(web, object.SRPRemove), pcep.CodeNotDelegated},
		{initiation(voice, object.SRPRemove), pcep.CodeNotPCEInitiated},
		{initiation(99, 0), pcep.CodeUnknownPLSPID},
		{initiation(web, 0), pcep.CodeNotPCEInitiated},
		{initiation(firstCreated, 0), pcep.CodeNonZeroPLSPID},
	} {
		refusal := peertest.Only[*message.PCErr](t, m.exchange(c.request))
		assert.True(t, refusal.Has(c.code), "%v for %v", refusal, c.request)
		assert.EqualValues(t, 7, refusal.Faults[0].SRPs[0].ID)
	}
	for _, request := range []message.Message{&message.PCUpd{}, &message.PCInitiate{}, &message.PCNtf{}, &message.PCRpt{}} {
		peertest.Only[*message.PCErr](t, m.exchange(request))
	}
	assert.Empty(t, m.exchange(&message.PCErr{}))
}

func TestNumberOfLSPsIsLimited(t *testing.T) {
	m := connect(t, plainPCE())
	for i := firstCreated; i <= maxLSPs; i++ {
		m.answer(creation(t, fmt.Sprint("lsp", i), newPolicy(uint32(i)), srpolicy.FormCisco))
	}
	refusal := peertest.Only[*message.PCErr](t, m.exchange(creation(t, "one more", newPolicy(1), srpolicy.FormCisco)))
	assert.True(t, refusal.Has(pcep.CodeInitiationLimitReached))
}

func TestPeerCannotFillALineOfTheLog(t *testing.T) {
	m := connect(t, plainPCE())
	m.Exchange(peertest.ProbeForPCC, peertest.Frame(t, message.TypePCErr, strings.Repeat("0d100008 00000101", 8000)))
	assert.Contains(t, m.out.String(), "bytes left out")
	assert.Less(t, len(m.out.String()), 2*session.MaxLine)
}
