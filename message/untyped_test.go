package message_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
)

// Objects of extensions that have no codec.
const (
	xMonitoring = "1310000c 00000004 00000009" // RFC 5886
	xPCCID      = "14100008 c0000201"
	xPCEID      = "19100008 c0000209"
	xProcTime   = "1a10001c 00000000 00000001 00000001 00000003 00000002 00000001"
	xP2MPRP     = "0212000c 00001000 00000001" // RFC 8306
	xLeaves     = "04320014 00000001 c0000201 c0000202 c0000203"
	xOldLeaves  = "04320010 00000003 c0000201 c0000204"
	xUnreach    = "1c100008 c0000205"
	xSERO       = "1d10000c 0108c0000204 2000"
	xSRRO       = "1e10000c 0108c0000204 2000"
	xBranch     = "1f10000c 0108c0000206 2000"
	xP2MPLSP    = "2010001c 00001101 00200010 c0000201 00020003 c0000201 00000007" // RFC 8623
	xS2LS       = "29100008 00000001"
	xGeneralEnd = "04520018 00000000 00270004 c0000201 00270004 c0000202" // RFC 8779
	xGeneralBW  = "05300014 00080000 04000000 06000000 00000001"
	xGeneralLB  = "0e200014 00080000 04020000 06000000 00000001"
	xFlowSpec   = "2b100018 00000001 00010000 00340008 00010004 18c63364" // RFC 9168
	xPathAttrib = "2d10000c 00000000 00000001"                            // RFC 10066
	xPathOther  = "2d10000c 00000000 00000002"
)

// untypedFrames follows the RBNF of each extension.
func untypedFrames() []pceptest.Case {
	return []pceptest.Case{
		{Name: "PCMonReq", Bytes: framed(8, xMonitoring, xPCCID, xPCEID, xSVEC, xRP1, xEndPoints)},
		{Name: "PCMonRep", Bytes: framed(9, xMonitoring, xPCCID, xRP1, xPCEID, xProcTime, "1b100008 0000003c")},
		{Name: "monitored request", Bytes: framed(message.TypePCReq, xMonitoring, xPCCID, xPCEID, xRP1, xEndPoints, xRP2, xEndPoints)},
		{Name: "monitored group", Bytes: framed(message.TypePCReq, xMonitoring, xPCCID, xSVEC, xRP1, xEndPoints)},
		{Name: "monitored response", Bytes: framed(message.TypePCRep, xRP1, xMonitoring, xPCCID, xERO, xTE, xPCEID, xProcTime, xRP2, xMonitoring, xPCCID, xNoPath, xPCEID)},
		{Name: "P2MP request", Bytes: framed(message.TypePCReq, xP2MPRP, xLeaves, xOF, xLSPA, xBandwidth, xTE, xBranch, xBalancing)},
		{Name: "P2MP reoptimisation", Bytes: framed(message.TypePCReq, xP2MPRP, xOldLeaves, xRRO, xSRRO, xExisting, xLeaves, xRRO, xExisting, xP2MPLSP, xOF, xLSPA, xBandwidth, xTE, xDelay, xIRO)},
		{Name: "P2MP response", Bytes: framed(message.TypePCRep, xP2MPRP, xLeaves, xERO, xSERO, xOldLeaves, xERO2, xP2MPLSP, xNoPath, xUnreach, xOF, xLSPA, xBandwidth, xTE, xIRO)},
		{Name: "P2MP failure", Bytes: framed(message.TypePCRep, xP2MPRP, xNoPath, xUnreach, xOF, xTE)},
		{Name: "P2MP report", Bytes: framed(message.TypePCRpt, xSRP1, xP2MPLSP, xLeaves, xS2LS, xERO, xSERO, xOldLeaves, xS2LS, xERO2,
			xExisting, xTE, xLeaves, xS2LS, xRRO, xSRRO, xOldLeaves, xS2LS, xRRO, xLSPA, xBandwidth, xDelay, xP2MPLSP, xLeaves, xS2LS, xEmptyERO)},
		{Name: "P2MP update", Bytes: framed(message.TypePCUpd, xSRP1, xP2MPLSP, xLeaves, xERO, xSERO, xOldLeaves, xERO2, xLSPA, xBandwidth)},
		{Name: "P2MP initiation", Bytes: framed(message.TypePCInitiate, xSRP1, "20100010 00000101 00110003 72656400", xLeaves, xERO, xERO2, xOldLeaves, xSERO, xOF, xTE)},
		{Name: "GMPLS request", Bytes: framed(message.TypePCReq, xRP1, xGeneralEnd, xOF, xLSPA, xGeneralBW, xTE, xRRO, "054"+xGeneralBW[3:], xIRO, xGeneralLB, xXRO)},
		{Name: "GMPLS response", Bytes: framed(message.TypePCRep, xRP1, xERO, xGeneralBW, xTE, xERO2, xGeneralBW)},
		{Name: "GMPLS report", Bytes: framed(message.TypePCRpt, xUpLSP, xGeneralEnd, xERO, xGeneralBW, xRRO, xLSPA, xGeneralBW, xIRO, xXRO)},
		{Name: "PCECC download", Bytes: framed(message.TypePCInitiate, xSRP1, xLSP1, xCCI, xCCI, xRemoveSRP, xLSP2, xCCI)},
		{Name: "PCECC report", Bytes: framed(message.TypePCRpt, xSRP1, xLSP1, xCCI, xCCI, xLSP2, xCCI)},
		{Name: "FlowSpec initiation", Bytes: framed(message.TypePCInitiate, xSRP1, xNewLSP, xEndPoints, xERO, xAttributes, xFlowSpec, xFlowSpec)},
		{Name: "FlowSpec update", Bytes: framed(message.TypePCUpd, xSRP1, xLSP1, xERO, xFlowSpec, xSRP2, xLSP2, xERO, xTE, xFlowSpec)},
		{Name: "FlowSpec response", Bytes: framed(message.TypePCRep, xRP1, xERO, xTE, xFlowSpec)},
		{Name: "multipath report", Bytes: framed(message.TypePCRpt, xUpLSP, xGroup, xPathAttrib, xERO, xPathOther, xERO2, xExisting, xPathAttrib, xRRO, xPathOther, xRRO, xLSPA)},
		{Name: "multipath initiation", Bytes: framed(message.TypePCInitiate, xSRP1, xNewLSP, xEndPoints, xPathAttrib, xERO, xPathOther, xERO2, xGroup, xTE)},
		{Name: "multipath response", Bytes: framed(message.TypePCRep, xRP1, xPathAttrib, xERO, xPathOther, xERO2, xTE)},
	}
}

