package names_test

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestANewNameIsShownAndReadButNotWritten(t *testing.T) {
	const unassigned = 200
	for _, table := range []names.Table{iana.Messages, iana.Classes, iana.TLVs, iana.Metrics, iana.CloseReasons, iana.LSPErrors} {
		table[unassigned] = "New"
		t.Cleanup(func() { delete(table, unassigned) })
	}
	pceptest.LaterName(t, message.Type(unassigned), "New", "200")
	pceptest.LaterName(t, object.Class(unassigned), "New", "200")
	pceptest.LaterName(t, tlv.Type(unassigned), "New", "200")
	pceptest.LaterName(t, object.MetricType(unassigned), "New", "200")
	pceptest.LaterName(t, object.CloseReason(unassigned), "New", "200")
	pceptest.LaterName(t, tlv.LSPErrorCode(unassigned), "New", "200")

	m, err := message.Decode(pceptest.Hex(t, "20c80008 c8100004"))
	require.NoError(t, err)
	text, err := message.ToJSON(m)
	require.NoError(t, err)
	assert.JSONEq(t, `{"version":1,"type":"200","message":{"messageType":"200","objects":[{"class":"200","type":1,"body":""}]}}`, string(text))
}

func TestOnlyStoredFlagsAreWrittenByName(t *testing.T) {
	text, err := names.MarshalFlags(names.Table{1: "Remove", 4: "New"}, object.SRPFlags(5))
	require.NoError(t, err)
	assert.Equal(t, "Remove|0x4", string(text))
}

// A MarshalText that called String would write each new name.
func TestEveryNumberOfTheWireIsMarshaledHere(t *testing.T) {
	parses, marshals := regexp.MustCompile(`names\.Parse(Enum|Flags)\(`), regexp.MustCompile(`names\.Marshal(Enum|Flags)\(`)
	for _, dir := range []string{"pcep", "tlv", "object", "message", "pcep/draft"} {
		paths, err := filepath.Glob(filepath.Join(pceptest.Root(t), dir, "*.go"))
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			source, err := os.ReadFile(path)
			require.NoError(t, err)
			assert.Len(t, marshals.FindAll(source, -1), len(parses.FindAll(source, -1)), path)
		}
	}
}
