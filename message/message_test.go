package message_test

import (
	"encoding/hex"
	"reflect"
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

// A specimen is a valid message and the bytes that its RBNF calls for.
type specimen struct {
	value message.Message
	frame []byte
}

func specimens() []specimen {
	groups := []message.SyncGroup{{SVEC: vSVEC, OF: vOF, Metrics: []object.Metric{vTE, vDelay}}, {SVEC: vSVEC}}
	const xGroups = xSVEC + xOF + xTE + xDelay + xSVEC
	return []specimen{
		{&message.Open{Open: vOpen}, unhex("2001000c" + xOpen)},
		{&message.Keepalive{}, unhex("20020004")},
		{&message.Close{Close: pcep.Some(object.Close{Reason: object.CloseDeadTimer})}, unhex("2007000c" + xClose)},
		{&message.StartTLS{}, unhex("200d0004")},
		{ // RFC 8233 section 5.1
			&message.PCReq{SyncGroups: groups, Requests: []message.Request{
				{
					RP: vRP1, EndPoints: vEndPoints, LSP: vLSP1, Attributes: vAttributes, RRO: vRRO, ExistingBandwidth: vExisting,
					LoadBalancing: pcep.Some(object.LoadBalancing{MaxLSPs: 4, MinimumBandwidth: 10 * pcep.Mbps}),
				},
				{RP: vRP2, EndPoints: vEndsIPv6},
			}},
			unhex("20030114" + xGroups +
				xRP1 + xEndPoints + xLSP1 + xLSPA + xBandwidth + xLBU + xLRBU + xTE + xDelay + xOF + xRRO + xExisting + xIRO + xBalancing +
				xRP2 + xEndsIPv6),
		},
		{ // RFC 8233 section 5.2
			&message.PCRep{SyncGroups: groups, Responses: []message.Response{
				{RP: vRP1, LSP: vLSP1, Paths: []message.Path{{ERO: vERO.Value, Attributes: vAttributes}, {ERO: vERO2.Value}}},
				{RP: vRP2, NoPath: vNoPath, Attributes: vAttributes},
			}},
			unhex("2004014c" + xGroups + xRP1 + xLSP1 + xERO + xAttributes + xERO2 + xRP2 + xNoPath + xAttributes),
		},
		{ // RFC 5440 section 6.6
			&message.PCNtf{Notices: []message.Notice{
				{Notifications: []object.Notification{vOverload}},
				{RPs: []object.RP{vRP1.Value, vRP2.Value}, Notifications: []object.Notification{vCanceled, vOverload}},
				{RPs: []object.RP{vRP2.Value}, Notifications: []object.Notification{vCanceled}},
			}},
			unhex("20050058" + xOverload + xQuotedRP1 + xQuotedRP2 + xCanceled + xOverload + xQuotedRP2 + xCanceled),
		},
		{ // RFC 8231 section 6.3
			&message.PCErr{Faults: []message.Fault{
				{Errors: []object.PCEPError{vError, vError2}, Open: vOpen},
				{RPs: []object.RP{vRP1.Value, vRP2.Value}, Errors: []object.PCEPError{vError}},
				{SRPs: []object.SRP{vSRP1.Value, vSRP2.Value}, Errors: []object.PCEPError{vError2}},
			}},
			unhex("2006005c" + xError + xError2 + xOpen + xQuotedRP1 + xQuotedRP2 + xError + xSRP1 + xSRP2 + xError2),
		},
		{ // RFC 8231 section 6.1
			&message.PCRpt{Reports: []message.Report{
				{SRP: vSRP1, LSP: vUpLSP, ERO: vERO, ActualBandwidth: vExisting, ActualMetrics: []object.Metric{vDelay, vTE}, RRO: vRRO, Attributes: vAttributes},
				{LSP: vUpLSP, ERO: vEmptyERO},
				{SRP: vSRSRP, LSP: vLSP2, ERO: vSRERO, Attributes: message.Attributes{Bandwidth: vBandwidth}},
			}},
			unhex("200a0114" + xSRP1 + xUpLSP + xERO + xExisting + xDelay + xTE + xRRO + xAttributes +
				xUpLSP + xEmptyERO +
				xSRSRP + xLSP2 + xSRERO + xBandwidth),
		},
		{ // RFC 8231 section 6.2
			&message.PCUpd{Updates: []message.Update{
				{SRP: vSRP1, LSP: vLSP1, ERO: vERO, Attributes: vAttributes},
				{SRP: vSRP2, LSP: vLSP2, ERO: vEmptyERO},
			}},
			unhex("200b009c" + xSRP1 + xLSP1 + xERO + xAttributes + xSRP2 + xLSP2 + xEmptyERO),
		},
		{ // RFC 8281 section 5.1
			&message.PCInitiate{Initiations: []message.Initiation{
				{SRP: vSRP1, LSP: vNewLSP, EndPoints: vEndPoints, ERO: vERO, Attributes: vAttributes},
				{SRP: vRemoveSRP, LSP: vLSP1},
				{SRP: vSRP2, LSP: vLSP2},
			}},
			unhex("200c00c0" + xSRP1 + xNewLSP + xEndPoints + xERO + xAttributes + xRemoveSRP + xLSP1 + xSRP2 + xLSP2),
		},
	}
}

func eachSpecimen(t *testing.T, test func(t *testing.T, s specimen)) {
	t.Helper()
	for _, s := range specimens() {
		t.Run(s.value.Type().String(), func(t *testing.T) { test(t, s) })
	}
}

// ownFrames returns messages of our own that between them use every field and place.
func ownFrames(tb testing.TB) []pceptest.Case {
	tb.Helper()
	cases := slices.Concat(pceptest.Samples(tb), untypedFrames(), crowdedFrames())
	for _, s := range specimens() {
		cases = append(cases, pceptest.Case{Name: s.value.Type().String(), Bytes: s.frame})
	}
	return cases
}

// ownAndCorpus runs test on our own messages, and on the corpus if that is at hand.
func ownAndCorpus(t *testing.T, test func(t *testing.T, frame []byte)) {
	t.Helper()
	eachCase(t, ownFrames(t), test)
	t.Run("corpus", func(t *testing.T) { eachCase(t, pceptest.Corpus(t), test) })
}

func codecOf[T any, P pceptest.Element[T]](t *testing.T, m P, frame []byte) {
	t.Helper()
	pceptest.Codec[T, P](t, *m, hex.EncodeToString(frame))
}

func TestEveryMessageAgainstItsRBNF(t *testing.T) {
	eachSpecimen(t, func(t *testing.T, s specimen) {
		t.Helper()
		assert.Equal(t, message.Type(s.frame[1]), s.value.Type())
		require.NoError(t, s.value.Validate())
		pceptest.Equal(t, s.value, anyDecoded(t, s.frame))
		switch m := s.value.(type) {
		case *message.Open:
			codecOf(t, m, s.frame)
		case *message.Keepalive:
			codecOf(t, m, s.frame)
		case *message.PCReq:
			codecOf(t, m, s.frame)
		case *message.PCRep:
			codecOf(t, m, s.frame)
		case *message.PCNtf:
			codecOf(t, m, s.frame)
		case *message.PCErr:
			codecOf(t, m, s.frame)
		case *message.Close:
			codecOf(t, m, s.frame)
		case *message.PCRpt:
			codecOf(t, m, s.frame)
		case *message.PCUpd:
			codecOf(t, m, s.frame)
		case *message.PCInitiate:
			codecOf(t, m, s.frame)
		case *message.StartTLS:
			codecOf(t, m, s.frame)
		default:
			t.Fatalf("no case for %T", m)
		}
	})
}

func TestUnknownMessageKeepsItsObjects(t *testing.T) {
	pceptest.Codec(t, message.Unknown{MessageType: 252, Flags: 3, Objects: []object.Raw{unhex(xPrivate), unhex(xRP1)}}, "23fc0018"+xPrivate+xRP1)
	pceptest.Codec(t, message.Unknown{}, "20000004")
	pceptest.Malformed(t, message.Unknown{MessageType: 252}, "20020004", "Message", 0)
}

func TestUnassignedHeaderFlagsAreKept(t *testing.T) {
	eachSpecimen(t, func(t *testing.T, s specimen) {
		t.Helper()
		s.frame[0] = 0x35
		m := survives[message.Message](t, s.frame)
		require.NoError(t, m.Validate())
		flags := reflect.ValueOf(m).Elem().FieldByName("Flags")
		assert.EqualValues(t, 0x15, flags.Uint())
		flags.SetUint(0x20)
		pceptest.Unencodable(t, m, m.Type().String()+".Flags")
	})
}

func TestMessageWithoutObjectsSurvives(t *testing.T) {
	for typ := range 256 {
		assert.EqualValues(t, typ, survives[message.Message](t, framed(message.Type(typ))).Type())
	}
}

func TestAutoBandwidthInEveryStatefulMessage(t *testing.T) {
	// RFC 8733 section 5.2: a sample interval of 300 s and a maximum of 10 Mbit/s.
	const lspa = "09100028 00000000 00000000 00000000 07070000 00250010 00010004 0000012c 00090004 49989680"
	want := &tlv.AutoBandwidthAttributes{SampleInterval: pcep.Some[pcep.Seconds](300), MaximumBandwidth: pcep.Some(10 * pcep.Mbps)}
	for _, a := range []*message.Attributes{
		&survives[*message.PCRpt](t, framed(message.TypePCRpt, xUpLSP, xERO, lspa)).Reports[0].Attributes,
		&survives[*message.PCUpd](t, framed(message.TypePCUpd, xSRP1, xLSP1, xERO, lspa)).Updates[0].Attributes,
		&survives[*message.PCInitiate](t, framed(message.TypePCInitiate, xSRP1, xNewLSP, xERO, lspa)).Initiations[0].Attributes,
	} {
		pceptest.Equal(t, want, a.AutoBandwidth())
		assert.Same(t, &a.LSPA.Value.AutoBandwidth.Value, a.AutoBandwidth())
		a.LSPA.Present = false
		assert.Nil(t, a.AutoBandwidth())
	}
	assert.Nil(t, vAttributes.AutoBandwidth())
}

func TestKindsOfEntry(t *testing.T) {
	assert.True(t, (&message.Report{LSP: pcep.Some(object.LSP{})}).IsEndOfSync())
	assert.False(t, (&message.Report{LSP: pcep.Some(object.LSP{Flags: object.LSPSync})}).IsEndOfSync())
	assert.False(t, (&message.Report{LSP: vLSP1}).IsEndOfSync())
	assert.True(t, (&message.Initiation{SRP: vRemoveSRP}).IsRemoval())
	assert.False(t, (&message.Initiation{SRP: vSRP1}).IsRemoval())
	assert.False(t, (&message.Initiation{SRP: pcep.Optional[object.SRP]{Value: vRemoveSRP.Value}}).IsRemoval())
}
