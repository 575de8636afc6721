package message_test

import (
	"cmp"
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

func receiverCases(t *testing.T) []pceptest.Case {
	t.Helper()
	return append(pceptest.Testdata(t, "receiver-cases.tsv"), pceptest.Testdata(t, "p2mp-cases.tsv")...)
}

func TestReceiverCases(t *testing.T) {
	for _, c := range receiverCases(t) {
		t.Run(c.Name, func(t *testing.T) {
			m := anyDecoded(t, c.Bytes)
			requireOutcome(t, c.Note, m.Validate)
		})
	}
}

func TestSessionCases(t *testing.T) {
	for _, c := range pceptest.Testdata(t, "session-cases.tsv") {
		t.Run(c.Name, func(t *testing.T) {
			pcc := decodedAs[*message.Open](t, unhex(c.More[0]))
			pce := decodedAs[*message.Open](t, unhex(c.More[1]))
			agreed, err := message.Agree(&pcc.Open.Value, &pce.Open.Value)
			require.NoError(t, cmp.Or(pcc.ValidateFromPCC(), pce.Validate(), err))
			m := anyDecoded(t, c.Bytes)
			requireOutcome(t, c.Note, func() error { return cmp.Or(m.Validate(), checkEntries(&agreed, m)) })
		})
	}
}

// requireOutcome holds check to the result that a file of cases gives: ok, invalid, or a code.
func requireOutcome(t *testing.T, want string, check func() error) {
	t.Helper()
	switch err := check(); want {
	case "ok", "-":
		require.NoError(t, err)
		pceptest.NoAllocs(t, func() { _ = check() })
	case "invalid":
		require.ErrorIs(t, err, pcep.ErrInvalid)
	default:
		code := pceptest.Error(t, err, pcep.ErrInvalid).Code
		require.Equal(t, want, fmt.Sprintf("%d/%d", code.Type, code.Value))
	}
}

func TestValuesOfReceiverCases(t *testing.T) {
	named := func(name string) []byte { return pceptest.Named(t, receiverCases(t), name) }

	for _, name := range []string{"attributes-before-rro", "existing-before-requested"} {
		requested, ok := decodedAs[*message.PCRpt](t, named(name)).Reports[0].RequestedBandwidth()
		assert.True(t, ok, name)
		assert.EqualValues(t, 1000, requested, name)
	}
	// The first BANDWIDTH is the actual one, ahead of an SRRO.
	requested, _ := decodedAs[*message.PCRpt](t, named("report-srro-only")).Reports[0].RequestedBandwidth()
	assert.EqualValues(t, 2, requested)

	label, _ := decodedAs[*message.PCUpd](t, named("sr-hop-extension-block")).Updates[0].ERO.Value.Hops[0].Label()
	assert.EqualValues(t, 16002, label)

	open := decodedAs[*message.Open](t, named("frr-draft07-open"))
	sr, _ := open.Open.Value.SRCapability()
	assert.EqualValues(t, 10, sr.MSD)
	assert.NoError(t, open.ValidateFromPCC())

	assert.True(t, decodedAs[*message.PCErr](t, named("error-quotes-broken-open")).Has(pcep.CodeMalformedObject))
	assert.EqualValues(t, 2, decodedAs[*message.PCReq](t, named("request-with-lsp-n-flag")).Requests[0].Bandwidth.Value.Value)
}

func TestBrokenQuoteStaysWithItsError(t *testing.T) {
	const (
		shortSRP, shortRP = "21100008 00000000", "02100004"
		overrun           = "21100010 00000000 00000001 001c0004"
		otherError        = "0d100008 00000a0b"
	)
	for name, c := range map[string]struct {
		in, out string
		extras  []int
	}{
		"OPEN of another version":  {xError + "01100008 401e7801", "", []int{1}},
		"bare OPEN and a good one": {xError + "01100004" + xOpen, "", []int{1}},
		"starts a fault":           {xSRP1 + xError + overrun + otherError, "", []int{0, 1}},
		"among good ones":          {xQuotedRP1 + shortRP + xSRP1 + shortSRP + xError, "", []int{2}},
		"in FRR's order":           {xError + shortSRP + otherError + xSRP2, shortSRP + xError + xSRP2 + otherError, []int{1, 0}},
	} {
		t.Run(name, func(t *testing.T) {
			m := decodedAs[*message.PCErr](t, framed(message.TypePCErr, c.in))
			require.NoError(t, m.Validate())
			require.Len(t, m.Faults, len(c.extras))
			for i, f := range m.Faults {
				assert.Len(t, f.Errors, 1)
				assert.Len(t, f.Extra, c.extras[i])
			}
			encodesTo(t, m, framed(message.TypePCErr, cmp.Or(c.out, c.in)))
		})
	}
}

func TestOptionalObjectsAreValidOnlyForWhoSupportsThem(t *testing.T) {
	const (
		p2mpRP      = "0212000c 00001000 00000001"
		leaves      = "04320010 00000001 c0000201 c0000202"
		constraints = "18120008 0a500a00"
	)
	for _, c := range []struct {
		objects string
		needs   message.Support
		code    pcep.Code
	}{
		{p2mpRP + leaves, message.SupportP2MP, pcep.CodeUnsupportedObjectType},
		{p2mpRP + xEndPoints + "1f12000c 0108c000 02022000", message.SupportP2MP, pcep.CodeUnsupportedClass},
		{"0212000c 00001008 00000001" + leaves + "1e100004" + xBandwidth, message.SupportP2MP, pcep.CodeRROMissing},
		{xRP1 + xEndPoints + "2d12000c 00000000 00000001" + xRRO, message.SupportMultipath, pcep.CodeUnsupportedClass},
		{xSVEC + constraints + xRP1 + xEndPoints, message.SupportGlobalConstraints, pcep.CodeUnsupportedClass},
	} {
		m := decodedAs[*message.PCReq](t, framed(message.TypePCReq, c.objects))
		assert.ErrorIs(t, m.Validate(), c.code)
		assert.ErrorIs(t, m.ValidateFor(^c.needs), c.code)
		assert.NoError(t, m.ValidateFor(c.needs))
	}
	// An option is supported only where a PCE looks for it.
	const reoptimise, oldLeaves = "0212000c 00001008 00000001", "04320010 00000003 c0000201 c0000202"
	for objects, want := range map[string]error{
		xRP1 + leaves:                        pcep.CodeUnsupportedObjectType,
		xRP1 + xEndPoints + "1f120004":       pcep.CodeUnsupportedClass,
		xRP1 + xEndPoints + constraints:      pcep.CodeUnsupportedClass,
		xSVEC + "1f120004" + p2mpRP + leaves: pcep.CodeUnsupportedClass,
		// Only old leaves need an RRO, wherever the bandwidth is.
		reoptimise + leaves + xBandwidth:                                                     nil,
		reoptimise + oldLeaves + xBandwidth:                                                  pcep.CodeRROMissing,
		reoptimise + oldLeaves + "15100008 00070000" + xBandwidth:                            pcep.CodeRROMissing,
		reoptimise + oldLeaves + "0e10000c 00000002 00000000 05200008 00000000" + xBandwidth: nil,
	} {
		err := decodedAs[*message.PCReq](t, framed(message.TypePCReq, objects)).ValidateFor(message.SupportP2MP | message.SupportGlobalConstraints)
		assert.ErrorIs(t, err, want, objects)
	}
	// Only who acts on an object has to read it.
	m := decodedAs[*message.PCReq](t, framed(message.TypePCReq, xSVEC, "18100004", xRP1, xEndPoints))
	assert.NoError(t, m.SyncGroups[0].Validate())
	assert.ErrorIs(t, m.SyncGroups[0].ValidateFor(message.SupportGlobalConstraints), pcep.CodeMalformedObject)
}

// This fails when a new codec makes Validate accept a constraint that older programs would ignore.
func TestMandatoryObjectsThatEveryPCEMustHonour(t *testing.T) {
	var accepted []object.Class
	for class := range 256 {
		for typ := range byte(16) {
			if object.Class(class) == object.ClassSVEC && typ != 1 {
				continue // refused for its place
			}
			r := message.Request{RP: vRP1, EndPoints: vEndPoints, Extra: message.Extras{{Object: object.Raw{byte(class), typ<<4 | 2, 0, 4}}}}
			var e *pcep.Error
			if err := r.Validate(); !errors.As(err, &e) || e.Code.Type != 3 && e.Code.Type != 4 {
				accepted = append(accepted, object.Class(class))
			}
		}
	}
	assert.Equal(t, []object.Class{
		1, 2, 3, 4, 4, 5, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 19, 20, 20, 21, 22, 25, 25, 26, 27, 32, 33, 34, 35, 40, 40,
	}, accepted)
}
