package pathmetric_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/pathmetric"
)

var nan = pcep.Float(math.NaN())

// The RSVP-TE traffic of busy is 600 − (500 − 300) = 400, and that of quiet 100 − (60 − 50) = 90.
var (
	busy = pathmetric.Link{
		Delay: 1000, DelayVariation: 30, Loss: 10,
		Maximum: 1000, MaximumReservable: 800, Utilized: 600, Residual: 500, Available: 300,
	}
	quiet = pathmetric.Link{
		Delay: 250, DelayVariation: 45, Loss: 20,
		Maximum: 400, MaximumReservable: 120, Utilized: 100, Residual: 60, Available: 50,
	}
)

func TestLinkUtilization(t *testing.T) {
	for name, c := range map[string]struct {
		link pathmetric.Link
		want string // LBU and LRBU
	}{
		"busy":             {busy, "60 50"},
		"quiet":            {quiet, "25 75"},
		"idle":             {pathmetric.Link{Maximum: 1, MaximumReservable: 1}, "0 0"},
		"over its limits":  {pathmetric.Link{Maximum: 2, MaximumReservable: 1, Utilized: 3}, "150 300"},
		"figures disagree": {pathmetric.Link{Maximum: 10, MaximumReservable: 10, Utilized: 1, Residual: 5}, "10 0"},
		"no capacity":      {pathmetric.Link{Utilized: 1}, "NaN NaN"},
		"negative":         {pathmetric.Link{Maximum: 2, MaximumReservable: 1, Utilized: 1, Available: -1}, "50 NaN"},
		"infinite":         {pathmetric.Link{Maximum: pcep.Bandwidth(math.Inf(1)), MaximumReservable: 1}, "NaN 0"},
	} {
		assert.Equal(t, c.want, fmt.Sprint(c.link.LBU(), c.link.LRBU()), name)
	}
}
