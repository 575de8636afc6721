package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestPathProtection(t *testing.T) {
	validCodec(t, tlv.PathProtection{Type: tlv.ProtectionOneToN, Flags: tlv.PathProtectionProtecting}, "0026 0004 10000001")
	validCodec(t, tlv.PathProtection{Type: tlv.ProtectionOnePlusOneBidirectional, Flags: tlv.PathProtectionSecondary}, "0026 0004 40000002")
	validCodec(t, tlv.PathProtection{Type: 0x3f, Flags: 0x3ffffff}, "0026 0004 ffffffff")
	bothMisfit(t, tlv.PathProtection{Type: 1, Flags: 1}, "0026 0002 10000000")
	pceptest.Unencodable(t, &tlv.PathProtection{Type: 0x40}, "PathProtection.Type")
	pceptest.Unencodable(t, &tlv.PathProtection{Flags: 1 << 26}, "PathProtection.Flags")
}
