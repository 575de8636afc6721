package message_test

import (
	"encoding/hex"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestTheReportInTheArchitecturePage(t *testing.T) {
	page, err := os.ReadFile("../docs/architecture.md")
	require.NoError(t, err)
	rows := regexp.MustCompile(`(?m)^([0-9a-f]{8} )+`).FindAllString(string(page), -1)
	frame, err := hex.DecodeString(strings.ReplaceAll(strings.Join(rows, ""), " ", ""))
	require.NoError(t, err)

	var m message.PCRpt
	require.NoError(t, m.UnmarshalBinary(frame))
	require.Len(t, m.Reports, 1)
	r := &m.Reports[0]
	assert.True(t, r.SRP.Present && r.ERO.Present && r.RRO.Present && r.LSPA.Present)
	assert.Equal(t, uint32(1), r.LSP.Value.PLSPID)
	assert.Equal(t, 100*pcep.Mbps, r.ActualBandwidth.Value.Value)
	assert.Equal(t, 200*pcep.Mbps, r.Bandwidth.Value.Value)
	require.Len(t, r.Extra, 2)
	assert.Equal(t, object.ClassAssociation, r.Extra[0].Object.Class())
	assert.Equal(t, message.FieldUsual, r.Extra[0].After)
	assert.Equal(t, object.ClassBandwidth, r.Extra[1].Object.Class())
	assert.Equal(t, message.FieldBandwidth, r.Extra[1].After)

	back, err := m.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, frame, back)
}
