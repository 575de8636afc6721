package message

import (
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Decoding reuses entries, and must leave nothing of their old content. It empties the lists
// before it starts. The other fields are overwritten by their objects, so only those that
// got no object are emptied, at the end. Every slice keeps its memory for the next time.

// emptyLists empties Extra, and the fields that take any number of objects.
func (f *fields) emptyLists() {
	truncate(f.extra)
	if f.attributes != nil {
		truncate(&f.attributes.BUs)
		truncate(&f.attributes.Metrics)
	}
	switch {
	case f.report != nil:
		truncate(&f.report.ActualMetrics)
	case f.group != nil:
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

func truncate[S ~[]T, T any](list *S) { *list = (*list)[:0] }

// emptySingles empties the fields in absent, each of which takes one object.
func (f *fields) emptySingles(absent fieldSet) {
	// These are the optional fields of reports and updates, which most traffic consists of.
	const oftenAbsent = 1<<FieldSRP | 1<<FieldActualBandwidth | 1<<FieldRRO | 1<<FieldOF | 1<<FieldLSPA | 1<<FieldBandwidth | 1<<FieldIRO
	if absent.has(FieldSRP) {
		o := &f.srp.Value
		f.srp.Present, *o = false, object.SRP{Extra: o.Extra[:0]}
	}
	if absent.has(FieldActualBandwidth) {
		f.report.ActualBandwidth = pcep.Optional[object.Bandwidth]{}
	}
	if absent.has(FieldRRO) {
		f.rro.Present = false
		emptyRoute((*object.ERO)(&f.rro.Value))
	}
	if absent.has(FieldOF) {
		o := f.of()
		o.Present, o.Value.P, o.Value.I, o.Value.Function = false, false, false, 0
		truncate(&o.Value.Extra)
	}
	if absent.has(FieldLSPA) {
		o := &f.attributes.LSPA
		extra := o.Value.Extra[:0]
		*o = pcep.Optional[object.LSPA]{}
		o.Value.Extra = extra
	}
	if absent.has(FieldBandwidth) {
		f.attributes.Bandwidth = pcep.Optional[object.Bandwidth]{}
	}
	if absent.has(FieldIRO) {
		f.attributes.IRO.Present = false
		emptyRoute((*object.ERO)(&f.attributes.IRO.Value))
	}
	if absent&^oftenAbsent != 0 {
		f.emptyOtherSingles(absent)
	}
}

func (f *fields) emptyOtherSingles(absent fieldSet) {
	if absent.has(FieldERO) && f.ero != nil {
		f.ero.Present = false
		emptyRoute(&f.ero.Value)
	}
	if absent.has(FieldEndPoints) {
		*f.endPoints = pcep.Optional[object.EndPoints]{}
	}
	if absent.has(FieldLSP) {
		o := &f.lsp.Value
		f.lsp.Present, *o = false, object.LSP{Name: o.Name[:0], Extra: o.Extra[:0]}
	}
	if absent.has(FieldRP) {
		f.rp.Present, f.rp.Value = false, object.RP{Extra: f.rp.Value.Extra[:0]}
	}
	if absent.has(FieldExistingBandwidth) {
		f.request.ExistingBandwidth = pcep.Optional[object.Bandwidth]{}
	}
	if absent.has(FieldLoadBalancing) {
		f.request.LoadBalancing = pcep.Optional[object.LoadBalancing]{}
	}
	if absent.has(FieldNoPath) {
		o := &f.response.NoPath
		o.Present, o.Value = false, object.NoPath{Extra: o.Value.Extra[:0]}
	}
	if absent.has(FieldSVEC) {
		o := &f.group.SVEC
		o.Present, o.Value = false, object.SVEC{RequestIDs: o.Value.RequestIDs[:0]}
	}
	if absent.has(FieldClose) {
		f.close.Present, f.close.Value = false, object.Close{Extra: f.close.Value.Extra[:0]}
	}
	if absent.has(FieldOpen) {
		f.open.Present = false
		emptyOpen(&f.open.Value)
	}
}

func emptyRoute(o *object.ERO) { o.P, o.I, o.Hops = false, false, o.Hops[:0] }

func emptyOpen(o *object.Open) {
	old, setup := o.PathSetup.Value, &o.PathSetup.Value
	*o = object.Open{Extra: o.Extra[:0]}
	setup.Types, setup.SRv6.Value.MSDs, setup.Extra = old.Types[:0], old.SRv6.Value.MSDs[:0], old.Extra[:0]
}
