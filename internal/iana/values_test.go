package iana_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestValueNames(t *testing.T) {
	checkNames[object.MetricType](t, "metric-object-t-field", whole)
	checkNames[pcep.ObjectiveFunction](t, "of", acronym)
	checkNames[object.CloseReason](t, "close-object-reason-field", whole)
	checkNames[tlv.LSPErrorCode](t, "lsp-error-code-tlv-error-code-field", whole)
}

func TestNotificationNames(t *testing.T) {
	checkPairs(t, "notification-object", func(typ, value uint8) string {
		return (object.NotificationCode(typ)<<8 | object.NotificationCode(value)).String()
	})
}
