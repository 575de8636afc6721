package tlv_test

import (
	"math"
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestLSPErrorCode(t *testing.T) {
	pceptest.Codec(t, tlv.LSPErrorPreempted, "00140004 00000007")
	pceptest.Codec(t, tlv.LSPErrorCode(math.MaxUint32), "00140004 ffffffff")
	pceptest.Text(t, tlv.LSPErrorPreempted, "LSP preempted")
}

func TestRSVPErrorSpec(t *testing.T) {
	const errorSpec = "000c0601 c0000201 00180005"
	s := tlv.RSVPErrorSpec{Object: pceptest.Hex(t, errorSpec)}
	pceptest.Codec(t, s, "0015000c"+errorSpec)
	pceptest.Malformed(t, s, "00140000", "RSVPErrorSpec", 0)
	pceptest.Unencodable(t, &tlv.RSVPErrorSpec{Object: make([]byte, 65536)}, "RSVPErrorSpec.Object")
}
