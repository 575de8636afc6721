package object

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// PathKey is the PATH-KEY object, which asks a PCE to expand a confidential segment (RFC 5520
// section 3.2.2). It is in the Extra list of a message.Request whose RP has [RPPathKey]. The
// first [PathKeyHop] counts, and the other hops are ignored.
type PathKey ERO

// AppendBinary appends the object.
func (o *PathKey) AppendBinary(dst []byte) ([]byte, error) {
	return (*ERO)(o).appendAs(ClassPathKey, dst)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (o *PathKey) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary decodes the object.
func (o *PathKey) UnmarshalBinary(src []byte) error {
	return (*ERO)(o).decodeAs(ClassPathKey, src)
}

// Validate checks that there is a path key, and that the first has the right length.
func (o *PathKey) Validate() error {
	for i := range o.Hops {
		if h := &o.Hops[i]; isPathKey(h.Type) {
			if len(h.Raw) > 0 {
				return wire.AtIndex(validatePathKey(h.Raw), "PathKey.Hops", i, 0)
			}
			return nil
		}
	}
	return noPathKey()
}

// String describes the value on one line, leaving out what is absent.
func (o *PathKey) String() string { return describe.String(o) }

// LogValue gives slog a group of the fields that are present.
func (o *PathKey) LogValue() slog.Value { return describe.Value(o) }

// validateRawPathKey is PathKey.Validate for an object that was kept raw.
func validateRawPathKey(r Raw) error {
	i, found := 0, false
	for raw, err := range r.Hops() {
		if err != nil {
			return brokenFraming(err)
		}
		if !found && isPathKey(raw.Type()) {
			if err := validatePathKey(raw); err != nil {
				return wire.AtIndex(err, "Object.Hops", i, 0)
			}
			found = true
		}
		i++
	}
	if !found {
		return noPathKey()
	}
	return nil
}

func isPathKey(t HopType) bool { return t == HopPathKeyIPv4 || t == HopPathKeyIPv6 }

func validatePathKey(raw RawHop) error {
	if length := int(rsvpLayouts[raw.Type()].length); len(raw) != length {
		return malformedHop("length %d, want %d", len(raw), length)
	}
	return nil
}

func noPathKey() error {
	return wire.Invalid(pcep.CodeMalformedObject, "PathKey.Hops", "has no path key")
}
