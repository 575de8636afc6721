package multipath

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// reconcile changes the objects that would contradict the routes that the entry now has.
func (v *view) reconcile() {
	switch {
	case v.report != nil && !v.report.RRO.Present:
		dropActualAttributes(v.report)
	case v.response != nil && len(v.response.Paths) > 0:
		dropNoPath(v.response)
	case v.response != nil && !v.response.NoPath.Present:
		v.response.NoPath = pcep.Some(object.NoPath{})
	}
}

// dropActualAttributes takes their repeats too, which would be read as intended attributes.
func dropActualAttributes(r *message.Report) {
	r.ActualBandwidth, r.ActualMetrics = pcep.Optional[object.Bandwidth]{}, r.ActualMetrics[:0]
	r.Extra = wire.Remove(r.Extra, func(x message.Extra) bool {
		return (x.After == message.FieldActualBandwidth || x.After == message.FieldActualMetrics) && isAttribute(x.Object)
	})
}

// dropNoPath takes the response's own attributes too, if they are the constraints that
// could not be met (RFC 5440 section 7.5).
func dropNoPath(r *message.Response) {
	if r.NoPath.Present && r.NoPath.Value.Flags&object.NoPathConstraints != 0 {
		r.Attributes = message.Attributes{}
		r.Extra = wire.Remove(r.Extra, func(x message.Extra) bool { return isAttribute(x.Object) })
	}
	r.NoPath = pcep.Optional[object.NoPath]{}
}

// isAttribute reports whether obj is of a kind that message.Attributes has a field for.
func isAttribute(obj object.Raw) bool {
	switch obj.Class() {
	case object.ClassOF, object.ClassLSPA, object.ClassBandwidth, object.ClassBU, object.ClassMetric, object.ClassIRO:
		return obj.Known()
	}
	return false
}
