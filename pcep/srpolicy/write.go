package srpolicy

import (
	"cmp"
	"net/netip"
	"slices"

	"github.com/pcepwire/pcepwire/internal/names"
	"github.com/pcepwire/pcepwire/internal/policy"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// Omitted is a set of the fields that [Write] leaves out for a peer that has no
// place for them. None of them changes how the headend forwards.
type Omitted uint8

// The fields of a [CandidatePath] that [Write] may leave out.
const (
	OmittedPolicyName Omitted = 1 << iota // PolicyName is written only in the standard form.
	OmittedID                             // ID is written only in the standard form and Juniper's.
	OmittedName                           // Name is written only in the standard form.
	OmittedPriority                       // Priority is written only for a peer that announced it.
)

var omittedNames = names.Table{1 << 0: "PolicyName", 1 << 1: "ID", 1 << 2: "Name", 1 << 3: "Priority"}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (o Omitted) String() string { return omittedNames.Flags(uint32(o)) }

// Write puts p into an entry in the peer's form, in place of any policy and
// bindings that the entry had in any form, with all that was in their objects. It
// keeps other associations and the LSP's other TLVs. The entry must have its SRP
// and LSP objects already.
//
// Write does not allocate when an entry is reused, because it writes over the memory
// of elements that were removed from the entry's Extra lists (see [tlv.List]). Set
// the LSP object's fields one by one, so that the object keeps its Extra.
//
// Write returns the fields that it left out. Anything else that the peer cannot
// take is a [pcep.ErrUnencodable] that names the field, and the entry stays as
// it was. A builder still checks the entry when you add it.
//
// An initiation must create an LSP. It gets END-POINTS from Headend to Endpoint,
// or none if their families differ; for a path that stops short of the
// endpoint, set EndPoints afterwards.
//
// In any form but the standard one, a report gets Headend and Endpoint in its LSP's
// identifiers. In Juniper's form, identifiers that you gave an LSP ID or a tunnel ID
// stay as they are, unless they have the ends of the policy that is being replaced.
//
// A report or an update may go without a Color, to carry only bindings and the
// like. IPv4-mapped addresses are written as IPv4. An association or a vendor's
// object keeps the P flag of the one that it replaces.
func Write[E Entry](entry E, p *CandidatePath, peer Peer) (Omitted, error) {
	v := viewOf(entry)
	return v.write(p, peer)
}

func (v *view) write(p *CandidatePath, peer Peer) (Omitted, error) {
	ends := object.EndPoints{Source: unmapped(p.Headend), Destination: unmapped(p.Endpoint)}
	if err := cmp.Or(v.checkEntry(), v.checkPolicy(p, peer.Form), v.checkEnds(p, &ends, peer.Form), v.checkLSPTLVs(p, peer)); err != nil {
		return 0, err
	}

	// The new elements go behind the old ones, which stay until nothing can fail.
	list, extra := v.lsp.Value.Extra, *v.extra
	oldTLVs, oldObjects := len(list), len(extra)
	if err := v.addLSPTLVs(&list, p, peer); err != nil {
		return 0, err
	}
	if err := addPolicy(&extra, p, &ends, peer.Form); err != nil {
		return 0, err
	}
	for _, added := range extra[oldObjects:] {
		inheritP(added.Object, extra[:oldObjects])
	}
	v.setEnds(&ends, peer.Form)
	v.lsp.Value.Extra = wire.Remove(list, func(r tlv.Raw) bool {
		oldTLVs--
		return oldTLVs >= 0 && isPolicyTLV(r)
	})
	*v.extra = wire.Remove(extra, func(x message.Extra) bool {
		oldObjects--
		return oldObjects >= 0 && policy.Carries(x.Object)
	})
	v.keepAttribAheadOfERO()
	return p.omitted(peer), nil
}

// inheritP gives a new policy object the P flag of the one of its class that it replaces.
func inheritP(added object.Raw, old message.Extras) {
	for obj := range old.All(added.Class()) {
		if obj.Header().P && policy.Carries(obj) {
			added[1] |= wire.FlagP
		}
	}
}

// keepAttribAheadOfERO makes the PATH-ATTRIB of the entry's first ERO the last object ahead of
// that ERO. A new association or END-POINTS would otherwise come between the two (RFC 10066
// section 5). Objects in one place are sent in the order of the list.
func (v *view) keepAttribAheadOfERO() {
	extra := *v.extra
	i := slices.IndexFunc(extra, func(x message.Extra) bool {
		return x.Object.Class() == object.ClassPathAttrib && x.After != message.FieldUsual && x.After < message.FieldERO
	})
	if i >= 0 {
		attrib := extra[i]
		if v.endPoints != nil {
			attrib.After = message.FieldEndPoints
		}
		copy(extra[i:], extra[i+1:])
		extra[len(extra)-1] = attrib
	}
}

// unmapped returns a with IPv4 as IPv4, or the zero Addr if the wire cannot
// carry it. Making it anew keeps the path that it came from off the heap.
func unmapped(a netip.Addr) netip.Addr {
	if wire.AddrLen(a) == 0 {
		return netip.Addr{}
	}
	return netip.AddrFrom16(a.As16()).Unmap()
}

func isPolicyTLV(r tlv.Raw) bool {
	switch r.Type() {
	case tlv.TypePathBinding, tlv.TypeColor, tlv.TypeComputationPriority, tlv.TypeExplicitNullPolicy, tlv.TypeInvalidation:
		return true
	}
	return policy.CiscoLabel(r).Present
}

func (p *CandidatePath) omitted(peer Peer) Omitted {
	return Omitted(wire.Bit(len(p.PolicyName) > 0 && peer.Form != FormStandard, uint32(OmittedPolicyName)) |
		wire.Bit(p.ID.Present && !peer.Form.hasAssociation(), uint32(OmittedID)) |
		wire.Bit(len(p.Name) > 0 && peer.Form != FormStandard, uint32(OmittedName)) |
		wire.Bit(p.Priority.Present && peer.Capability&tlv.SRPolicyComputationPriority == 0, uint32(OmittedPriority)))
}
