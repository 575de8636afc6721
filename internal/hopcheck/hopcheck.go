// Package hopcheck has the rule about hops that the builders and package multipath both apply to a sender.
package hopcheck

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Suits reports whether a sender may use hops of type t with the path setup type (RFC 8664
// sections 4.2 and 4.3). A hop of an unknown type may be a pre-standard segment.
func Suits(t object.HopType, setup tlv.PathSetupType) bool {
	switch t {
	case object.HopSR:
		return setup == tlv.PathSetupSR
	case object.HopSRv6:
		return setup == tlv.PathSetupSRv6
	case object.HopIPv4, object.HopIPv6, object.HopLabel, object.HopUnnumbered, object.HopAS, object.HopPathKeyIPv4, object.HopPathKeyIPv6:
		return setup != tlv.PathSetupSR && setup != tlv.PathSetupSRv6
	}
	return true
}

// Mismatch returns the error for a route whose hops do not suit the path setup type.
func Mismatch(element string, t object.HopType, setup tlv.PathSetupType) error {
	return wire.Invalid(pcep.CodeMismatchedSetupType, element, "has %v hops, but the entry's PathSetupType is %v", t, setup)
}
