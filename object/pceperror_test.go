package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestPCEPError(t *testing.T) {
	o := object.PCEPError{P: true, Flags: 0x81, Code: pcep.ErrorCode{Type: 7}, RequestMissing: pcep.Some[tlv.RequestMissing](9)}
	checkObject(t, o, "0d120010 00 81 07 00 00030004 00000009", 8)
	checkObject(t, object.PCEPError{Code: pcep.ErrorCode{Type: 19, Value: 14}}, "0d100008 0000130e", 8)
	checkTLVs(t, object.PCEPError{}, "0d10", "00000000", "00030004 00000009")
	pceptest.Decodes(t, o, "0d100008 ff000000", object.PCEPError{})
}

func TestPCEPErrorStaysOnTheStack(t *testing.T) {
	onStack(t, func() bool {
		var buf [16]byte
		var o object.PCEPError
		b, _ := (&object.PCEPError{Code: pcep.ErrorCode{Type: 7}, RequestMissing: pcep.Some[tlv.RequestMissing](9)}).AppendBinary(buf[:0])
		return o.UnmarshalBinary(b) == nil && o.Validate() == nil && o.RequestMissing.Value == 9
	})
}
