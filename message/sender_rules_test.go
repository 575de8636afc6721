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
