package wire

import (
	"encoding/binary"

	"github.com/pcepwire/pcepwire/internal/iana"
)

// The flags in the second byte of an object header (RFC 5440 section 7.2).
const (
	FlagP = 0x02
	FlagI = 0x01
)

// ObjectHeader returns the first word of an object.
func ObjectHeader[C ~uint8](class C, typ uint8, p, i bool, length uint32) uint32 {
	return uint32(class)<<24 | uint32(typ)<<20 | Bit(p, FlagP<<16) | Bit(i, FlagI<<16) | length
}

// NextObject returns the size of the object that b starts with, or 0 if its
// length is impossible or b does not hold all of it.
func NextObject(b []byte) int {
	if len(b) < HeaderLen {
		return 0
	}
	size := int(binary.BigEndian.Uint16(b[2:]))
	if size > len(b) || size%4 != 0 {
		return 0
	}
	return size
}

// ObjectOverrun explains why NextObject refused b, which is offset bytes into parent.
func ObjectOverrun(parent string, offset int, b []byte) error {
	if len(b) < HeaderLen {
		return Malformed(parent, offset, "%d bytes are left, too few for an object header", len(b))
	}
	class, size := iana.Classes.Enum(uint32(b[0])), int(U16(b[2:]))
	if size == 0 || size%4 != 0 {
		return Malformed(parent, offset, "object %s has length %d, not a positive multiple of 4", class, size)
	}
	return Malformed(parent, offset, "object %s has length %d, but %d bytes are left", class, size, len(b))
}

// IsObject reports whether src, which is at least a header long, is exactly one
// object of the given class and type.
func IsObject[C ~uint8](src []byte, class C, typ uint8) bool {
	return len(src)&^(MaxLen-3) == 0 && binary.BigEndian.Uint32(src)&^(0xf<<16) == uint32(class)<<24|uint32(typ)<<20|uint32(len(src))
}

// CheckObject checks that src is exactly one object.
func CheckObject(name string, src []byte) error {
	if len(src) < HeaderLen {
		return Truncated(name, len(src), HeaderLen)
	}
	size := int(U16(src[2:]))
	if size == 0 || size%4 != 0 {
		return ObjectOverrun(name, 0, src)
	}
	return CheckSize(name, len(src), size)
}

// BadObject explains why src is not one object of the given class and type
// whose fixed part, header included, has size bytes.
func BadObject[C ~uint8](name string, src []byte, class C, typ uint8, size int) error {
	if err := CheckObject(name, src); err != nil {
		return err
	}
	switch {
	case !IsObject(src, class, typ):
		return Malformed(name, 0, "class %d type %d, want class %d type %d", src[0], src[1]>>4, uint8(class), typ)
	case len(src) < size:
		return Malformed(name, 0, "length %d is too short for its fixed part of %d", len(src), size)
	}
	return Malformed(name, 0, "length %d, want %d", len(src), size)
}

// End sets the length of the object or message that b adds to dst. On an error it returns dst.
func End(name string, dst, b []byte) ([]byte, error) {
	if len(b)-len(dst) > MaxLen {
		return dst, TooLong(name, len(b)-len(dst))
	}
	return SetLength(b, len(dst)), nil
}

// SetLength is End for b[start:], which is known to be short enough.
func SetLength(b []byte, start int) []byte {
	binary.BigEndian.PutUint16(b[start+2:start+4:start+4], uint16(len(b)-start))
	return b
}

// The layout of an ASSOCIATION (RFC 8697 section 6.1), which other packages read in place too.
const (
	AssociationSource  = 12 // the offset of the source
	IPv4AssociationLen = AssociationSource + 4
	IPv6AssociationLen = AssociationSource + 16
)

// AssociationLen returns the length of the fixed part of an ASSOCIATION of type 1 or 2.
func AssociationLen(typ uint8) int {
	if typ == 2 {
		return IPv6AssociationLen
	}
	return IPv4AssociationLen
}

// AssociationHead returns the flags, the association type and the ID of an ASSOCIATION
// that has at least AssociationSource bytes.
func AssociationHead(obj []byte) (flags, typ, id uint16) {
	head := U64(obj[4:AssociationSource])
	return uint16(head >> 32), uint16(head >> 16), uint16(head)
}
