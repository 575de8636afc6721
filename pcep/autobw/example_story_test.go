package autobw_test

import (
	"bytes"
	"fmt"
	"net/netip"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A PCE and a PCC take one LSP through its life. Only bytes pass between them.
// The types pcc and pce are in recipes_released_test.go.
func Example() {
	story(func(from string, frame []byte) { fmt.Println(from, "sends", message.TypeOf(frame)) }, func(line string) { fmt.Println("   ", line) })
	// Output:
	// PCC sends Open
	// PCE sends Open
	// PCE sends PCInitiate
	// PCC sends PCRpt
	//     PCC has 100 Mbit/s on label 16001, adjusting every 900 s
	//     PCC wants 150 Mbit/s (up)
	// PCC sends PCRpt
	// PCE sends PCUpd
	// PCC sends PCRpt
	//     PCC has 150 Mbit/s on label 16001, adjusting every 900 s
	// PCE sends PCUpd
	// PCC sends PCRpt
	//     PCC has 150 Mbit/s on label 16001, adjusting every 600 s
	// PCE sends PCNtf
	//     PCC has 150 Mbit/s on label 16001, adjusting every 600 s
	//     PCC wants 80 Mbit/s (down)
	// PCE sends PCUpd
	// PCC sends PCRpt
	//     PCC has 150 Mbit/s on label 16002, adjusting every 600 s
	// PCE sends PCNtf
	// PCC sends PCRpt
	// PCE sends PCUpd
	// PCC sends PCRpt
	//     PCC has 80 Mbit/s on label 16002, adjusting every 600 s
	// PCE sends PCUpd
	// PCC sends PCRpt
	//     PCC has 80 Mbit/s on label 16002, fixed
}

func story(tap func(from string, frame []byte), log func(string)) {
	w := &world{tap: tap, log: log, now: time.Unix(0, 0)}
	w.pcc.conn, w.pce.conn = &w.toPCE, &w.toPCC
	w.head = tunnel{id: 1, name: []byte("gold"), flags: object.LSPAdministrative}
	w.pcc.tunnels, w.pce.tunnels = only(&w.head), only(&w.view)
	w.toPCE.Write(encode(&message.Open{Open: pcep.Some(offer(asPCC))}))
	w.toPCC.Write(encode(&message.Open{Open: pcep.Some(offer(asPCE))}))
	w.deliver()

	// The PCE creates the LSP. What it does not set has its default.
	w.view.hops = via(16001)
	w.view.auto.Update(&tlv.AutoBandwidthAttributes{AdjustmentInterval: pcep.Some[pcep.Seconds](900)})
	check(w.pce.initiate(w.now, &w.view, 100*pcep.Mbps))
	w.settle()
	w.measure(120, 150, 130)
	w.settle()

	// It changes one parameter, and only that is sent.
	w.view.auto.Update(&tlv.AutoBandwidthAttributes{AdjustmentInterval: pcep.Some[pcep.Seconds](600)})
	w.settle()

	// While it is overwhelmed the PCC holds its adjustment back, and a reroute goes through.
	check(w.pce.overwhelmed(w.now, 0))
	w.settle()
	w.measure(80, 70)
	check(w.pce.reroute(w.now, &w.view, via(16002)))
	w.settle()
	check(w.pce.recovered(w.now))
	w.settle()

	// It disables the feature, after which traffic changes nothing.
	w.view.auto.Update(nil)
	w.settle()
	w.measure(900, 900, 900)
}

// world is a session with one LSP: head at the PCC, and view at the PCE.
type world struct {
	pcc          pcc
	pce          pce
	head, view   tunnel
	toPCC, toPCE bytes.Buffer
	now          time.Time
	tap          func(from string, frame []byte)
	log          func(string)
}

func (e *pce) initiate(now time.Time, t *tunnel, bandwidth pcep.Bandwidth) error {
	n := message.Initiation{
		SRP:       e.nextSRP(),
		LSP:       pcep.Some(object.LSP{Flags: object.LSPAdministrative, Name: []byte("gold")}),
		EndPoints: pcep.Some(object.EndPoints{Source: netip.MustParseAddr("192.0.2.1"), Destination: netip.MustParseAddr("192.0.2.2")}),
		ERO:       pcep.Some(object.ERO{Hops: t.hops}),
	}
	n.LSPA = t.lspa
	n.Bandwidth = pcep.Some(object.Bandwidth{Value: bandwidth})
	e.session.PrepareInitiation(now, &t.auto, &n)
	var b message.PCInitiateBuilder
	if err := b.Add(&n); err != nil {
		return err
	}
	_, err := b.WriteTo(e.conn)
	return err
}

// deliver lets both ends read, and send what is due, until they fall silent.
func (w *world) deliver() {
	for {
		if len(w.head.hops) > 0 {
			check(w.pcc.poll(w.now, &w.head))
		}
		if w.view.id != 0 {
			check(w.pce.poll(w.now, &w.view))
		}
		switch {
		case w.toPCE.Len() > 0:
			w.receive("PCC", &w.pce.speaker, nextFrame(&w.toPCE))
		case w.toPCC.Len() > 0:
			w.receive("PCE", &w.pcc.speaker, nextFrame(&w.toPCC))
		default:
			return
		}
	}
}

func (w *world) receive(from string, to *speaker, frame []byte) {
	w.tap(from, frame)
	switch m := decode[message.Message](frame).(type) {
	case *message.Open:
		sent := offer(asPCC)
		if from == "PCC" {
			sent = offer(asPCE)
		}
		to.onOpen(&sent, &m.Open.Value)
	case *message.PCNtf:
		to.session.Notified(w.now, m)
	case *message.PCInitiate:
		check(w.pcc.onCreation(w.now, &w.head, &m.Initiations[0]))
	case *message.PCUpd:
		check(w.pcc.onUpdate(w.now, &w.head, &m.Updates[0]))
	case *message.PCRpt:
		if !m.Reports[0].IsEndOfSync() {
			check(w.pce.onReport(w.now, &w.view, &m.Reports[0]))
		}
	case *message.PCErr:
		w.pce.onError(m)
	}
}

func (w *world) settle() {
	w.deliver()
	how := "fixed"
	if p := w.head.auto.Params(); w.head.auto.Enabled() {
		how = fmt.Sprint("adjusting every ", p.UpInterval())
	}
	w.log(fmt.Sprintf("PCC has %v on label %d, %s", w.head.reserved, firstLabel(w.head.hops), how))
}

func (w *world) measure(mbps ...pcep.Bandwidth) {
	for _, rate := range mbps {
		w.now = w.now.Add(w.head.sampleInterval())
		if a, ok := w.head.measure(rate * pcep.Mbps); ok {
			w.log(fmt.Sprintf("PCC wants %v (%v)", a.Bandwidth, a.Reason))
		}
		w.deliver()
	}
}

// via returns a route of SR labels.
func via(labels ...uint32) (hops []object.Hop) {
	for _, label := range labels {
		hops = append(hops, object.SRLabelHop(label))
	}
	return hops
}

func firstLabel(hops []object.Hop) uint32 {
	label, _ := hops[0].Label()
	return label
}

// only returns a table that has t under PLSP-ID 1.
func only(t *tunnel) map[uint32]*tunnel { return map[uint32]*tunnel{1: t} }

// nextFrame takes one message off a wire that holds whole ones.
func nextFrame(wire *bytes.Buffer) []byte {
	header := wire.Bytes()
	return bytes.Clone(wire.Next(int(header[2])<<8 | int(header[3])))
}

func encode(m message.Message) []byte {
	frame, err := m.AppendBinary(nil)
	check(err)
	return frame
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
