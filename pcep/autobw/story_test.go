package autobw_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

// TestStory checks every byte of the example's exchange against the RFCs' figures.
func TestStory(t *testing.T) {
	const (
		open = "2001001c 01100018 201e7800 00100004 00000005 00240004 00000000"
		name = "00110004 676f6c64"
		ero  = "07100004"

		priorities = "00000000 00000000 00000000 07070000"
		disabled   = "09100014" + priorities
		enabled    = "09100018" + priorities + "00250000"
		interval   = "09100020" + priorities + "00250008 00020004"

		// BANDWIDTH objects of type 1, in Mbit/s.
		at80, at100, at150 = "05100008 4b189680", "05100008 4b3ebc20", "05100008 4b8f0d18"
	)
	entry := func(typ, srpID int, objects string) string {
		objects = fmt.Sprintf("21100014 00000000 %08x 001c0004 00000001", srpID) + objects
		return fmt.Sprintf("20%02x%04x", typ, 4+len(pceptest.Hex(t, objects))) + objects
	}
	report := func(srpID int, attributes string) string {
		return entry(10, srpID, "20100010 00001099"+name+ero+attributes)
	}
	update := func(srpID int, attributes string) string { return entry(11, srpID, "20100008 00001009"+ero+attributes) }

	var got [][]byte
	pcc, pce := story(func(_ string, frame []byte) { got = append(got, frame) }, func(string) {})
	want := []string{
		open, open,
		entry(12, 1, "20100010 00000008"+name+"0412000c c0000201 c0000202"+ero+interval+"00000384"+at100), report(1, enabled+at100),
		report(0, enabled+at150), update(2, enabled+at150), report(2, enabled+at150),
		update(3, interval+"00000258"+at150), report(3, enabled+at150),
		"2005000c 0c100008 00000501", "2005000c 0c100008 00000502",
		report(0, enabled+at80), update(4, enabled+at80), report(4, enabled+at80),
		update(5, disabled+at80), report(5, disabled+at80),
	}
	require.Len(t, got, len(want))
	for i := range want {
		assert.Equal(t, pceptest.Hex(t, want[i]), got[i], "message %d", i)
	}
	assert.False(t, pcc.lsp.Enabled() || pce.lsp.Enabled())

	// Enabled again, both ends have forgotten the interval.
	limit := attrs{MaximumBandwidth: bw(pcep.Gbps)}
	pce.update(pce.reserved, &limit)
	assert.Equal(t, params(t, limit), pcc.lsp.Params())
	assert.Equal(t, params(t, limit), pce.lsp.Params())

	// A report that crosses the PCE's notification on the wire is not granted.
	require.True(t, pce.session.EnterOverwhelm(*pce.now, 60))
	pcc.report(0, 90*pcep.Mbps)
	assert.Equal(t, 80*pcep.Mbps, pcc.reserved)
	pce.send(message.AppendOverwhelmed(nil, 60))
	assert.Equal(t, pceptest.Hex(t, "20050014 0c100010 00000501 00020004 0000003c"), got[len(got)-1])
	assert.False(t, pcc.session.MaySend(*pcc.now))

	*pcc.now = pcc.now.Add(time.Minute)
	require.True(t, pcc.session.MaySend(*pcc.now))
	pcc.report(0, 90*pcep.Mbps)
	assert.Equal(t, 90*pcep.Mbps, pcc.reserved)

	// An overwhelmed PCC ignores an update, but can be disabled. No LSPA at all does that too.
	require.True(t, pcc.session.EnterOverwhelm(*pcc.now, 0))
	pcc.receive(pceptest.Hex(t, update(8, interval+"00000258"+at150)))
	assert.Equal(t, 90*pcep.Mbps, pcc.reserved)
	assert.Equal(t, params(t, limit), pcc.lsp.Params())
	pcc.receive(pceptest.Hex(t, update(9, at80)))
	assert.False(t, pcc.lsp.Enabled() || pce.lsp.Enabled())
}
