package message

import (
	"slices"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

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
// The SRP, the LSP and every ERO and SERO are mandatory, and always get the flag. In an
// initiation the I flag has no meaning, so SetPFlags first clears it in every object (section 3.3.3).
func SetPFlags[T *Report | *Update | *Initiation | []byte](a *Agreement, outgoing T, optional ...object.Class) error {
	if !a.hasAny(tlv.StatefulRelax) {
		return nil
	}
	s := flagSetter{optional: optional}
	switch v := any(outgoing).(type) {
	case *Report:
		s.setInEntry(v.fields())
	case *Update:
		s.setInEntry(v.fields())
	case *Initiation:
		s.clearsI = true
		s.setInEntry(v.fields())
	case []byte:
		return s.setInMessages(v)
	}
	return nil
}

// A flagSetter sets the flags in the headers of a sender's objects.
type flagSetter struct {
	// optional has the classes whose P flag stays as it is.
	optional []object.Class
	clearsI  bool
}

// set sets the flags *p and *i of an object of the given class.
func (s flagSetter) set(class object.Class, p, i *bool) {
	*i = *i && !s.clearsI
	switch class {
	case object.ClassSRP, object.ClassLSP, object.ClassERO, object.ClassSERO, object.ClassEndPoints:
		*p = true
	case object.ClassVendorInformation:
	default:
		*p = *p || !*i && !slices.Contains(s.optional, class)
	}
}

func (s flagSetter) setInObject(obj object.Raw, tree bool) {
	h := obj.Header()
	if h.I && s.clearsI {
		obj[1] &^= wire.FlagI
	}
	if !canProcess(obj, tree) {
		return
	}
	if s.set(h.Class, &h.P, &h.I); h.P {
		obj[1] |= wire.FlagP
	}
}

func (s flagSetter) setInEntry(f *fields) {
	if f.srp.Present {
		s.set(object.ClassSRP, &f.srp.Value.P, &f.srp.Value.I)
	}
	if f.lsp.Present {
		s.set(object.ClassLSP, &f.lsp.Value.P, &f.lsp.Value.I)
	}
	if f.ero.Present {
		s.set(object.ClassERO, &f.ero.Value.P, &f.ero.Value.I)
	}
	if f.endPoints != nil { // only an initiation has the field
		f.endPoints.Value.FlipP, f.endPoints.Value.I = false, false
	}
	if r := f.report; r != nil {
		s.setInBandwidth(&r.ActualBandwidth)
		s.setInMetrics(r.ActualMetrics)
		if r.RRO.Present {
			s.set(object.ClassRRO, &r.RRO.Value.P, &r.RRO.Value.I)
		}
	}
	s.setInAttributes(f.attributes)
	for _, x := range *f.extra {
		s.setInObject(x.Object, f.isTree())
	}
}

func (s flagSetter) setInAttributes(a *Attributes) {
	if a.OF.Present {
		s.set(object.ClassOF, &a.OF.Value.P, &a.OF.Value.I)
	}
	if a.LSPA.Present {
		s.set(object.ClassLSPA, &a.LSPA.Value.P, &a.LSPA.Value.I)
	}
	s.setInBandwidth(&a.Bandwidth)
	for i := range a.BUs {
		s.set(object.ClassBU, &a.BUs[i].P, &a.BUs[i].I)
	}
	s.setInMetrics(a.Metrics)
	if a.IRO.Present {
		s.set(object.ClassIRO, &a.IRO.Value.P, &a.IRO.Value.I)
	}
}

func (s flagSetter) setInBandwidth(b *pcep.Optional[object.Bandwidth]) {
	if b.Present {
		s.set(object.ClassBandwidth, &b.Value.P, &b.Value.I)
	}
}

func (s flagSetter) setInMetrics(metrics []object.Metric) {
	for i := range metrics {
		s.set(object.ClassMetric, &metrics[i].P, &metrics[i].I)
	}
}

func (s flagSetter) setInMessages(b []byte) error {
	for at := 0; at < len(b); {
		frame := b[at:]
		if len(frame) >= wire.HeaderLen {
			frame = frame[:min(len(frame), max(wire.HeaderLen, int(wire.U16(frame[2:]))))]
		}
		if err := s.setInMessage(frame); err != nil {
			return wire.At(err, "Message", at)
		}
		at += len(frame)
	}
	return nil
}

// setInMessage does not range over Objects, which would move the caller's entries to the heap.
func (s flagSetter) setInMessage(frame []byte) error {
	t := TypeOf(frame)
	if !isFrame(frame) {
		return frameError(frame, t)
	}
	s.clearsI = t == TypePCInitiate
	var tree bool
	for at, entryEnd := wire.HeaderLen, 0; at < len(frame); {
		rest := frame[at:]
		size := wire.NextObject(rest)
		if size == 0 {
			return wire.ObjectOverrun(t.element(), at, rest)
		}
		if t.stateful() {
			if at >= entryEnd {
				var length int
				length, tree = surveyEntry(t, rest)
				entryEnd = at + length
			}
			s.setInObject(rest[:size], tree)
		}
		at += size
	}
	return nil
}

// surveyEntry returns the length of the entry that b starts with, in a stateful message of
// type t, and whether it is a tree. A tree's objects may come before the LSP object that says so.
func surveyEntry(t Type, b []byte) (length int, tree bool) {
	p := newParser(reportGrammar)
	switch t {
	case TypePCUpd:
		p = newParser(updateGrammar)
	case TypePCInitiate:
		p = newParser(initiationGrammar)
	}
	for size := wire.NextObject(b); size != 0; size = wire.NextObject(b[length:]) {
		field, body := p.take(b[length:], size), object.Raw(b[length:length+size]).Body()
		if field == endOfEntry {
			break
		}
		if field == FieldLSP && len(body) >= 4 {
			tree = object.LSPFlags(wire.U32(body))&object.LSPP2MP != 0
		}
		length += size
	}
	return length, tree
}
