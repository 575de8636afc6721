package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// ClassType is the CLASSTYPE object: the Diffserv-aware TE class of a request (RFC 5455 section
// 3.1). It is in the Extra list of the message.Request, and absent for class 0.
type ClassType struct {
	// FlipP clears the P flag, which must be set.
	FlipP bool `json:"flipP,omitzero"`
	I     bool `json:"i,omitzero"`
	// CT is from 1 to 7.
	CT uint8 `json:"ct"`
}

const maxClassType = 7

const classTypeLen = 8

// AppendBinary appends the object.
func (o *ClassType) AppendBinary(dst []byte) ([]byte, error) {
	if o.CT > maxClassType {
		return dst, wire.TooWide("ClassType.CT", uint32(o.CT), 3)
	}
	return wire.AppendWords(dst, wire.ObjectHeader(ClassClassType, 1, !o.FlipP, o.I, classTypeLen), uint32(o.CT)), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *ClassType) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *ClassType) UnmarshalBinary(src []byte) error {
	if len(src) != classTypeLen || !wire.IsObject(src, ClassClassType, 1) {
		return wire.Fail(o, wire.BadObject("ClassType", src, ClassClassType, 1, classTypeLen))
	}
	*o = readClassType(src)
	return nil
}

func validateRawClassType(r Raw) error {
	o := readClassType(r)
	return o.Validate()
}

func readClassType(src []byte) ClassType {
	p, i := headerFlags(src)
	return ClassType{FlipP: !p, I: i, CT: src[7] & maxClassType}
}

// Validate checks the P flag and the range of CT (RFC 5455 section 3.3). Whether
// the class is supported and configured is for the caller to say.
func (o *ClassType) Validate() error {
	switch {
	case o.FlipP:
		return wire.Invalid(pcep.CodeWrongPFlag, "ClassType.FlipP", "the P flag must be set")
	case o.CT == 0 || o.CT > maxClassType:
		return wire.Invalid(pcep.CodeInvalidClassType, "ClassType.CT", "%d is not from 1 to 7", o.CT)
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (o *ClassType) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *ClassType) LogValue() slog.Value { return describe.Value(o) }
