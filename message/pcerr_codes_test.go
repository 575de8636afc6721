package message_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

func ExamplePCErr_Codes() {
	frame, _ := message.AppendError(nil, pcep.CodeNotDelegated, 7, 42)

	var m message.PCErr
	if err := m.UnmarshalBinary(frame); err != nil {
		panic(err)
	}
	for code, about := range m.Codes() {
		if code == pcep.CodeNotDelegated {
			fmt.Println("update", about.SRPID.Value, "was refused: LSP", about.PLSPID.Value, "is not ours")
		}
	}
	// Output: update 7 was refused: LSP 42 is not ours
}

func TestCodesMatchAsHasDoes(t *testing.T) {
	var m message.PCErr
	require.NoError(t, m.UnmarshalBinary(pceptest.Hex(t, "2006000c 0d100008 00000b21")))
	require.True(t, m.Has(pcep.CodeUnknownEXRSSubobject))
	var codes []pcep.Code
	for code := range m.Codes() {
		codes = append(codes, code)
	}
	require.Equal(t, []pcep.Code{11<<8 | 33}, codes)
	assert.ErrorIs(t, codes[0], pcep.CodeUnknownEXRSSubobject)
}

func TestPCErrCodes(t *testing.T) {
	const (
		srp7, srp8 = "2110000c 00000000 00000007", "2110000c 00000000 00000008"
		rp3, rp4   = "0210000c 00000000 00000003", "0210000c 00000000 00000004"
		lsp5, lsp6 = "20100008 00005000", "20100008 00006001"
		a, b       = "0d100008 00001301", "0d100008 00001401"
	)
	// A row is the code, the SRP-ID, the request ID and the PLSP-ID.
	type row [4]uint32
	const codeA, codeB = uint32(pcep.CodeNotDelegated), uint32(pcep.CodeCannotProcessReport)
	for name, c := range map[string]struct {
		objects string
		want    []row
	}{
		"session":               {a + b, []row{{codeA}, {codeB}}},
		"every pair":            {srp7 + srp8 + a + b, []row{{codeA, 7}, {codeA, 8}, {codeB, 7}, {codeB, 8}}},
		"two faults":            {rp3 + rp4 + a + srp7 + b, []row{{codeA, 0, 3}, {codeA, 0, 4}, {codeB, 7}}},
		"an LSP each":           {a + lsp5 + b + lsp6, []row{{codeA, 0, 0, 5}, {codeB, 0, 0, 6}}},
		"one LSP for two":       {srp7 + a + b + lsp5, []row{{codeA, 7, 0, 5}, {codeB, 7, 0, 5}}},
		"LSP for the first":     {a + lsp5 + b, []row{{codeA, 0, 0, 5}, {codeB}}},
		"LSP stays in fault":    {srp7 + a + srp8 + b + lsp6, []row{{codeA, 7}, {codeB, 8, 0, 6}}},
		"LSP before the errors": {srp7 + lsp5 + a + b, []row{{codeA, 7, 0, 5}, {codeB, 7, 0, 5}}},
		"SRP after its error":   {a + srp7 + lsp5 + b + srp8 + lsp6, []row{{codeA, 7, 0, 5}, {codeB, 8, 0, 6}}},
		"no LSP objects":        {a + "20100004 20200008 00005000 fa100008 00005000", []row{{codeA}}},
	} {
		t.Run(name, func(t *testing.T) {
			var m message.PCErr
			require.NoError(t, m.UnmarshalBinary(framed(message.TypePCErr, c.objects)))
			got := make([]row, 0, 8)
			for limit := 1; limit <= len(c.want)+1; limit++ {
				pceptest.NoAllocs(t, func() {
					got = got[:0]
					for code, s := range m.Codes() {
						if got = append(got, row{uint32(code), s.SRPID.Or(0), s.RequestID.Or(0), s.PLSPID.Or(0)}); len(got) == limit {
							break
						}
					}
				})
				assert.Equal(t, c.want[:min(limit, len(c.want))], got)
			}
			assert.True(t, m.Has(pcep.Code(c.want[len(c.want)-1][0])))
			assert.False(t, m.Has(pcep.CodeUnknownPLSPID))
		})
	}
}
