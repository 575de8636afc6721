package p2mp

import (
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Entry is the constraint for the kinds of entry that can hold a tree.
type Entry interface {
	message.Request | message.Response | message.Report | message.Update | message.Initiation
}

// Read returns the tree of an entry whose RP or LSP object has the P2MP flag. The
// tree shares no memory with the entry.
//
// Read returns an error for a fragment, which needs a [Joiner], and for a tree's
// object that it cannot decode. It does not apply the RFCs' other rules, so call
// the entry's Validate method first.
//
// END-POINTS, with the S2LS and the routes after it, makes one [Group]. These are the
// less usual cases:
//
//   - If a report names the same leaves again for their actual routes, the two become
//     one group, and the second status counts.
//   - An S2LS without END-POINTS of its own gives its status to the leaves that the routes
//     after it reach. Before an empty route, it is about those leaves of the last
//     END-POINTS that have no route.
//   - In a report, a BANDWIDTH or a METRIC is actual if an RRO or SRRO follows it, and no
//     LSPA, OF or BU precedes it.
//   - In a request, a BANDWIDTH of type 2 is the group's ExistingBandwidth. So is one of
//     type 1 that follows the routes, if more END-POINTS or a requested bandwidth follow it.
//
// A Tree does not keep the P and I flags of a group's objects, the flags and TLVs of an
// S2LS, or the repeats of an object that has one field. To pass a message on unchanged,
// forward the message and not its tree.
func Read[E Entry](entry *E) (*Tree, error) {
	head, m := open(entry)
	if head.more() {
		return nil, head.invalid(head.fragmentCode(), "Tree", "is a fragment, which needs a Joiner")
	}
	frame, err := head.frame(nil, m)
	if err != nil {
		return nil, err
	}
	return head.read(frame)
}

// A head is a Tree with only the type and the objects that identify an entry.
type head struct{ Tree }

// open returns the head of an entry, and a message of that entry alone.
func open[E Entry](entry *E) (h head, m message.Message) {
	switch e := any(entry).(type) {
	case *message.Request:
		h.RP, m = e.RP, &message.PCReq{Requests: []message.Request{*e}}
	case *message.Response:
		h.RP, m = e.RP, &message.PCRep{Responses: []message.Response{*e}}
	case *message.Report:
		h.SRP, h.LSP, m = e.SRP, e.LSP, &message.PCRpt{Reports: []message.Report{*e}}
	case *message.Update:
		h.SRP, h.LSP, m = e.SRP, e.LSP, &message.PCUpd{Updates: []message.Update{*e}}
	case *message.Initiation:
		h.SRP, h.LSP, m = e.SRP, e.LSP, &message.PCInitiate{Initiations: []message.Initiation{*e}}
	}
	h.Type = m.Type()
	return h, m
}

// has reports whether the entry has a flag, which is in its RP or else in its LSP object.
func (h *head) has(inRP object.RPFlags, inLSP object.LSPFlags) bool {
	return h.RP.Present && h.RP.Value.Flags&inRP != 0 || h.LSP.Present && h.LSP.Value.Flags&inLSP != 0
}

// more reports whether further fragments follow.
func (h *head) more() bool { return h.has(object.RPFragmentation, object.LSPFragmentation) }

// frame appends the entry's message, whose encoding puts the objects back into the order in which they came.
func (h *head) frame(dst []byte, m message.Message) ([]byte, error) {
	if !h.has(object.RPP2MP, object.LSPP2MP) {
		return dst, h.invalid(pcep.CodeMalformedObject, "Tree", "the entry has no P2MP flag")
	}
	return m.AppendBinary(dst)
}

// fragmentCode follows RFC 8306 section 3.15 and RFC 8623 section 8. A response has no code of its own.
func (h *head) fragmentCode() pcep.Code {
	switch h.Type {
	case message.TypePCRpt:
		return pcep.CodeFragmentedReportFailed
	case message.TypePCUpd:
		return pcep.CodeFragmentedUpdateFailed
	case message.TypePCInitiate:
		return pcep.CodeFragmentedInitiationFailed
	}
	return pcep.CodeFragmentedRequestFailed
}
