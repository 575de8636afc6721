package message_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// This file has the snippets of docs/usage.md.

func offer() object.Open {
	return object.Open{
		Keepalive: 30,
		DeadTimer: 120,
		Stateful:  pcep.Some(tlv.StatefulUpdate | tlv.StatefulInstantiation),
		PathSetup: pcep.Some(tlv.PathSetupCapability{
			Types: []tlv.PathSetupType{tlv.PathSetupRSVP, tlv.PathSetupSR},
			SR:    pcep.Some(tlv.SRCapability{MSD: 10}), // a PCE sets the flag SRCapabilityUnlimitedMSD instead
		}),
	}
}

func sendOpen(conn io.Writer, ours object.Open) error {
	open := message.Open{Open: pcep.Some(ours)}
	frame, err := open.AppendBinary(nil)
	if err != nil {
		return err
	}
	_, err = conn.Write(frame)
	return err
}

func acceptOpen(conn io.Writer, ours object.Open, theirs *message.Open) (message.Agreement, error) {
	agreed, err := message.Agree(&ours, &theirs.Open.Value) // the PCC's Open comes first
	if err = cmp.Or(theirs.Validate(), err); err != nil {
		refusal, _ := message.AppendErrorReply(nil, err)
		_, _ = conn.Write(refusal) // the session ends either way
		return agreed, err
	}
	_, err = conn.Write(message.AppendKeepalive(nil))
	return agreed, err
}

func receive(conn io.Reader, handle func(message.Message) error) error {
	reader := message.NewReader(conn)
	var decoder message.Decoder
	for {
		frame, err := reader.Next()
		if err != nil {
			return err // io.EOF if the peer closed between two messages
		}
		m, err := decoder.Decode(frame)
		if err != nil {
			return err
		}
		if err := handle(m); err != nil {
			return err
		}
	}
}

func takeReports(m *message.PCRpt, agreed message.Agreement, keep func(*message.Report)) (answers []byte, err error) {
	for i := range m.Reports {
		report := &m.Reports[i]
		switch fault := cmp.Or(report.Validate(), agreed.CheckReport(report)); {
		case fault == nil:
			keep(report)
		case errors.Is(fault, pcep.CodeMalformedMessage):
			return answers, fault // its answer is a Close
		default:
			answers, _ = message.AppendErrorReply(answers, withoutSRP(fault))
		}
	}
	return answers, nil
}

func withoutSRP(err error) error {
	var fault *pcep.Error
	if errors.As(err, &fault) {
		fault.SRPID = pcep.Optional[uint32]{}
	}
	return err
}

func reroute(conn io.Writer, updates *message.PCUpdBuilder, agreed message.Agreement, srpID, plspID uint32) error {
	update := message.Update{
		SRP: pcep.Some(object.SRP{ID: srpID, PathSetupType: pcep.Some(tlv.PathSetupSR)}),
		LSP: pcep.Some(object.LSP{PLSPID: plspID, Flags: object.LSPDelegate | object.LSPAdministrative}),
		ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16005), object.SRLabelHop(16009)}}),
	}
	if err := message.SetPFlags(&agreed, &update); err != nil {
		return err
	}
	if err := agreed.CheckUpdate(&update); err != nil {
		return err
	}
	if err := updates.Add(&update); err != nil {
		return err
	}
	_, err := updates.WriteTo(conn)
	return err
}

func recolor(lsp *object.LSP) (color tlv.Color, err error) {
	if raw, ok := lsp.Extra.Find(tlv.TypeColor); ok {
		err = color.UnmarshalBinary(raw)
	}
	if err == nil {
		err = lsp.Extra.Replace((color + 100).AppendBinary)
	}
	return color, err
}

// agreeWith returns what a PCE for RSVP-TE and SR agrees with a router that sent open.
func agreeWith(t *testing.T, open []byte) message.Agreement {
	t.Helper()
	ours := object.Open{
		Stateful:  pcep.Some(tlv.StatefulUpdate),
		PathSetup: pcep.Some(tlv.PathSetupCapability{Types: []tlv.PathSetupType{tlv.PathSetupRSVP, tlv.PathSetupSR}, SR: pcep.Some(tlv.SRCapability{Flags: tlv.SRCapabilityUnlimitedMSD})}),
	}
	agreed, err := message.Agree(&decodedAs[*message.Open](t, open).Open.Value, &ours)
	require.NoError(t, err)
	return agreed
}

// A lastWrite is a connection that keeps the last write.
type lastWrite []byte

func (w *lastWrite) Write(b []byte) (int, error) {
	*w = append((*w)[:0], b...)
	return len(b), nil
}

