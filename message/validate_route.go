package message

import (
	"cmp"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// routes checks each route of an entry, and then the rules for several paths.
func (c *checker) routes(g *grammar, f *fields) {
	if f.response != nil || f.extra.mayHaveRoutes() {
		c.walkRoutes(g, f)
		return
	}
	// Most entries have only these two, and a walk would add a third to their cost.
	if f.ero != nil && f.ero.Present && len(f.ero.Value.Hops) > 0 {
		c.field(FieldERO, c.routeInField(object.ClassERO, &f.ero.Value))
	}
	if f.rro != nil && f.rro.Present && len(f.rro.Value.Hops) > 0 {
		c.field(FieldRRO, c.routeInField(object.ClassRRO, (*object.ERO)(&f.rro.Value)))
	}
}

func (c *checker) walkRoutes(g *grammar, f *fields) {
	var anyAttrib, anyFurther bool
	for r := range f.routes(g) {
		if c.rule(c.route(f, r)); c.err != nil {
			return
		}
		anyAttrib = anyAttrib || r.hasAttrib()
		anyFurther = anyFurther || !r.inField()
	}
	// A receiver lets further routes pass without a PATH-ATTRIB, as it does any repeat.
	if anyAttrib || anyFurther && c.sending {
		c.rule(c.multipath(g, f))
	}
}

// route checks one route and its PATH-ATTRIB.
func (c *checker) route(f *fields, r routeRef) error {
	if r.hasAttrib() {
		attrib := f.objectAt(r.attrib)
		if err := cmp.Or(c.processingRule(attrib), attrib.Validate()); err != nil {
			return wire.At(err, r.attrib.element(), 0)
		}
	}
	if r.isMissing() {
		return f.missingRoute(r)
	}
	var err error
	switch _, hasHops := f.firstHop(r); {
	case !r.inField():
		err = c.routeInExtra(f, r)
	case hasHops:
		err = c.routeInField(r.class, f.routeInField(r))
	}
	if err != nil {
		return wire.At(err, r.element(), 0)
	}
	return nil
}

// routeInField checks an ERO or an RRO that has hops.
func (c *checker) routeInField(class object.Class, route *object.ERO) (err error) {
	if class == object.ClassRRO {
		err = (*object.RRO)(route).Validate()
	} else {
		err = route.Validate()
	}
	first := route.Hops[0].Type
	if err == nil {
		err = c.kindOfHops(first)
	}
	if err == nil && c.sending && class == object.ClassERO && first != object.HopSR && first != object.HopSRv6 {
		err = refuseEmptyEXRS(summaryOfHops(route.Hops))
	}
	return err
}

func (c *checker) routeInExtra(f *fields, r routeRef) error {
	err := f.objectAt(r.at).Validate()
	if first, hasHops := f.firstHop(r); err == nil && hasHops {
		err = c.kindOfHops(first)
	}
	if err == nil && c.sending && r.isExplicit() {
		err = refuseEmptyEXRS(f.summary(r))
	}
	return err
}

// kindOfHops holds a valid route, whose first hop is of this type, to the entry's path
// setup type. A receiver has an error only for SRv6 hops (RFC 9603 section 5.2.1).
func (c *checker) kindOfHops(first object.HopType) error {
	switch {
	case first == object.HopSRv6 && c.setup != tlv.PathSetupSRv6:
		return wire.Invalid(pcep.CodeSRv6NotOffered, "Route", "has SRv6 hops, but PathSetupType is %v", c.setup)
	case c.sending && !suitsSetupType(first, c.setup):
		return wire.Invalid(pcep.CodeMismatchedSetupType, "Route", "has %v hops, but the SRP's PathSetupType is %v", first, c.setup)
	}
	return nil
}

// suitsSetupType reports whether a sender may use hops of type t with the path setup type
// (RFC 8664 sections 4.2 and 4.3). A hop of an unknown type may be a pre-standard segment.
func suitsSetupType(t object.HopType, setup tlv.PathSetupType) bool {
	switch t {
	case object.HopSR:
		return setup == tlv.PathSetupSR
	case object.HopSRv6:
		return setup == tlv.PathSetupSRv6
	case object.HopIPv4, object.HopIPv6, object.HopLabel, object.HopUnnumbered, object.HopAS, object.HopPathKeyIPv4, object.HopPathKeyIPv6:
		return setup != tlv.PathSetupSR && setup != tlv.PathSetupSRv6
	}
	return true
}

// refuseEmptyEXRS applies RFC 5521 section 2.2.1: an EXRS that excludes nothing is not sent.
func refuseEmptyEXRS(hops hopSummary) error {
	if hops.emptyEXRS == none {
		return nil
	}
	return refuse(wire.Index("Route.Hops", hops.emptyEXRS), "is an empty EXRS")
}
