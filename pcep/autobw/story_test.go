package autobw_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
)

// TestStory checks every byte of the example's exchange against the RFCs' figures.
func TestStory(t *testing.T) {
	const (
		// The two bytes left open are the SR capability's flags and MSD.
		open = "20010030 0110002c 201e7800 00100004 00000005 00220010 00000001 01000000 001a0004 0000%s 00240004 00000000"
		name = "00110004 676f6c64"

		// Routes of one SR hop without NAI, with label 16001 or 16002.
		first, second = "0710000c 24080009 03e81000", "0710000c 24080009 03e82000"

		priorities = "00000000 00000000 00000000 07070000"
		disabled   = "09100014" + priorities
		enabled    = "09100018" + priorities + "00250000"
		interval   = "09100020" + priorities + "00250008 00020004 00000258"
		all        = "0910003c" + priorities + "00250024 00010004 0000012c 00020004 %08x 00050008 00000005 00000000 00080004 00000000"

		// BANDWIDTH objects of type 1, in Mbit/s.
		at80, at100, at150 = "05100008 4b189680", "05100008 4b3ebc20", "05100008 4b8f0d18"
	)
	entry := func(typ, srpID int, objects string) string {
		objects = fmt.Sprintf("21100014 00000000 %08x 001c0004 00000001", srpID) + objects
		return fmt.Sprintf("20%02x%04x", typ, 4+len(pceptest.Hex(t, objects))) + objects
	}
	report := func(srpID int, attributes string) string {
		return entry(10, srpID, "20100010 00001099"+name+attributes)
	}
	update := func(srpID int, attributes string) string { return entry(11, srpID, "20100008 00001009"+attributes) }

	var got [][]byte
	story(func(_ string, frame []byte) { got = append(got, frame) }, func(string) {})
	want := []string{
		fmt.Sprintf(open, "000a"), fmt.Sprintf(open, "0100"),
		entry(12, 1, "20100010 00000008"+name+"0412000c c0000201 c0000202"+first+fmt.Sprintf(all, 900)+at100),
		report(1, first+fmt.Sprintf(all, 900)+at100),
		report(0, first+enabled+at150), update(2, first+enabled+at150), report(2, first+enabled+at150),
		update(3, first+interval+at150), report(3, first+fmt.Sprintf(all, 600)+at150),
		"2005000c 0c100008 00000501", update(4, second+enabled+at150), report(4, second+enabled+at150),
		"2005000c 0c100008 00000502",
		report(0, second+enabled+at80), update(5, second+enabled+at80), report(5, second+enabled+at80),
		update(6, second+disabled+at80), report(6, second+disabled+at80),
	}
	require.Len(t, got, len(want))
	for i := range want {
		assert.Equal(t, pceptest.Hex(t, want[i]), got[i], "message %d", i)
	}
}

func TestStoryKeepsToWhatItsOpensAgree(t *testing.T) {
	fromPCC, fromPCE := offer(asPCC), offer(asPCE)
	agreed, err := message.Agree(&fromPCC, &fromPCE)
	require.NoError(t, err)
	story(func(_ string, frame []byte) {
		switch m := decode[message.Message](frame).(type) {
		case *message.PCRpt:
			assert.NoError(t, agreed.CheckReport(&m.Reports[0]))
		case *message.PCUpd:
			assert.NoError(t, agreed.CheckUpdate(&m.Updates[0]))
		case *message.PCInitiate:
			assert.NoError(t, agreed.CheckInitiation(&m.Initiations[0]))
		}
	}, func(string) {})
}
