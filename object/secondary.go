package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
)

// SERO is the Secondary Explicit Route Object: the path that a point-to-multipoint LSP should
// take from a branch node, its first hop, to a leaf (RFC 8306 section 3.2). It is in the Extra
// list of a message entry.
type SERO ERO

// AppendBinary appends the object.
func (o *SERO) AppendBinary(dst []byte) ([]byte, error) {
	return (*ERO)(o).appendAs(ClassSERO, dst)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *SERO) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *SERO) UnmarshalBinary(src []byte) error { return (*ERO)(o).decodeAs(ClassSERO, src) }

// Validate checks each hop, and that SR and SRv6 hops are not mixed with others.
func (o *SERO) Validate() error { return validateRoute(ClassSERO, o.Hops) }

// String describes the value on one line, leaving out what is absent.
func (o *SERO) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *SERO) LogValue() slog.Value { return describe.Value(o) }

// SRRO is the Secondary Record Route Object, which records the path that a point-to-multipoint
// LSP takes from a branch node to a leaf (RFC 8306 section 3.2). Its hops are never loose.
type SRRO ERO

// AppendBinary appends the object.
func (o *SRRO) AppendBinary(dst []byte) ([]byte, error) {
	return (*ERO)(o).appendAs(ClassSRRO, dst)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *SRRO) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *SRRO) UnmarshalBinary(src []byte) error { return (*ERO)(o).decodeAs(ClassSRRO, src) }

// Validate checks each hop, and that SR and SRv6 hops are not mixed with others.
func (o *SRRO) Validate() error { return validateRoute(ClassSRRO, o.Hops) }

// String describes the value on one line, leaving out what is absent.
func (o *SRRO) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *SRRO) LogValue() slog.Value { return describe.Value(o) }
