package main

import (
	"encoding/hex"
	"fmt"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/pcep/vendorext"
	"github.com/pcepwire/pcepwire/tlv"
)

const created = delegatedUp | object.LSPCreate

func goldAndSilver() (gold, silver policy) {
	policies := examplePolicies(ip("127.0.0.1"))
	return policies[0], policies[1]
}

// segmentListsOf describes each path of an entry as its weight and its hops.
func segmentListsOf[E multipath.Entry](t *testing.T, entry E) (lists []string) {
	t.Helper()
	var paths multipath.Paths
	require.NoError(t, multipath.Read(&paths, entry))
	for _, path := range paths.Intended {
		lists = append(lists, fmt.Sprint(path.Weight.Value, " ", path.Hops))
	}
	return lists
}

func policyIn[E srpolicy.Entry](t *testing.T, entry E) string {
	t.Helper()
	var path srpolicy.CandidatePath
	require.NoError(t, srpolicy.Read(&path, entry))
	return path.String()
}

// withPolicies returns a router that has gold as LSP 1 and silver as LSP 2.
func withPolicies(t *testing.T, tlvs string) *mock {
	t.Helper()
	m := start(t).connect(openWith(t, xPlainOpen+tlvs))
	require.Len(t, m.exchange(endOfSync), 2)
	require.Empty(t, m.exchange(pcRpt(t, srReport(1, 1, "gold", created), srReport(2, 2, "silver", created))))
	return m
}

const pathID = " id=[origin=PCEP asn=0 originator=192.0.2.100 discriminator=1]"

func TestCreatesPoliciesInTheRoutersForm(t *testing.T) {
	association := func(kind tlv.AssociationType) func(*message.Initiation) bool {
		return func(n *message.Initiation) bool {
			raw, _ := n.Extra.Find(object.ClassAssociation)
			var a object.Association
			return a.UnmarshalBinary(raw) == nil && a.Type == kind
		}
	}
	vendorObject := func(n *message.Initiation) bool {
		_, ok := n.Extra.Find(object.ClassVendorInformation)
		return ok
	}
	colorTLV := func(n *message.Initiation) bool {
		_, ok := n.LSP.Value.Extra.Find(tlv.TypeColor)
		return ok
	}
	for name, c := range map[string]struct {
		open, id string
		carries  func(*message.Initiation) bool
	}{
		"standard": {xPlainOpen + xStandard, pathID, association(tlv.AssociationSRPolicy)},
		"Juniper":  {xPlainOpen + xJuniper, pathID, association(vendorext.AssociationJuniper)},
		"Cisco":    {xPlainOpen + xCisco, "", vendorObject},
		"none":     {xPlainOpen, "", vendorObject},
		"colour":   {"0010 0004 00000805" + xSR, "", colorTLV},
	} {
		t.Run(name, func(t *testing.T) {
			m := start(t).connect(openWith(t, c.open))
			require.Empty(t, m.exchange(pcRpt(t, srReport(0, 1, "red", object.LSPSync))), "not before the end of synchronisation")
			initiations := initiationsIn(t, m.exchange(endOfSync, endOfSync))
			require.Len(t, initiations, 2)
			for i, name := range []string{"gold", "silver"} {
				n := initiations[i]
				assert.Equal(t, name, string(n.LSP.Value.Name))
				assert.EqualValues(t, i+1, n.SRP.Value.ID)
				assert.Equal(t, object.EndPoints{Source: ip("127.0.0.1"), Destination: ip("192.0.2.9")}, n.EndPoints.Value)
				assert.Equal(t, fmt.Sprintf("CandidatePath[headend=127.0.0.1 color=%d00 endpoint=192.0.2.9%s]", i+1, c.id), policyIn(t, n))
				assert.True(t, c.carries(n), "%v", n)
			}
		})
	}
}

func TestSegmentListsFitTheRouter(t *testing.T) {
	const (
		first  = " [SR label 16002 SR label 16009]"
		second = " [SR label 16003 SR label 16009]"
	)
	for name, c := range map[string]struct {
		offer tlv.Raw
		want  []string
	}{
		"no multipath": {nil, []string{"1" + first}},
		"no weights":   {multipathOffer(t, 4, 0), []string{"1" + first}},
		"one path":     {multipathOffer(t, 1, tlv.MultipathWeights), []string{"3" + first}},
		"two paths":    {multipathOffer(t, 2, tlv.MultipathWeights), []string{"3" + first, "1" + second}},
		"no limit":     {multipathOffer(t, 0, tlv.MultipathWeights), []string{"3" + first, "1" + second}},
	} {
		t.Run(name, func(t *testing.T) {
			m := start(t).connect(openWith(t, xPlainOpen+xStandard+hex.EncodeToString(c.offer)))
			silver := initiationsIn(t, m.exchange(endOfSync))[1]
			assert.Equal(t, c.want, segmentListsOf(t, silver))
			_, hasAttrib := silver.Extra.Find(object.ClassPathAttrib)
			assert.False(t, hasAttrib && c.offer == nil)
		})
	}
}

