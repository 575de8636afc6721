package message

import (
	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// The rules here are about the P flag, with which a sender demands that an object be honoured.

// Support is a set of the optional kinds of request that a PCE computes. Pass it to
// [Request.ValidateFor]. Plain Validate refuses the objects of these options if they have P
// set, because a PCE that does not look for them would ignore a constraint without knowing.
type Support uint8

// What a PCE may support.
const (
	SupportP2MP              Support = 1 << iota // RFC 8306: END-POINTS with leaves, SERO, SRRO and BNC, if the RP has the P2MP flag
	SupportGlobalConstraints                     // RFC 5557: GLOBAL-CONSTRAINTS, in a SyncGroup
	SupportMultipath                             // RFC 10066: PATH-ATTRIB
)

// supportFor returns what it takes to honour obj, if it is the Known object of an option.
func supportFor(obj object.Raw) Support {
	switch obj.Class() {
	case object.ClassEndPoints, object.ClassUnreachDestination, object.ClassSERO, object.ClassSRRO, object.ClassBNC, object.ClassS2LS:
		return SupportP2MP
	case object.ClassGlobalConstraints:
		return SupportGlobalConstraints
	case object.ClassPathAttrib:
		return SupportMultipath
	}
	return 0
}

// isMonitoring reports whether c is a class of RFC 5886, whose P flag is ignored (section 4).
func isMonitoring(c object.Class) bool {
	return c == object.ClassMonitoring || c == object.ClassPCCIDReq || c == object.ClassPCEID || c == object.ClassProcTime || c == object.ClassOverload
}

// understood reports whether every program that uses this package is taken to
// honour obj. A new codec does not change that: a PCE written before it would
// ignore a constraint without knowing.
func understood(obj object.Raw) bool {
	return obj.Known() && (fieldOf(obj) != noField || hasUsualPlace(obj.Class()))
}

// heedsPFlag reports whether the P flag binds the checker. It binds a receiver, except
// of a reply (RFC 5440 sections 7.2 and 7.15). In a stateful message it is ignored, unless the
// Opens agree on RELAX (RFC 9753 section 3.1), which is for an Agreement to check.
func (c *checker) heedsPFlag() bool {
	return !c.messageType.stateful() && c.messageType != TypePCRep && !c.sending()
}

// checkPFlag refuses an object with P set that the receiver would not honour.
func (c *checker) checkPFlag(obj object.Raw) error {
	if obj.Header().P && !c.honours(obj) {
		return unknownObject(obj.Header())
	}
	return nil
}

// honours reports whether the receiver takes obj into account in this entry.
func (c *checker) honours(obj object.Raw) bool {
	return understood(obj) || obj.Known() && (c.supports&supportFor(obj) != 0 || isMonitoring(obj.Class()))
}

// unknownObject refuses an object that must be processed but is not understood (RFC 5440 section 7.2).
func unknownObject(h object.Header) error {
	code, types := pcep.CodeUnknownObjectType, iana.ObjectTypes[h.Class]
	switch {
	case types == 0:
		code = pcep.CodeUnknownClass
	case h.Type == 0 || h.Type > types:
	case understood(object.Raw{byte(h.Class), 1 << 4, 0, wire.HeaderLen}):
		code = pcep.CodeUnsupportedObjectType
	default:
		code = pcep.CodeUnsupportedClass
	}
	return wire.Invalid(code, "Object", "object %v of type %d has P set, but is not supported", h.Class, h.Type)
}
