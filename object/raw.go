package object

import (
	"iter"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/tlv"
)

// Raw is one object as it is on the wire, header included (RFC 5440 section 7.2). Pass it to
// the UnmarshalBinary of its type, such as [Association], or append it to forward it. Its
// methods are safe on any bytes.
type Raw []byte

// Header is the common object header without its length.
type Header struct {
	Class Class `json:"class,omitzero"`
	// Type is the Object-Type, from 0 to 15.
	Type uint8 `json:"type"`
	P    bool  `json:"p,omitzero"`
	I    bool  `json:"i,omitzero"`
}

// Append appends an object with the given body, whose length is a multiple of 4.
func Append(dst []byte, h Header, body []byte) ([]byte, error) {
	if h.Type > 15 {
		return dst, wire.TooWide("Object.Type", uint32(h.Type), 4)
	}
	if len(body)%4 != 0 {
		return dst, unaligned("Object.Body", len(body))
	}
	return wire.End("Object.Body", dst, append(wire.AppendU32(dst, wire.ObjectHeader(h.Class, h.Type, h.P, h.I, 0)), body...))
}

func unaligned(element string, length int) error {
	return wire.Unencodable(element, "%d bytes are not a multiple of 4", length)
}

// All iterates over the objects in b, which point into b. Broken framing ends the sequence with
// an error. For a whole message, use message.Objects.
func All(b []byte) iter.Seq2[Raw, error] {
	return func(yield func(Raw, error) bool) {
		for rest := b; len(rest) > 0; {
			size := wire.NextObject(rest)
			if size == 0 {
				yield(nil, wire.ObjectOverrun("Object", len(b)-len(rest), rest))
				return
			}
			if !yield(rest[:size:size], nil) {
				return
			}
			rest = rest[size:]
		}
	}
}

// Header returns the object's header.
func (r Raw) Header() Header {
	if len(r) < wire.HeaderLen {
		return Header{}
	}
	p, i := headerFlags(r)
	return Header{Class: Class(r[0]), Type: r[1] >> 4, P: p, I: i}
}

// Class returns the Object-Class.
func (r Raw) Class() Class {
	if len(r) < wire.HeaderLen {
		return 0
	}
	return Class(r[0])
}

// Type returns the Object-Type.
func (r Raw) Type() uint8 { return r.Header().Type }

// Body returns what follows the header. The result points into r.
func (r Raw) Body() []byte { return r[min(wire.HeaderLen, len(r)):] }

// TLVs iterates over the object's TLVs, which point into r. An object that is not [Raw.Known]
// has none; for one of your own, pass its part of Body to tlv.All.
func (r Raw) TLVs() iter.Seq2[tlv.Raw, error] {
	return func(yield func(tlv.Raw, error) bool) {
		for at := r.start(tailTLVs); at != len(r); {
			end := wire.TLVEnd(r, at)
			if end > len(r) {
				yield(nil, r.overrun(at))
				return
			}
			if !yield(tlv.Raw(r[at:end:end]), nil) {
				return
			}
			at = end
		}
	}
}

// Hops iterates over the subobjects of an ERO, RRO, IRO, XRO, PATH-KEY, SERO, SRRO or BNC
// object, which point into r. Other objects have none.
func (r Raw) Hops() iter.Seq2[RawHop, error] {
	return func(yield func(RawHop, error) bool) {
		for at := r.start(tailHops); at != len(r); {
			size := nextHop(r[min(at, len(r)):])
			if size == 0 {
				yield(nil, r.overrun(at))
				return
			}
			if !yield(RawHop(r[at:at+size:at+size]), nil) {
				return
			}
			at += size
		}
	}
}

// start returns where r's tail begins if it is of kind t, and otherwise len(r).
func (r Raw) start(t tail) int {
	if e := r.element(); e.tail == t {
		return int(e.fixed)
	}
	return len(r)
}

// overrun explains why no TLV or hop can be read at r[at:].
func (r Raw) overrun(at int) error {
	name := r.Class().String()
	switch e := r.element(); {
	case len(r) < int(e.fixed):
		return wire.BadObject(name, r, r.Class(), r.Type(), int(e.fixed))
	case e.tail == tailHops:
		return hopOverrun(name, at, r[at:])
	}
	return wire.TLVOverrun(name, at, r[at:])
}

// AppendBinary appends r, which must be exactly one object.
func (r Raw) AppendBinary(dst []byte) ([]byte, error) {
	if !r.framed() {
		return dst, r.unframed()
	}
	return append(dst, r...), nil
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (r Raw) MarshalBinary() ([]byte, error) { return r.AppendBinary(nil) }

// UnmarshalBinary copies one object of any class.
func (r *Raw) UnmarshalBinary(src []byte) error {
	if err := wire.CheckObject("Object", src); err != nil {
		return wire.Fail(r, err)
	}
	*r = append((*r)[:0], src...)
	return nil
}

func (r Raw) framed() bool { return len(r) > 0 && wire.NextObject(r) == len(r) }

func (r Raw) unframed() error {
	return wire.Unencodable("Object", "its %d bytes are not exactly one object", len(r))
}
