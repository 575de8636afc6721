package message

import (
	"encoding/binary"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Nearly every report and update is plain: it has an LSP object, only objects
// that have fields, and those in RFC order. Such an entry is decoded in one
// pass, without a layout. Each function here takes the objects for its fields
// from the start of b, empties the fields that have none, and returns what is
// left. One that meets anything amiss stops there, so that the entry is found
// not to end, and is decoded again by its layout, which explains any error.

// starts returns the size of the object at the start of b if it has class c and
// type 1 and is all there, and otherwise 0.
func starts(b []byte, c object.Class) int {
	if len(b) < wire.HeaderLen {
		return 0
	}
	header := binary.BigEndian.Uint32(b)
	if size := int(header & wire.MaxLen); header>>20 == uint32(c)<<4|1 && size <= len(b) {
		return size
	}
	return 0
}

// endsPlainly reports whether an entry with the given LSP ends where rest starts.
func endsPlainly(lsp *pcep.Optional[object.LSP], rest []byte) bool {
	return lsp.Present && (len(rest) == 0 || starts(rest, object.ClassSRP) != 0 || starts(rest, object.ClassLSP) != 0)
}

func takeHead(b []byte, srp *pcep.Optional[object.SRP], lsp *pcep.Optional[object.LSP], ero *pcep.Optional[object.ERO]) []byte {
	if n := starts(b, object.ClassSRP); n == 0 {
		clearSRP(srp)
	} else if srp.Present = srp.Value.UnmarshalBinary(b[:n]) == nil; srp.Present {
		b = b[n:]
	}
	n := starts(b, object.ClassLSP)
	if lsp.Present = n != 0 && lsp.Value.UnmarshalBinary(b[:n]) == nil; !lsp.Present {
		return b
	}
	b = b[n:]
	if n = starts(b, object.ClassERO); n == 0 {
		clearERO(ero)
	} else if ero.Present = ero.Value.UnmarshalBinary(b[:n]) == nil; ero.Present {
		b = b[n:]
	}
	return b
}

func (a *Attributes) take(b []byte) []byte {
	clearOF(&a.OF)
	clearIRO(&a.IRO)
	a.BUs = a.BUs[:0]
	if n := starts(b, object.ClassLSPA); n == 0 {
		clearLSPA(&a.LSPA)
	} else if a.LSPA.Present = a.LSPA.Value.UnmarshalBinary(b[:n]) == nil; a.LSPA.Present {
		b = b[n:]
	}
	return takeMeasures(b, &a.Bandwidth, &a.Metrics)
}

const (
	bandwidthLen = 8
	metricLen    = 12
)

// takeMeasures takes a BANDWIDTH and a metric-list.
func takeMeasures(b []byte, bandwidth *pcep.Optional[object.Bandwidth], metrics *[]object.Metric) []byte {
	if bandwidth.Present = startsBandwidth(b); bandwidth.Present {
		_ = bandwidth.Value.UnmarshalBinary(b[:bandwidthLen])
		b = b[bandwidthLen:]
	} else {
		bandwidth.Value = object.Bandwidth{}
	}
	*metrics = wire.Resize(*metrics, countMetrics(b))
	for i := range *metrics {
		_ = (*metrics)[i].UnmarshalBinary(b[:metricLen])
		b = b[metricLen:]
	}
	return b
}

func startsBandwidth(b []byte) bool {
	if len(b) < bandwidthLen {
		return false
	}
	header := binary.BigEndian.Uint32(b) &^ objectFlags
	return header == uint32(object.ClassBandwidth)<<24|1<<20|bandwidthLen || header == uint32(object.ClassBandwidth)<<24|2<<20|bandwidthLen
}

// objectFlags are the four bits of an object header between its type and its length.
const objectFlags = 0xf << 16

func countMetrics(b []byte) (n int) {
	for ; len(b) >= metricLen && binary.BigEndian.Uint32(b)&^objectFlags == uint32(object.ClassMetric)<<24|1<<20|metricLen; n++ {
		b = b[metricLen:]
	}
	return n
}

// takeActual takes the RRO of a report, and the BANDWIDTH and METRICs ahead of it.
func (r *Report) takeActual(b []byte) []byte {
	rro := b
	if startsBandwidth(rro) {
		rro = rro[bandwidthLen:]
	}
	rro = rro[countMetrics(rro)*metricLen:]
	n := starts(rro, object.ClassRRO)
	if n == 0 {
		r.ActualBandwidth, r.ActualMetrics = pcep.Optional[object.Bandwidth]{}, r.ActualMetrics[:0]
		clearRRO(&r.RRO)
		return b
	}
	takeMeasures(b, &r.ActualBandwidth, &r.ActualMetrics)
	if r.RRO.Present = r.RRO.Value.UnmarshalBinary(rro[:n]) == nil; !r.RRO.Present {
		return rro
	}
	return rro[n:]
}
