package message

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// PCUpd asks a PCC to change LSPs that it has delegated (RFC 8231 section 6.2).
type PCUpd struct {
	Flags   uint8    `json:"flags,omitzero"`
	Updates []Update `json:"updates,omitempty"`
}

// Update is one entry of a [PCUpd]: the whole state that a PCE wants for one LSP. SRP, LSP and
// ERO are mandatory.
type Update struct {
	SRP pcep.Optional[object.SRP] `json:"srp,omitzero"`
	LSP pcep.Optional[object.LSP] `json:"lsp,omitzero"`
	ERO pcep.Optional[object.ERO] `json:"ero,omitzero"`
	Attributes
	Extra Extras `json:"extra,omitempty"`
}

var updateGrammar = compile(grammar{
	order:      withAttributes(FieldSRP, FieldLSP, FieldERO),
	lists:      attributeLists,
	startsNext: statefulStarts,
	usual:      []usualPlace{{object.ClassAssociation, FieldLSP}},
	treeFlag:   treeFlagOfLSP,
})

func (u *Update) fields() *fields {
	return &fields{srp: &u.SRP, lsp: &u.LSP, ero: &u.ERO, attributes: &u.Attributes, extra: &u.Extra}
}

// Type returns TypePCUpd.
func (m *PCUpd) Type() Type { return TypePCUpd }

// AppendBinary appends the message.
func (m *PCUpd) AppendBinary(dst []byte) (_ []byte, err error) {
	b, s := beginMessage(dst, TypePCUpd), seam{}
	for i := range m.Updates {
		if b, err = s.append(b, updateGrammar, m.Updates[i].fields()); err != nil {
			return dst, wire.AtIndex(err, "PCUpd.Updates", i, 0)
		}
	}
	return endMessage(dst, b, TypePCUpd, m.Flags)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *PCUpd) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message.
func (m *PCUpd) UnmarshalBinary(src []byte) error {
	if !isMessage(src, TypePCUpd) {
		return wire.Fail(m, frameError(src, TypePCUpd))
	}
	m.Flags, m.Updates = headerFlags(src), m.Updates[:0]
	d := newEntryDecoder(src)
	for d.more() {
		e, i := addEntry(&m.Updates, &d, updateGrammar)
		d.entry(updateGrammar, e.fields(), "PCUpd.Updates", i)
	}
	return finish(&d, m)
}

// Validate checks that there is an update, and validates each.
func (m *PCUpd) Validate() error {
	if len(m.Updates) == 0 {
		return noEntries(pcep.CodeSRPMissing, "PCUpd.Updates")
	}
	for i := range m.Updates {
		if err := m.Updates[i].Validate(); err != nil {
			return wire.AtIndex(err, "PCUpd.Updates", i, 0)
		}
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (m *PCUpd) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *PCUpd) LogValue() slog.Value { return describe.Value(m) }

// Validate checks one update against the rules for a receiver. Use it to refuse a bad update
// and keep the others in its message.
func (u *Update) Validate() error { return u.check(asReceiver) }

func (u *Update) check(as role) error {
	c, lsp := checker{messageType: TypePCUpd, role: as}, &u.LSP.Value
	c.require(u.SRP.Present, FieldSRP, pcep.CodeSRPMissing)
	c.require(u.LSP.Present, FieldLSP, pcep.CodeLSPMissing)
	c.require(u.ERO.Present || hasBranch(&u.LSP, u.Extra), FieldERO, pcep.CodeEROMissing)
	c.checkObjects(updateGrammar, u.fields())
	switch {
	case c.err != nil: // only the first error counts
	// PLSP-ID 0 means all LSPs when triggering synchronisation (RFC 8232) and asking for control (RFC 8741).
	case lsp.PLSPID == 0 && lsp.Flags&object.LSPSync == 0 && u.SRP.Value.Flags&object.SRPControlRequest == 0:
		c.record(wire.Invalid(pcep.CodeUnknownPLSPID, "Entry.LSP.PLSPID", "0 is not an LSP"))
	case c.sending() && (lsp.Flags&object.LSPRemove != 0 || lsp.Status != 0):
		c.record(refuse("Entry.LSP", "an update has no Remove flag and no Status"))
	case entryrule.LSPIsTree(&u.LSP) && lsp.PLSPID != 0:
		c.requireLeaves(u.Extra)
	}
	return identifyBySRP(c.err, "Update", &u.SRP)
}

// String describes the value on one line, leaving out what is absent.
func (u *Update) String() string { return describe.String(u) }

// LogValue gives slog a group of the fields that are present.
func (u *Update) LogValue() slog.Value { return describe.Value(u) }

func (m *PCUpd) visit(v *visitor) { entries(v, &m.Updates) }

func (u *Update) visit(v *visitor) {
	v.tlvs(&u.SRP.Value.Extra)
	v.lsp(&u.LSP.Value)
	v.path(&u.ERO.Value.Hops, &u.Attributes, &u.Extra)
}
