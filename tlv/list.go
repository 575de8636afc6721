package tlv

import "encoding"

// List holds the TLVs that an object has no field for, in wire order: unknown
// and rare ones, repeats, and known ones of an unexpected length.
type List []Raw

// Find returns the first TLV of type t.
func (l List) Find(t Type) (Raw, bool) {
	for _, r := range l {
		if r.Type() == t {
			return r, true
		}
	}
	return nil, false
}

// Add encodes a TLV, of this package or your own, into new memory and appends it.
func (l *List) Add(v encoding.BinaryAppender) error {
	b, err := v.AppendBinary(nil)
	if err != nil {
		return err
	}
	if !Raw(b).framed() {
		return Raw(b).unframed()
	}
	*l = append(*l, b)
	return nil
}
