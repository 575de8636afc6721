package message

import (
	"log/slog"
	"slices"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// PCMonReq asks PCEs about their state (RFC 5886 section 3.1). Monitoring is
// mandatory. [Decode] gives an *Unknown for it: unmarshal the frame into one instead.
//
// Whatever follows the first SVEC or RP is in SyncGroups and Requests, as in a [PCReq], so a
// MONITORING object there does not count. Call Validate on the whole message, since that of
// one request would apply the rules of a PCReq.
type PCMonReq struct {
	Flags      uint8                            `json:"flags,omitzero"`
	Monitoring pcep.Optional[object.Monitoring] `json:"monitoring,omitzero"`
	// PCC is the one that made the request. A sender should set it, but a receiver cannot count on
	// it.
	PCC pcep.Optional[object.PCCIDReq] `json:"pcc,omitzero"`
	// PCEs is the chain to monitor, in order.
	PCEs []object.PCEID `json:"pces,omitempty"`
	// Extra has the other objects ahead of the first SVEC or RP, and is sent after PCEs.
	Extra      []object.Raw `json:"extra,omitempty"`
	SyncGroups []SyncGroup  `json:"syncGroups,omitempty"`
	// Requests are the computations to ask about. The P flags of their RP and EndPoints are clear
	// on the wire, unless FlipP is set.
	Requests []Request `json:"requests,omitempty"`
}

// Type returns TypePCMonReq.
func (m *PCMonReq) Type() Type { return TypePCMonReq }

// AppendBinary appends the message.
func (m *PCMonReq) AppendBinary(dst []byte) ([]byte, error) {
	e := monitoringEncoder{vacancies: requestVacancies, b: beginMessage(dst, TypePCMonReq)}
	e.optional("Monitoring", m.Monitoring.Present, m.Monitoring.Value.AppendBinary)
	e.optional("PCC", m.PCC.Present, m.PCC.Value.AppendBinary)
	for i := 0; i < len(m.PCEs) && e.err == nil; i++ {
		if e.b, e.err = m.PCEs[i].AppendBinary(e.b); e.err != nil {
			return dst, wire.AtIndex(e.err, "PCMonReq.PCEs", i, 0)
		}
	}
	if e.extra(m.Extra); e.err != nil {
		return dst, named(e.err, "PCMonReq")
	}
	var s seam
	b, err := appendGroups(e.b, &s, "PCMonReq.SyncGroups", m.SyncGroups)
	if err != nil {
		return dst, err
	}
	for i, r := range m.Requests {
		r.flipP()
		if b, err = s.append(b, requestGrammar, r.fields()); err != nil {
			return dst, wire.AtIndex(err, "PCMonReq.Requests", i, 0)
		}
	}
	if len(b) > len(e.b) && !startsRequests(b[len(e.b):]) {
		return dst, wire.Unencodable("PCMonReq.Requests", "must start with an RP, or SyncGroups with an SVEC")
	}
	b, err = endWithGroups(dst, b, TypePCMonReq, m.Flags, len(m.SyncGroups))
	return b, named(err, "PCMonReq")
}

func startsRequests(obj []byte) bool { return fieldOf(obj) == FieldSVEC || fieldOf(obj) == FieldRP }

// flipP converts between the P flags of a PCReq and those of a PCMonReq.
func (r *Request) flipP() {
	r.RP.Value.FlipP = r.RP.Present && !r.RP.Value.FlipP
	r.EndPoints.Value.FlipP = r.EndPoints.Present && !r.EndPoints.Value.FlipP
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *PCMonReq) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message.
func (m *PCMonReq) UnmarshalBinary(src []byte) error {
	if !isMessage(src, TypePCMonReq) {
		return wire.Fail(m, named(frameError(src, TypePCMonReq), "PCMonReq"))
	}
	tlvs, v := m.Monitoring.Value.Extra[:0], requestVacancies
	*m = PCMonReq{Flags: headerFlags(src), PCEs: m.PCEs[:0], Extra: m.Extra[:0], SyncGroups: m.SyncGroups, Requests: m.Requests[:0]}
	m.Monitoring.Value.Extra = tlvs
	d := newEntryDecoder(src)
	for obj := d.peek(); obj != nil && !startsRequests(obj); obj = d.peek() {
		switch v.take(obj) {
		case object.ClassMonitoring:
			d.err = wire.At(fill(&m.Monitoring).UnmarshalBinary(obj), "Entry.Monitoring", d.at)
		case object.ClassPCCIDReq:
			d.err = wire.At(fill(&m.PCC).UnmarshalBinary(obj), "Entry.PCC", d.at)
		case object.ClassPCEID:
			if err := addPCE(&m.PCEs, d.rest()).UnmarshalBinary(obj); err != nil {
				d.err = wire.AtIndex(err, "Entry.PCEs", len(m.PCEs)-1, d.at)
			}
		default:
			m.Extra = addRaw(m.Extra, obj)
		}
		d.at += len(obj)
	}
	decodeGroups(&d, "PCMonReq.SyncGroups", &m.SyncGroups)
	for d.more() {
		r, i := addEntry(&m.Requests, &d, requestGrammar)
		d.entry(requestGrammar, r.fields(), "PCMonReq.Requests", i)
		r.flipP()
	}
	return named(finish(&d, m), "PCMonReq")
}

// Validate checks that there is a MONITORING object, and validates each group and
// each request. Unlike their own Validate methods, it ignores every P flag.
func (m *PCMonReq) Validate() error {
	const all = SupportP2MP | SupportGlobalConstraints | SupportMultipath
	c := monitoringChecker(&m.Monitoring)
	c.record(c.checkMonitoringExtra(m.Extra))
	if slices.ContainsFunc(m.Extra, func(obj object.Raw) bool { return obj.Class() == object.ClassEndPoints }) {
		c.record(strayEndPoints())
	}
	for i, r := range m.Requests {
		r.RP.Value.FlipP = false
		c.recordAt("Requests", i, r.check(c.messageType, all))
	}
	c.record(validateGroups(c.messageType, all, m.SyncGroups))
	return c.result("PCMonReq")
}

// Clone returns a copy that shares no memory with m.
func (m *PCMonReq) Clone() *PCMonReq { return clone(m) }

func (m *PCMonReq) visit(v *visitor) {
	v.tlvs(&m.Monitoring.Value.Extra)
	slice(v, &m.PCEs)
	v.objects(&m.Extra)
	entries(v, &m.SyncGroups)
	entries(v, &m.Requests)
}

// String describes the value on one line, leaving out what is absent.
func (m *PCMonReq) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *PCMonReq) LogValue() slog.Value { return describe.Value(m) }
