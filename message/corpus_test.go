package message_test

import (
	"encoding/hex"
	"net/netip"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// An objectContent is an object as the raw iterators see it. Its TLVs are
// sorted by type, since only their order within a type has meaning.
type objectContent struct {
	fixed string
	parts string
}

func contentOf(tb testing.TB, frame []byte) (list []objectContent) {
	tb.Helper()
	for obj, err := range message.Objects(frame) {
		require.NoError(tb, err)
		var tlvs []tlv.Raw
		for raw, err := range obj.TLVs() {
			require.NoError(tb, err)
			tlvs = append(tlvs, raw)
		}
		slices.SortStableFunc(tlvs, func(a, b tlv.Raw) int { return int(a.Type()) - int(b.Type()) })
		parts := slices.Concat(tlvs...)
		for hop, err := range obj.Hops() {
			require.NoError(tb, err)
			parts = append(parts, hop...)
		}
		list = append(list, objectContent{hex.EncodeToString(obj[:len(obj)-len(parts)]), hex.EncodeToString(parts)})
	}
	return list
}

// orderOf returns the classes and TLV types of a message as they come.
func orderOf(tb testing.TB, frame []byte) (order []string) {
	tb.Helper()
	for obj, err := range message.Objects(frame) {
		require.NoError(tb, err)
		order = append(order, obj.Class().String())
		for raw, err := range obj.TLVs() {
			require.NoError(tb, err)
			order = append(order, raw.Type().String())
		}
	}
	return order
}

func TestCorpusLosesNothing(t *testing.T) {
	corpus, identical := pceptest.Corpus(t), 0
	eachCase(t, corpus, func(t *testing.T, frame []byte) {
		t.Helper()
		m := anyDecoded(t, frame)
		again, err := m.AppendBinary(nil)
		require.NoError(t, err)
		sameHex(t, frame[:4], again[:4])
		require.ElementsMatch(t, contentOf(t, frame), contentOf(t, again))
		pceptest.Equal(t, m, survives[message.Message](t, again))
		if slices.Equal(orderOf(t, frame), orderOf(t, again)) {
			sameHex(t, frame, again)
			identical++
		}
	})
	t.Logf("%d of %d messages come back byte for byte", identical, len(corpus))
}

func TestDeviceMessages(t *testing.T) {
	corpus, addr := pceptest.Corpus(t), netip.MustParseAddr
	open := func(keepalive, session, msd uint8, extra ...tlv.Raw) message.Message {
		return &message.Open{Open: pcep.Some(object.Open{
			Keepalive: keepalive, DeadTimer: 120, SessionID: session, Extra: extra,
			Stateful: pcep.Some(tlv.StatefulUpdate | tlv.StatefulInstantiation), LegacySR: pcep.Some(tlv.SRCapability{MSD: msd}),
		})}
	}
	node := func(label uint32, node string) object.Hop { return object.SRLabelHop(label).WithNode(addr(node)) }
	vendor := tlv.List{unhex("0007000c 00000009 00030004 00000001")}
	const flags = object.LSPDelegate | object.LSPAdministrative
	for name, want := range map[string]message.Message{
		"gopcep-juniper-vmx17-open": open(30, 34, 5),
		"frr-cisco-pce-open":        open(60, 0, 10),
		"pcepparser-open-assoc20":   open(30, 1, 10, unhex("00230002 00140000")),
		"frr-cisco-pce-update": &message.PCUpd{Updates: []message.Update{{
			SRP:        vSRSRP,
			LSP:        pcep.Some(object.LSP{PLSPID: 0x8000f, Flags: flags | object.LSPCreate, Extra: vendor}),
			ERO:        pcep.Some(object.ERO{Hops: []object.Hop{node(18005, "10.10.10.5"), node(18002, "10.10.10.2"), node(18001, "10.10.10.1")}}),
			Attributes: message.Attributes{Metrics: []object.Metric{{Type: object.MetricTE, Value: 30}}},
		}}},
		"frr-cisco-pcc-report": oneReport(message.Report{
			SRP: pcep.Some(object.SRP{PathSetupType: pcep.Some(tlv.PathSetupSR)}),
			LSP: pcep.Some(object.LSP{
				PLSPID: 0x8000f, Flags: flags, Name: []byte("cfg_R6-to-R1\x00"), Extra: tlv.List{unhex("ffe10006 000005dd 70000000")},
				Identifiers: pcep.Some(tlv.LSPIdentifiers{
					Sender: addr("10.10.10.6"), LSPID: 2, TunnelID: 15, ExtendedTunnelID: addr("10.10.10.6"), Endpoint: addr("10.10.10.1"),
				}),
			}),
			ERO: vEmptyERO,
			Attributes: message.Attributes{
				LSPA:      pcep.Some(object.LSPA{SetupPriority: 7, HoldingPriority: 7, Flags: object.LSPALocalProtection}),
				Bandwidth: pcep.Some(object.Bandwidth{P: true}),
				Metrics:   []object.Metric{{Type: object.MetricTE}, {Flags: object.MetricBound, Type: 4, Value: 16}},
			},
			Extra: message.Extras{placed("05520008 00000000", message.FieldBandwidth, 0)},
		}),
		"frr-cisco-initiate-interlayer": &message.PCInitiate{Initiations: []message.Initiation{{
			SRP:       vSRSRP,
			LSP:       pcep.Some(object.LSP{Flags: flags | object.LSPCreate, Name: []byte("POL1_PCINITATE_TEST"), Extra: vendor}),
			EndPoints: pcep.Some(object.EndPoints{FlipP: true, Source: addr("10.10.10.10"), Destination: addr("10.10.10.4")}),
			ERO:       vEmptyERO,
			Extra:     message.Extras{placed("24100008 0000014d", message.FieldEndPoints, 0), placed("25100008 00000064", message.FieldEndPoints, 0)},
		}}},
	} {
		t.Run(name, func(t *testing.T) {
			m := anyDecoded(t, pceptest.Named(t, corpus, name))
			pceptest.Equal(t, want, m)
			assert.NoError(t, m.Validate())
		})
	}
}

func TestExchangeWithFRR(t *testing.T) {
	exchange, addr := pceptest.Testdata(t, "frr-exchange.tsv"), netip.MustParseAddr
	eachCase(t, exchange, func(t *testing.T, frame []byte) {
		t.Helper()
		assert.NoError(t, anyDecoded(t, frame).Validate())
	})

	pcc, sr, zero := addr("127.0.0.2"), pcep.Some(tlv.PathSetupSR), netip.IPv4Unspecified()
	identifiers := func(endpoint string) pcep.Optional[tlv.LSPIdentifiers] {
		return pcep.Some(tlv.LSPIdentifiers{Sender: pcc, ExtendedTunnelID: pcc, Endpoint: addr(endpoint)})
	}
	route := func(hops ...object.Hop) pcep.Optional[object.ERO] { return pcep.Some(object.ERO{P: true, Hops: hops}) }
	lspa := pcep.Some(object.LSPA{P: true, ExcludeAny: 1, IncludeAny: 6, IncludeAll: 16, SetupPriority: 4, HoldingPriority: 4})
	hopCount := object.Metric{Flags: object.MetricBound, Type: object.MetricHopCount, Value: 8}
	const created = object.LSPDelegate | object.LSPAdministrative | object.LSPCreate
	for name, want := range map[string]message.Message{
		"01-frr-open-open": &message.Open{Open: pcep.Some(object.Open{
			Keepalive: 30, DeadTimer: 120, Stateful: pcep.Some(tlv.StatefulUpdate | tlv.StatefulInstantiation),
			PathSetup: pcep.Some(tlv.PathSetupCapability{Types: []tlv.PathSetupType{tlv.PathSetupSR}, SR: pcep.Some(tlv.SRCapability{MSD: 10})}),
		})},
		"05-frr-pcrpt-sync": oneReport(message.Report{
			SRP: pcep.Some(object.SRP{P: true, PathSetupType: sr}),
			LSP: pcep.Some(object.LSP{
				P: true, PLSPID: 1, Flags: object.LSPSync, Status: object.LSPStatusGoingUp, Name: []byte("explicit-CP1"),
				Identifiers: identifiers("198.51.100.1"), Extra: tlv.List{unhex("ffe10006 00000045 70000000")},
			}),
			ERO: route(object.SRLabelHop(16010), object.SRLabelHop(16020)),
		}),
		"06-frr-pcrpt-sync": oneReport(message.Report{
			LSP: pcep.Some(object.LSP{P: true, Identifiers: pcep.Some(tlv.LSPIdentifiers{Sender: zero, ExtendedTunnelID: zero, Endpoint: zero})}),
			ERO: route(),
		}),
		"07-frr-pcreq-sync": oneRequest(message.Request{
			RP:        pcep.Some(object.RP{Flags: object.RPSupplyOF, RequestID: 1, PathSetupType: sr}),
			EndPoints: pcep.Some(object.EndPoints{Source: pcc, Destination: addr("198.51.100.2")}),
			Attributes: message.Attributes{
				OF: pcep.Some(object.OF{P: true, Function: pcep.ObjectiveMCP}), LSPA: lspa,
				Bandwidth: pcep.Some(object.Bandwidth{P: true, Value: 10 * pcep.Mbps}),
				Metrics:   []object.Metric{{P: true, Flags: object.MetricBound, Type: object.MetricPathDelay, Value: 5000}, hopCount, vTE},
			},
		}),
		"12-frr-pcrpt-update": oneReport(message.Report{
			SRP: pcep.Some(object.SRP{P: true, ID: 1, PathSetupType: sr}),
			LSP: pcep.Some(object.LSP{
				P: true, PLSPID: 2, Flags: created, Name: []byte("dynamic-CP2"),
				Identifiers: identifiers("198.51.100.2"), Extra: tlv.List{unhex("ffe10006 0000008a e0000000")},
			}),
			ERO: route(object.SRLabelHop(16050).WithNode(addr("198.51.100.5")), object.SRLabelHop(16060).WithNode(addr("198.51.100.2"))),
			Attributes: message.Attributes{
				LSPA: lspa, Bandwidth: pcep.Some(object.Bandwidth{P: true, Value: 20 * pcep.Mbps}),
				Metrics: []object.Metric{{Type: object.MetricPathDelay, Value: 4200}, hopCount, {Type: object.MetricTE, Value: 30}},
			},
		}),
		"24-frr-pcrpt-remove": oneReport(message.Report{
			SRP: pcep.Some(object.SRP{P: true, Flags: object.SRPRemove, ID: 4, PathSetupType: sr}),
			LSP: pcep.Some(object.LSP{P: true, PLSPID: 3, Flags: created | object.LSPRemove, Name: []byte("init-plain"), Identifiers: identifiers("198.51.100.3")}),
			ERO: route(object.SRLabelHop(16070), object.SRLabelHop(16080)),
		}),
	} {
		t.Run(name, func(t *testing.T) { pceptest.Equal(t, want, anyDecoded(t, pceptest.Named(t, exchange, name))) })
	}
}
