package pcep_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
)

func TestObjectiveFunctionText(t *testing.T) {
	pceptest.Text(t, pcep.ObjectiveMCP, "MCP")
	pceptest.Text(t, pcep.ObjectiveMRUP, "MRUP")
	pceptest.Text(t, pcep.ObjectiveFunction(65535), "65535")
}