func TestUsageSending(t *testing.T) {
	var conn lastWrite
	var err error
	updates := message.PCUpdBuilder{OnePerMessage: true}
	agreed := agreeWith(t, pceptest.Named(t, receiverCases(t), "frr-draft07-open"))
	pceptest.NoAllocs(t, func() { err = reroute(&conn, &updates, agreed, 1, 7) })
	require.NoError(t, err)
	assert.Equal(t, framed(message.TypePCUpd, "21100014 00000000 00000001 001c0004 00000001", "20100008 00007009",
		"07100014 24080009 03e85000 24080009 03e89000"), []byte(conn))

	agreed.MSD = 1
	assert.ErrorIs(t, reroute(&conn, &updates, agreed, 2, 7), pcep.CodeTooManySRHops)
}

func TestUsageOpening(t *testing.T) {
	var conn lastWrite
	require.NoError(t, sendOpen(&conn, offer()))
	sameHex(t, framed(message.TypeOpen, "01100024 201e7800 00100004 00000005 00220010 00000002 00010000 001a0004 0000000a"), conn)
	require.NoError(t, decodedAs[*message.Open](t, conn).ValidateFromPCC())

	ofPola := pceptest.Named(t, pceptest.Testdata(t, "session-cases.tsv"), "open-counts-subtlv-padding")
	agreed, err := acceptOpen(&conn, offer(), decodedAs[*message.Open](t, ofPola))
	require.NoError(t, err)
	assert.True(t, agreed.HasSetupType(tlv.PathSetupSR))
	sameHex(t, unhex("20020004"), conn)

	_, err = acceptOpen(&conn, offer(), new(message.Open))
	assert.ErrorIs(t, err, pcep.CodeMalformedMessage)
	sameHex(t, framed(message.TypePCErr, "0d100008 00000101"), conn)
}

func TestUsageReceiving(t *testing.T) {
	agreed := agreeWith(t, pceptest.Named(t, receiverCases(t), "frr-draft07-open"))
	var stream []byte
	for _, name := range []string{"attributes-before-rro", "existing-before-requested", "p-does-not-hide-next-report"} {
		stream = append(stream, pceptest.Named(t, receiverCases(t), name)...)
	}
	var answers []byte
	var bandwidths []pcep.Bandwidth
	keep := func(r *message.Report) {
		bandwidth, _ := r.RequestedBandwidth()
		bandwidths = append(bandwidths, bandwidth)
	}
	err := receive(bytes.NewReader(stream), func(m message.Message) error {
		more, err := takeReports(m.(*message.PCRpt), agreed, keep)
		answers = append(answers, more...)
		return err
	})
	assert.ErrorIs(t, err, io.EOF)
	assert.Equal(t, []pcep.Bandwidth{1000, 1000, 0}, bandwidths)
	assert.True(t, decodedAs[*message.PCErr](t, answers).Has(pcep.CodeEROMissing))

	answers, err = takeReports(decodedAs[*message.PCRpt](t, framed(message.TypePCRpt, xSRP1, xUpLSP)), agreed, keep)
	require.NoError(t, err)
	sameHex(t, framed(message.TypePCErr, "0d100008 00000609"), answers)

	m := decodedAs[*message.PCRpt](t, pceptest.Named(t, receiverCases(t), "attributes-before-rro"))
	pceptest.NoAllocs(t, func() {
		bandwidths = bandwidths[:0]
		_, err = takeReports(m, agreed, keep)
	})
	require.NoError(t, err)

	// RFC 9604 section 5 has a Close answer a binding outside the LSP object.
	m.Reports[0].SRP = pcep.Some(object.SRP{Extra: tlv.List{unhex("00370004 00000000")}})
	answers, err = takeReports(m, agreed, keep)
	assert.ErrorIs(t, err, pcep.CodeMalformedMessage)
	assert.Empty(t, answers)
}

func TestUsageExtra(t *testing.T) {
	var lsp object.LSP
	for _, want := range []tlv.Color{0, 100} {
		color, err := recolor(&lsp)
		require.NoError(t, err)
		assert.Equal(t, want, color)
	}
	assert.Equal(t, tlv.List{unhex("00430004 000000c8")}, lsp.Extra)
	pceptest.NoAllocs(t, func() { _, _ = recolor(&lsp) })
}

func ExampleAppendErrorReply() {
	report := message.Report{SRP: pcep.Some(object.SRP{ID: 3}), LSP: pcep.Some(object.LSP{PLSPID: 7})}
	err := report.Validate()
	fmt.Println(errors.Is(err, pcep.CodeEROMissing))

	frame, _ := message.AppendErrorReply(nil, err)
	fmt.Printf("%x\n", frame)
	// Output:
	// true
	// 200600182110000c00000000000000030d10000800000609
}
