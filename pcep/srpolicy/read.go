package srpolicy

import (
	"slices"

	"github.com/pcepwire/pcepwire/internal/policy"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Read sets *p to the candidate path in one entry, in whichever form. It reuses p's
// slices, and so does not allocate once they are large enough. Clone a path to keep
// it past the next Read. Nothing in p points into the entry.
//
// Each field comes from the first of these that has it: the SR Policy
// association or else the COLOR TLV, Juniper's association, Cisco's object.
// Without an association, Headend and Endpoint are those of END-POINTS or the
// LSP's identifiers. Cisco's binding label counts if there is no standard one.
// An association that the LSP leaves is read, with Leaving set, only if the
// entry has no other. Cisco's PolicyName counts only in an object that also has a
// colour or a preference, because Cisco has other uses for that object.
//
// Read ignores what the RFCs tell a receiver to ignore: R flags in an initiation,
// repeated TLVs, an Explicit NULL policy that is unknown or is on an SRv6 path, and
// the dropping state when a PCE sends it.
//
// Read does not validate. It skips a TLV that it cannot decode, reads the rest,
// and returns an error for the first.
func Read[E Entry](p *CandidatePath, entry E) error {
	v := viewOf(entry)
	return p.read(&v)
}

func (p *CandidatePath) read(v *view) error {
	*p = CandidatePath{PolicyName: p.PolicyName[:0], Name: p.Name[:0], Bindings: p.Bindings[:0]}
	var f policy.Fields
	p.Leaving = v.readFields(&f)
	p.setPolicy(&f)
	p.fillEnds(v.ends())
	p.setSignalling(v, &f)
	for raw := range v.tlvs().All(tlv.TypePathBinding) {
		if !p.addBinding(raw, v) {
			f.Skip(raw)
		}
	}
	if label, isCisco := policy.Label(v.tlvs(), v.removals()); isCisco {
		p.addLabel(label)
	}
	return skipped(&f)
}

// readFields fills f from the policy that the LSP is in, or else from the one that it leaves.
func (v *view) readFields(f *policy.Fields) (leaving bool) {
	f.Read(v.tlvs(), *v.extra, v.removals())
	if f.Associated || !v.removals() {
		return false
	}
	*f = policy.Fields{}
	f.Read(v.tlvs(), *v.extra, false)
	return f.Associated
}

// setPolicy sets the fields that an association has a place for.
func (p *CandidatePath) setPolicy(f *policy.Fields) {
	p.Headend, p.Color, p.Endpoint = f.Headend, f.Color.Value, f.Endpoint
	p.ID, p.Preference = f.ID, f.Preference
	p.PolicyName, p.Name = append(p.PolicyName[:0], f.PolicyName...), append(p.Name[:0], f.Name...)
}

// setSignalling reads the first of each of the LSP object's TLVs in RFC 9862
// section 5.2, without what a receiver must ignore.
func (p *CandidatePath) setSignalling(v *view, f *policy.Fields) {
	raw, ok := v.tlvs().Find(tlv.TypeComputationPriority)
	var priority tlv.ComputationPriority
	ok = ok && f.Fits(raw, 4) && priority.UnmarshalBinary(raw) == nil
	p.Priority = someIf(ok, priority)

	raw, ok = v.tlvs().Find(tlv.TypeExplicitNullPolicy)
	var null tlv.ExplicitNullPolicy
	ok = ok && f.Fits(raw, 4) && null.UnmarshalBinary(raw) == nil
	p.ExplicitNull = someIf(ok && v.heeds(null), null)

	raw, ok = v.tlvs().Find(tlv.TypeInvalidation)
	var invalidation tlv.Invalidation
	ok = ok && f.Fits(raw, 4) && invalidation.UnmarshalBinary(raw) == nil
	p.Invalidation = someIf(ok, v.withoutPCEOper(invalidation))
}

// heeds reports whether the receiver of the entry acts on null (RFC 9862 section 5.2.2).
func (v *view) heeds(null tlv.ExplicitNullPolicy) bool {
	return null >= tlv.ExplicitNullIPv4 && null <= tlv.ExplicitNullNone && !v.isSRv6()
}

// withoutPCEOper clears the state that only a report has (RFC 9862 section 5.2.3).
func (v *view) withoutPCEOper(invalidation tlv.Invalidation) tlv.Invalidation {
	if v.typ != message.TypePCRpt {
		invalidation.Oper = 0
	}
	return invalidation
}

func someIf[T any](ok bool, value T) pcep.Optional[T] {
	if !ok {
		return pcep.Optional[T]{}
	}
	return pcep.Some(value)
}

// addBinding appends the binding in raw, and reports whether that could be decoded.
func (p *CandidatePath) addBinding(raw tlv.Raw, v *view) bool {
	b := p.nextBinding()
	if b.UnmarshalBinary(raw) != nil {
		p.Bindings = p.Bindings[:len(p.Bindings)-1]
		return false
	}
	if !v.removals() {
		b.Flags &^= tlv.BindingRemove
	}
	return true
}

func (p *CandidatePath) addLabel(label pcep.Optional[uint32]) {
	b := p.nextBinding()
	*b = tlv.PathBinding{Label: label, Data: b.Data[:0]}
}

// nextBinding extends Bindings by one, which may still hold an old binding and its buffer.
func (p *CandidatePath) nextBinding() *tlv.PathBinding {
	n := len(p.Bindings)
	p.Bindings = slices.Grow(p.Bindings, 1)[:n+1]
	return &p.Bindings[n]
}

// skipped returns the error for what could not be read, or nil.
func skipped(f *policy.Fields) error {
	switch {
	case f.WrongLength != nil:
		return wire.Invalid(pcep.CodeMalformedObject, "CandidatePath", "a TLV of type %d cannot have length %d",
			uint16(f.WrongLength.Type()), len(f.WrongLength.Value()))
	case f.Overrun:
		return wire.Invalid(pcep.CodeMalformedObject, "CandidatePath", "a TLV does not end within its object")
	}
	return nil
}
