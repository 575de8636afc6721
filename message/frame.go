package message

import (
	"encoding/binary"
	"iter"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
)

const (
	version   = 1
	flagsMask = 0x1f
)

// TypeOf returns the Message-Type in the header of an encoded message, or 0 if frame is too
// short to have one.
func TypeOf(frame []byte) Type {
	if len(frame) < 2 {
		return 0
	}
	return Type(frame[1])
}

// Objects iterates over the objects of one whole message, without decoding them. The objects
// point into frame. A bad header or broken framing ends the sequence with an error.
func Objects(frame []byte) iter.Seq2[object.Raw, error] {
	return func(yield func(object.Raw, error) bool) {
		if !isFrame(frame) {
			yield(nil, frameError(frame, TypeOf(frame)))
			return
		}
		for rest := frame[wire.HeaderLen:]; len(rest) > 0; {
			size := wire.NextObject(rest)
			if size == 0 {
				yield(nil, wire.ObjectOverrun(TypeOf(frame).element(), len(frame)-len(rest), rest))
				return
			}
			if !yield(rest[:size:size], nil) {
				return
			}
			rest = rest[size:]
		}
	}
}

// Append appends a message whose body is objects that are already encoded.
func Append(dst []byte, t Type, objects []byte) ([]byte, error) {
	for _, err := range object.All(objects) {
		if err != nil {
			return dst, wire.Unencodable(t.element(), "%s", wire.AsError(err).Reason)
		}
	}
	return endMessage(dst, append(beginMessage(dst, t), objects...), t, 0)
}

// isFrame reports whether b is exactly one message, going by its header (RFC 5440 section 6.1).
func isFrame(b []byte) bool {
	return len(b) >= wire.HeaderLen && b[0]>>5 == version && int(wire.U16(b[2:])) == len(b)
}

// isMessage reports whether b is exactly one message of type t. If it is not, frameError says why.
func isMessage(b []byte, t Type) bool { return isFrame(b) && Type(b[1]) == t }

// headerFlags returns the flags in the header of a message.
func headerFlags(frame []byte) uint8 { return frame[0] & flagsMask }

// frameLength returns the length in a whole header.
func frameLength(header []byte) (int, error) {
	length := int(wire.U16(header[2:]))
	switch {
	case header[0]>>5 != version:
		return 0, wire.BadVersion("Message", 0, header[0]>>5)
	case length < wire.HeaderLen:
		return 0, wire.Malformed(TypeOf(header).element(), 0, "length %d is less than its header", length)
	}
	return length, nil
}

// frameError explains why b is not exactly one message of type t.
func frameError(b []byte, t Type) error {
	if len(b) < wire.HeaderLen {
		return wire.Truncated(t.element(), len(b), wire.HeaderLen)
	}
	length, err := frameLength(b)
	switch {
	case err != nil:
		return err
	case TypeOf(b) != t:
		return wire.Malformed(t.element(), 0, "the message is of type %v", TypeOf(b))
	}
	return wire.CheckSize(t.element(), len(b), length)
}

// beginMessage appends a header for endMessage to complete.
func beginMessage(dst []byte, t Type) []byte { return wire.AppendU32(dst, version<<29|uint32(t)<<16) }

// endMessage sets the flags and the length of the message that b adds to dst.
// On an error it returns dst.
func endMessage(dst, b []byte, t Type, flags uint8) ([]byte, error) {
	added := b[len(dst):]
	switch {
	case flags > flagsMask:
		return dst, wire.TooWide(t.element()+".Flags", uint32(flags), 5)
	case len(added) > wire.MaxLen:
		return dst, wire.TooLong(t.element(), len(added))
	}
	binary.BigEndian.PutUint32(added, version<<29|uint32(flags)<<24|uint32(t)<<16|uint32(len(added)))
	return b, nil
}
