package wire

import "encoding/binary"

// Pad rounds n up to a multiple of four.
func Pad(n int) int { return (n + 3) &^ 3 }

// TLVHeader returns the first word of a TLV.
func TLVHeader[T ~uint16](typ T, length int) uint32 { return uint32(typ)<<16 | uint32(length) }

// NextTLV returns the header and the padded size of the TLV that b starts
// with. The size is 0 if b does not hold all of it.
func NextTLV(b []byte) (header uint32, size int) {
	if len(b) < HeaderLen {
		return 0, 0
	}
	header = U32(b)
	if size = HeaderLen + Pad(int(header&MaxLen)); size > len(b) {
		return header, 0
	}
	return header, size
}

// TLVEnd returns where the padded TLV at b[at:] ends, which is beyond b if that does not hold all of it.
func TLVEnd(b []byte, at int) int {
	if at+HeaderLen > len(b) {
		return at + HeaderLen
	}
	return at + HeaderLen + Pad(int(b[at+2])<<8|int(b[at+3]))
}

// TLVOverrun reports that the TLV at the start of b, offset bytes into its
// parent, does not end within b.
func TLVOverrun(parent string, offset int, b []byte) error {
	if len(b) < HeaderLen {
		return Malformed(parent, offset, "%d bytes are left, too few for a TLV header", len(b))
	}
	return Malformed(parent, offset, "TLV of type %d has length %d, but %d bytes are left", U16(b), U16(b[2:]), len(b)-HeaderLen)
}

// TLVValue checks that src is exactly one padded TLV of type typ, and returns its value.
func TLVValue[T ~uint16](name string, src []byte, typ T) ([]byte, error) {
	if len(src) >= HeaderLen {
		header := binary.BigEndian.Uint32(src)
		if length := int(header & MaxLen); T(header>>16) == typ && HeaderLen+Pad(length) == len(src) {
			return src[HeaderLen : HeaderLen+length], nil
		}
	}
	return nil, badTLV(name, src, uint16(typ))
}

// badTLV explains why src is not exactly one padded TLV of type typ.
func badTLV(name string, src []byte, typ uint16) error {
	if err := CheckTLV(name, src); err != nil {
		return err
	}
	return Malformed(name, 0, "type %d, want %d", U16(src), typ)
}

// FixedTLVValue is TLVValue for a value of one length.
func FixedTLVValue[T ~uint16](name string, src []byte, typ T, length int) ([]byte, error) {
	value, err := TLVValue(name, src, typ)
	if err == nil && len(value) != length {
		return nil, Malformed(name, 0, "length %d, want %d", len(value), length)
	}
	return value, err
}

// CheckTLV checks that src is exactly one padded TLV.
func CheckTLV(name string, src []byte) error {
	if len(src) < HeaderLen {
		return Truncated(name, len(src), HeaderLen)
	}
	return CheckSize(name, len(src), HeaderLen+Pad(int(U16(src[2:]))))
}

// CheckSize compares the bytes at hand with those that a header calls for.
func CheckSize(name string, have, want int) error {
	switch {
	case have < want:
		return Truncated(name, have, want)
	case have > want:
		return Malformed(name, want, "%d more bytes follow its end", have-want)
	}
	return nil
}

// AppendTLV appends a whole TLV.
func AppendTLV(name string, dst []byte, typ uint16, value []byte) ([]byte, error) {
	if len(value) > MaxLen {
		return dst, TooLong(name, len(value))
	}
	return AppendPadding(append(AppendU32(dst, TLVHeader(typ, len(value))), value...), len(value)), nil
}

// BeginTLV appends a header for EndTLV to complete.
func BeginTLV[T ~uint16](dst []byte, typ T) []byte { return AppendU32(dst, TLVHeader(typ, 0)) }

// EndTLV sets the length of the TLV that b adds to dst, and pads it. On an error it returns dst.
func EndTLV(name string, dst, b []byte) ([]byte, error) {
	length := len(b) - len(dst) - HeaderLen
	if length > MaxLen {
		return dst, TooLong(name, length)
	}
	binary.BigEndian.PutUint16(b[len(dst)+2:], uint16(length))
	return AppendPadding(b, length), nil
}

// AppendPadding appends the zeros that follow a value of the given length.
func AppendPadding(dst []byte, length int) []byte {
	for ; length%4 != 0; length++ {
		dst = append(dst, 0)
	}
	return dst
}

// TooLong reports an element that overflows its length field.
func TooLong(name string, length int) error {
	return Unencodable(name, "%d bytes are more than the %d that a length field can hold", length, MaxLen)
}

// KeepTLV appends a copy of rest[:size] to list, in a buffer left by an earlier
// decode if there is one. A full list grows once, by the TLVs in rest.
func KeepTLV[S ~[]E, E ~[]byte](list *S, rest []byte, size int) {
	n := len(*list)
	if n == cap(*list) {
		count := 0
		for b, n := rest, size; n != 0; _, n = NextTLV(b) {
			b = b[n:]
			count++
		}
		*list = Grow(*list, count)
	}
	*list = (*list)[:n+1]
	Assign(&(*list)[n], rest[:size])
}
