package capture_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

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
