package vendorext

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/object"
)

func TestDetect(t *testing.T) {
	for literal, want := range map[string]Forms{
		"0024 0004 00140006":  0,
		"0023 0000":           0,
		"0023 0002 0001 0014": 0,
		"0023 0002 0014 0000": FormCisco,
		"0023 0004 0001 ffe1": FormJuniper,
		"0023 0004 0014 0006": FormStandard | FormCisco,
	} {
		assert.Equal(t, want, Detect(&object.Open{Extra: tlvs(t, literal)}), literal)
	}
	assert.Equal(t, "Standard|Juniper", (FormStandard | FormJuniper).String())
}
