package interop_test

import (
	"encoding"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A specimen is a message for tshark to dissect.
type specimen struct {
	name    string
	message message.Message
}

func tlvs(t *testing.T, values ...encoding.BinaryAppender) (list tlv.List) {
	t.Helper()
	for _, v := range values {
		require.NoError(t, list.Add(v))
	}
	return list
}

func extras(t *testing.T, values ...encoding.BinaryAppender) (list message.Extras) {
	t.Helper()
	for _, v := range values {
		require.NoError(t, list.Add(v))
	}
	return list
}

func open(o object.Open) message.Message { return &message.Open{Open: pcep.Some(o)} }

func request(r message.Request) message.Message {
	r.RP = pcep.Some(r.RP.Or(object.RP{RequestID: 1}))
	r.EndPoints = pcep.Some(r.EndPoints.Or(object.EndPoints{Source: ip("192.0.2.1"), Destination: ip("192.0.2.2")}))
	return &message.PCReq{Requests: []message.Request{r}}
}

func noPath(o object.NoPath) message.Message {
	return &message.PCRep{Responses: []message.Response{{RP: pcep.Some(object.RP{RequestID: 2}), NoPath: pcep.Some(o)}}}
}

func report(r message.Report) message.Message {
	r.LSP = pcep.Some(r.LSP.Or(object.LSP{PLSPID: 1}))
	r.ERO.Present = true
	return &message.PCRpt{Reports: []message.Report{r}}
}

func sessionSpecimens(t *testing.T) []specimen {
	t.Helper()
	rps := []object.RP{{RequestID: 5}, {RequestID: 6}}
	return []specimen{
		{"Keepalive", &message.Keepalive{}},
		{"StartTLS", &message.StartTLS{}},
		{"Close", &message.Close{Close: pcep.Some(object.Close{Flags: 0x81, Reason: object.CloseMalformedMessage})}},
		{"Open", open(object.Open{
			Flags: 0x11, Keepalive: 30, DeadTimer: 120, SessionID: 201,
			Stateful:  pcep.Some(tlv.StatefulUpdate | tlv.StatefulColor),
			DBVersion: pcep.Some[tlv.LSPDBVersion](0x0102030405060708),
			PathSetup: pcep.Some(tlv.PathSetupCapability{
				Types: []tlv.PathSetupType{tlv.PathSetupRSVP, tlv.PathSetupSR},
				SR:    pcep.Some(tlv.SRCapability{MSD: 11}),
			}),
			LegacySR:      pcep.Some(tlv.SRCapability{MSD: 12}),
			AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{}),
			Extra: tlvs(t, tlv.OFList{pcep.ObjectiveMCP, pcep.ObjectiveMPLP, pcep.ObjectiveMRUP}, tlv.SpeakerEntityID("pce-1"),
				&tlv.VendorInformation{Enterprise: 32473, Data: pcep.Bytes{1, 2, 3, 4}}, tlv.SRPolicyStateless),
		})},
		{"association types", open(object.Open{Extra: tlvs(t,
			tlv.AssociationTypeList{tlv.AssociationPathProtection, tlv.AssociationDisjoint, tlv.AssociationSRPolicy},
		)})},
		{"association ranges", open(object.Open{Extra: tlvs(t,
			tlv.AssociationRanges{{Type: tlv.AssociationDisjoint, Start: 1000, Count: 500}, {Type: tlv.AssociationPolicy, Start: 7, Count: 9}},
		)})},
		{"SRv6 capability", open(object.Open{PathSetup: pcep.Some(tlv.PathSetupCapability{
			Types: []tlv.PathSetupType{tlv.PathSetupSR, tlv.PathSetupSRv6},
			SR:    pcep.Some(tlv.SRCapability{MSD: 5}),
			SRv6:  pcep.Some(tlv.SRv6Capability{MSDs: []tlv.MSD{{Type: 41, Value: 3}, {Type: 44, Value: 4}}}),
		})})},
		{"PCNtf", &message.PCNtf{Notices: []message.Notice{
			{Notifications: []object.Notification{
				{Code: object.NotifyOverwhelmed, Duration: pcep.Some[tlv.OverloadedDuration](600)},
				{Code: object.NotifyOverloadCleared, Flags: 0x42},
			}},
			{RPs: rps, Notifications: []object.Notification{{Code: object.NotifyCanceledByPCE}}},
		}}},
		{"PCErr", &message.PCErr{Faults: []message.Fault{
			{RPs: rps, Errors: []object.PCEPError{{Code: pcep.ErrorCode{Type: 7}, RequestMissing: pcep.Some[tlv.RequestMissing](77)}}},
			{SRPs: []object.SRP{{ID: 9}}, Errors: []object.PCEPError{{Flags: 0x24, Code: pcep.ErrorCode{Type: 19, Value: 14}}}},
		}}},
		{"PCErr with OPEN", &message.PCErr{Faults: []message.Fault{{
			Errors: []object.PCEPError{{Code: pcep.ErrorCode{Type: 1, Value: 4}}},
			Open:   pcep.Some(object.Open{Keepalive: 10, DeadTimer: 40}),
		}}}},
	}
}

