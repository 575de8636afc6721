package message

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// PCRpt reports the state of LSPs to a PCE (RFC 8231 section 6.1).
type PCRpt struct {
	Flags   uint8    `json:"flags,omitzero"`
	Reports []Report `json:"reports,omitempty"`
}

// Report is one entry of a [PCRpt]: the state of one LSP. The LSP field is mandatory. So is
// ERO, except in a point-to-multipoint report that has other routes (RFC 8623), and in one
// about a central controller's instruction (RFC 9050).
type Report struct {
	// SRP must be present to answer a request, and for any path setup type but RSVP-TE.
	SRP pcep.Optional[object.SRP] `json:"srp,omitzero"`
	LSP pcep.Optional[object.LSP] `json:"lsp,omitzero"`
	// ERO is the intended path.
	ERO pcep.Optional[object.ERO] `json:"ero,omitzero"`
	// ActualBandwidth is the bandwidth that was signalled. It comes before the RRO, and cannot be
	// sent without one.
	ActualBandwidth pcep.Optional[object.Bandwidth] `json:"actualBandwidth,omitzero"`
	// ActualMetrics are the metrics of the actual path. They come before the RRO, and cannot be
	// sent without one.
	ActualMetrics []object.Metric `json:"actualMetrics,omitempty"`
	// RRO is the actual path.
	RRO pcep.Optional[object.RRO] `json:"rro,omitzero"`
	// Attributes are the intended ones. Bandwidth is what auto-bandwidth adjusts,
	// though some PCCs put the existing bandwidth there: see its Existing.
	Attributes
	Extra Extras `json:"extra,omitempty"`
}

var reportGrammar = compile(grammar{
	order:      withAttributes(FieldSRP, FieldLSP, FieldERO, FieldActualBandwidth, FieldActualMetrics, FieldRRO),
	lists:      attributeLists | FieldActualMetrics.bit(),
	startsNext: statefulStarts,
	usual:      []usualPlace{{object.ClassAssociation, FieldLSP}},
	treeFlag:   treeFlagOfLSP,
})

func (r *Report) fields() *fields {
	return &fields{report: r, srp: &r.SRP, lsp: &r.LSP, ero: &r.ERO, rro: &r.RRO, attributes: &r.Attributes, extra: &r.Extra}
}

// Type returns TypePCRpt.
func (m *PCRpt) Type() Type { return TypePCRpt }

// AppendBinary appends the message.
func (m *PCRpt) AppendBinary(dst []byte) (_ []byte, err error) {
	b, s := beginMessage(dst, TypePCRpt), seam{}
	for i := range m.Reports {
		if b, err = s.append(b, reportGrammar, m.Reports[i].fields()); err != nil {
			return dst, wire.AtIndex(err, "PCRpt.Reports", i, 0)
		}
	}
	return endMessage(dst, b, TypePCRpt, m.Flags)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *PCRpt) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message.
func (m *PCRpt) UnmarshalBinary(src []byte) error {
	if !isMessage(src, TypePCRpt) {
		return wire.Fail(m, frameError(src, TypePCRpt))
	}
	m.Flags, m.Reports = headerFlags(src), m.Reports[:0]
	d := newEntryDecoder(src)
	for d.more() {
		e, i := addEntry(&m.Reports, &d, reportGrammar)
		d.entry(reportGrammar, e.fields(), "PCRpt.Reports", i)
	}
	return finish(&d, m)
}

// Validate checks that there is a report, and validates each.
func (m *PCRpt) Validate() error {
	if len(m.Reports) == 0 {
		return noEntries(pcep.CodeLSPMissing, "PCRpt.Reports")
	}
	for i := range m.Reports {
		if err := m.Reports[i].Validate(); err != nil {
			return wire.AtIndex(err, "PCRpt.Reports", i, 0)
		}
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (m *PCRpt) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *PCRpt) LogValue() slog.Value { return describe.Value(m) }

// IsEndOfSync reports whether r marks the end of state synchronisation (RFC 8231 section 5.6).
func (r *Report) IsEndOfSync() bool {
	return r.LSP.Present && r.LSP.Value.PLSPID == 0 && r.LSP.Value.Flags&object.LSPSync == 0
}

// Validate checks one report against the rules for a receiver. Use it to refuse a bad report
// and keep the others in its message.
func (r *Report) Validate() error { return r.check(asReceiver) }

func (r *Report) check(as role) error {
	c, lsp := checker{messageType: TypePCRpt, role: as}, &r.LSP.Value
	c.require(r.LSP.Present, FieldLSP, pcep.CodeLSPMissing)
	c.require(r.ERO.Present || r.mayLackERO(as), FieldERO, pcep.CodeEROMissing)
	c.checkObjects(reportGrammar, r.fields())
	if lsp.DBVersion.Present {
		c.record(wire.At(lsp.DBVersion.Value.Validate(), "Entry.LSP.DBVersion", 0))
	}
	switch {
	case c.err != nil: // only the first error counts
	case r.IsEndOfSync():
		if c.sending() && len(r.ERO.Value.Hops) > 0 {
			c.record(refuse("Entry.ERO", "has hops, but PLSP-ID 0 marks the end of synchronisation"))
		}
	case lsp.PLSPID == 0:
		c.record(refuse("Entry.LSP.PLSPID", "0 is reserved for the end of synchronisation, where Sync is clear"))
	case lsp.Flags&object.LSPCreate == 0 && hasTLV(lsp.Extra, tlv.TypeSpeakerEntityID):
		c.record(wire.Invalid(pcep.CodeSpeakerNotInitiator, "Entry.LSP.Extra", "has a SPEAKER-ENTITY-ID, but no PCE created the LSP"))
	case c.setup != tlv.PathSetupRSVP: // the remaining rules are for RSVP-TE
	case entryrule.LSPIsTree(&r.LSP):
		c.checkTreeReport(r)
	case !lsp.Identifiers.Present:
		c.record(wire.Invalid(pcep.CodeIdentifiersMissing, "Entry.LSP.Identifiers", "is missing, although the path setup type is RSVP-TE"))
	}
	return identifyBySRP(c.err, "Report", &r.SRP)
}

func (r *Report) mayLackERO(as role) bool {
	if r.IsEndOfSync() {
		return as == asReceiver // Cisco leaves it out
	}
	// A tree may be reported by its actual paths alone (RFC 8623 section 6.6.2).
	isRecordedTree := entryrule.LSPIsTree(&r.LSP) && (r.RRO.Present || r.Extra.has(object.ClassSRRO))
	return isRecordedTree || hasBranch(&r.LSP, r.Extra) || isInstruction(&r.SRP, r.Extra)
}

// String describes the value on one line, leaving out what is absent.
func (r *Report) String() string { return describe.String(r) }

// LogValue gives slog a group of the fields that are present.
func (r *Report) LogValue() slog.Value { return describe.Value(r) }

func (m *PCRpt) visit(v *visitor) { entries(v, &m.Reports) }

// visit must go to the same slices as CopyFrom.
func (r *Report) visit(v *visitor) {
	v.tlvs(&r.SRP.Value.Extra)
	v.lsp(&r.LSP.Value)
	slice(v, &r.ActualMetrics)
	v.hops(&r.RRO.Value.Hops)
	v.path(&r.ERO.Value.Hops, &r.Attributes, &r.Extra)
}
