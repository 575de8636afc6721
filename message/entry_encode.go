package message

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
)

// appendTo appends the entry in one pass: each field in g's order, and after each
// object the Extras that belong there. It returns the fields that it wrote, and
// with an error no buffer.
func (f *fields) appendTo(b []byte, g *grammar) (_ []byte, present fieldSet, err error) {
	present = f.present()
	if err = f.readsBack(present); err != nil {
		return nil, 0, err
	}
	start := len(b)
	var x extraEncoder
	if len(*f.extra) > 0 {
		x.grammar, x.extra, x.present = g, *f.extra, present
		if b, err = x.begin(b, f); err != nil {
			return nil, 0, err
		}
	}
	for i, left := 0, present&^always; left != 0; {
		field, more := g.firstOf(left), false
		switch field {
		case FieldSRP:
			if f.fault != nil {
				b, err = f.fault.SRPs[i].AppendBinary(b)
				more = i+1 < len(f.fault.SRPs)
			} else {
				b, err = f.srp.Value.AppendBinary(b)
			}
		case FieldRP:
			if f.rps != nil { // in a PCNtf or a PCErr, where P should be clear
				rp := (*f.rps)[i]
				rp.FlipP = !rp.FlipP
				b, err = rp.AppendBinary(b)
				more = i+1 < len(*f.rps)
			} else {
				b, err = f.rp.Value.AppendBinary(b)
			}
		case FieldERO:
			if f.path != nil {
				b, err = f.path.ERO.AppendBinary(b)
			} else {
				b, err = f.ero.Value.AppendBinary(b)
			}
		case FieldLSP:
			b, err = f.lsp.Value.AppendBinary(b)
		case FieldEndPoints:
			b, err = f.endPoints.Value.AppendBinary(b)
		case FieldActualBandwidth:
			b, err = f.report.ActualBandwidth.Value.AppendBinary(b)
		case FieldActualMetrics:
			b, err = f.report.ActualMetrics[i].AppendBinary(b)
			more = i+1 < len(f.report.ActualMetrics)
		case FieldRRO:
			b, err = f.rro.Value.AppendBinary(b)
		case FieldOF:
			b, err = f.of().Value.AppendBinary(b)
		case FieldLSPA:
			b, err = f.attributes.LSPA.Value.AppendBinary(b)
		case FieldBandwidth:
			b, err = f.attributes.Bandwidth.Value.AppendBinary(b)
		case FieldBUs:
			b, err = f.attributes.BUs[i].AppendBinary(b)
			more = i+1 < len(f.attributes.BUs)
		case FieldMetrics:
			b, err = (*f.metrics())[i].AppendBinary(b)
			more = i+1 < len(*f.metrics())
		case FieldIRO:
			b, err = f.attributes.IRO.Value.AppendBinary(b)
		case FieldExistingBandwidth:
			b, err = f.request.ExistingBandwidth.Value.AppendBinary(b)
		case FieldLoadBalancing:
			b, err = f.request.LoadBalancing.Value.AppendBinary(b)
		case FieldNoPath:
			b, err = f.response.NoPath.Value.AppendBinary(b)
		case FieldSVEC:
			b, err = f.group.SVEC.Value.AppendBinary(b)
		case FieldNotifications:
			b, err = f.notice.Notifications[i].AppendBinary(b)
			more = i+1 < len(f.notice.Notifications)
		case FieldErrors:
			b, err = f.fault.Errors[i].AppendBinary(b)
			more = i+1 < len(f.fault.Errors)
		case FieldOpen:
			b, err = f.open.Value.AppendBinary(b)
		case FieldClose:
			b, err = f.close.Value.AppendBinary(b)
		}
		if err != nil {
			return nil, 0, wire.At(err, g.element(field, i), 0)
		}
		if x.hosts.has(field) {
			if b, err = x.after(b, field, i, more); err != nil {
				return nil, 0, err
			}
		}
		if i++; !more {
			i, left = 0, left&^field.bit()
		}
	}
	if len(x.extra) > 0 && len(b)-start > wire.MaxLen {
		return nil, 0, wire.TooLong("Entry", len(b)-start)
	}
	return b, present, nil
}

// present returns the fields that have an object.
func (f *fields) present() fieldSet {
	s := always
	if f.srp != nil && f.srp.Present {
		s |= FieldSRP.bit()
	}
	if f.rp != nil && f.rp.Present {
		s |= FieldRP.bit()
	}
	if f.lsp != nil && f.lsp.Present {
		s |= FieldLSP.bit()
	}
	if f.endPoints != nil && f.endPoints.Present {
		s |= FieldEndPoints.bit()
	}
	if f.ero != nil && f.ero.Present {
		s |= FieldERO.bit()
	}
	if f.rro != nil && f.rro.Present {
		s |= FieldRRO.bit()
	}
	if a := f.attributes; a != nil {
		s |= a.present()
	}
	switch {
	case f.report != nil:
		return s | FieldActualBandwidth.when(f.report.ActualBandwidth.Present) | FieldActualMetrics.when(len(f.report.ActualMetrics) > 0)
	case f.ero != nil:
		return s
	case f.request != nil:
		return s | FieldExistingBandwidth.when(f.request.ExistingBandwidth.Present) | FieldLoadBalancing.when(f.request.LoadBalancing.Present)
	case f.response != nil:
		return s | FieldNoPath.when(f.response.NoPath.Present)
	case f.path != nil:
		return s | FieldERO.bit()
	case f.group != nil:
		return s | FieldSVEC.when(f.group.SVEC.Present) | FieldOF.when(f.group.OF.Present) | FieldMetrics.when(len(f.group.Metrics) > 0)
	case f.notice != nil:
		return s | FieldRP.when(len(*f.rps) > 0) | FieldNotifications.when(len(f.notice.Notifications) > 0)
	case f.fault != nil:
		s |= FieldRP.when(len(*f.rps) > 0) | FieldSRP.when(len(f.fault.SRPs) > 0) | FieldErrors.when(len(f.fault.Errors) > 0)
	}
	return s | FieldOpen.when(f.open != nil && f.open.Present) | FieldClose.when(f.close != nil && f.close.Present)
}

