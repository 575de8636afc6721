package autobw_test

import (
	"fmt"
	"net/netip"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

// A PCE and a PCC take one LSP through its life. Only bytes pass between them.
func Example() {
	story(func(from string, frame []byte) { fmt.Println(from, "sends", message.TypeOf(frame)) }, func(line string) { fmt.Println("   ", line) })
	// Output:
	// PCC sends Open
	// PCE sends Open
	// PCE sends PCInitiate
	//     PCC has 100 Mbit/s, adjusting every 900 s
	// PCC sends PCRpt
	//     PCC wants 150 Mbit/s (up)
	// PCC sends PCRpt
	// PCE sends PCUpd
	//     PCC has 150 Mbit/s, adjusting every 900 s
	// PCC sends PCRpt
	// PCE sends PCUpd
	//     PCC has 150 Mbit/s, adjusting every 600 s
	// PCC sends PCRpt
	// PCE sends PCNtf
	//     PCC wants 80 Mbit/s (down)
	//     PCC holds back
	// PCE sends PCNtf
	// PCC sends PCRpt
	// PCE sends PCUpd
	//     PCC has 80 Mbit/s, adjusting every 600 s
	// PCC sends PCRpt
	// PCE sends PCUpd
	//     PCC has 80 Mbit/s, fixed
	// PCC sends PCRpt
}

func story(tap func(from string, frame []byte), log func(string)) (pcc, pce *speaker) {
	now := time.Unix(0, 0)
	pcc = &speaker{name: "PCC", now: &now, tap: tap, log: log}
	pce = &speaker{name: "PCE", now: &now, tap: tap, log: log, peer: pcc}
	pcc.peer = pce
	pcc.send(encode(&message.Open{Open: pcep.Some(offer())}))
	pce.send(encode(&message.Open{Open: pcep.Some(offer())}))

	// The PCE creates the LSP. What it leaves out keeps its default.
	pce.initiate(100*pcep.Mbps, &tlv.AutoBandwidthAttributes{AdjustmentInterval: pcep.Some[pcep.Seconds](900)})
	pcc.measure(120, 150, 130)

	// It changes one parameter, and sends only that.
	want := pce.lsp.Params()
	want.Apply(&tlv.AutoBandwidthAttributes{AdjustmentInterval: pcep.Some[pcep.Seconds](600)})
	change, _ := autobw.Diff(pce.lsp.Params(), want)
	pce.update(pce.reserved, &change)

	// It is overwhelmed for a while.
	if pce.session.EnterOverwhelm(now, 0) {
		pce.send(message.AppendOverwhelmed(nil, 0))
	}
	pcc.measure(80, 70)
	if pce.session.ClearOverwhelm(now) {
		pce.send(message.AppendOverwhelmCleared(nil))
	}

	// It disables the feature, after which traffic changes nothing.
	pce.update(pce.reserved, nil)
	pcc.measure(900, 900, 900)
	return pcc, pce
}

// speaker is one end of a session that has one LSP.
type speaker struct {
	name string
	peer *speaker
	now  *time.Time
	tap  func(from string, frame []byte)
	log  func(string)

	session  autobw.Session
	lsp      autobw.LSP
	reserved pcep.Bandwidth
	wanted   pcep.Optional[pcep.Bandwidth] // an adjustment not yet reported
	srpID    uint32
}

func offer() object.Open {
	return object.Open{
		Keepalive: 30, DeadTimer: 120,
		Stateful:      pcep.Some(tlv.StatefulUpdate | tlv.StatefulInstantiation),
		AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{}),
	}
}

func (s *speaker) send(frame []byte) {
	s.tap(s.name, frame)
	s.peer.receive(frame)
}

func (s *speaker) receive(frame []byte) {
	m, err := message.Decode(frame)
	check(err)
	check(m.Validate())
	switch m := m.(type) {
	case *message.Open:
		sent := offer()
		s.session = autobw.Negotiate(&sent, &m.Open.Value)
	case *message.PCNtf:
		s.session.Notified(*s.now, m)
		s.flush()
	case *message.PCInitiate:
		s.obey(m.Initiations[0].SRP.Value.ID, &m.Initiations[0].Attributes)
	case *message.PCUpd:
		s.obey(m.Updates[0].SRP.Value.ID, &m.Updates[0].Attributes)
	case *message.PCRpt:
		r := &m.Reports[0]
		if asked := r.Bandwidth.Value.Value; s.follow(r.SRP.Value.ID, &r.Attributes) && asked != s.reserved {
			s.update(asked, s.unchanged())
		}
	}
}

