package message

import "github.com/pcepwire/pcepwire/internal/wire"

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
	// Each round writes object i of the first field that is left. If that is a list, it may have more.
	for i, left := 0, present&^onlyStart; left != 0; {
		field, more := g.first(left), false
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
		default: // FieldClose
			b, err = f.close.Value.AppendBinary(b)
		}
		if err != nil {
			return nil, 0, wire.At(err, g.element(field, i), 0)
		}
		if x.followed.has(field) {
			if more {
				b, err = x.appendWithin(b, field, i)
			} else {
				b, err = x.appendAfter(b, field)
			}
			if err != nil {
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

// readsBack refuses fields that decoding would take for others.
func (f *fields) readsBack(present fieldSet) error {
	switch {
	case present.hasAny(actualFields) && !present.has(FieldRRO):
		return wire.Unencodable("Entry.RRO", "is absent, so ActualBandwidth and ActualMetrics would be read as the intended ones")
	case f.request == nil:
	case present.has(FieldBandwidth) && f.attributes.Bandwidth.Value.Existing:
		return wire.Unencodable("Entry.Bandwidth.Existing", "is set, so the object belongs in ExistingBandwidth")
	case present.has(FieldExistingBandwidth) && !f.request.ExistingBandwidth.Value.Existing:
		return wire.Unencodable("Entry.ExistingBandwidth.Existing", "must be set")
	}
	return nil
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
	case start == len(b) && !g.hasParts:
		return nil, wire.Unencodable("Entry", "has no objects")
	case start == len(b) || s.grammar == nil:
	case !s.endsAt(b[start:]):
		return nil, wire.Unencodable("Entry", "would be decoded as a part of the entry before it")
	case s.grammar != g && !s.grammar.ruleFor(b[start:]).startsOtherKind():
		return nil, wire.Unencodable("Entry.Extra", "starts with an object that would be decoded as another entry like the one before")
	}
	*s = seam{grammar: g, present: present}
	return b, nil
}

// endsAt reports whether decoding ends the last entry at the object that b starts with.
func (s *seam) endsAt(b []byte) bool { return s.grammar.ruleFor(b).endsEntryAfter.hasAny(s.present) }
