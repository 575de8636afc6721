package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestNoPathVector(t *testing.T) {
	v := tlv.NoPathUnknownSource | tlv.NoPathDisjointNotFound | 1<<31
	pceptest.Codec(t, v, "00010004 80100004")
	pceptest.Text(t, v, "UnknownSource|DisjointNotFound|0x80000000")
}

func TestRequestMissing(t *testing.T) {
	pceptest.Codec(t, tlv.RequestMissing(0xfffffffe), "00030004 fffffffe")
}
