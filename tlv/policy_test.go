package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestPolicyParameters(t *testing.T) {
	validCodec(t, tlv.PolicyParameters{Data: pcep.Bytes("SILVER")}, "0030 0006 53494c56 45520000")
	pceptest.Unencodable(t, &tlv.PolicyParameters{Data: make([]byte, 1<<16)}, "PolicyParameters.Data")
}
