package multipath

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Read sets p to the paths of an entry, in the order in which they came. A route without
// a PATH-ATTRIB object is a path of weight 1 without an ID, and an empty route is a path
// without Hops.
//
// An ERO without a PATH-ATTRIB that follows another ERO is only a repeat, and is left out. So
// is such an RRO, unless the entry has a PATH-ATTRIB for some other route. A response without
// any PATH-ATTRIB gives all its EROs, as Alternatives.
//
// The paths share no memory with the entry. Read reuses the slices that p has, and so
// does not allocate once they are warm. Use [Paths.Clone] to keep the result past the next Read.
//
// Read fails, and leaves p empty, for a point-to-multipoint entry and for objects or TLVs
// that it cannot decode. The RFC's other rules are for the entry's Validate and for the
// session's [message.Agreement]. Of a repeated weight, colour or class, the first counts.
func Read[E Entry](p *Paths, entry E) error {
	p.empty()
	v := viewOf(entry)
	hasAttrib := v.hasInExtra(isAttrib)
	r := reader{paths: p, takesBareEROs: v.response != nil && !hasAttrib, takesBareRROs: hasAttrib, err: v.refuseTree()}
	switch e := any(entry).(type) {
	case *message.Report:
		e.Routes()(r.add)
	case *message.Update:
		e.Routes()(r.add)
	case *message.Initiation:
		e.Routes()(r.add)
	case *message.Response:
		e.Routes()(r.add)
		p.Alternatives = len(p.Intended) > 1 && !hasAttrib
	case *message.Request:
		e.Routes()(r.add)
		r.addBandwidths(e)
	}
	if r.err != nil {
		p.empty()
	}
	return r.err
}

// empty leaves p without paths, and keeps its memory.
func (p *Paths) empty() { *p = Paths{Intended: p.Intended[:0], Actual: p.Actual[:0]} }

// A reader turns an entry's routes into paths, up to the first error.
type reader struct {
	paths *Paths
	// These say whether a route without a PATH-ATTRIB is a path even if it is not the first of its class.
	takesBareEROs, takesBareRROs bool
	err                          error
}

// add reads the next route, and reports whether to go on.
func (r *reader) add(route message.Route, err error) bool {
	if r.err == nil {
		r.err = err
	}
	if r.err != nil {
		return false
	}
	list, name, takesBare := &r.paths.Intended, "Paths.Intended", r.takesBareEROs
	if route.Class == object.ClassRRO {
		list, name, takesBare = &r.paths.Actual, "Paths.Actual", r.takesBareRROs
	}
	i := len(*list)
	if i > 0 && route.PathAttrib == nil && !takesBare {
		return true
	}
	if i < cap(*list) {
		*list = (*list)[:i+1] // with the memory that the element still has
	} else {
		*list = append(*list, Path{})
	}
	if err := (*list)[i].read(route); err != nil {
		r.err = wire.AtIndex(err, name, i, 0)
	}
	return r.err == nil
}

func (p *Path) read(route message.Route) (err error) {
	*p = Path{Opposite: p.Opposite[:0], Hops: p.Hops, Extra: p.Extra[:0]}
	if route.PathAttrib != nil {
		if err := p.readAttrib(route.PathAttrib); err != nil {
			return err
		}
	}
	p.Weight = pcep.Some(p.Weight.Or(defaultWeight))
	p.Hops, err = route.Hops(p.Hops)
	return err
}

func (p *Path) readAttrib(attrib object.Raw) error {
	if len(attrib) < wire.PathAttribLen {
		return new(object.PathAttrib).UnmarshalBinary(attrib) // which says what is wrong
	}
	flags, status, id := wire.PathAttribHead(attrib)
	p.Flags = object.PathFlags(flags)
	p.Status = object.LSPStatus(status)
	p.ID = id
	unread := attrib[wire.PathAttribLen:]
	for raw, err := range attrib.TLVs() {
		if err != nil {
			return err
		}
		if !hasField(raw.Type()) {
			wire.KeepTLV(&p.Extra, unread, len(raw))
		} else if err := p.readTLV(raw); err != nil {
			return wire.At(err, "Path."+raw.Type().String(), 0)
		}
		unread = unread[len(raw):]
	}
	return nil
}

func (p *Path) readTLV(raw tlv.Raw) (err error) {
	switch t := raw.Type(); {
	case t == tlv.TypeMultipathOppositePath:
		var opposite tlv.MultipathOppositePath
		err = opposite.UnmarshalBinary(raw)
		p.Opposite = append(p.Opposite, opposite)
	case t == tlv.TypeMultipathWeight && !p.Weight.Present:
		p.Weight.Present = true
		err = (*tlv.MultipathWeight)(&p.Weight.Value).UnmarshalBinary(raw)
	case t == tlv.TypeColor && !p.Color.Present:
		p.Color.Present = true
		err = (*tlv.Color)(&p.Color.Value).UnmarshalBinary(raw)
	case t == tlv.TypeMultipathForwardClass && !p.Class.Present:
		p.Class.Present = true
		err = p.Class.Value.UnmarshalBinary(raw)
	}
	return err
}

// addBandwidths gives each actual path of a request the BANDWIDTH of type 2 that follows
// its RRO (RFC 10066 section 5). The first of those objects is in a field.
func (r *reader) addBandwidths(request *message.Request) {
	if r.err != nil || !request.RRO.Present {
		return
	}
	actual := r.paths.Actual
	latest, aheadOfField := 0, 0 // indexes in actual
	for _, x := range request.Extra {
		var b object.Bandwidth
		switch {
		case x.Object.Class() == object.ClassRRO && x.Object.Known():
			latest = min(latest+1, len(actual)-1) // a repeat has no path of its own
			if x.After == message.FieldRRO {
				aheadOfField = latest
			}
		case isExistingBandwidth(x.Object) && !actual[latest].ExistingBandwidth.Present && b.UnmarshalBinary(x.Object) == nil:
			actual[latest].ExistingBandwidth = pcep.Some(b.Value)
		}
	}
	if request.ExistingBandwidth.Present {
		actual[aheadOfField].ExistingBandwidth = pcep.Some(request.ExistingBandwidth.Value.Value)
	}
}
