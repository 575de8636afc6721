package message

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// PCInitiate asks a PCC to create or remove LSPs (RFC 8281 section 5.1).
type PCInitiate struct {
	Flags       uint8        `json:"flags,omitzero"`
	Initiations []Initiation `json:"initiations,omitempty"`
}

// Initiation is one entry of a [PCInitiate]. It is one of three requests, all with an SRP and
// an LSP:
//   - creation has PLSP-ID 0, a name and an ERO;
//   - removal has object.SRPRemove in its SRP, and a receiver ignores any route in it;
//   - taking over an orphaned LSP has its PLSP-ID and no other field.
type Initiation struct {
	SRP       pcep.Optional[object.SRP]       `json:"srp,omitzero"`
	LSP       pcep.Optional[object.LSP]       `json:"lsp,omitzero"`
	EndPoints pcep.Optional[object.EndPoints] `json:"endPoints,omitzero"`
	ERO       pcep.Optional[object.ERO]       `json:"ero,omitzero"`
	Attributes
	Extra Extras `json:"extra,omitempty"`
}

var initiationGrammar = compile(grammar{
	order:      withAttributes(FieldSRP, FieldLSP, FieldEndPoints, FieldERO),
	lists:      attributeLists,
	startsNext: statefulStarts,
	usual:      []usualPlace{{object.ClassAssociation, FieldERO}},
	treeFlag:   treeFlagOfLSP,
})

func (n *Initiation) fields() *fields {
	return &fields{srp: &n.SRP, lsp: &n.LSP, endPoints: &n.EndPoints, ero: &n.ERO, attributes: &n.Attributes, extra: &n.Extra}
}

// Type returns TypePCInitiate.
func (m *PCInitiate) Type() Type { return TypePCInitiate }

// AppendBinary appends the message.
func (m *PCInitiate) AppendBinary(dst []byte) (_ []byte, err error) {
	b, s := beginMessage(dst, TypePCInitiate), seam{}
	for i := range m.Initiations {
		if b, err = s.append(b, initiationGrammar, m.Initiations[i].fields()); err != nil {
			return dst, wire.AtIndex(err, "PCInitiate.Initiations", i, 0)
		}
	}
	return endMessage(dst, b, TypePCInitiate, m.Flags)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *PCInitiate) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message.
func (m *PCInitiate) UnmarshalBinary(src []byte) error {
	if !isMessage(src, TypePCInitiate) {
		return wire.Fail(m, frameError(src, TypePCInitiate))
	}
	m.Flags, m.Initiations = headerFlags(src), m.Initiations[:0]
	d := newEntryDecoder(src)
	for d.more() {
		e, i := addEntry(&m.Initiations, &d, initiationGrammar)
		d.entry(initiationGrammar, e.fields(), "PCInitiate.Initiations", i)
	}
	return finish(&d, m)
}

// Validate checks that there is a request, and validates each.
func (m *PCInitiate) Validate() error {
	if len(m.Initiations) == 0 {
		return noEntries(pcep.CodeSRPMissing, "PCInitiate.Initiations")
	}
	for i := range m.Initiations {
		if err := m.Initiations[i].Validate(); err != nil {
			return wire.AtIndex(err, "PCInitiate.Initiations", i, 0)
		}
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (m *PCInitiate) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *PCInitiate) LogValue() slog.Value { return describe.Value(m) }

// IsRemoval reports whether n asks to remove an LSP (RFC 8281 section 5.4).
func (n *Initiation) IsRemoval() bool { return isRemoval(&n.SRP) }

func isRemoval(srp *pcep.Optional[object.SRP]) bool {
	return srp.Present && srp.Value.Flags&object.SRPRemove != 0
}

// Validate checks one request against the rules for a receiver. Use it to refuse a bad request
// and keep the others in its message.
func (n *Initiation) Validate() error { return n.check(asReceiver) }

func (n *Initiation) check(as role) error {
	c, lsp := checker{messageType: TypePCInitiate, role: as}, &n.LSP.Value
	c.require(n.SRP.Present, FieldSRP, pcep.CodeSRPMissing)
	c.require(n.LSP.Present, FieldLSP, pcep.CodeLSPMissing)
	createsOrTakesOver := n.LSP.Present && !n.IsRemoval() && !isInstruction(&n.SRP, n.Extra)
	creates := createsOrTakesOver && lsp.PLSPID == 0
	switch {
	case creates:
		c.require(n.ERO.Present || hasBranch(&n.LSP, n.Extra), FieldERO, pcep.CodeEROMissing)
		if len(lsp.Name) == 0 {
			c.record(wire.Invalid(pcep.CodeNameMissing, "Entry.LSP.Name", "is missing"))
		}
	case n.IsRemoval():
		c.skipsRoutes = !c.sending()
	// A request that takes over an orphan has none of these (RFC 8281 section 6, erratum 6301).
	case createsOrTakesOver && (n.EndPoints.Present || n.ERO.Present || n.present() != 0):
		c.record(wire.Invalid(pcep.CodeNonZeroPLSPID, "Entry.LSP.PLSPID", "is %d, but creating an LSP takes 0", lsp.PLSPID))
	}
	c.checkObjects(initiationGrammar, n.fields())
	if creates && entryrule.LSPIsTree(&n.LSP) {
		c.requireLeaves(n.Extra)
	}
	// Cisco and OpenDaylight leave P clear here, so only the sender is held to it.
	if c.sending() && n.EndPoints.Present && n.EndPoints.Value.FlipP {
		c.record(endPointsWithoutP())
	}
	return identifyBySRP(c.err, "Initiation", &n.SRP)
}

// String describes the value on one line, leaving out what is absent.
func (n *Initiation) String() string { return describe.String(n) }

// LogValue gives slog a group of the fields that are present.
func (n *Initiation) LogValue() slog.Value { return describe.Value(n) }

func (m *PCInitiate) visit(v *visitor) { entries(v, &m.Initiations) }

func (n *Initiation) visit(v *visitor) {
	v.tlvs(&n.SRP.Value.Extra)
	v.lsp(&n.LSP.Value)
	v.path(&n.ERO.Value.Hops, &n.Attributes, &n.Extra)
}
