package draft

import (
	"encoding/binary"

	"github.com/pcepwire/pcepwire/object"
)

// maxObjectWords is the longest body of any object here.
const maxObjectWords = 2

// objectBody checks that src is exactly one object, and returns its header and body.
func objectBody(element string, src []byte) (object.Header, []byte, error) {
	if len(src) < headerLen || len(src)%4 != 0 || int(binary.BigEndian.Uint16(src[2:])) != len(src) {
		return object.Header{}, nil, within(element, 0, new(object.Raw).UnmarshalBinary(src))
	}
	return object.Raw(src).Header(), src[headerLen:], nil
}

// measurementBody is objectBody for a class of the caller's, which has a body
// of words[t] words for each type t from 1 up.
func measurementBody(element string, src []byte, words []int) (object.Header, []byte, error) {
	h, body, err := objectBody(element, src)
	switch {
	case err != nil:
	case !ownClass(h.Class):
		err = malformed(element, "class %v is reserved or has a standard meaning", h.Class)
	case h.Type == 0 || int(h.Type) >= len(words):
		err = malformed(element, "type %d, want 1 to %d", h.Type, len(words)-1)
	case len(body) != 4*words[h.Type]:
		err = malformed(element, "length %d, want %d", len(src), headerLen+4*words[h.Type])
	}
	return h, body, err
}

// appendMeasurement is the reverse of measurementBody. It sends as many of body as the type has.
func appendMeasurement(element string, dst []byte, h object.Header, words []int, body ...uint32) ([]byte, error) {
	switch {
	case !ownClass(h.Class):
		return dst, unencodable(element+".Class", "%v is reserved or has a standard meaning: want the class agreed with the peer", h.Class)
	case h.Type == 0 || int(h.Type) >= len(words):
		return dst, unencodable(element+".Type", "%d, want 1 to %d", h.Type, len(words)-1)
	}
	return appendObject(dst, h, body[:words[h.Type]]...)
}

// ownClass reports whether c can have been given to a draft's object. The classes
// of RFC 5440 and RFC 8231 cannot: they make up the report that carries it.
func ownClass(c object.Class) bool {
	return c > object.ClassClose && c != object.ClassLSP && c != object.ClassSRP
}

func appendObject(dst []byte, h object.Header, words ...uint32) ([]byte, error) {
	return object.Append(dst, h, appendWords(make([]byte, 0, 4*maxObjectWords), words))
}
