package message

import (
	"log/slog"
	"math"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// PCReq asks a PCE to compute paths (RFC 5440 section 6.4).
type PCReq struct {
	Flags      uint8       `json:"flags,omitzero"`
	SyncGroups []SyncGroup `json:"syncGroups,omitempty"`
	Requests   []Request   `json:"requests,omitempty"`
}

// Request is one entry of a [PCReq]: the request for one path. RP is mandatory, and so is
// EndPoints, unless a path key is to be expanded or Extra has END-POINTS of another type.
type Request struct {
	RP        pcep.Optional[object.RP]        `json:"rp,omitzero"`
	EndPoints pcep.Optional[object.EndPoints] `json:"endPoints,omitzero"`
	LSP       pcep.Optional[object.LSP]       `json:"lsp,omitzero"`
	// Attributes are the constraints. Their Bandwidth is the requested one, of type 1.
	Attributes
	// RRO is the path of the LSP to reoptimise.
	RRO pcep.Optional[object.RRO] `json:"rro,omitzero"`
	// ExistingBandwidth is that LSP's bandwidth, of type 2: Existing must be set.
	ExistingBandwidth pcep.Optional[object.Bandwidth]     `json:"existingBandwidth,omitzero"`
	LoadBalancing     pcep.Optional[object.LoadBalancing] `json:"loadBalancing,omitzero"`
	Extra             Extras                              `json:"extra,omitempty"`
}

// The order is that of RFC 8233 section 5.1.
var requestGrammar = compile(grammar{
	order: []Field{
		FieldRP, FieldEndPoints, FieldLSP, FieldLSPA, FieldBandwidth, FieldBUs, FieldMetrics,
		FieldOF, FieldRRO, FieldExistingBandwidth, FieldIRO, FieldLoadBalancing,
	},
	lists:      attributeLists,
	startsNext: map[Field]fieldSet{FieldRP: anyField},
	usual: []usualPlace{
		{object.ClassPathKey, FieldRP}, {object.ClassVendorInformation, FieldRP},
		{object.ClassClassType, FieldEndPoints}, {object.ClassAssociation, FieldMetrics},
	},
	treeFlag: treeFlagOfRP,
})

func (r *Request) fields() *fields {
	return &fields{request: r, rp: &r.RP, endPoints: &r.EndPoints, lsp: &r.LSP, rro: &r.RRO, attributes: &r.Attributes, extra: &r.Extra}
}

// Type returns TypePCReq.
func (m *PCReq) Type() Type { return TypePCReq }

// AppendBinary appends the message.
func (m *PCReq) AppendBinary(dst []byte) ([]byte, error) {
	var s seam
	b, err := appendGroups(beginMessage(dst, TypePCReq), &s, "PCReq.SyncGroups", m.SyncGroups)
	if err != nil {
		return dst, err
	}
	for i := range m.Requests {
		if b, err = s.append(b, requestGrammar, m.Requests[i].fields()); err != nil {
			return dst, wire.AtIndex(err, "PCReq.Requests", i, 0)
		}
	}
	return endWithGroups(dst, b, TypePCReq, m.Flags, len(m.SyncGroups))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (m *PCReq) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary decodes the message.
func (m *PCReq) UnmarshalBinary(src []byte) error {
	if !isMessage(src, TypePCReq) {
		return wire.Fail(m, frameError(src, TypePCReq))
	}
	m.Flags, m.Requests = headerFlags(src), m.Requests[:0]
	d := newEntryDecoder(src)
	decodeGroups(&d, "PCReq.SyncGroups", &m.SyncGroups)
	for d.more() {
		e, i := addEntry(&m.Requests, &d, requestGrammar)
		d.entry(requestGrammar, e.fields(), "PCReq.Requests", i)
	}
	return finish(&d, m)
}

// Validate checks that there is a request, and validates each group and each request.
func (m *PCReq) Validate() error { return m.ValidateFor(0) }

// ValidateFor checks each request and each group, for a PCE that supports the options in s. It
// accepts the objects of those options with P set, which Validate refuses.
func (m *PCReq) ValidateFor(s Support) error {
	if len(m.Requests) == 0 {
		return noEntries(pcep.CodeRPMissing, "PCReq.Requests")
	}
	for i := range m.Requests {
		if err := m.Requests[i].ValidateFor(s); err != nil {
			return wire.AtIndex(err, "PCReq.Requests", i, 0)
		}
	}
	return validateGroups(TypePCReq, s, m.SyncGroups)
}

// String describes the value on one line, leaving out what is absent.
func (m *PCReq) String() string { return describe.String(m) }

// LogValue gives slog a group of the fields that are present.
func (m *PCReq) LogValue() slog.Value { return describe.Value(m) }

// Validate checks one request against the rules for a receiver. Use it to refuse a bad request
// and keep the others in its message.
func (r *Request) Validate() error { return r.ValidateFor(0) }

// ValidateFor checks one request, for a PCE that supports the options in s. It accepts the
// objects of those options with P set, which Validate refuses.
func (r *Request) ValidateFor(s Support) error { return r.check(TypePCReq, s) }

// check checks a request in a message of type t, for a PCE that supports s.
func (r *Request) check(t Type, s Support) error {
	c := checker{messageType: t, supports: s & SupportMultipath}
	if entryrule.RPIsTree(&r.RP) { // elsewhere, a PCE would not look for a tree's objects
		c.supports |= s & SupportP2MP
	}
	flags := r.RP.Or(object.RP{}).Flags
	expandsKey := flags&object.RPPathKey != 0 // RFC 5520 section 3.2.3
	c.require(r.RP.Present, FieldRP, pcep.CodeRPMissing)
	c.require(r.EndPoints.Present || expandsKey || r.Extra.has(object.ClassEndPoints), FieldEndPoints, pcep.CodeEndPointsMissing)
	if flags&object.RPReoptimization != 0 && r.reserves(c.supports) {
		c.require(r.showsOldPath(c.supports), FieldRRO, pcep.CodeRROMissing)
	}
	if expandsKey && !r.Extra.has(object.ClassPathKey) {
		c.record(wire.Invalid(pcep.CodeObjectMissing, "Entry.Extra", "has no PATH-KEY object, although the RP asks to expand one"))
	}
	if t == TypePCReq { // and not in a PCMonReq, where P flags mean nothing
		c.record(r.checkPFlags())
	}
	c.checkObjects(requestGrammar, r.fields())
	if r.ExistingBandwidth.Present {
		c.recordIn(FieldExistingBandwidth, c.checkBandwidth(&r.ExistingBandwidth.Value))
	}
	if r.LoadBalancing.Present && math.IsNaN(float64(r.LoadBalancing.Value.MinimumBandwidth)) {
		c.recordIn(FieldLoadBalancing, r.LoadBalancing.Value.Validate())
	}
	if r.balancesTwice() {
		c.record(wire.Invalid(pcep.CodeLoadBalancingAndMultipath, "Entry.LSP.Extra", "has a MULTIPATH-CAP, but the request has a LOAD-BALANCING object"))
	}
	if c.err == nil && r.replacesFailedLSP() {
		c.require(r.showsOldPath(c.supports), FieldRRO, pcep.CodeRROMissing)
	}
	return identifyByRP(c.err, "Request", &r.RP)
}

// checkPFlags refuses END-POINTS without P, and an SVEC with P that is out of its place.
func (r *Request) checkPFlags() error {
	if r.EndPoints.Present && r.EndPoints.Value.FlipP {
		return endPointsWithoutP()
	}
	for i := range r.Extra {
		switch h := r.Extra[i].Object.Header(); {
		case h.Class == object.ClassEndPoints && !h.P && !r.EndPoints.Present:
			return wire.Invalid(pcep.CodeWrongPFlag, wire.Index("Entry.Extra", i), "is an END-POINTS object, whose P must be set")
		case h.Class == object.ClassSVEC && h.P:
			return wire.Invalid(pcep.CodeMalformedObject, wire.Index("Entry.Extra", i), "is an SVEC, which must come before the first request")
		}
	}
	return nil
}

func endPointsWithoutP() error {
	return wire.Invalid(pcep.CodeWrongPFlag, "Entry.EndPoints.FlipP", "P must be set")
}

// showsOldPath reports whether the request records the path of the LSP that it replaces,
// for a PCE that supports s in it. A tree need not, if all its leaves are new: they have no
// path yet, and a fragment may have no others (RFC 8306 sections 3.10 and 3.13).
func (r *Request) showsOldPath(s Support) bool {
	if r.RRO.Present || r.Extra.has(object.ClassRRO) {
		return true
	}
	return s&SupportP2MP != 0 && (r.Extra.has(object.ClassSRRO) || !hasOldLeaves(r.Extra))
}

// replacesFailedLSP reports whether the request's XRO has the F flag. An RRO must then show
// the resources of the failed LSP (RFC 5521 section 2.1.1). The XRO must have passed its checks.
func (r *Request) replacesFailedLSP() bool {
	xro, ok := r.Extra.Find(object.ClassXRO)
	return ok && xro.Known() && !isEmptyXRO(xro) && object.XROFlags(wire.U32(xro.Body()))&object.XROFail != 0
}

// balancesTwice reports whether the request asks for several paths in both of the ways
// that RFC 10066 section 5 forbids to combine.
func (r *Request) balancesTwice() bool {
	_, multipath := tlvcheck.MultipathOffer(r.LSP.Value.Extra)
	return multipath && r.LSP.Present && (r.LoadBalancing.Present || r.Extra.has(object.ClassLoadBalancing))
}

// reserves reports whether the LSP to reoptimise has bandwidth, for a PCE that supports s in
// this request. The existing bandwidth is sent only if it differs from the requested one (RFC 5440 section 7.7).
func (r *Request) reserves(s Support) bool {
	requested, existing := r.Bandwidth, r.ExistingBandwidth
	for obj := range r.Extra.All(object.ClassBandwidth) { // where a tree's order may have put them
		var b object.Bandwidth
		switch {
		case s&SupportP2MP == 0 || !obj.Known() || b.UnmarshalBinary(obj) != nil:
		case b.Existing:
			existing = pcep.Some(existing.Or(b))
		default:
			requested = pcep.Some(requested.Or(b))
		}
	}
	return existing.Or(requested.Or(object.Bandwidth{})).Value > 0
}

// String describes the value on one line, leaving out what is absent.
func (r *Request) String() string { return describe.String(r) }

// LogValue gives slog a group of the fields that are present.
func (r *Request) LogValue() slog.Value { return describe.Value(r) }

func (m *PCReq) visit(v *visitor) {
	entries(v, &m.SyncGroups)
	entries(v, &m.Requests)
}

func (r *Request) visit(v *visitor) {
	v.tlvs(&r.RP.Value.Extra)
	v.lsp(&r.LSP.Value)
	v.path(&r.RRO.Value.Hops, &r.Attributes, &r.Extra)
}
