package message

import (
	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// fields points to the fields of one entry, of any kind; those that it lacks are
// nil. So one decoder and one encoder serve all entries, which an interface would
// move to the heap.
type fields struct {
	srp        *pcep.Optional[object.SRP]
	rp         *pcep.Optional[object.RP]
	lsp        *pcep.Optional[object.LSP]
	endPoints  *pcep.Optional[object.EndPoints]
	ero        *pcep.Optional[object.ERO]
	rro        *pcep.Optional[object.RRO]
	attributes *Attributes
	extra      *Extras
	open       *pcep.Optional[object.Open]
	close      *pcep.Optional[object.Close]
	rps        *[]object.RP
	// These entries have fields that no other has.
	report   *Report
	request  *Request
	response *Response
	path     *Path
	group    *SyncGroup
	notice   *Notice
	fault    *Fault
}

func (f *fields) of() *pcep.Optional[object.OF] {
	if f.attributes != nil {
		return &f.attributes.OF
	}
	return &f.group.OF
}

func (f *fields) metrics() *[]object.Metric {
	if f.attributes != nil {
		return &f.attributes.Metrics
	}
	return &f.group.Metrics
}

// hasERO reports whether an ERO is in a field.
func (f *fields) hasERO() bool { return f.ero != nil && f.ero.Present || f.path != nil }

// isTree reports whether the entry is point-to-multipoint.
func (f *fields) isTree() bool {
	if f.rp != nil {
		return entryrule.RPIsTree(f.rp)
	}
	return f.lsp != nil && entryrule.LSPIsTree(f.lsp)
}

// count returns the number of objects in a field that is present.
func (f *fields) count(field Field) int {
	switch {
	case field == FieldMetrics:
		return len(*f.metrics())
	case field == FieldActualMetrics:
		return len(f.report.ActualMetrics)
	case field == FieldBUs:
		return len(f.attributes.BUs)
	case field == FieldNotifications:
		return len(f.notice.Notifications)
	case field == FieldErrors:
		return len(f.fault.Errors)
	case field == FieldSRP && f.fault != nil:
		return len(f.fault.SRPs)
	case field == FieldRP && f.rps != nil:
		return len(*f.rps)
	}
	return 1
}

// element returns the path of object i of a field, for errors.
func (g *grammar) element(field Field, i int) string {
	switch name := "Entry." + field.String(); {
	case (g.lists & requestIDs).has(field):
		return wire.Index(name+"s", i)
	case g.lists.has(field):
		return wire.Index(name, i)
	default:
		return name
	}
}

// named gives an entry's error the name of the entry's type.
func named(err error, name string) error {
	if err == nil {
		return nil
	}
	return wire.At(err, name, 0)
}

// present returns the fields that have an object.
func (f *fields) present() fieldSet {
	s := onlyStart
	if f.srp != nil && f.srp.Present {
		s |= FieldSRP.bit()
	}
	if f.rp != nil && f.rp.Present {
		s |= FieldRP.bit()
	}
	if f.lsp != nil && f.lsp.Present {
		s |= FieldLSP.bit()
	}
	if f.endPoints != nil && f.endPoints.Present {
		s |= FieldEndPoints.bit()
	}
	if f.ero != nil && f.ero.Present {
		s |= FieldERO.bit()
	}
	if f.rro != nil && f.rro.Present {
		s |= FieldRRO.bit()
	}
	if a := f.attributes; a != nil {
		s |= a.present()
	}
	switch {
	case f.report != nil:
		return s | FieldActualBandwidth.when(f.report.ActualBandwidth.Present) | FieldActualMetrics.when(len(f.report.ActualMetrics) > 0)
	case f.ero != nil:
		return s
	case f.request != nil:
		return s | FieldExistingBandwidth.when(f.request.ExistingBandwidth.Present) | FieldLoadBalancing.when(f.request.LoadBalancing.Present)
	case f.response != nil:
		return s | FieldNoPath.when(f.response.NoPath.Present)
	case f.path != nil:
		return s | FieldERO.bit()
	case f.group != nil:
		return s | FieldSVEC.when(f.group.SVEC.Present) | FieldOF.when(f.group.OF.Present) | FieldMetrics.when(len(f.group.Metrics) > 0)
	case f.notice != nil:
		return s | FieldRP.when(len(*f.rps) > 0) | FieldNotifications.when(len(f.notice.Notifications) > 0)
	case f.fault != nil:
		s |= FieldRP.when(len(*f.rps) > 0) | FieldSRP.when(len(f.fault.SRPs) > 0) | FieldErrors.when(len(f.fault.Errors) > 0)
	}
	return s | FieldOpen.when(f.open != nil && f.open.Present) | FieldClose.when(f.close != nil && f.close.Present)
}
