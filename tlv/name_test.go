package tlv_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestNameTLVs(t *testing.T) {
	for _, c := range []struct{ name, literal, text, json string }{
		{"a", "0001 61000000", `a`, `"a"`},
		{"lsp1", "0004 6c737031", `lsp1`, `"lsp1"`},
		{"lsp1\x00", "0005 6c737031 00000000", `lsp1\x00`, `"lsp1\u0000"`},
		{"\xff\x1b", "0002 ff1b0000", `\xff\x1b`, `{"hex":"ff1b"}`},
	} {
		name, id := tlv.SymbolicPathName(c.name), tlv.SpeakerEntityID(c.name)
		pceptest.Codec(t, name, "0011"+c.literal)
		pceptest.Codec(t, id, "0018"+c.literal)
		assert.Equal(t, c.text, name.LogValue().String())
		assert.Equal(t, c.text, id.LogValue().String())
		text, err := json.Marshal([]json.Marshaler{name, id})
		require.NoError(t, err)
		assert.Equal(t, "["+c.json+","+c.json+"]", string(text))
	}
}

func TestNameTLVLimits(t *testing.T) {
	pceptest.Decodes(t, tlv.SymbolicPathName("longer"), "00110001 61ffffff", tlv.SymbolicPathName("a"))
	pceptest.Malformed(t, tlv.SymbolicPathName("old"), "00110000", "SymbolicPathName", 0)
	pceptest.Malformed(t, tlv.SpeakerEntityID("old"), "00180000", "SpeakerEntityID", 0)
	pceptest.Unencodable(t, tlv.SymbolicPathName{}, "SymbolicPathName")
	pceptest.Unencodable(t, make(tlv.SpeakerEntityID, 65536), "SpeakerEntityID")
}
