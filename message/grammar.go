package message

import "github.com/pcepwire/pcepwire/object"

// A grammar is the RBNF of one kind of entry. The file of each entry declares its
// grammar, and compile adds the tables that a parser reads.
type grammar struct {
	// order lists the entry's fields as the RFCs do. This is called RFC order.
	order []Field
	// lists are the fields that take any number of objects. The others take one.
	lists fieldSet
	// startsNext says when an object starts the next entry of this kind. It maps the
	// object's field to other fields, of which the entry must already have one.
	startsNext map[Field]fieldSet
	// startsOther are the fields whose object always starts an entry of another kind.
	startsOther fieldSet
	// hasParts is set if those other entries belong to this one, as paths do to a response.
	hasParts bool
	// usual has the places of the classes in Extra that are not sent last.
	usual []usualPlace
	// treeFlag is the flag that makes the entry point-to-multipoint. It is zero if there is none.
	treeFlag treeFlag
	// quotes are the fields whose objects are copied from a faulty message, and so may be broken.
	quotes fieldSet

	// The rest is derived by compile.

	fields fieldSet
	// emptiedIfAbsent are the fields that decoding does not empty ahead. See entry_empty.go.
	emptiedIfAbsent fieldSet
	// before and after have, for each field, those on either side of it in RFC order, where
	// FieldStart comes first. upTo has the field itself and those before it.
	before, after, upTo [fieldSlots]fieldSet
	// expectedAfter has, for each field, what a parser expects when that is its furthest.
	expectedAfter [fieldSlots]fieldSet
	// rules has the rule for each object, by the field that fieldOf gives it.
	rules [fieldSlots]rule
}

// A treeFlag is a bit in the first word of the body of the object in a field.
type treeFlag struct {
	field Field
	mask  uint32
}

var (
	treeFlagOfLSP = treeFlag{FieldLSP, uint32(object.LSPP2MP)}
	treeFlagOfRP  = treeFlag{FieldRP, uint32(object.RPP2MP)}
)

// A rule is what a grammar says about one kind of object.
type rule struct {
	// field is noField if the entry has none for the object.
	field Field
	// endsEntryAfter has the fields after which the object belongs to the next entry.
	endsEntryAfter fieldSet
}

// startsOtherKind reports whether the object ends the entry even at its very start.
func (r rule) startsOtherKind() bool { return r.endsEntryAfter.has(FieldStart) }

// ruleFor returns the rule for the object that b starts with.
func (g *grammar) ruleFor(b []byte) rule { return g.rules[fieldOf(b)] }

// compile returns g with its derived tables.
func compile(g grammar) *grammar {
	g.upTo[FieldStart] = onlyStart
	for _, f := range g.order {
		g.fields |= f.bit()
		g.upTo[f] = onlyStart | g.fields
	}
	g.emptiedIfAbsent = g.fields &^ g.lists &^ smallFields
	for _, f := range append([]Field{FieldStart}, g.order...) {
		g.before[f], g.after[f] = g.upTo[f]&^f.bit(), g.fields&^g.upTo[f]
		for _, next := range g.order {
			g.expectedAfter[f] |= next.when(g.simplyFollows(next, f))
		}
	}
	for _, kind := range kindsWithFields {
		g.rules[kind.field] = g.makeRule(kind.field)
	}
	return &g
}

// simplyFollows reports whether an object for the field next is sure to go there, in any
// entry whose furthest field so far is furthest.
func (g *grammar) simplyFollows(next, furthest Field) bool {
	inOrder := g.after[furthest].has(next) || next == furthest && g.lists.has(next)
	mayStartEntry := g.startsNext[next].hasAny(g.upTo[furthest])
	return inOrder && !mayStartEntry && !g.quotes.has(next) && !g.actualAttributesMatter(next, furthest)
}

// makeRule returns the rule for the objects that fieldOf gives this field.
func (g *grammar) makeRule(field Field) rule {
	r := rule{endsEntryAfter: g.startsNext[field] | FieldStart.when(g.startsOther.has(field))}
	switch {
	case g.fields.has(field):
		r.field = field
	case field == FieldExistingBandwidth && g.fields.has(FieldBandwidth):
		r.field = FieldBandwidth // only a request has a field of its own for the existing bandwidth
	}
	return r
}

// hasTreeForm reports whether the entry can be point-to-multipoint.
func (g *grammar) hasTreeForm() bool { return g.treeFlag.field != noField }

// first returns the field of set that comes first in RFC order. The set must not be empty.
func (g *grammar) first(set fieldSet) Field {
	// Most grammars have their fields in the order of their numbers, so the first guess holds.
	for {
		guess := set.lowest()
		if set &= g.before[guess]; set == 0 {
			return guess
		}
	}
}

// last returns the field of set that comes last in RFC order, or FieldStart if there is none.
func (g *grammar) last(set fieldSet) Field {
	for {
		guess := (set | onlyStart).highest()
		if set &= g.after[guess]; set == 0 {
			return guess
		}
	}
}

// lastUpTo returns the last field of set that does not come after limit, or FieldStart.
func (g *grammar) lastUpTo(set fieldSet, limit Field) Field {
	return g.last(set & g.upTo[limit])
}

// rank returns a number that grows with the field's position in RFC order.
func (g *grammar) rank(f Field) int { return g.upTo[f].size() }

// withAttributes returns fields and then the attribute-list of RFC 8233 section 5.2.
func withAttributes(fields ...Field) []Field {
	return append(fields, FieldOF, FieldLSPA, FieldBandwidth, FieldBUs, FieldMetrics, FieldIRO)
}

// statefulStarts is the startsNext of reports, updates and initiations. An SRP starts the
// next of them. So does an LSP that has more than an SRP ahead of it, since the SRP may be missing.
var statefulStarts = map[Field]fieldSet{FieldSRP: anyField, FieldLSP: anyField &^ FieldSRP.bit()}
