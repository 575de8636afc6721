package message_test

import (
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func ExampleAgree() {
	stateful := pcep.Some(tlv.StatefulUpdate | tlv.StatefulInstantiation)
	router := object.Open{Stateful: stateful, LegacySR: pcep.Some(tlv.SRCapability{MSD: 2})}
	ours := object.Open{Stateful: stateful, LegacySR: pcep.Some(tlv.SRCapability{Flags: tlv.SRCapabilityUnlimitedMSD})}
	update := message.Update{
		SRP: pcep.Some(object.SRP{ID: 1, PathSetupType: pcep.Some(tlv.PathSetupSR)}),
		LSP: pcep.Some(object.LSP{PLSPID: 7, Flags: object.LSPDelegate}),
		ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16001), object.SRLabelHop(16002), object.SRLabelHop(16003)}}),
	}

	agreed, err := message.Agree(&router, &ours) // the PCC's, then the PCE's
	if err != nil {
		panic(err)
	}
	if err := agreed.CheckUpdate(&update); errors.Is(err, pcep.CodeTooManySRHops) {
		fmt.Println("find a path of at most", agreed.MSD, "segments")
	}
	// Output: find a path of at most 2 segments
}

// openWith decodes an OPEN object with the named TLVs, laid out from the RFCs' figures.
func openWith(t *testing.T, names string) *object.Open {
	t.Helper()
	tlvs := map[string]string{
		"passive": "00100004 00000000", "U": "00100004 00000001", "UI": "00100004 00000005", "UT": "00100004 00000009",
		"UF": "00100004 00000021", "P2MP": "00100004 000001c5", "relax": "00100004 00004005",
		"relaxP2MP": "00100004 000041c5",
		"legacy2":   "001a0004 00000002", "rsvp": "00220005 00000001 00000000",
		"draft07": "00220008 00000001 01000000", // FRR's, which counts its padding
		"sr2":     "00220010 00000001 01000000 001a0004 00000002",
		"sr2N":    "00220010 00000001 01000000 001a0004 00000202",
		"sr2X":    "00220010 00000001 01000000 001a0004 00000102",
		"sr9":     "00220010 00000002 00010000 001a0004 00000009",
		"v6":      "00220010 00000001 03000000 001b0004 00000000",
		"v6:2N":   "00220014 00000001 03000000 001b0008 00000002 29012c02",
		"v6:0":    "00220012 00000001 03000000 001b0006 00000000 2c000000",
		// SRv6 capabilities outside PATH-SETUP-TYPE-CAPABILITY. The first has IOS XR's padding.
		"top:4": "001b0006 00000000 2c04a5a5", "top:2N": "001b0008 00000002 29012c02", "top:short": "001b0002 00000000",
		// Sub-TLVs whose types are not listed.
		"idle":   "0022001a 00000001 00000000 001a0004 00000202 001b0006 00000002 2c020000",
		"assoc2": "00230002 00020000", "assoc6": "00230004 ffe10006",
		"paths2": "003c0004 00020000", "pathsWOFC": "003c0004 0000001d",
		"policy": "00470004 00000003", "policyL": "00470004 00000011",
	}
	body := unhex("201e7801")
	for _, name := range strings.Fields(names) {
		require.Contains(t, tlvs, name)
		body = append(body, unhex(tlvs[name])...)
	}
	raw, err := object.Append(nil, object.Header{Class: object.ClassOpen, Type: 1}, body)
	require.NoError(t, err)
	var o object.Open
	require.NoError(t, o.UnmarshalBinary(raw))
	require.NoError(t, o.Validate())
	return &o
}

// checkEntries returns the first error that a gives for an entry of m.
func checkEntries(a *message.Agreement, m message.Message) error {
	switch m := m.(type) {
	case *message.PCRpt:
		return firstRefusal(m.Reports, a.CheckReport)
	case *message.PCUpd:
		return firstRefusal(m.Updates, a.CheckUpdate)
	case *message.PCInitiate:
		return firstRefusal(m.Initiations, a.CheckInitiation)
	case *message.PCReq:
		return firstRefusal(m.Requests, a.CheckRequest)
	case *message.PCRep:
		return firstRefusal(m.Responses, a.CheckResponse)
	}
	return nil
}

func firstRefusal[E any](entries []E, check func(*E) error) error {
	for i := range entries {
		if err := check(&entries[i]); err != nil {
			return err
		}
	}
	return nil
}

func TestAgreementSaysWhatWasAgreed(t *testing.T) {
	type terms struct {
		stateful     pcep.Optional[tlv.StatefulCapability]
		policy       pcep.Optional[tlv.SRPolicyCapability]
		msd, msd6    uint8
		nai, nai6    bool
		setup, assoc string
	}
	for opens, want := range map[string]terms{
		"|":                    {setup: "RSVP-TE"},
		"UI|":                  {setup: "RSVP-TE"},
		"UI|UT":                {stateful: pcep.Some(tlv.StatefulUpdate), setup: "RSVP-TE"},
		"legacy2|sr9":          {msd: 2, setup: "RSVP-TESR"},
		"sr9 legacy2|sr2N":     {msd: 9, setup: "SR"},
		"sr2N|legacy2":         {msd: 2, nai: true, setup: "SR"},
		"sr2X|sr9":             {setup: "SR"},
		"idle legacy2|legacy2": {setup: "RSVP-TE"},
		"v6:2N|v6":             {msd6: 2, nai6: true, setup: "SRv6"},
		"v6|v6:2N":             {setup: "SRv6"},
		"v6:0|v6":              {msd6: 1, setup: "SRv6"},
		"assoc2 policy|assoc6": {setup: "RSVP-TE"},

		"assoc6 policy|assoc6 policyL": {policy: pcep.Some(tlv.SRPolicyComputationPriority), setup: "RSVP-TE", assoc: "SRPolicy65505"},
	} {
		pccNames, pceNames, _ := strings.Cut(opens, "|")
		pcc, pce := openWith(t, pccNames), openWith(t, pceNames)
		a, err := message.Agree(pcc, pce)
		require.NoError(t, err, opens)
		clear(pcc.PathSetup.Value.Types) // as the next decode may
		for _, raw := range pcc.Extra {
			clear(raw)
		}
		got := terms{a.Stateful, a.SRPolicy, a.MSD, a.SRv6MSD, a.ResolvesNAI, a.SRv6ResolvesNAI, "", ""}
		for n := range 1 << 16 {
			if n < 256 && a.HasSetupType(tlv.PathSetupType(n)) {
				got.setup += tlv.PathSetupType(n).String()
			}
			if a.HasAssociationType(tlv.AssociationType(n)) {
				got.assoc += tlv.AssociationType(n).String()
			}
		}
		assert.Equal(t, want, got, opens)
	}
}

