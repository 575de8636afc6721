package message_test

import (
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

// entryWith decodes a message of the named objects. "+P" after a name sets the P flag.
func entryWith(t *testing.T, typ message.Type, names string) message.Message {
	t.Helper()
	const sr, srv6 = "24080009 03e81000", "28180002 00000001 20010db8 00000000 00000000 00000001"
	objects := map[string]string{
		"srp": "2110000c 00000000 00000007", "srp:sr": "21100014 00000000 00000007 001c0004 00000001",
		"srp:v6": "21100014 00000000 00000007 001c0004 00000003", "srp:remove": "2110000c 00000001 00000007",
		"rp": "0212000c 00000000 00000009", "rp:sr": "02120014 00000000 00000009 001c0004 00000001",
		"rp:v6": "02120014 00000000 00000009 001c0004 00000003",
		"lsp":   "20100008 00001000", "lsp:0": "20100008 00000000", "lsp:D": "20100008 00001001",
		"lsp:S": "20100008 00001002", "lsp:N": "20100008 00001100", "lsp:0S": "20100008 00000002",
		"lsp:cap": "20100010 00001000 003c0004 00100004", "lsp:cap0": "20100010 00001000 003c0004 00100000",
		"lsp:vendor60": "20100014 00001000 003c0006 0000f438 10000000",
		"sero":         "1d100004", "sero:sr3": "1d10001c" + sr + sr + sr, "rro:sr": "0810000c" + sr, "rro:v6": "0810001c" + srv6,
		"path": "2d10000c 00000000 00000000", "path:reverse": "2d10000c 00000008 00000000",
		"path:weight": "2d100014 00000000 00000000 003d0004 00000002", "path:color": "2d100014 00000000 00000000 00430004 00000002",
		"path:class": "2d100014 00000000 00000000 004c0004 80000002", "path:opposite": "2d100018 00000000 00000001 003f0008 00000000 00000002",
		"path:backup": "2d100014 00000000 00000000 003e0004 00000000",
		"ero":         "07100004", "ero:ip": "0710001c" + strings.Repeat("0108c000 02012000", 3),
		"ero:sr2": "07100014" + sr + sr, "ero:sr3": "0710001c" + sr + sr + sr, "ero:nai": "0710000c 24081004 c0000201",
		"ero:old3": "07100028" + strings.Repeat("050c1001 03e8a000 01010101", 3),
		"ero:v62":  "07100034" + srv6 + srv6, "ero:v63": "0710004c" + srv6 + srv6 + srv6,
		"ero:v6nai": "0710001c 28182001 00000001 20010db8 00000000 00000000 00000001",
		"depth2":    "0610000c 0000010b 40000000", "depth3": "0610000c 0000010b 40400000", "hops3": "0610000c 00000103 40400000",
		"assoc1": "28100010 00000000 00010001 c0000201", "assoc2": "28100010 00000000 00020001 c0000201",
		"assoc5": "28100010 00000000 00050001 c0000201", "assoc6": "28100010 00000000 00060001 c0000201",
		"juniper": "28100010 00000000 ffe10000 c0000201", "assoc:short": "28100008 00000000",
		"leaves": "04300010 00000001 c0000201 c0000202", "s2ls": "29100008 00000001",
		"nopath": "03100008 00000000", "unknown": "fa100004", "cisco": "05500008 00000000", "interlayer": "24100008 00000000",
	}
	var body []byte
	for _, name := range strings.Fields(names) {
		name, p := strings.CutSuffix(name, "+P")
		require.Contains(t, objects, name)
		obj := unhex(objects[name])
		if p {
			obj[1] |= 2
		}
		body = append(body, obj...)
	}
	frame, err := message.Append(nil, typ, body)
	require.NoError(t, err)
	return anyDecoded(t, frame)
}

func TestAgreementChecks(t *testing.T) {
	const rpt, upd, ini, req, rep = message.TypePCRpt, message.TypePCUpd, message.TypePCInitiate, message.TypePCReq, message.TypePCRep
	const draft, rfc = "UI sr9 assoc6", "UI sr9 assoc6 policy"
	for _, c := range []struct {
		pcc, pce string
		typ      message.Type
		objects  string
		want     pcep.Code
		element  string
	}{
		// RFC 8231 section 5.4, RFC 8232, RFC 8281 section 4.1, RFC 8623 section 9.
		{"passive", "passive", rpt, "lsp ero", 0, ""},
		{"UI", "", rpt, "srp lsp ero", pcep.CodeReportNotOffered, "Report"},
		{"", "UI", rpt, "lsp ero", pcep.CodeReportNotOffered, "Report"},
		{"U", "U", rpt, "lsp:D ero", 0, ""},
		{"U", "passive", rpt, "lsp:D ero", pcep.CodeNotDelegated, "Report"},
		{"U", "U", upd, "srp lsp:D ero:ip", 0, ""},
		{"", "U", upd, "srp lsp:D ero", pcep.CodeUpdateNotOffered, "Update"},
		{"passive", "U", upd, "srp lsp:D ero", pcep.CodeNotDelegated, "Update"},
		{"UT", "UT", upd, "srp lsp:S ero", 0, ""},
		{"UT", "UT", upd, "srp lsp:0S ero", 0, ""},
		{"UF", "UF", upd, "srp lsp:0S ero", 0, ""},
		{"UF", "UF", upd, "srp lsp:S ero", pcep.CodeTriggeredSyncNotOffered, "Update"},
		{"UT", "UF", upd, "srp lsp:S ero", pcep.CodeTriggeredSyncNotOffered, "Update"},
		{"UI", "UI", ini, "srp lsp:0 ero", 0, ""},
		{"UI", "U", ini, "srp lsp:0 ero", pcep.CodeCapabilityNotSupported, "Initiation"},
		{"", "UI", ini, "srp:remove lsp", pcep.CodeCapabilityNotSupported, "Initiation"},
		{"P2MP", "P2MP", rpt, "lsp:N ero", 0, ""},
		{"P2MP", "P2MP", upd, "srp lsp:N ero", 0, ""},
		{"P2MP", "P2MP", ini, "srp lsp:N ero", 0, ""},
		{"P2MP", "UI", rpt, "lsp:N ero", pcep.CodeP2MPReportNotOffered, "Report"},
		{"UI", "P2MP", upd, "srp lsp:N ero", pcep.CodeP2MPUpdateNotOffered, "Update"},
		{"UI", "P2MP", ini, "srp lsp:N ero", pcep.CodeP2MPInitiationNotOffered, "Initiation"},

		// RFC 8408 section 5, RFC 9603 section 5.2.1.
		{"U sr2", "U sr2", rpt, "lsp ero:ip", 0, ""},
		{"U", "U sr9", rpt, "srp:sr lsp ero:sr2", 0, ""},
		{"U rsvp", "U sr9", rpt, "srp:sr lsp ero:sr2", pcep.CodeUnsupportedSetupType, "Report"},
		{"U sr9", "U", rpt, "srp:sr lsp ero:sr2", pcep.CodeUnsupportedSetupType, "Report"},
		{"U", "U sr9", upd, "srp:sr lsp ero:sr2", pcep.CodeUnsupportedSetupType, "Update"},
		{"U sr2", "U sr9", upd, "srp lsp ero:ip", pcep.CodeUnsupportedSetupType, "Update"},
		{"U sr2", "U sr9", upd, "srp lsp ero", 0, ""},
		{"UI sr2", "UI sr9", ini, "srp lsp:0 ero", pcep.CodeUnsupportedSetupType, "Initiation"},
		{"UI sr2", "UI sr9", ini, "srp:remove lsp:0", 0, ""},
		{"sr9", "sr2", req, "rp", pcep.CodeUnsupportedSetupType, "Request"},
		{"sr2", "sr2", rep, "rp nopath", 0, ""},
		{"sr2", "sr2", rep, "rp:v6 nopath", pcep.CodeUnsupportedSetupType, "Response"},
		{"sr2", "sr2", rep, "rp ero:ip", pcep.CodeUnsupportedSetupType, "Response.Paths[0]"},
		{"U", "U v6", rpt, "srp:v6 lsp ero:v62", pcep.CodeSRv6NotOffered, "Report.ERO"},
		{"U sr9", "U v6", upd, "srp:v6 lsp ero:v62", pcep.CodeSRv6NotOffered, "Update.ERO"},

		// RFC 8664 sections 4.5, 5.1 and 5.2.1, RFC 9603 section 5.
		{"U sr2", "U sr9", upd, "srp:sr lsp ero:sr2 ero:sr2", 0, ""},
		{"U sr2", "U sr9", upd, "srp:sr lsp ero:sr3", pcep.CodeTooManySRHops, "Update.ERO"},
		{"U sr2", "U sr9", upd, "srp:sr lsp ero:sr2 ero:sr3", pcep.CodeTooManySRHops, "Update.Extra[0]"},
		{"UI legacy2", "UI sr9", ini, "srp:sr lsp:0 ero:old3", pcep.CodeTooManySRHops, "Initiation.ERO"},
		{"sr2", "sr9", rep, "rp:sr ero:sr2 ero:sr3", pcep.CodeTooManySRHops, "Response.Paths[1].ERO"},
		{"U legacy2", "U sr9", upd, "srp lsp ero:ip", 0, ""},
		{"U sr9", "U sr2", upd, "srp:sr lsp ero:sr3", 0, ""},
		{"U sr2X", "U sr2", upd, "srp:sr lsp ero:sr3", 0, ""},
		{"U sr2", "U sr2", rpt, "srp:sr lsp ero:sr3", 0, ""},
		{"U v6:2N", "U v6", upd, "srp:v6 lsp ero:v62", 0, ""},
		{"U v6:2N", "U v6", upd, "srp:v6 lsp ero:v63", pcep.CodeTooManySRv6Hops, "Update.ERO"},
		{"U v6", "U v6:2N", upd, "srp:v6 lsp ero:v63", 0, ""},
		{"sr2", "sr9", req, "rp:sr depth2 hops3", 0, ""},
		{"sr2", "sr9", req, "rp:sr hops3 depth3", pcep.CodeMSDExceeded, "Request.Metrics[1]"},
		{"sr2X", "sr2", req, "rp:sr depth3", 0, ""},
		{"legacy2", "sr9", req, "rp depth3", 0, ""},
		{"U sr2N", "U sr2", upd, "srp:sr lsp ero:nai", 0, ""},
		{"U sr2", "U sr2N", upd, "srp:sr lsp ero:nai", pcep.CodeUnsupportedParameter, "Update.ERO.Hops[0]"},
		{"v6:2N", "v6", rep, "rp:v6 ero:v6nai", 0, ""},
		{"v6", "v6:2N", rep, "rp:v6 ero:v6nai", pcep.CodeUnsupportedParameter, "Response.Paths[0].ERO.Hops[0]"},

		// The rules for hops hold for every route, and go by the hops where no path setup type does.
		{"U legacy2", "U sr9", upd, "srp lsp ero:sr2", 0, ""},
		{"U legacy2", "U sr9", upd, "srp lsp ero:sr3", pcep.CodeTooManySRHops, "Update.ERO"},
		{"legacy2", "sr9", rep, "rp ero:sr2 ero:sr3", pcep.CodeTooManySRHops, "Response.Paths[1].ERO"},
		{"U", "U sr9", upd, "srp lsp ero:sr2", pcep.CodeUnsupportedSetupType, "Update.ERO"},
		{"U", "U sr9", upd, "srp lsp ero ero:sr2", pcep.CodeUnsupportedSetupType, "Update.Extra[0]"},
		{"U sr2", "U sr9", upd, "srp lsp ero ero:ip", pcep.CodeUnsupportedSetupType, "Update"},
		{"U sr9", "U sr9", rpt, "srp:sr lsp ero:sr2 rro:sr rro:v6", pcep.CodeSRv6NotOffered, "Report.Extra[0]"},
		{"U sr2", "U sr2", upd, "srp:sr lsp ero:sr2 ero:nai", pcep.CodeUnsupportedParameter, "Update.Extra[0].Hops[0]"},
		{"U v6", "U v6", upd, "srp:v6 lsp ero ero:v6nai", pcep.CodeUnsupportedParameter, "Update.Extra[0].Hops[0]"},
		{"P2MP sr2", "P2MP sr2", upd, "srp:sr lsp:N ero:sr2 sero:sr3", pcep.CodeTooManySRHops, "Update.Extra[0]"},

		// The receiver installs none of these routes.
		{"UI sr2", "UI sr9", ini, "srp:remove lsp ero:ip", 0, ""},
		{"UI sr2", "UI sr9", ini, "srp:remove lsp ero:sr3 ero:nai path ero:v62", 0, ""},
		{"UT sr2", "UT sr9", upd, "srp lsp:S ero:ip", 0, ""},
		{"U", "U", upd, "srp lsp ero:ip rro:sr", 0, ""},
		{"U sr9", "U rsvp", rpt, "lsp ero:sr2 rro:sr", 0, ""},
		{"sr9", "rsvp", req, "rp rro:sr", 0, ""},
		{"sr9", "sr9", req, "rp:sr rro:v6", 0, ""},

		// RFC 10066 section 4.1.1.
		{"U paths2", "U", upd, "srp lsp path ero", pcep.CodeUnexpectedPathAttrib, "Update.Extra[0]"},
		{"U", "U paths2", rpt, "lsp:cap path ero", pcep.CodeUnexpectedPathAttrib, "Report.Extra[0]"},
		{"", "paths2", req, "rp path rro:sr", pcep.CodeUnexpectedPathAttrib, "Request.Extra[0]"},
		{"paths2", "", rep, "rp ero path ero", pcep.CodeUnexpectedPathAttrib, "Response.Paths[0].Extra[0]"},
		{"U paths2", "U", rpt, "lsp:cap ero", 0, ""},
		{"U", "U", rpt, "lsp:vendor60 ero", 0, ""},
		{"U pathsWOFC", "U pathsWOFC", upd, "srp lsp path:weight ero path:color ero path:class ero path:opposite ero", 0, ""},
		{"U paths2", "U paths2", upd, "srp lsp path:backup ero", 0, ""},
		{"U pathsWOFC", "U paths2", rpt, "lsp path ero path:weight ero", pcep.CodeUnsupportedMultipath, "Report.Extra[1]"},
		{"UI paths2", "UI pathsWOFC", ini, "srp lsp:0 path:color ero", pcep.CodeUnsupportedMultipath, "Initiation.Extra[0]"},
		{"U paths2", "U pathsWOFC", upd, "srp lsp path:class ero", pcep.CodeUnsupportedMultipath, "Update.Extra[0]"},
		{"U paths2", "U pathsWOFC", rpt, "lsp path:opposite ero", pcep.CodeUnsupportedMultipath, "Report.Extra[0]"},
		{"U paths2", "U pathsWOFC", rpt, "lsp:cap path:opposite ero", 0, ""},
		{"U pathsWOFC", "U pathsWOFC", rpt, "lsp:cap0 path:opposite ero", 0, ""},
		{"U pathsWOFC", "U pathsWOFC", rpt, "lsp:cap0 path:weight ero", pcep.CodeUnsupportedMultipath, "Report.Extra[0]"},
		{"U pathsWOFC", "U paths2", rpt, "lsp:cap path:opposite ero", pcep.CodeUnsupportedMultipath, "Report.Extra[0]"},
		{"U paths2", "U pathsWOFC", upd, "srp lsp:cap path:opposite ero", pcep.CodeUnsupportedMultipath, "Update.Extra[0]"},
		{"U paths2", "U paths2", upd, "srp lsp path ero path ero path:reverse ero", 0, ""},
		{"U paths2", "U pathsWOFC", upd, "srp lsp:cap path ero path ero path ero", pcep.CodeUnsupportedMultipath, "Update"},
		{"U paths2", "U pathsWOFC", upd, "srp lsp ero ero ero", 0, ""},
		{"U pathsWOFC", "U paths2", upd, "srp lsp path ero path ero path ero", 0, ""},
		{"U paths2", "U paths2", rpt, "lsp path ero path ero path ero", 0, ""},
		{"paths2", "paths2", rep, "rp path ero path ero path ero", pcep.CodeUnsupportedMultipath, "Response"},
		{"paths2", "paths2", rep, "rp ero ero ero", 0, ""},
		{"P2MP paths2", "P2MP paths2", upd, "srp lsp:N ero ero sero", 0, ""},

		// RFC 8697 section 4.1.1, RFC 9862 sections 4, 5.1 and 5.3.
		{"U", "U assoc2", rpt, "lsp assoc1 assoc2 assoc2 juniper assoc:short ero", 0, ""},
		{"U", "U assoc2", rpt, "lsp assoc2 assoc5 ero", pcep.CodeUnsupportedAssociationType, "Report.Extra[1]"},
		{"U", "U assoc2", upd, "srp lsp assoc2 assoc5 ero", 0, ""},
		{"U assoc6", "U assoc2", upd, "srp lsp assoc2 ero", pcep.CodeUnsupportedAssociationType, "Update.Extra[0]"},
		{"assoc2", "assoc6", req, "rp assoc2", pcep.CodeUnsupportedAssociationType, "Request.Extra[0]"},
		{"assoc6", "assoc2", rep, "rp assoc2 ero", pcep.CodeUnsupportedAssociationType, "Response.Extra[0]"},
		{"UI sr9", rfc, ini, "srp:sr lsp:0 ero assoc6", pcep.CodeUnsupportedAssociationType, "Initiation.Extra[0]"},
		{"UI sr9", rfc, rpt, "srp:sr lsp assoc6 ero", pcep.CodeSRPolicyCapabilityMissing, "Report.Extra[0]"},
		{rfc, draft, ini, "srp:sr lsp:0 ero assoc6", pcep.CodeSRPolicyCapabilityMissing, "Initiation.Extra[0]"},
		{draft, rfc, rpt, "srp:sr lsp assoc6 ero", 0, ""},
		{draft, draft, ini, "srp:sr lsp:0 ero assoc6", 0, ""},
		{draft, rfc, ini, "srp:sr lsp:0 ero", 0, ""},
		{rfc, rfc, ini, "srp:sr lsp:0 ero assoc6", 0, ""},
		{rfc, rfc, ini, "srp:sr lsp:0 ero assoc1", pcep.CodeSRPolicyAssociationMissing, "Initiation.Extra"},
		{rfc, rfc, ini, "srp lsp:0 ero", 0, ""},
		{rfc, rfc, ini, "srp:sr lsp", 0, ""},
		{rfc, rfc, rpt, "srp:sr lsp:S ero", 0, ""},
		{rfc, rfc, req, "rp:sr", 0, ""},
		{rfc, rfc, req, "rp:sr assoc6", pcep.CodeCapabilityNotSupported, "Request.Extra"},
		{rfc, draft + " policyL", req, "rp:sr assoc6", 0, ""},

		// RFC 9753.
		{"relax", "UI", rpt, "lsp ero unknown+P", 0, ""},
		{"UI", "relax", upd, "srp lsp ero unknown+P", 0, ""},
		{"relax", "relax", rpt, "srp lsp+P assoc1+P ero+P unknown", 0, ""},
		{"relax", "relax", ini, "srp:remove+P lsp+P", 0, ""},
		{"relaxP2MP", "relaxP2MP", rpt, "lsp:N+P leaves+P s2ls+P ero+P", 0, ""},
		{"relaxP2MP", "relaxP2MP", rpt, "lsp+P leaves+P ero+P", pcep.CodeUnsupportedObjectType, "Report.Extra[0]"},
		{"relax", "relax", rpt, "lsp ero+P", pcep.CodeWrongPFlag, "Report.LSP.P"},
		{"relax", "relax", rpt, "lsp+P ero unknown+P", pcep.CodeWrongPFlag, "Report.ERO.P"},
		{"relax", "relax", rpt, "lsp+P ero+P ero", 0, ""},
		{"relax", "relax", ini, "srp:remove+P lsp+P ero", 0, ""},
		{"relax", "relax", rpt, "srp:remove+P lsp+P ero", pcep.CodeWrongPFlag, "Report.ERO.P"},
		{"relax paths2", "relax paths2", rpt, "lsp+P path ero+P path ero", pcep.CodeWrongPFlag, "Report.Extra[2].P"},
		{"relaxP2MP", "relaxP2MP", rpt, "lsp:N+P ero+P sero", pcep.CodeWrongPFlag, "Report.Extra[0].P"},
		{"relax paths2", "relax paths2", upd, "srp+P lsp+P path+P ero+P path ero+P", 0, ""},
		{"relax", "relax", upd, "srp+P lsp+P path+P ero+P", pcep.CodeUnexpectedPathAttrib, "Update.Extra[0]"},
		{"relax", "relax", upd, "srp lsp+P ero+P", pcep.CodeWrongPFlag, "Update.SRP.P"},
		{"relax", "relax", ini, "srp lsp:0+P ero+P", pcep.CodeWrongPFlag, "Initiation.SRP.P"},
		{"relax", "relax", upd, "srp+P lsp+P ero+P unknown+P", pcep.CodeUnknownClass, "Update.Extra[0]"},
		{"relax", "relax", rpt, "lsp+P ero+P cisco+P", pcep.CodeUnknownObjectType, "Report.Extra[0]"},
		{"relax", "relax", ini, "srp+P lsp:0+P interlayer+P ero+P", pcep.CodeUnsupportedClass, "Initiation.Extra[0]"},
	} {
		t.Run(c.pcc+"|"+c.pce+"|"+c.typ.String()+" "+c.objects, func(t *testing.T) {
			a, _ := message.Agree(openWith(t, c.pcc), openWith(t, c.pce))
			m := entryWith(t, c.typ, c.objects)
			err := checkEntries(&a, m)
			if c.want == 0 {
				require.NoError(t, err)
				pceptest.NoAllocs(t, func() { _ = checkEntries(&a, m) })
				return
			}
			e := pceptest.Error(t, err, pcep.ErrInvalid)
			assert.Equal(t, c.want.ErrorCode(), e.Code)
			assert.Equal(t, c.element, e.Element)
			assert.Equal(t, strings.HasPrefix(c.objects, "srp"), e.SRPID == pcep.Some[uint32](7))
			assert.Equal(t, strings.HasPrefix(c.objects, "rp"), e.RequestID == pcep.Some[uint32](9))
		})
	}
}

func TestAgreementFollowsItsFieldsAndKeepsLiteralsOnTheStack(t *testing.T) {
	a, err := message.Agree(openWith(t, "U sr2"), openWith(t, "U sr2"))
	require.NoError(t, err)
	check := func() {
		err = a.CheckUpdate(&message.Update{
			SRP: pcep.Some(object.SRP{ID: 1, PathSetupType: pcep.Some(tlv.PathSetupSR)}),
			LSP: pcep.Some(object.LSP{PLSPID: 1}),
			ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16), object.SRLabelHop(17), object.SRLabelHop(18)}}),
		})
	}
	check()
	require.ErrorIs(t, err, pcep.CodeTooManySRHops)
	a.MSD = 3
	pceptest.NoAllocs(t, check)
	require.NoError(t, err)
}
