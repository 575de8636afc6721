package message_test

import (
	"bytes"
	"encoding/hex"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestExampleProxyAllocatesNothing(t *testing.T) {
	// Cisco's sampled rates and the existing bandwidth stay as they are.
	const others = "05500008 4cee6b28" + "05200008 4cee6b28"
	in := framed(message.TypePCRpt, xUpLSP, xERO, others, "05100008 4cee6b28")
	frame := make([]byte, len(in))
	pceptest.NoAllocs(t, func() {
		copy(frame, in)
		_, err := capBandwidth(frame, 10*pcep.Mbps)
		require.NoError(t, err)
	})
	sameHex(t, framed(message.TypePCRpt, xUpLSP, xERO, others, xBandwidth), frame)
}

// A sender that keeps its builder and its TLVs' memory allocates nothing once they are warm.
func TestExamplePrivateTLVAllocatesNothing(t *testing.T) {
	var conn bytes.Buffer
	var tlvs tlv.List
	updates := message.PCUpdBuilder{OnePerMessage: true}
	pceptest.NoAllocs(t, func() {
		conn.Reset()
		tlvs = tlvs[:0]
		require.NoError(t, tlvs.AddFunc(Customer(4711).AppendBinary))
		require.NoError(t, updates.Add(&message.Update{
			SRP: pcep.Some(object.SRP{ID: 1, PathSetupType: pcep.Some(tlv.PathSetupSR)}),
			LSP: pcep.Some(object.LSP{PLSPID: 7, Flags: object.LSPDelegate | object.LSPAdministrative, Extra: tlvs}),
			ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16002)}}),
		}))
		_, err := updates.WriteTo(&conn)
		require.NoError(t, err)
	})
	assert.Contains(t, hex.EncodeToString(conn.Bytes()), "ffe6000400001267")

	raw, _ := decodedAs[*message.PCUpd](t, conn.Bytes()).Updates[0].LSP.Value.Extra.Find(typeCustomer)
	var received Customer
	require.NoError(t, received.UnmarshalBinary(raw))
	assert.EqualValues(t, 4711, received)
}
