package message_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Pola sends this when the router has a single SRv6 MSD pair.
func TestOpenWhosePathSetupCountsItsLastPadding(t *testing.T) {
	const value = "00000002 01030000 001a0004 0000000a 001b0006 00000000 2c060000"
	frame := framed(message.TypeOpen, "01100028 201e7801 0022001c", value)

	m := decodedAs[*message.Open](t, frame)
	require.NoError(t, m.ValidateFromPCC())
	agreed, err := message.Agree(&m.Open.Value, &m.Open.Value)
	require.NoError(t, err)
	assert.True(t, agreed.HasSetupType(tlv.PathSetupSRv6))
	assert.EqualValues(t, 10, agreed.MSD)
	assert.EqualValues(t, 6, agreed.SRv6MSD)
	encodesTo(t, m, framed(message.TypeOpen, "01100028 201e7801 0022001a", value))

	stored, err := message.FromJSON([]byte(`{"version":1,"type":"Open","message":{"open":{"keepalive":30,"deadTimer":120,"sessionID":1,
		"extra":[{"type":"PATH-SETUP-TYPE-CAPABILITY","value":"0000000201030000001a00040000000a001b0006000000002c060000"}]}}}`))
	require.NoError(t, err)
	encodesTo(t, stored, frame)
}

func TestSRv6CapabilityDirectlyInAnOpen(t *testing.T) {
	type srv6 struct {
		offered     bool
		msd         uint8
		resolvesNAI bool
	}
	for tlvs, want := range map[string]srv6{
		"legacy2 top:4":         {true, 4, false},
		"top:2N top:4":          {true, 2, true},
		"legacy2 top:short":     {},
		"sr9 top:4":             {},
		"legacy2 draft07 top:4": {},
		"v6 top:2N":             {offered: true},
	} {
		pcc := openWith(t, tlvs)
		require.NoError(t, (&message.Open{Open: pcep.Some(*pcc)}).ValidateFromPCC(), tlvs)
		agreed, _ := message.Agree(pcc, openWith(t, "legacy2 top:4"))
		assert.Equal(t, want, srv6{agreed.HasSetupType(tlv.PathSetupSRv6), agreed.SRv6MSD, agreed.SRv6ResolvesNAI}, tlvs)
	}
}

// openOf decodes an Open with these TLVs.
func openOf(t *testing.T, tlvs string) *message.Open {
	t.Helper()
	return decodedAs[*message.Open](t, framed(message.TypeOpen, fmt.Sprintf("0110%04x 201e7801", 8+len(unhex(tlvs))), tlvs))
}

func TestCapabilitiesDirectlyInAnOpenAreIgnoredBesideAPathSetup(t *testing.T) {
	const rsvp, longSR, mplsMSD = "00220005 00000001 00000000", "001a0008 00000002 00000000", "001b0006 00000000 01040000"
	for capability, want := range map[string]pcep.Code{longSR: pcep.CodeMalformedObject, mplsMSD: pcep.CodeMalformedMessage} {
		assert.ErrorIs(t, openOf(t, capability).ValidateFromPCC(), want)
		assert.NoError(t, openOf(t, capability+rsvp).ValidateFromPCC())
		assert.NoError(t, openOf(t, rsvp+capability).ValidateFromPCC())
	}
}

func TestSRv6CapabilityDirectlyInAnOpenHasItsNameOnlyInText(t *testing.T) {
	for _, padding := range []string{"a5a5", "0000"} {
		m := openOf(t, "001b0006 00000000 2c04"+padding)
		assert.Contains(t, m.String(), "extra=[0=[SRv6Capability=[msds=[0=[type=44 value=4]]]]]")
		text, err := message.ToExpandedJSON(m)
		require.NoError(t, err)
		assert.Contains(t, string(text), `"extra":[{"type":"27","value":"000000002c04"`)
		encodesTo(t, m, framed(message.TypeOpen, "01100014 201e7801 001b0006 00000000 2c04", padding))
	}
}

func TestMalformedMultipathCapabilityOffersNothing(t *testing.T) {
	m := openOf(t, "003c0008 00040001 00000000")
	require.NoError(t, m.ValidateFromPCC())
	agreed, err := message.Agree(&m.Open.Value, openWith(t, "paths2"))
	require.NoError(t, err)
	assert.False(t, agreed.Multipath.Present)
}
