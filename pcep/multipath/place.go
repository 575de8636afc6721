package multipath

import (
	"math"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// The functions here move a draft that has passed its checks into the entry.

// notInExtra is the After of a draft's object that has gone into a field.
const notInExtra = message.FieldUsual

// place moves the objects of a draft that have a field into it, and gives each of the
// others its place in Extra. It returns how many come after the first route of their kind.
// Decoding cannot fail here, since the objects have just been encoded.
func (v *view) place(objects message.Extras) (further int) {
	if v.response != nil {
		v.placeInResponse(objects)
		return 0
	}
	v.emptyFields()
	after := message.FieldStart // the last field that has been filled
	for i := range objects {
		x := &objects[i]
		switch class := x.Object.Class(); {
		case class == object.ClassERO && !v.ero.Present:
			v.ero.Present = v.ero.Value.UnmarshalBinary(x.Object) == nil
			after = message.FieldERO
			leadWithAttrib(objects[:i], v.aheadOfERO)
		case class == object.ClassRRO && !v.rro.Present:
			v.rro.Present = v.rro.Value.UnmarshalBinary(x.Object) == nil
			after = message.FieldRRO
			leadWithAttrib(objects[:i], v.aheadOfRRO)
		case class == object.ClassBandwidth && !v.request.ExistingBandwidth.Present:
			v.request.ExistingBandwidth.Present = v.request.ExistingBandwidth.Value.UnmarshalBinary(x.Object) == nil
			after = message.FieldExistingBandwidth
		default:
			x.After = after
		}
	}
	if v.needsERO {
		v.ero.Present = true
	}
	for _, x := range objects {
		if x.After != notInExtra && !leads(x) {
			further++
		}
	}
	return further
}

func (v *view) emptyFields() {
	if v.ero != nil {
		v.ero.Present, v.ero.Value.Hops = false, v.ero.Value.Hops[:0]
		unshareHops(v.ero.Value.Hops)
	}
	if v.rro != nil {
		v.rro.Present, v.rro.Value.Hops = false, v.rro.Value.Hops[:0]
		if v.ero != nil && wire.SameArray(v.ero.Value.Hops, v.rro.Value.Hops) {
			v.rro.Value.Hops = nil
		}
		unshareHops(v.rro.Value.Hops)
	}
	if v.request != nil {
		v.request.ExistingBandwidth = pcep.Optional[object.Bandwidth]{}
	}
}

// afterAll is the Index of an Extra that follows all the objects of its field.
const afterAll = math.MaxUint16

// leadWithAttrib places the last of objects after a field, if it is the PATH-ATTRIB of a route in a field.
func leadWithAttrib(objects message.Extras, after message.Field) {
	if last := len(objects) - 1; last >= 0 && objects[last].Object.Class() == object.ClassPathAttrib {
		objects[last].After, objects[last].Index = after, afterAll
	}
}

// leads reports whether leadWithAttrib has placed x.
func leads(x message.Extra) bool { return x.Index == afterAll }

// placeInResponse gives each ERO a Path of the response. The PATH-ATTRIB of an ERO
// ends the Path before it, or for the first ERO, the response's own Extra.
func (v *view) placeInResponse(objects message.Extras) {
	count := 0
	for _, x := range objects {
		if x.Object.Class() == object.ClassERO {
			count++
		}
	}
	old := len(v.response.Paths)
	paths := wire.Resize(v.response.Paths, count)
	unsharePaths(paths)
	next := 0
	for i, x := range objects {
		switch {
		case x.Object.Class() == object.ClassERO:
			path := &paths[next]
			if next >= old {
				path.Attributes, path.Extra = message.Attributes{}, path.Extra[:0]
			}
			path.Extra = wire.Remove(path.Extra, func(x message.Extra) bool { return v.isOfPaths(x.Object) })
			_ = path.ERO.UnmarshalBinary(x.Object)
			next++
		case next == 0:
			leadWithAttrib(objects[:i+1], v.aheadOfERO)
		default:
			_ = paths[next-1].Extra.AddFunc(x.Object.AppendBinary)
		}
	}
	v.response.Paths = paths
}

// replaceExtra makes the entry's Extra, in slots, of the objects that stay and of the placed
// draft. Objects in one place are sent in the order of the list. So the further routes
// come first, to adjoin the route in a field, and the leading PATH-ATTRIBs come last.
//
// It copies the draft and only swaps slots, so each buffer meets the same use the next time.
func (v *view) replaceExtra(slots, objects message.Extras, further int) {
	others := len(wire.Remove(slots[:len(*v.extra)], func(x message.Extra) bool { return v.isOfPaths(x.Object) }))
	for i := others - 1; i >= 0; i-- {
		slots[i], slots[further+i] = slots[further+i], slots[i]
	}
	front, end := 0, further+others
	for _, x := range objects {
		switch {
		case x.After == notInExtra:
		case leads(x):
			copyExtra(&slots[end], x)
			end++
		default:
			copyExtra(&slots[front], x)
			front++
		}
	}
	*v.extra = slots[:end]
}

func copyExtra(dst *message.Extra, src message.Extra) {
	dst.After, dst.Index = src.After, src.Index
	wire.Assign(&dst.Object, src.Object)
}
