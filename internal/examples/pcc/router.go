package main

import (
	"errors"
	"io"
	"log"
	"net"
	"net/netip"
	"time"

	"github.com/pcepwire/pcepwire/internal/examples/session"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// What the router can do.
const (
	maxLabels = 10 // in one segment list
	maxPaths  = 4  // in one LSP
	maxLSPs   = 100
)

// A router is the PCC's whole state. It is the session's [session.Speaker].
type router struct {
	session *session.Session
	log     *log.Logger
	address netip.Addr
	clock   time.Duration // the made-up time of day

	peer   srpolicy.Peer  // the form in which the PCE takes a policy
	autobw autobw.Session // whether auto-bandwidth is agreed, and who is overwhelmed

	lsps       []*lsp
	lastPLSPID uint32

	// These keep their memory, so that a report allocates nothing.
	report  message.Report
	reports message.PCRptBuilder
}

// newRouter returns a router whose clock moves on by one step at every tick.
func newRouter(conn net.Conn, out io.Writer, tick time.Duration) (*router, error) {
	open, err := offer()
	if err != nil {
		return nil, err
	}
	r := &router{
		log:     log.New(session.ShortLines{Out: out}, "", 0),
		address: conn.LocalAddr().(*net.TCPAddr).AddrPort().Addr().Unmap(),
	}
	r.setClock(0)
	r.session = session.New(conn, session.Config{
		Role:   session.PCC,
		Open:   open,
		Timers: session.DefaultTimers(),
		Tick:   tick,
		Log:    r.log,
	})
	return r, nil
}

// offer returns the router's OPEN object.
func offer() (object.Open, error) {
	sr := tlv.SRCapability{MSD: maxLabels}
	open := object.Open{
		Keepalive: 30,
		DeadTimer: 120,
		Stateful:  pcep.Some(tlv.StatefulUpdate | tlv.StatefulInstantiation),
		PathSetup: pcep.Some(tlv.PathSetupCapability{
			Types: []tlv.PathSetupType{tlv.PathSetupSR},
			SR:    pcep.Some(sr),
		}),
		LegacySR:      pcep.Some(sr), // where a PCE from before RFC 8664 looks for it
		AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{}),
	}
	err := errors.Join(
		open.Extra.Add(tlv.AssociationTypeList{tlv.AssociationSRPolicy}),
		open.Extra.Add(tlv.SRPolicyCapability(0)),
		open.Extra.Add(tlv.MultipathCapability{MaxPaths: maxPaths, Flags: tlv.MultipathWeights}),
	)
	return open, err
}

// Up notes what the two Opens have settled, and synchronises.
func (r *router) Up() error {
	agreed := &r.session.Agreed
	if !agreed.Stateful.Present {
		return errors.New("the PCE is not stateful, and so takes no reports")
	}
	r.autobw = autobw.Negotiate(&r.session.Open, &r.session.PeerOpen)
	r.peer = srpolicy.Peer{Form: srpolicy.FormCisco} // a PCE that does not know this form ignores it
	if agreed.SRPolicy.Present && agreed.HasAssociationType(tlv.AssociationSRPolicy) {
		r.peer.Form = srpolicy.FormStandard
	}
	r.log.Printf("session up: %v", agreed)
	r.configureLSPs()
	return r.synchronise()
}

// Handle takes one message from the PCE.
func (r *router) Handle(m message.Message) error {
	switch m := m.(type) {
	case *message.PCInitiate:
		return r.onInitiations(m)
	case *message.PCUpd:
		return r.onUpdates(m)
	case *message.PCNtf:
		return r.onNotification(m)
	case *message.PCErr:
		r.log.Printf("the PCE refuses: %v", m)
		return nil
	default:
		return r.session.RefuseUnsupported()
	}
}

func (r *router) onNotification(m *message.PCNtf) error {
	if err := m.Validate(); err != nil {
		return r.session.Refuse(err)
	}
	r.log.Printf("the PCE notifies us: %v", m)
	r.autobw.Notified(time.Now(), m)
	return nil
}

// refuse answers a valid request that the router cannot obey. The PCErr names
// the LSP only for the code after which RFC 8231 section 8.5 has it.
func (r *router) refuse(code pcep.Code, srpID, plspID uint32) error {
	r.log.Printf("refused request %d: %v", srpID, code)
	if code != pcep.CodeNotDelegated {
		plspID = 0
	}
	reply, err := message.AppendError(nil, code, srpID, plspID)
	if err != nil {
		return err
	}
	return r.session.Send(reply)
}
