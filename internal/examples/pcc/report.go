package main

import (
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// An occasion is why a report is sent. The zero value is a report that nobody asked for.
type occasion struct {
	srpID   uint32 // of the request that the report answers
	sync    bool
	removed bool
	failure pcep.Optional[tlv.LSPErrorCode]
}

// synchronise reports all LSPs, and then that there are no more (RFC 8231 section 5.6).
func (r *router) synchronise() error {
	for _, l := range r.lsps {
		if err := r.addReport(l, l.reserved, occasion{sync: true}); err != nil {
			return err
		}
	}
	if err := r.flushReports(); err != nil {
		return err
	}
	r.log.Printf("synchronised, LSPs: %d", len(r.lsps))
	return r.session.Send(message.AppendEndOfSync(nil))
}

func (r *router) sendReport(l *lsp, bandwidth pcep.Bandwidth, why occasion) error {
	if err := r.addReport(l, bandwidth, why); err != nil {
		return err
	}
	return r.flushReports()
}

func (r *router) flushReports() error {
	_, err := r.reports.WriteTo(r.session)
	return err
}

// addReport puts a report of l into the builder. A bandwidth other than the reserved
// one asks the PCE for an adjustment.
func (r *router) addReport(l *lsp, bandwidth pcep.Bandwidth, why occasion) error {
	report := &r.report
	report.SRP = pcep.Some(why.srp())
	report.LSP = pcep.Some(object.LSP{
		PLSPID:    l.id,
		Flags:     why.flags(l),
		Status:    why.status(l),
		Name:      append(report.LSP.Value.Name[:0], l.name...),
		ErrorCode: why.failure,
		Extra:     report.LSP.Value.Extra[:0],
	})
	report.Attributes = l.attributes
	report.Bandwidth = pcep.Some(object.Bandwidth{Value: bandwidth})
	if _, err := srpolicy.Write(report, &l.policy, r.peer); err != nil {
		return err
	}
	if err := multipath.Write(report, &l.paths, &r.session.Agreed); err != nil {
		return err
	}
	if err := r.session.Agreed.CheckReport(report); err != nil {
		return err
	}
	// Every report goes this way, because one without the TLV switches auto-bandwidth off.
	return r.autobw.AddReport(time.Now(), &l.auto, report, &r.reports)
}

func (why occasion) srp() object.SRP {
	srp := object.SRP{ID: why.srpID, PathSetupType: pcep.Some(tlv.PathSetupSR)}
	if why.removed {
		srp.Flags = object.SRPRemove // RFC 8281 section 5.4
	}
	return srp
}

func (why occasion) flags(l *lsp) object.LSPFlags {
	flags := object.LSPAdministrative
	if l.delegated {
		flags |= object.LSPDelegate
	}
	if l.created {
		flags |= object.LSPCreate
	}
	if why.sync {
		flags |= object.LSPSync
	}
	if why.removed {
		flags |= object.LSPRemove
	}
	return flags
}

func (why occasion) status(l *lsp) object.LSPStatus {
	if why.removed || !hasHops(&l.paths) {
		return object.LSPStatusDown
	}
	return object.LSPStatusUp
}

func hasHops(paths *multipath.Paths) bool {
	for _, path := range paths.Intended {
		if len(path.Hops) > 0 {
			return true
		}
	}
	return false
}
