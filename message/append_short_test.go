package message_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestShortMessages(t *testing.T) {
	remove := func(plspID uint32, setup tlv.PathSetupType) func([]byte) []byte {
		return func(b []byte) []byte {
			b, _ = message.AppendRemoveLSP(b, 7, plspID, setup)
			return b
		}
	}
	fault := func(code pcep.Code, srpID, plspID uint32) func([]byte) []byte {
		return func(b []byte) []byte {
			b, _ = message.AppendError(b, code, srpID, plspID)
			return b
		}
	}
	for name, c := range map[string]struct {
		appendTo func([]byte) []byte
		literal  string
	}{
		"keepalive":              {message.AppendKeepalive, "20020004"},
		"close":                  {func(b []byte) []byte { return message.AppendClose(b, object.CloseMalformedMessage) }, "2007000c 0f100008 00000003"},
		"error":                  {fault(pcep.CodeNameInUse, 0, 0), "2006000c 0d100008 00001701"},
		"error with SRP and LSP": {fault(pcep.CodeNotDelegated, 7, 5), "20060020 2110000c 00000000 00000007 0d100008 00001301 20100008 00005000"},
		"error with LSP":         {fault(pcep.CodeCannotProcessReport, 0, 5), "20060014 0d100008 00001401 20100008 00005000"},
		"end of sync":            {message.AppendEndOfSync, "200a0024 2010001c 00000000 00120010 00000000 00000000 00000000 00000000 07100004"},
		"remove RSVP-TE LSP":     {remove(5, tlv.PathSetupRSVP), "200c0018 2110000c 00000001 00000007 20100008 00005001"},
		"remove every SR LSP":    {remove(0, tlv.PathSetupSR), "200c0020 21100014 00000001 00000007 001c0004 00000001 20100008 00000001"},
		"overwhelmed":            {func(b []byte) []byte { return message.AppendOverwhelmed(b, 0) }, "2005000c 0c100008 00000501"},
		"overwhelmed for 300s":   {func(b []byte) []byte { return message.AppendOverwhelmed(b, 300) }, "20050014 0c100010 00000501 00020004 0000012c"},
		"overwhelm cleared":      {message.AppendOverwhelmCleared, "2005000c 0c100008 00000502"},
		"not advertised":         {func(b []byte) []byte { return message.AppendAutoBandwidthNotAdvertised(b, 0) }, "2006000c 0d100008 0000130e"},
		"not advertised, SRP": {
			func(b []byte) []byte { return message.AppendAutoBandwidthNotAdvertised(b, 7) },
			"20060018 2110000c 00000000 00000007 0d100008 0000130e",
		},
	} {
		t.Run(name, func(t *testing.T) {
			buf := append(make([]byte, 0, 64), 0xff)
			var got []byte
			pceptest.NoAllocs(t, func() { got = c.appendTo(buf) })
			sameHex(t, unhex("ff"+c.literal), got)
			assert.NoError(t, anyDecoded(t, got[1:]).Validate())
		})
	}
}

func TestRemoveLSPRefusesReservedAndOversizedIDs(t *testing.T) {
	for _, c := range []struct {
		srpID, plspID uint32
		kind          pcep.ErrorKind
	}{{0, 1, pcep.ErrInvalid}, {math.MaxUint32, 1, pcep.ErrInvalid}, {1, 0xfffff, pcep.ErrInvalid}, {1, 1 << 20, pcep.ErrUnencodable}} {
		got, err := message.AppendRemoveLSP([]byte{0xff}, c.srpID, c.plspID, tlv.PathSetupRSVP)
		require.ErrorIs(t, err, c.kind)
		assert.Equal(t, []byte{0xff}, got)
	}
}
