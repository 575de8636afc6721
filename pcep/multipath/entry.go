package multipath

import (
	"slices"

	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Entry is an entry of a message that can carry paths.
type Entry interface {
	*message.Report | *message.Update | *message.Initiation | *message.Request | *message.Response
}

// A view points at the parts of an Entry. Those that the entry lacks are nil.
type view struct {
	typ      message.Type
	srp      *pcep.Optional[object.SRP]
	rp       *pcep.Optional[object.RP]
	lsp      *pcep.Optional[object.LSP]
	ero      *pcep.Optional[object.ERO]
	rro      *pcep.Optional[object.RRO]
	extra    *message.Extras
	report   *message.Report
	request  *message.Request
	response *message.Response
	// aheadOfERO and aheadOfRRO are the fields that come just before those two in RFC order.
	aheadOfERO, aheadOfRRO message.Field
	// needsERO is set if the entry must have an ERO even without a path.
	needsERO bool
}

func viewOf[E Entry](entry E) (v view) {
	switch e := any(entry).(type) {
	case *message.Report:
		v = view{typ: message.TypePCRpt, report: e, srp: &e.SRP, lsp: &e.LSP, ero: &e.ERO, rro: &e.RRO, extra: &e.Extra}
		v.aheadOfERO, v.aheadOfRRO = message.FieldLSP, message.FieldActualMetrics
		v.needsERO = true
	case *message.Update:
		v = view{typ: message.TypePCUpd, srp: &e.SRP, lsp: &e.LSP, ero: &e.ERO, extra: &e.Extra}
		v.aheadOfERO = message.FieldLSP
		v.needsERO = true
	case *message.Initiation:
		v = view{typ: message.TypePCInitiate, srp: &e.SRP, lsp: &e.LSP, ero: &e.ERO, extra: &e.Extra}
		v.aheadOfERO = message.FieldEndPoints
		v.needsERO = e.LSP.Value.PLSPID == 0 && !e.IsRemoval()
	case *message.Request:
		v = view{typ: message.TypePCReq, request: e, rp: &e.RP, lsp: &e.LSP, rro: &e.RRO, extra: &e.Extra}
		v.aheadOfRRO = message.FieldOF
	case *message.Response:
		v = view{typ: message.TypePCRep, response: e, rp: &e.RP, lsp: &e.LSP, extra: &e.Extra}
		v.aheadOfERO = message.FieldIRO
	}
	return v
}

// fromPCC reports whether a PCC sends the entry. Only its entries have actual paths.
func (v *view) fromPCC() bool { return v.rro != nil }

func (v *view) setupType() pcep.Optional[tlv.PathSetupType] {
	if v.rp != nil {
		return v.rp.Or(object.RP{}).PathSetupType
	}
	return v.srp.Or(object.SRP{}).PathSetupType
}

// lspTLVs returns the Extra of the LSP object.
func (v *view) lspTLVs() tlv.List { return v.lsp.Or(object.LSP{}).Extra }

// refuseTree refuses a point-to-multipoint entry, whose routes are branches and not paths.
func (v *view) refuseTree() error {
	tree := entryrule.LSPIsTree(v.lsp)
	if v.rp != nil {
		tree = entryrule.RPIsTree(v.rp)
	}
	if tree {
		return wire.Invalid(pcep.CodeMalformedObject, "Paths", "the entry has the P2MP flag, and so is for package p2mp")
	}
	return nil
}

// hasInExtra reports whether an object in the Extra of the entry, or of a response's Paths, matches.
func (v *view) hasInExtra(match func(object.Raw) bool) bool {
	matches := func(x message.Extra) bool { return match(x.Object) }
	if v.response != nil {
		for i := range v.response.Paths {
			if slices.ContainsFunc(v.response.Paths[i].Extra, matches) {
				return true
			}
		}
	}
	return slices.ContainsFunc(*v.extra, matches)
}

func isAttrib(obj object.Raw) bool { return obj.Class() == object.ClassPathAttrib && obj.Known() }

// isExistingBandwidth reports whether obj is a BANDWIDTH of type 2.
func isExistingBandwidth(obj object.Raw) bool {
	return obj.Class() == object.ClassBandwidth && obj.Type() == 2
}
