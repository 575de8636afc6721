package message_test

import (
	"encoding/hex"
	"net/netip"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Objects in hex, worked out from the figures of their RFCs.
const (
	xOpen      = "01100008 201e7801"
	xRP1       = "0212000c 00000000 00000001"
	xRP2       = "0212000c 00000000 00000002"
	xQuotedRP1 = "0210000c 00000000 00000001" // P is clear in a PCNtf or a PCErr
	xQuotedRP2 = "0210000c 00000000 00000002"
	xNoPath    = "03100010 00800000 00010004 00000002"
	xEndPoints = "0412000c c0000201 c0000202"
	xEndsIPv6  = "04220024 20010db8000000000000000000000001 20010db8000000000000000000000002"
	xBandwidth = "05100008 49989680"
	xExisting  = "05200008 4a189680"
	xTE        = "0610000c 00000002 41200000"
	xDelay     = "0610000c 0000010c 459c4000"
	xERO       = "0710000c 0108c0000202 2000"
	xERO2      = "0710000c 0108c0000203 2000"
	xEmptyERO  = "07100004"
	xSRERO     = "0710000c 24080009 03e8a000"
	xSRv6ERO   = "0710001c 28180002 00000001 20010db8000000000000000000000001"
	xRRO       = "0810000c 0108c0000202 2000"
	xLSPA      = "09100014 00000001 00000002 00000004 07060100"
	xIRO       = "0a10000c 0108c0000203 2000"
	xSVEC      = "0b100010 00000001 00000001 00000002"
	xCanceled  = "0c100008 00000101"
	xOverload  = "0c100010 00000201 00020004 0000003c"
	xError     = "0d100008 00000608"
	xError2    = "0d100008 00001303"
	xBalancing = "0e10000c 00000004 49989680"
	xClose     = "0f100008 00000002"
	xPathKey   = "1010000c 40080001 c0000209"
	xXRO       = "11100010 00000000 0108c0000209 2001"
	xOF        = "15100008 00010000"
	xClassType = "16120008 00000001"
	xLSP1      = "20100008 00001001"
	xLSP2      = "20100008 00002001"
	xNewLSP    = "20100010 00000001 00110003 72656400"
	xUpLSP     = "2010001c 00001011 00120010 c0000201 00020003 c0000201 c0000202"
	xSRP1      = "2110000c 00000000 00000001"
	xSRP2      = "2110000c 00000000 00000002"
	xRemoveSRP = "2110000c 00000001 00000002"
	xSRSRP     = "21100014 00000000 00000001 001c0004 00000001"
	xSRv6SRP   = "21100014 00000000 00000001 001c0004 00000003"
	xVendor    = "2210000c 00007ed9 01020304"
	xLBU       = "2310000c 00000001 42a00000"
	xLRBU      = "2310000c 00000002 42480000"
	xGroup     = "28100010 00000000 00030001 c0000201"
	xGroup2    = "28100010 00000000 00030002 c0000201"
	xCCI       = "2c100010 00000007 00000000 03e8a000"
	xPrivate   = "f8100008 aabbccdd"
	xPrivate2  = "f9100004"
	xMustKnow  = "f8120008 aabbccdd" // P is set

	xAttributes = xOF + xLSPA + xBandwidth + xLBU + xLRBU + xTE + xDelay + xIRO
)

// The same objects as values.
var (
	ip1, ip2, ip3 = netip.MustParseAddr("192.0.2.1"), netip.MustParseAddr("192.0.2.2"), netip.MustParseAddr("192.0.2.3")

	vOpen      = pcep.Some(object.Open{Keepalive: 30, DeadTimer: 120, SessionID: 1})
	vRP1, vRP2 = pcep.Some(object.RP{RequestID: 1}), pcep.Some(object.RP{RequestID: 2})
	vNoPath    = pcep.Some(object.NoPath{Flags: object.NoPathConstraints, Vector: pcep.Some(tlv.NoPathUnknownDestination)})
	vEndPoints = pcep.Some(object.EndPoints{Source: ip1, Destination: ip2})
	vEndsIPv6  = pcep.Some(object.EndPoints{Source: netip.MustParseAddr("2001:db8::1"), Destination: netip.MustParseAddr("2001:db8::2")})
	vBandwidth = pcep.Some(object.Bandwidth{Value: 10 * pcep.Mbps})
	vExisting  = pcep.Some(object.Bandwidth{Existing: true, Value: 20 * pcep.Mbps})
	vTE        = object.Metric{Type: object.MetricTE, Value: 10}
	vDelay     = object.Metric{Flags: object.MetricBound, Type: object.MetricPathDelay, Value: 5000}
	vERO       = pcep.Some(object.ERO{Hops: []object.Hop{object.IPHop(ip2)}})
	vERO2      = pcep.Some(object.ERO{Hops: []object.Hop{object.IPHop(ip3)}})
	vEmptyERO  = pcep.Some(object.ERO{})
	vSRERO     = pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16010)}})
	vRRO       = pcep.Some(object.RRO(vERO.Value))
	vLSPA      = pcep.Some(object.LSPA{ExcludeAny: 1, IncludeAny: 2, IncludeAll: 4, SetupPriority: 7, HoldingPriority: 6, Flags: object.LSPALocalProtection})
	vSVEC      = pcep.Some(object.SVEC{Flags: object.SVECLinkDiverse, RequestIDs: []uint32{1, 2}})
	vCanceled  = object.Notification{Code: object.NotifyCanceledByPCC}
	vOverload  = object.Notification{Code: object.NotifyOverloaded, Duration: pcep.Some(tlv.OverloadedDuration(60))}
	vError     = object.PCEPError{Code: pcep.ErrorCode{Type: 6, Value: 8}}
	vError2    = object.PCEPError{Code: pcep.ErrorCode{Type: 19, Value: 3}}
	vOF        = pcep.Some(object.OF{Function: pcep.ObjectiveMCP})
	vLSP1      = pcep.Some(object.LSP{PLSPID: 1, Flags: object.LSPDelegate})
	vLSP2      = pcep.Some(object.LSP{PLSPID: 2, Flags: object.LSPDelegate})
	vNewLSP    = pcep.Some(object.LSP{Flags: object.LSPDelegate, Name: []byte("red")})
	vUpLSP     = pcep.Some(object.LSP{
		PLSPID: 1, Flags: object.LSPDelegate, Status: object.LSPStatusUp,
		Identifiers: pcep.Some(tlv.LSPIdentifiers{Sender: ip1, LSPID: 2, TunnelID: 3, ExtendedTunnelID: ip1, Endpoint: ip2}),
	})
	vSRP1, vSRP2 = pcep.Some(object.SRP{ID: 1}), pcep.Some(object.SRP{ID: 2})
	vRemoveSRP   = pcep.Some(object.SRP{Flags: object.SRPRemove, ID: 2})
	vSRSRP       = pcep.Some(object.SRP{ID: 1, PathSetupType: pcep.Some(tlv.PathSetupSR)})

	vAttributes = message.Attributes{
		OF: vOF, LSPA: vLSPA, Bandwidth: vBandwidth,
		BUs:     []object.BU{{Type: object.BULink, Utilization: 80}, {Type: object.BULinkReserved, Utilization: 50}},
		Metrics: []object.Metric{vTE, vDelay},
		IRO:     pcep.Some(object.IRO(vERO2.Value)),
	}
)