// follow gives the LSP the attributes of a received entry, unless that is to be ignored.
func (s *speaker) follow(srpID uint32, a *message.Attributes) bool {
	accepted, notAdvertised := s.session.Accept(a.AutoBandwidth())
	if notAdvertised {
		s.send(message.AppendAutoBandwidthNotAdvertised(nil, srpID))
	}
	if accepted != nil && s.session.MustIgnore(*s.now) {
		return false
	}
	if ignored := s.lsp.Update(accepted); ignored != 0 {
		s.log(fmt.Sprint(s.name, " ignores ", ignored))
	}
	return true
}

// unchanged returns the TLV for a message that changes no parameter.
func (s *speaker) unchanged() *tlv.AutoBandwidthAttributes {
	if !s.lsp.Enabled() {
		return nil
	}
	return &tlv.AutoBandwidthAttributes{}
}

// attributes builds those of an entry to send, and records the change in the LSP.
func (s *speaker) attributes(bandwidth pcep.Bandwidth, change *tlv.AutoBandwidthAttributes) message.Attributes {
	s.lsp.Update(change)
	lspa := object.LSPA{SetupPriority: 7, HoldingPriority: 7}
	if change != nil {
		lspa.AutoBandwidth = pcep.Some(*change)
	}
	return message.Attributes{LSPA: pcep.Some(lspa), Bandwidth: pcep.Some(object.Bandwidth{Value: bandwidth})}
}

// The PCE's part.

func (s *speaker) initiate(bandwidth pcep.Bandwidth, a *tlv.AutoBandwidthAttributes) {
	s.reserved, s.srpID = bandwidth, s.srpID+1
	s.send(encode(&message.PCInitiate{Initiations: []message.Initiation{{
		SRP:        srp(s.srpID),
		LSP:        pcep.Some(object.LSP{Flags: object.LSPAdministrative, Name: []byte("gold")}),
		EndPoints:  pcep.Some(object.EndPoints{Source: netip.MustParseAddr("192.0.2.1"), Destination: netip.MustParseAddr("192.0.2.2")}),
		ERO:        pcep.Some(object.ERO{}),
		Attributes: s.attributes(bandwidth, a),
	}}}))
}

func (s *speaker) update(bandwidth pcep.Bandwidth, change *tlv.AutoBandwidthAttributes) {
	s.reserved, s.srpID = bandwidth, s.srpID+1
	s.send(encode(&message.PCUpd{Updates: []message.Update{{
		SRP:        srp(s.srpID),
		LSP:        pcep.Some(object.LSP{PLSPID: 1, Flags: object.LSPDelegate | object.LSPAdministrative}),
		ERO:        pcep.Some(object.ERO{}),
		Attributes: s.attributes(bandwidth, change),
	}}}))
}

// The PCC's part.

func (s *speaker) obey(srpID uint32, a *message.Attributes) {
	if !s.follow(srpID, a) {
		return
	}
	s.reserved = a.Bandwidth.Value.Value
	if p := s.lsp.Params(); s.lsp.Enabled() {
		s.log(fmt.Sprintf("PCC has %v, adjusting every %v", s.reserved, p.UpInterval()))
	} else {
		s.log(fmt.Sprintf("PCC has %v, fixed", s.reserved))
	}
	s.report(srpID, s.reserved)
}

func (s *speaker) measure(mbps ...pcep.Bandwidth) {
	for _, rate := range mbps {
		p := s.lsp.Params()
		*s.now = s.now.Add(p.SampleInterval().Duration())
		if a, ok := s.lsp.Sample(rate*pcep.Mbps, s.reserved); ok {
			s.log(fmt.Sprintf("PCC wants %v (%v)", a.Bandwidth, a.Reason))
			s.wanted = pcep.Some(a.Bandwidth)
			s.flush()
		}
	}
}

// flush reports the latest adjustment, once the PCE can take it.
func (s *speaker) flush() {
	switch wanted := s.wanted; {
	case !wanted.Present:
	case !s.session.MaySend(*s.now):
		s.log("PCC holds back")
	default:
		s.wanted.Present = false
		s.report(0, wanted.Value)
	}
}

func (s *speaker) report(srpID uint32, bandwidth pcep.Bandwidth) {
	s.send(encode(&message.PCRpt{Reports: []message.Report{{
		SRP: srp(srpID),
		LSP: pcep.Some(object.LSP{
			PLSPID: 1, Status: object.LSPStatusUp, Name: []byte("gold"),
			Flags: object.LSPDelegate | object.LSPAdministrative | object.LSPCreate,
		}),
		ERO:        pcep.Some(object.ERO{}),
		Attributes: s.attributes(bandwidth, s.unchanged()),
	}}}))
}

func srp(id uint32) pcep.Optional[object.SRP] {
	return pcep.Some(object.SRP{ID: id, PathSetupType: pcep.Some(tlv.PathSetupSR)})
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
