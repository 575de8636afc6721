package tlv_test

import (
	"encoding/hex"
	"encoding/json"
	"iter"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestRawTLV(t *testing.T) {
	r := tlv.NewRaw(65504, []byte("abcde"))
	pceptest.Codec(t, r, "ffe00005 61626364 65000000")
	pceptest.Codec(t, tlv.Raw{0, 17, 0, 1, 'a', 0, 9, 0}, "00110001 61000900")
	assert.Equal(t, tlv.Type(65504), r.Type())
	assert.Equal(t, []byte("abcde"), r.Value())
	assert.Equal(t, 5, cap(r.Value()), "an append to the value must not reach its neighbour")
	assert.Equal(t, "65504(6162636465)", r.String())

	b, err := tlv.Append([]byte{9}, 65504, []byte("abcde"))
	require.NoError(t, err)
	assert.Equal(t, append([]byte{9}, r...), b)
	pceptest.Unencodable(t, tlv.NewRaw(1, make([]byte, 65536)), "TLV")
}

func TestRawTLVIsSafeOnAnyBytes(t *testing.T) {
	for _, r := range []tlv.Raw{nil, {0, 17, 0}, {0, 17, 0, 2, 'a'}} {
		assert.Nil(t, r.Value())
		assert.False(t, r.WellFormed())
		assert.Contains(t, r.String(), "broken")
		pceptest.Unencodable(t, r, "TLV")
		_, err := r.MarshalJSON()
		assert.ErrorIs(t, err, pcep.ErrUnencodable)
		_, err = collectTLVs(r.SubTLVs())
		assert.ErrorIs(t, err, pcep.ErrTruncated)
	}
	assert.Zero(t, tlv.Raw{0, 17}.Type())
}

func TestRawTLVJSON(t *testing.T) {
	r := tlv.Raw{0, 17, 0, 1, 'a', 0, 9, 0}
	text, err := json.Marshal(r)
	require.NoError(t, err)
	assert.JSONEq(t, `{"type":"SYMBOLIC-PATH-NAME","value":"61","padding":"000900"}`, string(text))
	require.NoError(t, json.Unmarshal([]byte("null"), &r))
	for _, bad := range []string{
		`{"type":"17","valeu":"61"}`, `{"type":"17","value":"61","padding":"09"}`, `{"type":"17","value":"` + strings.Repeat("00", 65536) + `"}`,
	} {
		assert.Error(t, json.Unmarshal([]byte(bad), &r))
	}
	assert.Equal(t, tlv.Raw{0, 17, 0, 1, 'a', 0, 9, 0}, r)
}

// collectTLVs returns the TLVs of seq in hex, and the error that ends it.
func collectTLVs(seq iter.Seq2[tlv.Raw, error]) (all []string, err error) {
	for r, e := range seq {
		if err = e; e == nil {
			all = append(all, hex.EncodeToString(r))
		}
	}
	return all, err
}

func TestAllTLVs(t *testing.T) {
	b := pceptest.Hex(t, "00010000 00020001 61ffffff 00030001 62")
	all, err := collectTLVs(tlv.All(b))
	require.NoError(t, err)
	assert.Equal(t, []string{"00010000", "0002000161ffffff", "0003000162"}, all)
	for _, cut := range []int{13, 16} {
		all, err = collectTLVs(tlv.All(b[:cut]))
		assert.Len(t, all, 2)
		assert.Equal(t, 12, pceptest.Error(t, err, pcep.ErrMalformed).Offset)
	}
	for r, err := range tlv.All(b) {
		require.NoError(t, err)
		assert.Same(t, &b[0], &r[0])
		assert.Equal(t, 4, cap(r))
		break
	}
}

func TestSubTLVs(t *testing.T) {
	for literal, want := range map[string][]string{
		"0025000d 00010004 0000003c 000e0001 61000000": {"000100040000003c", "000e000161000000"},
		"00220010 00000002 00010000 001a0004 0000000a": {"001a00040000000a"},
		"00220005 00000001 01000000":                   nil,
		"00110004 00010000":                            nil,
	} {
		all, err := collectTLVs(tlv.Raw(pceptest.Hex(t, literal)).SubTLVs())
		require.NoError(t, err)
		assert.Equal(t, want, all)
	}
	for literal, offset := range map[string]int{"00250008 000e0000 00010004": 8, "00220000": 0, "00220005 00000002 01000000": 0} {
		_, err := collectTLVs(tlv.Raw(pceptest.Hex(t, literal)).SubTLVs())
		assert.Equal(t, offset, pceptest.Error(t, err, pcep.ErrMalformed).Offset)
	}
}

func TestTLVIteratorsDoNotAllocate(t *testing.T) {
	src := allThirteenBytes(t)
	pceptest.NoAllocs(t, func() {
		count := 0
		for r, outer := range tlv.All(src) {
			for _, inner := range r.SubTLVs() {
				if outer == nil && inner == nil {
					count++
				}
			}
		}
		if count != 13 {
			t.Error("wrong count")
		}
	})
}
