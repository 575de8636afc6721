package message

import (
	"iter"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// Subject is what an error in a PCErr is about. For an error that is about the session, none of
// its fields is present.
type Subject struct {
	// SRPID or RequestID identifies the request that failed, which the receiver of the PCErr had
	// sent.
	SRPID, RequestID pcep.Optional[uint32]
	// PLSPID is from the LSP object that follows the error, or else from one that
	// precedes its fault's errors. Many peers send none; see [AppendError].
	PLSPID pcep.Optional[uint32]
}

// Has reports whether any error in m has the given code.
func (m *PCErr) Has(code pcep.Code) bool {
	for i := range m.Faults {
		for j := range m.Faults[i].Errors {
			if m.Faults[i].Errors[j].Code.Is(code) {
				return true
			}
		}
	}
	return false
}

// Codes iterates over m's errors, without allocating. An error comes once for each
// RP and SRP of its fault, or once if that has none; a hostile message can make
// that ten million times.
//
// A code keeps the value that the peer sent. Compare it with errors.Is to find
// [pcep.CodeUnknownEXRSSubobject], whose value is the type of the subobject.
func (m *PCErr) Codes() iter.Seq2[pcep.Code, Subject] {
	return func(yield func(pcep.Code, Subject) bool) {
		for i := range m.Faults {
			if !m.Faults[i].codes(yield) {
				return
			}
		}
	}
}

func (f *Fault) codes(yield func(pcep.Code, Subject) bool) bool {
	var leading pcep.Optional[uint32]
	rest := f.Extra
	for i, e := range f.Errors {
		lsp := leading
		for ; len(rest) > 0; rest = rest[1:] {
			x := &rest[0]
			if len(x.Object) < 8 || fieldOf(x.Object) != FieldLSP {
				continue
			}
			id := pcep.Some(wire.U32(x.Object[4:]) >> 12)
			if x.After == FieldStart || x.After == FieldRP || x.After == FieldSRP {
				leading, lsp = id, id
			} else if x.After != FieldErrors || int(x.Index) >= i {
				lsp = id
				break
			}
		}
		if !f.subjects(pcep.Code(e.Code.Type)<<8|pcep.Code(e.Code.Value), lsp, yield) {
			return false
		}
	}
	return true
}

func (f *Fault) subjects(code pcep.Code, lsp pcep.Optional[uint32], yield func(pcep.Code, Subject) bool) bool {
	for i := range f.RPs {
		if !yield(code, Subject{RequestID: pcep.Some(f.RPs[i].RequestID), PLSPID: lsp}) {
			return false
		}
	}
	for i := range f.SRPs {
		if !yield(code, Subject{SRPID: pcep.Some(f.SRPs[i].ID), PLSPID: lsp}) {
			return false
		}
	}
	return len(f.RPs)+len(f.SRPs) > 0 || yield(code, Subject{PLSPID: lsp})
}
