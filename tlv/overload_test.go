package tlv_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestOverloadedDuration(t *testing.T) {
	d := tlv.OverloadedDuration(300)
	pceptest.Codec(t, d, "00020004 0000012c")
	assert.Equal(t, 5*time.Minute, d.Duration())
	assert.Equal(t, "300 s", d.String())
}