func TestUpdateFollowsTheLSPsOwnMultipathLimit(t *testing.T) {
	m := withPolicies(t, hex.EncodeToString(multipathOffer(t, 4, tlv.MultipathWeights)))
	_, silver := goldAndSilver()
	require.NoError(t, m.update(silver))
	assert.Len(t, segmentListsOf(t, updateIn(t, m.exchange())), 2)

	report := srReport(3, 2, "", created)
	report.LSP.Value.Extra = tlv.List{multipathOffer(t, 1, tlv.MultipathWeights)}
	require.Empty(t, m.exchange(pcRpt(t, report)))
	require.NoError(t, m.update(silver))
	assert.Len(t, segmentListsOf(t, updateIn(t, m.exchange())), 1)
}

func TestRouterThatCannotTakeThePolicies(t *testing.T) {
	for open, reason := range map[string]string{
		"0010 0004 00000001" + xSR:       "Instantiation",
		xStateful:                        "SR",
		xStateful + "001a 0004 00000001": "MSD is 1",
	} {
		f := start(t)
		m := f.connect(openWith(t, open))
		assert.Empty(t, m.exchange(endOfSync))
		assert.Regexp(t, `"gold" is not created: .*`+reason+`.*\n.*"silver" is not created: .*`+reason, f.log.String())
	}
}

func TestPoliciesForAnIPv6Router(t *testing.T) {
	f := start(t, func(s *settings) {
		s.policies = func(netip.Addr) []policy { return examplePolicies(ip("2001:db8::1")) }
	})
	gold := initiationsIn(t, f.connect(openWith(t, xPlainOpen)).exchange(endOfSync))[0]
	assert.Equal(t, ip("2001:db8::9"), gold.EndPoints.Value.Destination)

	assert.Empty(t, f.connect(openWith(t, xPlainOpen+xJuniper)).exchange(endOfSync))
	assert.Contains(t, f.log.String(), "the Juniper form cannot carry an IPv6 endpoint")
}

func TestReconnectingRouterGetsOnlyWhatItLacks(t *testing.T) {
	f := start(t)
	held := func(plspID uint32, name string, flags object.LSPFlags) message.Report {
		return srReport(0, plspID, name, flags|object.LSPSync)
	}
	m := f.connect(openWith(t, xPlainOpen))
	assert.Empty(t, m.exchange(pcRpt(t, held(8, "gold\x00", created), held(9, "silver", created)), endOfSync))
	assert.EqualValues(t, 100, m.policyOf(8).Color)
	require.NoError(t, m.remove("gold"))
	assert.EqualValues(t, 8, initiationsIn(t, m.exchange())[0].LSP.Value.PLSPID)

	for name, flags := range map[string]object.LSPFlags{"an orphan": object.LSPCreate, "the operator's": delegatedUp} {
		m = f.connect(openWith(t, xPlainOpen))
		initiations := initiationsIn(t, m.exchange(pcRpt(t, held(8, "gold", flags)), endOfSync))
		require.Len(t, initiations, 1, name)
		assert.Equal(t, "silver", string(initiations[0].LSP.Value.Name))
		assert.ErrorContains(t, m.remove("gold"), "delegated no policy", name)
	}
}

