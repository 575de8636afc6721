package tlv_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestLSPExtendedFlags(t *testing.T) {
	var f tlv.LSPExtendedFlags
	assert.False(t, f.Has(0))
	pceptest.Unencodable(t, &f, "LSPExtendedFlags.Bits")

	f.Set(0, true)
	f.Set(31, true)
	validCodec(t, f, "0040 0004 80000001")
	assert.Equal(t, "GMPLS|0x1", f.String())
	f.Set(33, true)
	f.Set(0, false)
	validCodec(t, f, "0040 0008 00000001 40000000")
	assert.Equal(t, "0x1+40000000", f.String())
	assert.Equal(t, "01", (&tlv.LSPExtendedFlags{Bits: pcep.Bytes{1}}).String())
	for bit := range uint16(100) {
		assert.Equal(t, bit == 31 || bit == 33, f.Has(bit), "bit %d", bit)
	}

	bothMisfit(t, f, "0040 0000", "0040 0005 00000000 80000000")
	pceptest.Unencodable(t, &tlv.LSPExtendedFlags{Bits: pcep.Bytes{1}}, "LSPExtendedFlags.Bits")
}
