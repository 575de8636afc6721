package message

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// PCRep answers path computation requests (RFC 5440 section 6.5).
//
// Send a router one response in each PCRep. Several are legal, but FRR takes only
// one entry in a message.
type PCRep struct {
	Flags      uint8       `json:"flags,omitzero"`
	SyncGroups []SyncGroup `json:"syncGroups,omitempty"`
	Responses  []Response  `json:"responses,omitempty"`
}

// Response is one entry of a [PCRep]: the answer to one request. It needs an RP, and NoPath or
// a path.
type Response struct {
	RP     pcep.Optional[object.RP]     `json:"rp,omitzero"`
	LSP    pcep.Optional[object.LSP]    `json:"lsp,omitzero"`
	NoPath pcep.Optional[object.NoPath] `json:"noPath,omitzero"`
	// Attributes come before any path: with NoPath, the constraints that could not be met.
	Attributes
	// Extra has the objects ahead of the first ERO; later ones are in Paths.
	Extra Extras `json:"extra,omitempty"`
	Paths []Path `json:"paths,omitempty"`
}

// Path is one computed path of a [Response]: an ERO and all that follows it up to the next.
type Path struct {
	ERO object.ERO `json:"ero"`
	Attributes
	Extra Extras `json:"extra,omitempty"`
}

var (
	responseGrammar = compile(grammar{
		order:       withAttributes(FieldRP, FieldLSP, FieldNoPath),
		lists:       attributeLists,
		startsNext:  map[Field]fieldSet{FieldRP: anyField},
		startsOther: FieldERO.bit(),
		hasParts:    true,
		usual:       []usualPlace{{object.ClassVendorInformation, FieldRP}, {object.ClassAssociation, FieldNoPath}},
		treeFlag:    treeFlagOfRP,
	})
	pathGrammar = compile(grammar{
		order:       withAttributes(FieldERO),
		lists:       attributeLists,
		startsNext:  map[Field]fieldSet{FieldERO: anyField},
		startsOther: FieldRP.bit(),
		usual:       []usualPlace{{object.ClassVendorInformation, FieldERO}},
	})
)

func (r *Response) fields() *fields {
	return &fields{response: r, rp: &r.RP, lsp: &r.LSP, attributes: &r.Attributes, extra: &r.Extra}
}

func (p *Path) fields() *fields { return &fields{path: p, attributes: &p.Attributes, extra: &p.Extra} }

// Type returns TypePCRep.
func (m *PCRep) Type() Type { return TypePCRep }

// AppendBinary appends the message.
func (m *PCRep) AppendBinary(dst []byte) ([]byte, error) {
	var s seam
	b, err := appendGroups(beginMessage(dst, TypePCRep), &s, "PCRep.SyncGroups", m.SyncGroups)
	if err != nil {
		return dst, err
	}
	for i := range m.Responses {
		if b, err = m.Responses[i].appendTo(b, &s); err != nil {
			return dst, wire.AtIndex(err, "PCRep.Responses", i, 0)
		}
	}
	return endWithGroups(dst, b, TypePCRep, m.Flags, len(m.SyncGroups))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *PCRep) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message.
func (m *PCRep) UnmarshalBinary(src []byte) error {
	if !isMessage(src, TypePCRep) {
		return wire.Fail(m, frameError(src, TypePCRep))
	}
	m.Flags, m.Responses = headerFlags(src), m.Responses[:0]
	d := newEntryDecoder(src)
	decodeGroups(&d, "PCRep.SyncGroups", &m.SyncGroups)
	for d.more() {
		e, i := addEntry(&m.Responses, &d, responseGrammar)
		e.decode(&d, "PCRep.Responses", i)
	}
	return finish(&d, m)
}

// Validate checks that there is a response, and validates each group and each response.
func (m *PCRep) Validate() error {
	if len(m.Responses) == 0 {
		return noEntries(pcep.CodeRPMissing, "PCRep.Responses")
	}
	for i := range m.Responses {
		if err := m.Responses[i].Validate(); err != nil {
			return wire.AtIndex(err, "PCRep.Responses", i, 0)
		}
	}
	return validateGroups(TypePCRep, 0, m.SyncGroups)
}

