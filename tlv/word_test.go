package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestOneWordTLVsCheckTypeAndLength(t *testing.T) {
	for _, literal := range []string{"00030000", "00030003 00000001", "00030008 00000001 00000002", "00020004 00000001"} {
		pceptest.Malformed(t, tlv.RequestMissing(7), literal, "RequestMissing", 0)
	}
}
