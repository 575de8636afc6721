package tlv

// Color is the COLOR TLV (RFC 9863 section 3.2). It is in the Extra of an LSP
// object, and may be zero. If the LSP has an SR Policy association, the colour
// of its [SRPolicyID] counts and this TLV is to be ignored.
//
// In the Extra of a PATH-ATTRIB object, it names the SR Policy that stands for
// one path of a composite candidate path (RFC 10066 section 3.5).
type Color uint32

// AppendBinary appends the TLV.
func (c Color) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeColor, uint32(c))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (c Color) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (c *Color) UnmarshalBinary(src []byte) error {
	return unmarshalWord("Color", src, TypeColor, c)
}
