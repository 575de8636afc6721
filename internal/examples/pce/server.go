package main

import (
	"context"
	"errors"
	"io"
	"log"
	"net"
	"net/netip"
	"sync"
	"time"

	"github.com/pcepwire/pcepwire/internal/examples/session"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/vendorext"
	"github.com/pcepwire/pcepwire/tlv"
)

// settings are the same for every router.
type settings struct {
	keepalive uint8 // in seconds
	deadTimer uint8 // in seconds
	timers    session.Timers

	// These limit the table of one router, and so the memory that it can take.
	maxLSPs        int
	maxReportBytes int // for the largest report of each LSP, all added up

	answerTimeout time.Duration // for each request that we send
	retryDelay    time.Duration // before a request is sent again

	computePaths func(*message.Request) []message.Path
}

// A server accepts routers, and gives each a goroutine. The routers share only the wanted policies.
//
// RFC 5440 allows one session for each address. This server takes more, so that several PCCs
// can run on one host, and a router that has restarted need not wait for the dead time.
type server struct {
	settings
	out io.Writer

	mutex    sync.Mutex // guards the rest
	routers  map[*router]bool
	policies func(headend netip.Addr) []policy
	names    map[string]bool // of all policies that have been wanted
}

// newServer returns a server that wants no policies.
func newServer(out io.Writer) *server {
	s := &server{
		settings: settings{
			keepalive:      30,
			deadTimer:      120,
			timers:         session.DefaultTimers(),
			maxLSPs:        20_000,
			maxReportBytes: 8 << 20,
			answerTimeout:  30 * time.Second,
			retryDelay:     time.Minute,
			computePaths:   computePaths,
		},
		out:      session.ShortLines{Out: out},
		routers:  map[*router]bool{},
		policies: func(netip.Addr) []policy { return nil },
		names:    map[string]bool{},
	}
	for _, name := range earlierNames {
		s.names[name] = true
	}
	return s
}

// offer returns the PCE's OPEN object.
func (s *server) offer() (object.Open, error) {
	sr := tlv.SRCapability{Flags: tlv.SRCapabilityUnlimitedMSD} // a PCE's is always this (RFC 8664 section 5.1)
	open := object.Open{
		Keepalive: s.keepalive,
		DeadTimer: s.deadTimer,
		Stateful:  pcep.Some(tlv.StatefulUpdate | tlv.StatefulInstantiation | tlv.StatefulColor),
		PathSetup: pcep.Some(tlv.PathSetupCapability{
			Types: []tlv.PathSetupType{tlv.PathSetupRSVP, tlv.PathSetupSR, tlv.PathSetupSRv6},
			SR:    pcep.Some(sr),
			SRv6:  pcep.Some(tlv.SRv6Capability{}),
		}),
		LegacySR:      pcep.Some(sr), // where routers from before RFC 8664 look for it
		AutoBandwidth: pcep.Some(tlv.AutoBandwidthCapability{}),
	}
	policyForms := tlv.AssociationTypeList{tlv.AssociationSRPolicy, vendorext.AssociationCisco, vendorext.AssociationJuniper}
	err := errors.Join(
		open.Extra.Add(policyForms),
		open.Extra.Add(tlv.SRPolicyStateless), // a request may be for an SR Policy
		open.Extra.Add(tlv.MultipathCapability{Flags: tlv.MultipathWeights}),
	)
	return open, err
}

// serve accepts routers until ctx is cancelled, and returns when all sessions are closed.
func (s *server) serve(ctx context.Context, listener net.Listener) error {
	open, err := s.offer()
	if err != nil {
		return err
	}
	logger := s.logger("")
	logger.Printf("listening on %v", listener.Addr())
	context.AfterFunc(ctx, func() { _ = listener.Close() })

	var sessions sync.WaitGroup
	defer sessions.Wait()
	for {
		conn, err := listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return nil
		}
		if err != nil {
			// A lack of file descriptors passes, and must not cost the sessions that are up.
			logger.Print(err)
			time.Sleep(100 * time.Millisecond)
			continue
		}
		open.SessionID++
		r := s.newRouter(conn, open)
		sessions.Add(1)
		go func() {
			defer sessions.Done()
			s.serveRouter(ctx, r)
		}()
	}
}

func (s *server) serveRouter(ctx context.Context, r *router) {
	s.register(r)
	err := r.session.Run(ctx, r)
	s.unregister(r)
	if err != nil {
		r.log.Printf("session ended: %v", err)
		return
	}
	r.log.Print("session closed")
}

func (s *server) register(r *router) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.routers[r] = true
}

func (s *server) unregister(r *router) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	delete(s.routers, r)
}

// setPolicies says which policies each router is to have from now on. Any goroutine may call it,
// at any time. The function must return new values each time, and each name only once.
func (s *server) setPolicies(policies func(headend netip.Addr) []policy) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.policies = policies
	for r := range s.routers {
		go func() {
			// This fails only if the session has ended, and the next one loads the policies anyway.
			_ = r.session.Do(func() error {
				r.loadWanted()
				r.reconcile()
				return nil
			})
		}()
	}
}

// wantedOn returns the policies that a router is to have.
func (s *server) wantedOn(headend netip.Addr) []policy {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	policies := s.policies(headend)
	for _, p := range policies {
		s.names[p.name] = true
	}
	return policies
}

func (s *server) hasWanted(name string) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.names[name]
}

func (s *server) logger(prefix string) *log.Logger {
	return log.New(s.out, prefix, log.Ltime|log.Lmsgprefix)
}
