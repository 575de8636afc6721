package object_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestNotification(t *testing.T) {
	o := object.Notification{P: true, Flags: 0x81, Code: object.NotifyOverwhelmed, Duration: pcep.Some[tlv.OverloadedDuration](300)}
	checkObject(t, o, "0c120010 00 81 05 01 00020004 0000012c", 8)
	checkTLVs(t, object.Notification{}, "0c10", "00000000", "00020004 00000000")
	pceptest.Decodes(t, o, "0c100008 ff000502", object.Notification{Code: object.NotifyOverwhelmCleared})
}

func TestNotificationCode(t *testing.T) {
	code := object.NotifyOverwhelmCleared
	assert.Equal(t, "5/2 (Auto-Bandwidth Overwhelm State: Clearing Auto-Bandwidth Overwhelm State)", code.LogValue().String())
	for _, bad := range []string{`{"type":256}`, `{"typo":1}`, `1282`} {
		assert.Error(t, json.Unmarshal([]byte(bad), &code), bad)
	}
	text, err := json.Marshal(code)
	require.NoError(t, err)
	assert.JSONEq(t, `{"type":5,"value":2}`, string(text))
}

func TestNotificationStaysOnTheStack(t *testing.T) {
	onStack(t, func() bool {
		var buf [16]byte
		var o object.Notification
		b, _ := (&object.Notification{Code: object.NotifyOverwhelmed, Duration: pcep.Some[tlv.OverloadedDuration](60)}).AppendBinary(buf[:0])
		return o.UnmarshalBinary(b) == nil && o.Validate() == nil && o.Duration.Value == 60
	})
}
