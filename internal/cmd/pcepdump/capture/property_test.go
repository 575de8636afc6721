package capture_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/capture"
	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/dumptest"
	"github.com/pcepwire/pcepwire/internal/pceptest"
)

func TestNoByteOfACaptureIsLostInSilence(t *testing.T) {
	body := pceptest.Hex(t, "00110009 64656d6f 2d6c7370 31000000 00120010 c0000201 00010001 c0000201 c0000209")
	for seed := range uint64(3000) {
		random := rand.New(rand.NewPCG(seed, 0))
		require.NoError(t, dumptest.NewNetwork(random).Run(random, body).Check(true), "seed %d", seed)
	}
}

// restart plays 200 routers that synchronise at once. That is over 4 MB of segments, of which none is lost.
func restart(seed uint64, percentLate int) *dumptest.Capture {
	random := rand.New(rand.NewPCG(seed, 0))
	return dumptest.Network{
		Routers: 200, Sessions: 1, Reports: 200, Restart: true, SYNs: seed&1 == 0, Acks: seed&2 == 0,
		SegmentSize: 1448, Reordering: percentLate,
	}.Run(random, make([]byte, 200))
}

func TestWhatHasBeenReadMakesRoomForWhatWaits(t *testing.T) {
	limits := capture.Limits{Bytes: 512 << 10, Held: 4096, Flows: 400, SamePorts: 8}
	for seed := range uint64(4) {
		c := restart(seed, 2)
		require.Greater(t, len(c.Listing())/2, 8*limits.Bytes)
		require.NoError(t, c.CheckRead(capture.ListedWithin(strings.NewReader(c.Listing()), limits), true), "seed %d", seed)
	}
}

func TestALimitIsNamedAndTheCaptureIsNotBlamed(t *testing.T) {
	for name, limits := range map[string]capture.Limits{
		"0.25 MiB of segments":         {Bytes: 256 << 10, Held: 4096, Flows: 400, SamePorts: 8},
		"4 waiting segments in a flow": {Bytes: 32 << 20, Held: 4, Flows: 400, SamePorts: 8},
		"150 flows":                    {Bytes: 32 << 20, Held: 4096, Flows: 150, SamePorts: 8},
	} {
		for seed := range uint64(4) {
			c := restart(seed, 20)
			var reports strings.Builder
			read := func(yield func(capture.Message, error) bool) {
				capture.ListedWithin(strings.NewReader(c.Listing()), limits)(func(m capture.Message, err error) bool {
					if err != nil {
						reports.WriteString(err.Error() + "\n")
					}
					return yield(m, err)
				})
			}
			require.NoError(t, c.CheckRead(read, false), "%s, seed %d", name, seed)
			require.Contains(t, reports.String(), "at its limit of "+name+", pcepdump stopped waiting", "seed %d", seed)
			require.NotContains(t, reports.String(), "capture lacks", "%s, seed %d", name, seed)
		}
	}
}
