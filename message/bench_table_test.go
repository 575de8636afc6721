package message_test

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// An lspTable has the latest report of each LSP of one router, by PLSP-ID.
type lspTable interface {
	keep(*message.Report) error
	size() int
}

type copiedTable map[uint32]*message.Report

func (table copiedTable) size() int { return len(table) }

func (table copiedTable) keep(r *message.Report) error {
	kept := table[r.LSP.Value.PLSPID]
	if kept == nil {
		kept = new(message.Report)
		table[r.LSP.Value.PLSPID] = kept
	}
	kept.CopyFrom(r)
	return nil
}

type clonedTable map[uint32]*message.Report

func (table clonedTable) size() int { return len(table) }

func (table clonedTable) keep(r *message.Report) error {
	table[r.LSP.Value.PLSPID] = r.Clone()
	return nil
}

type encodedTable struct {
	frames  map[uint32][]byte // each is a PCRpt of one report, for a Decoder
	scratch []byte
}

func (t *encodedTable) keep(r *message.Report) (err error) {
	alone, id := message.PCRpt{Reports: []message.Report{*r}}, r.LSP.Value.PLSPID
	if t.scratch, err = alone.AppendBinary(t.scratch[:0]); err == nil {
		t.frames[id] = append(t.frames[id][:0], t.scratch...)
	}
	return err
}

func (t *encodedTable) size() int { return len(t.frames) }

func newCopiedTable() lspTable  { return copiedTable{} }
func newClonedTable() lspTable  { return clonedTable{} }
func newEncodedTable() lspTable { return &encodedTable{frames: map[uint32][]byte{}} }

// A tableSession is what a PCE has for one router.
type tableSession struct {
	conn    bytes.Reader
	reader  *message.Reader
	decoder message.Decoder
	agreed  message.Agreement
	table   lspTable
}

func newTableSession(tb testing.TB, table lspTable) *tableSession {
	tb.Helper()
	open := object.Open{
		Stateful: pcep.Some(tlv.StatefulUpdate | tlv.StatefulInstantiation),
		PathSetup: pcep.Some(tlv.PathSetupCapability{
			Types: []tlv.PathSetupType{tlv.PathSetupRSVP, tlv.PathSetupSR, tlv.PathSetupSRv6},
			SR:    pcep.Some(tlv.SRCapability{MSD: 10}),
			SRv6:  pcep.Some(tlv.SRv6Capability{}),
		}),
	}
	require.NoError(tb, open.Extra.Add(&tlv.AssociationTypeList{tlv.AssociationSRPolicy}))
	agreed, err := message.Agree(&open, &open)
	require.NoError(tb, err)
	s := &tableSession{agreed: agreed, table: table}
	s.reader = message.NewReader(&s.conn)
	return s
}

// receive reads, decodes, validates, checks and keeps every report in stream.
func (s *tableSession) receive(stream []byte) error {
	s.conn.Reset(stream)
	for {
		frame, err := s.reader.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		m, err := s.decoder.Decode(frame)
		if err != nil {
			return err
		}
		reports := m.(*message.PCRpt).Reports
		for i := range reports {
			r := &reports[i]
			if err := cmp.Or(r.Validate(), s.agreed.CheckReport(r)); err != nil {
				return err
			}
			if err := s.table.keep(r); err != nil {
				return err
			}
		}
	}
}

// reportStream reports the given LSPs, as many to a message as frame has. Each
// LSP is always like the same report of frame, whatever the order.
func reportStream(tb testing.TB, frame []byte, lsps []int) (stream []byte) {
	tb.Helper()
	var model message.PCRpt
	require.NoError(tb, model.UnmarshalBinary(frame))
	m := message.PCRpt{Reports: slices.Clone(model.Reports)}
	for batch := range slices.Chunk(lsps, len(m.Reports)) {
		for i, lsp := range batch {
			m.Reports[i] = model.Reports[lsp%len(model.Reports)]
			m.Reports[i].LSP.Value.PLSPID = uint32(1 + lsp)
		}
		var err error
		stream, err = m.AppendBinary(stream)
		require.NoError(tb, err)
	}
	return stream
}

// tableStreams returns two streams that report the same LSPs, in order and shuffled.
func tableStreams(tb testing.TB, name string, lsps int) (ordered, shuffled []byte) {
	tb.Helper()
	frame := pceptest.Named(tb, pceptest.Workloads(tb), name)
	order := rand.New(rand.NewPCG(1, 2)).Perm(lsps)
	return reportStream(tb, frame, slices.Sorted(slices.Values(order))), reportStream(tb, frame, order)
}

const tableSize = 100_000

// BenchmarkTable is a PCE's whole loop: for the first synchronisation, which
// fills the table, and for known LSPs, in the same order and shuffled.
func BenchmarkTable(b *testing.B) {
	for _, name := range []string{"sync-mixed-100", "report-sr"} {
		b.Run("msg="+name, func(b *testing.B) {
			ordered, shuffled := tableStreams(b, name, tableSize)
			run := func(name string, newTable func() lspTable) {
				b.Run("keep="+name+"/lsps=new", func(b *testing.B) { benchmarkNewLSPs(b, newTable, ordered) })
				b.Run("keep="+name+"/lsps=known", func(b *testing.B) { benchmarkKnownLSPs(b, newTable, ordered, ordered) })
				b.Run("keep="+name+"/lsps=shuffled", func(b *testing.B) { benchmarkKnownLSPs(b, newTable, ordered, shuffled) })
			}
			run("CopyFrom", newCopiedTable)
			run("Clone", newClonedTable)
			run("bytes", newEncodedTable)
		})
	}
}

func benchmarkNewLSPs(b *testing.B, newTable func() lspTable, stream []byte) {
	var s *tableSession
	before := collectedStats()
	for b.Loop() {
		s = newTableSession(b, newTable())
		require.NoError(b, s.receive(stream))
	}
	after := collectedStats()
	reportPerLSP(b, before, after)
	b.ReportMetric(float64(after.HeapAlloc-before.HeapAlloc)/tableSize, "held-B/LSP")
	require.Equal(b, tableSize, s.table.size())
}

func benchmarkKnownLSPs(b *testing.B, newTable func() lspTable, first, stream []byte) {
	s := newTableSession(b, newTable())
	require.NoError(b, s.receive(first))
	before := collectedStats()
	for b.Loop() {
		require.NoError(b, s.receive(stream))
	}
	reportPerLSP(b, before, collectedStats())
	require.Equal(b, tableSize, s.table.size())
}

func collectedStats() *runtime.MemStats {
	stats := new(runtime.MemStats)
	runtime.GC()
	runtime.ReadMemStats(stats)
	return stats
}

func reportPerLSP(b *testing.B, before, after *runtime.MemStats) {
	lsps := float64(b.N) * tableSize
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/lsps, "ns/LSP")
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/lsps, "B/LSP")
	b.ReportMetric(float64(after.Mallocs-before.Mallocs)/lsps, "allocs/LSP")
}
