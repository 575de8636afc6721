package draft_test

import (
	"fmt"
	"log"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/pcep/draft"
	"github.com/pcepwire/pcepwire/tlv"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// Both ends must use the same numbers.
var delayNumbers, lossNumbers = draft.DelayNumbers(), draft.LossNumbers()

// measuring is what one LSP is to measure. Both ends keep it.
type measuring struct {
	delay pcep.Optional[draft.DelayAttributes]
	loss  pcep.Optional[draft.LossAttributes]
}

// read takes the TLVs that a received entry has. One that it lacks stays as it is.
func (m *measuring) read(entry *message.Attributes) error {
	next := *m // so that a malformed TLV changes nothing
	if raw, ok := entry.LSPA.Value.Extra.Find(delayNumbers.Attributes); ok {
		if err := next.delay.Value.UnmarshalBinary(raw); err != nil {
			return err
		}
		next.delay.Present = true
	}
	if raw, ok := entry.LSPA.Value.Extra.Find(lossNumbers.Attributes); ok {
		if err := next.loss.Value.UnmarshalBinary(raw); err != nil {
			return err
		}
		next.loss.Present = true
	}
	*m = next
	return nil
}

// write puts the TLVs into the LSPA of an entry that is about to be sent, if it has one.
func (m *measuring) write(entry *message.Attributes) error {
	if !entry.LSPA.Present {
		return nil
	}
	if m.delay.Present {
		if err := entry.LSPA.Value.Extra.Replace(m.delay.Value.AppendBinary); err != nil {
			return err
		}
	}
	if m.loss.Present {
		return entry.LSPA.Value.Extra.Replace(m.loss.Value.AppendBinary)
	}
	return nil
}

// headEnd is one LSP at the PCC.
type headEnd struct {
	measuring
	auto   autobw.LSP
	delays draft.DelayReporter
	losses draft.LossReporter
}

// configure takes the attributes of an update or an initiation.
func (h *headEnd) configure(entry *message.Attributes) error {
	if err := h.read(entry); err != nil {
		return err
	}
	h.delays.SetAttributes(&h.delay.Value)
	h.losses.SetAttributes(&h.loss.Value)
	return nil
}

// measured takes one interval's delay, and adds the LSP's report to b if one is due.
func (h *headEnd) measured(s *autobw.Session, b *message.PCRptBuilder, report *message.Report, delay time.Duration) error {
	due := h.delays.Measure(draft.DelayMeasurement{Class: delayNumbers.Class, Type: draft.OneWayAverage, Value: draft.SaturatedDelay(delay)})
	if len(due) == 0 {
		return nil
	}
	defer report.Extra.Remove(delayNumbers.Class) // or the LSP's next report would repeat them
	for _, m := range due {
		if err := report.Extra.AddFunc(m.AppendBinary); err != nil {
			return err
		}
	}
	if err := h.write(&report.Attributes); err != nil {
		return err
	}
	return s.AddReport(time.Now(), &h.auto, report, b)
}

// watched is one LSP at the PCE.
type watched struct {
	measuring
	pendingID uint32 // the SRP-ID of an unanswered update, or 0
}

// measureDelay asks for a measurement every minute, and for a report every third of what exceeds 2 ms.
func (w *watched) measureDelay() {
	w.delay = pcep.Some(draft.DelayAttributes{
		Type:                delayNumbers.Attributes,
		Enable:              pcep.Some(draft.OneWay),
		MeasurementInterval: pcep.Some[pcep.Seconds](60),
		ReportInterval:      pcep.Some[pcep.Seconds](180),
		ReportThreshold:     pcep.Some[draft.Microseconds](2000),
	})
}

// prepare gives an update its TLVs.
func (w *watched) prepare(u *message.Update) error {
	w.pendingID = u.SRP.Value.ID
	return w.write(&u.Attributes)
}

// onReport follows what the PCC measures, unless the report has crossed an update.
func (w *watched) onReport(r *message.Report) error {
	flags := r.LSP.Value.Flags
	if r.SRP.Value.ID == w.pendingID || flags&object.LSPDelegate == 0 || flags&object.LSPSync != 0 {
		w.pendingID = 0
	}
	if w.pendingID != 0 {
		return nil
	}
	return w.read(&r.Attributes)
}

// readDelays passes each delay of a received report to record.
func readDelays(report *message.Report, record func(draft.DelayMeasurement)) error {
	for raw := range report.Extra.All(delayNumbers.Class) {
		var m draft.DelayMeasurement
		if err := m.UnmarshalBinary(raw); err != nil {
			return err
		}
		record(m)
	}
	return nil
}

// lspState returns the report of a delegated LSP.
func lspState() *message.Report {
	return &message.Report{
		SRP:        pcep.Some(object.SRP{PathSetupType: pcep.Some(tlv.PathSetupSR)}),
		LSP:        pcep.Some(object.LSP{PLSPID: 1, Flags: object.LSPDelegate}),
		ERO:        pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16030)}}),
		Attributes: withLSPA(),
	}
}

