package main

import (
	"errors"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
)

// heed does what auto-bandwidth (RFC 8733) asks for after a report.
func (r *router) heed(l *lsp, verdict autobw.Verdict) error {
	if verdict.Ignored != 0 {
		r.log.Printf("LSP %d %q: auto-bandwidth ignores %v", l.id, l.name, verdict.Ignored)
	}
	if verdict.NotAdvertised { // only if you take the capability out of the offer
		return r.session.Refuse(pcep.CodeAutoBandwidthNotOffered)
	}
	if bandwidth, asked := verdict.Bandwidth.Get(); asked {
		r.noteAdjustment(l, bandwidth)
	}
	return nil
}

// pollAdjustments finds the adjustments that had to wait, as for a router that was overwhelmed.
func (r *router) pollAdjustments() {
	if !r.synchronised || !r.autobw.Negotiated() {
		return
	}
	now := time.Now()
	for _, l := range r.table.byID {
		if bandwidth, due := r.autobw.Poll(now, &l.auto, l.auto.Bandwidth()); due {
			r.noteAdjustment(l, bandwidth)
		}
	}
}

func (r *router) noteAdjustment(l *lsp, bandwidth pcep.Bandwidth) {
	l.asked, l.askedAt = pcep.Some(bandwidth), time.Now()
	r.review(l)
}

// grant sends the update for an LSP's adjustment, and reports whether it has sent one.
func (r *router) grant(l *lsp) bool {
	bandwidth, asked := l.asked.Get()
	if !asked {
		return false
	}
	l.asked.Present = false
	if err := r.resize(l, bandwidth); err != nil {
		r.log.Printf("LSP %d %q is not granted %v: %v", l.id, l.name, bandwidth, err)
		return false
	}
	r.log.Printf("LSP %d %q is granted %v", l.id, l.name, bandwidth)
	return true
}

// resize gives an LSP another bandwidth on the paths that it has. Your PCE would first
// see whether they have room, and look for others if not.
func (r *router) resize(l *lsp, bandwidth pcep.Bandwidth) error {
	params := l.auto.Params()
	switch {
	case !l.auto.Delegated() || l.isLeaving:
		return errors.New("the LSP is no longer ours to change")
	case time.Since(l.askedAt) >= params.SampleInterval().Duration():
		return errors.New("it has waited so long that the traffic may have changed")
	case len(l.report.ERO.Value.Hops) == 0:
		return errors.New("the LSP has no path")
	}
	paths, err := intendedPaths(&l.report)
	if err != nil {
		return err
	}
	update := r.newUpdate(l, bandwidth)
	if l.policy.ID.Present { // the LSP is in a policy's association, which the update repeats
		if _, err := srpolicy.Write(update, &l.policy, r.peer); err != nil {
			return err
		}
	}
	if err := multipath.Write(update, paths, r.agreedFor(l)); err != nil {
		return err
	}
	return r.sendUpdate(l, resizing, update)
}

// intendedPaths returns the paths of a report, without what only a router may say of them.
func intendedPaths(report *message.Report) (*multipath.Paths, error) {
	var paths multipath.Paths
	if err := multipath.Read(&paths, report); err != nil {
		return nil, err
	}
	paths.Actual = nil
	for i := range paths.Intended {
		paths.Intended[i].Status = 0
	}
	return &paths, nil
}
