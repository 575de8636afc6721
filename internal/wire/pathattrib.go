package wire

// The layout of a PATH-ATTRIB (RFC 10066 section 3.1), which packages message and
// multipath read in place too.
const (
	PathAttribLen  = 12 // without TLVs
	PathStatusMask = 0x7
)

// PathAttribHead returns the fixed fields of a PATH-ATTRIB that has at least PathAttribLen bytes.
func PathAttribHead(obj []byte) (flags uint32, status uint8, id uint32) {
	word := U32(obj[4:])
	return word &^ PathStatusMask, uint8(word & PathStatusMask), U32(obj[8:])
}
