package message

import (
	"iter"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// A routeRef says where an entry keeps one route and its PATH-ATTRIB. It has numbers
// and no pointers, because passing a pointer to a loop's body would move the entry to the heap.
type routeRef struct {
	// class is 0 for the missing route of a PATH-ATTRIB that none follows.
	class      object.Class
	at, attrib location
}

// A location is the place of one object in an entry.
type location struct {
	path  int32 // an index in a response's Paths, or none for the entry itself
	extra int32 // an index in the Extra of that, or none for a field
}

const none = -1

// noAttrib is the location of the PATH-ATTRIB of a route that has none.
var noAttrib = location{path: none, extra: none}

func (r routeRef) isMissing() bool  { return r.class == 0 }
func (r routeRef) inField() bool    { return r.at.extra == none }
func (r routeRef) hasAttrib() bool  { return r.attrib.extra != none }
func (r routeRef) isExplicit() bool { return r.class == object.ClassERO || r.class == object.ClassSERO }

// element returns the route's name in errors.
func (r routeRef) element() string {
	if r.inField() {
		return r.at.owner() + "." + r.class.String()
	}
	return r.at.element()
}

// owner returns the name in errors of the entry, or of the response's Path.
func (l location) owner() string {
	if l.path == none {
		return "Entry"
	}
	return wire.Index("Entry.Paths", int(l.path))
}

// element returns the name in errors of an object in Extra.
func (l location) element() string { return wire.Index(l.owner()+".Extra", int(l.extra)) }

// objectAt returns the object in Extra at l, or nil if l is not in Extra.
func (f *fields) objectAt(l location) object.Raw {
	switch {
	case l.extra == none:
		return nil
	case l.path == none:
		return (*f.extra)[l.extra].Object
	}
	return f.response.Paths[l.path].Extra[l.extra].Object
}

// attribTLVs iterates over the TLVs of the route's PATH-ATTRIB, if it has one. It stops at
// broken framing, which is for the object's Validate to report.
func (f *fields) attribTLVs(r routeRef) iter.Seq[tlv.Raw] {
	return func(yield func(tlv.Raw) bool) {
		for raw, err := range f.objectAt(r.attrib).TLVs() {
			if err != nil || !yield(raw) {
				return
			}
		}
	}
}

// routeInField returns a route that is inField.
func (f *fields) routeInField(r routeRef) *object.ERO {
	switch {
	case r.class == object.ClassRRO:
		return (*object.ERO)(&f.rro.Value)
	case r.at.path == none:
		return &f.ero.Value
	}
	return &f.response.Paths[r.at.path].ERO
}

// routes iterates over the routes of an entry of grammar g, in the order in which they
// are sent. Every rule about hops goes through it, and so holds for each route.
func (f *fields) routes(g *grammar) iter.Seq[routeRef] {
	return func(yield func(routeRef) bool) { f.walkRoutes(g, yield) }
}

func (f *fields) walkRoutes(g *grammar, yield func(routeRef) bool) {
	w := routeWalk{path: none, attrib: noAttrib, tree: f.isTree()}
	more := w.part(g, f, yield)
	if f.response != nil {
		for w.path = 0; more && int(w.path) < len(f.response.Paths); w.path++ {
			more = w.part(pathGrammar, f.response.Paths[w.path].fields(), yield)
		}
	}
	if more && w.attrib != noAttrib {
		yield(routeRef{attrib: w.attrib})
	}
}

// A routeWalk pairs each route with the PATH-ATTRIB ahead of it. In a response, the
// two are in different parts: a Path starts at its ERO.
type routeWalk struct {
	path   int32    // the part that is being walked
	attrib location // the PATH-ATTRIB that waits for its route
	tree   bool     // only a tree has SEROs and SRROs
}

// part walks the entry itself, or one Path of a response. It returns false if yield did.
func (w *routeWalk) part(g *grammar, f *fields, yield func(routeRef) bool) bool {
	if f.extra.mayHaveRoutes() {
		return w.partWithExtra(g, f, yield)
	}
	if f.hasERO() && !yield(w.route(object.ClassERO, none)) {
		return false
	}
	return f.rro == nil || !f.rro.Present || yield(w.route(object.ClassRRO, none))
}

// partWithExtra goes through the fields as encoding does, with the Extras that follow each.
func (w *routeWalk) partWithExtra(g *grammar, f *fields, yield func(routeRef) bool) bool {
	present := f.present()
	for left := present; left != 0; {
		field := g.first(left)
		left &^= field.bit()
		if field == FieldERO && !yield(w.route(object.ClassERO, none)) || field == FieldRRO && !yield(w.route(object.ClassRRO, none)) {
			return false
		}
		for i := range *f.extra {
			x := &(*f.extra)[i]
			if !w.heeds(x.Object) {
				continue
			}
			if host, _ := g.placeOf(x, present); host == field && !w.extra(x.Object.Class(), int32(i), yield) {
				return false
			}
		}
	}
	return true
}

// heeds reports whether obj is a route or a PATH-ATTRIB.
func (w *routeWalk) heeds(obj object.Raw) bool {
	class := obj.Class()
	return isRouteOrAttrib(class) && obj.Known() && (w.tree || class != object.ClassSERO && class != object.ClassSRRO)
}

// routeClasses has a bit for each class of route, and for PATH-ATTRIB.
const routeClasses uint64 = 1<<object.ClassERO | 1<<object.ClassRRO | 1<<object.ClassSERO | 1<<object.ClassSRRO | 1<<object.ClassPathAttrib

// isRouteOrAttrib reports whether c is among the routeClasses.
func isRouteOrAttrib(c object.Class) bool { return c < 64 && routeClasses&(1<<c) != 0 }

// mayHaveRoutes reports whether l has a route or a PATH-ATTRIB, going by classes alone.
func (l Extras) mayHaveRoutes() bool {
	for i := range l {
		if obj := l[i].Object; len(obj) > 0 && isRouteOrAttrib(object.Class(obj[0])) {
			return true
		}
	}
	return false
}

// extra takes the route or the PATH-ATTRIB at index i of Extra. It returns false if yield did.
func (w *routeWalk) extra(class object.Class, i int32, yield func(routeRef) bool) bool {
	if class != object.ClassPathAttrib {
		return yield(w.route(class, i))
	}
	earlier := w.attrib
	w.attrib = location{path: w.path, extra: i}
	return earlier == noAttrib || yield(routeRef{attrib: earlier})
}

// route returns the route at the given index of Extra, with the PATH-ATTRIB that waited for it.
func (w *routeWalk) route(class object.Class, extra int32) routeRef {
	r := routeRef{class: class, at: location{path: w.path, extra: extra}, attrib: w.attrib}
	w.attrib = noAttrib
	return r
}
