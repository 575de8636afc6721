package message

import (
	"math"

	"github.com/pcepwire/pcepwire/internal/tlvcheck"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// The rules here bind only a sender, so the builders refuse what Validate lets pass.

const reservedPLSPID = 1<<20 - 1

func refuse(element, format string, args ...any) error {
	return wire.Invalid(pcep.CodeMalformedObject, element, format, args...)
}

// sentFacts returns what the rules for a sender's TLVs need to know of an entry.
func sentFacts(t Type, f *fields) tlvcheck.Sender {
	switch {
	case t == TypePCRpt:
		return tlvcheck.Sending
	case t == TypePCInitiate && f.lsp.Value.PLSPID == 0:
		return tlvcheck.Sending | tlvcheck.ByPCE | tlvcheck.Creates
	}
	return tlvcheck.Sending | tlvcheck.ByPCE
}

// sender checks an entry that a receiver would accept.
func (c *checker) sender(f *fields) {
	// RFC 8231 sections 7.2 and 7.3.
	if o := f.srp; o != nil && o.Present {
		if id := o.Value.ID; id == math.MaxUint32 || id == 0 && c.t != TypePCRpt {
			c.rule(refuse("Entry.SRP.ID", "%#x is reserved", id))
		}
		if len(o.Value.Extra) > 0 {
			c.sentTLVs("Entry.SRP.Extra", object.ClassSRP, o.Value.Extra)
		}
	}
	if o := f.lsp; o != nil && o.Value.PLSPID == reservedPLSPID {
		c.rule(refuse("Entry.LSP.PLSPID", "%#x is reserved", o.Value.PLSPID))
	}
	if f.report != nil && len(f.report.ActualMetrics) > 0 {
		c.sentMetrics(FieldActualMetrics, f.report.ActualMetrics)
	}
	if f.attributes != nil {
		c.sentAttributes(f.attributes)
	}
}

func (c *checker) sentAttributes(a *Attributes) {
	if a.OF.Present {
		c.sentTLVs("Entry.OF.Extra", object.ClassOF, a.OF.Value.Extra)
	}
	if a.LSPA.Present && len(a.LSPA.Value.Extra) > 0 {
		c.sentTLVs("Entry.LSPA.Extra", object.ClassLSPA, a.LSPA.Value.Extra)
	}
	// A receiver judges intervals together with earlier ones, but these it must ignore (RFC 8733 section 5.2.1).
	if ab := a.AutoBandwidth(); ab != nil && ab.SampleInterval.Present {
		if sample := ab.SampleInterval.Value; sample > ab.AdjustmentInterval.Or(sample) || sample > ab.DownAdjustmentInterval.Or(sample) {
			c.rule(refuse("Entry.LSPA.AutoBandwidth.SampleInterval", "%v is longer than an adjustment interval", sample))
		}
	}
	for i := range a.BUs {
		c.item("BUs", i, sentBU(&a.BUs[i]))
	}
	c.sentMetrics(FieldMetrics, a.Metrics)
	if a.IRO.Present {
		c.field(FieldIRO, refuseEmptyEXRS(summaryOfHops(a.IRO.Value.Hops)))
	}
}

// sentObject checks a valid, Known object in Extra.
func (c *checker) sentObject(obj object.Raw) error {
	var metric object.Metric
	var bu object.BU
	switch class := obj.Class(); {
	case class == object.ClassXRO && isEmptyXRO(obj):
		return refuse("XRO.Exclusions", "is empty") // RFC 5521 section 2.1.1
	case class == object.ClassMetric && metric.UnmarshalBinary(obj) == nil:
		return sentMetric(&metric)
	case class == object.ClassBU && bu.UnmarshalBinary(obj) == nil:
		return sentBU(&bu)
	case class == object.ClassIRO:
		return refuseEmptyEXRS(summaryOfObject(obj))
	}
	tlvs := tlvcheck.Check{Class: uint8(obj.Class()), Sender: c.facts}
	size := 0
	for raw, err := range obj.TLVs() {
		if err == nil {
			size += len(raw)
		}
	}
	return tlvs.InPlace(obj[len(obj)-size:])
}

// isEmptyXRO reports whether an XRO excludes nothing. Such a one is not sent, and is ignored (RFC 5521 section 2.1.1).
func isEmptyXRO(obj object.Raw) bool { return len(obj.Body()) == 4 }

func (c *checker) sentMetrics(f Field, list []object.Metric) {
	for i := range list {
		if err := sentMetric(&list[i]); err != nil {
			c.item(f.String(), i, err)
		}
	}
}

// sentMetric refuses a value that a metric of RFC 5440, 8233 or 9933 cannot have.
func sentMetric(m *object.Metric) error {
	most := math.Inf(1)
	switch m.Type {
	case object.MetricPathLoss, object.MetricP2MPPathLoss:
		most = 100
	case object.MetricPathDelay, object.MetricPathDelayVariation, object.MetricPathMinDelay,
		object.MetricP2MPPathDelay, object.MetricP2MPPathDelayVariation, object.MetricP2MPPathMinDelay:
		most = math.MaxFloat32
	}
	if v := float64(m.Value); v >= 0 && v <= most || m.Type > object.MetricP2MPPathBandwidth {
		return nil
	}
	return refuse("Metric.Value", "%v is out of range for %v", m.Value, m.Type)
}

// sentBU allows more than 100 %, which a link reaches against a lower reservable bandwidth.
func sentBU(bu *object.BU) error {
	if bu.Utilization >= 0 && bu.Utilization <= math.MaxFloat32 {
		return nil
	}
	return refuse("BU.Utilization", "%v is not a percentage", bu.Utilization)
}

// sentTLVs checks the TLVs at path, in an object of the given class.
func (c *checker) sentTLVs(path string, class object.Class, list tlv.List) {
	tlvs := tlvcheck.Check{Class: uint8(class), Sender: c.facts | tlvcheck.Sending}
	if c.joined.srPolicy {
		tlvs.Sender |= tlvcheck.InPolicy
	}
	if err := tlvs.List(path, list); err != nil {
		c.rule(err)
	}
}

// itemTLVs checks the TLVs of element i of a PCNtf's or a PCErr's list.
func (c *checker) itemTLVs(name string, i int, class object.Class, list tlv.List) {
	if class != object.ClassPCEPError && hasTLV(list, tlv.TypePathBinding) {
		c.item(name, i, c.misplacedBinding())
	}
	if tlvs := (tlvcheck.Check{Class: uint8(class), Sender: tlvcheck.Sending}); c.sending {
		c.item(name, i, tlvs.List("Object.Extra", list))
	}
}
