package main

import (
	"log"
	"net"
	"net/netip"
	"time"

	"github.com/pcepwire/pcepwire/internal/examples/session"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
)

// A router is all that the PCE knows of one router, for the length of one session.
// It is that session's [session.Speaker].
type router struct {
	settings
	server  *server
	session *session.Session
	log     *log.Logger
	address netip.AddrPort

	peer   srpolicy.Peer  // the form in which the router takes a policy
	autobw autobw.Session // whether auto-bandwidth is agreed, and who is overwhelmed

	table        table
	synchronised bool
	queue        []*lsp // the rows that may need a request

	lastSRPID   uint32
	unanswered  map[uint32]request // by SRP-ID
	initiations message.PCInitiateBuilder
	updates     message.PCUpdBuilder
}

func (s *server) newRouter(conn net.Conn, open object.Open) *router {
	r := &router{
		settings:   s.settings,
		server:     s,
		address:    remoteAddress(conn),
		table:      newTable(),
		unanswered: map[uint32]request{},
		// FRR aborts on a message with two entries.
		initiations: message.PCInitiateBuilder{OnePerMessage: true},
		updates:     message.PCUpdBuilder{OnePerMessage: true},
	}
	r.log = s.logger(r.address.String() + " ")
	r.session = session.New(conn, session.Config{
		Role:   session.PCE,
		Open:   open,
		Timers: s.timers,
		Tick:   time.Second,
		Log:    r.log,
	})
	return r
}

// remoteAddress gives IPv4 as IPv4, even on a socket that also takes IPv6.
func remoteAddress(conn net.Conn) netip.AddrPort {
	end := conn.RemoteAddr().(*net.TCPAddr).AddrPort()
	return netip.AddrPortFrom(end.Addr().Unmap(), end.Port())
}

// Up notes what the two Opens have settled.
func (r *router) Up() error {
	r.autobw = autobw.Negotiate(&r.session.Open, &r.session.PeerOpen)
	r.peer = srpolicy.PeerOf(&r.session.PeerOpen)
	r.peer.Capability = r.session.Agreed.SRPolicy.Or(0) // only what both ends handle
	r.log.Printf("session up: %v", r.session.Agreed)
	return nil
}

// Tick does what has waited for its time.
func (r *router) Tick() error {
	r.giveUpUnanswered()
	r.pollAdjustments()
	for _, l := range r.table.byName {
		if !l.retryAt.IsZero() && time.Now().After(l.retryAt) {
			l.retryAt = time.Time{}
			r.review(l)
		}
	}
	r.reconcile()
	return nil
}

// Handle takes one message from the router, and sends the requests that it has made due.
func (r *router) Handle(m message.Message) error {
	if err := r.receive(m); err != nil {
		return err
	}
	r.reconcile()
	return nil
}

func (r *router) receive(m message.Message) error {
	switch m := m.(type) {
	case *message.PCRpt:
		return r.onReports(m)
	case *message.PCReq:
		return r.onRequests(m)
	case *message.PCNtf:
		return r.onNotification(m)
	case *message.PCErr:
		r.onError(m)
		return nil
	default:
		return r.session.RefuseUnsupported()
	}
}

func (r *router) onNotification(m *message.PCNtf) error {
	if err := m.Validate(); err != nil {
		return r.session.Refuse(err)
	}
	r.log.Printf("the router notifies us: %v", m)
	r.autobw.Notified(time.Now(), m)
	return nil
}

// onError does not validate the PCErr, since two speakers could refuse each other's for ever.
func (r *router) onError(m *message.PCErr) {
	r.log.Printf("the router refuses: %v", m)
	for _, fault := range m.Faults {
		for _, srp := range fault.SRPs {
			r.refused(srp.ID)
		}
	}
}
