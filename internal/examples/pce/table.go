package main

import (
	"strings"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// An lsp is one row of a router's table: an LSP that the router has, a policy that is wanted, or both.
type lsp struct {
	name string
	reported
	intent
}

// reported is what the router has said of an LSP.
type reported struct {
	id          uint32                 // the PLSP-ID, or 0 if the router lacks the LSP
	report      message.Report         // the latest one of its current path
	policy      srpolicy.CandidatePath // a report may leave this out if it has not changed
	auto        autobw.LSP
	reportBytes int // the size of its largest report

	given     *policy // the wanted policy that it has taken or was found with, if any
	isLeaving bool    // we have asked for its removal, and FRR aborts on an update after that

	asked   pcep.Optional[pcep.Bandwidth] // an adjustment that we have yet to grant
	askedAt time.Time
}

// intent is what we want of an LSP, and how far we have come.
type intent struct {
	wanted  *policy // or nil
	inLine  bool    // the log has said that it is as wanted
	queued  bool
	pending uint32               // the SRP-ID of its unanswered request, or 0
	tried   map[action]time.Time // when each was last sent
	retryAt time.Time            // when a request that has to wait is due
}

func (l *lsp) want(p *policy) {
	l.wanted, l.inLine, l.tried = p, false, nil
}

// A table holds the LSPs of one router.
type table struct {
	byID        map[uint32]*lsp
	byName      map[string]*lsp
	reportBytes int
	scratch     []byte
}

func newTable() table {
	return table{byID: map[uint32]*lsp{}, byName: map[string]*lsp{}}
}

// named returns the row with a name, which it adds if there is none.
func (t *table) named(name string) *lsp {
	if t.byName[name] == nil {
		t.byName[name] = &lsp{name: name}
	}
	return t.byName[name]
}

// add returns the row for an LSP that is reported for the first time.
func (t *table) add(first *object.LSP) *lsp {
	l := t.named(strings.TrimSuffix(string(first.Name), "\x00")) // Cisco ends a name with a NUL
	if l.id != 0 {                                               // a second LSP of that name
		l = &lsp{name: l.name}
	}
	l.id = first.PLSPID
	t.byID[l.id] = l
	return l
}

// remove forgets what was reported of l. The row stays while its policy is wanted.
func (t *table) remove(l *lsp) {
	delete(t.byID, l.id)
	if t.byName[l.name] == l && l.wanted == nil {
		delete(t.byName, l.name)
	}
	t.reportBytes -= l.reportBytes
	l.reported = reported{}
}

// keep makes report the latest one of l, and counts its size.
func (t *table) keep(l *lsp, report *message.Report) error {
	alone := message.PCRpt{Reports: []message.Report{*report}}
	frame, err := alone.AppendBinary(t.scratch[:0])
	if err != nil {
		return err
	}
	t.scratch = frame
	growth := max(0, len(frame)-l.reportBytes)
	l.reportBytes += growth
	t.reportBytes += growth

	l.report.CopyFrom(report) // the next message overwrites report
	return nil
}

func setupTypeOf(report *message.Report) tlv.PathSetupType {
	return report.SRP.Value.PathSetupType.Or(tlv.PathSetupRSVP)
}

func hasFlag(report *message.Report, flag object.LSPFlags) bool {
	return report.LSP.Value.Flags&flag != 0
}
