package message

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// PCErr tells a peer of errors (RFC 5440 section 6.7, RFC 8231 section 6.3).
type PCErr struct {
	Flags  uint8   `json:"flags,omitzero"`
	Faults []Fault `json:"faults,omitempty"`
}

// Fault is one entry of a [PCErr]: one or more errors, and the requests that caused them, if
// any.
type Fault struct {
	RPs    []object.RP        `json:"rps,omitempty"`
	SRPs   []object.SRP       `json:"srps,omitempty"`
	Errors []object.PCEPError `json:"errors,omitempty"`
	// Open proposes acceptable terms for a session.
	Open pcep.Optional[object.Open] `json:"open,omitzero"`
	// Extra also has a quoted RP, SRP or OPEN that does not decode.
	Extra Extras `json:"extra,omitempty"`
}

var faultGrammars = compileBothWays(FieldErrors, grammar{
	order:      []Field{FieldRP, FieldSRP, FieldErrors, FieldOpen},
	lists:      requestIDs | FieldErrors.bit(),
	startsNext: map[Field]fieldSet{FieldRP: anyField &^ requestIDs, FieldSRP: anyField &^ requestIDs},
	quotes:     requestIDs | FieldOpen.bit(),
})

// quotedFixedLen has the length without TLVs of each object that a fault quotes.
var quotedFixedLen = [...]int{FieldRP: lengthOf(&object.RP{}), FieldSRP: lengthOf(&object.SRP{}), FieldOpen: lengthOf(&object.Open{})}

// quoteDecodes reports whether obj would decode into field. Trying it would cost an
// error for each of the thousands of broken objects that one message can quote.
func quoteDecodes(field Field, obj []byte) bool {
	fixed := quotedFixedLen[field]
	if len(obj) < fixed || field == FieldOpen && obj[wire.HeaderLen]>>5 != version {
		return false
	}
	rest := obj[fixed:]
	for _, size := wire.NextTLV(rest); size != 0; _, size = wire.NextTLV(rest) {
		rest = rest[size:]
	}
	return len(rest) == 0
}

func (f *Fault) fields() *fields {
	return &fields{fault: f, rps: &f.RPs, open: &f.Open, extra: &f.Extra}
}

// Type returns TypePCErr.
func (m *PCErr) Type() Type { return TypePCErr }

// AppendBinary appends the message.
func (m *PCErr) AppendBinary(dst []byte) (_ []byte, err error) {
	b, s := beginMessage(dst, TypePCErr), seam{}
	for i := range m.Faults {
		if b, err = s.append(b, faultGrammars.standard, m.Faults[i].fields()); err != nil {
			return dst, wire.AtIndex(err, "PCErr.Faults", i, 0)
		}
	}
	return faultGrammars.endMessage(dst, b, TypePCErr, m.Flags, "PCErr.Faults")
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *PCErr) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message. SRPs or RPs that follow their errors, as
// FRR sends them, are paired with those.
func (m *PCErr) UnmarshalBinary(src []byte) error {
	if !isMessage(src, TypePCErr) {
		return wire.Fail(m, frameError(src, TypePCErr))
	}
	m.Flags, m.Faults = headerFlags(src), m.Faults[:0]
	d := newEntryDecoder(src)
	for g := faultGrammars.forBody(d.rest()); d.more(); {
		e, i := addEntry(&m.Faults, &d, g)
		d.entry(g, e.fields(), "PCErr.Faults", i)
	}
	return finish(&d, m)
}

// Validate checks that there is a fault, and validates each fault.
func (m *PCErr) Validate() error {
	if len(m.Faults) == 0 {
		return noEntries(pcep.CodeObjectMissing, "PCErr.Faults")
	}
	for i := range m.Faults {
		if err := m.Faults[i].Validate(); err != nil {
			return wire.AtIndex(err, "PCErr.Faults", i, 0)
		}
	}
	return nil
}

// String describes the value on one line, leaving out what is absent.
func (m *PCErr) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *PCErr) LogValue() slog.Value { return describe.Value(m) }

// Validate checks that the fault has an error. What it quotes may be the very thing
// that is wrong, and so is not judged.
func (f *Fault) Validate() error { return f.check(asReceiver) }

func (f *Fault) check(as role) error {
	c := checker{messageType: TypePCErr, role: as}
	c.require(len(f.Errors) > 0, FieldErrors, pcep.CodeObjectMissing)
	if !c.sending() {
		return c.result("Fault")
	}
	for i, rp := range f.RPs {
		rp.RequestID = max(rp.RequestID, 1) // it may be quoting an ID of 0
		c.recordAt("RPs", i, rp.Validate())
		c.checkTLVsAt("RPs", i, object.ClassRP, rp.Extra)
	}
	for i := range f.Errors {
		c.checkTLVsAt("Errors", i, object.ClassPCEPError, f.Errors[i].Extra)
	}
	if f.Open.Present && f.Extra.has(object.ClassOpen) {
		c.record(secondOpen("Entry.Extra"))
	}
	return c.result("Fault")
}

// String describes the value on one line, leaving out what is absent.
func (f *Fault) String() string { return describe.String(f) }

// LogValue gives slog a group of the fields that are present.
func (f *Fault) LogValue() slog.Value { return describe.Value(f) }

func (m *PCErr) visit(v *visitor) { entries(v, &m.Faults) }

func (f *Fault) visit(v *visitor) {
	v.rps(&f.RPs)
	srps, errs := slice(v, &f.SRPs), slice(v, &f.Errors)
	for i := range srps {
		v.tlvs(&srps[i].Extra)
	}
	for i := range errs {
		v.tlvs(&errs[i].Extra)
	}
	v.open(&f.Open.Value)
	v.extras(&f.Extra)
}
