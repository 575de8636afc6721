package message_test

import (
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// From the figures of RFC 5886 section 4.
const (
	xPCEIDv6      = "19200014 20010db8000000000000000000000009"
	xBusy         = "1b100008 0000003c"
	xClearEnds    = "0410000c c0000201 c0000202"
	xLongPCEID    = "1910000c c0000209 00000000"
	xOtherMonitor = "1310000c 00000001 0000000a"
)

var (
	monitoring9 = pcep.Some(object.Monitoring{Flags: object.MonitoringProcessingTime, ID: 9})
	askingPCC   = pcep.Some(object.PCCIDReq{Addr: netip.MustParseAddr("192.0.2.1")})
	pceIDv4     = object.PCEID{Addr: netip.MustParseAddr("192.0.2.9")}
	pceIDv6     = object.PCEID{Addr: netip.MustParseAddr("2001:db8::9")}
	timeTaken   = pcep.Some(object.ProcTime{CurrentMillis: 1, MinMillis: 1, MaxMillis: 3, AverageMillis: 2, VarianceMillis: 1})
	busyMinute  = pcep.Some(object.Overload{Duration: 60})
)

func rawObjects(literals ...string) (list []object.Raw) {
	for _, literal := range literals {
		list = append(list, unhex(literal))
	}
	return list
}

func monitoringMessage(t message.Type) message.Message {
	if t == message.TypePCMonReq {
		return new(message.PCMonReq)
	}
	return new(message.PCMonRep)
}

func TestPCMonReq(t *testing.T) {
	ends := pcep.Some(object.EndPoints{Source: netip.MustParseAddr("192.0.2.1"), Destination: netip.MustParseAddr("192.0.2.2")})
	m := message.PCMonReq{
		Flags: 1, Monitoring: monitoring9, PCC: askingPCC, PCEs: []object.PCEID{pceIDv4, pceIDv6}, Extra: rawObjects(xPrivate),
		SyncGroups: []message.SyncGroup{{
			SVEC: pcep.Some(object.SVEC{Flags: 1, RequestIDs: []uint32{1, 2}}), OF: pcep.Some(object.OF{Function: pcep.ObjectiveMCP}),
		}},
		Requests: []message.Request{
			{RP: pcep.Some(object.RP{RequestID: 1}), EndPoints: ends, Attributes: message.Attributes{Bandwidth: pcep.Some(object.Bandwidth{Value: 10 * pcep.Mbps})}},
			{RP: pcep.Some(object.RP{RequestID: 2}), EndPoints: ends, Extra: usual(xXRO)},
		},
	}
	pceptest.Codec(t, m, "2108009c"+xMonitoring+xPCCID+xPCEID+xPCEIDv6+xPrivate+xSVEC+xOF+
		xQuotedRP1+xClearEnds+xBandwidth+xQuotedRP2+xClearEnds+xXRO)
	pceptest.NoAllocs(t, func() { require.NoError(t, m.Validate()) })
	assert.Contains(t, m.String(), "PCMonReq[flags=1 monitoring=[flags=ProcessingTime id=9] pcc=[addr=192.0.2.1] pces=[0=[addr=192.0.2.9]")
	pceptest.SameText(t, m.String(), "PCMonReq"+m.LogValue().String())
}

func TestPCMonRep(t *testing.T) {
	m := message.PCMonRep{
		Monitoring: monitoring9, PCC: askingPCC, RP: pcep.Some(object.RP{RequestID: 1}), Extra: rawObjects(xPrivate2),
		PCEs: []message.PCEState{{ID: pceIDv6, ProcTime: timeTaken, Overload: busyMinute, Extra: rawObjects(xPrivate)}, {ID: pceIDv4}},
	}
	pceptest.Codec(t, m, "20090070"+xMonitoring+xPCCID+xQuotedRP1+xPrivate2+xPCEIDv6+xProcTime+xBusy+xPrivate+xPCEID)
	pceptest.NoAllocs(t, func() { require.NoError(t, m.Validate()) })
	assert.Contains(t, m.String(), "overload=[duration=")
	assert.Equal(t, m.String(), "PCMonRep"+m.LogValue().String())
}

func TestMonitoringOfOpenDaylight(t *testing.T) {
	cases := pceptest.Corpus(t)
	monitoring, id := pcep.Some(object.Monitoring{ID: 100}), object.PCEID{Addr: netip.MustParseAddr("127.0.0.2")}
	for name, want := range map[string]message.Message{
		"odl-testMonReqMsg-pcmonreq": &message.PCMonReq{Monitoring: monitoring, PCEs: []object.PCEID{id}},
		"odl-testMonRepMsg-pcmonrep": &message.PCMonRep{Monitoring: monitoring, PCEs: []message.PCEState{{ID: id}}},
	} {
		frame, got := pceptest.Named(t, cases, name), monitoringMessage(want.Type())
		require.NoError(t, got.UnmarshalBinary(frame))
		pceptest.Equal(t, want, got)
		require.NoError(t, got.Validate())
		encodesTo(t, got, frame)
	}
}

func TestMonitoringKeepsOddObjects(t *testing.T) {
	for name, c := range map[string]struct {
		in   []string
		want message.Message
	}{
		"request": {
			[]string{xPrivate, xPCEID, xPCCID, xMonitoring, xOtherMonitor, xProcTime, xLongPCEID, xPCEIDv6, xPCCID},
			&message.PCMonReq{
				Monitoring: monitoring9, PCC: askingPCC, PCEs: []object.PCEID{pceIDv4, pceIDv6},
				Extra: rawObjects(xPrivate, xOtherMonitor, xProcTime, xLongPCEID, xPCCID),
			},
		},
		"reply": {
			[]string{xBusy, xPCEID, xPrivate, xBusy, xProcTime, xBusy, xMonitoring, xOtherMonitor, xPCEIDv6, xSVEC, xRP1},
			&message.PCMonRep{Monitoring: monitoring9, RP: pcep.Some(object.RP{FlipP: true, RequestID: 1}), Extra: rawObjects(xBusy), PCEs: []message.PCEState{
				{ID: pceIDv4, ProcTime: timeTaken, Overload: busyMinute, Extra: rawObjects(xPrivate, xBusy, xOtherMonitor)},
				{ID: pceIDv6, Extra: rawObjects(xSVEC)},
			}},
		},
		"the state of an unreadable PCE is not another's": {
			[]string{xPCEID, xLongPCEID, xBusy, xPCEIDv6, "19300008 c0000209", xProcTime},
			&message.PCMonRep{PCEs: []message.PCEState{
				{ID: pceIDv4, Extra: rawObjects(xLongPCEID, xBusy)}, {ID: pceIDv6, Extra: rawObjects("19300008 c0000209", xProcTime)},
			}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			frame, got := framed(c.want.Type(), c.in...), monitoringMessage(c.want.Type())
			pceptest.NoAllocs(t, func() { require.NoError(t, got.UnmarshalBinary(frame)) })
			pceptest.Equal(t, c.want, got)
			out, err := got.AppendBinary(nil)
			require.NoError(t, err)
			assert.Equal(t, sortedObjects(t, frame), sortedObjects(t, out))
			require.NoError(t, got.UnmarshalBinary(out))
			pceptest.Equal(t, c.want, got)
		})
	}
}

func TestMonitoringValidate(t *testing.T) {
	const req, rep = message.TypePCMonReq, message.TypePCMonRep
	for name, c := range map[string]struct {
		typ     message.Type
		objects string
		want    pcep.Code
		element string
	}{
		"no PCC":              {typ: req, objects: xMonitoring},
		"P set":               {typ: req, objects: "1312000c 00000000 00000000" + xMustKnow + xSVEC + xMustKnow + xRP1 + xEndPoints + xMustKnow},
		"P clear":             {typ: req, objects: xMonitoring + xQuotedRP1 + xClearEnds + "16100008 00000001"},
		"P clear in leaves":   {typ: req, objects: xMonitoring + "0210000c 00001000 00000001 04300010 00000001 c0000201 c0000202"},
		"P set in a reply":    {typ: rep, objects: xMonitoring + xRP1 + xMustKnow + "19120008 c0000209" + xMustKnow},
		"a broken repeat":     {typ: rep, objects: xMonitoring + "13100004"},
		"empty request":       {req, "", pcep.CodeMonitoringMissing, "PCMonReq.Monitoring"},
		"empty reply":         {rep, xPCCID + xPCEID, pcep.CodeMonitoringMissing, "PCMonRep.Monitoring"},
		"no RP":               {req, xMonitoring + xClearEnds, pcep.CodeRPMissing, "PCMonReq.Extra"},
		"no RP after an SVEC": {req, xMonitoring + xSVEC + xClearEnds, pcep.CodeRPMissing, "PCMonReq.SyncGroups[0].Extra"},
		"no END-POINTS":       {req, xMonitoring + xQuotedRP1, pcep.CodeEndPointsMissing, "PCMonReq.Requests[0].EndPoints"},
		"long PCE-ID":         {req, xMonitoring + xLongPCEID, pcep.CodeMalformedObject, "PCMonReq.Extra[0]"},
		"long OVERLOAD":       {rep, xMonitoring + xPCEID + "1b10000c 0000003c 00000000", pcep.CodeMalformedObject, "PCMonRep.PCEs[0].Extra[0]"},
		"request ID 0":        {rep, xMonitoring + "0210000c 00000000 00000000", pcep.CodeUnknownRequest, "PCMonRep.RP.RequestID"},
		"a binding, RFC 9604": {rep, xMonitoring + xBadOF, pcep.CodeMalformedMessage, "PCMonRep.Extra[0]"},
	} {
		t.Run(name, func(t *testing.T) {
			m := monitoringMessage(c.typ)
			require.NoError(t, m.UnmarshalBinary(framed(c.typ, c.objects)))
			if c.want == 0 {
				require.NoError(t, m.Validate())
				return
			}
			require.ErrorIs(t, m.Validate(), c.want)
			assert.Contains(t, pceptest.Error(t, m.Validate(), pcep.ErrInvalid).Element, c.element)
		})
	}
}

func TestMonitoringDecodeErrors(t *testing.T) {
	for element, frame := range map[string][]byte{
		"PCMonReq":                  framed(message.TypePCMonReq, xPCEID, "14100008"),
		"PCMonReq.Monitoring":       framed(message.TypePCMonReq, xPCEID, "13100004"),
		"PCMonReq.PCC":              framed(message.TypePCMonReq, xPCEID, "14100004"),
		"PCMonReq.PCEs[1]":          framed(message.TypePCMonReq, xPCEID, "19200008 c0000209"),
		"PCMonReq.Requests[0].RP":   framed(message.TypePCMonReq, xPCEID, "02100004"),
		"PCMonRep.RP":               framed(message.TypePCMonRep, xPCEID, "02100004"),
		"PCMonRep.PCEs[1].ID":       framed(message.TypePCMonRep, xPCEID, "19100004"),
		"PCMonRep.PCEs[0].ProcTime": framed(message.TypePCMonRep, xPCEID, "1a100004"),
	} {
		m := monitoringMessage(message.TypeOf(frame))
		e := pceptest.Error(t, m.UnmarshalBinary(frame), pcep.ErrMalformed)
		assert.Equal(t, element, e.Element)
		assert.Equal(t, 12, e.Offset, element)
		assert.Equal(t, monitoringMessage(m.Type()), m)
	}
}

func TestMonitoringUnencodable(t *testing.T) {
	for element, m := range map[string]message.Message{
		"PCMonReq.Flags":            &message.PCMonReq{Flags: 32},
		"PCMonReq.PCC.Addr":         &message.PCMonReq{PCC: pcep.Some(object.PCCIDReq{})},
		"PCMonReq.PCEs[1].Addr":     &message.PCMonReq{PCEs: []object.PCEID{pceIDv4, {}}},
		"PCMonReq.Extra[0]":         &message.PCMonReq{Extra: rawObjects(xSVEC)},
		"PCMonReq.SyncGroups[0]":    &message.PCMonReq{SyncGroups: []message.SyncGroup{{}}},
		"PCMonReq.Requests[0]":      &message.PCMonReq{Requests: []message.Request{{}}},
		"PCMonReq.Requests":         &message.PCMonReq{Requests: []message.Request{{Extra: usual(xPCEID)}}},
		"PCMonRep.Extra[0]":         &message.PCMonRep{Extra: rawObjects("1310")},
		"PCMonRep.PCEs[0].ID.Addr":  &message.PCMonRep{PCEs: []message.PCEState{{}}},
		"PCMonRep.PCEs[0].Extra[0]": &message.PCMonRep{PCEs: []message.PCEState{{ID: pceIDv4, Extra: rawObjects(xBusy)}}},
	} {
		pceptest.Unencodable(t, m, element)
		_, err := message.ToJSON(m)
		require.ErrorIs(t, err, pcep.ErrUnencodable)
		assert.True(t, message.Equal(m, message.Clone(m)), element)
	}
	assert.True(t, message.Equal(&message.PCMonRep{Flags: 32}, &message.PCMonRep{Flags: 32, PCEs: []message.PCEState{}}))
	assert.False(t, message.Equal(&message.PCMonRep{Flags: 32}, &message.PCMonReq{Flags: 32}))
}

func TestMonitoringIsUnknownToDecodeAndJSON(t *testing.T) {
	checkClone[message.PCMonReq](t)
	checkClone[message.PCMonRep](t)
	for _, typ := range []message.Type{message.TypePCMonReq, message.TypePCMonRep} {
		frame, m := framed(typ, xMonitoring, xPCCID, xPCEID), monitoringMessage(typ)
		require.NoError(t, m.UnmarshalBinary(frame))
		unknown := decodedAs[*message.Unknown](t, frame)
		assert.True(t, message.Equal(unknown, m))
		assert.NotSame(t, m, message.Clone(m))
		for _, toJSON := range []func(message.Message) ([]byte, error){message.ToJSON, message.ToExpandedJSON} {
			text, err := toJSON(m)
			require.NoError(t, err)
			back, err := message.FromJSON(text)
			require.NoError(t, err)
			pceptest.Equal[message.Message](t, unknown, back)
		}
	}
}
