package object_test

import (
	"bytes"
	"encoding/hex"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

const emptyLSPABody = "00000000 00000000 00000000 00000000"

func TestLSPA(t *testing.T) {
	o := object.LSPA{
		P: true, ExcludeAny: 0x80000001, IncludeAny: 2, IncludeAll: 3, SetupPriority: 7, HoldingPriority: 4,
		Flags:         object.LSPALocalProtection | object.LSPAProtectionEnforcement | 0x80,
		AutoBandwidth: pcep.Some(tlv.AutoBandwidthAttributes{SampleInterval: pcep.Some[pcep.Seconds](60)}),
	}
	checkObject(t, o, "09120020 80000001 00000002 00000003 07 04 83 00 00250008 00010004 0000003c", 20)
	checkTLVs(t, object.LSPA{}, "0910", emptyLSPABody, "00250008 00010004 0000003c")
	pceptest.Decodes(t, o, "09100014 00000000 00000000 00000000 000000ff", object.LSPA{})
	pceptest.Text(t, o.Flags, "LocalProtection|ProtectionEnforcement|0x80")
}

func TestLSPAAutoBandwidth(t *testing.T) {
	enabled := object.LSPA{AutoBandwidth: pcep.Some(tlv.AutoBandwidthAttributes{})}
	pceptest.Codec(t, enabled, "09100018"+emptyLSPABody+"00250000")
	pceptest.Malformed(t, enabled, "09100024"+emptyLSPABody+"ffe00000 00250008 000e0000 00010004", "LSPA.AutoBandwidth", 32)
	pceptest.Unencodable(t, &object.LSPA{Extra: rawTLVs(t, "00250004 00010004")}, "LSPA.Extra[0]")
	enabled.AutoBandwidth.Value.SampleInterval.Present = true
	pceptest.Unencodable(t, &enabled, "LSPA.AutoBandwidth.SampleInterval")
}

func TestLSPAPriorities(t *testing.T) {
	assert.NoError(t, (&object.LSPA{SetupPriority: 7, HoldingPriority: 7}).Validate())
	pceptest.Invalid(t, (&object.LSPA{SetupPriority: 8}).Validate(), 10, 11)
	pceptest.Invalid(t, (&object.LSPA{HoldingPriority: 8}).Validate(), 10, 11)
	pceptest.Codec(t, object.LSPA{SetupPriority: 255, HoldingPriority: 8}, "09100014 00000000 00000000 00000000 ff080000")
}

func TestLSPAStaysOnTheStack(t *testing.T) {
	attributes := pceptest.Named(t, pceptest.Testdata(t, "autobw-vectors.tsv"), "all-thirteen")
	src := pceptest.Hex(t, withBody(t, "0910", emptyLSPABody+hex.EncodeToString(attributes)))
	onStack(t, func() bool {
		var buf [256]byte
		var o object.LSPA
		err := o.UnmarshalBinary(src)
		b, _ := (&object.LSPA{AutoBandwidth: pcep.Some(o.AutoBandwidth.Value)}).AppendBinary(buf[:0])
		return err == nil && o.Validate() == nil && bytes.Equal(src, b)
	})
}
