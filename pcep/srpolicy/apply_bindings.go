package srpolicy

import (
	"bytes"
	"slices"

	"github.com/pcepwire/pcepwire/internal/policy"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/tlv"
)

// maxBindings keeps a peer from growing one path, and the time of each Apply, without end.
const maxBindings = 64

// applyBindings reports whether there was room for every binding.
func (p *CandidatePath) applyBindings(v *view, f *policy.Fields) bool {
	label, isCisco := policy.Label(v.tlvs(), v.removals())
	if isCisco || p.CiscoLabel && (label.Present || v.typ == message.TypePCRpt) {
		p.CiscoLabel = isCisco
		p.Bindings = wire.Remove(p.Bindings, func(b tlv.PathBinding) bool { return b.Label.Present })
	}
	p.withdraw(v)
	room := true
	for raw := range v.tlvs().All(tlv.TypePathBinding) {
		if p.addBinding(raw, v) {
			room = p.settleLast() && room
		} else {
			f.Skip(raw)
		}
	}
	if isCisco {
		p.addLabel(label)
		room = p.settleLast() && room
	}
	return room
}

// withdraw removes the bindings that the entry withdraws. It goes before the additions,
// since a change is the old binding and the new one in either order (RFC 9604 section 5).
func (p *CandidatePath) withdraw(v *view) {
	for raw := range v.tlvs().All(tlv.TypePathBinding) {
		if !p.addBinding(raw, v) {
			continue
		}
		n := len(p.Bindings) - 1
		last := p.Bindings[n]
		p.Bindings = p.Bindings[:n]
		if withdrawn(&last) {
			p.Bindings = wire.Remove(p.Bindings, func(b tlv.PathBinding) bool { return sameValue(&b, &last) })
		}
	}
}

// settleLast has the last binding replace an earlier one of its value, or stay as
// a new one. It returns false if there is no room for that.
func (p *CandidatePath) settleLast() bool {
	last := p.Bindings[len(p.Bindings)-1]
	same := func(b tlv.PathBinding) bool { return sameValue(&b, &last) }
	switch earlier := p.Bindings[:len(p.Bindings)-1]; {
	case last.IsEmpty():
		p.Bindings = wire.Remove(p.Bindings, same)
	case withdrawn(&last):
		// What is left of this value came with this entry, and goes only if that is no change.
		p.Bindings = wire.Remove(p.Bindings, func(b tlv.PathBinding) bool { return same(b) && sameDetails(&b, &last) })
	case len(earlier) >= maxBindings && !slices.ContainsFunc(earlier, same):
		p.Bindings = earlier
		return false
	default:
		p.Bindings = wire.Supersede(p.Bindings, same)
	}
	return true
}

// sameValue takes a label or a SID for the same under both of its types (RFC 9604 section 5).
func sameValue(a, b *tlv.PathBinding) bool {
	return a.Label == b.Label && a.SID == b.SID && bytes.Equal(a.Data, b.Data) && (len(a.Data) == 0 || a.Type == b.Type)
}

// sameDetails compares all but the values and the R flags.
func sameDetails(a, b *tlv.PathBinding) bool {
	return a.Type == b.Type && a.Flags|tlv.BindingRemove == b.Flags|tlv.BindingRemove &&
		a.TrafficClass == b.TrafficClass && a.BottomOfStack == b.BottomOfStack && a.TTL == b.TTL &&
		a.Behavior == b.Behavior && a.LocatorBlock == b.LocatorBlock && a.LocatorNode == b.LocatorNode &&
		a.Function == b.Function && a.Argument == b.Argument
}
