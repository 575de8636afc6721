package object_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A malformed TLV is still the first of its type: a later one must not take the
// field, or encoding would swap the two and change which a peer processes.
func TestMalformedFirstTLVKeepsItsPlace(t *testing.T) {
	const setupTypes = "0110001c 20000000 00220004 00000000 00220005 00000001 00000000"
	open := object.Open{Extra: tlv.List{pceptest.Hex(t, "00220004 00000000"), pceptest.Hex(t, "00220005 00000001 00000000")}}
	pceptest.Codec(t, open, setupTypes)
	pceptest.Invalid(t, open.Validate(), 10, 11)

	pceptest.Codec(t, object.SRP{ID: 1, Extra: tlv.List{tlv.NewRaw(28, nil), tlv.NewRaw(28, []byte{0, 0, 0, 1})}},
		"21100018 00000000 00000001 001c0000 001c0004 00000001")
	pceptest.Codec(t, object.LSP{PLSPID: 1, Extra: tlv.List{tlv.NewRaw(17, nil), tlv.NewRaw(17, []byte("a"))}},
		"20100014 00001000 00110000 00110001 61000000")
}

func TestIgnoredRepeatsAreNotJudged(t *testing.T) {
	for _, typ := range []tlv.Type{20, 67, 68, 69, 70} {
		good, bad := tlv.NewRaw(typ, []byte{0, 0, 0, 1}), tlv.NewRaw(typ, nil)
		assert.NoError(t, (&object.LSP{Extra: tlv.List{good, bad}}).Validate(), typ)
		pceptest.Invalid(t, (&object.LSP{Extra: tlv.List{bad, good}}).Validate(), 10, 11)
	}
	srp := object.SRP{PathSetupType: pcep.Some(tlv.PathSetupSR), Extra: tlv.List{tlv.NewRaw(28, nil)}}
	assert.NoError(t, srp.Validate())
}

func TestOpenRefusesASecondList(t *testing.T) {
	for _, typ := range []tlv.Type{4, 29, 35} {
		list := tlv.NewRaw(typ, nil)
		assert.NoError(t, (&object.Open{Extra: tlv.List{list}}).Validate(), typ)
		pceptest.Invalid(t, (&object.Open{Extra: tlv.List{list, list}}).Validate(), 1, 1)
	}
}
