package object_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// RFC 10066 figure 1.
func TestPathAttrib(t *testing.T) {
	objectCodec(t, object.PathAttrib{Status: object.LSPStatusActive, Flags: object.PathReverse, ID: 3},
		"2d 10 000c 0000000a 00000003", "PathAttrib[status=Active flags=Reverse id=3]")
	o := object.PathAttrib{P: true, Status: 7, Flags: 0x80000010, ID: 0x81020304, Extra: tlv.List{
		pceptest.Hex(t, "003d0004 00000003"),
		pceptest.Hex(t, "00430004 00000064"),
		pceptest.Hex(t, "003e0004 00000001"), // the drafts' MULTIPATH-BACKUP
	}}
	objectCodec(t, o, "2d 12 0024 80000017 81020304 003d0004 00000003 00430004 00000064 003e0004 00000001",
		"PathAttrib[p=true status=7 flags=0x80000010 id=2164392708 extra=[0=[MultipathWeight=3] 1=[Color=100] 2=MULTIPATH-BACKUP(00000001)]]")
	bothBroken(t, o, "2d 10 0008 00000000", "2d 10 0010 00000000 00000001 003d0004")
	pceptest.Unencodable(t, &object.PathAttrib{Status: 8}, "PathAttrib.Status")
	pceptest.Unencodable(t, &object.PathAttrib{Flags: 4}, "PathAttrib.Flags")
	pceptest.Text(t, object.PathReverse, "Reverse")
}

func TestPathAttribDependsOnItsTLVs(t *testing.T) {
	for tlvs, want := range map[string]error{
		"003d0000":                   pcep.CodeMalformedObject,
		"00430000":                   pcep.CodeMalformedObject,
		"004c0000":                   pcep.CodeMalformedObject,
		"003f0000":                   pcep.CodeMalformedObject,
		"00430004 00000001 00430000": nil, // all but the first colour are ignored
		"003f0008 00000000 00000001 003f0008 00000000 00000000": pcep.CodeInvalidOppositePath,
		"003f0008 00000000 00000001 003f0000":                   pcep.CodeMalformedObject,
	} {
		raw, err := object.Append(nil, object.Header{Class: object.ClassPathAttrib, Type: 1}, pceptest.Hex(t, "00000000 00000001"+tlvs))
		require.NoError(t, err)
		var o object.PathAttrib
		require.NoError(t, o.UnmarshalBinary(raw))
		assert.ErrorIs(t, o.Validate(), want, tlvs)
		assert.ErrorIs(t, object.Raw(raw).Validate(), want, tlvs)
	}
}

func TestTLV60OfSixBytesIsAVendorsOwnInAnLSP(t *testing.T) {
	vendors := tlv.Raw(pceptest.Hex(t, "003c0006 0000f438 10000000"))
	capability := tlv.Raw(pceptest.Hex(t, "003c0004 00040001"))

	lsp := object.LSP{PLSPID: 1, Extra: tlv.List{vendors, capability}}
	assert.NoError(t, lsp.Validate())
	assert.Equal(t, "LSP[status=Down plspID=1 extra=[0=60(0000f4381000) 1=[MultipathCapability=[maxPaths=4 flags=Weights]]]]", lsp.String())
}
