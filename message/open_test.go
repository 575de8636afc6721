package message_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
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