func TestUpdateAndRemove(t *testing.T) {
	m := withPolicies(t, xStandard)
	gold, _ := goldAndSilver()
	gold.path.Preference = pcep.Some[uint32](200)
	gold.segmentLists[0].Hops = labels(16006, 16009)

	require.NoError(t, m.update(gold))
	update := updateIn(t, m.exchange())
	assert.Equal(t, object.LSP{PLSPID: 1, Flags: delegatedUp}, update.LSP.Value)
	assert.Equal(t, labels(16006, 16009), update.ERO.Value.Hops)
	assert.Equal(t, "CandidatePath[headend=127.0.0.1 color=100 endpoint=192.0.2.9"+pathID+" preference=200]", policyIn(t, update))
	assert.False(t, m.policyOf(1).Preference.Present, "the table waits for the report")
	answer := srReport(update.SRP.Value.ID, 1, "", created)
	answer.Extra = update.Extra
	require.Empty(t, m.exchange(pcRpt(t, answer)))
	assert.EqualValues(t, 200, m.policyOf(1).Preference.Value)

	require.NoError(t, m.remove("silver"))
	removal := peertest.Only[*message.PCInitiate](t, m.exchange())
	want := peertest.Frame(t, message.TypePCInitiate, "21100014 00000001 00000004 001c0004 00000001", "20100008 00002001")
	assert.Equal(t, want, peertest.Encode(t, removal))
	require.Empty(t, m.exchange(pcRpt(t, srReport(4, 2, "", created|object.LSPRemove))))
	assert.Equal(t, map[uint32]string{1: "gold"}, m.names())
	m.look(func(r *router) { assert.Empty(t, r.unanswered) })
}

// FRR aborts on several of these.
func TestSendsNothingThatARouterCannotTake(t *testing.T) {
	m := withPolicies(t, xStandard)
	gold, silver := goldAndSilver()
	create := func(p policy) error { return m.do(func(r *router) error { return r.createPolicy(p) }) }

	bronze := gold
	bronze.name = "bronze"
	assert.ErrorContains(t, m.update(bronze), "delegated no policy")
	assert.ErrorContains(t, m.remove("bronze"), "delegated no policy")
	assert.ErrorContains(t, create(gold), "has it already")
	bronze.path.Endpoint = ip("2001:db8::9")
	assert.ErrorContains(t, create(bronze), "different families")
	bronze.segmentLists = []multipath.Path{{}}
	assert.ErrorContains(t, create(bronze), "needs segments")
	gold.segmentLists[0].Hops = labels(16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26)
	assert.ErrorIs(t, m.update(gold), pcep.CodeTooManySRHops)
	gold.path.Color++
	assert.ErrorContains(t, m.update(gold), "cannot change")
	require.Empty(t, m.exchange())

	require.NoError(t, m.remove("silver"))
	assert.ErrorContains(t, m.update(silver), "being removed")
	assert.ErrorContains(t, m.remove("silver"), "being removed")
	require.Len(t, m.exchange(), 1)
}

func TestRouterRefuses(t *testing.T) {
	f := start(t)
	m := f.connect(openWith(t, xPlainOpen))
	gold, silver := goldAndSilver()
	require.Len(t, m.exchange(endOfSync), 2)
	require.Empty(t, m.exchange(pcRpt(t, srReport(1, 1, "gold", created)), pcErr(t, pcep.CodeInitiationUnacceptable, 2)))
	assert.Contains(t, f.log.String(), `our request for LSP "silver" has failed`)
	require.NoError(t, m.do(func(r *router) error { return r.createPolicy(silver) }), "it may be tried again")

	require.NoError(t, m.remove("gold"))
	removal := initiationsIn(t, m.exchange())[1]
	require.Empty(t, m.exchange(pcErr(t, pcep.CodeNotDelegated, removal.SRP.Value.ID)))
	assert.Equal(t, map[uint32]string{1: "gold"}, m.names())

	gold.path.Preference = pcep.Some[uint32](200)
	require.NoError(t, m.update(gold), "the LSP is not being removed")
	update := updateIn(t, m.exchange())
	require.Empty(t, m.exchange(pcErr(t, pcep.CodeNotDelegated, update.SRP.Value.ID)))
	assert.False(t, m.policyOf(1).Preference.Present)
}

func TestRouterMayNotRevokeOurPolicy(t *testing.T) {
	m := withPolicies(t, "")
	refusal := peertest.Only[*message.PCErr](t, m.exchange(pcRpt(t, srReport(0, 1, "", object.LSPCreate))))
	assert.True(t, refusal.Has(pcep.CodeDelegationNotRevocable))
	assert.ErrorContains(t, m.remove("gold"), "delegated no policy")
}

func TestUnansweredRequestsAreLimited(t *testing.T) {
	m := withPolicies(t, "")
	gold, _ := goldAndSilver()
	for range maxUnanswered {
		require.NoError(t, m.update(gold))
	}
	assert.ErrorContains(t, m.update(gold), "has not answered")

	latest := updateIn(t, m.exchange()[maxUnanswered-1:])
	require.Empty(t, m.exchange(pcRpt(t, srReport(latest.SRP.Value.ID, 1, "", created))))
	m.look(func(r *router) { assert.Empty(t, r.unanswered, "one answer ends the earlier requests too") })
	assert.NoError(t, m.update(gold))
}
