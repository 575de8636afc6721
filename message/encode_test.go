package message_test

import (
	"fmt"
	"net/netip"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func oneReport(r message.Report) *message.PCRpt { return &message.PCRpt{Reports: []message.Report{r}} }

func oneRequest(r message.Request) *message.PCReq {
	return &message.PCReq{Requests: []message.Request{r}}
}

// spoil calls f with the path of each object in v that can be made unencodable, while it is so.
func spoil(v reflect.Value, path string, f func(path string)) {
	try := func(field string, bad any, element string) {
		old := reflect.ValueOf(v.FieldByName(field).Interface())
		v.FieldByName(field).Set(reflect.ValueOf(bad))
		f(path + element)
		v.FieldByName(field).Set(old)
	}
	switch v.Interface().(type) {
	case object.ERO, object.RRO, object.IRO:
		try("Hops", []object.Hop{{Type: object.HopIPv4}}, ".Hops[0]")
	case object.EndPoints:
		try("Source", netip.Addr{}, "")
	case object.SVEC:
		try("Flags", object.SVECFlags(1<<24), ".Flags")
	case object.Open, object.RP, object.NoPath, object.LSPA, object.Notification, object.PCEPError, object.Close, object.OF, object.LSP, object.SRP:
		try("Extra", tlv.List{{0}}, ".Extra[0]")
	default:
		if v.Kind() == reflect.Slice {
			for i := range v.Len() {
				spoil(v.Index(i), fmt.Sprintf("%s[%d]", path, i), f)
			}
		}
		for i := 0; v.Kind() == reflect.Struct && i < v.NumField(); i++ {
			switch field, present := v.Type().Field(i), v.FieldByName("Present"); {
			case present.IsValid() && !present.Bool():
			case present.IsValid() || field.Anonymous:
				spoil(v.Field(i), path, f)
			default:
				spoil(v.Field(i), path+"."+field.Name, f)
			}
		}
	}
}

func TestEncodeErrorNamesTheObject(t *testing.T) {
	spoiled := 0
	eachSpecimen(t, func(t *testing.T, s specimen) {
		t.Helper()
		m := anyDecoded(t, s.frame)
		spoil(reflect.ValueOf(m).Elem(), m.Type().String(), func(path string) {
			spoiled++
			got, err := m.AppendBinary([]byte{0xff})
			element := pceptest.Error(t, err, pcep.ErrUnencodable).Element
			assert.True(t, strings.HasPrefix(element, path), "%s is not in %s", element, path)
			assert.Equal(t, []byte{0xff}, got)
		})
	})
	assert.Equal(t, 77, spoiled)
}

func TestValuesThatWouldBeMisreadAreNotEncoded(t *testing.T) {
	notifications, errs := []object.Notification{vOverload}, []object.PCEPError{vError}
	for _, c := range []struct {
		element string
		m       message.Message
	}{
		{"PCRpt.Reports[0].LSP.PLSPID", oneReport(message.Report{LSP: pcep.Some(object.LSP{PLSPID: 1 << 20})})},
		{"PCRpt.Reports[0].RRO", oneReport(message.Report{LSP: vLSP1, ActualBandwidth: vExisting})},
		{"PCRpt.Reports[0].RRO", oneReport(message.Report{LSP: vLSP1, ActualMetrics: []object.Metric{vTE}})},
		{"PCRpt.Reports[0]", oneReport(message.Report{})},
		{"PCRpt.Reports[1]", &message.PCRpt{Reports: []message.Report{{LSP: vLSP1}, {ERO: vERO}}}},
		{"PCUpd.Updates[1]", &message.PCUpd{Updates: []message.Update{{SRP: vSRP1}, {LSP: vLSP1}}}},
		{"PCInitiate.Initiations[1]", &message.PCInitiate{Initiations: []message.Initiation{{SRP: vSRP1}, {}}}},
		{"PCReq.Requests[0].Bandwidth.Existing", oneRequest(message.Request{Attributes: message.Attributes{Bandwidth: vExisting}})},
		{"PCReq.Requests[0].ExistingBandwidth.Existing", oneRequest(message.Request{ExistingBandwidth: vBandwidth})},
		{"PCReq.Requests[1]", &message.PCReq{Requests: []message.Request{{RP: vRP1}, {EndPoints: vEndPoints}}}},
		{"PCReq.SyncGroups", &message.PCReq{SyncGroups: []message.SyncGroup{{OF: vOF}}, Requests: []message.Request{{RP: vRP1}}}},
		{"PCReq.SyncGroups", oneRequest(message.Request{RP: vRP1, Extra: message.Extras{placed(xSVEC, message.FieldStart, 0)}})},
		{"PCRep.SyncGroups[1]", &message.PCRep{SyncGroups: []message.SyncGroup{{SVEC: vSVEC}, {OF: vOF}}}},
		{"PCRep.Responses[0].RP", &message.PCRep{Responses: []message.Response{{}}}},
		{"PCRep.Responses[1].RP", &message.PCRep{Responses: []message.Response{{RP: vRP1}, {NoPath: vNoPath}}}},
		{"PCNtf.Notices[1]", &message.PCNtf{Notices: []message.Notice{{Notifications: notifications}, {Notifications: notifications}}}},
		{"PCNtf.Notices", &message.PCNtf{Notices: []message.Notice{{Notifications: notifications}, {RPs: []object.RP{vRP1.Value}}}}},
		{"PCErr.Faults[1]", &message.PCErr{Faults: []message.Fault{{Errors: errs}, {Errors: errs}}}},
		{"PCErr.Faults", &message.PCErr{Faults: []message.Fault{{Errors: errs}, {SRPs: []object.SRP{vSRP1.Value}}}}},
		{"Message.MessageType", &message.Unknown{MessageType: message.TypePCRpt}},
		{"Message.Objects[1]", &message.Unknown{MessageType: 252, Objects: []object.Raw{unhex(xPrivate), nil}}},
		{"Keepalive.Objects[0]", &message.Keepalive{Objects: []object.Raw{unhex(xPrivate + xPrivate)}}},
	} {
		t.Run(c.element, func(t *testing.T) { pceptest.Unencodable(t, c.m, c.element) })
	}
}

func TestLongestMessage(t *testing.T) {
	m := oneReport(message.Report{LSP: vLSP1, Extra: message.Extras{{Object: privateObject(65520)}}})
	frame, err := m.AppendBinary([]byte{0xff})
	require.NoError(t, err)
	sameHex(t, unhex("ff 200afffc"+xLSP1+"f810fff0"), frame[:17])
	survives[*message.PCRpt](t, frame[1:])

	m.Reports[0].ERO = vEmptyERO
	pceptest.Unencodable(t, m, "PCRpt")
	m.Reports[0].ERO = vERO
	pceptest.Unencodable(t, m, "PCRpt.Reports[0]")
	pceptest.Unencodable(t, &message.PCUpd{Updates: slices.Repeat([]message.Update{{LSP: vLSP1}}, 8192)}, "PCUpd")
}

func TestAbsentFieldIsNotEncoded(t *testing.T) {
	r := message.Report{SRP: vSRP1, LSP: vLSP1, ERO: vERO, Attributes: message.Attributes{LSPA: vLSPA}}
	r.SRP.Present, r.ERO.Present, r.LSPA.Present = false, false, false
	encodesTo(t, oneReport(r), framed(message.TypePCRpt, xLSP1))
}