func everyAttribute() message.Attributes {
	return message.Attributes{
		OF: pcep.Some(object.OF{P: true, Function: pcep.ObjectiveMUP}),
		LSPA: pcep.Some(object.LSPA{
			I: true, SetupPriority: 5, HoldingPriority: 3, Flags: object.LSPALocalProtection,
			ExcludeAny: 0x80000001, IncludeAny: 0x00010200, IncludeAll: 0x0c000030, AutoBandwidth: pcep.Some(pceptest.AllAutoBandwidth()),
		}),
		Bandwidth: pcep.Some(object.Bandwidth{Value: 987_654}),
		BUs:       []object.BU{{Type: object.BULink, Utilization: 62.5}, {Type: object.BULinkReserved, Utilization: 80}},
		Metrics: []object.Metric{
			{Type: object.MetricPathDelay, Flags: object.MetricBound, Value: 5000},
			{Type: object.MetricPathLoss, Flags: object.MetricComputed, Value: 0.25},
		},
		IRO: pcep.Some(object.IRO{Hops: []object.Hop{object.IPHop(ip("192.0.2.9"))}}),
	}
}

func pathSpecimens(t *testing.T) []specimen {
	t.Helper()
	hops := []object.Hop{object.IPHop(ip("192.0.2.5")), object.IPHop(ip("192.0.2.6"))}
	ipv6 := pcep.Some(object.EndPoints{Source: ip("2001:db8::1"), Destination: ip("2001:db8::2")})
	vendor := &object.VendorInformation{Enterprise: 32473, Data: pcep.Bytes{9, 8, 7, 6, 5, 4, 3, 2}}
	return []specimen{
		{"PCReq", request(message.Request{
			RP:                pcep.Some(object.RP{Priority: 5, RequestID: 0xfedcba98, PathSetupType: pcep.Some(tlv.PathSetupRSVP)}),
			EndPoints:         ipv6,
			LSP:               pcep.Some(object.LSP{PLSPID: 4}),
			Attributes:        everyAttribute(),
			RRO:               pcep.Some(object.RRO{Hops: hops}),
			ExistingBandwidth: pcep.Some(object.Bandwidth{Existing: true, Value: pcep.Gbps}),
			LoadBalancing:     pcep.Some(object.LoadBalancing{Flags: 0x18, MaxLSPs: 4, MinimumBandwidth: pcep.Mbps}),
			Extra:             extras(t, vendor),
		})},
		{"PCRep", &message.PCRep{Responses: []message.Response{{
			RP:    pcep.Some(object.RP{RequestID: 3}),
			Paths: []message.Path{{ERO: object.ERO{Hops: hops}, Attributes: everyAttribute()}, {ERO: object.ERO{Hops: labels(16001)}}},
		}}}},
		{"NO-PATH", noPath(object.NoPath{Nature: object.NoPathChainBroken, Flags: object.NoPathConstraints})},
		{"PCRpt", report(message.Report{
			SRP: srSRP(0xfffffffe),
			LSP: pcep.Some(object.LSP{
				PLSPID: 0xabcde, Status: object.LSPStatusActive, Name: tlv.SymbolicPathName("tunnel-13"),
				Identifiers: pcep.Some(tlv.LSPIdentifiers{
					Sender: ip("192.0.2.1"), LSPID: 258, TunnelID: 772, ExtendedTunnelID: ip("192.0.2.3"), Endpoint: ip("192.0.2.2"),
				}),
				ErrorCode: pcep.Some(tlv.LSPErrorPreempted), DBVersion: pcep.Some[tlv.LSPDBVersion](99),
			}),
			ERO:             pcep.Some(object.ERO{Hops: labels(16001, 16002)}),
			ActualBandwidth: pcep.Some(object.Bandwidth{Value: pcep.Mbps}),
			ActualMetrics:   []object.Metric{{Type: object.MetricTE, Value: 40}},
			RRO:             pcep.Some(object.RRO{Hops: labels(16001, 16002)}),
			Attributes:      everyAttribute(),
		})},
		{"IPv6 identifiers", report(message.Report{LSP: pcep.Some(object.LSP{PLSPID: 2, Identifiers: pcep.Some(tlv.LSPIdentifiers{
			Sender: ip("2001:db8::1"), LSPID: 258, TunnelID: 772, ExtendedTunnelID: ip("2001:db8::3"), Endpoint: ip("2001:db8::2"),
		})})})},
		{"RSVP error", report(message.Report{LSP: pcep.Some(object.LSP{PLSPID: 2, Extra: tlvs(t,
			&tlv.RSVPErrorSpec{Object: pcep.Bytes{0, 12, 6, 1, 192, 0, 2, 1, 0, 24, 0, 5}},
		)})})},
		{"PCUpd", &message.PCUpd{Updates: []message.Update{
			{SRP: srSRP(1), LSP: pcep.Some(object.LSP{PLSPID: 1}), ERO: pcep.Some(object.ERO{Hops: labels(17)}), Attributes: everyAttribute()},
			{SRP: srSRP(2), LSP: pcep.Some(object.LSP{PLSPID: 2}), ERO: pcep.Some(object.ERO{})},
		}}},
		{"PCInitiate", &message.PCInitiate{Initiations: []message.Initiation{
			{
				SRP: srSRP(3), LSP: pcep.Some(object.LSP{Name: tlv.SymbolicPathName("four")}), EndPoints: ipv6,
				ERO: pcep.Some(object.ERO{Hops: labels(18)}), Attributes: everyAttribute(),
			},
			{SRP: pcep.Some(object.SRP{ID: 4, Flags: object.SRPRemove}), LSP: pcep.Some(object.LSP{PLSPID: 7})},
		}}},
	}
}

