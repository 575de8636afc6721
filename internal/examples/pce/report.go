package main

import (
	"cmp"
	"errors"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// onReports checks each report by itself, so that a bad one does not cost the others.
func (r *router) onReports(m *message.PCRpt) error {
	if len(m.Reports) == 0 {
		return r.refuseReport(m.Validate())
	}
	for i := range m.Reports {
		if err := r.onReport(&m.Reports[i]); err != nil {
			return err
		}
	}
	return nil
}

func (r *router) onReport(report *message.Report) error {
	if err := cmp.Or(report.Validate(), r.session.Agreed.CheckReport(report)); err != nil {
		return r.refuseReport(err)
	}
	switch {
	case report.IsEndOfSync():
		r.onEndOfSync()
		return nil
	case report.LSP.Value.PLSPID == 0: // it is about no LSP
		return nil
	}
	l := r.table.byID[report.LSP.Value.PLSPID]
	if l == nil && hasFlag(report, object.LSPRemove) {
		return nil
	}
	if l == nil {
		l = r.learn(report)
	}

	// Auto-bandwidth must see every report. It also tells the paths of a make-before-break apart.
	verdict := r.autobw.ReceiveReport(time.Now(), &l.auto, report)
	r.answered(l, report)
	r.review(l)
	switch {
	case verdict.OtherPath: // the table has only the current path
	case hasFlag(report, object.LSPRemove):
		r.log.Printf("LSP %d %q is removed", l.id, l.name)
		r.finish(l)
		r.table.remove(l)
	default:
		if err := r.onState(l, report); err != nil {
			return err
		}
	}
	return r.heed(l, verdict)
}

// refuseReport leaves the report's SRP out of the PCErr, as RFC 8231 section 6.3 allows.
// FRR reads nothing more from a PCE after a PCErr that starts with an SRP.
func (r *router) refuseReport(err error) error {
	var fault *pcep.Error
	if errors.As(err, &fault) {
		fault.SRPID = pcep.Optional[uint32]{}
	}
	if err := r.session.Refuse(err); err != nil || r.synchronised {
		return err
	}
	// The table would lack an LSP that the router has, so the session ends (RFC 8231 section 5.6).
	return cmp.Or(r.session.Refuse(pcep.CodeCannotProcessReport), errors.New("the synchronisation has failed"))
}

// onEndOfSync is the first moment at which we know which policies the router still has.
func (r *router) onEndOfSync() {
	if r.synchronised {
		return
	}
	r.synchronised = true
	r.log.Printf("synchronised, LSPs: %d", len(r.table.byID))
	r.loadWanted()
}

func (r *router) onState(l *lsp, report *message.Report) error {
	revoked := !hasFlag(report, object.LSPDelegate) && r.controls(l)

	if err := r.table.keep(l, report); err != nil {
		return err
	}
	if len(r.table.byID) > r.maxLSPs || r.table.reportBytes > r.maxReportBytes {
		return r.exceedLimit()
	}
	r.followPolicy(l, report)
	if revoked { // RFC 8281 section 6
		return r.session.Refuse(pcep.CodeDelegationNotRevocable)
	}
	return nil
}

// learn adds an LSP to the table.
func (r *router) learn(report *message.Report) *lsp {
	l := r.table.add(&report.LSP.Value)
	if r.synchronised {
		r.log.Printf("LSP %d %q is new", l.id, l.name)
	}
	return l
}

func (r *router) followPolicy(l *lsp, report *message.Report) {
	if setupTypeOf(report) == tlv.PathSetupRSVP {
		return
	}
	if err := srpolicy.Apply(&l.policy, report, r.peer); err != nil {
		r.log.Printf("LSP %d %q: a part of its policy is skipped: %v", l.id, l.name, err)
	}
}

// exceedLimit tells the router why its session ends (RFC 8231 section 6.1).
func (r *router) exceedLimit() error {
	notice := message.Notice{Notifications: []object.Notification{{Code: object.NotifyResourceLimitExceeded}}}
	notices := message.PCNtfBuilder{OnePerMessage: true}
	if err := notices.Add(&notice); err != nil {
		return err
	}
	if _, err := notices.WriteTo(r.session); err != nil {
		return err
	}
	return errors.New("the router's LSPs exceed the limits of its table")
}
