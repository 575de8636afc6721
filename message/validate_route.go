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
	var anyAttrib, anyFurther bool
	for r := range f.routes(g) {
		c.rule(c.route(f, r))
		anyAttrib = anyAttrib || r.hasAttrib()
		anyFurther = anyFurther || !r.inField()
	}
	// A receiver lets further routes pass without a PATH-ATTRIB, as it does any repeat.
	if c.err == nil && (anyAttrib || anyFurther && c.sending) {
		c.rule(c.multipath(g, f))
	}
}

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
	if err := c.hops(f, r); err != nil {
		return wire.At(err, r.element(), 0)
	}
	return nil
}

func (c *checker) hops(f *fields, r routeRef) error {
	var err error
	switch {
	case !r.inField():
		err = f.objectAt(r.at).Validate()
	case r.class == object.ClassRRO:
		err = f.rro.Value.Validate()
	default:
		err = f.routeInField(r).Validate()
	}
	first, hasHops := f.firstHop(r)
	switch {
	case err != nil || !hasHops:
		return err
	case first == object.HopSRv6 && c.setup != tlv.PathSetupSRv6: // RFC 9603 section 5.2.1
		return wire.Invalid(pcep.CodeSRv6NotOffered, "Route", "has SRv6 hops, but PathSetupType is %v", c.setup)
	case !c.sending:
		return nil
	case !suitsSetupType(first, c.setup):
		return wire.Invalid(pcep.CodeMismatchedSetupType, "Route", "has %v hops, but the SRP's PathSetupType is %v", first, c.setup)
	case r.isExplicit() && first != object.HopSR && first != object.HopSRv6:
		return refuseEmptyEXRS(f.summary(r))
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
