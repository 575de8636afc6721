package srpolicy

import (
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Entry is the constraint for the kinds of entry that can carry a candidate path.
type Entry interface {
	*message.Report | *message.Update | *message.Initiation
}

// A view points at the parts of an Entry.
type view struct {
	typ       message.Type
	srp       *pcep.Optional[object.SRP]
	lsp       *pcep.Optional[object.LSP]
	endPoints *pcep.Optional[object.EndPoints] // nil but in an initiation
	extra     *message.Extras
}

func viewOf[E Entry](entry E) (v view) {
	switch e := any(entry).(type) {
	case *message.Report:
		v = view{message.TypePCRpt, &e.SRP, &e.LSP, nil, &e.Extra}
	case *message.Update:
		v = view{message.TypePCUpd, &e.SRP, &e.LSP, nil, &e.Extra}
	case *message.Initiation:
		v = view{message.TypePCInitiate, &e.SRP, &e.LSP, &e.EndPoints, &e.Extra}
	}
	return v
}

// removals reports whether R flags count: a PCInitiate ignores those of
// associations and bindings (RFC 8697 section 6.1, RFC 9604 section 4).
func (v *view) removals() bool { return v.typ != message.TypePCInitiate }

// tlvs returns the Extra of the LSP object.
func (v *view) tlvs() tlv.List {
	if !v.lsp.Present {
		return nil
	}
	return v.lsp.Value.Extra
}

func (v *view) isSRv6() bool {
	return v.srp.Present && v.srp.Value.PathSetupType == pcep.Some(tlv.PathSetupSRv6)
}
