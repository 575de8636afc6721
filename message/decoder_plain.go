package message

import (
	"encoding/binary"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Nearly every report and update is plain: it has an LSP object, only the
// commonest objects, and those in RFC order. Such an entry is decoded in one
// pass, without a layout. Each function here takes the objects for its fields
// from src[at:], empties the fields that have none, and returns the new at.
// One that meets anything amiss stops there, so that the entry is found not to
// end, and is decoded again by its layout, which explains any error.

// peek returns the header of the object at src[at:] without its four bits of
// flags, or 0 if there is none.
func peek(src []byte, at int) uint32 {
	if at < 0 || at+wire.HeaderLen > len(src) {
		return 0
	}
	return binary.BigEndian.Uint32(src[at:at+wire.HeaderLen:at+wire.HeaderLen]) &^ (0xf << 16)
}

// endOf returns where the object at src[at:] ends if it has class c and type 1
// and is all there, and otherwise at.
func endOf(src []byte, at int, c object.Class) int {
	header := peek(src, at)
	if end := at + int(header&wire.MaxLen); header>>20 == uint32(c)<<4|1 && end <= len(src) {
		return end
	}
	return at
}

// The whole headers of the objects that have one length.
const (
	requestedBandwidth = uint32(object.ClassBandwidth)<<24 | 1<<20 | bandwidthLen
	existingBandwidth  = uint32(object.ClassBandwidth)<<24 | 2<<20 | bandwidthLen
	metricHeader       = uint32(object.ClassMetric)<<24 | 1<<20 | metricLen

	bandwidthLen = 8
	metricLen    = 12
)

// endsEntry reports whether an entry that has an LSP ends at src[at:].
func endsEntry(src []byte, at int) bool {
	next := peek(src, at) >> 20
	return at == len(src) || next == uint32(object.ClassSRP)<<4|1 || next == uint32(object.ClassLSP)<<4|1
}

func takeHead(src []byte, at int, srp *pcep.Optional[object.SRP], lsp *pcep.Optional[object.LSP], ero *pcep.Optional[object.ERO]) int {
	if end := endOf(src, at, object.ClassSRP); end == at {
		clearSRP(srp)
	} else if srp.Present = true; srp.Value.UnmarshalBinary(src[at:end:end]) == nil {
		at = end
	}
	end := endOf(src, at, object.ClassLSP)
	if lsp.Present = end > at && lsp.Value.UnmarshalBinary(src[at:end:end]) == nil; !lsp.Present {
		return at
	}
	if at, end = end, endOf(src, end, object.ClassERO); end == at {
		clearERO(ero)
	} else if ero.Present = true; ero.Value.UnmarshalBinary(src[at:end:end]) == nil {
		return end
	}
	return at
}

// takeActual takes the RRO of a report, and the BANDWIDTH and METRICs ahead of it.
func (r *Report) takeActual(src []byte, at int) int {
	rro := at
	for header := peek(src, rro); header == metricHeader || header == requestedBandwidth || header == existingBandwidth; header = peek(src, rro) {
		rro += int(header & wire.MaxLen)
	}
	end := endOf(src, rro, object.ClassRRO)
	if end == rro {
		r.ActualBandwidth, r.ActualMetrics = pcep.Optional[object.Bandwidth]{}, r.ActualMetrics[:0]
		clearRRO(&r.RRO)
		return at
	}
	r.RRO.Present = true
	if takeMeasures(src, at, &r.ActualBandwidth, &r.ActualMetrics) != rro || r.RRO.Value.UnmarshalBinary(src[rro:end:end]) != nil {
		return rro
	}
	return end
}

func (a *Attributes) take(src []byte, at int) int {
	clearOF(&a.OF)
	clearIRO(&a.IRO)
	a.BUs = a.BUs[:0]
	if end := endOf(src, at, object.ClassLSPA); end == at {
		clearLSPA(&a.LSPA)
	} else if a.LSPA.Present = true; a.LSPA.Value.UnmarshalBinary(src[at:end:end]) == nil {
		at = end
	}
	return takeMeasures(src, at, &a.Bandwidth, &a.Metrics)
}

// takeMeasures takes a BANDWIDTH and a metric-list. Their headers leave nothing to
// check, so it reads them itself (RFC 5440 sections 7.7 and 7.8).
func takeMeasures(src []byte, at int, bandwidth *pcep.Optional[object.Bandwidth], metrics *[]object.Metric) int {
	if header := peek(src, at); (header == requestedBandwidth || header == existingBandwidth) && at+bandwidthLen <= len(src) {
		b := src[at : at+bandwidthLen : at+bandwidthLen]
		o := &bandwidth.Value
		o.P, o.I, o.Existing, o.Value = b[1]&wire.FlagP != 0, b[1]&wire.FlagI != 0, header == existingBandwidth, pcep.Bandwidth(wire.F32(b[4:]))
		bandwidth.Present = true
		at += bandwidthLen
	} else {
		*bandwidth = pcep.Optional[object.Bandwidth]{}
	}
	n := 0
	for list := (*metrics)[:cap(*metrics)]; at+metricLen <= len(src) && peek(src, at) == metricHeader; at += metricLen {
		if n == len(list) {
			list = growMetrics(metrics, src, at)
		}
		b, o := src[at:at+metricLen:at+metricLen], &list[n]
		o.P, o.I, o.Flags, o.Type = b[1]&wire.FlagP != 0, b[1]&wire.FlagI != 0, object.MetricFlags(b[6]), object.MetricType(b[7])
		o.Value = pcep.Float(wire.F32(b[8:]))
		n++
	}
	*metrics = (*metrics)[:n]
	return at
}

// growMetrics makes room in the full list *metrics for all that start at src[at:].
func growMetrics(metrics *[]object.Metric, src []byte, at int) []object.Metric {
	more := 0
	for ; peek(src, at) == metricHeader; at += metricLen {
		more++
	}
	*metrics = wire.Grow((*metrics)[:cap(*metrics)], more)
	return (*metrics)[:cap(*metrics)]
}
