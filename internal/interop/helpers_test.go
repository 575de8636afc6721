package interop_test

import (
	"encoding"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func ip(text string) netip.Addr { return netip.MustParseAddr(text) }

func labels(values ...uint32) (hops []object.Hop) {
	for _, label := range values {
		hops = append(hops, object.SRLabelHop(label))
	}
	return hops
}

func srSRP(id uint32) pcep.Optional[object.SRP] {
	return pcep.Some(object.SRP{P: true, ID: id, PathSetupType: pcep.Some(tlv.PathSetupSR)})
}

func encode(t *testing.T, v encoding.BinaryAppender) []byte {
	t.Helper()
	b, err := v.AppendBinary(nil)
	require.NoError(t, err)
	return b
}