// crowdedFrames has something in every slice that a message can have.
func crowdedFrames() []pceptest.Case {
	const (
		more  = "ffe00003 01020300"
		hop   = "7c080102 03040506"
		rp    = "02120014 00000000 00000001" + more
		srp   = "21100014 00000000 00000001" + more
		lsp   = "20100018 00001001 00110003 72656400" + more
		ero   = "0710000c" + hop
		rro   = "0810000c" + hop
		of    = "15100010 00010000" + more
		lspa  = "0910001c 00000000 00000000 00000000 07070000" + more
		iro   = "0a10000c" + hop
		list  = of + lspa + xLBU + xTE + iro + xPrivate
		group = xSVEC + of + xTE + xPrivate
		open  = "01100030 201e7801 0022001c 00000001 03000000 001b0008 00000000 29042c02 ffe00004 01020304" + more
	)
	var cases []pceptest.Case
	for _, frame := range [][]byte{
		framed(message.TypeOpen, open, xPrivate),
		framed(message.TypeKeepalive, xPrivate),
		framed(message.TypePCReq, group, rp, lsp, lspa, xLBU, xTE, of, rro, iro, xPrivate),
		framed(message.TypePCRep, group, rp, lsp, "03100010 00000000"+more, list, ero, list),
		framed(message.TypePCNtf, rp, "0c100010 00000101"+more, xPrivate),
		framed(message.TypePCErr, rp, srp, "0d100010 00000101"+more, open, xPrivate),
		framed(message.TypeClose, "0f100010 00000001"+more, xPrivate),
		framed(message.TypePCRpt, srp, lsp, ero, xTE, rro, list),
		framed(message.TypePCUpd, srp, lsp, ero, list),
		framed(message.TypePCInitiate, srp, lsp, ero, list),
		framed(message.TypeStartTLS, xPrivate),
		framed(252, xPrivate),
	} {
		cases = append(cases, pceptest.Case{Name: "crowded " + message.TypeOf(frame).String(), Bytes: frame})
	}
	return cases
}

func TestWhatHasNoCodecPassesThroughInOrder(t *testing.T) {
	eachCase(t, append(untypedFrames(), crowdedFrames()...), func(t *testing.T, frame []byte) {
		t.Helper()
		survives[message.Message](t, frame)
	})
}

func TestUntypedObjectsStayWithTheirEntry(t *testing.T) {
	m := decodedAs[*message.PCInitiate](t, pceptest.Named(t, untypedFrames(), "PCECC download"))
	cci := placed(xCCI, message.FieldLSP, 0)
	pceptest.Equal(t, []message.Initiation{
		{SRP: vSRP1, LSP: vLSP1, Extra: message.Extras{cci, cci}},
		{SRP: vRemoveSRP, LSP: vLSP2, Extra: message.Extras{cci}},
	}, m.Initiations)
}
