package autobw_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

func at(seconds int64) time.Time { return time.Unix(seconds, 0) }

func decode[M message.Message](frame []byte) M {
	m, err := message.Decode(frame)
	check(err)
	check(m.Validate())
	return m.(M)
}

func negotiated() autobw.Session {
	open := object.Open{AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{})}
	return autobw.Negotiate(&open, &open)
}

func TestNegotiation(t *testing.T) {
	with, without := &object.Open{AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{})}, &object.Open{}
	for _, c := range []struct {
		sent, received   *object.Open
		negotiated, fail bool
	}{
		{with, with, true, false},
		{with, without, false, false},
		{without, with, false, true},
		{without, without, false, true},
		{nil, nil, false, true},
	} {
		s := autobw.Negotiate(c.sent, c.received)
		assert.Equal(t, c.negotiated, s.Negotiated())
		assert.Equal(t, c.negotiated, s.MaySend(at(0)))

		accepted, notAdvertised := s.Accept(&attrs{})
		assert.Equal(t, c.negotiated, accepted != nil)
		assert.Equal(t, c.fail, notAdvertised)

		accepted, notAdvertised = s.Accept(nil)
		assert.Nil(t, accepted)
		assert.False(t, notAdvertised)

		assert.Equal(t, c.negotiated, s.EnterOverwhelm(at(0), 0))
		assert.Equal(t, c.negotiated, s.MustIgnore(at(0)))
	}
}

func TestOwnOverwhelm(t *testing.T) {
	s := negotiated()
	assert.False(t, s.MustIgnore(time.Time{}.Add(-1)))
	assert.False(t, s.ClearOverwhelm(at(0)), "nothing to clear")

	assert.True(t, s.EnterOverwhelm(at(0), 0))
	assert.False(t, s.EnterOverwhelm(at(1), 0), "the peer knows")
	assert.True(t, s.MustIgnore(at(1e9)))
	assert.True(t, s.MaySend(at(1)), "the directions are separate")
	assert.True(t, s.ClearOverwhelm(at(2)))
	assert.False(t, s.MustIgnore(at(2)))

	assert.True(t, s.EnterOverwhelm(at(10), 0))
	assert.True(t, s.EnterOverwhelm(at(10), 30), "it now has an end")
	assert.True(t, s.EnterOverwhelm(at(20), 30), "the end has moved")
	assert.True(t, s.MustIgnore(at(49)))
	assert.False(t, s.MustIgnore(at(50)))
	assert.False(t, s.ClearOverwhelm(at(50)), "the peer has waited it out")

	assert.True(t, s.EnterOverwhelm(at(60), 30))
	assert.True(t, s.ClearOverwhelm(at(89)), "ended early")
	assert.False(t, s.MustIgnore(at(89)))
}

func TestPeerOverwhelm(t *testing.T) {
	const (
		enter, cleared = "0c100008 00000501", "0c100008 00000502"
		enterFor       = "0c100010 00000501 00020004"
		never          = 1 << 33
	)
	for name, c := range map[string]struct {
		objects string
		resume  int64
	}{
		"until cleared":        {enter, never},
		"cleared":              {enter + cleared, 0},
		"cleared early":        {enterFor + "0000001e" + cleared, 0},
		"only cleared":         {cleared, 0},
		"for 30 s":             {enterFor + "0000001e", 30},
		"for no time":          {enterFor + "00000000", 0},
		"for the longest time": {enterFor + "ffffffff", 1<<32 - 1},
		"shortened":            {enter + enterFor + "00000005", 5},
		"made indefinite":      {enterFor + "00000005" + enter, never},
		"overload is another":  {"0c100008 00000201", 0},
		"others do not clear":  {enter + "0c100008 00000202 0c100008 00000503", never},
	} {
		frame, err := message.Append(nil, message.TypePCNtf, pceptest.Hex(t, c.objects))
		require.NoError(t, err)
		s, m := negotiated(), decode[*message.PCNtf](frame)
		pceptest.NoAllocs(t, func() { s.Notified(at(100), m) })
		assert.Equal(t, c.resume == 0, s.MaySend(at(100+c.resume).Add(-1)), name)
		assert.Equal(t, c.resume != never, s.MaySend(at(100+c.resume)), name)
		assert.False(t, s.MustIgnore(at(100)), name)
	}
}

func TestCapabilityFlagsAreSentAsZeroAndIgnored(t *testing.T) {
	sent := object.Open{Keepalive: 30, DeadTimer: 120, AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{})}
	assert.Equal(t, pceptest.Hex(t, "20010014 01100010 201e7800 00240004 00000000"), encode(&message.Open{Open: pcep.Some(sent)}))
	received := decode[*message.Open](pceptest.Hex(t, "20010014 01100010 201e7800 00240004 ffffffff"))
	s := autobw.Negotiate(&sent, &received.Open.Value)
	assert.True(t, s.Negotiated())
}

func TestAttributesWithoutCapabilityGetAnError(t *testing.T) {
	u := decode[*message.PCUpd](pceptest.Hex(t, `200b0034 2110000c 00000000 00000007 20100008 00001009 07100004
		09100018 00000000 00000000 00000000 07070000 00250000`)).Updates[0]
	var s autobw.Session
	var lsp autobw.LSP
	accepted, notAdvertised := s.Accept(u.AutoBandwidth())
	lsp.Update(accepted)
	assert.False(t, lsp.Enabled())
	require.True(t, notAdvertised)
	assert.Equal(t, pceptest.Hex(t, "20060018 2110000c 00000000 00000007 0d100008 0000130e"),
		message.AppendAutoBandwidthNotAdvertised(nil, u.SRP.Value.ID))
}
