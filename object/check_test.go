package object_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestRawValidateInPlace(t *testing.T) {
	for literal, known := range map[string]bool{
		"15 10 0010 00010000 0043 0004 00000001": true, // OF with a TLV
		"22 10 000c 00000009 ffffffff":           true, // vendor data is not TLVs
		"07 10 0008 63040000":                    true,
		"16 20 0004":                             false, // the rules of type 1 do not apply
		"28 30 0004":                             false,
		"c8 10 0008 ffffffff":                    false,
	} {
		raw := object.Raw(pceptest.Hex(t, literal))
		assert.Equal(t, known, raw.Known(), literal)
		var err error
		pceptest.NoAllocs(t, func() { err = raw.Validate() })
		require.NoError(t, err, literal)
	}
	for literal, element := range map[string]string{
		"":                                      "Object",
		"c8 10 0008":                            "Object",
		"20 10 0010 00010000 00630000 00430000": "Object.TLVs[1]",
		"07 10 0010 630600000000 630600000000":  "Object.Hops[0]",
		"0a 10 000c 21080000 01040000":          "Object.Hops[0].Exclusions[0]",
	} {
		err := object.Raw(pceptest.Hex(t, literal)).Validate()
		pceptest.Invalid(t, err, 10, 11)
		assert.Equal(t, element, pceptest.Error(t, err, pcep.ErrInvalid).Element, literal)
	}
}

// A TLV of the wrong length is refused only by the objects that depend on it.
func TestWhereABadTLVCounts(t *testing.T) {
	const open, rp, noPath, lspa, notification, pcepError, lsp, srp, association = 1, 2, 3, 9, 12, 13, 32, 33, 40
	want := map[object.Class][]tlv.Type{
		open: {4, 16, 23, 26, 29, 34, 35, 36, 71}, rp: {5, 28}, noPath: {1}, notification: {2}, pcepError: {3}, srp: {28},
		lspa: {37, 66}, lsp: {18, 19, 20, 23, 32, 33, 55, 67, 68, 69, 70}, association: {4, 30, 38, 46, 47, 54, 57, 59},
		object.ClassPathAttrib: {61, 63, 67, 76},
	}
	fixed := map[object.Class]int{open: 4, rp: 8, noPath: 4, lspa: 16, notification: 4, pcepError: 4, lsp: 4, srp: 8, association: 12, object.ClassOF: 4, object.ClassClose: 4, object.ClassPathAttrib: 8}
	for class, size := range fixed {
		var refused []tlv.Type
		for typ := range tlv.Type(300) {
			body := append(make([]byte, size), tlv.NewRaw(typ, []byte{0})...)
			body[0] = 1 << 5 // an OPEN's version
			raw, err := object.Append(nil, object.Header{Class: class, Type: 1}, body)
			require.NoError(t, err)
			if err := object.Raw(raw).Validate(); errors.Is(err, pcep.CodeMalformedObject) {
				refused = append(refused, typ)
			} else {
				assert.NoError(t, err, "%v in %v", typ, class)
			}
		}
		assert.Equal(t, want[class], refused, class)
	}
}
