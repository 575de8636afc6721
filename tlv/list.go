package tlv

import (
	"bytes"
	"encoding"
	"iter"

	"github.com/pcepwire/pcepwire/internal/wire"
)

// List holds the TLVs that an object has no field for, in wire order: unknown and rare ones,
// repeats, and known ones of an unexpected length. It is the type of each object's Extra field.
//
// A List owns the memory of its TLVs, and reuses it. After you remove a TLV, with Remove,
// Replace or l = l[:0], the next AddFunc, Replace or decode may write over its bytes. So copy a
// Raw that you want to keep. A List that is copied by assignment shares that memory and sees
// those changes. The Clone methods of package message do not.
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

// All iterates over the TLVs of type t.
func (l List) All(t Type) iter.Seq[Raw] {
	return func(yield func(Raw) bool) {
		for _, r := range l {
			if r.Type() == t && !yield(r) {
				return
			}
		}
	}
}

// Add encodes a TLV, of this package or your own, into new memory and appends it.
func (l *List) Add(v encoding.BinaryAppender) error { return l.add(v.AppendBinary(nil)) }

// AddFunc encodes a TLV and appends it. It reuses the memory of a TLV that you removed from the
// list, so it does not allocate when you empty a list and fill it alike again. It takes the
// TLV's AppendBinary method, because an interface would move the TLV to the heap:
//
//	err := lsp.Extra.AddFunc(tlv.Color(100).AppendBinary)
func (l *List) AddFunc(appendBinary func([]byte) ([]byte, error)) error {
	return l.add(appendBinary(wire.Spare(*l, func(r Raw) []byte { return r })))
}

func (l *List) add(r Raw, err error) error {
	if err != nil {
		return err
	}
	if !r.framed() {
		return r.unframed()
	}
	*l = append(*l, r)
	return nil
}

// Replace encodes a TLV with its AppendBinary method, and puts it in the place of all the TLVs
// of its type, or appends it if there is none. A VENDOR-INFORMATION TLV replaces only those of
// its enterprise. Replace reuses memory as [List.AddFunc] does. On an error the list stays as
// it was.
func (l *List) Replace(appendBinary func([]byte) ([]byte, error)) error {
	if err := l.AddFunc(appendBinary); err != nil {
		return err
	}
	added := (*l)[len(*l)-1]
	*l = wire.Supersede(*l, func(r Raw) bool {
		return r.Type() == added.Type() && bytes.Equal(r.enterprise(), added.enterprise())
	})
	return nil
}

// enterprise returns the enterprise number of a VENDOR-INFORMATION TLV (RFC 7470 section 4), or nil.
func (r Raw) enterprise() []byte {
	if value := r.Value(); r.Type() == TypeVendorInformation && len(value) >= 4 {
		return value[:4]
	}
	return nil
}

// Remove takes out every TLV of type t. To choose among them, use slices.DeleteFunc.
func (l *List) Remove(t Type) {
	*l = wire.Remove(*l, func(r Raw) bool { return r.Type() == t })
}
