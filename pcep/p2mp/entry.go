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
