package autobw_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestLSPStartsFromPolicyAndIsDisabledByAbsence(t *testing.T) {
	policy := attrs{SampleInterval: sec(10), AdjustmentInterval: sec(20)}
	lsp, other := autobw.LSP{Policy: params(t, policy)}, autobw.LSP{}
	assert.False(t, lsp.Enabled())
	assert.Empty(t, play(lsp.Sample, 100, slices.Repeat(rates{900}, 300)...))

	limit := attrs{MaximumBandwidth: bw(150)}
	assert.Zero(t, lsp.Update(&limit))
	assert.Empty(t, play(lsp.Sample, 100, 900))
	assert.Equal(t, tlv.SubSampleInterval, lsp.Update(&attrs{SampleInterval: sec(21)}))
	assert.True(t, lsp.Enabled())
	assert.Equal(t, params(t, policy, limit), lsp.Params())
	assert.Equal(t, "1:up:150", play(lsp.Sample, 100, 100, 900), "an update keeps the samples")

	assert.Zero(t, lsp.Update(nil))
	assert.False(t, lsp.Enabled())
	lsp.Update(&attrs{})
	assert.Equal(t, lsp.Policy, lsp.Params())
	assert.Equal(t, "2:up:200", play(lsp.Sample, 100, 200, 200), "the limit and the samples are gone")

	other.Update(&attrs{})
	assert.Equal(t, autobw.Defaults(), other.Params())
}
