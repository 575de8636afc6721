package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/tlv"
)

func TestBidirectional(t *testing.T) {
	validCodec(t, tlv.BidirectionalReverse, "0036 0004 00000001")
	validCodec(t, tlv.BidirectionalCoRouted|1<<31, "0036 0004 80000002")
	bothMisfit(t, tlv.BidirectionalReverse, "0036 0001 01000000")
}
