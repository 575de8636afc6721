package message_test

import (
	"bytes"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// These bind only the sender: a receiver has no error for them, or meets them in the field.
func TestBuildersRefuseWhatValidateLetsPass(t *testing.T) {
	addr := netip.MustParseAddr("192.0.2.1")
	update := func(setup tlv.PathSetupType, hops ...object.Hop) *message.Update {
		return &message.Update{
			SRP: pcep.Some(object.SRP{ID: 1, PathSetupType: pcep.Some(setup)}),
			LSP: pcep.Some(object.LSP{PLSPID: 1}),
			ERO: pcep.Some(object.ERO{Hops: hops}),
		}
	}
	intervals := func(sample, up, down pcep.Seconds) *message.Update {
		u := update(tlv.PathSetupRSVP)
		u.SetAutoBandwidth(&tlv.AutoBandwidthAttributes{
			SampleInterval: pcep.Some(sample), AdjustmentInterval: pcep.Some(up), DownAdjustmentInterval: pcep.Some(down),
		})
		return u
	}
	for u, want := range map[*message.Update]pcep.ErrorCode{
		update(tlv.PathSetupSR, object.IPHop(addr)):         {Type: 21, Value: 2},
		update(tlv.PathSetupSRv6, object.IPHop(addr)):       {Type: 21, Value: 2},
		update(tlv.PathSetupSRv6, object.SRLabelHop(16001)): {Type: 21, Value: 2},
		intervals(61, 60, 600):                              {Type: 10, Value: 11},
		intervals(61, 600, 60):                              {Type: 10, Value: 11},
	} {
		require.NoError(t, u.Validate())
		pceptest.Invalid(t, new(message.PCUpdBuilder).Add(u), want.Type, want.Value)
	}
	require.NoError(t, new(message.PCUpdBuilder).Add(intervals(60, 60, 60)))

	secondXROEmpty := update(tlv.PathSetupRSVP)
	secondXROEmpty.Extra = message.Extras{{Object: unhex("11100010 00000000 0108c000 02032001")}, {Object: unhex("11100008 00000000")}}
	require.NoError(t, secondXROEmpty.Validate())
	pceptest.Invalid(t, new(message.PCUpdBuilder).Add(secondXROEmpty), 10, 11)

	end := message.Report{LSP: pcep.Some(object.LSP{}), ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.IPHop(addr)}})}
	require.NoError(t, end.Validate())
	pceptest.Invalid(t, new(message.PCRptBuilder).Add(&end), 10, 11)

	create := message.Initiation{
		SRP: pcep.Some(object.SRP{ID: 1}), LSP: pcep.Some(object.LSP{Name: []byte("a")}), ERO: pcep.Some(object.ERO{}),
		EndPoints: pcep.Some(object.EndPoints{FlipP: true, Source: addr, Destination: addr}),
	}
	require.NoError(t, create.Validate())
	pceptest.Invalid(t, new(message.PCInitiateBuilder).Add(&create), 10, 1)
}

func TestInvalidNoticeNamesItsRequest(t *testing.T) {
	n := message.Notice{RPs: []object.RP{{RequestID: 9, FlipP: true}}, Notifications: []object.Notification{{Code: object.NotifyCanceledByPCC}}}
	assert.Equal(t, pcep.Some[uint32](9), pceptest.Error(t, n.Validate(), pcep.ErrInvalid).RequestID)
}

func TestErrorOfYourOwn(t *testing.T) {
	err := &pcep.Error{Code: pcep.ErrorCode{Type: 23, Value: 1}, SRPID: pcep.Some[uint32](4)}
	assert.EqualError(t, err, "pcep: error 23/1 (Bad parameter value: SYMBOLIC-PATH-NAME in use)")
	reply, ok := message.AppendErrorReply(nil, err)
	require.True(t, ok)
	assert.Equal(t, pceptest.Hex(t, "20060018 2110000c 00000000 00000004 0d100008 00001701"), reply)
}

func TestCloneOfAnyMessage(t *testing.T) {
	for typ := range message.Type(15) {
		frame, err := message.Append(nil, typ, pceptest.Hex(t, "c8100008 01020304"))
		require.NoError(t, err)
		var d message.Decoder
		m, err := d.Decode(frame)
		require.NoError(t, err)
		kept := message.Clone(m)
		_, err = d.Decode(bytes.Replace(frame, []byte{1, 2, 3, 4}, []byte{5, 6, 7, 8}, 1))
		require.NoError(t, err)
		got, err := kept.AppendBinary(nil)
		require.NoError(t, err)
		assert.Equal(t, frame, got, typ)
	}
	assert.Nil(t, message.Clone(nil))
}

