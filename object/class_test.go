package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestClassText(t *testing.T) {
	pceptest.Text(t, object.ClassEndPoints, "END-POINTS")
	pceptest.Text(t, object.Class(248), "248")
}