func withLSPA() message.Attributes {
	return message.Attributes{LSPA: pcep.Some(object.LSPA{SetupPriority: 7, HoldingPriority: 7})}
}

// A PCE has a PCC measure an LSP's delay, and reads what it reports in six minutes.
func Example() {
	var atPCE watched
	atPCE.measureDelay()
	update := message.Update{Attributes: withLSPA()}
	check(atPCE.prepare(&update))

	var atPCC headEnd
	check(atPCC.configure(&update.Attributes))
	every, _ := atPCC.delay.Value.Intervals()
	fmt.Println("measure every", every.Duration())

	var session autobw.Session
	var b message.PCRptBuilder
	for _, delay := range []time.Duration{1500, 1900, 1700, 1800, 2600, 2100} {
		check(atPCC.measured(&session, &b, lspState(), delay*time.Microsecond))
	}

	var received message.PCRpt
	check(received.UnmarshalBinary(b.Bytes()))
	for i := range received.Reports {
		check(readDelays(&received.Reports[i], func(m draft.DelayMeasurement) { fmt.Println(m.Type, m.Value) }))
	}
	// Output:
	// measure every 1m0s
	// OneWayAverage 2.6ms
}

// toDraft takes a TLV of RFC 8733, and puts all that is then in force into an LSPA for the draft's peer.
func toDraft(params *autobw.Params, received *tlv.AutoBandwidthAttributes, lspa *object.LSPA) (draft.Lost, error) {
	ignored := params.Apply(received)
	whole := draft.IETFAutoBandwidth{Type: draft.IETFNumbers().Attributes}
	lost := whole.FromParams(*params)
	lost.SubTLVs |= ignored
	return lost, lspa.Extra.Replace(whole.AppendBinary)
}

// fromDraft takes the draft's TLV, and returns the change to send to a peer of RFC 8733.
func fromDraft(params *autobw.Params, received *draft.IETFAutoBandwidth) (tlv.AutoBandwidthAttributes, draft.Lost) {
	next, lost := received.ToParams(autobw.Defaults())
	change, stuck := autobw.Diff(*params, next)
	params.Apply(&change)
	lost.SubTLVs |= stuck
	return change, lost
}

// A TLV that changes nothing leaves the draft's peer with the maximum that it had.
func ExampleIETFAutoBandwidth_FromParams() {
	var params autobw.Params
	var lspa object.LSPA
	for _, received := range []tlv.AutoBandwidthAttributes{{MaximumBandwidth: pcep.Some(pcep.Gbps)}, {}} {
		_, err := toDraft(&params, &received, &lspa)
		check(err)
		var sent draft.IETFAutoBandwidth
		check(sent.UnmarshalBinary(lspa.Extra[0]))
		fmt.Println(sent.MaximumBandwidth.Value)
	}
	// Output:
	// 1 Gbit/s
	// 1 Gbit/s
}

// The draft's peer unsets a sample interval, which RFC 8733 can follow, and a maximum, which it cannot.
func ExampleIETFAutoBandwidth_ToParams() {
	var params autobw.Params
	fromDraft(&params, &draft.IETFAutoBandwidth{SampleInterval: pcep.Some[pcep.Seconds](60), MaximumBandwidth: pcep.Some(pcep.Gbps)})
	change, lost := fromDraft(&params, &draft.IETFAutoBandwidth{})
	fmt.Println(change.SampleInterval.Value.Duration(), lost.SubTLVs)
	// Output: 5m0s MaximumBandwidth
}
