package message

import (
	"log/slog"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// PCMonRep answers a [PCMonReq] (RFC 5886 section 3.2). Monitoring is mandatory.
// [Decode] gives an *Unknown for it: unmarshal the frame into one instead.
type PCMonRep struct {
	Flags      uint8                            `json:"flags,omitzero"`
	Monitoring pcep.Optional[object.Monitoring] `json:"monitoring,omitzero"`
	// PCC is the one that made the request. A sender should set it, but a receiver cannot count on
	// it.
	PCC pcep.Optional[object.PCCIDReq] `json:"pcc,omitzero"`
	// RP names the computation that was asked about. Its P flag is clear on the wire, unless FlipP
	// is set.
	RP pcep.Optional[object.RP] `json:"rp,omitzero"`
	// Extra has the other objects ahead of the first PCE, and is sent after RP.
	Extra []object.Raw `json:"extra,omitempty"`
	PCEs  []PCEState   `json:"pces,omitempty"`
}

// PCEState is what one PCE says about itself in a [PCMonRep].
type PCEState struct {
	ID       object.PCEID                   `json:"id"`
	ProcTime pcep.Optional[object.ProcTime] `json:"procTime,omitzero"`
	Overload pcep.Optional[object.Overload] `json:"overload,omitzero"`
	// Extra has the other objects ahead of the next PCE, and is sent after Overload.
	Extra []object.Raw `json:"extra,omitempty"`
}

// Type returns TypePCMonRep.
func (m *PCMonRep) Type() Type { return TypePCMonRep }

// AppendBinary appends the message.
func (m *PCMonRep) AppendBinary(dst []byte) ([]byte, error) {
	e, rp := monitoringEncoder{vacancies: replyVacancies, b: beginMessage(dst, TypePCMonRep)}, m.RP.Value
	rp.FlipP = !rp.FlipP
	e.optional("Monitoring", m.Monitoring.Present, m.Monitoring.Value.AppendBinary)
	e.optional("PCC", m.PCC.Present, m.PCC.Value.AppendBinary)
	e.optional("RP", m.RP.Present, rp.AppendBinary)
	if e.extra(m.Extra); e.err != nil {
		return dst, named(e.err, "PCMonRep")
	}
	for i := range m.PCEs {
		s := &m.PCEs[i]
		e.field("ID", s.ID.AppendBinary)
		e.optional("ProcTime", s.ProcTime.Present, s.ProcTime.Value.AppendBinary)
		e.optional("Overload", s.Overload.Present, s.Overload.Value.AppendBinary)
		if e.extra(s.Extra); e.err != nil {
			return dst, wire.AtIndex(e.err, "PCMonRep.PCEs", i, 0)
		}
	}
	b, err := endMessage(dst, e.b, TypePCMonRep, m.Flags)
	return b, named(err, "PCMonRep")
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *PCMonRep) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message.
func (m *PCMonRep) UnmarshalBinary(src []byte) error {
	if !isMessage(src, TypePCMonRep) {
		return wire.Fail(m, named(frameError(src, TypePCMonRep), "PCMonRep"))
	}
	tlvs, rpTLVs := m.Monitoring.Value.Extra[:0], m.RP.Value.Extra[:0]
	*m = PCMonRep{Flags: headerFlags(src), Extra: m.Extra[:0], PCEs: m.PCEs[:0]}
	m.Monitoring.Value.Extra, m.RP.Value.Extra = tlvs, rpTLVs
	v := replyVacancies
	d := newEntryDecoder(src)
	for obj := d.peek(); obj != nil; obj = d.peek() {
		switch class := v.take(obj); {
		case class == object.ClassMonitoring:
			d.err = wire.At(fill(&m.Monitoring).UnmarshalBinary(obj), "Entry.Monitoring", d.at)
		case class == object.ClassPCCIDReq:
			d.err = wire.At(fill(&m.PCC).UnmarshalBinary(obj), "Entry.PCC", d.at)
		case class == object.ClassRP:
			d.err = wire.At(fill(&m.RP).UnmarshalBinary(obj), "Entry.RP", d.at)
			m.RP.Value.FlipP = !m.RP.Value.FlipP
		case class == 0 && len(m.PCEs) == 0:
			m.Extra = addRaw(m.Extra, obj)
		default:
			if class == object.ClassPCEID {
				addPCE(&m.PCEs, d.rest())
			}
			if err := m.PCEs[len(m.PCEs)-1].decode(class, obj); err != nil {
				d.err = wire.AtIndex(err, "Entry.PCEs", len(m.PCEs)-1, d.at)
			}
		}
		d.at += len(obj)
	}
	return named(finish(&d, m), "PCMonRep")
}

func (s *PCEState) decode(class object.Class, obj object.Raw) error {
	switch class {
	case object.ClassPCEID:
		*s = PCEState{Extra: s.Extra[:0]}
		return wire.At(s.ID.UnmarshalBinary(obj), "Entry.ID", 0)
	case object.ClassProcTime:
		return wire.At(fill(&s.ProcTime).UnmarshalBinary(obj), "Entry.ProcTime", 0)
	case object.ClassOverload:
		return wire.At(fill(&s.Overload).UnmarshalBinary(obj), "Entry.Overload", 0)
	}
	s.Extra = addRaw(s.Extra, obj)
	return nil
}

// Validate checks that there is a MONITORING object, and that each object can be
// read. It ignores every P flag.
func (m *PCMonRep) Validate() error {
	c := monitoringChecker(&m.Monitoring)
	if rp, ok := m.RP.Get(); ok {
		rp.FlipP = false
		c.recordIn(FieldRP, rp.Validate())
	}
	c.record(c.checkMonitoringExtra(m.Extra))
	for i := range m.PCEs {
		c.recordAt("PCEs", i, c.checkMonitoringExtra(m.PCEs[i].Extra))
	}
	return identifyByRP(c.err, "PCMonRep", &m.RP)
}

// Clone returns a copy that shares no memory with m.
func (m *PCMonRep) Clone() *PCMonRep { return clone(m) }

func (m *PCMonRep) visit(v *visitor) {
	v.tlvs(&m.Monitoring.Value.Extra)
	v.tlvs(&m.RP.Value.Extra)
	v.objects(&m.Extra)
	entries(v, &m.PCEs)
}

func (s *PCEState) visit(v *visitor) { v.objects(&s.Extra) }

// String describes the value on one line, leaving out what is absent.
func (m *PCMonRep) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *PCMonRep) LogValue() slog.Value { return describe.Value(m) }
