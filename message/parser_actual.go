package message

import "github.com/pcepwire/pcepwire/internal/entryrule"

// A report has two fields for BANDWIDTH and two for METRIC. Those ahead of the RRO are the
// actual ones, by the rule in package entryrule. This file is the parser's part of that rule.

const (
	actualFields   fieldSet = 1<<FieldActualBandwidth | 1<<FieldActualMetrics
	intendedFields fieldSet = 1<<FieldBandwidth | 1<<FieldMetrics
)

var (
	// onlyIntended are the fields that only the intended attributes have.
	onlyIntended = fieldsOfClasses(entryrule.IsOnlyIntended)
	// endOfActual are the fields after which no actual attribute can come.
	endOfActual = onlyIntended | FieldRRO.bit()
)

// An rroOutlook is what a parser knows about the RRO of a report.
type rroOutlook uint8

const (
	rroUnknown rroOutlook = iota // the parser has had no reason to look ahead
	rroFollows                   // the report has an RRO that goes into its field
	rroAbsent                    // the report has none
)

func (g *grammar) hasActualAttributes() bool { return g.fields.hasAny(actualFields) }

// actualAttributesMatter reports whether the rule for actual attributes has a say about an
// object for the field next, when the furthest field so far is furthest.
func (g *grammar) actualAttributesMatter(next, furthest Field) bool {
	if actualFields.has(furthest) {
		return next != FieldRRO
	}
	return g.hasActualAttributes() && intendedFields.has(next) && g.after[furthest].has(FieldRRO)
}

// mayBeActual reports whether an object for field is a BANDWIDTH or a METRIC that could
// still be an actual one.
func (p *parser) mayBeActual(field Field) bool {
	return intendedFields.has(field) && !p.filled.hasAny(endOfActual) && p.grammar.hasActualAttributes()
}

// takeLookingAhead is take for the first BANDWIDTH or METRIC that may be an actual one. Only an
// RRO further on can tell. So it takes the object as an actual one, and looks ahead for the
// RRO. If there is none, it goes back and takes the object as an intended one.
func (p *parser) takeLookingAhead(rest []byte, size int) Field {
	filled, expected := p.filled, p.expected
	p.rro = rroFollows
	if field := p.take(rest, size); p.reaches(FieldRRO, rest[size:]) {
		return field
	}
	p.filled, p.expected, p.rro = filled, expected, rroAbsent
	return p.take(rest, size)
}

// actualFieldFor returns the actual counterpart of one of the intendedFields.
func actualFieldFor(intended Field) Field {
	if intended == FieldBandwidth {
		return FieldActualBandwidth
	}
	return FieldActualMetrics
}

// amongActual reports whether p is in a report's actual attributes, which an RRO will end.
func (p *parser) amongActual() bool {
	return p.rro == rroFollows && !p.filled.hasAny(endOfActual) && p.grammar.hasActualAttributes()
}

// filledAsSeenBy returns the filled fields that decide whether an object for field is out
// of order. A BANDWIDTH or a METRIC counts as what that object would make of it.
func (p *parser) filledAsSeenBy(field Field) fieldSet {
	switch {
	case field == FieldRRO && p.grammar.hasActualAttributes():
		// Ahead of an RRO they are the actual ones, which belong there.
		return p.filled &^ intendedFields
	case onlyIntended.has(field) && p.amongActual():
		// Sent in RFC order, this object would come first and make them the intended ones.
		return p.filled | FieldBandwidth.when(p.filled.has(FieldActualBandwidth)) | FieldMetrics.when(p.filled.has(FieldActualMetrics))
	}
	return p.filled
}