func associationSpecimens(t *testing.T) []specimen {
	t.Helper()
	associate := func(o object.Association, values ...encoding.BinaryAppender) message.Message {
		o.Extra = tlvs(t, values...)
		return report(message.Report{Extra: extras(t, &o)})
	}
	policy := func(source, endpoint, originator string) message.Message {
		return associate(object.Association{Type: tlv.AssociationSRPolicy, ID: 1, Source: ip(source)},
			&tlv.SRPolicyID{Color: 70_000, Endpoint: ip(endpoint)},
			&tlv.CandidatePathID{Origin: tlv.OriginPCEP, ASN: 4_200_000_000, Originator: ip(originator), Discriminator: 12345},
			tlv.SRPolicyName("gold"), tlv.CandidatePathName("primary"), tlv.CandidatePathPreference(200))
	}
	return []specimen{
		{"IPv4 SR Policy", policy("192.0.2.1", "192.0.2.2", "192.0.2.3")},
		{"IPv6 SR Policy", policy("2001:db8::1", "2001:db8::2", "2001:db8::3")},
		{"disjoint association", associate(
			object.Association{Flags: object.AssociationRemove, Type: tlv.AssociationDisjoint, ID: 515, Source: ip("192.0.2.1")},
			tlv.GlobalAssociationSource(64500), &tlv.ExtendedAssociationID{Data: pcep.Bytes{1, 2, 3, 4}},
			&tlv.DisjointnessConfiguration{Flags: tlv.DisjointNode}, &tlv.DisjointnessStatus{Flags: tlv.DisjointLink})},
		{"other association TLVs", associate(object.Association{Type: tlv.AssociationPathProtection, ID: 2, Source: ip("192.0.2.1")},
			&tlv.PathProtection{Type: tlv.ProtectionOneToN}, &tlv.PolicyParameters{Data: pcep.Bytes{1, 2, 3}}, tlv.BidirectionalReverse)},
		{"binding and signalling TLVs", report(message.Report{LSP: pcep.Some(object.LSP{PLSPID: 3, Extra: tlvs(t,
			&tlv.PathBinding{Label: pcep.Some[uint32](1111)}, &tlv.PathBinding{Type: tlv.BindingSRv6SID, SID: ip("2001:db8::b")},
			&tlv.LSPExtendedFlags{Bits: pcep.Bytes{0x80, 0, 0, 0}}, &tlv.SRAlgorithm{Algorithm: 128}, tlv.Color(7),
			tlv.ComputationPriority(9), tlv.ExplicitNullBoth, &tlv.Invalidation{Config: tlv.InvalidationDrop},
		)})})},
		{"CLASSTYPE", request(message.Request{Extra: extras(t, &object.ClassType{CT: 3})})},
	}
}

// flagSpecimens sets one flag at a time, so that no two can be swapped unnoticed.
func flagSpecimens() (list []specimen) {
	add := func(what string, bit int, m message.Message) {
		list = append(list, specimen{fmt.Sprintf("%s bit %d", what, bit), m})
	}
	for bit := range 9 {
		add("stateful", bit, open(object.Open{Stateful: pcep.Some[tlv.StatefulCapability](1 << bit)}))
		add("NO-PATH-VECTOR", bit, noPath(object.NoPath{Vector: pcep.Some[tlv.NoPathVector](1 << bit)}))
	}
	for bit := range 2 {
		sr := pcep.Some(tlv.SRCapability{Flags: 1 << bit})
		setup := tlv.PathSetupCapability{Types: []tlv.PathSetupType{tlv.PathSetupSR}, SR: sr}
		add("SR capability", bit, open(object.Open{PathSetup: pcep.Some(setup), LegacySR: sr}))
	}
	for bit := range 5 {
		m := request(message.Request{}).(*message.PCReq)
		m.SyncGroups = []message.SyncGroup{{SVEC: pcep.Some(object.SVEC{Flags: 1 << bit, RequestIDs: []uint32{1, 70_000}})}}
		add("SVEC", bit, m)
	}
	for bit := 3; bit <= 13; bit++ {
		add("RP", bit, request(message.Request{RP: pcep.Some(object.RP{Flags: 1 << bit, RequestID: 1})}))
	}
	for status, bit := range []int{0, 1, 2, 3, 7} {
		add("LSP", bit, report(message.Report{LSP: pcep.Some(object.LSP{PLSPID: 1, Flags: 1 << bit, Status: object.LSPStatus(status)})}))
	}
	return list
}
