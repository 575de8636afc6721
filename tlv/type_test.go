package tlv_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestTypeText(t *testing.T) {
	pceptest.Text(t, tlv.TypeAutoBandwidthAttributes, "AUTO-BANDWIDTH-ATTRIBUTES")
	pceptest.Text(t, tlv.Type(65505), "65505")
}