// String describes the value on one line, leaving out what is absent.
func (m *PCRep) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *PCRep) LogValue() slog.Value { return describe.Value(m) }

// decode decodes the response and its paths, as element index of the list at path.
func (r *Response) decode(d *entryDecoder, path string, index int) {
	d.entry(responseGrammar, r.fields(), path, index)
	for r.Paths = r.Paths[:0]; d.moreOf(pathGrammar); {
		p, i := addEntry(&r.Paths, d, pathGrammar)
		if d.entry(pathGrammar, p.fields(), "Entry.Paths", i); d.err != nil {
			d.err = wire.AtIndex(d.err, path, index, 0)
		}
	}
}

func (r *Response) appendTo(b []byte, s *seam) (_ []byte, err error) {
	if !r.RP.Present && (s.grammar != nil || r.fields().present() == onlyStart && len(r.Extra)+len(r.Paths) == 0) {
		return nil, wire.Unencodable("Entry.RP", "is absent, so nothing would mark this response")
	}
	if b, err = s.append(b, responseGrammar, r.fields()); err != nil {
		return nil, err
	}
	for i := range r.Paths {
		if b, err = s.append(b, pathGrammar, r.Paths[i].fields()); err != nil {
			return nil, wire.AtIndex(err, "Entry.Paths", i, 0)
		}
	}
	return b, nil
}

// Validate checks one response against the rules for a receiver. Use it to refuse a bad
// response and keep the others in its message.
func (r *Response) Validate() error {
	c := checker{messageType: TypePCRep}
	if entryrule.RPIsTree(&r.RP) {
		c.supports = SupportP2MP
	}
	c.require(r.RP.Present, FieldRP, pcep.CodeRPMissing)
	// A tree needs paths only for the leaves that are added or changed (RFC 8306 section 3.5).
	if !r.NoPath.Present && len(r.Paths) == 0 && r.RP.Value.Flags&object.RPP2MP == 0 && !r.Extra.has(object.ClassSERO) {
		c.record(wire.Invalid(pcep.CodeEROMissing, "Entry.Paths", "is empty, and there is no NoPath"))
	}
	if r.NoPath.Present {
		c.recordIn(FieldNoPath, r.NoPath.Value.Validate())
		c.forbidBinding(FieldNoPath, r.NoPath.Value.Extra)
	}
	c.checkObjects(responseGrammar, r.fields())
	c.skipsRoutes = true // the ERO of a Path is among the routes of its response
	for i := 0; i < len(r.Paths) && c.err == nil; i++ {
		c.checkObjects(pathGrammar, r.Paths[i].fields())
		if c.err != nil {
			c.err = wire.AtIndex(c.err, "Entry.Paths", i, 0)
		}
	}
	return identifyByRP(c.err, "Response", &r.RP)
}

// String describes the value on one line, leaving out what is absent.
func (r *Response) String() string { return describe.String(r) }

// LogValue gives slog a group of the fields that are present.
func (r *Response) LogValue() slog.Value { return describe.Value(r) }

// String describes the value on one line, leaving out what is absent.
func (p *Path) String() string { return describe.String(p) }

// LogValue gives slog a group of the fields that are present.
func (p *Path) LogValue() slog.Value { return describe.Value(p) }

func (m *PCRep) visit(v *visitor) {
	entries(v, &m.SyncGroups)
	entries(v, &m.Responses)
}

func (r *Response) visit(v *visitor) {
	v.tlvs(&r.RP.Value.Extra)
	v.lsp(&r.LSP.Value)
	v.tlvs(&r.NoPath.Value.Extra)
	v.attributes(&r.Attributes)
	v.extras(&r.Extra)
	entries(v, &r.Paths)
}

func (p *Path) visit(v *visitor) { v.path(&p.ERO.Hops, &p.Attributes, &p.Extra) }
