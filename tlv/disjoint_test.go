package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/tlv"
)

func TestDisjointness(t *testing.T) {
	validCodec(t, tlv.DisjointnessConfiguration{Flags: tlv.DisjointLink | tlv.DisjointSRLG | tlv.DisjointStrict}, "002e 0004 00000015")
	validCodec(t, tlv.DisjointnessStatus{Flags: tlv.DisjointNode | tlv.DisjointShortestPath | 1<<31}, "002f 0004 8000000a")
	bothMisfit(t, tlv.DisjointnessConfiguration{Flags: 1}, "002e 0000")
	bothMisfit(t, tlv.DisjointnessStatus{Flags: 1}, "002f 0008 00000001 00000001")
}
