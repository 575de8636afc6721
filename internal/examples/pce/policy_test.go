package main

import (
	"encoding/hex"
	"fmt"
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

// reportOf returns the report of an LSP that has the first segment list of p.
func reportOf(srpID, plspID uint32, p policy, flags object.LSPFlags) message.Report {
	r := srReport(srpID, plspID, p.name, flags)
	r.ERO.Value.Hops = p.segmentLists[0].Hops
	return r
}

// withPolicies returns a router that has gold as LSP 1 and silver as LSP 2, and does not report their colours.
func withPolicies(t *testing.T, tlvs string) *mock {
	t.Helper()
	m := start(t).connect(openWith(t, xPlainOpen+tlvs))
	gold, silver := goldAndSilver()
	require.Len(t, m.exchange(endOfSync), 2)
	require.Empty(t, m.exchange(pcRpt(t, reportOf(1, 1, gold, created), reportOf(2, 2, silver, created))))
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
	_, silver := goldAndSilver()
	for limit, want := range map[uint16]int{2: 2, 1: 1} {
		report := srReport(0, 2, "silver", created|object.LSPSync)
		report.LSP.Value.Extra = tlv.List{multipathOffer(t, limit, tlv.MultipathWeights)}
		m := start(t, wanting(silver)).connect(openWith(t, xPlainOpen+hex.EncodeToString(multipathOffer(t, 4, tlv.MultipathWeights))))
		assert.Len(t, segmentListsOf(t, updateIn(t, m.exchange(pcRpt(t, report), endOfSync))), want)
	}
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
		assert.Regexp(t, `"gold" is not as wanted: .*`+reason+`.*\n.*"silver" is not as wanted: .*`+reason, f.log.String())
	}
}

func TestPoliciesForAnIPv6Router(t *testing.T) {
	f := start(t, wanting(examplePolicies(ip("2001:db8::1"))...))
	for _, form := range []string{xStandard, xCisco} {
		gold := initiationsIn(t, f.connect(openWith(t, xPlainOpen+form)).exchange(endOfSync))[0]
		assert.Equal(t, ip("2001:db8::9"), gold.EndPoints.Value.Destination)
	}

	assert.Empty(t, f.connect(openWith(t, xPlainOpen+xJuniper)).exchange(endOfSync))
	assert.Contains(t, f.log.String(), "the Juniper form cannot carry an IPv6 endpoint")
	assert.Empty(t, f.connect(openWith(t, xPlainOpen)).exchange(pcRpt(t, srReport(0, 1, "gold", created|object.LSPSync)), endOfSync))
	assert.Regexp(t, `"gold" is not as wanted: the router may be FRR.*\n.*"silver" is not as wanted: the router may be FRR`, f.log.String())
}

// FRR aborts on some of these.
func TestSendsNothingThatARouterCannotTake(t *testing.T) {
	m := withPolicies(t, xStandard)
	gold, silver := goldAndSilver()
	mixed, empty := gold, gold
	mixed.name, mixed.path.Endpoint = "mixed", ip("2001:db8::9")
	empty.name, empty.segmentLists = "empty", []multipath.Path{{}}
	gold.segmentLists = []multipath.Path{{Hops: labels(16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26)}}
	m.want(gold, silver, mixed, empty)
	m.later()
	assert.Empty(t, m.exchange())
	for _, reason := range []string{`"gold" .*MSD`, `"mixed" .*different families`, `"empty" .*needs segments`} {
		assert.Regexp(t, reason, m.pce.log.String())
	}
}

func TestRouterMayNotRevokeOurPolicy(t *testing.T) {
	m := withPolicies(t, "")
	refusal := peertest.Only[*message.PCErr](t, m.exchange(pcRpt(t, srReport(0, 1, "", object.LSPCreate))))
	assert.True(t, refusal.Has(pcep.CodeDelegationNotRevocable))
	_, silver := goldAndSilver()
	m.want(silver)
	assert.Empty(t, m.exchange())
}
