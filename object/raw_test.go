package object_test

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"iter"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestRawObject(t *testing.T) {
	header := object.Header{Class: 248, Type: 15, P: true}
	b, err := object.Append([]byte{9}, header, []byte{1, 2, 3, 4})
	require.NoError(t, err)
	r := object.Raw(b[1:])
	pceptest.Codec(t, r, "f8f20008 01020304")
	pceptest.Codec(t, object.Raw{7, 0x1d, 0, 4}, "071d0004")
	assert.Equal(t, header, r.Header())
	assert.Equal(t, []byte{1, 2, 3, 4}, r.Body())
	assert.Equal(t, "248/15 P(01020304)", r.String())
	assert.Equal(t, "ERO/1 I()", object.Raw{7, 0x1d, 0, 4}.String())
	pceptest.Malformed(t, r, "07100000", "Object", 0)

	for typ, length := range map[uint8]int{16: 0, 1: 3, 2: 65532} {
		b, err = object.Append([]byte{9}, object.Header{Type: typ}, make([]byte, length))
		assert.ErrorIs(t, err, pcep.ErrUnencodable)
		assert.Equal(t, []byte{9}, b)
	}
}

func TestRawObjectIsSafeOnAnyBytes(t *testing.T) {
	for _, r := range []object.Raw{nil, {7, 0x10, 0}, {7, 0x10, 0, 0}, {7, 0x10, 0, 8}} {
		assert.Empty(t, r.Body())
		assert.Contains(t, r.String(), "broken")
		pceptest.Unencodable(t, r, "Object")
		pceptest.Invalid(t, r.Validate(), 10, 11)
		_, err := r.MarshalJSON()
		assert.ErrorIs(t, err, pcep.ErrUnencodable)
	}
}

func TestRawObjectJSON(t *testing.T) {
	r := object.Raw{5, 0x56, 0, 8, 1, 2, 3, 4}
	for _, bad := range []string{`{"typo":1}`, `{"reserved":4}`, `{"type":16}`, `{"body":"01"}`} {
		assert.Error(t, json.Unmarshal([]byte(bad), &r), bad)
	}
	text, err := json.Marshal(r)
	require.NoError(t, err)
	assert.JSONEq(t, `{"class":"BANDWIDTH","type":5,"p":true,"reserved":1,"body":"01020304"}`, string(text))
}

// walked returns the elements of seq in hex, and then the offset of its error.
// It checks that an append to one cannot reach the next, and that seq can stop early.
func walked[E ~[]byte](t *testing.T, seq iter.Seq2[E, error]) string {
	t.Helper()
	var parts []string
	for element, err := range seq {
		if err != nil {
			parts = append(parts, fmt.Sprint("@", pceptest.Error(t, err, pcep.ErrMalformed).Offset))
			continue
		}
		assert.Len(t, element, cap(element))
		parts = append(parts, hex.EncodeToString(element))
	}
	calls := 0
	seq(func(E, error) bool { calls++; return false })
	assert.Equal(t, min(1, len(parts)), calls)
	return strings.Join(parts, " ")
}

func TestAllObjects(t *testing.T) {
	for literal, want := range map[string]string{
		"":                           "",
		"07100004 f8100008 01020304": "07100004 f810000801020304",
		"07100004 0710":              "07100004 @4",
		"07100004 07100000":          "07100004 @4",
		"07100004 07100006 00000000": "07100004 @4",
		"07100004 07100008":          "07100004 @4",
	} {
		assert.Equal(t, want, walked(t, object.All(pceptest.Hex(t, literal))))
	}
}

func TestRawTLVsAndHops(t *testing.T) {
	for literal, want := range map[string][2]string{
		"20100014 00000000 00110001 61ffffff ffe00000": {"0011000161ffffff ffe00000", ""},
		"21100010 00000000 00000001 ffe00000":          {"ffe00000", ""},
		"09100018" + emptyLSPABody + "00250000":        {"00250000", ""},
		"20100010 00000000 ffe00000 00110001":          {"ffe00000 @12", ""},
		"21100008 00000000":                            {"@0", ""},
		"0710000c 20040001 89040000":                   {"", "20040001 89040000"},
		"0810000c 20040001 01000000":                   {"", "20040001 @8"},
		"1110000c 00000000 20040001":                   {"", "20040001"},
		"11100004":                                     {"", "@0"},
		"0b10000c 00000000 ffe00000":                   {},
		"f8100008 ffe00000":                            {},
	} {
		r := object.Raw(pceptest.Hex(t, literal))
		assert.Equal(t, want, [2]string{walked(t, r.TLVs()), walked(t, r.Hops())}, literal)
	}
}

func TestObjectIteratorsDoNotAllocate(t *testing.T) {
	src := pceptest.Hex(t, "20100010 00000000 00110001 61000000 0710000c 20040001 20040002")
	onStack(t, func() bool {
		count, ok := 0, true
		for r, err := range object.All(src) {
			ok = ok && err == nil && r.Validate() == nil
			for _, err := range r.TLVs() {
				count, ok = count+1, ok && err == nil
			}
			for _, err := range r.Hops() {
				count, ok = count+1, ok && err == nil
			}
		}
		return ok && count == 3
	})
}

func TestKnownObjects(t *testing.T) {
	types := map[int]int{4: 4, 5: 2, 20: 2, 25: 2, 28: 2, 31: 2, 40: 2}
	for _, class := range []int{1, 2, 3, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 19, 21, 22, 24, 26, 27, 29, 30, 32, 33, 34, 35, 41, 45} {
		types[class] = 1
	}
	for class := range 256 {
		for typ := range 16 {
			r := object.Raw{byte(class), byte(typ << 4), 0, 4}
			require.Equal(t, typ >= 1 && typ <= types[class], r.Known(), "%v", r)
			if !r.Known() {
				require.NoError(t, r.Validate())
			}
		}
	}
}

func TestRawObjectValidate(t *testing.T) {
	for literal, element := range map[string]string{
		"0510000c 00000000 00000000":          "Object",
		"2010000c 00000000 00110001":          "Object",
		"20100010 00000000 ffe00000 00140000": "Object.TLVs[1]",
		"07100008 01000000":                   "Object",
		"0710000c 20040001 01040000":          "Object.Hops[1]",
	} {
		err := object.Raw(pceptest.Hex(t, literal)).Validate()
		pceptest.Invalid(t, err, 10, 11)
		assert.Equal(t, element, pceptest.Error(t, err, pcep.ErrInvalid).Element)
	}
}

func TestRawOpenOfAnotherVersion(t *testing.T) {
	pceptest.Invalid(t, object.Raw(pceptest.Hex(t, "01100008 40000000")).Validate(), 1, 8)
}

func TestRawIgnoresJSONNull(t *testing.T) {
	var r object.Raw
	require.NoError(t, json.Unmarshal([]byte("null"), &r))
	assert.Nil(t, r)
}
