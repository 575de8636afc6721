package message

import (
	"cmp"

	"github.com/pcepwire/pcepwire/internal/hopcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// checkRoutes checks each route of an entry, and then the rules for several paths.
func (c *checker) checkRoutes(g *grammar, f *fields) {
	if f.response != nil || f.extra.mayHaveRoutes() {
		c.checkEveryRoute(g, f)
		return
	}
	// Most entries have only these two, and a walk would add a third to their cost.
	if f.ero != nil && f.ero.Present {
		c.recordIn(FieldERO, c.checkERO(&f.ero.Value))
	}
	if f.rro != nil && f.rro.Present {
		c.recordIn(FieldRRO, c.checkRRO(&f.rro.Value))
	}
}

// checkEveryRoute is checkRoutes for an entry that may have routes outside its two fields.
func (c *checker) checkEveryRoute(g *grammar, f *fields) {
	var anyAttrib, anyFurther bool
	for r := range f.routes(g) {
		c.record(c.checkRoute(f, r))
		if c.err != nil {
			return
		}
		anyAttrib = anyAttrib || r.hasAttrib()
		anyFurther = anyFurther || !r.inField()
	}
	// A receiver lets further routes pass without a PATH-ATTRIB, as it does any repeat.
	if anyAttrib || anyFurther && c.sending() {
		c.record(c.checkMultipath(g, f))
	}
}

// checkRoute checks one route and its PATH-ATTRIB.
func (c *checker) checkRoute(f *fields, r routeRef) error {
	if r.hasAttrib() {
		if err := c.checkAttrib(f.objectAt(r.attrib)); err != nil {
			return wire.At(err, r.attrib.element(), 0)
		}
	}
	if r.isMissing() {
		return f.missingRoute(r)
	}
	var err error
	switch {
	case f.request != nil && r.class == object.ClassERO: // a request has no use for one
	case !r.inField():
		err = c.checkRouteInExtra(f, r)
	case r.isExplicit():
		err = c.checkERO(f.routeInField(r))
	default:
		err = c.checkRRO(&f.rro.Value)
	}
	if err != nil {
		return wire.At(err, r.element(), 0)
	}
	return nil
}

func (c *checker) checkAttrib(attrib object.Raw) error {
	if c.heedsPFlag() {
		return cmp.Or(c.checkPFlag(attrib), attrib.Validate())
	}
	return attrib.Validate()
}

func (c *checker) checkERO(ero *object.ERO) error {
	if len(ero.Hops) == 0 {
		return nil
	}
	if err := ero.Validate(); err != nil {
		return err
	}
	first := ero.Hops[0].Type
	if err := c.checkKindOfHops(first); err != nil {
		return err
	}
	// A valid route of segments has no other hops, and so no EXRS.
	if c.sending() && first != object.HopSR && first != object.HopSRv6 {
		return refuseEmptyEXRS(firstEmptyEXRS(ero.Hops))
	}
	return nil
}

func (c *checker) checkRRO(rro *object.RRO) error {
	if len(rro.Hops) == 0 {
		return nil
	}
	if err := rro.Validate(); err != nil {
		return err
	}
	return c.checkKindOfHops(rro.Hops[0].Type)
}

// checkRouteInExtra checks a route that is kept as bytes.
func (c *checker) checkRouteInExtra(f *fields, r routeRef) error {
	err := f.objectAt(r.at).Validate()
	if first, hasHops := f.firstHop(r); err == nil && hasHops {
		err = c.checkKindOfHops(first)
	}
	if err == nil && c.sending() && r.isExplicit() {
		err = refuseEmptyEXRS(f.summary(r).emptyEXRS)
	}
	return err
}

// checkKindOfHops holds a valid route, whose first hop is of this type, to the entry's path
// setup type. A receiver has an error only for SRv6 hops (RFC 9603 section 5.2.1).
func (c *checker) checkKindOfHops(first object.HopType) error {
	switch {
	case c.messageType == TypePCReq || c.messageType == TypePCMonReq:
		// A request's routes are the LSP's old ones, which may be of another type.
	case first == object.HopSRv6 && c.setup != tlv.PathSetupSRv6:
		return wire.Invalid(pcep.CodeSRv6NotOffered, "Route", "has SRv6 hops, but PathSetupType is %v", c.setup)
	case c.sending() && !hopcheck.Suits(first, c.setup):
		return hopcheck.Mismatch("Route", first, c.setup)
	}
	return nil
}

// refuseEmptyEXRS applies RFC 5521 section 2.2.1: an EXRS that excludes nothing is not sent.
// It takes the index of such a hop, or none.
func refuseEmptyEXRS(index int) error {
	if index == none {
		return nil
	}
	return refuse(wire.Index("Route.Hops", index), "is an empty EXRS")
}
