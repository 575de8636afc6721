package pcep

import "encoding"

// Element is a pointer to a TLV or an object of any type. The bytes that its methods write and
// read include the header.
type Element interface {
	encoding.BinaryAppender
	encoding.BinaryUnmarshaler
}
