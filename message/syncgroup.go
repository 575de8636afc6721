package message

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// SyncGroup is a set of requests to compute together, with the objective and the
// metrics of the whole set (RFC 5541 section 3.2). SVEC is mandatory.
type SyncGroup struct {
	SVEC    pcep.Optional[object.SVEC] `json:"svec,omitzero"`
	OF      pcep.Optional[object.OF]   `json:"of,omitzero"`
	Metrics []object.Metric            `json:"metrics,omitempty"`
	Extra   Extras                     `json:"extra,omitempty"`
}

var groupGrammar = compile(grammar{
	order:       []Field{FieldSVEC, FieldOF, FieldMetrics},
	lists:       attributeLists,
	startsNext:  map[Field]fieldSet{FieldSVEC: anyField},
	startsOther: FieldRP.bit(),
	usual:       []usualPlace{{object.ClassXRO, FieldOF}},
})

func (g *SyncGroup) fields() *fields { return &fields{group: g, extra: &g.Extra} }

// hasGroups reports whether the body of a PCReq or a PCRep starts with an svec-list.
func hasGroups(body []byte) bool {
	first, _ := firstAndLast(body, FieldSVEC.bit()|FieldRP.bit())
	return first == FieldSVEC
}

// decodeGroups decodes the svec-list at path.
func decodeGroups(d *entryDecoder, path string, groups *[]SyncGroup) {
	*groups = (*groups)[:0]
	if !hasGroups(d.rest()) {
		return
	}
	for d.moreOf(groupGrammar) {
		g, i := addEntry(groups, d, groupGrammar)
		d.entry(groupGrammar, g.fields(), path, i)
	}
}

func appendGroups(b []byte, s *seam, path string, groups []SyncGroup) (_ []byte, err error) {
	for i := range groups {
		if b, err = s.append(b, groupGrammar, groups[i].fields()); err != nil {
			return nil, wire.AtIndex(err, path, i, 0)
		}
	}
	return b, nil
}

// endWithGroups is endMessage for a message that has the given number of groups.
func endWithGroups(dst, b []byte, t Type, flags uint8, groups int) ([]byte, error) {
	if hasGroups(b[len(dst)+wire.HeaderLen:]) != (groups > 0) {
		return dst, wire.Unencodable(t.element()+".SyncGroups", "must be just what has an SVEC ahead of the first RP")
	}
	return endMessage(dst, b, t, flags)
}

func validateGroups(t Type, s Support, groups []SyncGroup) error {
	for i := range groups {
		if err := groups[i].check(t, s); err != nil {
			return wire.AtIndex(err, t.element()+".SyncGroups", i, 0)
		}
	}
	return nil
}

// Validate checks one group. Its requests may arrive in later messages, so
// whether they all do is for the caller to see.
func (g *SyncGroup) Validate() error { return g.ValidateFor(0) }

// ValidateFor checks one group, for a PCE that supports the options in s. It accepts the
// objects of those options with P set, which Validate refuses.
func (g *SyncGroup) ValidateFor(s Support) error { return g.check(TypePCReq, s) }

func (g *SyncGroup) check(t Type, s Support) error {
	c := checker{messageType: t, supports: s & SupportGlobalConstraints}
	c.require(g.SVEC.Present, FieldSVEC, pcep.CodeObjectMissing)
	if g.Extra.has(object.ClassEndPoints) {
		c.record(strayEndPoints())
	}
	if g.OF.Present {
		c.checkOF(&g.OF.Value)
	}
	c.checkObjects(groupGrammar, g.fields())
	return c.result("SyncGroup")
}

// strayEndPoints returns the error for an END-POINTS object ahead of the first RP.
func strayEndPoints() error {
	return wire.Invalid(pcep.CodeRPMissing, "Entry.Extra", "has the END-POINTS of a request without an RP")
}

// String describes the value on one line, leaving out what is absent.
func (g *SyncGroup) String() string { return describe.String(g) }

// LogValue gives slog a group of the fields that are present.
func (g *SyncGroup) LogValue() slog.Value { return describe.Value(g) }

func (g *SyncGroup) visit(v *visitor) {
	slice(v, &g.SVEC.Value.RequestIDs)
	v.tlvs(&g.OF.Value.Extra)
	slice(v, &g.Metrics)
	v.extras(&g.Extra)
}
