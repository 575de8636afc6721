package message

import (
	"encoding"
	"iter"
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Extras holds the objects that an entry, such as a [Report], has no field for: unknown and
// rare ones, repeats, and known ones that are too long. An LSP may be in associations of
// several types, so look at them all. Package srpolicy reads the association of an SR Policy
// for you.
//
//	for raw := range report.Extra.All(object.ClassAssociation) {
//		var a object.Association
//		if a.UnmarshalBinary(raw) == nil && a.Type == tlv.AssociationDisjoint {
//			groups = append(groups, a.ID)
//		}
//	}
//
// The list owns the memory of its objects, and reuses it. After you remove an object, with
// Remove, Replace or l = l[:0], the next AddFunc, Replace or decode may write over its bytes.
// So copy an object that you want to keep. A list that is copied by assignment shares that
// memory and sees those changes. The Clone of a message or an entry does not.
type Extras []Extra

// Extra is an object that its entry has no field for, together with its place among the objects
// that are in fields. Extras that follow the same field are sent in the order in which they are
// in the [Extras].
//
// Several values of After can mean the same place. Decoding gives FieldUsual for an
// ASSOCIATION, VENDOR-INFORMATION, XRO, CLASSTYPE or PATH-KEY object that is where the RFCs put
// it. For any other, it gives the nearest field that is present.
type Extra struct {
	Object object.Raw `json:"object,omitzero"`
	// After is the field that the object follows, or would if that were present.
	After Field `json:"after,omitzero"`
	// Index says which object it follows, if the field is a list.
	Index uint16 `json:"index,omitzero"`
}

// Find returns the first object of class c. An entry may have ASSOCIATION objects of several
// types and VENDOR-INFORMATION objects of several enterprises, so use [Extras.All] for those.
func (l Extras) Find(c object.Class) (object.Raw, bool) {
	for r := range l.All(c) {
		return r, true
	}
	return nil, false
}

// All iterates over the objects of class c.
func (l Extras) All(c object.Class) iter.Seq[object.Raw] {
	return func(yield func(object.Raw) bool) {
		for i := range l {
			if r := l[i].Object; r.Class() == c && !yield(r) {
				return
			}
		}
	}
}

// Add encodes an object, of package object or your own, into new memory and
// appends it, to be sent in the usual place for its class.
func (l *Extras) Add(v encoding.BinaryAppender) error { return l.add(v.AppendBinary(nil)) }

// AddFunc encodes an object and appends it, to be sent in the usual place for its class. It
// reuses the memory of an object that you removed from the list, so it does not allocate when
// you empty a list and fill it alike again. It takes the object's AppendBinary method, because
// an interface would move the object to the heap:
//
//	err := update.Extra.AddFunc(group.AppendBinary)
func (l *Extras) AddFunc(appendBinary func([]byte) ([]byte, error)) error {
	return l.add(appendBinary(wire.Spare(*l, func(x Extra) []byte { return x.Object })))
}

func (l *Extras) add(b []byte, err error) error {
	if err != nil {
		return err
	}
	if len(b) == 0 || wire.NextObject(b) != len(b) {
		return wire.Unencodable("Object", "its %d bytes are not exactly one object", len(b))
	}
	*l = append(*l, Extra{Object: b})
	return nil
}

// Replace encodes an object with its AppendBinary method, and puts it in the place of all the
// objects of its class, or appends it if there is none. An ASSOCIATION replaces only those of
// its association type, and a VENDOR-INFORMATION only those of its enterprise. Replace reuses
// memory as [Extras.AddFunc] does. On an error the list stays as it was.
func (l *Extras) Replace(appendBinary func([]byte) ([]byte, error)) error {
	if err := l.AddFunc(appendBinary); err != nil {
		return err
	}
	list := *l
	added := &list[len(list)-1]
	class, kind := added.Object.Class(), subclass(added.Object)
	superseded := func(x Extra) bool { return x.Object.Class() == class && subclass(x.Object) == kind }
	first := list[slices.IndexFunc(list, superseded)]
	added.After, added.Index = first.After, first.Index
	*l = wire.Supersede(list, superseded)
	return nil
}

// subclass returns an association's type (RFC 8697 section 6.1) or a vendor's enterprise
// number (RFC 7470 section 4). It is absent for other objects, and for those too short to have it.
func subclass(r object.Raw) pcep.Optional[uint32] {
	switch {
	case r.Class() == object.ClassAssociation && len(r) >= wire.AssociationSource:
		_, typ, _ := wire.AssociationHead(r)
		return pcep.Some(uint32(typ))
	case r.Class() == object.ClassVendorInformation && len(r.Body()) >= 4:
		return pcep.Some(wire.U32(r.Body()))
	}
	return pcep.Optional[uint32]{}
}

// Remove takes out every object of class c. To choose among them, use slices.DeleteFunc.
func (l *Extras) Remove(c object.Class) {
	*l = wire.Remove(*l, func(x Extra) bool { return x.Object.Class() == c })
}
