package object_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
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
		"15 10 0010 00010000 00630000 00430000": "Object.TLVs[1]",
		"07 10 0010 630600000000 630600000000":  "Object.Hops[0]",
		"0a 10 000c 21080000 01040000":          "Object.Hops[0].Exclusions[0]",
	} {
		err := object.Raw(pceptest.Hex(t, literal)).Validate()
		pceptest.Invalid(t, err, 10, 11)
		assert.Equal(t, element, pceptest.Error(t, err, pcep.ErrInvalid).Element, literal)
	}
}
