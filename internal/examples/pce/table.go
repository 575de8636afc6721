package main

import (
	"strings"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// An lsp is one row of a router's table.
type lsp struct {
	id     uint32         // the PLSP-ID, or 0 while we await the router's first report
	report message.Report // the latest one of its current path

	// A report may leave these out if they have not changed.
	name   string
	policy srpolicy.CandidatePath

	auto autobw.LSP

	unanswered  []uint32 // the SRP-IDs of our requests, the oldest first
	removal     uint32   // the SRP-ID of our request to remove it, or 0
	reportBytes int      // the size of its largest report
}

// A table holds the LSPs of one router.
type table struct {
	byID        map[uint32]*lsp
	byName      map[string]*lsp // also has those that we are creating
	reportBytes int
	scratch     []byte
}

func newTable() table {
	return table{byID: map[uint32]*lsp{}, byName: map[string]*lsp{}}
}

// add returns the row for an LSP that is reported for the first time.
func (t *table) add(reported *object.LSP) *lsp {
	name := strings.TrimSuffix(string(reported.Name), "\x00") // Cisco ends a name with a NUL
	l := t.byName[name]
	if l == nil || l.id != 0 {
		l = &lsp{name: name}
	}
	l.id = reported.PLSPID
	t.byID[l.id] = l
	t.byName[name] = l
	return l
}

func (t *table) remove(l *lsp) {
	delete(t.byID, l.id)
	if t.byName[l.name] == l {
		delete(t.byName, l.name)
	}
	t.reportBytes -= l.reportBytes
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
