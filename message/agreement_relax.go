package message

import (
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// P flags count in a report, an update or an initiation only if both Opens have RELAX
// (RFC 9753). This file checks them on receipt, and sets them for a sender.

// checkPFlags applies RFC 9753 sections 3.2 and 3.4.
func (a *Agreement) checkPFlags(g *grammar, f *fields) error {
	if !a.hasAny(tlv.StatefulRelax) {
		return nil
	}
	const reason = "must be set in a mandatory object when both Opens have Relax; a sender calls SetPFlags"
	switch {
	case f.srp.Present && !f.srp.Value.P && f.report == nil: // a report's SRP is optional
		return wire.Invalid(pcep.CodeWrongPFlag, "Entry.SRP.P", reason)
	case f.lsp.Present && !f.lsp.Value.P:
		return wire.Invalid(pcep.CodeWrongPFlag, "Entry.LSP.P", reason)
	}
	for r := range f.routes(g) {
		if f.isMandatory(g, r) && !f.hasP(r) {
			return wire.Invalid(pcep.CodeWrongPFlag, r.element()+".P", reason)
		}
	}
	for i, x := range *f.extra {
		if h := x.Object.Header(); h.P && !canProcess(x.Object, f.isTree()) {
			return wire.AtIndex(unknownObject(h), "Entry.Extra", i, 0)
		}
	}
	return nil
}

// isMandatory reports whether r is an intended path of the entry, which has grammar g. A
// repeated ERO is none, and a removal has none.
func (f *fields) isMandatory(g *grammar, r routeRef) bool {
	if g == initiationGrammar && isRemoval(f.srp) {
		return false
	}
	return r.isExplicit() && (r.inField() || r.hasAttrib() || f.isTree())
}

func (f *fields) hasP(r routeRef) bool {
	if r.inField() {
		return f.routeInField(r).P
	}
	return f.objectAt(r.at).Header().P
}

// canProcess reports whether obj may have P set in a stateful entry. The objects of a
// tree and a PATH-ATTRIB may, since the entry is refused unless both Opens offer those.
func canProcess(obj object.Raw, tree bool) bool {
	if understood(obj) {
		return true
	}
	support := supportFor(obj)
	return obj.Known() && (support == SupportMultipath || support == SupportP2MP && tree)
}

// SetPFlags gives what you are about to send the P flags that the session needs. If
// not both Opens have [tlv.StatefulRelax], it needs none, and nothing changes.
//
// Pass an entry when it is complete, before you check it and add it to a builder. Or
// pass whole messages, such as those from [AppendEndOfSync], [AppendRemoveLSP] or
// package p2mp; of these it changes every PCRpt, PCUpd and PCInitiate in place. It fails
// only for bytes that are not whole messages.
//
// If both have it, the peer may ignore an object whose P flag is clear, so SetPFlags sets it by
// default (RFC 9753 section 3.2). It leaves the flag as it is in
//   - objects of the classes in optional, which are the constraints that the peer may relax;
//   - objects with the I flag, which says that they were ignored;
//   - vendors' and unknown objects, which the peer might have to refuse.
//
// The SRP, the LSP and every ERO and SERO are mandatory, and always get the flag.
func SetPFlags[T *Report | *Update | *Initiation | []byte](a *Agreement, outgoing T, optional ...object.Class) error {
	if !a.hasAny(tlv.StatefulRelax) {
		return nil
	}
	switch v := any(outgoing).(type) {
	case *Report:
		optionalClasses(optional).setInEntry(v.fields())
	case *Update:
		optionalClasses(optional).setInEntry(v.fields())
	case *Initiation:
		optionalClasses(optional).setInEntry(v.fields())
	case []byte:
		return optionalClasses(optional).setInMessages(v)
	}
	return nil
}

// optionalClasses are those whose P flag a sender leaves as it is.
type optionalClasses []object.Class

// set sets the flag *p of an object of the given class and I flag, if it should have it.
func (o optionalClasses) set(class object.Class, p *bool, ignored bool) {
	switch class {
	case object.ClassSRP, object.ClassLSP, object.ClassERO, object.ClassSERO, object.ClassEndPoints:
		*p = true
	case object.ClassVendorInformation:
	default:
		*p = *p || !ignored && !slices.Contains(o, class)
	}
}

func (o optionalClasses) setInObject(obj object.Raw, tree bool) {
	if !canProcess(obj, tree) {
		return
	}
	h := obj.Header()
	if o.set(h.Class, &h.P, h.I); h.P {
		obj[1] |= wire.FlagP
	}
}

func (o optionalClasses) setInEntry(f *fields) {
	f.srp.Value.P = f.srp.Present
	f.lsp.Value.P = f.lsp.Present
	f.ero.Value.P = f.ero.Present
	if f.endPoints != nil {
		f.endPoints.Value.FlipP = false
	}
	if r := f.report; r != nil {
		o.setInBandwidth(&r.ActualBandwidth)
		o.setInMetrics(r.ActualMetrics)
		if r.RRO.Present {
			o.set(object.ClassRRO, &r.RRO.Value.P, r.RRO.Value.I)
		}
	}
	o.setInAttributes(f.attributes)
	for _, x := range *f.extra {
		o.setInObject(x.Object, f.isTree())
	}
}

func (o optionalClasses) setInAttributes(a *Attributes) {
	if a.OF.Present {
		o.set(object.ClassOF, &a.OF.Value.P, a.OF.Value.I)
	}
	if a.LSPA.Present {
		o.set(object.ClassLSPA, &a.LSPA.Value.P, a.LSPA.Value.I)
	}
	o.setInBandwidth(&a.Bandwidth)
	for i := range a.BUs {
		o.set(object.ClassBU, &a.BUs[i].P, a.BUs[i].I)
	}
	o.setInMetrics(a.Metrics)
	if a.IRO.Present {
		o.set(object.ClassIRO, &a.IRO.Value.P, a.IRO.Value.I)
	}
}

func (o optionalClasses) setInBandwidth(b *pcep.Optional[object.Bandwidth]) {
	if b.Present {
		o.set(object.ClassBandwidth, &b.Value.P, b.Value.I)
	}
}

func (o optionalClasses) setInMetrics(metrics []object.Metric) {
	for i := range metrics {
		o.set(object.ClassMetric, &metrics[i].P, metrics[i].I)
	}
}

func (o optionalClasses) setInMessages(b []byte) error {
	for at := 0; at < len(b); {
		frame := b[at:]
		if len(frame) >= wire.HeaderLen {
			frame = frame[:min(len(frame), max(wire.HeaderLen, int(wire.U16(frame[2:]))))]
		}
		if err := o.setInMessage(frame); err != nil {
			return wire.At(err, "Message", at)
		}
		at += len(frame)
	}
	return nil
}

// setInMessage does not range over Objects, which would move the caller's entries to the heap.
func (o optionalClasses) setInMessage(frame []byte) error {
	t := TypeOf(frame)
	if !isFrame(frame) {
		return frameError(frame, t)
	}
	tree := false
	for rest := frame[wire.HeaderLen:]; len(rest) > 0; {
		size := wire.NextObject(rest)
		if size == 0 {
			return wire.ObjectOverrun(t.element(), len(frame)-len(rest), rest)
		}
		obj := object.Raw(rest[:size])
		if fieldOf(obj) == FieldLSP && len(obj.Body()) >= 4 {
			tree = object.LSPFlags(wire.U32(obj.Body()))&object.LSPP2MP != 0
		}
		if t.stateful() {
			o.setInObject(obj, tree)
		}
		rest = rest[size:]
	}
	return nil
}
