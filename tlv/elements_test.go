package tlv_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestTheTableTakesAnyNumber(t *testing.T) {
	// Two of these would be taken for Color in a set of 128 or 256 bits.
	numbers := []tlv.Type{128, 128 + tlv.TypeColor, 256 + tlv.TypeColor, 65535}
	for _, typ := range numbers {
		assert.Nil(t, tlv.New(typ))
		tlv.AddRowLike(t, typ, tlv.TypeColor)
	}
	color := tlv.NewRaw(tlv.TypeColor, make([]byte, 4))
	for _, typ := range numbers {
		good, short := tlv.NewRaw(typ, make([]byte, 4)), tlv.NewRaw(typ, make([]byte, 3))
		assert.IsType(t, new(tlv.Color), tlv.New(typ))
		assert.True(t, good.WellFormed())
		assert.ErrorIs(t, (&object.LSP{Extra: tlv.List{color, short}}).Validate(), pcep.CodeMalformedObject, typ)
		assert.NoError(t, (&object.LSP{Extra: tlv.List{good, short}}).Validate(), "a repeat of %v", typ)
		assert.NoError(t, (&object.SRP{Extra: tlv.List{short}}).Validate(), "%v in an object that does not need it", typ)
	}
}
