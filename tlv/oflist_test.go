package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestOFList(t *testing.T) {
	pceptest.Codec(t, tlv.OFList{}, "00040000")
	pceptest.Codec(t, tlv.OFList{pcep.ObjectiveMCP, pcep.ObjectiveMUP, 0x8001}, "00040006 0001 000a 8001 0000")
	pceptest.Decodes(t, tlv.OFList{1, 2, 3}, "00040002 00090000", tlv.OFList{pcep.ObjectiveMPLP})
	pceptest.Malformed(t, tlv.OFList{1}, "00040003 00010000", "OFList", 0)
	pceptest.Unencodable(t, make(tlv.OFList, 32768), "OFList")
}
