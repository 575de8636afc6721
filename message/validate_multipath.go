package message

import (
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// The rules here are those of RFC 10066 that compare the paths of one entry. Each route
// and each PATH-ATTRIB has passed its own checks.

// checkMultipath applies all the rules for several paths.
func (c *checker) checkMultipath(g *grammar, f *fields) error {
	census := takeCensus(g, f)
	// A tree has several routes without being a multipath (RFC 8306 section 3.2).
	if !f.isTree() {
		if err := c.everyRouteHasAttrib(g, f, census); err != nil {
			return err
		}
	}
	// Section 3.5 gives the error only to the headend.
	if census.composite && (c.goesToPCC() || c.sending()) {
		if err := everyEROIsEmpty(g, f); err != nil {
			return err
		}
	}
	// The remaining rules sort. They do so on the stack, where the room must be
	// cleared first, and so a usual entry takes less of it.
	const usual = 32
	if needed := max(census.attribs, census.references); needed > usual {
		return compareManyPaths(g, f, needed)
	}
	var room [usual]uint64
	return comparePaths(g, f, room[:])
}

// A pathCensus counts the parts of an entry's paths.
type pathCensus struct {
	intended, actual int // routes
	attribs          int
	references       int  // MULTIPATH-OPPDIR-PATH TLVs
	composite        bool // an intended path has a colour
}

func takeCensus(g *grammar, f *fields) (census pathCensus) {
	for r := range f.routes(g) {
		if r.isExplicit() {
			census.intended++
		} else {
			census.actual++
		}
		if r.hasAttrib() {
			census.attribs++
		}
		for raw := range f.attribTLVs(r) {
			switch raw.Type() {
			case tlv.TypeMultipathOppositePath:
				census.references++
			case tlv.TypeColor:
				census.composite = census.composite || r.isExplicit()
			}
		}
	}
	return census
}

// everyRouteHasAttrib applies section 3.1: only a lone ERO or a lone RRO may go without a PATH-ATTRIB.
//
// The RFC gives a receiver no error for this. Only a PCC refuses, and only for an ERO, because
// it cannot tell whether that one is to carry traffic.
func (c *checker) everyRouteHasAttrib(g *grammar, f *fields, census pathCensus) error {
	const reason = "is one of several %vs, but has no PATH-ATTRIB"
	if census.attribs == census.intended+census.actual {
		return nil
	}
	for r := range f.routes(g) {
		several := r.isExplicit() && census.intended > 1 || !r.isExplicit() && census.actual > 1
		switch {
		case !several || r.hasAttrib():
		case c.sending():
			return wire.Invalid(pcep.CodeObjectMissing, r.element(), reason, r.class)
		case c.goesToPCC() && r.isExplicit():
			return refuse(r.element(), reason, r.class)
		}
	}
	return nil
}

// everyEROIsEmpty applies section 3.5: the paths of a composite candidate path are SR Policies, not hops.
func everyEROIsEmpty(g *grammar, f *fields) error {
	for r := range f.routes(g) {
		if _, hasHops := f.firstHop(r); hasHops && r.isExplicit() {
			return wire.Invalid(pcep.CodeNonEmptyPath, r.element(), "has hops, but a path with a Color makes the candidate path composite")
		}
	}
	return nil
}

// compareManyPaths is comparePaths for as many paths or references as a message can hold.
//
//go:noinline
func compareManyPaths(g *grammar, f *fields, needed int) error {
	const smallest = 12 // the bytes of a PATH-ATTRIB, and of a MULTIPATH-OPPDIR-PATH
	var room [wire.MaxLen / smallest]uint64
	if needed > len(room) {
		return wire.Invalid(pcep.CodeMalformedMessage, "Entry", "has more paths or opposite paths than a message can hold")
	}
	return comparePaths(g, f, room[:])
}

// comparePaths needs room for a number for each PATH-ATTRIB, and for each reference.
func comparePaths(g *grammar, f *fields, room []uint64) error {
	if err := uniquePathIDs(g, f, room); err != nil {
		return err
	}
	return mutualOppositePaths(g, f, room)
}

// pathIdentity returns the ID of the path that a PATH-ATTRIB describes, and whether it is a reverse path.
func pathIdentity(attrib object.Raw) (id uint32, reverse bool) {
	if len(attrib) < wire.PathAttribLen {
		return 0, false
	}
	flags, _, id := wire.PathAttribHead(attrib)
	return id, object.PathFlags(flags)&object.PathReverse != 0
}

// uniquePathIDs applies section 4.2. An ERO and an RRO of one direction may share an
// ID, since they are then one path: as it is intended, and as it was signalled.
func uniquePathIDs(g *grammar, f *fields, room []uint64) error {
	const isActual, isReverse = 1, 2 // the low bits of a key, whose high half is the ID
	count := 0
	for r := range f.routes(g) {
		if id, reverse := pathIdentity(f.objectAt(r.attrib)); id != 0 {
			room[count] = uint64(id)<<32 | uint64(wire.Bit(!r.isExplicit(), isActual)|wire.Bit(reverse, isReverse))
			count++
		}
	}
	keys := room[:count]
	slices.Sort(keys)
	for i := 1; i < len(keys); i++ {
		id := keys[i] >> 32
		onePath := keys[i]^keys[i-1] == isActual
		if id == keys[i-1]>>32 && !onePath {
			return wire.Invalid(pcep.CodeConflictingPathID, "Entry", "has two paths with the ID %d", id)
		}
	}
	return nil
}

// mutualOppositePaths applies section 4.4: opposite paths name each other, and only one
// of the two is a reverse path. So the pairs of a forward and a reverse ID that the
// forward paths name must be the pairs that the reverse paths name.
func mutualOppositePaths(g *grammar, f *fields, room []uint64) error {
	front, back := 0, len(room)
	for r := range f.routes(g) {
		id, reverse := pathIdentity(f.objectAt(r.attrib))
		for raw := range f.attribTLVs(r) {
			var opposite tlv.MultipathOppositePath
			switch {
			case raw.Type() != tlv.TypeMultipathOppositePath || opposite.UnmarshalBinary(raw) != nil:
			case reverse:
				back--
				room[back] = uint64(opposite.ID)<<32 | uint64(id)
			default:
				room[front] = uint64(id)<<32 | uint64(opposite.ID)
				front++
			}
		}
	}
	byForward, byReverse := room[:front], room[back:]
	slices.Sort(byForward)
	slices.Sort(byReverse)
	if pair, found := firstNotIn(byForward, byReverse); found {
		return wire.Invalid(pcep.CodeInvalidOppositePath, "Entry", "path %d names %d as its opposite, but no reverse path of that ID names it in turn", pair>>32, uint32(pair))
	}
	if pair, found := firstNotIn(byReverse, byForward); found {
		return wire.Invalid(pcep.CodeInvalidOppositePath, "Entry", "reverse path %d names %d as its opposite, but no forward path of that ID names it in turn", uint32(pair), pair>>32)
	}
	return nil
}

// firstNotIn returns the first of pairs that sorted does not have.
func firstNotIn(pairs, sorted []uint64) (uint64, bool) {
	for _, pair := range pairs {
		if _, found := slices.BinarySearch(sorted, pair); !found {
			return pair, true
		}
	}
	return 0, false
}

// attribsAdjoinRoutes checks the bytes of an entry that is being sent: a PATH-ATTRIB comes
// directly ahead of its route (section 5). A receiver lets other objects come between them.
func attribsAdjoinRoutes(entry []byte) error {
	afterAttrib := false
	for obj, err := range object.All(entry) {
		if err != nil {
			return err
		}
		class := obj.Class()
		if afterAttrib && !isRouteOrAttrib(class) {
			return refuse("Entry.Extra", "has %v between a PATH-ATTRIB and its route; add it before the paths are written", class)
		}
		afterAttrib = class == object.ClassPathAttrib && obj.Known()
	}
	return nil
}