func TestAgreementNeedsACommonSetupType(t *testing.T) {
	for _, pce := range []string{"", "rsvp legacy2", "v6"} {
		_, err := message.Agree(openWith(t, "sr2"), openWith(t, pce))
		assert.ErrorIs(t, err, pcep.CodeMismatchedSetupType, pce)
	}
}

func TestAgreementAcceptsTheExchangeWithFRR(t *testing.T) {
	exchange := pceptest.Testdata(t, "frr-exchange.tsv")
	pce := &anyDecoded(t, exchange[1].Bytes).(*message.Open).Open.Value
	for _, open := range [][]byte{exchange[0].Bytes, pceptest.Named(t, pceptest.Testdata(t, "receiver-cases.tsv"), "frr-draft07-open")} {
		a, err := message.Agree(&anyDecoded(t, open).(*message.Open).Open.Value, pce)
		require.NoError(t, err)
		assert.NotZero(t, a.MSD)
		for _, c := range exchange {
			assert.NoError(t, checkEntries(&a, anyDecoded(t, c.Bytes)), c.Name)
		}
	}
}

// The captures are not whole sessions, so every device's entries meet every pair of devices' Opens.
func TestAgreementAcceptsEveryDevice(t *testing.T) {
	var opens []*object.Open
	others := map[string]message.Message{}
	for _, c := range pceptest.Corpus(t) {
		if !strings.HasPrefix(c.Note, "device=") || strings.HasPrefix(c.Note, "device=none") {
			continue
		}
		m := anyDecoded(t, c.Bytes)
		if open, ok := m.(*message.Open); ok {
			opens = append(opens, &open.Open.Value)
		} else {
			others[c.Name] = m
		}
	}
	require.GreaterOrEqual(t, len(opens), 5)
	require.GreaterOrEqual(t, len(others), 10)
	for _, pcc := range opens {
		for _, pce := range opens {
			a, err := message.Agree(pcc, pce)
			require.NoError(t, err)
			for name, m := range others {
				assert.NoError(t, checkEntries(&a, m), "%s between %v and %v", name, pcc, pce)
			}
		}
	}
}

// The example of RFC 10066 section 4.1.1.
func TestAgreementForOneLSP(t *testing.T) {
	session, err := message.Agree(openWith(t, "U paths2"), openWith(t, "U pathsWOFC"))
	require.NoError(t, err)
	assert.Equal(t, pcep.Some[tlv.MultipathFlags](0), session.Multipath)
	assert.EqualValues(t, 2, session.MaxPaths)

	report := entryWith(t, message.TypePCRpt, "lsp:cap ero").(*message.PCRpt).Reports[0]
	forLSP := session.ForLSP(&report.LSP.Value)
	assert.Equal(t, pcep.Some(tlv.MultipathOppositePaths), forLSP.Multipath)
	assert.EqualValues(t, 16, forLSP.MaxPaths)

	update := entryWith(t, message.TypePCUpd, "srp lsp path:opposite ero path ero path ero")
	assert.NoError(t, checkEntries(&forLSP, update))
	assert.ErrorIs(t, checkEntries(&session, update), pcep.CodeUnsupportedMultipath)

	assert.Equal(t, session, session.ForLSP(&object.LSP{}))
	full, err := message.Agree(openWith(t, "U pathsWOFC"), openWith(t, "U pathsWOFC"))
	require.NoError(t, err)
	noFlags := entryWith(t, message.TypePCRpt, "lsp:cap0 ero").(*message.PCRpt).Reports[0]
	assert.Equal(t, pcep.Some(tlv.MultipathOppositePaths), full.ForLSP(&noFlags.LSP.Value).Multipath)
	without, err := message.Agree(openWith(t, "U"), openWith(t, "U pathsWOFC"))
	require.NoError(t, err)
	assert.Equal(t, without, without.ForLSP(&report.LSP.Value))
}

func TestAgreementPrints(t *testing.T) {
	a, err := message.Agree(openWith(t, "UI sr2N assoc6 policy paths2"), openWith(t, "U sr9 assoc6 policyL pathsWOFC"))
	require.NoError(t, err)
	const want = "[stateful=Update setupTypes=[SR] associationTypes=[65505 SRPolicy] srPolicy=ComputationPriority msd=2 resolvesNAI=true multipath=0 maxPaths=2]"
	assert.Equal(t, "Agreement"+want, fmt.Sprintf("%v", a))
	assert.Equal(t, "Agreement"+want, fmt.Sprintf("%+v", &a))
	pceptest.SameText(t, want, slog.AnyValue(a).Resolve().String())
	assert.Equal(t, "Agreement{}", message.Agreement{}.String())
}
