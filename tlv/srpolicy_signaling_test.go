package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/tlv"
)

func TestSRPolicyCapability(t *testing.T) {
	validCodec(t, tlv.SRPolicyComputationPriority|tlv.SRPolicyStateless, "0047 0004 00000011")
	validCodec(t, tlv.SRPolicyExplicitNull, "0047 0004 00000002")
	validCodec(t, tlv.SRPolicyInvalidation, "0047 0004 00000004")
	bothMisfit(t, tlv.SRPolicyStateless, "0047 0000")
}

func TestSRPolicyLSPTLVs(t *testing.T) {
	validCodec(t, tlv.DefaultComputationPriority, "0044 0004 80 000000")
	validCodec(t, tlv.ExplicitNullIPv6, "0045 0004 02 000000")
	validCodec(t, tlv.ExplicitNullPolicy(200), "0045 0004 c8 000000")
	validCodec(t, tlv.Invalidation{Config: tlv.InvalidationDrop}, "0046 0004 00 01 0000")
	validCodec(t, tlv.Invalidation{Oper: tlv.InvalidationDrop, Config: 0x81}, "0046 0004 01 81 0000")
	bothMisfit(t, tlv.ComputationPriority(1), "0044 0001 80000000")
	bothMisfit(t, tlv.ExplicitNullNone, "0045 0001 02000000")
	bothMisfit(t, tlv.Invalidation{Oper: 1, Config: 1}, "0046 0002 01010000")
}
