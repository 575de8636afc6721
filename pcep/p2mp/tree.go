package p2mp

import (
	"log/slog"
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/describe"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Tree is one point-to-multipoint request, response, report, update or initiation.
// Get one from [Read] or a [Joiner], or fill one in and send it with [Tree.Append].
type Tree struct {
	// Type is the type of the tree's message: PCReq, PCRep, PCRpt, PCUpd or PCInitiate.
	Type message.Type `json:"type"`
	// RP identifies a request or a response, which must have it.
	RP pcep.Optional[object.RP] `json:"rp,omitzero"`
	// SRP identifies an update or an initiation, and the report that answers it.
	SRP pcep.Optional[object.SRP] `json:"srp,omitzero"`
	// LSP names the tree. A report, an update and an initiation must have it.
	LSP pcep.Optional[object.LSP] `json:"lsp,omitzero"`

	// Groups has the leaves and their routes, in the order of the END-POINTS objects.
	Groups []Group `json:"groups,omitempty"`

	// NoPath is present in a response that found no path to some or all of the leaves.
	NoPath pcep.Optional[object.NoPath] `json:"noPath,omitzero"`
	// Unreachable has the leaves that a response cannot reach. Groups may have paths to others.
	Unreachable []netip.Addr `json:"unreachable,omitempty"`
	// ActualBandwidth is the bandwidth that a report says was signalled.
	ActualBandwidth pcep.Optional[object.Bandwidth] `json:"actualBandwidth,omitzero"`
	// ActualMetrics are the metrics that a report gives for the signalled routes.
	ActualMetrics []object.Metric `json:"actualMetrics,omitempty"`
	// Attributes are the intended attributes of the whole tree, such as its bandwidth.
	message.Attributes
	// Extra has the objects without a field here, such as BNC and ASSOCIATION. Append
	// writes one first if its After is [message.FieldStart], and otherwise in the RFCs' order.
	Extra message.Extras `json:"extra,omitempty"`
}

// Group is the leaves of one END-POINTS object, and the routes that follow it.
// A response may have routes ahead of any END-POINTS. They are in a first group
// without Type, Source and Leaves.
type Group struct {
	// Type says what is to become of the leaves.
	Type object.LeafType `json:"type,omitzero"`
	// Source is the root of the tree.
	Source netip.Addr `json:"source,omitzero"`
	// Leaves are the destinations, of the same address family as Source.
	Leaves []netip.Addr `json:"leaves,omitempty"`
	// Status is the leaves' operational status, from the S2LS object. A report must have
	// it. Several groups may name a leaf, and [Tree.Leaves] gives the status that counts.
	Status pcep.Optional[object.LSPStatus] `json:"status,omitzero"`
	// Intended has the EROs and SEROs. A request has none. A lone empty ERO means
	// that there are no routes, so Read leaves it out and Append puts it back.
	Intended []Route `json:"intended,omitempty"`
	// Actual has the RROs and SRROs of a request or a report.
	Actual []Route `json:"actual,omitempty"`
	// ExistingBandwidth is the bandwidth that the Actual routes of a request have reserved.
	ExistingBandwidth pcep.Optional[pcep.Bandwidth] `json:"existingBandwidth,omitzero"`
}

// Route is one ERO, SERO, RRO or SRRO, as it is on the wire. [Tree.Leaves] expands
// routes into full paths.
type Route struct {
	// Secondary marks a SERO or an SRRO. Its first hop is the root, or the node at
	// which it leaves an earlier route of the tree.
	Secondary bool `json:"secondary,omitzero"`
	// Hops lead to one leaf. They may be empty for a leaf that has no route.
	Hops []object.Hop `json:"hops,omitempty"`
}

// String describes the value on one line, leaving out what is absent.
func (t *Tree) String() string { return describe.String(t) }

// LogValue gives slog a group of the fields that are present.
func (t *Tree) LogValue() slog.Value { return describe.Value(t) }

// stateful reports whether the LSP object, rather than an RP, identifies t and has its flags.
func (t *Tree) stateful() bool { return t.Type != message.TypePCReq && t.Type != message.TypePCRep }

// hasField reports whether t's type of tree has a field for obj, or refuses it.
func (t *Tree) hasField(obj object.Raw) bool {
	if !obj.Known() {
		return obj.Class() == object.ClassEndPoints
	}
	switch obj.Class() {
	case object.ClassLSP, object.ClassEndPoints,
		object.ClassOF, object.ClassLSPA, object.ClassBandwidth, object.ClassBU, object.ClassMetric, object.ClassIRO:
		return true
	case object.ClassRP:
		return !t.stateful()
	case object.ClassSRP:
		return t.stateful()
	case object.ClassERO, object.ClassSERO:
		return t.Type != message.TypePCReq
	case object.ClassRRO, object.ClassSRRO:
		return t.Type == message.TypePCReq || t.Type == message.TypePCRpt
	case object.ClassS2LS:
		return t.Type == message.TypePCRpt
	case object.ClassNoPath, object.ClassUnreachDestination:
		return t.Type == message.TypePCRep
	}
	return false
}

// invalid returns an error from which message.AppendErrorReply makes the answer to t.
func (t *Tree) invalid(code pcep.Code, element, format string, args ...any) error {
	e := wire.AsError(wire.Invalid(code, element, format, args...))
	e.SRPID = pcep.Optional[uint32]{Value: t.SRP.Value.ID, Present: t.SRP.Present}
	e.RequestID = pcep.Optional[uint32]{Value: t.RP.Value.RequestID, Present: t.RP.Present}
	return e
}
