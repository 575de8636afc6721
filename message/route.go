package message

import (
	"iter"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// A Route is one ERO or RRO of an entry, or one SERO or SRRO of a point-to-multipoint entry. An
// entry, such as a [Report], has its first ERO and its first RRO in fields, and all further
// routes in Extra. Its Routes method yields them all alike. A Route points into its entry.
type Route struct {
	// Class says which of the four objects the route is.
	Class object.Class
	// PathAttrib is the PATH-ATTRIB object that describes the route (RFC 10066), or nil.
	PathAttrib object.Raw

	hops []object.Hop // of a route in a field
	raw  object.Raw   // a route in Extra
}

// Hops returns a copy of the route's hops. It writes them into the memory of reuse,
// which may be nil, as far as that has room. It fails if the hops' lengths do not nest.
func (r Route) Hops(reuse []object.Hop) ([]object.Hop, error) {
	route := object.ERO{Hops: reuse}
	var err error
	switch {
	case r.raw == nil:
		route.Hops = wire.Resize(reuse, len(r.hops))
		for i := range r.hops {
			room := route.Hops[i].Raw[:0]
			route.Hops[i] = r.hops[i]
			route.Hops[i].Raw = room
			wire.Assign(&route.Hops[i].Raw, r.hops[i].Raw)
		}
	case r.Class == object.ClassERO:
		err = route.UnmarshalBinary(r.raw)
	case r.Class == object.ClassRRO:
		err = (*object.RRO)(&route).UnmarshalBinary(r.raw)
	case r.Class == object.ClassSERO:
		err = (*object.SERO)(&route).UnmarshalBinary(r.raw)
	default:
		err = (*object.SRRO)(&route).UnmarshalBinary(r.raw)
	}
	return route.Hops, err
}

// Routes iterates over the report's routes in the order in which they are sent. A
// PATH-ATTRIB object that no route follows ends the sequence with an error.
func (r *Report) Routes() iter.Seq2[Route, error] {
	return func(yield func(Route, error) bool) { r.fields().yieldRoutes(reportGrammar, "Report", yield) }
}

// Routes iterates over the update's routes in the order in which they are sent. A PATH-ATTRIB
// object that no route follows ends the sequence with an error.
func (u *Update) Routes() iter.Seq2[Route, error] {
	return func(yield func(Route, error) bool) { u.fields().yieldRoutes(updateGrammar, "Update", yield) }
}

// Routes iterates over the initiation's routes in the order in which they are sent. A
// PATH-ATTRIB object that no route follows ends the sequence with an error.
func (n *Initiation) Routes() iter.Seq2[Route, error] {
	return func(yield func(Route, error) bool) { n.fields().yieldRoutes(initiationGrammar, "Initiation", yield) }
}

// Routes iterates over the request's routes in the order in which they are sent. A PATH-ATTRIB
// object that no route follows ends the sequence with an error.
func (r *Request) Routes() iter.Seq2[Route, error] {
	return func(yield func(Route, error) bool) { r.fields().yieldRoutes(requestGrammar, "Request", yield) }
}

// Routes iterates over the routes of all the response's Paths in the order in which they are
// sent. A PATH-ATTRIB object that no route follows ends the sequence with an error.
func (r *Response) Routes() iter.Seq2[Route, error] {
	return func(yield func(Route, error) bool) { r.fields().yieldRoutes(responseGrammar, "Response", yield) }
}

func (f *fields) yieldRoutes(g *grammar, entryName string, yield func(Route, error) bool) {
	for r := range f.routes(g) {
		if r.isMissing() {
			yield(Route{}, named(f.missingRoute(r), entryName))
			return
		}
		route := Route{Class: r.class, PathAttrib: f.objectAt(r.attrib), raw: f.objectAt(r.at)}
		if r.inField() {
			route.hops = f.routeInField(r).Hops
		}
		if !yield(route, nil) {
			return
		}
	}
}

// missingRoute returns the error for a PATH-ATTRIB that no route follows (RFC 10066 section 3.1).
func (f *fields) missingRoute(r routeRef) error {
	code := pcep.CodeEROMissing
	if f.request != nil {
		code = pcep.CodeRROMissing
	}
	return wire.Invalid(code, r.attrib.element(), "is a PATH-ATTRIB that no route follows")
}
