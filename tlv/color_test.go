package tlv_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestColor(t *testing.T) {
	validCodec(t, tlv.Color(0xfe000064), "0043 0004 fe000064")
	validCodec(t, tlv.Color(0), "0043 0004 00000000")
	bothMisfit(t, tlv.Color(1), "0043 0002 00640000")
}

// A value on the caller's stack must stay there, also where the call is inlined.
func TestShortCodecsKeepValuesOnTheStack(t *testing.T) {
	src := pceptest.Hex(t, "00430004 00000064")
	var got tlv.Color
	pceptest.NoAllocs(t, func() {
		var value, buf [8]byte
		var color tlv.Color
		if b, err := tlv.Append(buf[:0], tlv.TypeColor, append(value[:0], src[4:]...)); err == nil && color.UnmarshalBinary(b) == nil {
			got = color
		}
	})
	assert.Equal(t, tlv.Color(100), got)
}
