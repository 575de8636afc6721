package message

import (
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Decoding reuses entries, and must leave nothing of their old content. It empties an entry
// in two steps. Before it reads any object, emptyAhead empties the lists, and the fields
// that are so small that emptying them costs less than asking whether they got an object.
// At the end, emptyAbsent empties those of the other fields that got none.
//
// Every slice keeps its memory for the next time.

// smallFields are the fields, other than lists, that emptyAhead empties.
const smallFields fieldSet = 1<<FieldActualBandwidth | 1<<FieldRRO | 1<<FieldOF | 1<<FieldBandwidth | 1<<FieldIRO

// emptyAhead empties Extra, the fields that are lists, and the smallFields.
func (f *fields) emptyAhead() {
	truncate(f.extra)
	if rro := f.rro; rro != nil {
		rro.Present = false
		emptyRoute((*object.ERO)(&rro.Value))
	}
	if a := f.attributes; a != nil {
		emptyOF(&a.OF)
		a.Bandwidth = pcep.Optional[object.Bandwidth]{}
		a.BUs = a.BUs[:0]
		a.Metrics = a.Metrics[:0]
		a.IRO.Present = false
		emptyRoute((*object.ERO)(&a.IRO.Value))
	}
	switch {
	case f.report != nil:
		r := f.report
		r.ActualBandwidth = pcep.Optional[object.Bandwidth]{}
		r.ActualMetrics = r.ActualMetrics[:0]
	case f.group != nil:
		emptyOF(&f.group.OF)
		truncate(&f.group.Metrics)
	case f.notice != nil:
		truncate(f.rps)
		truncate(&f.notice.Notifications)
	case f.fault != nil:
		truncate(f.rps)
		truncate(&f.fault.SRPs)
		truncate(&f.fault.Errors)
	}
}

// emptyAbsent empties the fields in absent, which has none of those that emptyAhead empties.
func (f *fields) emptyAbsent(absent fieldSet) {
	for ; absent != 0; absent &= absent - 1 {
		switch absent.lowest() {
		case FieldSRP:
			f.srp.Present, f.srp.Value = false, object.SRP{Extra: f.srp.Value.Extra[:0]}
		case FieldRP:
			f.rp.Present, f.rp.Value = false, object.RP{Extra: f.rp.Value.Extra[:0]}
		case FieldLSP:
			o := &f.lsp.Value
			f.lsp.Present, *o = false, object.LSP{Name: o.Name[:0], Extra: o.Extra[:0]}
		case FieldEndPoints:
			*f.endPoints = pcep.Optional[object.EndPoints]{}
		case FieldERO:
			if f.ero != nil { // a Path has an ERO that is not optional
				f.ero.Present = false
				emptyRoute(&f.ero.Value)
			}
		case FieldLSPA:
			o := &f.attributes.LSPA
			extra := o.Value.Extra[:0]
			*o = pcep.Optional[object.LSPA]{}
			o.Value.Extra = extra
		case FieldExistingBandwidth:
			f.request.ExistingBandwidth = pcep.Optional[object.Bandwidth]{}
		case FieldLoadBalancing:
			f.request.LoadBalancing = pcep.Optional[object.LoadBalancing]{}
		case FieldNoPath:
			o := &f.response.NoPath
			o.Present, o.Value = false, object.NoPath{Extra: o.Value.Extra[:0]}
		case FieldSVEC:
			o := &f.group.SVEC
			o.Present, o.Value = false, object.SVEC{RequestIDs: o.Value.RequestIDs[:0]}
		case FieldClose:
			f.close.Present, f.close.Value = false, object.Close{Extra: f.close.Value.Extra[:0]}
		case FieldOpen:
			f.open.Present = false
			emptyOpen(&f.open.Value)
		default: // emptyAhead has emptied the others
		}
	}
}

func truncate[S ~[]T, T any](list *S) { *list = (*list)[:0] }

func emptyOF(o *pcep.Optional[object.OF]) {
	o.Present, o.Value.P, o.Value.I, o.Value.Function = false, false, false, 0
	o.Value.Extra = o.Value.Extra[:0]
}

func emptyRoute(o *object.ERO) { o.P, o.I, o.Hops = false, false, o.Hops[:0] }

func emptyOpen(o *object.Open) {
	old, setup := o.PathSetup.Value, &o.PathSetup.Value
	*o = object.Open{Extra: o.Extra[:0]}
	setup.Types, setup.SRv6.Value.MSDs, setup.Extra = old.Types[:0], old.SRv6.Value.MSDs[:0], old.Extra[:0]
}
