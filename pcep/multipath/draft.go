package multipath

import (
	"slices"

	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// A draft is the objects of an entry's paths, encoded in the order in which they are sent.
type draft struct {
	slots message.Extras // whose buffers it reuses
	count int
}

func (d *draft) objects() message.Extras { return d.slots[:d.count] }

// buffer returns the memory for the next object.
func (d *draft) buffer() []byte { return d.slots[d.count].Object[:0] }

func (d *draft) add(obj []byte, err error) error {
	if err == nil {
		d.slots[d.count] = message.Extra{Object: obj}
		d.count++
	}
	return err
}

// A style says how the paths of one kind, intended or actual, are encoded.
type style struct {
	class object.Class
	// These are the P flags of the three objects that a path can have.
	routeP, attribP, bandwidthP bool
	// bare is set if the routes go without PATH-ATTRIBs.
	bare bool
	// weightless is set if the weights are left out.
	weightless bool
}

func (v *view) encode(d *draft, p *Paths, agreed *message.Agreement) error {
	intended := v.styleOf(object.ClassERO, p.Intended, agreed)
	intended.bare = intended.bare || p.Alternatives
	for i := range p.Intended {
		if err := d.addPath(&p.Intended[i], intended); err != nil {
			return wire.AtIndex(err, "Paths.Intended", i, 0)
		}
	}
	actual := v.styleOf(object.ClassRRO, p.Actual, agreed)
	for i := range p.Actual {
		if err := d.addPath(&p.Actual[i], actual); err != nil {
			return wire.AtIndex(err, "Paths.Actual", i, 0)
		}
	}
	return nil
}

func (v *view) styleOf(class object.Class, paths []Path, agreed *message.Agreement) style {
	s := style{class: class, routeP: v.hasP(class), bandwidthP: v.hasP(object.ClassBandwidth)}
	// A new PATH-ATTRIB follows its route only in a stateful entry. In a request, P would make a
	// PCE that does not look for one refuse it.
	s.attribP = v.hasP(object.ClassPathAttrib) || s.routeP && v.srp != nil
	s.weightless = !v.takesWeights(agreed) && shareEqually(paths)
	s.bare = len(paths) == 1 && (!agreed.Multipath.Present || paths[0].isOnlyHops())
	return s
}

// takesWeights reports whether both ends offer weights for this LSP. An offer in the LSP
// object replaces the one in the sender's Open.
func (v *view) takesWeights(agreed *message.Agreement) bool {
	flags := agreed.Multipath.Or(0)
	if own, ok := tlvcheck.MultipathOffer(v.lspTLVs()); ok && v.fromPCC() {
		flags = agreed.ForLSP(&v.lsp.Value).Multipath.Or(0)
	} else if ok {
		flags &= own.Flags
	}
	return flags&tlv.MultipathWeights != 0
}

// hasP reports whether one of the objects of a class that Write replaces has the P flag.
func (v *view) hasP(class object.Class) bool {
	var inField bool
	switch {
	case class == object.ClassERO && v.response != nil:
		inField = slices.ContainsFunc(v.response.Paths, func(p message.Path) bool { return p.ERO.P })
	case class == object.ClassERO && v.ero != nil:
		inField = v.ero.Present && v.ero.Value.P
	case class == object.ClassRRO && v.rro != nil:
		inField = v.rro.Present && v.rro.Value.P
	case class == object.ClassBandwidth && v.request != nil:
		inField = v.request.ExistingBandwidth.Present && v.request.ExistingBandwidth.Value.P
	}
	return inField || v.hasInExtra(func(obj object.Raw) bool { return obj.Class() == class && obj.Header().P && v.isOfPaths(obj) })
}

// shareEqually reports whether the paths carry the same traffic without their weights.
func shareEqually(paths []Path) bool {
	var common uint32
	for i := range paths {
		weight := paths[i].Weight.Or(defaultWeight)
		switch {
		case paths[i].isReverse(): // it carries none
		case weight == 0 || common != 0 && weight != common:
			return false
		default:
			common = weight
		}
	}
	return true
}

// isOnlyHops reports whether a PATH-ATTRIB would say nothing of the path.
func (p *Path) isOnlyHops() bool {
	return p.ID == 0 && p.Status == 0 && p.Weight.Or(defaultWeight) == defaultWeight && p.fieldThatNeedsAttrib() == ""
}

// fieldThatNeedsAttrib returns the name of a field without which a lone path would not
// mean the same, or "" if it has none.
func (p *Path) fieldThatNeedsAttrib() string {
	switch {
	case p.Flags != 0:
		return "Flags"
	case p.Weight.Or(defaultWeight) == 0:
		return "Weight"
	case len(p.Opposite) > 0:
		return "Opposite"
	case p.Color.Present:
		return "Color"
	case p.Class.Present:
		return "Class"
	case len(p.Extra) > 0:
		return "Extra"
	}
	return ""
}

func (d *draft) addPath(p *Path, s style) error {
	if !s.bare {
		if err := d.add(p.appendAttrib(d.buffer(), s)); err != nil {
			return err
		}
	}
	if err := d.add(p.appendRoute(d.buffer(), s)); err != nil {
		return err
	}
	if !p.ExistingBandwidth.Present {
		return nil
	}
	bandwidth := object.Bandwidth{P: s.bandwidthP, Existing: true, Value: p.ExistingBandwidth.Value}
	return d.add(bandwidth.AppendBinary(d.buffer()))
}

func (p *Path) appendRoute(dst []byte, s style) ([]byte, error) {
	if s.class == object.ClassRRO {
		return (&object.RRO{P: s.routeP, Hops: p.Hops}).AppendBinary(dst)
	}
	return (&object.ERO{P: s.routeP, Hops: p.Hops}).AppendBinary(dst)
}

// appendAttrib appends the path's PATH-ATTRIB to an empty buffer.
func (p *Path) appendAttrib(empty []byte, s style) ([]byte, error) {
	head := object.PathAttrib{P: s.attribP, Status: p.Status, Flags: p.Flags, ID: p.ID}
	b, err := head.AppendBinary(empty)
	if err != nil {
		return nil, err
	}
	// These three cannot fail.
	if weight := p.Weight.Or(defaultWeight); weight != defaultWeight && !s.weightless {
		b, _ = tlv.MultipathWeight(weight).AppendBinary(b)
	}
	for _, opposite := range p.Opposite {
		b, _ = opposite.AppendBinary(b)
	}
	if p.Color.Present {
		b, _ = tlv.Color(p.Color.Value).AppendBinary(b)
	}
	if p.Class.Present {
		if b, err = p.Class.Value.AppendBinary(b); err != nil {
			return nil, wire.At(err, "Path.Class", 0)
		}
	}
	for i, raw := range p.Extra {
		if hasField(raw.Type()) {
			return nil, wire.Unencodable(wire.Index("Path.Extra", i), "%v belongs in its field", raw.Type())
		}
		if b, err = raw.AppendBinary(b); err != nil {
			return nil, wire.AtIndex(err, "Path.Extra", i, 0)
		}
	}
	return wire.End("Path", empty, b)
}
