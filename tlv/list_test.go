package tlv_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// unpaddedTLV is a caller's codec that forgets its padding.
type unpaddedTLV struct{}

func (unpaddedTLV) AppendBinary(dst []byte) ([]byte, error) {
	return append(dst, 0xff, 0xe0, 0, 1, 7), nil
}

func TestList(t *testing.T) {
	var l tlv.List
	require.NoError(t, l.Add(tlv.RequestMissing(1)))
	require.NoError(t, l.Add(tlv.SpeakerEntityID("a")))
	require.NoError(t, l.Add(tlv.SpeakerEntityID("b")))
	assert.ErrorIs(t, l.Add(tlv.SpeakerEntityID("")), pcep.ErrUnencodable)
	assert.ErrorIs(t, l.Add(unpaddedTLV{}), pcep.ErrUnencodable)
	assert.Len(t, l, 3)

	first, ok := l.Find(tlv.TypeSpeakerEntityID)
	assert.True(t, ok)
	assert.Equal(t, tlv.Raw{0, 24, 0, 1, 'a', 0, 0, 0}, first)
	_, ok = l.Find(tlv.TypeOFList)
	assert.False(t, ok)
}