// unhex is pceptest.Hex for tables, where no test is at hand.
func unhex(literal string) []byte {
	b, err := hex.DecodeString(strings.ReplaceAll(literal, " ", ""))
	if err != nil {
		panic(err)
	}
	return b
}

// framed puts the common header of RFC 5440 figure 7 before objects in hex.
func framed(t message.Type, objects ...string) []byte {
	body := unhex(strings.Join(objects, ""))
	return append([]byte{0x20, byte(t), byte((4 + len(body)) >> 8), byte(4 + len(body))}, body...)
}

// privateObject returns an object without a codec, of size bytes.
func privateObject(size int) object.Raw {
	return append(object.Raw{0xf8, 0x10, byte(size >> 8), byte(size)}, make([]byte, size-4)...)
}

func placed(literal string, after message.Field, index uint16) message.Extra {
	return message.Extra{Object: unhex(literal), After: after, Index: index}
}

// usual returns objects in hex as Extras that are in their usual places.
func usual(objects ...string) (list message.Extras) {
	for _, literal := range objects {
		list = append(list, message.Extra{Object: unhex(literal)})
	}
	return list
}

func decodedAs[M message.Message](tb testing.TB, frame []byte) M {
	tb.Helper()
	m, err := message.Decode(frame)
	require.NoError(tb, err)
	typed, ok := m.(M)
	require.True(tb, ok, "decoded a %T", m)
	return typed
}

func anyDecoded(tb testing.TB, frame []byte) message.Message {
	tb.Helper()
	return decodedAs[message.Message](tb, frame)
}

func sameHex(tb testing.TB, want, got []byte) {
	tb.Helper()
	require.Equal(tb, hex.EncodeToString(want), hex.EncodeToString(got))
}

func encodesTo(tb testing.TB, m message.Message, want []byte) {
	tb.Helper()
	got, err := m.AppendBinary(nil)
	require.NoError(tb, err)
	sameHex(tb, want, got)
}

// survives decodes frame, and checks that it encodes to the same bytes.
func survives[M message.Message](tb testing.TB, frame []byte) M {
	tb.Helper()
	m := decodedAs[M](tb, frame)
	encodesTo(tb, m, frame)
	return m
}

// eachCase runs test on every case.
func eachCase(t *testing.T, cases []pceptest.Case, test func(t *testing.T, frame []byte)) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) { test(t, c.Bytes) })
	}
}
