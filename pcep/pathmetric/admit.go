package pathmetric

import (
	"fmt"

	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Admit returns the constraints of a valid request that the PCE is to apply: its
// Attributes, less the OF, BU and METRIC objects that are repeats, or that are
// not Allowed and have P clear. It leaves r as it is, and the result shares
// memory with it. A P2MP entry's are those that package p2mp reads, which allocates.
//
// If an object that is not Allowed has P set, the request is cancelled. The
// error is then a *pcep.Error for [message.AppendErrorReply].
func (p *Policy) Admit(r *message.Request) (message.Attributes, error) {
	all, err := &r.Attributes, error(nil)
	if entryrule.RPIsTree(&r.RP) {
		all, err = treeAttributes((&message.PCReq{Requests: []message.Request{*r}}).AppendBinary(nil))
	}
	a, err := p.admit(all, err, reading{entry: "Request", heedP: true}, nil)
	return a, entryrule.CausedByRP(err, &r.RP)
}

// AdmitReport is [Policy.Admit] for the intended attributes of a report. The
// actual ones describe the present path, and constrain nothing.
//
// Relax says whether both Opens had tlv.StatefulRelax. Without it P means nothing
// (RFC 9753 section 3.1), so whatever is not Allowed is left out and nothing is
// refused. Nor is the report of a removal ever refused.
//
// Unless ignored is nil, the objects that are left out, other than repeats, are
// added to it, to log or to send back (RFC 9753 section 3.3). They have P clear,
// I set if relax is, and no TLVs. An error leaves ignored as it was.
func (p *Policy) AdmitReport(r *message.Report, relax bool, ignored *message.Attributes) (message.Attributes, error) {
	removal := r.LSP.Present && r.LSP.Value.Flags&object.LSPRemove != 0
	all, err := &r.Attributes, error(nil)
	if entryrule.LSPIsTree(&r.LSP) {
		all, err = treeAttributes((&message.PCRpt{Reports: []message.Report{*r}}).AppendBinary(nil))
	}
	a, err := p.admit(all, err, reading{entry: "Report", heedP: relax && !removal, markI: relax}, ignored)
	return a, entryrule.CausedBySRP(err, &r.SRP)
}

// AdmitUpdate is [Policy.AdmitReport] for a PCC that receives an update. With
// relax, it also leaves out an optional object that has I set: the PCE did not
// apply it to this path (RFC 9753 section 3.3.1).
func (p *Policy) AdmitUpdate(u *message.Update, relax bool, ignored *message.Attributes) (message.Attributes, error) {
	all, err := &u.Attributes, error(nil)
	if entryrule.LSPIsTree(&u.LSP) {
		all, err = treeAttributes((&message.PCUpd{Updates: []message.Update{*u}}).AppendBinary(nil))
	}
	a, err := p.admit(all, err, reading{entry: "Update", heedP: relax, heedI: relax, markI: relax}, ignored)
	return a, entryrule.CausedBySRP(err, &u.SRP)
}

// AdmitInitiation is [Policy.AdmitReport] for a PCC that receives an initiation.
func (p *Policy) AdmitInitiation(n *message.Initiation, relax bool, ignored *message.Attributes) (message.Attributes, error) {
	all, err := &n.Attributes, error(nil)
	if entryrule.LSPIsTree(&n.LSP) {
		all, err = treeAttributes((&message.PCInitiate{Initiations: []message.Initiation{*n}}).AppendBinary(nil))
	}
	a, err := p.admit(all, err, reading{entry: "Initiation", heedP: relax && !n.IsRemoval(), markI: relax}, ignored)
	return a, entryrule.CausedBySRP(err, &n.SRP)
}

// reading is what the P and I flags mean in one kind of entry.
type reading struct {
	entry               string
	heedP, heedI, markI bool
}

func (r reading) refuses(s Support, p bool) bool { return s != Allowed && r.heedP && p }

func (r reading) applies(s Support, p, i bool) bool { return s == Allowed && (p || !i || !r.heedI) }

func (r reading) refusal(code pcep.Code, field string, what fmt.Stringer, s Support) error {
	return wire.Invalid(code, r.entry+"."+field, "has P set, but %v is %v", what, s)
}

// admit sorts out all, unless err says why it could not be read.
func (p *Policy) admit(all *message.Attributes, err error, r reading, ignored *message.Attributes) (message.Attributes, error) {
	if err == nil {
		err = p.firstRefusal(all, r)
	}
	if err != nil {
		return message.Attributes{}, err
	}
	a := *all
	if of := &all.OF.Value; all.OF.Present && !r.applies(p.objective(of.Function), of.P, of.I) {
		a.OF = pcep.Optional[object.OF]{}
		if ignored != nil {
			ignored.OF = pcep.Some(object.OF{I: r.markI, Function: of.Function})
		}
	}

	var bus, metrics typeSet
	a.BUs, a.Metrics = nil, nil
	for i, bu := range all.BUs {
		switch {
		case !bus.firstBU(bu):
		case r.applies(p.bu(bu.Type), bu.P, bu.I):
			a.BUs = keep(a.BUs, all.BUs, i)
		case ignored != nil:
			bu.P, bu.I = false, r.markI
			ignored.BUs = append(ignored.BUs, bu)
		}
	}
	for i, m := range all.Metrics {
		switch {
		case !metrics.firstMetric(m):
		case r.applies(p.metric(m.Type), m.P, m.I):
			a.Metrics = keep(a.Metrics, all.Metrics, i)
		case ignored != nil:
			m.P, m.I = false, r.markI
			ignored.Metrics = append(ignored.Metrics, m)
		}
	}
	return a, nil
}

// firstRefusal returns the error for the first mandatory object that is not Allowed.
func (p *Policy) firstRefusal(a *message.Attributes, r reading) error {
	if of := &a.OF.Value; a.OF.Present {
		if s := p.objective(of.Function); r.refuses(s, of.P) {
			return r.refusal(s.objectiveCode(), "OF", of.Function, s)
		}
	}
	var bus, metrics typeSet
	for i, bu := range a.BUs {
		if s := p.bu(bu.Type); bus.firstBU(bu) && r.refuses(s, bu.P) {
			return r.refusal(p.buCode(s), wire.Index("BUs", i), bu.Type, s)
		}
	}
	for i, m := range a.Metrics {
		if s := p.metric(m.Type); metrics.firstMetric(m) && r.refuses(s, m.P) {
			return r.refusal(s.constraintCode(), wire.Index("Metrics", i), m.Type, s)
		}
	}
	return nil
}

// keep appends all[i] to kept, which is a part of all until something is left out.
func keep[T object.BU | object.Metric](kept, all []T, i int) []T {
	if len(kept) == i {
		return all[: i+1 : i+1]
	}
	return append(kept, all[i])
}
