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

// refuse returns the error for a broken rule to which no RFC gives a code.
func refuse(element, format string, args ...any) error {
	return wire.Invalid(pcep.CodeMalformedObject, element, format, args...)
}

// senderFacts returns what the rules for a sender's TLVs need to know of an entry.
func senderFacts(t Type, f *fields) tlvcheck.Sender {
	switch {
	case t == TypePCRpt:
		return tlvcheck.Sending
	case t == TypePCInitiate && f.lsp.Value.PLSPID == 0:
		return tlvcheck.Sending | tlvcheck.ByPCE | tlvcheck.Creates
	}
	return tlvcheck.Sending | tlvcheck.ByPCE
}

// checkSent applies the rules for a sender to an entry that a receiver would accept.
func (c *checker) checkSent(f *fields) {
	// RFC 8231 sections 7.2 and 7.3.
	if srp := f.srp; srp != nil && srp.Present {
		if id := srp.Value.ID; id == math.MaxUint32 || id == 0 && c.messageType != TypePCRpt {
			c.record(refuse("Entry.SRP.ID", "%#x is reserved", id))
		}
		if len(srp.Value.Extra) > 0 {
			c.checkSentTLVs("Entry.SRP.Extra", object.ClassSRP, srp.Value.Extra)
		}
	}
	if lsp := f.lsp; lsp != nil && lsp.Value.PLSPID == reservedPLSPID {
		c.record(refuse("Entry.LSP.PLSPID", "%#x is reserved", lsp.Value.PLSPID))
	}
	if f.report != nil && len(f.report.ActualMetrics) > 0 {
		c.checkSentMetrics(FieldActualMetrics, f.report.ActualMetrics)
	}
	if f.attributes != nil {
		c.checkSentAttributes(f.attributes)
	}
}

func (c *checker) checkSentAttributes(a *Attributes) {
	if a.OF.Present {
		c.checkSentTLVs("Entry.OF.Extra", object.ClassOF, a.OF.Value.Extra)
	}
	if a.LSPA.Present && len(a.LSPA.Value.Extra) > 0 {
		c.checkSentTLVs("Entry.LSPA.Extra", object.ClassLSPA, a.LSPA.Value.Extra)
	}
	// A receiver judges intervals together with earlier ones, but these it must ignore (RFC 8733 section 5.2.1).
	if ab := a.AutoBandwidth(); ab != nil && ab.SampleInterval.Present {
		sample := ab.SampleInterval.Value
		if sample > ab.AdjustmentInterval.Or(sample) || sample > ab.DownAdjustmentInterval.Or(sample) {
			c.record(refuse("Entry.LSPA.AutoBandwidth.SampleInterval", "%v is longer than an adjustment interval", sample))
		}
	}
	for i := range a.BUs {
		c.recordAt("BUs", i, checkSentBU(&a.BUs[i]))
	}
	c.checkSentMetrics(FieldMetrics, a.Metrics)
	if a.IRO.Present {
		c.recordIn(FieldIRO, refuseEmptyEXRS(firstEmptyEXRS(a.IRO.Value.Hops)))
	}
}

// checkSentObject checks a valid, Known object in Extra.
func (c *checker) checkSentObject(obj object.Raw) error {
	var metric object.Metric
	var bu object.BU
	switch class := obj.Class(); {
	case class == object.ClassXRO && isEmptyXRO(obj):
		return refuse("XRO.Exclusions", "is empty") // RFC 5521 section 2.1.1
	case class == object.ClassMetric && metric.UnmarshalBinary(obj) == nil:
		if !isInRange(&metric) {
			return refuseMetric(&metric)
		}
		return nil
	case class == object.ClassBU && bu.UnmarshalBinary(obj) == nil:
		return checkSentBU(&bu)
	case class == object.ClassIRO:
		return refuseEmptyEXRS(summaryOfObject(obj).emptyEXRS)
	}
	tlvs := tlvcheck.Check{Class: uint8(obj.Class()), Sender: c.sender}
	size := 0 // of the TLVs, which end the object
	for raw, err := range obj.TLVs() {
		if err == nil {
			size += len(raw)
		}
	}
	return tlvs.JudgeBytes(obj[len(obj)-size:])
}

// isEmptyXRO reports whether an XRO excludes nothing. Such a one is not sent, and is ignored (RFC 5521 section 2.1.1).
func isEmptyXRO(obj object.Raw) bool { return len(obj.Body()) == 4 }

func (c *checker) checkSentMetrics(field Field, list []object.Metric) {
	for i := range list {
		if !isInRange(&list[i]) {
			c.recordAt(field.String(), i, refuseMetric(&list[i]))
		}
	}
}

// isInRange reports whether m has a value that RFC 5440, 8233 or 9933 allows. Later types may have any.
func isInRange(m *object.Metric) bool {
	switch m.Type {
	case object.MetricPathLoss, object.MetricP2MPPathLoss:
		return m.Value >= 0 && m.Value <= 100
	case object.MetricPathDelay, object.MetricPathDelayVariation, object.MetricPathMinDelay,
		object.MetricP2MPPathDelay, object.MetricP2MPPathDelayVariation, object.MetricP2MPPathMinDelay:
		return m.Value >= 0 && m.Value <= math.MaxFloat32
	}
	return m.Value >= 0 || m.Type > object.MetricP2MPPathBandwidth
}

func refuseMetric(m *object.Metric) error {
	return refuse("Metric.Value", "%v is out of range for %v", m.Value, m.Type)
}

// checkSentBU allows more than 100 %, which a link reaches against a lower reservable bandwidth.
func checkSentBU(bu *object.BU) error {
	if bu.Utilization >= 0 && bu.Utilization <= math.MaxFloat32 {
		return nil
	}
	return refuse("BU.Utilization", "%v is not a percentage", bu.Utilization)
}

// checkSentTLVs checks the TLVs at path, in an object of the given class.
func (c *checker) checkSentTLVs(path string, class object.Class, list tlv.List) {
	tlvs := tlvcheck.Check{Class: uint8(class), Sender: c.sender}
	if c.joined.srPolicy {
		tlvs.Sender |= tlvcheck.InPolicy
	}
	if err := tlvs.JudgeList(path, list); err != nil {
		c.record(err)
	}
}

// checkTLVsAt checks the TLVs of element i of the list with this name, in a notice or a fault.
func (c *checker) checkTLVsAt(name string, i int, class object.Class, list tlv.List) {
	if class != object.ClassPCEPError && hasTLV(list, tlv.TypePathBinding) {
		c.recordAt(name, i, c.misplacedBinding())
	}
	if c.sending() {
		tlvs := tlvcheck.Check{Class: uint8(class), Sender: tlvcheck.Sending}
		c.recordAt(name, i, tlvs.JudgeList("Object.Extra", list))
	}
}
