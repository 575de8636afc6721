package tlv

// MultipathWeight is the MULTIPATH-WEIGHT TLV (RFC 10066 section 3.3). It is in the
// Extra of a PATH-ATTRIB object. A path's share of the traffic is its weight over the
// sum of all weights, so a weight of 0 drains it. A path without the TLV has weight 1.
type MultipathWeight uint32

// AppendBinary appends the TLV.
func (w MultipathWeight) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeMultipathWeight, uint32(w))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (w MultipathWeight) MarshalBinary() ([]byte, error) { return w.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (w *MultipathWeight) UnmarshalBinary(src []byte) error {
	return unmarshalWord("MultipathWeight", src, TypeMultipathWeight, w)
}