// readsBack refuses fields that decoding would take for others.
func (f *fields) readsBack(present fieldSet) error {
	switch {
	case present&(1<<FieldActualBandwidth|1<<FieldActualMetrics) != 0 && !present.has(FieldRRO):
		return wire.Unencodable("Entry.RRO", "is absent, so ActualBandwidth and ActualMetrics would be read as the intended ones")
	case f.request == nil:
	case present.has(FieldBandwidth) && f.attributes.Bandwidth.Value.Existing:
		return wire.Unencodable("Entry.Bandwidth.Existing", "is set, so the object belongs in ExistingBandwidth")
	case present.has(FieldExistingBandwidth) && !f.request.ExistingBandwidth.Value.Existing:
		return wire.Unencodable("Entry.ExistingBandwidth.Existing", "must be set")
	}
	return nil
}

// An extraEncoder writes the Extras of an entry among its fields. Its parser
// tells whether each will be read back as one.
type extraEncoder struct {
	parser
	extra   Extras
	present fieldSet
	hosts   fieldSet // the fields that an Extra follows
	next    int      // the first Extra that may still belong to the current field
}

// begin checks the Extras' places, and appends those that precede all fields.
func (x *extraEncoder) begin(b []byte, f *fields) ([]byte, error) {
	for i := range x.extra {
		if after := x.extra[i].After; after > FieldStart && (after >= fieldSlots || !x.grammar.fields.has(after)) {
			return nil, wire.Unencodable(wire.Index("Entry.Extra", i)+".After", "this entry has no field %v", after)
		}
		field, _ := x.grammar.placeOf(&x.extra[i], x.present)
		x.hosts |= field.bit()
	}
	// The LSP's flag counts in a request too, where decoding ignores it: stored JSON may have kept such an order.
	x.ownOrder = x.grammar.p2mp && (f.lsp != nil && isTree(f.lsp) || f.rp != nil && f.rp.Present && f.rp.Value.Flags&object.RPP2MP != 0)
	if !x.hosts.has(FieldStart) {
		return b, nil
	}
	return x.after(b, FieldStart, 0, false)
}

// after appends the Extras of field, in their order, up to the first that follows
// a later object than i, if there are more.
func (x *extraEncoder) after(b []byte, field Field, i int, more bool) (_ []byte, err error) {
	if i == 0 {
		x.next = 0
	}
	for ; x.next < len(x.extra); x.next++ {
		e := &x.extra[x.next]
		switch f, index := x.grammar.placeOf(e, x.present); {
		case f != field:
			continue
		case more && int(index) > i:
			return b, nil
		}
		if b, err = e.Object.AppendBinary(b); err != nil {
			return nil, wire.At(err, wire.Index("Entry.Extra", x.next)+".Object", 0)
		}
		r := x.grammar.ruleFor(e.Object)
		if r.field == FieldUsual && r.ends == 0 {
			x.pass(e.Object)
			continue
		}
		x.resume(x.present, field)
		if x.take(r, e.Object) != FieldUsual {
			return nil, wire.Unencodable("Entry.Extra", "holds an object that would be decoded into a field, or into another entry")
		}
	}
	return b, nil
}

// A seam is the end of a message's last entry so far. It refuses a further entry
// that decoding would not tell apart from that one.
type seam struct {
	grammar *grammar // nil before the first entry
	present fieldSet
}

// append appends the entry f, of grammar g. With an error it returns no buffer.
func (s *seam) append(b []byte, g *grammar, f *fields) ([]byte, error) {
	start := len(b)
	b, present, err := f.appendTo(b, g)
	switch {
	case err != nil:
		return nil, err
	case start == len(b) && !g.nests:
		return nil, wire.Unencodable("Entry", "has no objects")
	case start == len(b) || s.grammar == nil:
	case !s.endsAt(b[start:]):
		return nil, wire.Unencodable("Entry", "would be decoded as a part of the entry before it")
	case s.grammar != g && s.grammar.ruleFor(b[start:]).ends != always:
		return nil, wire.Unencodable("Entry.Extra", "starts with an object that would be decoded as another entry like the one before")
	}
	*s = seam{grammar: g, present: present}
	return b, nil
}

// endsAt reports whether decoding ends the last entry at the object that b starts with.
func (s *seam) endsAt(b []byte) bool { return s.present&s.grammar.ruleFor(b).ends != 0 }
