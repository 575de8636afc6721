package message

import (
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
	if f.group != nil {
		return &f.group.OF
	}
	return &f.attributes.OF
}

func (f *fields) metrics() *[]object.Metric {
	if f.group != nil {
		return &f.group.Metrics
	}
	return &f.attributes.Metrics
}

// hasERO reports whether an ERO is in a field.
func (f *fields) hasERO() bool { return f.ero != nil && f.ero.Present || f.path != nil }

// isTree reports whether the entry is point-to-multipoint. The RP says so in a request
// or a response, where the LSP's flag means nothing (RFC 8623 section 7.1).
func (f *fields) isTree() bool {
	if f.rp != nil {
		return f.rp.Present && f.rp.Value.Flags&object.RPP2MP != 0
	}
	return f.lsp != nil && isTree(f.lsp)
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
	case g.lists&requestIDs&field.bit() != 0:
		return wire.Index(name+"s", i)
	case g.lists.has(field):
		return wire.Index(name, i)
	default:
		return name
	}
}

// inField places an object's error in field f of an entry.
func inField(err error, f Field) error { return wire.At(err, "Entry."+f.String(), 0) }

// named gives an entry's error the name of the entry's type.
func named(err error, name string) error {
	if err == nil {
		return nil
	}
	return wire.At(err, name, 0)
}