func TestBuildersAreStricterThanReceivers(t *testing.T) {
	const (
		pcrpt, pcupd, pcin, pcntf, pcerr = message.TypePCRpt, message.TypePCUpd, message.TypePCInitiate, message.TypePCNtf, message.TypePCErr

		report, update, srp0 = xSRP1 + xUpLSP + xERO, xSRP1 + xLSP1 + xERO, "2110000c 00000000 00000000"
		badTLV               = "00430000" // a COLOR without its value
	)
	for _, c := range []struct {
		typ              message.Type
		objects, element string
	}{
		{pcrpt, xSRSRP + "20100008 fffff001" + xSRERO, "Report.LSP.PLSPID"},
		{pcrpt, "2110000c 00000000 ffffffff" + xUpLSP + xERO, "Report.SRP.ID"},
		{pcupd, srp0 + xLSP1 + xERO, "Update.SRP.ID"},
		{pcin, srp0 + xNewLSP + xERO, "Initiation.SRP.ID"},
		{pcrpt, report + "05100008 bf800000", "Report.Bandwidth.Value"},
		{pcrpt, report + "05100008 7f800000" + xRRO, "Report.ActualBandwidth.Value"},
		{pcupd, "21100010 00000000 00000001" + badTLV + xLSP1 + xERO, "Update.SRP.Extra[0]"},
		{pcupd, xSRP1 + "2010000c 00001001 00110000" + xERO, "Update.LSP.Extra[0]"},
		{pcupd, update + "1510000c 00010000" + badTLV, "Update.OF.Extra[0]"},
		{pcupd, update + xLSPA + "09100004", "Update.Extra[0]"},
		{pcupd, update + "16100008 00000001", "Update.Extra[0].FlipP"},
		{pcupd, update + "0a100008 21040000", "Update.IRO.Hops[0]"},
		{pcupd, xSRP1 + xLSP1 + "07100008 21040000", "Update.ERO.Hops[0]"},
		{pcupd, update + xIRO + "0a100008 21040000", "Update.Extra[0].Hops[0]"},
		{pcupd, update + "2310000c 00000001 7fc00000", "Update.BUs[0].Utilization"},
		{pcupd, update + "2310000c 00000002 bf800000", "Update.BUs[0].Utilization"},
		{pcupd, update + xTE + "0610000c 0000000e 437a0000", "Update.Metrics[1].Value"}, // a loss of 250 %
		{pcupd, update + "0610000c 0000000c bf800000", "Update.Metrics[0].Value"},       // a delay of -1
		{pcupd, update + "0610000c 00000010 7f800000", "Update.Metrics[0].Value"},
		{pcupd, update + "0610000c 00000002 7fc00000", "Update.Metrics[0].Value"},
		{pcrpt, report + "0610000c 00000011 437a0000" + xRRO, "Report.ActualMetrics[0].Value"},
		{pcupd, xSRP1 + xP2MPLSP + xLeaves + xERO + xIRO + "0610000c 0000000f bf800000", "Update.Extra[1].Value"},
		{pcupd, xSRP1 + xP2MPLSP + xLeaves + xERO + xIRO + "2310000c 00000001 bf800000", "Update.Extra[1].Utilization"},
		{pcntf, "0c10000c 00000501" + badTLV, "Notice.Notifications[0].Extra[0]"},
		{pcerr, xRP1 + xError, "Fault.RPs[0].FlipP"},
		{pcerr, "0d10000c 00000101" + badTLV, "Fault.Errors[0].Extra[0]"},
		{pcerr, xError + xOpen + xOpen, "Fault.Extra"},
	} {
		m := anyDecoded(t, framed(c.typ, c.objects))
		require.NoError(t, m.Validate(), c.objects)
		assert.Equal(t, c.element, pceptest.Error(t, rebuild(nil, m), pcep.ErrInvalid).Element, c.objects)
	}
	// A loss of 100 %, no limit on the TE metric, 150 % of what can be reserved, and a private metric of -1.
	const limits = "2310000c 00000002 43160000 0610000c 0000000e 42c80000 0610000c 00000102 7f800000 0610000c 000000f0 bf800000"
	assert.NoError(t, rebuild(nil, anyDecoded(t, framed(pcupd, update, limits))))
}

func TestCloneOfNil(t *testing.T) {
	assert.Equal(t, message.Message((*message.PCRpt)(nil)), message.Clone((*message.PCRpt)(nil)))
	assert.Nil(t, (*message.Report)(nil).Clone())
}
